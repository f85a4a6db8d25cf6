//! Operations that treat each entry by itself.

use adjugate_field::{Result, Ring};
use adjugate_poly::Poly;

use super::{Builder, PolyMatrix};
use crate::Matrix;
use crate::check::ensure_fits;

type SliceUpdate<R> = fn(&R, &mut [<R as Ring>::Elem], &[<R as Ring>::Elem]);

impl<R: Ring> PolyMatrix<R> {
    /// `self + other`
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.combine("add", other, 0, R::add_slice)
    }

    /// `self − other`
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.combine("subtract", other, 0, R::sub_slice)
    }

    /// `self + x^k·other`
    #[doc(hidden)]
    pub fn add_shifted(&self, other: &Self, k: usize) -> Result<Self> {
        self.combine("add", other, k, R::add_slice)
    }

    /// `−self`
    #[must_use]
    #[inline(never)]
    pub fn neg(&self) -> Self {
        let write = |k, dst: &mut [R::Elem]| self.ring.sub_slice(dst, self.entry(k));
        Self::from_lengths(self.ring.clone(), self.shape(), &|k| self.entry(k).len(), &write)
    }

    /// `x^k·self`
    pub fn mul_x_pow(&self, k: usize) -> Result<Self> {
        Self::zero(self.ring.clone(), self.rows, self.cols).add_shifted(self, k)
    }

    /// The matrix of the coefficients of `x^k`.
    #[inline(never)]
    pub fn coefficient(&self, k: usize) -> Matrix<R> {
        self.to_constants(|entry| entry.get(k).cloned().unwrap_or_else(|| self.ring.zero()))
    }

    /// The value at `x = point`.
    #[inline(never)]
    pub fn evaluate(&self, point: &R::Elem) -> Matrix<R> {
        let powers =
            std::iter::successors(Some(self.ring.one()), |power| Some(self.ring.mul(power, point)));
        let powers: Vec<_> = powers.take(self.len()).collect();
        self.to_constants(|entry| self.ring.dot(entry, &powers))
    }

    /// `self(x + point)`
    #[must_use]
    #[inline(never)]
    pub fn taylor_shift(&self, point: &R::Elem) -> Self {
        if self.ring.is_zero(point) {
            return self.clone();
        }
        let kx = self.poly_ring();
        self.map_unchecked(self.ring.clone(), |entry| kx.taylor_shift(&entry, point))
    }

    /// The matrix over `ring` of `f` of each entry. Fails if a coefficient is not in that ring.
    ///
    /// ```
    /// use adjugate_matrix::{PolyMatrix, Zp};
    ///
    /// let a = PolyMatrix::from_ints(Zp::new(7)?, &[&[&[1, 2, 3]]])?;
    /// let derivative = a.map(*a.ring(), |entry| a.poly_ring().derivative(&entry))?;
    /// assert_eq!(derivative.coeffs(0, 0), [2, 6]);
    /// # Ok::<(), adjugate_matrix::Error>(())
    /// ```
    pub fn map<S: Ring>(
        &self,
        ring: S,
        mut f: impl FnMut(Poly<R::Elem>) -> Poly<S::Elem>,
    ) -> Result<PolyMatrix<S>> {
        PolyMatrix::from_fn(ring, self.rows, self.cols, |i, j| f(self.get(i, j)))
    }

    /// [`map`](Self::map), trusting `f` to give polynomials over `ring`.
    #[doc(hidden)]
    pub fn map_unchecked<S: Ring>(
        &self,
        ring: S,
        mut f: impl FnMut(Poly<R::Elem>) -> Poly<S::Elem>,
    ) -> PolyMatrix<S> {
        let mut builder = Builder::new(ring, 0);
        self.entries()
            .for_each(|entry| builder.push(f(Poly::trimmed(&self.ring, entry.to_vec())).coeffs()));
        builder.finish(self.rows, self.cols)
    }

    fn to_constants(&self, f: impl Fn(&[R::Elem]) -> R::Elem) -> Matrix<R> {
        Matrix::from_entries(
            self.ring.clone(),
            self.rows,
            self.cols,
            self.entries().map(f).collect(),
        )
    }

    /// Applies `update` to the entries of `self` and of `x^k·other`.
    #[inline(never)]
    pub(super) fn combine(
        &self,
        operation: &'static str,
        other: &Self,
        k: usize,
        update: SliceUpdate<R>,
    ) -> Result<Self> {
        self.ensure_compatible(operation, other, self.shape() == other.shape())?;
        let len = |at| match other.entry(at).len() {
            0 => self.entry(at).len(),
            len => self.entry(at).len().max(len.saturating_add(k)),
        };
        let total = (0..self.spans.len()).map(len).fold(0, usize::saturating_add);
        ensure_fits::<R::Elem>("the result", &[total])?;
        Ok(Self::from_lengths(self.ring.clone(), self.shape(), &len, &|at, dst| {
            dst[..self.entry(at).len()].clone_from_slice(self.entry(at));
            update(&self.ring, dst.get_mut(k..).unwrap_or_default(), other.entry(at));
        }))
    }

    /// The coefficients of the entry with this index, counted row by row.
    #[inline]
    fn entry(&self, index: usize) -> &[R::Elem] {
        &self.storage[self.spans[index].clone()]
    }
}
