//! The compact form of the entries that make up nearly all large files.

use adjugate_field::{Gf, Integer, Rational, Rationals, Ring};
use adjugate_poly::multivariate::{MultiPoly, MultiPolyRing};

/// A polynomial of positive degree in the only variable of its matrix, with a word for each
/// coefficient. As a [`MultiPoly`] it would take seven times the memory.
#[derive(Clone, Debug)]
pub struct Dense {
    pub(in crate::read) sizes: Box<[u64]>,
    pub(in crate::read) negatives: Box<[u32]>,
}

impl Dense {
    /// The absolute values of the coefficients, from the constant up. The last is not zero.
    #[inline]
    pub fn sizes(&self) -> &[u64] {
        &self.sizes
    }

    /// The exponents whose coefficients are negative, in any order.
    #[inline]
    pub fn negatives(&self) -> &[u32] {
        &self.negatives
    }

    /// The number of coefficients that are not zero.
    pub fn term_count(&self) -> usize {
        self.sizes.iter().filter(|&&size| size != 0).count()
    }

    /// The same in the general form.
    pub fn to_polynomial(&self) -> MultiPoly<Rational> {
        let mut coeffs = Vec::from_iter(self.sizes.iter().map(|&size| Integer::from(size)));
        self.negatives.iter().for_each(|&k| coeffs[k as usize] *= -1);
        let terms = coeffs.into_iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        let (exponents, coeffs): (Vec<_>, _) =
            terms.map(|(k, c)| (k as u32, Rational::from(c))).unzip();
        MultiPolyRing::new(Rationals, 1).sum_of_terms(&exponents, coeffs)
    }

    /// With each integer taken for an element of `field`, if they all are.
    pub(in crate::read) fn in_field(self, field: &Gf) -> Option<Self> {
        let Self { mut sizes, negatives } = self;
        if !sizes.iter().all(|size| field.contains(size)) {
            return None;
        }
        negatives.iter().for_each(|&k| sizes[k as usize] = field.neg(&sizes[k as usize]));
        Some(Self { sizes, negatives: Box::default() })
    }
}
