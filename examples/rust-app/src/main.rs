include!(concat!(env!("OUT_DIR"), "/expanded/mod.rs"));

use request::Request;

fn main() {
    let request = Request::builder().url("/users".into()).body([1, 2]).build().unwrap();
    println!("{} {:?} {} {}", request.url, request.body, request.retries, request.agent);
    println!("{}", Request::builder().body(()).build().unwrap_err());
}
