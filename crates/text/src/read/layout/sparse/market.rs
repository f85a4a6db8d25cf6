//! Matrix Market.

use super::coordinates::{Coordinates, Repeats, Symmetry};
use super::line::Line;
use crate::read::cells::Cell;
use crate::read::grid::Grid;
use crate::read::source::{Comment, lines};
use crate::{Error, ErrorKind, Result};

const MARK: &str = "matrixmarket";
/// Longer than any banner.
const MAX_BANNER_LEN: usize = 200;
/// A banner comes after no more comments than this.
const MAX_COMMENTS: usize = 40;

/// The line that starts `%%MatrixMarket`, which is a comment to every other layout.
pub(crate) struct Banner {
    at: usize,
    /// The rest of it, in lower case.
    words: String,
}

impl Banner {
    pub(crate) fn find(comments: &[Comment]) -> Option<Self> {
        comments.iter().take(MAX_COMMENTS).find_map(|Comment { at, text }| {
            let line = text.chars().take(MAX_BANNER_LEN).collect::<String>().to_lowercase();
            let words = line.trim_start_matches(['%', '#', ' ']).strip_prefix(MARK)?;
            // A `%` is lost to `printf`, and a file may have been made a comment.
            let is_banner = line.starts_with("%%m") || words.trim_start().starts_with("matrix ");
            is_banner.then(|| Self { at: *at, words: words.into() })
        })
    }
}

pub(crate) fn matrix_market(mut grid: Grid<'_>, banner: Option<Banner>) -> Result<Grid<'_>> {
    let text = grid.text;
    let Banner { at, words } = banner.unwrap_or(Banner { at: 0, words: String::new() });
    let is_readable =
        |(_, numbers, _): &_| *numbers != Numbers::Complex || grid.options.has_formulas;
    let (is_array, numbers, symmetry) = kind(&words).filter(is_readable).ok_or_else(|| {
        let message = "expected the line `%%MatrixMarket matrix`, with `array` or `coordinate`, \
            `integer`, `real`, `pattern` or, where √−1 is read, `complex`, and `general`, \
            `symmetric`, `skew-symmetric` or `hermitian`";
        Error::at(text, at, ErrorKind::Syntax, message)
    })?;
    grid.declare("Matrix Market", at);
    let mut lines = lines(&text[at..]).map(|line| Line::new(text, line));
    let mut header = lines.next().unwrap_or(Line::new(text, &text[text.len()..]));
    let (rows, cols) =
        (header.count("the number of rows")?, header.count("the number of columns")?);
    let mut matrix = Coordinates::new(grid, header.start, (rows, cols))?;
    if symmetry != Symmetry::General && rows != cols {
        let message = "a symmetric matrix must be square";
        return Err(Error::at(text, header.start, ErrorKind::Syntax, message));
    }
    let first_row = |j| match symmetry {
        Symmetry::General => 0,
        Symmetry::Symmetric | Symmetry::Hermitian => j,
        Symmetry::Skew => j + 1,
    };
    let mut places = (0..cols).flat_map(|j| (first_row(j)..rows).map(move |i| (i, j)));
    let stated = if is_array {
        (0..cols).map(|j| rows - first_row(j)).sum()
    } else {
        header.count("the number of entries")?
    };
    header.end()?;
    let (is_full, mut found) = (is_array && symmetry == Symmetry::General, 0);
    for mut line in lines {
        loop {
            found += 1;
            let start = line.offset();
            let place = if is_array { places.next() } else { Some(line.place(&matrix.grid)?) };
            let Some(place) = place.filter(|_| found <= stated) else {
                let expected = format!("the end, after {stated} entries");
                return Err(Error::unexpected(text, start, &expected));
            };
            let cell = match numbers {
                Numbers::None => Cell::ONE,
                Numbers::Real => line.number(&mut matrix.grid)?,
                Numbers::Complex => line.complex(&mut matrix.grid)?,
            };
            if is_full {
                matrix.grid.cells.list.push(cell);
            } else {
                matrix.set(start, place, cell);
            }
            if !is_array || line.rest.is_empty() {
                break;
            }
        }
        line.end()?;
    }
    if found < stated {
        let expected = format!("entry {} of {stated}", found + 1);
        return Err(Error::unexpected(text, text.len(), &expected));
    }
    if is_full {
        return Ok(matrix.by_columns());
    }
    matrix
        .finish(symmetry, if numbers == Numbers::None { Repeats::Refused } else { Repeats::Added })
}

/// What a file gives for each entry.
#[derive(Clone, Copy, PartialEq)]
enum Numbers {
    None,
    Real,
    Complex,
}

/// Whether the file is an array, its numbers, and its symmetry.
fn kind(banner: &str) -> Option<(bool, Numbers, Symmetry)> {
    let ["matrix", storage, field, symmetry] = banner.split_whitespace().collect::<Vec<_>>()[..]
    else {
        return None;
    };
    let symmetry = match symmetry {
        "general" => Symmetry::General,
        "hermitian" if field == "complex" => Symmetry::Hermitian,
        "symmetric" | "hermitian" => Symmetry::Symmetric,
        "skew-symmetric" => Symmetry::Skew,
        _ => return None,
    };
    match (storage, field) {
        ("coordinate", "pattern") => Some((false, Numbers::None, symmetry)),
        ("array" | "coordinate", "complex") => {
            Some((storage == "array", Numbers::Complex, symmetry))
        }
        ("array" | "coordinate", "integer" | "unsigned-integer" | "real" | "double") => {
            Some((storage == "array", Numbers::Real, symmetry))
        }
        _ => None,
    }
}
