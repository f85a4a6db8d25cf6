//! A matrix that is given entry by entry, in any order. Its zeros are never stored.

use crate::limits::MAX_ENTRIES;
use crate::read::cells::{Cell, Cells, Pattern};
use crate::read::grid::Grid;
use crate::{Error, ErrorKind, Limit, Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Symmetry {
    General,
    Symmetric,
    Skew,
    Hermitian,
}

/// What becomes of two entries in one place.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Repeats {
    Added,
    Refused,
}

#[derive(Clone, Copy)]
struct Item {
    row: u32,
    column: u32,
    cell: Cell,
    /// Where the text gives it.
    offset: usize,
}

pub(super) struct Coordinates<'a> {
    pub(super) grid: Grid<'a>,
    items: Vec<Item>,
}

impl<'a> Coordinates<'a> {
    /// With the shape that the text gives at `offset`.
    pub(super) fn new(
        mut grid: Grid<'a>,
        offset: usize,
        (rows, cols): (usize, usize),
    ) -> Result<Self> {
        // The limit on entries counts those that are stored.
        grid.set_shape(offset, rows.max(cols), 0)?;
        (grid.rows, grid.cols) = (rows, cols);
        // Whatever is made of the matrix with its zeros takes several words for each entry.
        let bytes = rows as u64 * cols as u64 * 4 * size_of::<Cell>() as u64;
        if grid.options.memory_limit.is_some_and(|most| bytes > most) {
            return Err(Error::over(grid.text, offset, Limit::Memory));
        }
        Ok(Self { grid, items: Vec::new() })
    }

    /// For a place in the matrix, counted from 0.
    #[inline]
    pub(super) fn set(&mut self, offset: usize, (i, j): (usize, usize), cell: Cell) {
        self.items.push(Item { row: i as u32, column: j as u32, cell, offset });
    }

    /// For a grid that was given all its entries itself, column by column.
    pub(super) fn by_columns(self) -> Grid<'a> {
        let mut grid = Grid { rows: self.grid.cols, cols: self.grid.rows, ..self.grid };
        grid.transpose();
        grid
    }

    pub(super) fn finish(mut self, symmetry: Symmetry, repeats: Repeats) -> Result<Grid<'a>> {
        if symmetry != Symmetry::General {
            self.merge(repeats)?;
            self.mirror(symmetry)?;
        }
        // An entry and the image of another are not added: the file has both triangles.
        self.merge(if symmetry == Symmetry::General { repeats } else { Repeats::Refused })?;
        if self.items.len() > MAX_ENTRIES {
            return Err(Error::over(self.grid.text, self.items[0].offset, Limit::Dimension));
        }
        let pattern = Pattern {
            row_starts: self.row_starts(),
            columns: self.items.iter().map(|item| item.column).collect(),
        };
        let list = self.items.iter().map(|item| item.cell).collect();
        let is_full = self.items.len() == self.grid.rows * self.grid.cols;
        Ok(Grid { cells: Cells { list, pattern: (!is_full).then_some(pattern) }, ..self.grid })
    }

    fn row_starts(&self) -> Vec<usize> {
        let mut starts = vec![0; self.grid.rows + 1];
        self.items.iter().for_each(|item| starts[item.row as usize + 1] += 1);
        (1..starts.len()).for_each(|i| starts[i] += starts[i - 1]);
        starts
    }

    /// Sorts the items by their places, and leaves one in each.
    fn merge(&mut self, repeats: Repeats) -> Result<()> {
        let place = |item: &Item| (item.row, item.column);
        if !self.items.is_sorted_by_key(place) {
            let (mut next, unsorted) = (self.row_starts(), self.items.clone());
            for item in unsorted {
                self.items[next[item.row as usize]] = item;
                next[item.row as usize] += 1;
            }
            let rows = self.items.chunk_by_mut(|a, b| a.row == b.row);
            rows.for_each(|row| row.sort_by_key(|item| item.column));
        }
        for group in self.items.chunk_by_mut(|a, b| place(a) == place(b)) {
            let [_, .., last] = *group else { continue };
            if repeats == Repeats::Refused {
                return Err(fault(&self.grid, last, "is given twice"));
            }
            let terms: Vec<_> = group.iter().map(|item| self.grid.operand(item.cell)).collect();
            group[0].cell = self.grid.transcribed(last.offset, terms.join("+"));
        }
        self.items.dedup_by_key(|item| place(item));
        Ok(())
    }

    /// Adds the image of each item in the diagonal.
    fn mirror(&mut self, symmetry: Symmetry) -> Result<()> {
        for k in 0..self.items.len() {
            let item @ Item { row, column, cell, offset } = self.items[k];
            let cell = match (symmetry, cell.get()) {
                (Symmetry::Skew, _) if row == column && cell != Cell::ZERO => {
                    return Err(fault(&self.grid, item, "must be 0 in a skew matrix"));
                }
                (Symmetry::Hermitian, Err(_)) if self.grid.operand(cell).contains("%i") => {
                    if row == column {
                        return Err(fault(&self.grid, item, "must be real in a Hermitian matrix"));
                    }
                    self.grid.transcribed(offset, self.grid.operand(cell).replace("%i", "(-%i)"))
                }
                _ if row == column => continue,
                (Symmetry::Skew, Ok(n)) => self.grid.transcribed(offset, (-n).to_string()),
                (Symmetry::Skew, _) => {
                    self.grid.transcribed(offset, format!("-{}", self.grid.operand(cell)))
                }
                _ => cell,
            };
            self.items.push(Item { row: column, column: row, cell, offset });
        }
        Ok(())
    }
}

fn fault(grid: &Grid<'_>, item: Item, what: &str) -> Error {
    let message = format!("the entry in row {}, column {} {what}", item.row + 1, item.column + 1);
    grid.error(item.offset, ErrorKind::Syntax, message)
}
