//! The ring of sparse polynomials: constructors and sums.

use std::cmp::Ordering;
use std::fmt;

use adjugate_field::{Error, Integer, Natural, Result, Ring};

use super::MultiPoly;
use super::packing::Packing;

/// The ring `R[x₀, …, xₖ₋₁]`. It is itself a [`Ring`], so `add`, `mul` and `pow` come from that
/// trait. Exponents stay below 2³²: beyond that `mul` and `pow` panic, and
/// [`checked_mul`](Self::checked_mul) fails.
///
/// ```
/// use adjugate_poly::multivariate::MultiPolyRing;
/// use adjugate_poly::{Ring, Zp};
///
/// let kxy = MultiPolyRing::new(Zp::new(3)?, 2);
/// let sum = kxy.add(&kxy.variable(0)?, &kxy.variable(1)?);
/// assert_eq!(kxy.pow(&sum, &3u8.into()), kxy.poly([([3, 0], 1), ([0, 3], 1)])?);
/// # Ok::<(), adjugate_poly::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct MultiPolyRing<R> {
    base: R,
    /// The narrowest one.
    pub(super) packing: Packing,
}

impl<R: Ring> MultiPolyRing<R> {
    /// The polynomials in this many variables, with coefficients in `base`.
    pub fn new(base: R, variables: usize) -> Self {
        Self { base, packing: Packing::new(variables, 1) }
    }

    /// The ring of the coefficients.
    pub fn base(&self) -> &R {
        &self.base
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.packing.variables
    }

    /// The constant `c`.
    pub fn constant(&self, c: R::Elem) -> MultiPoly<R::Elem> {
        if self.base.is_zero(&c) {
            return self.zero();
        }
        let packing = self.packing;
        MultiPoly { packing, monomials: vec![0; packing.words()], coeffs: vec![c] }
    }

    /// The variable with this index, if the ring has it.
    pub fn variable(&self, index: usize) -> Result<MultiPoly<R::Elem>> {
        if index >= self.variables() {
            let message = format!("no variable {index} in a ring with {}", self.variables());
            return Err(Error::InvalidArgument(message));
        }
        let mut exponents = vec![0; self.variables()];
        exponents[index] = 1;
        Ok(self.term(&exponents, self.base.one()))
    }

    /// The sum of these terms, each an exponent for every variable and a coefficient. They may come
    /// in any order, and repeat. Costs O(t log t) for t terms, and O(t) if they are sorted.
    pub fn poly(
        &self,
        terms: impl IntoIterator<Item = (impl AsRef<[u32]>, R::Elem)>,
    ) -> Result<MultiPoly<R::Elem>> {
        let terms = terms.into_iter();
        let mut sum = MultiPoly::with_capacity(self.packing, terms.size_hint().0);
        for (monomial, coeff) in terms {
            let (expected, found) = (self.variables(), monomial.as_ref().len());
            if found != expected {
                let what = "a list of exponents".into();
                return Err(Error::WrongLength { what, expected, found });
            }
            if !self.base.contains(&coeff) {
                return Err(Error::InvalidArgument(format!("{coeff:?} is not in {:?}", self.base)));
            }
            self.push(&mut sum, monomial.as_ref(), coeff);
        }
        Ok(self.in_order(sum))
    }

    /// [`poly`](Self::poly) of coefficients that are not zero, whose exponents lie end to end.
    #[doc(hidden)]
    pub fn sum_of_terms(&self, exponents: &[u32], coeffs: Vec<R::Elem>) -> MultiPoly<R::Elem> {
        let (width, bits) = (self.variables(), exponents.iter().fold(0, |bits, e| bits | e));
        let packing = Packing::new(width, bits);
        let exponents = &exponents[..coeffs.len() * width];
        let monomials = packing.pack_all(exponents, coeffs.len());
        self.in_order(MultiPoly { packing, monomials, coeffs })
    }

    fn in_order(&self, terms: MultiPoly<R::Elem>) -> MultiPoly<R::Elem> {
        let is_sorted = match terms.packing.words() {
            1 => terms.monomials.is_sorted_by(|a, b| a > b),
            words => terms.monomials.chunks(words).is_sorted_by(|a, b| a > b),
        };
        if is_sorted { terms } else { self.collect_like_terms(terms) }
    }

    /// Appends a term, unless it is zero.
    pub(super) fn push(&self, a: &mut MultiPoly<R::Elem>, exponents: &[u32], c: R::Elem) {
        if self.base.is_zero(&c) {
            return;
        }
        let bits = exponents.iter().fold(0, |bits, exponent| bits | exponent);
        if bits > a.packing.capacity() {
            let wider = Packing::new(self.variables(), bits);
            (a.monomials, a.packing) = (a.packed(&wider).into_owned(), wider);
        }
        a.packing.pack(exponents, &mut a.monomials);
        a.coeffs.push(c);
    }

