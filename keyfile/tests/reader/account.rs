//! Every line that is not blank is in the table, or is counted in what the user is told.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use fks_keyfile::Omission;

use crate::run::{read, read_with};

type Random = Xoshiro256PlusPlus;

fn pick<'a>(random: &mut Random, choices: &[&'a str]) -> &'a str {
    choices[random.random_range(0..choices.len())]
}

fn filled_lines(text: &str) -> usize {
    text.lines().filter(|line| !line.trim().is_empty()).count()
}

/// A file, with what should become of each piece of it.
#[derive(Default)]
struct Plan {
    text: String,
    keys: usize,
    lines_in_table: usize,
    /// Each omission, with its first line and its number of lines.
    omitted: Vec<(Omission, u32, usize)>,
}

impl Plan {
    fn next_line(&self) -> u32 {
        u32::try_from(self.text.matches('\n').count() + 1).unwrap()
    }

    fn keep(&mut self, row: &str) {
        self.keys += 1;
        self.lines_in_table += filled_lines(row);
        self.text += row;
    }

    fn omit(&mut self, why: Omission, row: &str) {
        self.omitted
            .push((why, self.next_line(), filled_lines(row)));
        self.text += row;
    }

    fn random_table(random: &mut Random, delimiter: &str) -> Self {
        let mut plan = Self::default();
        for (why, text) in [
            (Omission::LeadingComment, "# Made by a tool\n"),
            (Omission::Title, "Stock\n\n"),
        ] {
            if random.random_bool(0.5) {
                plan.omit(why, text);
            }
        }
        let row = |cells: &[&str]| cells.join(delimiter) + "\n";
        plan.omit(Omission::Header, &row(&["id", "state", "text"]));
        plan.keep(&row(&["0", "on", "first"]));
        for number in 1..random.random_range(1..60) {
            let key = &*number.to_string();
            let text = pick(random, &["a", "\"b\n\n# c\"", "\"d\ne\""]);
            match random.random_range(0..10) {
                0 => plan.text += pick(random, &["\n", "  \n"]),
                1 => plan.omit(Omission::Comment, &row(&["#f00", "on", "red"])),
                2 => plan.omit(Omission::EmptyRow, &row(&["\"\""; 3])),
                3 => plan.omit(Omission::Filtered, &row(&[key, "off", text])),
                4 => plan.omit(Omission::Skipped, &row(&["none", "on", text])),
                5 => plan.omit(Omission::Duplicate, &row(&["0x0", "on", text])),
                6 => {
                    plan.omitted
                        .push((Omission::IgnoredCell, plan.next_line(), 0));
                    plan.keep(&row(&[key, "on", text, "extra"]));
                }
                _ => plan.keep(&row(&[key, "on", text])),
            }
        }
        plan
    }
}

#[test]
fn each_line_of_a_table_is_counted_for_its_own_reason() {
    for seed in 0..600 {
        let random = &mut Random::seed_from_u64(seed);
        let name = pick(random, &[",", ";", "tab", "whitespace", "->"]);
        let delimiter = name.replace("tab", "\t").replace("whitespace", "  ");
        let plan = Plan::random_table(random, &delimiter);
        let options = format!(
            "--delimiter {name} --comment # --key-type u8 --value-column text --where state=on \
             --skip-invalid-keys --on-duplicate first --allow-ragged"
        );
        let ending = pick(random, &["\n", "\r\n", "\r"]);
        let run = read("k.csv", plan.text.replace('\n', ending), &options);

        let (account, context) = (run.rows().account(), format!("seed {seed}:\n{}", plan.text));
        assert_eq!(run.rows().len(), plan.keys, "{context}");
        assert_eq!(account.lines_in_table(), plan.lines_in_table, "{context}");
        assert_eq!(account.lines(), filled_lines(&plan.text), "{context}");
        for why in Omission::ALL {
            let planned = || plan.omitted.iter().filter(|omission| omission.0 == why);
            let first_line = planned().next().map(|omission| omission.1);
            let lines = planned().map(|omission| omission.2).sum();
            let found = account.omitted(why);
            assert_eq!(
                (found.count, found.lines, found.first_line),
                (planned().count(), lines, first_line),
                "{why:?}, {context}"
            );
            let is_told =
                first_line.is_none_or(|line| run.messages.contains(&format!("line {line}")));
            assert!(is_told, "{why:?} in {}, {context}", run.messages);
        }
    }
}

