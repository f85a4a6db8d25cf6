//! Arithmetic on the elements of an extension. Slice operations reuse the destination's storage.

use super::{Extension, ExtensionElem, trim};
use crate::encoding::{Encoding, Fourier};
use crate::ring::{assert_product_shapes, matmul_by_dots};
use crate::small::Small;
use crate::{Field, Integer, MatMut, MatRef, Natural, Random, Ring, Update};

/// A modulus with more terms than this is subtracted as a slice, not term by term.
const SPARSE_TERMS: usize = 8;

impl<F: Field> Extension<F> {
    pub(super) fn reduced(&self, mut coeffs: Vec<F::Elem>) -> ExtensionElem<F::Elem> {
        self.reduce(&mut coeffs);
        ExtensionElem(coeffs)
    }

    pub(super) fn reduce(&self, coeffs: &mut Vec<F::Elem>) {
        let base = self.base();
        while let Some(shift) = coeffs.len().checked_sub(self.degree() + 1) {
            let Some(lead) = coeffs.pop().filter(|lead| !base.is_zero(lead)) else { continue };
            let window = &mut coeffs[shift..];
            if self.0.tail.len() > SPARSE_TERMS {
                base.add_scaled_slice(window, &base.neg(&lead), self.modulus());
            } else {
                for (k, c) in &self.0.tail {
                    window[*k] = base.add(&window[*k], &base.mul(&lead, c));
                }
            }
        }
        trim(base, coeffs);
    }

    fn grow(&self, coeffs: &mut Vec<F::Elem>, len: usize) {
        coeffs.resize(len.max(coeffs.len()), self.base().zero());
    }

    /// `sum += a·b` as polynomials.
    fn add_product(&self, sum: &mut Vec<F::Elem>, a: &[F::Elem], b: &[F::Elem]) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.is_empty() {
            return;
        }
        self.grow(sum, a.len() + b.len() - 1);
        for (k, c) in short.iter().enumerate().filter(|(_, c)| !self.base().is_zero(c)) {
            self.base().add_scaled_slice(&mut sum[k..], c, long);
        }
    }
}

impl<F: Field> Ring for Extension<F> {
    type Elem = ExtensionElem<F::Elem>;

    fn zero(&self) -> Self::Elem {
        ExtensionElem(Vec::new())
    }

    fn one(&self) -> Self::Elem {
        self.lift(&self.base().one())
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let (mut sum, short) = if a.0.len() < b.0.len() { (b.clone(), a) } else { (a.clone(), b) };
        self.base().add_slice(&mut sum.0, &short.0);
        self.reduced(sum.0)
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut difference = a.clone();
        self.sub_slice(std::slice::from_mut(&mut difference), std::slice::from_ref(b));
        difference
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let mut product = Vec::new();
        self.add_product(&mut product, &a.0, &b.0);
        self.reduced(product)
    }

