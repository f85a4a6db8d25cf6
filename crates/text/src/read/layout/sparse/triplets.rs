//! A table of three columns, read as rows, columns and values.

use super::coordinates::{Coordinates, Repeats, Symmetry};
use crate::read::cells::Cell;
use crate::read::grid::Grid;
use crate::read::options::Layout;
use crate::{ErrorKind, Result};

/// What the rows of a table say as triplets.
struct Triplets {
    /// If the first row is the shape, and the number of the others.
    shape: Option<(usize, usize)>,
    /// Those of the other rows, counted from 0.
    places: Vec<(usize, usize)>,
}

impl Triplets {
    /// `None` unless the table has three columns, and counts in the first two.
    fn of(table: &Grid<'_>) -> Option<Self> {
        let count = |cell: Cell| usize::try_from(cell.get().ok()?).ok();
        let rows = (table.cols == 3).then(|| table.cells.list.chunks(3))?;
        let mut places: Vec<_> =
            rows.map(|row| count(row[0]).zip(count(row[1]))).collect::<Option<_>>()?;
        let (&(rows, cols), others) = places.split_first()?;
        let first = first_index(others);
        let is_shape = count(table.cells.list[2]) == Some(others.len())
            && !others.is_empty()
            && others.iter().all(|&(i, j)| i < rows + first && j < cols + first);
        let shape = is_shape.then(|| places.remove(0));
        let first = first_index(&places);
        places.iter_mut().for_each(|(i, j)| (*i, *j) = (*i - first, *j - first));
        Some(Self { shape, places })
    }

    /// That which is stated, or else the least that has every place.
    fn shape(&self) -> (usize, usize) {
        let grow = |(rows, cols): (usize, usize), &(i, j): &(usize, usize)| {
            (rows.max(i + 1), cols.max(j + 1))
        };
        self.shape.unwrap_or_else(|| self.places.iter().fold((0, 0), grow))
    }

    /// Whether a table of entries would hardly look like this by chance.
    fn are_plausible(&self) -> bool {
        let ((rows, cols), places) = (self.shape(), &self.places);
        let is_ordered = places.is_sorted_by(|a, b| a < b)
            || places.is_sorted_by(|a, b| (a.1, a.0) < (b.1, b.0));
        let is_diagonal = places.iter().zip(0..).all(|(&place, k)| place == (k, k));
        self.shape.is_some()
            || is_ordered
                && rows == cols
                && (3..=places.len()).contains(&rows)
                && (places.len() > 3 || is_diagonal)
    }
}

fn first_index(places: &[(usize, usize)]) -> usize {
    usize::from(places.iter().all(|&(i, j)| i > 0 && j > 0))
}

pub(crate) fn triplets(mut table: Grid<'_>) -> Result<Grid<'_>> {
    let start = table.start;
    let Some(triplets) = Triplets::of(&table) else {
        let message = "expected the number of a row, that of a column and a value on each line";
        return Err(table.error(start, ErrorKind::Syntax, message));
    };
    let cells = std::mem::take(&mut table.cells.list);
    let mut matrix =
        Coordinates::new(Grid { format: "triplets", ..table }, start, triplets.shape())?;
    let values = cells.chunks(3).skip(triplets.shape.iter().len());
    triplets.places.iter().zip(values).for_each(|(&place, row)| matrix.set(start, place, row[2]));
    matrix.finish(Symmetry::General, Repeats::Added)
}

/// Warns if a table could well be triplets.
pub(crate) fn doubt_table(mut table: Grid<'_>) -> Grid<'_> {
    let is_open = table.options.layout == Layout::Auto && !table.is_hexadecimal();
    if is_open && Triplets::of(&table).is_some_and(|triplets| triplets.are_plausible()) {
        table.warn(
            "the lines are taken for the rows of a matrix; if each is a row, a column and a value, \
             use --from triplets, and if not, --from table",
        );
    }
    table
}
