//! How entries are stored: a word each, for all of them or for those that a sparse file gives.

use super::digits;

/// A small integer or, with its lowest bit set, an index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Cell(i64);

impl Cell {
    pub(super) const ZERO: Self = Self(0);
    pub(super) const ONE: Self = Self(2);

    /// The small integer that starts `text`, and its length.
    #[inline(always)]
    pub(super) fn scan(text: &[u8]) -> Option<(Self, usize)> {
        let start = usize::from(text.first() == Some(&b'-'));
        let (size, len) = digits::word(&text[start..]).filter(|&(size, _)| size < 1 << 62)?;
        Some((Self(size as i64 * (2 - 4 * start as i64)), start + len))
    }

    pub(super) fn small(n: i64) -> Option<Self> {
        n.checked_mul(2).map(Self)
    }

    pub(super) fn index(index: usize) -> Self {
        Self(2 * index as i64 + 1)
    }

    /// The integer, or else the index.
    #[inline]
    pub(super) fn get(self) -> Result<i64, usize> {
        if self.0 & 1 == 0 { Ok(self.0 >> 1) } else { Err((self.0 >> 1) as usize) }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Cells {
    /// Row by row.
    pub(super) list: Vec<Cell>,
    /// Where they are, unless the list has every entry.
    pub(super) pattern: Option<Pattern>,
}

#[derive(Clone, Debug)]
pub(super) struct Pattern {
    /// Where each row starts in the list, and where the last one ends.
    pub(super) row_starts: Vec<usize>,
    /// The column of each cell, increasing within a row.
    pub(super) columns: Vec<u32>,
}

impl Cells {
    #[inline]
    pub(super) fn get(&self, i: usize, j: usize, cols: usize) -> Cell {
        let Some(Pattern { row_starts, columns }) = &self.pattern else {
            return self.list[i * cols + j];
        };
        let found = columns[row_starts[i]..row_starts[i + 1]].binary_search(&(j as u32));
        found.map_or(Cell::ZERO, |k| self.list[row_starts[i] + k])
    }

    /// The row, column and cell of each entry of the list.
    pub(super) fn stored(
        &self,
        rows: usize,
        cols: usize,
    ) -> impl Iterator<Item = (usize, usize, Cell)> {
        let pattern = self.pattern.as_ref();
        let start = move |i: usize| pattern.map_or(i * cols, |pattern| pattern.row_starts[i]);
        let column = move |i, k| pattern.map_or_else(|| k - i * cols, |p| p.columns[k] as usize);
        (0..rows).flat_map(move |i| {
            (start(i)..start(i + 1)).map(move |k| (i, column(i, k), self.list[k]))
        })
    }

    /// Row by row, with the zeros.
    #[inline]
    pub(super) fn all(&self, rows: usize, cols: usize) -> impl ExactSizeIterator<Item = Cell> {
        let mut places = self.stored(rows, cols).map(move |(i, j, cell)| (i * cols + j, cell));
        let mut next = places.next();
        (0..rows * cols).map(move |k| match next {
            _ if self.pattern.is_none() => self.list[k],
            Some((place, cell)) if place == k => {
                next = places.next();
                cell
            }
            _ => Cell::ZERO,
        })
    }
}
