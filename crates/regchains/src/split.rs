//! The quasi-inverse, which splits the chain where the matrix is singular on part of it.
//!
//! The ring is a product of local rings, in each of which the determinant is a unit or nilpotent.
//! So one idempotent is 1 just where it is a unit, and the chain factors along that idempotent.
//! Neither step asks the ideal to be radical.

use adjugate_field::{Error, EuclideanDomain, Field, Result, Ring};
use adjugate_matrix::Matrix;
use adjugate_poly::{Poly, PolyRing};

use crate::leverrier::{Characteristic, Matrices};
use crate::minors::Quantity;
use crate::{Flat, Options, QuotientRing, inverse_with, rational};

/// One factor of the ring, and the inverse there if it exists.
#[derive(Clone, Debug, PartialEq)]
pub struct Component<F: Field> {
    ring: QuotientRing<F>,
    inverse: Option<Matrix<QuotientRing<F>>>,
}

impl<F: Field> Component<F> {
    /// The factor. Its [`chain`](QuotientRing::chain) has the same main variables as the whole.
    pub fn ring(&self) -> &QuotientRing<F> {
        &self.ring
    }

    /// The inverse, or `None` if the matrix is singular at every point of the component.
    pub fn inverse(&self) -> Option<&Matrix<QuotientRing<F>>> {
        self.inverse.as_ref()
    }
}

/// Splits the chain into components, on each of which `a` is invertible or nowhere invertible.
/// Those with an inverse come first, and an invertible matrix has only one.
///
/// The ideals of the components are pairwise coprime, and their product is the ideal of the chain.
/// So multiplicities are kept: where there is no inverse the determinant is nilpotent, and it is
/// zero if the chain is radical.
///
/// ```
/// use adjugate_regchains::{Matrix, MultiPolyRing, QuotientRing, Zp, split_inverse};
///
/// // x is 1 or 0 modulo x² − x
/// let kx = MultiPolyRing::new(Zp::new(97)?, 1);
/// let ring = QuotientRing::new(&kx, &[kx.poly([([2], 1), ([1], 96)])?])?;
/// let x = ring.normal_form(&kx.variable(0)?)?;
/// let parts = split_inverse(&Matrix::from_rows(ring, vec![vec![x]])?)?;
/// assert_eq!(parts[0].ring().chain(), [kx.poly([([1], 1), ([0], 96)])?]);
/// assert_eq!(parts[0].inverse(), Some(&Matrix::identity(parts[0].ring().clone(), 1)));
/// assert_eq!((parts[1].ring().chain(), parts[1].inverse()), (vec![kx.variable(0)?], None));
/// # Ok::<(), adjugate_regchains::Error>(())
/// ```
pub fn split_inverse<F: Field>(a: &Matrix<QuotientRing<F>>) -> Result<Vec<Component<F>>> {
    split_inverse_with(a, &Options::new())
}

/// [`split_inverse`] with [`Options`].
pub fn split_inverse_with<F: Field>(
    a: &Matrix<QuotientRing<F>>,
    options: &Options,
) -> Result<Vec<Component<F>>> {
    let (whole, (matrices, entries)) = (a.ring(), Matrices::containing(a)?);
    whole.ensure_invertible_by(options)?;
    let determinant = matrices.compute(Quantity::Determinant, entries, options)?;
    let splitting = options.pinned("splitting the chain", 0, 1);
    // Over the rationals it is the idempotent that is cheap, and the inverse that is long.
    if !whole.characteristic().is_zero() && whole.invert(&determinant, &splitting)?.is_some() {
        return Ok(vec![Component {
            ring: whole.clone(),
            inverse: Some(inverse_with(a, options)?),
        }]);
    }
    let parts = whole.factor_along(&whole.unit_locus(&determinant, &splitting)?, &splitting)?;
    let invert_on = |ring: &QuotientRing<F>| {
        let entries = a.entries().iter().map(|entry| ring.project(whole, &entry.0));
        let entries = entries.collect::<Result<Vec<_>>>()?.concat();
        inverse_with(&Matrices { ring, order: a.rows() }.assemble(&entries), options)
    };
    let (mut components, mut singular) = (Vec::new(), Vec::new());
    for (ring, invertible) in parts {
        if invertible {
            components.push(Component { inverse: Some(invert_on(&ring)?), ring });
        } else {
            singular.push(Component { inverse: None, ring });
        }
    }
    components.append(&mut singular);
    Ok(components)
}

