//! Rejects, drops or merges the entries whose key repeats.

use std::collections::HashMap;
use std::fmt::Write;

use crate::account::Omission;
use crate::error::{Error, ErrorKind};
use crate::guess::duplicate_advice::advice;
use crate::limits::{MAX_LIST_ITEMS, TOO_MANY_ITEMS, out_of_memory};
use crate::message::{Event, Problem, Reporter, pluralize};
use crate::option_values::OnDuplicate;
use crate::pool::Pool;
use crate::rows::Rows;
use crate::settings::Settings;
use crate::types::{CellType, ValueType};
use crate::value::Value;

impl Rows {
    /// Leaves one entry for each key, or fails, as the option `on_duplicate` says.
    ///
    /// The caller finds the duplicates while it hashes the keys. `repeats` has a pair of entry
    /// indexes for each entry whose key came before: that of the key's first entry, and its own.
    /// The pairs are in the file's order.
    pub fn resolve_duplicates(
        &mut self,
        repeats: &[(usize, usize)],
        settings: &Settings,
        report: &mut dyn FnMut(Event),
    ) -> Result<(), Error> {
        let mut is_kept = vec![true; self.len()];
        let mut groups: HashMap<usize, Vec<usize>> = HashMap::new();
        match settings.on_duplicate {
            OnDuplicate::Error => return Err(self.duplicate_error(repeats, settings)),
            OnDuplicate::First => repeats
                .iter()
                .for_each(|&(_, repeat)| is_kept[repeat] = false),
            OnDuplicate::Last => {
                // This visits a key's last repeat first. That repeat takes over the `true` of the
                // first entry, and the earlier repeats get `false`.
                for &(first, repeat) in repeats.iter().rev() {
                    is_kept[repeat] = std::mem::replace(&mut is_kept[first], false);
                }
            }
            OnDuplicate::Collect => {
                for &(first, repeat) in repeats {
                    is_kept[repeat] = false;
                    groups
                        .entry(first)
                        .or_insert_with(|| vec![first])
                        .push(repeat);
                }
            }
        }

        let cells = self.value_type().map_or(Vec::new(), ValueType::cells);
        let (mut keys, mut values, mut lines) = (Pool::default(), Pool::default(), Vec::new());
        for entry_index in (0..self.len()).filter(|&entry_index| is_kept[entry_index]) {
            keys.push(self.keys.get(entry_index));
            lines.push(self.line(entry_index));
            for field_index in 0..cells.len() {
                match groups.get(&entry_index) {
                    Some(group) => {
                        self.merge_field(group, field_index, &cells, &mut values, settings)?;
                    }
                    None => values.push(self.values.get(entry_index * cells.len() + field_index)),
                }
            }
            if keys.is_out_of_memory() || values.is_out_of_memory() {
                return Err(out_of_memory(self.line(entry_index)).into_error(&self.name));
            }
        }
        if settings.on_duplicate == OnDuplicate::Collect {
            let (name, count) = (&self.name, pluralize(repeats.len(), "duplicate"));
            let note = format!("collected the values of {count}");
            Reporter { name, report }.note(Problem::whole_file(note));
        } else {
            self.count_dropped(&is_kept);
        }
        self.irregular = Vec::new();
        (self.keys, self.values, self.lines) = (keys, values, lines);
        Ok(())
    }

    /// Adds the dropped keys to the account. A row's lines count as left out only if all of the
    /// row's keys were dropped.
    fn count_dropped(&mut self, is_kept: &[bool]) {
        let (mut irregular, mut entry_index) = (self.irregular.iter().peekable(), 0);
        while entry_index < is_kept.len() {
            let row = irregular.next_if(|row| row.entry_index == entry_index);
            let (keys, lines) = row.map_or((1, 1), |row| (row.keys, row.lines));
            let dropped = is_kept[entry_index..][..keys]
                .iter()
                .filter(|kept| !**kept)
                .count();
            if dropped > 0 {
                self.account
                    .omit_within_row(Omission::Duplicate, self.lines[entry_index], dropped);
            }
            if dropped == keys {
                self.account.recount_as_duplicate(lines);
            }
            entry_index += keys;
        }
    }

    /// Merges one field of the entries in `group`, which share a key, and appends it to `values`.
    /// Lists are concatenated. A field of any other type must be equal in all the entries.
    fn merge_field(
        &self,
        group: &[usize],
        field_index: usize,
        cells: &[&CellType],
        values: &mut Pool,
        settings: &Settings,
    ) -> Result<(), Error> {
        let at = |entry_index: usize| entry_index * cells.len() + field_index;
        let stored = |&entry_index: &usize| self.values.get(at(entry_index));
        let key = || self.format_key(group[0]);
        if let CellType::List(_) = cells[field_index] {
            let mut count = 0;
            for &entry_index in group {
                if let Value::List(items) =
                    self.values
                        .value(at(entry_index), cells[field_index], &self.enums)
                {
                    count += items.len();
                }
                if count > MAX_LIST_ITEMS {
                    let cause = format!("the list of {} {TOO_MANY_ITEMS}", key());
                    return Err(self.error_at(entry_index, ErrorKind::Limit, cause));
                }
            }
            values.push_joined(group.iter().map(stored));
        } else if let Some(&other) = group.iter().find(|row| stored(row) != stored(&group[0])) {
            let list = cells[field_index].collected();
            let cause = format!(
                "the field `{}` of {} is not as on line {}; use {} to collect it too",
                self.value_type()
                    .map_or("", |value_type| &value_type.fields()[field_index].name),
                key(),
                self.line(group[0]),
                settings.value_type_option(field_index, list),
            );
            return Err(self.error_at(other, ErrorKind::DuplicateKey, cause));
        } else {
            values.push(stored(&group[0]));
        }
        Ok(())
    }

    /// Returns the error that lists the first few duplicates, with advice.
    fn duplicate_error(&self, repeats: &[(usize, usize)], settings: &Settings) -> Error {
        const SHOWN: usize = 10;
        let name = &self.name;
        let mut message = String::new();
        for &(first, repeat) in repeats.iter().take(SHOWN) {
            let [original, key] = [first, repeat].map(|at| self.format_key(at));
            let (first_line, line) = (self.line(first), self.line(repeat));
            let _ = write!(
                message,
                "{name}:{line}: duplicate key {key}, first at {name}:{first_line}"
            );
            if original != key {
                let _ = write!(message, " as {original}");
            }
            if first_line == line {
                let _ = write!(
                    message,
                    " (entry {} repeats entry {})",
                    repeat + 1,
                    first + 1
                );
            }
            message.push('\n');
        }
        if repeats.len() > SHOWN {
            let _ = writeln!(message, "and {} more", repeats.len() - SHOWN);
        }
        let keys = repeats.iter().map(|&(_, repeat)| self.key(repeat));
        message += &advice(keys, self.value_type(), settings);
        let line = repeats.first().map(|&(_, repeat)| self.line(repeat));
        Error::new(ErrorKind::DuplicateKey, message).with_location(name, line)
    }
}
