//! The two rings of section 2, with their complete sets of residues.

use std::ops::Range;

use adjugate_field::{
    Error, EuclideanDomain, Field, Integer, Integers, MatMut, MatRef, Result, Ring, Update, long,
    parallel,
};
use adjugate_matrix::{Matrix, PolyMatrix};
use adjugate_poly::product::matrix_product;
use adjugate_poly::{Poly, PolyRing};

use super::remainders;
use crate::bulk;

/// So many entries make up for dividing their common factor by the modulus.
const MIN_SHARED_ENTRIES: usize = 4;
/// A divisor this short takes linear time, which beats the transforms of dividends this long.
/// `bench-sweep` checks both.
const MAX_SHORT_DEGREE: usize = 16;
const MIN_LONG_DEGREE: usize = 2048;

/// A Euclidean domain with the paper's `Rem`, and with arithmetic on whole matrices.
pub trait Domain: EuclideanDomain {
    /// The degree or the logarithm of `a`.
    fn size(&self, a: &Self::Elem) -> usize;

    /// The quotients of the entries by `s`, which is normal, and their residues `Rem(a, s)`.
    fn divide_all(&self, a: &Matrix<Self>, s: &Self::Elem) -> Result<[Matrix<Self>; 2]>;

    /// `Rem(a, s)`
    fn rem_all(&self, a: Matrix<Self>, s: &Self::Elem) -> Result<Matrix<Self>> {
        self.divide_all(&a, s).map(|[_, residues]| residues)
    }

    /// `Rem(a, s)` for one element.
    fn rem(&self, a: &Self::Elem, s: &Self::Elem) -> Result<Self::Elem> {
        let a = Matrix::from_entries(self.clone(), 1, 1, vec![a.clone()]);
        Ok(self.rem_all(a, s)?.get(0, 0).clone())
    }

    /// `factor·a`
    fn scale_all(&self, a: &Matrix<Self>, factor: &Self::Elem) -> Matrix<Self> {
        a.scale(factor)
    }

    /// A matrix congruent to `factor·a` modulo `n`, which may be reduced where that is cheaper.
    fn scale_modulo(&self, a: &Matrix<Self>, factor: &Self::Elem, _n: &Self::Elem) -> Matrix<Self> {
        self.scale_all(a, factor)
    }

    /// `a·b`, for shapes that fit.
    fn product(&self, a: MatRef<'_, Self::Elem>, b: MatRef<'_, Self::Elem>) -> Matrix<Self> {
        let mut entries = vec![self.zero(); a.rows() * b.cols()];
        let dst = MatMut::new(&mut entries, a.rows(), b.cols());
        parallel::matmul(self, dst, a, b, Update::Set);
        Matrix::from_entries(self.clone(), a.rows(), b.cols(), entries)
    }

    /// `Rem(Rem(a·b, t), n)`, where `a` and `b` are reduced modulo `t`.
    fn reduced_product(
        &self,
        a: MatRef<'_, Self::Elem>,
        b: &Matrix<Self>,
        t: &Self::Elem,
        n: &Self::Elem,
    ) -> Result<Matrix<Self>>;

    /// An inverse of `a` modulo `n`, if they are coprime.
    fn inverse_modulo(&self, a: &Self::Elem, n: &Self::Elem) -> Option<Self::Elem> {
        inverse_by_gcd(self, a, n)
    }
}

fn inverse_by_gcd<D: EuclideanDomain>(domain: &D, a: &D::Elem, n: &D::Elem) -> Option<D::Elem> {
    let (gcd, inverse, _) = domain.xgcd(a, n);
    domain.is_one(&gcd).then_some(inverse)
}

/// Residues lie in the symmetric range `−⌊(s − 1)/2⌋..=⌊s/2⌋`.
impl Domain for Integers {
    fn size(&self, a: &Integer) -> usize {
        long::bits(a).saturating_sub(1)
    }

    fn divide_all(&self, a: &Matrix<Self>, s: &Integer) -> Result<[Matrix<Self>; 2]> {
        let (half, mut parts) = (s >> 1, [Vec::new(), Vec::new()]);
        if s.is_zero() {
            return Err(Error::DivisionByZero);
        }
        for (mut quotient, mut residue) in long::div_rem_all(a.entries(), s) {
            if residue > half {
                (quotient, residue) = (quotient + 1, residue - s);
            }
            parts[0].push(quotient);
            parts[1].push(residue);
        }
        Ok(parts.map(|entries| Matrix::from_entries(Self, a.rows(), a.cols(), entries)))
    }

    fn reduced_product(
        &self,
        a: MatRef<'_, Integer>,
        b: &Matrix<Self>,
        t: &Integer,
        n: &Integer,
    ) -> Result<Matrix<Self>> {
        let whole = || self.rem_all(self.rem_all(self.product(a, b.view()), t)?, n);
        remainders::reduced_product(a, b, t, n).unwrap_or_else(whole)
    }
}

/// Residues have lower degree than the modulus. A power of `x` is a modulus that costs nothing.
impl<F: Field> Domain for PolyRing<F> {
    fn size(&self, a: &Self::Elem) -> usize {
        bulk::degree(a)
    }

