use std::fmt::Debug;

/// Without its cache, this would run for centuries.
#[memoize]
pub fn fibonacci(n: u64) -> u64 {
    if n < 2 {
        return n;
    }
    fibonacci(n - 1) + fibonacci(n - 2)
}

#[memoize]
fn describe<T>(value: &T, (open, close): (char, char)) -> String
where
    T: Debug + Clone + Eq + std::hash::Hash + 'static,
{
    println!("describing {value:?}");
    format!("{open}{value:?}{close}")
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Grid {
    width: u32,
}

impl Grid {
    #[memoize]
    fn widened(&self, mut by: u32, label: &str) -> Self {
        println!("widening {label}");
        by += self.width;
        Self { width: by }
    }
}

fn main() {
    println!("{}", fibonacci(90));
    println!("{}{}{}", describe(&1, ('<', '>')), describe(&1, ('<', '>')), describe(&'a', ('(', ')')));
    let widths = [1, 1, 2].map(|width| Grid { width }.widened(10, "a").width);
    println!("{widths:?}");
}
