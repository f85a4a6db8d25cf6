//! Kernel bases whose cost follows the mean degree, where a few columns or rows are far longer.
//!
//! A long column is cut into pieces, and further rows carry from one piece to the next. This is the
//! partial linearisation of Gupta, Sarkar, Storjohann and Valeriote, "Triangular x-basis
//! decompositions and derandomization of linear algebra algorithms over K[x]". A long row gets a
//! higher shift instead, which changes the form of the basis but not what it spans.

use adjugate_field::{Field, Result};
use adjugate_matrix::structure::Border;
use adjugate_matrix::{Builder, PolyMatrix};
use adjugate_poly::product::clip;

/// Cutting makes the matrix up to half as large again, so a long line is this many times the mean,
/// and a piece.
const MIN_GAIN: usize = 6;
/// Shorter pieces are no cheaper.
const MIN_PIECE_LEN: usize = 4;

/// How the columns of a matrix are cut.
pub(crate) struct Cuts {
    /// The coefficients of a piece. The last of a column has all that remain.
    len: usize,
    /// For each column, its pieces after the first.
    counts: Vec<usize>,
}

impl Cuts {
    /// `None` unless some column is long even for the rows that `shift` gives more room.
    pub(crate) fn new<F: Field>(a: &PolyMatrix<F>, shift: &[i64]) -> Option<Self> {
        Self::of_lengths(a.shape(), &|i, j| a.coeffs(i, j).len(), shift)
    }

    fn of_lengths(
        (rows, cols): (usize, usize),
        len: &dyn Fn(usize, usize) -> usize,
        shift: &[i64],
    ) -> Option<Self> {
        let least = shift.iter().copied().min()?;
        let room = |i: usize| shift[i].abs_diff(least) as usize;
        let excess = |j| (0..rows).map(|i| len(i, j).saturating_sub(room(i))).max().unwrap_or(0);
        let excesses = Vec::from_iter((0..cols).map(excess));
        let (total, longest) = (excesses.iter().sum::<usize>(), *excesses.iter().max()?);
        let len = (2 * total).max((0..rows).map(room).sum()).div_ceil(rows).max(MIN_PIECE_LEN);
        let counts = excesses.iter().map(|excess| excess.saturating_sub(1) / len).collect();
        (longest >= MIN_GAIN * len.max(total / cols)).then_some(Self { len, counts })
    }

    /// A matrix with the rows of `a` and then more. Each `v` in the kernel of `a` goes on in just
    /// one way to a vector of its kernel, with carries of lower degree than `v`.
    #[inline(never)]
    pub(crate) fn linearize<F: Field>(&self, a: &PolyMatrix<F>) -> PolyMatrix<F> {
        let (field, len) = (a.ring(), self.len);
        let pieces = |(j, &count): (usize, &usize)| (0..=count).map(move |piece| (j, piece));
        let columns = Vec::from_iter(self.counts.iter().enumerate().flat_map(pieces));
        let mut entries = Builder::new(field.clone(), a.coefficient_count());
        for i in 0..a.rows() {
            for &(j, piece) in &columns {
                let end = if piece == self.counts[j] { usize::MAX } else { (piece + 1) * len };
                entries.push(clip(a.coeffs(i, j), piece * len..end));
            }
        }
        for carried in (0..columns.len()).filter(|&k| columns[k].1 > 0) {
            for k in 0..columns.len() {
                match carried.checked_sub(k) {
                    Some(0) => entries.push(&[field.one()]),
                    Some(1) => entries.push_with(len + 1, |power| power[len] = field.int(-1)),
                    _ => entries.push(&[]),
                }
            }
        }
        entries.finish(a.rows() + columns.len() - a.cols(), columns.len())
    }
}

/// `shift`, raised for each row that is far longer than most. Long columns are left to [`Cuts`].
#[inline(never)]
pub(crate) fn with_room_for_long_rows<F: Field>(a: &PolyMatrix<F>, shift: &[i64]) -> Vec<i64> {
    raised(a.shape(), &|i, j| a.coeffs(i, j).len(), shift)
}

fn raised(shape: (usize, usize), len: &dyn Fn(usize, usize) -> usize, shift: &[i64]) -> Vec<i64> {
    let least = shift.iter().copied().min().unwrap_or(0);
    let without = |long_columns: &[usize]| {
        let columns = Vec::from_iter((0..shape.1).filter(|j| !long_columns.contains(j)));
        let row_len = |i| columns.iter().map(|&j| len(i, j)).max().unwrap_or(0);
        let lens = Vec::from_iter((0..shape.0).map(row_len));
        let usual = lens.iter().sum::<usize>().div_ceil(shape.0.max(1)).max(MIN_PIECE_LEN);
        let raise = |(s, len): (&i64, &usize)| (least + len.saturating_sub(usual) as i64).max(*s);
        let has_long_row = lens.iter().any(|&len| len >= MIN_GAIN * usual);
        has_long_row.then(|| shift.iter().zip(&lens).map(raise).collect())
    };
    let in_short_columns = || without(&Border::of(shape, len)?.long.cols);
    without(&[]).or_else(in_short_columns).unwrap_or_else(|| shift.to_vec())
}

/// `shift`, without the depth of its lowest entries.
///
/// In `v·a = 0` the leading terms cancel, which as a rule takes more rows than there are columns. So
/// the `n` rows whose shifts are lowest for their degrees hold no pivot, however low those are.
pub(crate) fn with_lowest_raised(
    row_degrees: &[Option<usize>],
    n: usize,
    shift: &[i64],
) -> Vec<i64> {
    let slack = |i: usize| Some(shift[i] - row_degrees[i]? as i64);
    let mut slacks = Vec::from_iter((0..shift.len()).filter_map(slack));
    slacks.sort_unstable();
    let degree = row_degrees.iter().flatten().max().map_or(0, |&degree| degree as i64);
    match slacks.get(n) {
        Some(&level) if level - slacks[0] > degree + 1 => {
            let raise = |i| slack(i).map_or(0, |own| (level - 1 - own).max(0));
            (0..shift.len()).map(|i| shift[i] + raise(i)).collect()
        }
        _ => shift.to_vec(),
    }
}

/// `[a; −I]`, whose kernel is the pairs `(u, u·a)`, and the shift for those that goes with `shift`
/// on the second part.
pub(crate) fn graph<F: Field>(
    a: &PolyMatrix<F>,
    shift: &[i64],
) -> Result<(PolyMatrix<F>, Vec<i64>)> {
    let least = vec![shift.iter().copied().min().unwrap_or(0); a.rows()];
    let system = a.stack(&PolyMatrix::identity(a.ring().clone(), a.cols()).neg())?;
    Ok((system, [&with_room_for_long_rows(a, &least), shift].concat()))
}
