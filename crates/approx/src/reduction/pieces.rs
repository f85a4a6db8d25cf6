//! A change to a steep shift, at a cost that follows the degree of the matrix and not the shift.
//!
//! The pivot degrees of a form add up to the degree `D` of the determinant, and for most matrices
//! they fill the columns of lowest shift up to one level. A column that is long by that guess is cut
//! into pieces, which makes the shift even (Jeannerod, Neiger, Schost and Villard, "Fast computation
//! of minimal interpolation bases in Popov form for arbitrary shifts", section 4). The rows of one
//! kernel basis, put together again, are the form if their pivot degrees add up to `D`.

use adjugate_field::{Control, Field, Result, Ring};
use adjugate_matrix::{Pivot, PolyMatrix, order_by};
use adjugate_poly::Poly;
use adjugate_poly::product::clip;

use crate::Form;
use crate::form::{has_form, negated_degrees, normalize, pivots, pivots_dominate_columns};
use crate::minimal::minimal_kernel;
use crate::remainder::quotients;

/// It costs about as much as a shift whose mean excess over its least entry is this many times the
/// mean degree.
const EQUIVALENT_EXCESS: usize = 6;
/// A piece has twice the mean degree, and at least this many coefficients.
const MIN_PIECE_LEN: usize = 16;

/// That excess, for a matrix of size `n` whose determinant has degree at most `bound`.
pub(super) fn equivalent_excess(n: usize, bound: usize) -> usize {
    EQUIVALENT_EXCESS * piece_len(n, bound) / 2
}

fn piece_len(n: usize, determinant_degree: usize) -> usize {
    (2 * determinant_degree).div_ceil(n.max(1)).max(MIN_PIECE_LEN)
}

/// The `form` for a `shift` of moderate size, of a square matrix that is in Popov form for another.
/// `None` if its pivot degrees are far from the guess.
pub(super) fn change_shift<F: Field>(
    popov: &PolyMatrix<F>,
    shift: &[i64],
    form: Form,
    control: &Control,
) -> Result<Option<PolyMatrix<F>>> {
    let Some(weak) = weak_popov(popov, shift, control)? else { return Ok(None) };
    if form < Form::Popov {
        return Ok(Some(weak));
    }
    let pivots = pivots(&weak, shift)?;
    // Once the pivot degrees are known, the guess for their negatives is exact.
    let dominated = match pivots_dominate_columns(&weak, &pivots) {
        true => Some(weak),
        false => weak_popov(popov, &Vec::from_iter(negated_degrees(&pivots)), control)?,
    };
    dominated.map(|basis| normalize(&basis, &pivots)).transpose()
}

#[inline(never)]
fn weak_popov<F: Field>(
    popov: &PolyMatrix<F>,
    shift: &[i64],
    control: &Control,
) -> Result<Option<PolyMatrix<F>>> {
    let (n, field) = (popov.rows(), popov.ring());
    let diagonal =
        (0..n).map(|column| Pivot { column, degree: popov.coeffs(column, column).len() - 1 });
    let diagonal = Vec::from_iter(diagonal);
    let total = |pivots: &[Pivot]| pivots.iter().map(|pivot| pivot.degree).sum::<usize>();
    let cuts = Cuts::new(shift, total(&diagonal));

    // In a relation the multiples of `popov` have lower degree than the pieces, and hold no pivot.
    let system = popov.stack(&residues(popov, &diagonal, &cuts, control)?)?;
    let least = cuts.shift.iter().copied().min().unwrap_or(0);
    let relations = minimal_kernel(&system, &[&vec![least; n][..], &cuts.shift].concat(), control)?;
    let joined = PolyMatrix::from_fn(field.clone(), n, n, |i, j| {
        let piece = |&place: &usize| relations.matrix.coeffs(cuts.last(i), n + place);
        let pieces = cuts.places[j].iter().map(piece).enumerate();
        let len = pieces.clone().map(|(k, piece)| k * cuts.len + piece.len()).max();
        let mut coeffs = vec![field.zero(); len.unwrap_or(0)];
        pieces.for_each(|(k, piece)| field.add_slice(&mut coeffs[k * cuts.len..], piece));
        Poly::trimmed(field, coeffs)
    })?;
    let found = pivots(&joined, shift)?;
    let is_basis = found.len() == n && total(&found) == total(&diagonal);
    Ok((is_basis && has_form(&joined, Form::WeakPopov, shift)?).then_some(joined))
}

