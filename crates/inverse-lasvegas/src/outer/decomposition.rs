//! The Smith decomposition modulo `s` (section 3, Figure 2).

use std::cmp::Ordering;

use adjugate_field::Result;
use adjugate_matrix::Matrix;

use super::{Domain, Formula, Side};

/// The steps that section 3 leaves to each ring. A bad choice spoils the result, so the caller of
/// the decomposition must certify it.
pub trait Choices<D: Domain> {
    /// Columns `Y` for which `gcd(Bᵢ·Y, modulus) = gcd(Bᵢ, modulus)` is likely.
    fn probes(&mut self, modulus: &D::Elem) -> Matrix<D>;

    /// Columns `x` and `y` for which `gcd(xᵀ·v·y, modulus) = gcd(v, modulus)`, surely or likely.
    fn pivot(&mut self, v: &Matrix<D>, modulus: &D::Elem) -> [Matrix<D>; 2];

    /// How the product of the moduli so far compares with that of them all: `Equal` ends the search
    /// and `Greater` fails it. `Less` is the answer when in doubt.
    fn compare(&self, moduli: &[D::Elem]) -> Ordering;
}

/// `B ≡ Σ (s/sⱼ)·vⱼ·uⱼ` modulo `s`, where the `s/sⱼ` are the invariant factors of `B` over `R/⟨s⟩`
/// that are not zero; or `None` if a choice was seen to be bad.
///
/// The terms are added to `formula`, which starts empty. `B` is known only through `remainder`,
/// which multiplies columns by `Bᵢ = (B − formula)·t/s` modulo the last modulus `t`. If the caller
/// has that for the first probes, it passes it as `first`.
pub fn smith_decomposition<D: Domain>(
    mut formula: Formula<D>,
    mut first: Option<Matrix<D>>,
    choices: &mut impl Choices<D>,
    remainder: impl Fn(&Formula<D>, Side, &Matrix<D>) -> Result<Matrix<D>>,
) -> Result<Option<Formula<D>>> {
    let domain = formula.domain().clone();
    for _ in 0..formula.size() {
        let modulus = formula.last_modulus();
        let images = match first.take() {
            Some(images) => images,
            None => remainder(&formula, Side::Right, &choices.probes(modulus))?,
        };
        let [x, y] = choices.pivot(&images, modulus);
        let v = domain.rem_all(domain.product(images.view(), y.view()), modulus)?;
        // `x·v` is only an associate of `e` modulo the modulus; `unit·x` makes it `e` itself.
        let pivot = domain.product(x.view().transpose(), v.view());
        let (e, unit, _) = domain.xgcd(pivot.get(0, 0), modulus);
        if e == *modulus {
            break;
        }
        let u = remainder(&formula, Side::Left, &x)?;
        let over_e = |vector: Matrix<D>| {
            if domain.is_one(&e) {
                return Ok(Some(vector));
            }
            domain
                .divide_all(&vector, &e)
                .map(|[quotient, rest]| rest.is_zero().then_some(quotient))
        };
        let Some((v, u)) = over_e(v)?.zip(over_e(u)?) else { return Ok(None) };
        let modulus = domain.div_exact(modulus, &e).expect("a gcd divides");
        let u = domain.rem_all(domain.scale_modulo(&u, &unit, &modulus), &modulus)?;
        formula.push(modulus, &v, &u)?;
        match choices.compare(formula.moduli()) {
            Ordering::Less => {}
            Ordering::Equal => break,
            Ordering::Greater => return Ok(None),
        }
    }
    Ok(Some(formula))
}
