//! Advises on keys that repeat.

use super::comments::{bare_prefix, prefix_of};
use crate::options::Opt;
use crate::settings::Settings;
use crate::types::{CellType, ValueType};
use crate::value::Key;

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
        Some(ValueType::Cell(of)) => {
            let retyped = settings.retyped(0, of.collected());
            format!(
                ", or all their values with {}",
                caller.together(&[collect, retyped])
            )
        }
        _ => String::new(),
    };
    format!("remove the repeats, or keep one of each with {first} or {last}{keep_all}")
}
