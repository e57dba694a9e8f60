//! Values of each type that a packed table can hold.

/// Calls a macro for each type with some of its values, which suit every target.
macro_rules! for_each_value_type {
    ($callback:ident) => {{
        $callback!((), [()]);
        $callback!(&str, ["", "Katze", "\0", "字", "", "a value of some length"]);
        $callback!(bool, [true, false, false]);
        $callback!(char, ['\0', 'é', '\u{d7ff}', char::MAX]);
        $callback!(f32, [-0.0, 1.5, f32::NAN, f32::MIN, f32::INFINITY]);
        $callback!(f64, [-0.0, 0.1, f64::NAN, f64::MAX, f64::NEG_INFINITY]);
        $callback!(usize, [0, 0x0102_0304, 0xffff_ffff]);
        $callback!(isize, [-1, -0x8000_0000, 0x7fff_ffff]);
        for_each_value_type!($callback: u8 u16 u32 u64 u128 i8 i16 i32 i64 i128);
    }};
    ($callback:ident: $($integer:ty)*) => {$(
        $callback!($integer, [<$integer>::MIN, 1, <$integer>::MAX, !1, <$integer>::MAX / 77]);
    )*};
}
pub(crate) use for_each_value_type;

/// Returns `count` values, repeating `values` as often as needed.
pub fn cycled<V: Clone>(values: &[V], count: usize) -> Vec<V> {
    values.iter().cycle().take(count).cloned().collect()
}
