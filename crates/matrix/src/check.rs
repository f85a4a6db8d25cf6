//! The checks that turn bad arguments into errors.

use adjugate_field::{Error, Result, Ring, memory};

/// The dimension of a square shape.
pub fn ensure_square((rows, cols): (usize, usize)) -> Result<usize> {
    if rows == cols { Ok(rows) } else { Err(Error::NotSquare { rows, cols }) }
}

/// Checks the length of the list that `what` names.
pub fn ensure_length(what: impl ToString, found: usize, expected: usize) -> Result<()> {
    if found == expected {
        Ok(())
    } else {
        Err(Error::WrongLength { what: what.to_string(), expected, found })
    }
}

/// Checks that a list of entries fills a shape.
pub(crate) fn ensure_entry_count(found: usize, (rows, cols): (usize, usize)) -> Result<()> {
    let too_large = || Error::TooLarge("the matrix would not fit in memory".into());
    ensure_length("the list of entries", found, rows.checked_mul(cols).ok_or_else(too_large)?)
}

/// The product of `dimensions`, if the allocator could provide that many `T`.
pub fn ensure_fits<T>(what: &str, dimensions: &[usize]) -> Result<usize> {
    ensure_room(what, dimensions, size_of::<T>())
}

fn ensure_room(what: &str, dimensions: &[usize], bytes_each: usize) -> Result<usize> {
    // Asking the allocator is not free, and it never refuses so little.
    const SURELY_FITS: usize = 1 << 24;
    let count = dimensions.iter().fold(1usize, |count, &n| count.saturating_mul(n));
    if count <= SURELY_FITS
        || memory::try_reserve(
            std::hint::black_box(&mut Vec::<u8>::new()),
            count.saturating_mul(bytes_each),
        )
    {
        return Ok(count);
    }
    Err(Error::TooLarge(format!("{what} would not fit in memory")))
}

/// Checks that two operands have one ring, and shapes that `fit`.
pub(crate) fn ensure_compatible<R: Ring>(
    operation: &'static str,
    rings: [&R; 2],
    [left, right]: [(usize, usize); 2],
    fit: bool,
) -> Result<()> {
    if rings[0] != rings[1] {
        return Err(Error::DomainMismatch);
    }
    if fit { Ok(()) } else { Err(Error::ShapeMismatch { operation, left, right }) }
}

pub(crate) fn ensure_elements<R: Ring>(ring: &R, elements: &[R::Elem]) -> Result<()> {
    match elements.iter().find(|element| !ring.contains(element)) {
        Some(stray) => Err(Error::InvalidArgument(format!("{stray:?} is not in {ring:?}"))),
        None => Ok(()),
    }
}

/// The shape of rows that all have the same length.
pub(crate) fn shape_of<T>(rows: &[impl AsRef<[T]>]) -> Result<(usize, usize)> {
    let cols = rows.first().map_or(0, |row| row.as_ref().len());
    for (i, row) in rows.iter().enumerate() {
        ensure_length(format_args!("row {}", i + 1), row.as_ref().len(), cols)?;
    }
    Ok((rows.len(), cols))
}

/// The positions of a matrix, row after row.
pub(crate) fn positions(rows: usize, cols: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..if cols == 0 { 0 } else { rows }).flat_map(move |i| (0..cols).map(move |j| (i, j)))
}

/// `entry` at each of the [`positions`].
pub(crate) fn tabulate<T>(
    rows: usize,
    cols: usize,
    mut entry: impl FnMut(usize, usize) -> T,
) -> Vec<T> {
    let mut entries = Vec::with_capacity(rows * cols);
    for i in 0..if cols == 0 { 0 } else { rows } {
        for j in 0..cols {
            entries.push(entry(i, j));
        }
    }
    entries
}
