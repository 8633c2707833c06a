string_enum!(Color: "red", "green");

fn main() { println!("{}", Color::Green.as_str()); }