    fn divide_all(&self, a: &Matrix<Self>, s: &Self::Elem) -> Result<[Matrix<Self>; 2]> {
        let longest = a.entries().iter().map(bulk::degree).max().unwrap_or(0);
        let is_lopsided = bulk::degree(s) <= MAX_SHORT_DEGREE && longest >= MIN_LONG_DEGREE;
        if is_lopsided && self.base().small().is_none() {
            let divided = a.entries().iter().map(|entry| self.divide(entry, s));
            let parts: (Vec<_>, Vec<_>) = divided.collect::<Result<_>>()?;
            let matrix = |entries| Matrix::from_entries(self.clone(), a.rows(), a.cols(), entries);
            return Ok([matrix(parts.0), matrix(parts.1)]);
        }
        let (quotients, residues) = bulk::divide(&pack(self.base(), a.view()), s)?;
        Ok([unpack(&quotients), unpack(&residues)])
    }

    fn rem_all(&self, a: Matrix<Self>, s: &Self::Elem) -> Result<Matrix<Self>> {
        if entries(a.view()).all(|entry| entry.degree() < s.degree()) {
            return Ok(a);
        }
        let a = pack(self.base(), a.view());
        Ok(unpack(&match exponent(self, s) {
            Some(order) => a.slice(0..order),
            None => bulk::divide(&a, s)?.1,
        }))
    }

    fn scale_all(&self, a: &Matrix<Self>, factor: &Self::Elem) -> Matrix<Self> {
        self.scale_modulo(a, factor, &self.zero())
    }

    fn scale_modulo(&self, a: &Matrix<Self>, factor: &Self::Elem, n: &Self::Elem) -> Matrix<Self> {
        if self.is_one(factor) {
            return a.clone();
        }
        let power = exponent(self, n);
        if !n.is_zero() && power.is_none() && a.entries().len() >= MIN_SHARED_ENTRIES {
            let a = pack(self.base(), a.view());
            if let Some(residues) = bulk::times_modulo(&a, factor, n) {
                return unpack(&residues);
            }
        }
        let window = 0..power.unwrap_or(usize::MAX);
        let factor = MatRef::new(std::slice::from_ref(factor), 1, 1);
        let entries = MatRef::new(a.entries(), 1, a.entries().len());
        let products = unpack(&window_of_product(self.base(), factor, entries, window));
        Matrix::from_entries(self.clone(), a.rows(), a.cols(), products.into_entries())
    }

    fn product(&self, a: MatRef<'_, Self::Elem>, b: MatRef<'_, Self::Elem>) -> Matrix<Self> {
        unpack(&window_of_product(self.base(), a, b, 0..usize::MAX))
    }

    /// For `n = xᵐ` this finds only the `m` coefficients that it keeps. The series of `b/t` at 0
    /// and minus its series at infinity join into one sequence. Multiplying `b` by `x` modulo `t`
    /// shifts that, so the series of `Rem(a·b, t)/t` at 0 is a middle product with `a`.
    fn reduced_product(
        &self,
        a: MatRef<'_, Self::Elem>,
        b: &Matrix<Self>,
        t: &Self::Elem,
        n: &Self::Elem,
    ) -> Result<Matrix<Self>> {
        let reciprocal = |m| Some((m, self.series_inverse(t, m).ok()?));
        let Some((m, reciprocal)) = exponent(self, n).and_then(reciprocal) else {
            return self.rem_all(self.rem_all(self.product(a, b.view()), t)?, n);
        };
        let (b, len) = (pack(self.base(), b.view()), bulk::degree(t));
        let at_infinity = bulk::quotients(&b, len, t)?.neg();
        let sequence = unpack(&at_infinity.add_shifted(&bulk::times(&b, &reciprocal, 0..m), len)?);
        let series = window_of_product(self.base(), a, sequence.view(), len..len + m);
        Ok(unpack(&bulk::times(&series, t, 0..m)))
    }

    fn inverse_modulo(&self, a: &Self::Elem, n: &Self::Elem) -> Option<Self::Elem> {
        match exponent(self, n) {
            Some(order) => self.series_inverse(a, order).ok(),
            None => inverse_by_gcd(self, a, n),
        }
    }
}

fn window_of_product<F: Field>(
    field: &F,
    a: MatRef<'_, Poly<F::Elem>>,
    b: MatRef<'_, Poly<F::Elem>>,
    window: Range<usize>,
) -> PolyMatrix<F> {
    let (rows, inner, cols) = (a.rows(), a.cols(), b.cols());
    let a: Vec<_> = entries(a).map(Poly::coeffs).collect();
    let b: Vec<_> = entries(b).map(Poly::coeffs).collect();
    let (a, b) = (MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols));
    PolyMatrix::from_padded(field.clone(), rows, cols, matrix_product(field, a, b, window).coeffs)
}

/// `k`, if `a = c·xᵏ`.
fn exponent<F: Field>(kx: &PolyRing<F>, a: &Poly<F::Elem>) -> Option<usize> {
    a.degree().filter(|&k| a.coeffs()[..k].iter().all(|c| kx.base().is_zero(c)))
}

fn entries<E>(a: MatRef<'_, E>) -> impl Iterator<Item = &E> {
    (0..a.rows()).flat_map(move |i| (0..a.cols()).map(move |j| a.get(i, j)))
}

/// A matrix of polynomials in one buffer.
pub(crate) fn pack<F: Field>(field: &F, a: MatRef<'_, Poly<F::Elem>>) -> PolyMatrix<F> {
    bulk::collect(field, (a.rows(), a.cols()), entries(a).map(Poly::coeffs))
}

/// The reverse of [`pack`].
pub(crate) fn unpack<F: Field>(a: &PolyMatrix<F>) -> Matrix<PolyRing<F>> {
    let entries = a.entries().map(|entry| Poly::trimmed(a.ring(), entry.to_vec())).collect();
    Matrix::from_entries(a.poly_ring(), a.rows(), a.cols(), entries)
}
