// Checks the generated table against the file that it came from.
#[path = $FILE]
mod table;

use table::TABLE;

fn main() {
    let text = std::fs::read_to_string(std::env::args_os().nth(1).unwrap()).unwrap();
    let rows = text.lines().skip(1);
    assert_eq!(TABLE.len(), rows.clone().count());
    for row in rows {
        let (key, value) = row.split_once(',').unwrap();
        assert_eq!(TABLE.get(key), Some(&value.parse::<u32>().unwrap()), "{key}");
        // No generated word has a digit.
        assert_eq!(TABLE.get(format!("{key}0").as_str()), None, "{key}0");
    }
}
