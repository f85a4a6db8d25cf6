//! The ring of polynomials: constructors, sums and products.

use std::ops::Range;

use adjugate_field::{
    Error, Integer, MatMut, MatRef, Natural, Result, Ring, Update, assert_product_shapes,
};

use crate::poly::{Poly, trim};
use crate::product::{Product, clip, matrix_product};

/// The ring `R[x]`. It is itself a [`Ring`], so `add`, `mul` and `pow` come from that trait.
///
/// ```
/// use adjugate_poly::{PolyRing, Ring, Zp};
///
/// let kx = PolyRing::new(Zp::new(2)?);
/// let x_plus_1 = kx.add(&kx.x(), &kx.one());
/// assert_eq!(kx.mul(&x_plus_1, &x_plus_1), kx.ints(&[1, 0, 1]));
/// # Ok::<(), adjugate_poly::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PolyRing<R> {
    base: R,
}

impl<R: Ring> PolyRing<R> {
    /// The polynomials with coefficients in `base`.
    pub fn new(base: R) -> Self {
        Self { base }
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The polynomial with these coefficients, from the constant up. Fails if one is not an
    /// element of the base ring, such as a residue that is not below the modulus.
    pub fn poly(&self, coeffs: Vec<R::Elem>) -> Result<Poly<R::Elem>> {
        match coeffs.iter().find(|c| !self.base.contains(c)) {
            Some(stray) => {
                Err(Error::InvalidArgument(format!("{stray:?} is not in {:?}", self.base)))
            }
            None => Ok(self.trimmed(coeffs)),
        }
    }

    /// The polynomial whose coefficients are the images of these integers, from the constant up.
    pub fn ints(&self, coeffs: &[i64]) -> Poly<R::Elem> {
        self.trimmed(coeffs.iter().map(|&c| self.base.int(c)).collect())
    }

    /// The variable.
    pub fn x(&self) -> Poly<R::Elem> {
        self.monomial(self.base.one(), 1)
    }

    /// The constant `c`.
    pub fn constant(&self, c: R::Elem) -> Poly<R::Elem> {
        self.trimmed(vec![c])
    }

    /// `c·x^degree`
    pub fn monomial(&self, c: R::Elem, degree: usize) -> Poly<R::Elem> {
        self.mul_x_pow(&self.constant(c), degree)
    }

    /// The coefficient of `x^k` in `a`.
    pub fn coeff(&self, a: &Poly<R::Elem>, k: usize) -> R::Elem {
        a.coeffs().get(k).cloned().unwrap_or_else(|| self.base.zero())
    }

    /// `c·a`
    pub fn scale(&self, a: &Poly<R::Elem>, c: &R::Elem) -> Poly<R::Elem> {
        let mut coeffs = a.coeffs().to_vec();
        self.base.scale_slice(&mut coeffs, c);
        self.trimmed(coeffs)
    }

    /// `a·x^k`
    pub fn mul_x_pow(&self, a: &Poly<R::Elem>, k: usize) -> Poly<R::Elem> {
        if a.is_zero() {
            return Poly::zero();
        }
        let mut coeffs = vec![self.base.zero(); k];
        coeffs.extend_from_slice(a.coeffs());
        self.trimmed(coeffs)
    }

    /// The coefficients of `a` in `window`, moved down to start at the constant:
    /// `(a mod x^end) div x^start`.
    pub fn slice(&self, a: &Poly<R::Elem>, window: Range<usize>) -> Poly<R::Elem> {
        self.trimmed(clip(a.coeffs(), window).to_vec())
    }

    /// The middle product: [`slice`](Self::slice) of `a·b`, for less than the whole product costs.
    ///
    /// ```
    /// use adjugate_poly::{PolyRing, Zp};
    ///
    /// let kx = PolyRing::new(Zp::new(97)?);
    /// let middle = kx.middle_product(&kx.ints(&[1, 1]), &kx.ints(&[1, 2, 3]), 1..3);
    /// assert_eq!(middle.coeffs(), [3, 5]);
    /// # Ok::<(), adjugate_poly::Error>(())
    /// ```
    #[inline(never)]
    pub fn middle_product(
        &self,
        a: &Poly<R::Elem>,
        b: &Poly<R::Elem>,
        window: Range<usize>,
    ) -> Poly<R::Elem> {
        let (a, b) = ([a.coeffs()], [b.coeffs()]);
        self.trimmed(
            matrix_product(&self.base, MatRef::new(&a, 1, 1), MatRef::new(&b, 1, 1), window).coeffs,
        )
    }

    pub(crate) fn trimmed(&self, coeffs: Vec<R::Elem>) -> Poly<R::Elem> {
        Poly::trimmed(&self.base, coeffs)
    }

    /// The coefficients of `a`, extended with zeros to at least `len`.
    pub(crate) fn padded(&self, a: &Poly<R::Elem>, len: usize) -> Vec<R::Elem> {
        let len = len.max(a.coeffs().len());
        let mut coeffs = Vec::with_capacity(len);
        coeffs.extend_from_slice(a.coeffs());
        coeffs.resize(len, self.base.zero());
        coeffs
    }
}

impl<R: Ring> Ring for PolyRing<R> {
    type Elem = Poly<R::Elem>;