#[rustfmt::skip]
const LINES: [(&str, &[&str]); 4] = [
    ("k.txt", &["a", "b", " c", "a b", "d # e", "# f", "", " ", "7"]),
    ("k.csv", &["a,1", "b,2", "a b,3", "c,", ",", "\"\"", "d", "e,4,5", "\"f\n\ng\",6", "# h", "sep=,", "", "i,7 # j"]),
    ("k.jsonl", &["[\"a\", 1]", "[\"b\", 2]", "[\"a b\", 3, 4]", "[\"\", 1]", "# c", "", " "]),
    ("k.gperf", &["a, 1", "b", "a b, 2", "%%", "%%", "# c", "", "int x;", "%{", "%}"]),
];

#[rustfmt::skip]
const OPTIONS: &[&str] = &[
    "--comment #", "--comment #", "--skip-rows 2", "--no-header", "--allow-ragged", "--no-values",
    "--skip-invalid-keys", "--where 2=1|2", "--on-duplicate last", "--no-quotes",
    "--key-type [str]", "--value-column 2..", "--comment # --inline-comments",
];

#[test]
fn the_lines_of_any_file_that_is_read_add_up() {
    for (name, lines) in LINES {
        let mut accepted = 0;
        for seed in 0..1500 {
            let random = &mut Random::seed_from_u64(seed);
            let count = random.random_range(0..10);
            let file: Vec<_> = (0..count).map(|_| pick(random, lines)).collect();
            let options: Vec<_> = (0..4).map(|_| pick(random, OPTIONS)).collect();
            let (file, options) = (file.join("\n"), options.join(" "));
            let run = read(name, &file, &format!("--on-duplicate first {options}"));
            let Ok(rows) = &run.outcome else { continue };
            accepted += 1;
            let (account, context) = (rows.account(), format!("{options}\n{file}"));
            assert_eq!(account.lines(), filled_lines(&file), "{context}");

            let mut starts: Vec<_> = (0..rows.len()).map(|at| rows.line(at)).collect();
            starts.dedup();
            if !file.contains("\"f") {
                assert_eq!(account.lines_in_table(), starts.len(), "{context}");
            }
        }
        assert!(accepted > 200, "only {accepted} of {name} were read");
    }
}

#[test]
fn rows_that_start_with_the_comment_prefix_are_counted() {
    let file = "# palette\nhex,name\n#ff0000,red\n#00ff00,green\nnone,clear\n";
    read("k.csv", file, "--comment #").says(&[
        "note: k.csv: lines in the table: 1 of 5; took 1 row for the header (line 2); \
         passed 1 comment at the top (line 1); passed 2 comments among the rows (from line 3)\n",
    ]);
}

#[test]
fn a_json_document_counts_its_entries() {
    let file = r#"[["a", 1], ["b", 2], ["a", 1], [null, 1]]"#;
    let options = "--where 2=1 --skip-invalid-keys --on-duplicate last";
    read("k.json", file, options).says(&[
        "entries in the table: 1 of 4",
        "left out 1 row",
        "skipped 1 row",
        "dropped 1 duplicate",
    ]);
}

#[test]
fn a_line_that_is_only_an_inline_comment_is_counted_whatever_its_prefix() {
    for (name, file) in [
        ("k.txt", "a #x\n  #y\nb\n"),
        ("k.tsv", "k\n  #y\nb #x\n"),
        ("k.jsonl", "1 #x\n  #y\n2\n"),
        ("k.gperf", "a #x\n  #y\nb\n"),
    ] {
        let run = read_with(name, file, &["--comment= #", "--inline-comments"]);
        let account = run.rows().account();
        assert_eq!(account.lines(), 3, "{name}");
        assert_eq!(
            account.omitted(Omission::Comment).first_line,
            Some(2),
            "{name}"
        );
    }
}
