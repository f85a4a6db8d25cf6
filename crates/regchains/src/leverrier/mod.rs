//! Leverrier's algorithm with baby steps and giant steps: Proposition 1 of Moreno Maza, Schost and
//! Vrbik, "Inversion modulo zero-dimensional regular chains".
//!
//! In an [`Algebra`] `B` of rank `e` over `A` it takes `O(√d)` products in `B`, two products of
//! matrices of about `√d × e` over `A`, and one inversion in `A`. Steps 1 and 2 divide by
//! `1, …, d`; where those are not units, Berkowitz's algorithm takes their place.

mod algebra;
pub(crate) mod newton;

use adjugate_field::{Control, Error, Field, MatRef, Result};

use crate::options::STAGES;
use crate::{Flat, Method, Options, QuotientRing, berkowitz};
pub(crate) use algebra::{Algebra, Matrices};

/// Whether `1, …, d` are units.
pub(crate) fn applies<F: Field>(field: &F, d: usize) -> bool {
    let p = field.characteristic();
    p.is_zero() || p > d.into()
}

/// Refuses Leverrier's algorithm, if it was asked for, unless `1, …, d` are units.
pub(crate) fn ensure_applies<F: Field>(field: &F, d: usize, options: &Options) -> Result<()> {
    if options.method != Method::Leverrier || applies(field, d) {
        return Ok(());
    }
    let p = field.characteristic();
    Err(Error::InvalidArgument(format!(
        "Leverrier's algorithm would divide by each number up to {d}, but the characteristic is {p}"
    )))
}

/// The baby steps `M₀, …, Mₘ = A⁰, …, Aᵐ` for `m = ⌊√d⌋`, which steps 1 and 3 share.
pub(crate) struct BabySteps<'a, F: Field> {
    algebra: &'a dyn Algebra<F>,
    /// `M₀, …, Mₘ₋₁`: the columns of `Γ`.
    gamma: Flat<F>,
    /// `Mₘ`
    giant: Flat<F>,
    m: usize,
}

impl<'a, F: Field> BabySteps<'a, F> {
    pub(crate) fn new(
        algebra: &'a dyn Algebra<F>,
        a: &[F::Elem],
        control: &Control,
    ) -> Result<Self> {
        let m = algebra.order().isqrt().max(1);
        let (mut gamma, mut power) = (algebra.identity(), a.to_vec());
        gamma.reserve_exact((m - 1) * a.len());
        for i in 1..m {
            control.report(STAGES[0], i - 1, 2 * m)?;
            gamma.extend_from_slice(&power);
            power = algebra.multiply(&power, a);
        }
        Ok(Self { algebra, gamma, giant: power, m })
    }

    /// Step 1: `sₖ = tr(Aᵏ)` for `1 ≤ k ≤ d`. They are the entries `λⱼ(Mᵢ)` of `ΛΓ`, where the rows
    /// of `Λ` are the giant steps `λⱼ = Mₘʲ ∘ tr`.
    pub(crate) fn power_sums(&self, control: &Control) -> Result<Flat<F>> {
        let (algebra, ring, m) = (self.algebra, self.algebra.base(), self.m);
        let (d, e) = (algebra.order(), self.giant.len() / ring.dimension());
        let giant_steps = (d + 1).div_ceil(m);
        let mut lambda = algebra.trace_of_basis();
        lambda.reserve_exact((giant_steps - 1) * self.giant.len());
        for j in 1..giant_steps {
            control.report(STAGES[0], m + j * m / giant_steps, 2 * m)?;
            lambda.extend(match j {
                1 => algebra.multiply_trace(&self.giant),
                _ => algebra.multiply_form(&self.giant, &lambda[(j - 1) * self.giant.len()..]),
            });
        }
        let (lambda, gamma) = (ring.elements(&lambda), ring.elements(&self.gamma));
        let traces = ring
            .product(MatRef::new(&lambda, giant_steps, e), MatRef::new(&gamma, m, e).transpose());
        Ok(traces[ring.dimension()..][..d * ring.dimension()].to_vec())
    }

