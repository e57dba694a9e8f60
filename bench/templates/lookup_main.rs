// Prints the value of the key given as the argument, or 0. That keeps the table in the binary.
fn main() {
    let key = std::env::args().nth(1).unwrap();
    println!("{}", digest(&[&key]));
}
