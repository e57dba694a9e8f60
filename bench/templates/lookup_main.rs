// Prints the answer for the key given as the argument, which keeps the tables in the binary. Then,
// on Linux, prints the kilobytes that the process has written to: its heap and relocated pages.
fn main() {
    let key = std::env::args().nth(1).unwrap();
    println!("{}", digest(&[&key]));
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let private = status.lines().find_map(|line| line.strip_prefix("RssAnon:"));
    println!("{}", private.unwrap_or_default());
}
