//! Words the advice in the error for duplicate keys.

use super::comments::{bare_prefix, prefix_of};
use crate::options::Opt;
use crate::settings::Settings;
use crate::types::{CellType, ValueType};
use crate::value::Key;

/// Returns the advice for the `repeated` keys. If one looks like a comment, the advice is to skip
/// comments, since dropping its repeats would leave it in the table.
pub(crate) fn advice<'a>(
    mut repeated: impl Iterator<Item = Key<'a>>,
    value_type: Option<&ValueType>,
    settings: &Settings,
) -> String {
    let caller = settings.caller;
    let comment = repeated.find_map(|key| match key {
        Key::Bytes(text) => bare_prefix(text).or(prefix_of(text)),
        Key::Bits(_) => None,
    });
    if let (Some(prefix), None) = (comment, &settings.comment) {
        let option = caller.text(Opt::Comment, prefix);
        return format!("remove the repeats, or use {option} if such lines are comments");
    }
    let [first, last, collect] =
        ["first", "last", "collect"].map(|how| caller.text(Opt::OnDuplicate, how));
    let keep_all = match value_type.filter(|_| !settings.needs_scalars) {
        Some(ValueType::Cell(CellType::List(_))) => format!(", or all their values with {collect}"),
        Some(ValueType::Cell(cell_type)) => {
            let retyped = settings.value_type_option(0, cell_type.collected());
            format!(
                ", or all their values with {}",
                caller.together(&[collect, retyped])
            )
        }
        _ => String::new(),
    };
    format!("remove the repeats, or keep one of each with {first} or {last}{keep_all}")
}
