//! Finite extensions of finite fields.

mod arithmetic;
mod binary;
mod encoding;
mod irreducible;
mod matmul;

use std::fmt;
use std::sync::{Arc, OnceLock};

use crate::small::Folds;
use crate::{Error, Field, Result};

/// Elements are multiplied in quadratic time and irreducibility is tested in cubic time, so a
/// higher degree would only look like a hang.
const MAX_DEGREE: usize = 1024;

/// The field `F[t]/(m)` of `qᵏ` elements, for a field `F` of `q` elements and an irreducible `m` of
/// degree `k`, from 1 to 1024. The base may itself be an extension. Up to 2⁶⁴ elements,
/// [`Gf`](crate::Gf) is faster.
///
/// ```
/// use adjugate_field::{Extension, Ring, Zp};
///
/// // The field of AES, where 0x53 and 0xCA are inverses.
/// let f = Extension::with_modulus(Zp::new(2)?, &[1, 1, 0, 1, 1, 0, 0, 0, 1])?;
/// let a = f.elem(&[1, 1, 0, 0, 1, 0, 1])?;
/// assert_eq!(f.inv(&a), Some(f.elem(&[0, 1, 0, 1, 0, 0, 1, 1])?));
/// # Ok::<(), adjugate_field::Error>(())
/// ```
#[derive(Clone)]
pub struct Extension<F: Field>(Arc<Definition<F>>);

struct Definition<F: Field> {
    base: F,
    /// Monic, from the constant up.
    modulus: Vec<F::Elem>,
    /// The non-zero terms of `tᵏ` modulo the modulus, as exponents and coefficients.
    tail: Vec<(usize, F::Elem)>,
    /// For a base of two elements and a degree of at most 64, once they are needed.
    folds: OnceLock<Folds>,
}

/// An element of an [`Extension`], whose base has elements of type `E`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ExtensionElem<E>(
    /// Without leading zeros, so that zero needs no allocation.
    Vec<E>,
);

impl<F: Field> Extension<F> {
    /// The extension of this degree, with a modulus that depends on nothing else and is sparse if a
    /// short search finds one. Fails if `base` is infinite or the degree is out of range.
    ///
    /// ```
    /// use adjugate_field::{Extension, Field, Zp};
    ///
    /// assert_eq!(Extension::new(Zp::new(3)?, 4)?.size(), Some(81u8.into()));
    /// # Ok::<(), adjugate_field::Error>(())
    /// ```
    #[inline(never)]
    pub fn new(base: F, degree: usize) -> Result<Self> {
        check_parameters(&base, degree)?;
        Ok(irreducible::search(&base, degree))
    }

    /// The extension by a root of `modulus`, whose coefficients run from the constant up.
    ///
    /// Fails as [`new`](Self::new) does, or if the polynomial is not irreducible over `base`.
    pub fn with_modulus(base: F, modulus: &[F::Elem]) -> Result<Self> {
        check_elements(&base, modulus)?;
        let mut modulus = modulus.to_vec();
        trim(&base, &mut modulus);
        check_parameters(&base, modulus.len().saturating_sub(1))?;
        let unit = modulus.last().and_then(|lead| base.inv(lead)).ok_or(Error::DivisionByZero)?;
        base.scale_slice(&mut modulus, &unit);
        let quotient = Self::quotient_ring(base, modulus);
        if !irreducible::is_field(&quotient) {
            let (modulus, base) = (quotient.modulus(), quotient.base());
            let message = format!("the polynomial {modulus:?} is reducible over {base:?}");
            return Err(Error::InvalidArgument(message));
        }
        Ok(quotient)
    }

    /// The arithmetic is right for any monic modulus, which the test of irreducibility relies on.
    fn quotient_ring(base: F, modulus: Vec<F::Elem>) -> Self {
        let terms = modulus[..modulus.len() - 1].iter().map(|c| base.neg(c)).enumerate();
        let tail = terms.filter(|(_, c)| !base.is_zero(c)).collect();
        Self(Arc::new(Definition { base, modulus, tail, folds: OnceLock::new() }))
    }

