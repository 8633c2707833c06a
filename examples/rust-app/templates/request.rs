#[derive(Debug, Builder)]
pub struct Request<Body> {
    pub url: String,
    pub body: Body,
    #[builder(default = 3)]
    pub retries: u8,
}
