#[allow(unused_imports)]
use fks_bench_timer::{Answers, Lexer, Style, Timer};

fn main() -> Result<(), String> {
    let mut timer = Timer::default();
$HEATS
    timer.run(std::env::args().nth(1).map_or(1, |rounds| rounds.parse().unwrap()));
    Ok(())
}
