//! Matrices of rational functions, over a common denominator.

use adjugate_field::{Error, EuclideanDomain, Field, Result, Ring};
use adjugate_poly::{Poly, PolyRing};

use crate::check::ensure_elements;
use crate::structure::Quotient;
use crate::{Builder, PolyMatrix};

/// A matrix over `K(x)`, as polynomial numerators over their least common denominator, which is
/// monic. Equal matrices are therefore `==`.
///
/// ```
/// use adjugate_matrix::{Fraction, PolyMatrix, Zp};
///
/// // [2x, 4x²] / 2x² = [1, 2x] / x
/// let numerators = PolyMatrix::from_ints(Zp::new(97)?, &[&[&[0, 2], &[0, 0, 4]]])?;
/// let fraction = Fraction::new(&numerators, &numerators.poly_ring().ints(&[0, 0, 2]))?;
/// assert_eq!(fraction.denominator().coeffs(), [0, 1]);
/// assert_eq!(fraction.numerators().coeffs(0, 1), [0, 2]);
/// # Ok::<(), adjugate_matrix::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Fraction<F: Field> {
    numerators: PolyMatrix<F>,
    denominator: Poly<F::Elem>,
}

impl<F: Field> Fraction<F> {
    /// `numerators / denominator`, with their common factor removed.
    pub fn new(numerators: &PolyMatrix<F>, denominator: &Poly<F::Elem>) -> Result<Self> {
        let (field, kx) = (numerators.ring(), numerators.poly_ring());
        ensure_elements(field, denominator.coeffs())?;
        let leading = denominator.leading().ok_or(Error::DivisionByZero)?;
        let mut common = kx.normalize(denominator);
        for entry in numerators.entries() {
            if kx.is_one(&common) {
                break;
            }
            common = kx.gcd(&common, &Poly::trimmed(field, entry.to_vec()));
        }
        let common = kx.scale(&common, leading);
        let divide = |a: &Poly<F::Elem>| kx.div_exact(a, &common).expect("it is a common divisor");
        let numerators = if kx.is_one(&common) {
            numerators.clone()
        } else {
            numerators.map_unchecked(field.clone(), |a| divide(&a))
        };
        Ok(Self { numerators, denominator: divide(denominator) })
    }

    /// Trusts `denominator` to be monic, and to share no factor with all of `numerators`.
    #[doc(hidden)]
    pub fn from_reduced(numerators: PolyMatrix<F>, denominator: Poly<F::Elem>) -> Self {
        Self { numerators, denominator }
    }

    /// Row `i` of `numerators` over `denominators[i]`, which is trusted to be monic and to share no
    /// factor with the whole row.
    #[doc(hidden)]
    #[inline(never)]
    pub fn from_reduced_rows(numerators: PolyMatrix<F>, denominators: &[Poly<F::Elem>]) -> Self {
        let kx = numerators.poly_ring();
        let lcm = |common: Poly<F::Elem>, own: &Poly<F::Elem>| {
            if common == *own { common } else { kx.lcm(&common, own) }
        };
        let denominator = denominators.iter().fold(kx.one(), lcm);
        if denominators.iter().all(|own| *own == denominator) {
            return Self { numerators, denominator };
        }
        let shortest = denominators.iter().map(|own| own.coeffs().len()).min().unwrap_or(0);
        let nonzero = numerators.entries().filter(|entry| !entry.is_empty()).count();
        let growth = nonzero * (denominator.coeffs().len() - shortest);
        let mut scaled =
            Builder::new(numerators.ring().clone(), numerators.coefficient_count() + growth);
        for (i, own) in denominators.iter().enumerate() {
            let cofactor = kx.div_exact(&denominator, own).expect("it is a common multiple");
            scaled.extend(&numerators.select_rows([i]).scale(&cofactor));
        }
        Self { numerators: scaled.finish(numerators.rows(), numerators.cols()), denominator }
    }

    /// The form in which blocks are combined.
    #[doc(hidden)]
    pub fn to_quotient(&self) -> Quotient<PolyRing<F>> {
        Quotient { numerators: self.numerators.to_matrix(), denominator: self.denominator.clone() }
    }

    /// The numerators.
    pub fn numerators(&self) -> &PolyMatrix<F> {
        &self.numerators
    }

    /// The least common denominator.
    pub fn denominator(&self) -> &Poly<F::Elem> {
        &self.denominator
    }

    /// The numerators and the denominator.
    pub fn into_parts(self) -> (PolyMatrix<F>, Poly<F::Elem>) {
        (self.numerators, self.denominator)
    }
}

impl<F: Field<Elem: Eq> + Eq> Eq for Fraction<F> {}
