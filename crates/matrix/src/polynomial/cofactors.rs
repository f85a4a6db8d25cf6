//! The determinant and the adjugate of a tiny matrix, straight from its minors. They take a few
//! products and no division, which no elimination matches while the size is at most 4.

use adjugate_field::{Result, Ring};
use adjugate_poly::Poly;

use super::PolyMatrix;

impl<R: Ring> PolyMatrix<R> {
    /// Whether it is square, and small enough for the formulas here.
    #[doc(hidden)]
    pub fn is_tiny(&self) -> bool {
        self.rows == self.cols && self.rows <= 4
    }

    /// The determinant of a [tiny](Self::is_tiny) matrix.
    #[doc(hidden)]
    #[inline(never)]
    pub fn tiny_determinant(&self) -> Result<Poly<R::Elem>> {
        let Some(pair) = self.rows.checked_sub(2) else {
            return Ok(if self.rows == 0 { self.poly_ring().one() } else { self.get(0, 0) });
        };
        let cofactors = self.select_rows([pair]).mul(&self.select_rows(0..pair).complements()?)?;
        Ok(cofactors.mul(&self.select_rows([pair + 1]).transpose())?.get(0, 0))
    }

    /// The adjugate of a [tiny](Self::is_tiny) matrix.
    #[doc(hidden)]
    #[inline(never)]
    pub fn tiny_adjugate(&self) -> Result<Self> {
        let Some(pair) = self.rows.checked_sub(2) else {
            return Ok(Self::identity(self.ring.clone(), self.rows));
        };
        // The cofactors of each of two rows are the other one times the minors of the rest.
        let swapped =
            |first: usize| self.select_rows([first + 1]).neg().stack(&self.select_rows([first]));
        let last = swapped(pair)?.mul(&self.select_rows(0..pair).complements()?)?;
        if pair == 0 {
            return Ok(last.transpose());
        }
        let first =
            swapped(0)?.select_rows(0..pair).mul(&self.select_rows(2..self.rows).complements()?)?;
        Ok(first.stack(&last)?.transpose())
    }

    /// For all but two rows of a square matrix: entry `(i, j)` is the determinant that they have
    /// with the unit vectors `i` and `j` below them.
    fn complements(&self) -> Result<Self> {
        let (n, kx) = (self.cols, self.poly_ring());
        let mut entries = vec![vec![kx.zero(); n]; n];
        // The products in minors of two rows share their transforms as one outer product.
        let products = match self.rows {
            2 => Some(self.select_rows([0]).transpose().mul(&self.select_rows([1]))?),
            _ => None,
        };
        for (i, j) in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let rest = Vec::from_iter((0..n).filter(|&k| k != i && k != j));
            let minor = match (&products, &rest[..]) {
                (Some(products), &[k, l]) => kx.sub(&products.get(k, l), &products.get(l, k)),
                (_, &[k]) => self.get(0, k),
                _ => kx.one(),
            };
            let (plus, minus) = if (i + j) % 2 == 1 { ((i, j), (j, i)) } else { ((j, i), (i, j)) };
            entries[minus.0][minus.1] = kx.neg(&minor);
            entries[plus.0][plus.1] = minor;
        }
        Self::from_rows(self.ring.clone(), entries)
    }
}
