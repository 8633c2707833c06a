//! A request, and its builder.

#[derive(Debug, Builder)]
pub struct Request<Body> {
    pub url: String,
    pub body: Body,
    #[builder(default = 3)]
    pub retries: u8,
    #[builder(default = setting!(agent))]
    pub agent: &'static str,
}
