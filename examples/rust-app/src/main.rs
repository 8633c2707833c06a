include!(concat!(env!("OUT_DIR"), "/request.rs"));

fn main() {
    let request = Request::builder().url("/users".into()).body([1, 2]).build().unwrap();
    println!("{} {:?} {}", request.url, request.body, request.retries);
    println!("{}", Request::builder().body(()).build().unwrap_err());
}
