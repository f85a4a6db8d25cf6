//! Algorithm OuterProductAdjoint (section 4, Figure 3), and recipe (13).

use adjugate_field::{Error, Result};
use adjugate_matrix::Matrix;

use super::{Choices, Domain, Formula, Side, smith_decomposition};

/// Solves systems with a nonsingular matrix `A` modulo powers of one `p`, coprime to `det A`.
pub trait Lift<D: Domain> {
    /// `(Rem(A⁻¹·y, N), N)`, or the same for `Aᵀ`. The power `N` of `p` must be so large that the
    /// entries of `Bᵢ·y` are their own residues, when `formula` has the terms before the `i`-th
    /// (Theorem 5). Over the integers `N ≥ t·(2n·‖A⁻¹‖·‖y‖ + g) + 2` is enough, for the last modulus
    /// `t` and `g` groups.
    fn lift(&self, formula: &Formula<D>, side: Side, y: &Matrix<D>)
    -> Result<(Matrix<D>, D::Elem)>;
}

/// An outer product adjoint formula, `s·A⁻¹ ≡ Σ (s/sⱼ)·vⱼ·uⱼ` modulo `s`, where the `sⱼ` are the
/// invariant factors of `A` other than 1; or `None` if a choice was seen to be bad.
///
/// It is the [`smith_decomposition`] of `s·A⁻¹`, and needs a certificate as that does. `formula` is
/// the empty sum modulo `s`, which should be the largest invariant factor and must divide `det A`.
/// `first` is `Rem(s·A⁻¹·Y, s)` for random `Y`, if that is left over from finding `s`.
pub fn outer_product_adjoint<D: Domain>(
    formula: Formula<D>,
    first: Option<Matrix<D>>,
    choices: &mut impl Choices<D>,
    lift: &impl Lift<D>,
) -> Result<Option<Formula<D>>> {
    let remainder = |formula: &Formula<D>, side, y: &Matrix<D>| recipe_13(formula, side, y, lift);
    let is_tight = |formula: &Formula<D>| {
        *formula.moduli().first().unwrap_or(&formula.domain().one()) == *formula.modulus()
    };
    Ok(smith_decomposition(formula, first, choices, remainder)?.filter(is_tight))
}

/// `Rem(Bᵢ·y, t)` for `Bᵢ = t·A⁻¹ − (t/s)·formula` and the last modulus `t`, by a lifting only as
/// long as `t`. This is what keeps many invariant factors as cheap as one.
fn recipe_13<D: Domain>(
    formula: &Formula<D>,
    side: Side,
    y: &Matrix<D>,
    lift: &impl Lift<D>,
) -> Result<Matrix<D>> {
    let (domain, t) = (formula.domain(), formula.last_modulus());
    let (w1, n) = lift.lift(formula, side, y)?;
    let mut difference = domain.scale_modulo(&w1, t, &n);
    if !formula.groups().is_empty() {
        let w2 = formula.multiply_modulo(side, y, &n)?;
        let ratio = domain.div_exact(formula.modulus(), t).expect("each modulus divides the last");
        let reciprocal = domain.inverse_modulo(&ratio, &n).ok_or(Error::DivisionByZero)?;
        difference = difference.sub(&domain.scale_modulo(&w2, &reciprocal, &n))?;
    }
    domain.rem_all(domain.rem_all(difference, &n)?, t)
}
