trait Named {
    const NAME: &'static str;
}

#[plant {
    name = "North",
    details = {
        kind = Fission,
        opened = 1968,
    },
}]
struct North;

#[derive(Debug, Named)]
#[named(rename = "Power Line", lowercase)]
struct Line<'a, T: Copy, const N: usize = 2>
where
    T: Default,
{
    loads: &'a [T; N],
}

constants! {
    let unit = "mw";
    const UNIT: &str = text::upper(unit);
    const LOSSES: [u16; _] = table::squares(4);
}

fn main() {
    string_enum!(State: "on line", "idle");

    let line = Line { loads: &LOSSES };
    println!("{} is {}", North::ABOUT, State::OnLine.as_str());
    println!("{}: {:?} {}", <Line<u16>>::NAME, line.loads, UNIT);
}
