//! The determinant and the adjugate of a tiny matrix, straight from its minors. They take a few
//! products and no division, which no elimination matches while the size is at most 4.
//!
//! Each entry is transformed once for all the products of a step, and few transforms are held at a
//! time: at high degree, fresh memory costs as much as the arithmetic.

use std::ops::Range;

use adjugate_field::{Control, MatRef, Result, Ring, memory};
use adjugate_poly::Poly;
use adjugate_poly::product::{Cyclic, Transformed, matrix_product};

use super::PolyMatrix;
use crate::structure::{is_tridiagonal, tridiagonal_adjugate};

/// Shorter factors are multiplied pair by pair. So are those whose mean length is under half the
/// longest. `bench-sweep` checks it.
const MIN_TRANSFORMED_LEN: usize = 48;

impl<R: Ring> PolyMatrix<R> {
    /// Whether it is square, and small enough for the formulas here.
    #[doc(hidden)]
    pub fn is_tiny(&self) -> bool {
        self.rows == self.cols && self.rows <= 4
    }

    /// Whether [`direct_adjugate`](Self::direct_adjugate) applies.
    #[doc(hidden)]
    pub fn has_direct_adjugate(&self) -> bool {
        self.is_tiny() || is_tridiagonal(self)
    }

    /// The adjugate of a tiny or a tridiagonal matrix, with no division.
    #[doc(hidden)]
    pub fn direct_adjugate(&self, control: &Control) -> Result<Self> {
        if self.is_tiny() {
            return control.report("cofactors", 0, 1).map(|()| self.tiny_adjugate());
        }
        Ok(Self::from_matrix(&tridiagonal_adjugate(self, control)?.numerators))
    }

    /// The determinant of a [tiny](Self::is_tiny) matrix, by Laplace's expansion along two rows.
    #[doc(hidden)]
    #[inline(never)]
    pub fn tiny_determinant(&self) -> Poly<R::Elem> {
        let Some(rest) = self.rows.checked_sub(2) else {
            return if self.rows == 0 { self.poly_ring().one() } else { self.get(0, 0) };
        };
        let both = [self.complements(0..rest), self.minors(rest)];
        let [left, right] = both.each_ref().map(|all| Vec::from_iter(all.iter().map(Poly::coeffs)));
        let (row, column) = (MatRef::new(&left, 1, left.len()), MatRef::new(&right, left.len(), 1));
        Poly::trimmed(&self.ring, matrix_product(&self.ring, row, column, 0..usize::MAX).coeffs)
    }

    /// The adjugate of a [tiny](Self::is_tiny) matrix.
    #[doc(hidden)]
    #[must_use]
    #[inline(never)]
    pub fn tiny_adjugate(&self) -> Self {
        let (n, kx) = (self.rows, self.poly_ring());
        let Some(rest) = n.checked_sub(2) else { return Self::identity(self.ring.clone(), n) };
        if rest == 0 {
            let [a, b, c, d] = [0, 1, 2, 3].map(|k| self.get(k / 2, k % 2));
            let mut entries = super::Builder::new(self.ring.clone(), self.coefficient_count());
            [d, kx.neg(&b), kx.neg(&c), a].iter().for_each(|entry| entries.push(entry.coeffs()));
            return entries.finish(2, 2);
        }
        let row_degrees = self.row_degrees().into_iter().map(Option::unwrap_or_default);
        let len = row_degrees.clone().sum::<usize>() - row_degrees.min().unwrap_or(0) + 1;
        let mut coeffs = memory::filled(self.ring.zero(), memory::area(&[n, n, len]));
        self.cofactors(0..rest, 2..n, &mut coeffs);
        self.cofactors(rest..n, 0..rest, &mut coeffs);
        Self::from_padded(self.ring.clone(), n, n, coeffs)
    }

