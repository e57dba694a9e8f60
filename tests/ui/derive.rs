#[derive(fks::Key)]
struct Point(u8, u8);

#[derive(fks::Key)]
enum Shape {
    Dot,
    Circle(u8),
    Square { side: u8 },
}

#[derive(fks::Key)]
enum Sized<const N: usize> {
    Only,
}

#[derive(fks::Key)]
#[fks(krate = "fks")]
enum Misspelt {
    Only,
}

#[derive(fks::Key)]
#[fks(crate = "not a path")]
enum Unparsable {
    #[fks(crate = "fks")]
    Only,
}

#[derive(fks::Key)]
#[fks(crate = "fks", crate = "fks")]
enum Twice {
    Only,
}

static SHAPES: fks::Set<Shape> = fks::phf_set! { Shape::Dot };

fn main() {
    SHAPES.contains(&Shape::Circle(1));
}
