//! The entries that are [expanded] sums. They need no budget, and so are read side by side.

use adjugate_field::{Gf, parallel};

use super::algebra::{Dense, Value};
use super::entry::{Variables, expanded};
use super::grid::Grid;

/// Reading a byte costs about as much as this many multiplications.
const WORK_PER_BYTE: usize = 8;

/// For each part of a grid that is dense in one name, that name and its value.
pub(super) struct Sums<'a>(Vec<Option<Box<(&'a str, Dense)>>>);

impl<'a> Sums<'a> {
    pub(super) fn find(grid: &'a Grid<'_>) -> Self {
        let mut found = vec![None; grid.parts.len()];
        parallel::for_chunks(WORK_PER_BYTE * grid.text.len(), &mut found, 1, |index, slot| {
            slot[0] = expanded::dense(grid.parts[index].expression(grid.text)).map(Box::new);
        });
        Self(found)
    }

    /// The name in the part with this index, if it is known to have no other.
    pub(super) fn only_name(&self, index: usize) -> Option<&'a str> {
        self.0.get(index)?.as_ref().map(|found| found.0)
    }

    /// The value of each part that is such a sum. It stays dense if there is no other variable.
    pub(super) fn values(
        self,
        grid: &Grid<'_>,
        field: Option<&Gf>,
        variables: &Variables,
    ) -> Vec<Option<Value>> {
        // Over a field the first variable is its generator.
        let spellings = &variables.spellings[usize::from(field.is_some())..];
        if spellings.is_empty() {
            return Vec::new();
        }
        let dense = |found: Option<Box<(&str, Dense)>>| {
            let (_, a) = *found.filter(|found| spellings == [found.0])?;
            if let Some(field) = field { a.in_field(field) } else { Some(a) }.map(Value::Dense)
        };
        let mut values = Vec::from_iter(self.0.into_iter().map(dense));
        if field.is_none() {
            parallel::for_chunks(WORK_PER_BYTE * grid.text.len(), &mut values, 1, |index, slot| {
                if slot[0].is_none() {
                    let entry = grid.parts[index].expression(grid.text);
                    slot[0] = expanded::polynomial(entry, variables).map(Value::Polynomial);
                }
            });
        }
        values
    }
}