    /// Writes the cofactors of `rows` into the padded `adjugate`. Those of each row of a pair are the
    /// other one times the complements of the `others`.
    #[inline(never)]
    fn cofactors(&self, rows: Range<usize>, others: Range<usize>, adjugate: &mut [R::Elem]) {
        let (n, kx, complements) = (self.rows, self.poly_ring(), self.complements(others));
        let (first, len) = (rows.start, adjugate.len() / (n * n));
        let partners = self.select_rows([first + 1, first].into_iter().take(rows.len()));
        let (plan, used) = self
            .plan([partners.entries().collect(), complements.iter().map(Poly::coeffs).collect()]);
        let columns = Vec::from_iter((0..n).map(|i| {
            let negated = kx.neg(&partners.get(0, i));
            let column = [negated.coeffs(), self.coeffs(first, i)];
            plan.forward(MatRef::new(&column[..rows.len()], rows.len(), 1))
        }));
        let mut sums = vec![self.ring.zero(); rows.len() * used];
        for (j, row) in adjugate.chunks_mut(n * len).enumerate() {
            let terms = pairs(n).zip(&complements).filter_map(|((k, l), complement)| match j {
                _ if j == l => Some((k, transformed(&plan, complement.coeffs()))),
                _ if j == k => Some((l, transformed(&plan, kx.neg(complement).coeffs()))),
                _ => None,
            });
            let terms = Vec::from_iter(terms);
            let products = Vec::from_iter(terms.iter().map(|(i, factor)| [&columns[*i], factor]));
            plan.sum_of_products(&products, 0..used, &mut sums);
            for (entry, sum) in row.chunks_mut(len).skip(first).zip(sums.chunks(used)) {
                entry[..used].clone_from_slice(sum);
            }
        }
    }

    /// For all but two rows, and each of the [`pairs`]: the determinant that they have with those two
    /// unit vectors below them.
    #[inline(never)]
    fn complements(&self, rows: Range<usize>) -> Vec<Poly<R::Elem>> {
        let kx = self.poly_ring();
        let minors = match rows.len() {
            0 => vec![kx.one()],
            1 => (0..self.cols).map(|j| self.get(rows.start, j)).collect(),
            _ => self.minors(rows.start),
        };
        // The columns that the pairs leave out come in the reverse order.
        let signed = |((i, j), minor): ((usize, usize), Poly<R::Elem>)| {
            if (i + j) % 2 == 1 { minor } else { kx.neg(&minor) }
        };
        pairs(self.cols).zip(minors.into_iter().rev()).map(signed).collect()
    }

    /// The minors of this row and the next, in each of the [`pairs`] of columns.
    #[inline(never)]
    fn minors(&self, row: usize) -> Vec<Poly<R::Elem>> {
        let (n, kx) = (self.cols, self.poly_ring());
        let [upper, lower] =
            [row, row + 1].map(|i| Vec::from_iter((0..n).map(|j| self.coeffs(i, j))));
        let (plan, len) = self.plan([upper.clone(), lower.clone()]);
        let upper = Vec::from_iter(upper.iter().map(|entry| transformed(&plan, entry)));
        let later = Vec::from_iter(lower[1..].iter().map(|entry| transformed(&plan, entry)));
        let mut minors = Vec::new();
        for k in 0..n - 1 {
            let negated = transformed(&plan, kx.neg(&self.get(row + 1, k)).coeffs());
            for l in k + 1..n {
                let mut minor = vec![self.ring.zero(); len];
                let products = [[&upper[k], &later[l - 1]], [&upper[l], &negated]];
                plan.sum_of_products(&products, 0..len, &mut minor);
                minors.push(Poly::trimmed(&self.ring, minor));
            }
        }
        minors
    }

    /// For sums of a few products of one of the first `factors` and one of the second, and their length.
    fn plan(&self, factors: [Vec<&[R::Elem]>; 2]) -> (Cyclic<R>, usize) {
        let [(a, a_suits), (b, b_suits)] = factors.map(|entries| {
            let lens = entries.iter().map(|entry| entry.len());
            let longest = lens.clone().max().unwrap_or(0).max(1);
            let is_even = 2 * lens.sum::<usize>() >= longest * entries.len();
            (longest, longest >= MIN_TRANSFORMED_LEN && is_even)
        });
        let len = a + b - 1;
        if a_suits && b_suits {
            return (Cyclic::unwrapped(&self.ring, len, self.rows * a.min(b)), len);
        }
        (Cyclic::untransformed(&self.ring, len), len)
    }
}

fn transformed<R: Ring>(plan: &Cyclic<R>, entry: &[R::Elem]) -> Transformed<R::Elem> {
    plan.forward(MatRef::new(&[entry], 1, 1))
}

/// The `(i, j)` with `i < j < n`, in lexicographic order.
fn pairs(n: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..n).flat_map(move |i| (i + 1..n).map(move |j| (i, j)))
}
