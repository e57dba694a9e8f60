use fks_bench_timer::{Style, Timer};

fn main() -> Result<(), String> {
    let mut timer = Timer::default();
$HEATS
    timer.run(std::env::args().nth(1).map_or(1, |rounds| rounds.parse().unwrap()));
    Ok(())
}