    /// `p(A) = Σ αᵢAⁱ`, by (5): Horner's rule in `Mₘ` on the columns `σₖ` of `ΓΔ`.
    #[inline(never)]
    pub(crate) fn evaluate(&self, mut alpha: Flat<F>, control: &Control) -> Result<Flat<F>> {
        let (ring, m, len) = (self.algebra.base(), self.m, self.giant.len());
        let blocks = (alpha.len() / ring.dimension()).div_ceil(m).max(1);
        control.report(STAGES[3], 0, blocks)?;
        alpha.resize(blocks * m * ring.dimension(), ring.field().zero());
        let mut sigma = ring.matrix_times([blocks, m, len / ring.dimension()], &alpha, &self.gamma);
        let mut value = sigma.split_off((blocks - 1) * len);
        for k in (0..blocks - 1).rev() {
            control.report(STAGES[3], blocks - 1 - k, blocks)?;
            value = self.algebra.multiply(&value, &self.giant);
            ring.field().add_slice(&mut value, &sigma[k * len..]);
        }
        Ok(value)
    }
}

/// The characteristic polynomial `χ = c₀ + c₁X + … + Xᵈ` of an element `A`, and what follows.
pub(crate) struct Characteristic<'a, F: Field> {
    pub(crate) powers: BabySteps<'a, F>,
    pub(crate) coeffs: Flat<F>,
}

impl<'a, F: Field> Characteristic<'a, F> {
    /// Steps 1 and 2.
    #[inline(never)]
    pub(crate) fn new(
        algebra: &'a dyn Algebra<F>,
        a: &[F::Elem],
        options: &Options,
    ) -> Result<Self> {
        let (ring, d, control) = (algebra.base(), algebra.order(), &options.control);
        ensure_applies(ring.field(), d, options)?;
        control.report(STAGES[0], 0, 2 * d.isqrt().max(1))?;
        let powers = BabySteps::new(algebra, a, control)?;
        let reversed = if options.method != Method::Berkowitz && applies(ring.field(), d) {
            let sums = powers.power_sums(control)?;
            control.report(STAGES[1], 0, 1)?;
            newton::from_power_sums(ring, &sums)
        } else {
            berkowitz::reversed_characteristic(ring, d, &algebra.matrix(a), control)?
        };
        Ok(Self { powers, coeffs: ring.reversed(&reversed) })
    }

    /// `(−1)ᵈ·c₀`
    pub(crate) fn determinant(&self) -> Flat<F> {
        self.ring().signed(self.powers.algebra.order(), self.split().0)
    }

    /// `(−1)ᵈ⁺¹·(c₁ + c₂A + … + Aᵈ⁻¹)`
    pub(crate) fn adjugate(&self, control: &Control) -> Result<Flat<F>> {
        let alpha = self.ring().signed(self.powers.algebra.order() + 1, self.split().1);
        self.powers.evaluate(alpha, control)
    }

    /// Step 3, by (4): `A⁻¹ = −(c₁ + c₂A + … + Aᵈ⁻¹)/c₀`, which exists just when `1/c₀` does.
    #[inline(never)]
    pub(crate) fn inverse(&self, options: &Options) -> Result<Option<Flat<F>>> {
        let (ring, (constant, others)) = (self.ring(), self.split());
        options.control.report(STAGES[2], 0, 1)?;
        let factor = ring.invert(&ring.negated(constant), &options.pinned(STAGES[2], 0, 1))?;
        let evaluate =
            |factor: Flat<F>| self.powers.evaluate(ring.times(&factor, others), &options.control);
        factor.map(evaluate).transpose()
    }

    fn ring(&self) -> &QuotientRing<F> {
        self.powers.algebra.base()
    }

    /// `c₀`, and the other coefficients.
    fn split(&self) -> (&[F::Elem], &[F::Elem]) {
        self.coeffs.split_at(self.ring().dimension())
    }
}
