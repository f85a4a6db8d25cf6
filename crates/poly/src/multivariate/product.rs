//! Products, and sums of them, routed by shape and by coefficients.

use std::any::Any;

use adjugate_field::encoding::{Encoding, IntegerCoordinates};
use adjugate_field::{Error, EuclideanDomain, Integer, Integers, Result, Ring};

use super::packing::Packing;
use super::sums::{Products, Terms};
use super::{MultiPoly, MultiPolyRing};

impl<R: Ring> MultiPolyRing<R> {
    /// `a·b`, or [`Error::TooLarge`] if an exponent would reach 2³². For s and t terms it costs s·t
    /// products of coefficients and a sort of the result; dense factors cost quasi-linear time.
    pub fn checked_mul(
        &self,
        a: &MultiPoly<R::Elem>,
        b: &MultiPoly<R::Elem>,
    ) -> Result<MultiPoly<R::Elem>> {
        self.sum_of_products(&[[a, b]], usize::MAX)
    }

    /// `Σ a·b` with no intermediate polynomial. It gives up on meeting over `max_terms` monomials.
    #[doc(hidden)]
    #[inline(never)]
    pub fn sum_of_products(
        &self,
        pairs: &[[&MultiPoly<R::Elem>; 2]],
        max_terms: usize,
    ) -> Result<MultiPoly<R::Elem>> {
        let nonzero = pairs.iter().filter(|[a, b]| !a.is_zero() && !b.is_zero());
        let pairs: Vec<_> =
            nonzero.map(|&[a, b]| if a.len() <= b.len() { [a, b] } else { [b, a] }).collect();
        match pairs[..] {
            [] => return Ok(self.zero()),
            [[term, b]] if term.len() == 1 => return self.mul_term(b.clone(), term),
            _ => {}
        }
        if let Some(sum) = self.by_kronecker_substitution(&pairs, max_terms) {
            return Ok(sum);
        }
        let packing = pairs.iter().flatten().fold(self.packing, |all, a| all.wider(a.packing));
        let monomials = pairs.iter().map(|pair| pair.map(|a| a.packed(&packing))).collect();
        let products = Products { words: packing.words(), pairs: monomials, max_terms };
        let too_many = || Error::TooLarge("a product has more terms than fit in memory".into());
        let (monomials, coeffs) = self.add_up(&products, &pairs).ok_or_else(too_many)?;
        settled(packing, monomials, coeffs)
    }

    /// `a` times a polynomial of one term, in place.
    #[doc(hidden)]
    #[inline(never)]
    pub fn mul_term(
        &self,
        mut a: MultiPoly<R::Elem>,
        term: &MultiPoly<R::Elem>,
    ) -> Result<MultiPoly<R::Elem>> {
        if !self.base().is_one(&term.coeffs[0]) {
            self.base().scale_slice(&mut a.coeffs, &term.coeffs[0]);
            a = self.without_zeros(a);
        }
        if term.is_constant() {
            return Ok(a);
        }
        let packing = a.packing.wider(term.packing);
        let (mut monomials, factor) = (a.take_monomials(&packing), term.packed(&packing));
        monomials.iter_mut().zip(factor.iter().cycle()).for_each(|(word, factor)| *word += factor);
        settled(packing, monomials, a.coeffs)
    }

    fn add_up(
        &self,
        products: &Products<'_>,
        pairs: &[[&MultiPoly<R::Elem>; 2]],
    ) -> Terms<R::Elem> {
        let integers = pairs.iter().map(|[a, b]| Some([as_integers(a)?, as_integers(b)?]));
        if let Some(integers) = integers.collect::<Option<Vec<_>>>().filter(|_| self.is_integers())
        {
            let (monomials, sums) = products.over_integers(&integers)?;
            return Some((monomials, from_integers(sums)?));
        }
        let coeffs: Vec<_> = pairs.iter().map(|pair| pair.map(MultiPoly::coeffs)).collect();
        match self.base().encoding() {
            Encoding::Words(field, coordinates) if coordinates.stride() == 1 => {
                let words = coeffs.iter().map(|pair| pair.map(|a| coordinates.encode(a)));
                let (monomials, residues) =
                    products.over_words(field, &words.collect::<Vec<_>>())?;
                let mut sums = vec![self.base().zero(); residues.len()];
                coordinates.decode(&residues, &mut sums);
                Some((monomials, sums))
            }
            Encoding::Integers(coordinates) if coordinates.stride() == 1 => {
                self.add_up_as_integers(products, &coeffs, coordinates)
            }
            _ => products.over(self.base(), &coeffs),
        }
    }

    /// Fractions over a common denominator, or residues before their reduction.
    fn add_up_as_integers(
        &self,
        products: &Products<'_>,
        coeffs: &[[&[R::Elem]; 2]],
        coordinates: &dyn IntegerCoordinates<R::Elem>,
    ) -> Terms<R::Elem> {
        let denominators = [0, 1].map(|side| {
            let each = coeffs.iter().map(|pair| coordinates.denominator(pair[side]));
            each.fold(Integer::ONE, |lcm, next| Integers.lcm(&lcm, &next))
        });
        let encode =
            |pair: &[&[R::Elem]; 2]| [0, 1].map(|k| coordinates.encode(pair[k], &denominators[k]));
        let integers: Vec<_> = coeffs.iter().map(encode).collect();
        let integers: Vec<_> = integers.iter().map(|[a, b]| [&a[..], &b[..]]).collect();
        let (mut monomials, sums) = products.over_integers(&integers)?;
        let mut coeffs = vec![self.base().zero(); sums.len()];
        coordinates.decode(&sums, &(&denominators[0] * &denominators[1]), &mut coeffs);
        self.drop_zeros(products.words, &mut monomials, &mut coeffs);
        Some((monomials, coeffs))
    }

    pub(super) fn is_integers(&self) -> bool {
        (self.base() as &dyn Any).is::<Integers>()
    }
}

pub(super) fn as_integers<E: 'static>(a: &MultiPoly<E>) -> Option<&[Integer]> {
    (&a.coeffs as &dyn Any).downcast_ref::<Vec<Integer>>().map(Vec::as_slice)
}

pub(super) fn from_integers<E: 'static>(mut integers: Vec<Integer>) -> Option<Vec<E>> {
    (&mut integers as &mut dyn Any).downcast_mut().map(std::mem::take)
}

fn settled<E>(packing: Packing, products: Vec<u64>, coeffs: Vec<E>) -> Result<MultiPoly<E>> {
    let overflow = || Error::TooLarge("an exponent of the product reaches 2^32".into());
    let (packing, monomials) = packing.settle(products).ok_or_else(overflow)?;
    Ok(MultiPoly { packing, monomials, coeffs })
}
