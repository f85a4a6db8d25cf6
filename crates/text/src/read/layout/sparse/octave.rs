//! The text files of Octave's `save`, whose comments say what the numbers are.

use super::coordinates::{Coordinates, Repeats, Symmetry};
use super::line::Line;
use crate::read::cells::Cell;
use crate::read::grid::Grid;
use crate::read::source::{Comment, count, lines};
use crate::{Error, ErrorKind, Result};

pub(crate) struct OctaveHeader<'a>(&'a [Comment]);

impl<'a> OctaveHeader<'a> {
    pub(crate) fn find(comments: &'a [Comment]) -> Option<Self> {
        let header = Self(comments);
        let is_signed = comments.first()?.text.starts_with("# Created by Octave");
        let has = |key| header.values(key).next().is_some();
        (has("type") && (is_signed || ["rows", "ndims", "orient"].into_iter().any(has)))
            .then_some(header)
    }

    /// Those of the lines `# key: value`, with their offsets.
    fn values(&self, key: &'static str) -> impl Iterator<Item = (usize, &'a str)> {
        self.0.iter().filter_map(move |Comment { at, text }| {
            let value = text.strip_prefix(['#', '%'])?.trim_start().strip_prefix(key)?;
            Some((*at, value.strip_prefix(':')?.trim()))
        })
    }

    pub(crate) fn read<'b>(&self, mut grid: Grid<'b>) -> Result<Grid<'b>> {
        let (text, mut types) = (grid.text, self.values("type"));
        let (at, kind) = types.next().expect("the header has one");
        let refuse = |at, message: &str| Err(Error::at(text, at, ErrorKind::Syntax, message));
        if let Some((second, _)) = types.next() {
            return refuse(second, "the file has a second value; save one matrix to a file");
        }
        grid.declare("Octave's text", at);
        let size = |key| {
            let size = self.values(key).next().and_then(|(_, value)| count(value));
            size.ok_or_else(|| Error::unexpected(text, at, &format!("a line `# {key}: …`")))
        };
        let mut lines = lines(&text[at..]).map(|line| Line::new(text, line));
        let words: Vec<_> =
            kind.split(' ').filter(|word| !["global", "float", "bool"].contains(word)).collect();
        let is_by_columns = self.values("ndims").next().is_some();
        let shape = match words[..] {
            _ if words.contains(&"complex") => None,
            [] | [.., "scalar"] => Some((1, 1)),
            ["permutation", "matrix"] => Some((size("size")?, size("size")?)),
            [.., "matrix"] if !is_by_columns => Some((size("rows")?, size("columns")?)),
            [.., "matrix"] if size("ndims")? == 2 => {
                let mut line = lines.next().unwrap_or(Line::new(text, &text[text.len()..]));
                Some((line.count("the number of rows")?, line.count("the number of columns")?))
            }
            _ => None,
        };
        let Some((rows, cols)) = shape else {
            return refuse(
                at,
                &format!("Octave's type `{kind:.40}` cannot be read; save a real matrix"),
            );
        };
        let mut matrix = Coordinates::new(grid, at, (rows, cols))?;
        let is_by_rows = self.values("orient").any(|(_, orient)| orient == "r");
        let first = words.first().copied().unwrap_or("");
        let stated = match first {
            "sparse" => size("nnz")?,
            "diagonal" | "permutation" => rows.min(cols),
            _ => rows * cols,
        };
        let mut found = 0;
        for mut line in lines {
            while !line.rest.is_empty() {
                let start = line.offset();
                if found == stated {
                    return Err(Error::unexpected(
                        text,
                        start,
                        &format!("the end, after {stated} entries"),
                    ));
                }
                let place = match first {
                    "sparse" => line.place(&matrix.grid)?,
                    "diagonal" => (found, found),
                    "permutation" if is_by_rows => (found, line.index("a column", cols)?),
                    "permutation" => (line.index("a row", rows)?, found),
                    _ if is_by_columns => (found % rows, found / rows),
                    _ => (found / cols, found % cols),
                };
                let cell =
                    if first == "permutation" { Cell::ONE } else { line.number(&mut matrix.grid)? };
                matrix.set(start, place, cell);
                found += 1;
            }
        }
        if found < stated {
            return Err(Error::unexpected(
                text,
                text.len(),
                &format!("entry {} of {stated}", found + 1),
            ));
        }
        matrix.finish(Symmetry::General, Repeats::Refused)
    }
}
