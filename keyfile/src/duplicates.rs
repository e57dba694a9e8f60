//! Refuses, drops or gathers the rows whose key repeats.

use std::collections::HashMap;
use std::fmt::Write;

use crate::account::Omission;
use crate::choices::OnDuplicate;
use crate::error::{Error, ErrorKind};
use crate::guess::duplicates::advice;
use crate::limits::{MAX_LIST_ITEMS, TOO_MANY_ITEMS, out_of_memory};
use crate::message::{Event, Problem, Reporter, counted};
use crate::rows::Rows;
use crate::settings::Settings;
use crate::store::Pool;
use crate::types::{CellType, ValueType};
use crate::value::Value;

impl Rows {
    /// Leaves one row for each key, as the options say.
    ///
    /// `repeats` has a pair for every row whose key came before, in order: the position of that
    /// key's first row, and the row's own. Whoever hashes the keys finds them on the way.
    pub fn settle_duplicates(
        &mut self,
        repeats: &[(usize, usize)],
        settings: &Settings,
        report: &mut dyn FnMut(Event),
    ) -> Result<(), Error> {
        let mut is_kept = vec![true; self.len()];
        let mut gathered: HashMap<usize, Vec<usize>> = HashMap::new();
        match settings.on_duplicate {
            OnDuplicate::Error => return Err(self.refusal(repeats, settings)),
            OnDuplicate::First => repeats
                .iter()
                .for_each(|&(_, repeat)| is_kept[repeat] = false),
            OnDuplicate::Last => {
                // Going backwards, a key's last row is the one that finds its first still kept.
                for &(first, repeat) in repeats.iter().rev() {
                    is_kept[repeat] = std::mem::replace(&mut is_kept[first], false);
                }
            }
            OnDuplicate::Collect => {
                for &(first, repeat) in repeats {
                    is_kept[repeat] = false;
                    gathered
                        .entry(first)
                        .or_insert_with(|| vec![first])
                        .push(repeat);
                }
            }
        }

        let cells = self.value_type().map_or(Vec::new(), ValueType::cells);
        let (mut keys, mut values, mut lines) = (Pool::default(), Pool::default(), Vec::new());
        for position in (0..self.len()).filter(|&position| is_kept[position]) {
            keys.push(self.keys.get(position));
            lines.push(self.line(position));
            for cell in 0..cells.len() {
                match gathered.get(&position) {
                    Some(group) => self.gather(group, cell, &cells, &mut values, settings)?,
                    None => values.push(self.values.get(position * cells.len() + cell)),
                }
            }
            if keys.is_out_of_memory() || values.is_out_of_memory() {
                return Err(out_of_memory(self.line(position)).in_file(&self.name));
            }
        }
        if settings.on_duplicate == OnDuplicate::Collect {
            let (name, count) = (&self.name, counted(repeats.len(), "duplicate"));
            let note = format!("collected the values of {count}");
            Reporter { name, report }.note(Problem::whole_file(note));
        } else {
            self.count_dropped(&is_kept);
        }
        self.irregular = Vec::new();
        (self.keys, self.values, self.lines) = (keys, values, lines);
        Ok(())
    }

    /// Counts the keys that are not kept, and the lines of the file's rows that keep none.
    fn count_dropped(&mut self, is_kept: &[bool]) {
        let (mut irregular, mut position) = (self.irregular.iter().peekable(), 0);
        while position < is_kept.len() {
            let row = irregular.next_if(|row| row.position == position);
            let (keys, lines) = row.map_or((1, 1), |row| (row.keys, row.lines));
            let dropped = is_kept[position..][..keys]
                .iter()
                .filter(|kept| !**kept)
                .count();
            if dropped > 0 {
                self.account
                    .omit_parts(Omission::Duplicate, self.lines[position], dropped);
            }
            if dropped == keys {
                self.account.withdraw(lines);
            }
            position += keys;
        }
    }

    /// Makes one cell of the rows in `group`. Lists are joined, and anything else must agree.
    fn gather(
        &self,
        group: &[usize],
        cell: usize,
        cells: &[&CellType],
        values: &mut Pool,
        settings: &Settings,
    ) -> Result<(), Error> {
        let at = |position: usize| position * cells.len() + cell;
        let stored = |&position: &usize| self.values.get(at(position));
        let key = || self.spell_key(group[0]);
        if let CellType::List(_) = cells[cell] {
            let mut count = 0;
            for &position in group {
                if let Value::List(items) =
                    self.values.value(at(position), cells[cell], &self.enums)
                {
                    count += items.len();
                }
                if count > MAX_LIST_ITEMS {
                    let cause = format!("the list of {} {TOO_MANY_ITEMS}", key());
                    return Err(self.error_at(position, ErrorKind::Limit, cause));
                }
            }
            values.push_joined(group.iter().map(stored));
        } else if let Some(&other) = group.iter().find(|row| stored(row) != stored(&group[0])) {
            let list = cells[cell].collected();
            let cause = format!(
                "the field `{}` of {} is not as on line {}; use {} to collect it too",
                self.value_type().map_or("", |of| &of.fields()[cell].name),
                key(),
                self.line(group[0]),
                settings.retyped(cell, list),
            );
            return Err(self.error_at(other, ErrorKind::DuplicateKey, cause));
        } else {
            values.push(stored(&group[0]));
        }
        Ok(())
    }

    fn refusal(&self, repeats: &[(usize, usize)], settings: &Settings) -> Error {
        const SHOWN: usize = 10;
        let name = &self.name;
        let mut message = String::new();
        for &(first, repeat) in repeats.iter().take(SHOWN) {
            let [original, key] = [first, repeat].map(|at| self.spell_key(at));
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
        Error::new(ErrorKind::DuplicateKey, message).placed(name, line)
    }
}
