use fks::phf_match;

fn main() {
    let word = "a";
    phf_match!(word, { "a" => 1 });
    phf_match!(word, { "a" => 1, OTHER => 0 });
    phf_match!(word, { _ => 0, "a" => 1 });
    phf_match!(word, { "a" | _ => 0 });
    phf_match!(word, { "a" if true => 1, _ => 0 });
    phf_match!(word, { 'a' => 1, _ => 0 });
    phf_match!(word, { "a", _ => 0 });
    phf_match!(word, { "a" => 1 _ => 0 });
    phf_match!(word, {
        "a" => 1,
        b"a" => 2,
        _ => 0,
    });
    phf_match!(word { _ => 0 });
    phf_match!(word, { _ => 0 }, 1);
    phf_match!();
}
