// `Add` was first when build.rs wrote this key.
#[derive(fks::Key)]
enum Op {
    Subtract,
    Add,
}

static KEYS: &[Op] = &[const { Op::Add.__fks_at(0) }];

fn main() {}