    #[inline(never)]
    fn collect_like_terms(&self, mut terms: MultiPoly<R::Elem>) -> MultiPoly<R::Elem> {
        let words = terms.packing.words();
        let monomial = |k: usize| &terms.monomials[k * words..][..words];
        let order = decreasing(&terms.monomials, words);
        let mut sum = MultiPoly::with_capacity(terms.packing, terms.len());
        for like in order.chunk_by(|&j, &k| monomial(j) == monomial(k)) {
            let first = std::mem::replace(&mut terms.coeffs[like[0]], self.base.zero());
            let coeff = like[1..].iter().fold(first, |c, &k| self.base.add(&c, &terms.coeffs[k]));
            if !self.base.is_zero(&coeff) {
                sum.monomials.extend_from_slice(monomial(like[0]));
                sum.coeffs.push(coeff);
            }
        }
        sum
    }

    /// `a + b`, or `a − b`.
    #[inline(never)]
    fn merge(&self, [a, b]: [&MultiPoly<R::Elem>; 2], subtract: bool) -> MultiPoly<R::Elem> {
        let (base, packing) = (&self.base, a.packing.wider(b.packing));
        let (left, right, words) = (a.packed(&packing), b.packed(&packing), packing.words());
        let mut sum = MultiPoly::with_capacity(packing, a.len().max(b.len()));
        let (mut i, mut j) = (0, 0);
        while i < a.len() || j < b.len() {
            // A missing monomial is the empty slice, which is below all others.
            let m = left.get(i * words..(i + 1) * words).unwrap_or_default();
            let n = right.get(j * words..(j + 1) * words).unwrap_or_default();
            let order = m.cmp(n);
            let coeff = match (order, subtract) {
                (Ordering::Greater, _) => a.coeffs[i].clone(),
                (Ordering::Less, false) => b.coeffs[j].clone(),
                (Ordering::Less, true) => base.neg(&b.coeffs[j]),
                (Ordering::Equal, false) => base.add(&a.coeffs[i], &b.coeffs[j]),
                (Ordering::Equal, true) => base.sub(&a.coeffs[i], &b.coeffs[j]),
            };
            if !base.is_zero(&coeff) {
                sum.monomials.extend(if order.is_ge() { m } else { n }.iter().copied());
                sum.coeffs.push(coeff);
            }
            i += usize::from(order.is_ge());
            j += usize::from(order.is_le());
        }
        sum
    }
}

/// The indices of these monomials from the largest down, equal ones in order.
fn decreasing(monomials: &[u64], words: usize) -> Vec<usize> {
    let monomial = |k: usize| &monomials[k * words..][..words];
    let mut order = Vec::from_iter(0..monomials.len() / words);
    order.sort_by(|&j, &k| monomial(k).cmp(monomial(j)));
    order
}

impl<R: fmt::Debug> fmt::Debug for MultiPolyRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "MultiPolyRing({:?}, {})", self.base, self.packing.variables)
    }
}

impl<R: Ring> Ring for MultiPolyRing<R> {
    type Elem = MultiPoly<R::Elem>;

    fn zero(&self) -> Self::Elem {
        MultiPoly::with_capacity(self.packing, 0)
    }

    fn one(&self) -> Self::Elem {
        self.constant(self.base.one())
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.merge([a, b], false)
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.merge([a, b], true)
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        let coeffs = a.coeffs.iter().map(|c| self.base.neg(c)).collect();
        MultiPoly { packing: a.packing, monomials: a.monomials.clone(), coeffs }
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.checked_mul(a, b).expect("exponents stay below 2^32")
    }

    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let pairs: Vec<_> = a.iter().zip(b).map(|(a, b)| [a, b]).collect();
        self.sum_of_products(&pairs, usize::MAX).expect("exponents stay below 2^32")
    }

    /// Finds the inverses of constants, the only units when the base ring has no nilpotents.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        let constant = a.coeffs.first().filter(|_| a.is_constant())?;
        self.base.inv(constant).map(|inverse| self.constant(inverse))
    }

    fn embed(&self, n: &Integer) -> Self::Elem {
        self.constant(self.base.embed(n))
    }

    fn characteristic(&self) -> Natural {
        self.base.characteristic()
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        a.packing.variables == self.variables() && a.coeffs.iter().all(|c| self.base.contains(c))
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.is_zero()
    }

    fn is_one(&self, a: &Self::Elem) -> bool {
        a.is_constant() && a.coeffs.first().is_some_and(|c| self.base.is_one(c))
    }
}