impl<F: Field> QuotientRing<F> {
    /// The idempotent that is 1 where `a` is a unit, and 0 where it is nilpotent.
    #[inline(never)]
    pub(crate) fn unit_locus(&self, a: &[F::Elem], options: &Options) -> Result<Flat<F>> {
        let (field, lower) = (self.field(), self.lower());
        if self.all_zero(&a[1..]) {
            return Ok(self.int((!field.is_zero(&a[0])).into()).0);
        }
        if let Some(routes) = rational::routes::<F>() {
            return (routes.unit_locus)(self, a, options);
        }
        let b = self.stable_power(a);
        if lower.dimension() == 1 {
            let kx = PolyRing::new(field.clone());
            let (b, t) = (Poly::trimmed(field, b), self.univariate_modulus());
            let vanishing = kx.gcd(&b, &t);
            let rest = kx.div_exact(&t, &vanishing).ok_or(Error::DivisionByZero)?;
            let (_, inverse, _) = kx.xgcd(&vanishing, &rest);
            return Ok(self.padded(kx.mul(&inverse, &vanishing).into_coeffs()));
        }
        // Where `c_k` is the first unit among the coefficients of χ, those before it are zero, and
        // `χ(X)/(c_k·Xᵏ)` takes `b` to 0 where it is a unit and to 1 where it vanishes.
        let chi = Characteristic::new(self, &b, options)?;
        let (mut selector, mut rest) = (lower.zeros(self.degree() + 1), lower.one().0);
        for (k, c) in chi.coeffs.chunks(lower.dimension()).enumerate() {
            let c = lower.times(&rest, c);
            let here = lower.unit_locus(&c, options)?;
            if lower.all_zero(&here) {
                continue;
            }
            let mut unit = lower.times(&here, &c);
            field.add_slice(&mut unit, &lower.complement(&here));
            let inverse = lower.invert(&unit, options)?.ok_or(Error::DivisionByZero)?;
            let higher = &chi.coeffs[k * lower.dimension()..];
            field.add_slice(&mut selector, &lower.times(&lower.times(&here, &inverse), higher));
            field.sub_slice(&mut rest, &here);
        }
        Ok(self.complement(&chi.powers.evaluate(selector, &options.control)?))
    }

    /// A power of `a` so high that it is zero wherever `a` is nilpotent.
    pub(crate) fn stable_power(&self, a: &[F::Elem]) -> Flat<F> {
        let squarings = self.dimension().next_power_of_two().ilog2();
        (0..squarings).fold(a.to_vec(), |power, _| self.times(&power, &power))
    }

    /// `1 − a`
    pub(crate) fn complement(&self, a: &[F::Elem]) -> Flat<F> {
        let mut difference = self.one().0;
        self.field().sub_slice(&mut difference, a);
        difference
    }

    /// Factors of the ring, each with whether the idempotent `e` is 1 there rather than 0.
    fn factor_along(&self, e: &[F::Elem], options: &Options) -> Result<Vec<(Self, bool)>> {
        let (field, lower, d) = (self.field(), self.lower(), self.degree());
        let Some(variable) = self.variable().filter(|_| !self.all_zero(&e[1..])) else {
            return Ok(vec![(self.clone(), field.is_one(&e[0]))]);
        };
        let idempotents = [(e.to_vec(), true), (self.complement(e), false)];
        if lower.dimension() == 1 && !field.characteristic().is_zero() {
            let (kx, t) = (PolyRing::new(field.clone()), self.univariate_modulus());
            let factor = |(vanishing, value): (Flat<F>, bool)| {
                let mut tail = kx.gcd(&Poly::trimmed(field, vanishing), &t).into_coeffs();
                tail.pop();
                (lower.extended(variable, tail), !value)
            };
            return Ok(idempotents.map(factor).into());
        }
        // Where `e` has rank `r`, multiplication by `e·X` has the characteristic polynomial `Xᵈ⁻ʳ`
        // times the factor of `T` on which `e` is 1.
        let x = match d {
            1 => self.negated(&self.0.tail),
            _ => self.padded([lower.zero().0, lower.one().0].concat()),
        };
        let (size, mut factors) = (lower.dimension(), Vec::new());
        let strata = self.strata_by_rank(e, options)?;
        for (e, value) in idempotents {
            let chi = Characteristic::new(self, &self.times(&e, &x), options)?.coeffs;
            for (part, rank) in &strata {
                let degree = if value { *rank } else { d - rank };
                if degree > 0 {
                    let tail = chi[(d - degree) * size..d * size].chunks(size);
                    let tail: Result<Vec<_>> = tail.map(|c| part.project(lower, c)).collect();
                    factors.push((part.extended(variable, tail?.concat()), value));
                }
            }
        }
        Ok(factors)
    }

    /// Factors of the lower ring, each with the rank `r` of `e` over it. The characteristic
    /// polynomial of `e` is `Xᵈ⁻ʳ(X − 1)ʳ` there, so its lowest coefficient marks the highest rank.
    fn strata_by_rank(&self, e: &[F::Elem], options: &Options) -> Result<Vec<(Self, usize)>> {
        let (lower, chi) = (self.lower(), Characteristic::new(self, e, options)?.coeffs);
        let (mut strata, mut undecided) = (Vec::new(), vec![lower.clone()]);
        for (c, rank) in chi.chunks(lower.dimension()).zip((0..=self.degree()).rev()) {
            for part in std::mem::take(&mut undecided) {
                let marker = part.project(lower, &lower.signed(rank, c))?;
                for (factor, marked) in part.factor_along(&marker, options)? {
                    if marked { strata.push((factor, rank)) } else { undecided.push(factor) }
                }
            }
        }
        Ok(strata)
    }
}