    /// The field that this one extends.
    pub fn base(&self) -> &F {
        &self.0.base
    }

    /// The degree over the base.
    pub fn degree(&self) -> usize {
        self.0.modulus.len() - 1
    }

    /// The coefficients of the monic modulus, from the constant up.
    pub fn modulus(&self) -> &[F::Elem] {
        &self.0.modulus
    }

    /// `t`, the root of the modulus.
    pub fn root(&self) -> ExtensionElem<F::Elem> {
        self.reduced(vec![self.base().zero(), self.base().one()])
    }

    /// `Σ coeffs[i]·tⁱ`. Fails if a coefficient is not an element of the base.
    pub fn elem(&self, coeffs: &[F::Elem]) -> Result<ExtensionElem<F::Elem>> {
        check_elements(self.base(), coeffs)?;
        Ok(self.reduced(coeffs.to_vec()))
    }

    /// The coefficients of `1, t, …, t^(k−1)` in `a`.
    pub fn coeffs(&self, a: &ExtensionElem<F::Elem>) -> Vec<F::Elem> {
        let mut coeffs = a.0.clone();
        coeffs.resize(self.degree(), self.base().zero());
        coeffs
    }

    /// The coefficient of `tᵏ` in `a`.
    pub(crate) fn coeff(&self, a: &ExtensionElem<F::Elem>, k: usize) -> F::Elem {
        a.0.get(k).cloned().unwrap_or_else(|| self.base().zero())
    }

    /// An element of the base, as an element of the extension.
    ///
    /// ```
    /// use adjugate_field::{Extension, Zp};
    ///
    /// let f = Extension::new(Zp::new(7)?, 2)?;
    /// assert_eq!(f.project(&f.lift(&5)), Some(5));
    /// assert_eq!(f.project(&f.root()), None);
    /// # Ok::<(), adjugate_field::Error>(())
    /// ```
    pub fn lift(&self, c: &F::Elem) -> ExtensionElem<F::Elem> {
        ExtensionElem(if self.base().is_zero(c) { Vec::new() } else { vec![c.clone()] })
    }

    /// `a` as an element of the base, if it lies there.
    pub fn project(&self, a: &ExtensionElem<F::Elem>) -> Option<F::Elem> {
        match &a.0[..] {
            [] => Some(self.base().zero()),
            [c] => Some(c.clone()),
            _ => None,
        }
    }

    /// The number of coefficients in a product before it is reduced.
    fn product_len(&self) -> usize {
        2 * self.degree() - 1
    }
}

impl<F: Field> PartialEq for Extension<F> {
    fn eq(&self, other: &Self) -> bool {
        self.base() == other.base() && self.modulus() == other.modulus()
    }
}

impl<F: Field + Eq> Eq for Extension<F> {}

impl<F: Field> fmt::Debug for Extension<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Extension({:?}, {:?})", self.base(), self.modulus())
    }
}

fn check_parameters(base: &impl Field, degree: usize) -> Result<()> {
    if base.size().is_none() {
        Err(Error::InvalidArgument(format!("an extension needs a finite base, not {base:?}")))
    } else if degree == 0 {
        Err(Error::InvalidArgument("an extension needs a degree of at least 1".into()))
    } else if degree > MAX_DEGREE {
        Err(Error::TooLarge(format!("the degree {degree} is above the limit of {MAX_DEGREE}")))
    } else {
        Ok(())
    }
}

fn check_elements<F: Field>(base: &F, coeffs: &[F::Elem]) -> Result<()> {
    match coeffs.iter().find(|c| !base.contains(c)) {
        Some(stray) => Err(Error::InvalidArgument(format!("{stray:?} is not in {base:?}"))),
        None => Ok(()),
    }
}

fn trim<F: Field>(base: &F, coeffs: &mut Vec<F::Elem>) {
    while coeffs.pop_if(|c| base.is_zero(c)).is_some() {}
}