    fn zero(&self) -> Self::Elem {
        Poly::zero()
    }

    fn one(&self) -> Self::Elem {
        self.constant(self.base.one())
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut sum = self.padded(a, b.coeffs().len());
        self.base.add_slice(&mut sum, b.coeffs());
        self.trimmed(sum)
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut difference = self.padded(a, b.coeffs().len());
        self.base.sub_slice(&mut difference, b.coeffs());
        self.trimmed(difference)
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.middle_product(a, b, 0..usize::MAX)
    }

    /// Finds the inverses of constants, the only units when the base ring has no nilpotents.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        match a.coeffs() {
            [c] => self.base.inv(c).map(|inverse| self.constant(inverse)),
            _ => None,
        }
    }

    fn embed(&self, n: &Integer) -> Self::Elem {
        self.constant(self.base.embed(n))
    }

    fn characteristic(&self) -> Natural {
        self.base.characteristic()
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        a.coeffs().iter().all(|c| self.base.contains(c))
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_zero()
    }

    fn scale_slice(&self, dst: &mut [Self::Elem], factor: &Self::Elem) {
        let (len, old) = (dst.len(), Vec::from_iter(dst.iter_mut().map(std::mem::take)));
        let factor = MatRef::new(std::slice::from_ref(factor), 1, 1);
        self.matmul(MatMut::new(dst, 1, len), factor, MatRef::new(&old, 1, len), Update::Set);
    }

    /// Each entry is transformed once.
    #[inline(never)]
    fn matmul(
        &self,
        mut dst: MatMut<'_, Self::Elem>,
        a: MatRef<'_, Self::Elem>,
        b: MatRef<'_, Self::Elem>,
        update: Update,
    ) {
        assert_product_shapes(&dst, &a, &b);
        let (rows, inner, cols) = (a.rows(), a.cols(), b.cols());
        let left = Vec::from_iter((0..rows * inner).map(|k| a.get(k / inner, k % inner).coeffs()));
        let right = Vec::from_iter((0..inner * cols).map(|k| b.get(k / cols, k % cols).coeffs()));
        let (a, b) = (MatRef::new(&left, rows, inner), MatRef::new(&right, inner, cols));
        let Product { coeffs, len } = matrix_product(&self.base, a, b, 0..usize::MAX);
        for i in 0..rows {
            for (j, entry) in dst.row(i).iter_mut().enumerate() {
                let sum =
                    self.trimmed(trim(&self.base, &coeffs[(i * cols + j) * len..][..len]).to_vec());
                *entry = match update {
                    Update::Set => sum,
                    Update::Add => self.add(entry, &sum),
                    Update::Subtract => self.sub(entry, &sum),
                };
            }
        }
    }
}