    /// Euclid's algorithm on rows `(r, v)` with `r ≡ v·a`.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let base = self.base();
        let mut upper = (self.modulus().to_vec(), Vec::new());
        let mut lower = (a.0.clone(), vec![base.one()]);
        loop {
            let inverse = base.inv(lower.0.last()?)?;
            if lower.0.len() == 1 {
                base.scale_slice(&mut lower.1, &inverse);
                return Some(self.reduced(lower.1));
            }
            while let Some(shift) = upper.0.len().checked_sub(lower.0.len()) {
                let factor = base.neg(&base.mul(upper.0.last()?, &inverse));
                base.add_scaled_slice(&mut upper.0[shift..], &factor, &lower.0);
                trim(base, &mut upper.0);
                self.grow(&mut upper.1, shift + lower.1.len());
                base.add_scaled_slice(&mut upper.1[shift..], &factor, &lower.1);
            }
            std::mem::swap(&mut upper, &mut lower);
        }
    }

    fn embed(&self, n: &Integer) -> Self::Elem {
        self.lift(&self.base().embed(n))
    }

    fn characteristic(&self) -> Natural {
        self.base().characteristic()
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        a.0.len() <= self.degree() && a.0.iter().all(|c| self.base().contains(c))
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.0.is_empty()
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        matches!(&a.0[..], [c] if self.base().is_one(c))
    }

    fn add_slice(&self, dst: &mut [Self::Elem], src: &[Self::Elem]) {
        for (d, s) in dst.iter_mut().zip(src) {
            self.grow(&mut d.0, s.0.len());
            self.base().add_slice(&mut d.0, &s.0);
            trim(self.base(), &mut d.0);
        }
    }

    fn sub_slice(&self, dst: &mut [Self::Elem], src: &[Self::Elem]) {
        for (d, s) in dst.iter_mut().zip(src) {
            self.grow(&mut d.0, s.0.len());
            self.base().sub_slice(&mut d.0, &s.0);
            trim(self.base(), &mut d.0);
        }
    }

    fn scale_slice(&self, dst: &mut [Self::Elem], factor: &Self::Elem) {
        let mut product = Vec::new();
        for d in dst {
            product.clear();
            self.add_product(&mut product, &d.0, &factor.0);
            self.reduce(&mut product);
            d.0.clone_from(&product);
        }
    }

    fn add_scaled_slice(&self, dst: &mut [Self::Elem], factor: &Self::Elem, src: &[Self::Elem]) {
        for (d, s) in dst.iter_mut().zip(src) {
            self.add_product(&mut d.0, &factor.0, &s.0);
            self.reduce(&mut d.0);
        }
    }

    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let mut sum = Vec::new();
        a.iter().zip(b).for_each(|(a, b)| self.add_product(&mut sum, &a.0, &b.0));
        self.reduced(sum)
    }

    fn matmul(
        &self,
        dst: MatMut<'_, Self::Elem>,
        a: MatRef<'_, Self::Elem>,
        b: MatRef<'_, Self::Elem>,
        update: Update,
    ) {
        if a.rows() * a.cols() * b.cols() < super::matmul::MIN_PRODUCTS {
            matmul_by_dots(self, dst, a, b, update);
        } else if let Some(small) = self.small() {
            assert_product_shapes(&dst, &a, &b);
            small.matmul(dst, a, b, update);
        } else {
            self.matmul_by_planes(dst, a, b, update);
        }
    }

    fn encoding(&self) -> Encoding<'_, Self::Elem> {
        match self.base().encoding() {
            Encoding::Words(zp, _) => Encoding::Words(zp, self),
            Encoding::Integers(_) => Encoding::Integers(self),
            Encoding::Opaque => Encoding::Opaque,
        }
    }

    fn small(&self) -> Option<Small<'_, Self::Elem>> {
        self.0.small()
    }

    fn fourier(&self, len: usize) -> Option<Box<dyn Fourier<Self::Elem>>> {
        let base = self.base().fourier(len)?;
        Some(Box::new(super::encoding::PlaneFourier { field: self.clone(), base }))
    }
}

impl<F: Field> Field for Extension<F> {
    fn size(&self) -> Option<Natural> {
        Some(self.base().size()?.pow(self.degree()))
    }

    /// The digits of `index`, in the size of the base, list the coefficients.
    fn element(&self, index: u64) -> Self::Elem {
        let radix = self.base().size().and_then(|size| u64::try_from(size).ok());
        let quotients = std::iter::successors(Some(index), |rest| Some(rest / radix?));
        let digits = quotients.map(|rest| radix.map_or(rest, |radix| rest % radix));
        self.reduced(digits.take(self.degree()).map(|digit| self.base().element(digit)).collect())
    }

    fn random(&self, random: &mut Random) -> Self::Elem {
        self.reduced((0..self.degree()).map(|_| self.base().random(random)).collect())
    }
}
