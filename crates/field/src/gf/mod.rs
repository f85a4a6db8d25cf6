//! Finite fields whose elements are machine words.

mod arithmetic;
mod digits;
mod encoding;
mod logarithms;
mod matmul;
mod tower;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use digits::Digits;
use logarithms::Logarithms;
pub(crate) use tower::Tower;

use crate::kernel::small::carryless::Multiplier;
use crate::small::{Binary, Folds};
use crate::{Error, Extension, Kernel, Result, Ring, Zp};

/// The field GF(pᵏ), for a prime `p < 2³²` and `pᵏ ≤ 2⁶⁴`, as `Zp[t]/(m)`.
///
/// An element is the integer in `0..pᵏ` whose digits in base `p` are its coefficients, so `p` is `t`.
/// [`Ring::int`] gives multiples of 1 as in any ring: in GF(2ᵏ), `int(2)` is 0. It is faster
/// than [`Extension`], above all for `p = 2` and up to 2¹⁶ elements, but that has neither limit.
///
/// ```
/// use adjugate_field::{Gf, Ring};
///
/// // The field of AES
/// let f = Gf::with_modulus(2, &[1, 1, 0, 1, 1, 0, 0, 0, 1])?;
/// assert_eq!(f.inv(&0x53), Some(0xca));
/// assert_eq!(f.add(&2, &3), 1);
/// assert_eq!(f, Gf::new(2, 8)?);
/// # Ok::<(), adjugate_field::Error>(())
/// ```
#[derive(Clone)]
pub struct Gf(Arc<Definition>);

struct Definition {
    /// The same field, with elements that are polynomials.
    polynomials: Extension<Zp>,
    /// The largest element.
    last: u64,
    digits: Digits,
    /// Present if `p = 2`.
    carryless: Option<(Multiplier, Folds)>,
    logarithms: Option<Logarithms>,
}

impl Gf {
    /// The field of `p^degree` elements. Its modulus is the first monic irreducible polynomial, when
    /// they are read as integers in base `p`. Fails if `p` is not prime or a limit is passed.
    pub fn new(p: u64, degree: usize) -> Result<Self> {
        Self::first(Zp::new(p)?, degree)
    }

    /// The field in which `t` is a root of `modulus`, whose coefficients run from the constant up.
    ///
    /// Fails as [`new`](Self::new) does, or if the polynomial is not irreducible modulo `p`.
    pub fn with_modulus(p: u64, modulus: &[u64]) -> Result<Self> {
        Self::over(Zp::new(p)?, modulus)
    }

    fn first(base: Zp, degree: usize) -> Result<Self> {
        let (p, last) = (base.modulus(), last_element(base.modulus(), degree)?);
        // Searching the `p` binomials in vain would take long. Some is irreducible just if `p − 1`
        // has each prime factor of the degree, and 4 if that has it.
        let divides_both = |r: u64| !(degree as u64).is_multiple_of(r) || (p - 1).is_multiple_of(r);
        let has_binomial = (2..=64).filter(|&r| r == 4 || Zp::new(r).is_ok()).all(divides_both);
        let with_tail = |tail: u64| {
            let digits = (0..degree as u32).map(|k| tail / p.pow(k) % p);
            Self::over(base, &Vec::from_iter(digits.chain([1]))).ok()
        };
        let found = (if has_binomial { 0 } else { p }..=last).find_map(with_tail);
        Ok(found.expect("every degree has an irreducible polynomial"))
    }

    pub(crate) fn over(base: Zp, modulus: &[u64]) -> Result<Self> {
        let degree = modulus.iter().rposition(|&c| c != 0).unwrap_or(0);
        let last = last_element(base.modulus(), degree)?;
        let polynomials = Extension::with_modulus(base, modulus)?;
        Ok(Self::build(polynomials, last))
    }

    fn build(polynomials: Extension<Zp>, last: u64) -> Self {
        let (base, degree) = (*polynomials.base(), polynomials.degree());
        let digits = Digits::new(&base, polynomials.modulus(), last);
        let carryless = (base.modulus() == 2).then(|| {
            let tail = digits.join(&polynomials.modulus()[..degree]);
            (Multiplier::fastest(base.kernel()), Folds::new(degree, tail))
        });
        let definition = Definition { polynomials, last, digits, carryless, logarithms: None };
        let mut field = Self(Arc::new(definition));
        let logarithms = Logarithms::new(&field);
        Arc::get_mut(&mut field.0).expect("it is not shared yet").logarithms = logarithms;
        field
    }

    /// The prime field.
    pub fn base(&self) -> &Zp {
        self.0.polynomials.base()
    }

    /// `k`
    pub fn degree(&self) -> usize {
        self.0.polynomials.degree()
    }

    /// The coefficients of the monic modulus, from the constant up.
    pub fn modulus(&self) -> &[u64] {
        self.0.polynomials.modulus()
    }

    /// The same field, computing with `kernel`. Results do not depend on it.
    #[must_use]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        let polynomials = Extension::with_modulus(self.base().with_kernel(kernel), self.modulus());
        Self::build(polynomials.expect("the modulus is irreducible"), self.0.last)
    }

    #[inline]
    fn binary(&self) -> Option<Binary<'_>> {
        let (multiplier, folds) = self.0.carryless.as_ref()?;
        Some(Binary::new(self.base().kernel(), *multiplier, self.degree(), folds))
    }

    /// The element with these coefficients, of which there are at most `k`.
    pub(crate) fn join(&self, coeffs: &[u64]) -> u64 {
        self.0.digits.join(coeffs)
    }

    /// The `k` coefficients of `a`.
    pub(crate) fn coeffs(&self, a: u64) -> Vec<u64> {
        let mut coeffs = vec![self.base().zero(); self.degree()];
        self.0.digits.split(a, &mut coeffs);
        coeffs
    }
}

/// `p^degree − 1`, if that field is within the limits.
fn last_element(p: u64, degree: usize) -> Result<u64> {
    if degree == 0 {
        return Err(Error::InvalidArgument("a finite field needs a degree of at least 1".into()));
    }
    let size = u32::try_from(degree).ok().and_then(|k| u128::from(p).checked_pow(k));
    match size.and_then(|size| u64::try_from(size - 1).ok()) {
        Some(last) if p >> 32 == 0 => Ok(last),
        _ => Err(Error::TooLarge(format!(
            "GF({p}^{degree}) is beyond the limits of 2^64 elements and a prime below 2^32"
        ))),
    }
}

impl PartialEq for Gf {
    fn eq(&self, other: &Self) -> bool {
        self.0.polynomials == other.0.polynomials
    }
}

impl Eq for Gf {}

impl Hash for Gf {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.base(), self.modulus()).hash(state);
    }
}

impl fmt::Debug for Gf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Gf({:?}, {:?})", self.base(), self.modulus())
    }
}