/// For piece `k` of column `j`, a short row that is `x^(k·len)·eⱼ` modulo the rows of `popov`.
fn residues<F: Field>(
    popov: &PolyMatrix<F>,
    diagonal: &[Pivot],
    cuts: &Cuts,
    control: &Control,
) -> Result<PolyMatrix<F>> {
    let (n, field, kx) = (popov.rows(), popov.ring(), popov.poly_ring());
    let (degree, top) = (popov.degree().unwrap_or(0), |j: usize| cuts.places[j].len() - 1);
    let monomials = |pieces: &[(usize, usize)], max_len: usize| {
        PolyMatrix::from_fn(field.clone(), pieces.len(), n, |i, j| match pieces[i] {
            (column, k) if column == j && (k == 0 || k * cuts.len < max_len) => {
                kx.monomial(field.one(), k * cuts.len)
            }
            _ => kx.zero(),
        })
    };
    let highest = Vec::from_iter((0..n).filter(|&j| top(j) > 0).map(|j| (j, top(j))));
    let whole = quotients(&monomials(&highest, usize::MAX)?, popov, diagonal, control)?;
    // The quotient of a lower power is the upper part of that, and a remainder needs just its end.
    let ends = PolyMatrix::from_fn(field.clone(), cuts.pieces.len(), n, |i, j| {
        let (column, k @ 1..) = cuts.pieces[i] else { return kx.zero() };
        let row = highest.partition_point(|&(other, _)| other < column);
        let start = (top(column) - k) * cuts.len;
        Poly::trimmed(field, clip(whole.coeffs(row, j), start..start + degree).to_vec())
    })?;
    monomials(&cuts.pieces, degree)?.sub(&ends.middle_product(popov, 0..degree)?)
}

/// How the columns of the form are cut.
struct Cuts {
    /// The coefficients of a piece. The last of a column has all that remain.
    len: usize,
    /// The column of each piece, and which of its pieces it is.
    pieces: Vec<(usize, usize)>,
    /// For each column, where its pieces are among those.
    places: Vec<Vec<usize>>,
    /// For each piece.
    shift: Vec<i64>,
}

impl Cuts {
    fn new(shift: &[i64], determinant_degree: usize) -> Self {
        let (n, level) = (shift.len(), level(shift, determinant_degree));
        let len = piece_len(n, determinant_degree);
        // The margins let a pivot degree miss the guess by a quarter of a piece.
        let step = len as i64;
        let (floor, cap) = (level - step - step / 4, level + step / 2);
        let mut cuts =
            Self { len, pieces: Vec::new(), places: vec![Vec::new(); n], shift: Vec::new() };
        // Ties go to the later column, so columns that are cut down to the cap keep their order.
        for j in order_by(n, &|j| shift[j].max(cap).into()) {
            let top = (level - shift[j] - step / 2).max(0) / step;
            for k in 0..=top {
                cuts.places[j].push(cuts.pieces.len());
                cuts.pieces.push((j, k as usize));
                cuts.shift.push(if k < top { floor } else { cap.min(shift[j] + top * step) });
            }
        }
        cuts
    }

    /// The place of the last piece of a column.
    fn last(&self, column: usize) -> usize {
        *self.places[column].last().expect("each column has a piece")
    }
}

/// The least level whose excesses over the entries of `shift` add up to `total`.
fn level(shift: &[i64], total: usize) -> i64 {
    let (mut sum, mut level) = (total as i64, i64::MAX);
    for (count, j) in (1..).zip(order_by(shift.len(), &|j| shift[j].into())) {
        sum += shift[j];
        level = level.min((sum + count - 1).div_euclid(count));
    }
    level
}

#[cfg(test)]
mod tests {
    use adjugate_field::{Random, Zp};
    use adjugate_matrix::samples::Family;

    use super::*;
    use crate::reduction::{krylov, reduced_basis};

    #[test]
    fn it_agrees_with_linear_algebra_and_declines_only_special_matrices() {
        let (random, control) = (&mut Random::new(1), &Control::new());
        let shifts = [[0, 70, 70, 70], [70, 0, 1, 69], [0, 65, 130, 195], [40, 20, 0, 50], [0; 4]];
        for (p, family) in [2, 1_000_003].into_iter().flat_map(|p| Family::ALL.map(|f| (p, f))) {
            let a = family.sample(&Zp::new(p).unwrap(), (4, 4), 14, random);
            let popov = reduced_basis(&a, &[0; 4], Form::Popov, control).unwrap();
            for shift in shifts.iter().filter(|_| popov.rows() == 4) {
                let found = change_shift(&popov, shift, Form::Popov, control).unwrap();
                assert!(
                    found.is_some() || p == 2 || !matches!(family, Family::Generic),
                    "{shift:?}"
                );
                if let Some(found) = found {
                    assert_eq!(Ok(found), krylov::change_shift(&popov, shift, control));
                }
            }
        }
    }
}
