//! Algorithm PolyInverse (section 6, Figure 6), from the preconditioned matrix to its certified
//! outer product adjoint formula. As there, the variable is `z`, and `x` and `y` are vectors.

use std::cmp::Ordering;

use adjugate_field::{Control, Field, Random, Result, Ring, parallel};
use adjugate_matrix::{Lifting, Matrix, PolyMatrix};
use adjugate_poly::{Poly, PolyRing};

use crate::bulk::{self, degree};
use crate::certificate::certify;
use crate::outer::{Choices, Formula, Lift, Side, outer_product_adjoint, pack, unpack};

const STAGE: &str = "finding invariant factors";

type Columns<F> = Matrix<PolyRing<F>>;

/// The formula of `a`, or `None` after an unlucky choice. The degree `d` of `a` is positive, and its
/// coefficients of `z⁰` and `zᵈ` are nonsingular.
pub(crate) fn certified_formula<F: Field>(
    a: &PolyMatrix<F>,
    random: &mut Random,
    control: &Control,
) -> Result<Option<Formula<PolyRing<F>>>> {
    let n = a.rows();
    let total = n * a.degree().unwrap_or(0);
    control.report(STAGE, 0, total)?;
    let right = Lifting::new(a)?;
    let left = right.transpose()?;
    let mut choices = Constants::new(a.ring(), n, total, random);
    let x = choices.x.clone();
    let y = choices.draw();
    let pinned = control.pinned(STAGE, 0, total);
    let (v, u) = parallel::join(
        n.saturating_mul(n * total),
        || right.solve(&y, total, &pinned),
        || left.solve(&x, total, &pinned),
    );
    let (v, u) = (v?, u?);
    let Some(s) = denominator(a, &x, [&v, &u], total)? else { return Ok(None) };

    let v = unpack(&bulk::times(&v, &s, 0..degree(&s)));
    let series = Series { right, left, known: (x, u), total, control };
    let formula =
        outer_product_adjoint(Formula::new(a.poly_ring(), n, s), Some(v), &mut choices, &series)?;
    drop(series);
    match formula {
        Some(formula) if is_cyclic(&formula, total) || certify(a, &formula)? => Ok(Some(formula)),
        _ => Ok(None),
    }
}

/// Whether the first modulus `s` has the degree of `det A`. That proves the formula without phase 3.
///
/// As a denominator of `xᵀ·A⁻¹·y`, `s` is then the determinant up to a constant, so `v` and `u` are
/// exactly `B·y` and `xᵀ·B` for `B = s·A⁻¹`. The 2 × 2 minors of `B` are multiples of `s`, so
/// `v·u ≡ (xᵀ·v)·B`, and `u` has been divided by that unit.
fn is_cyclic<F: Field>(formula: &Formula<PolyRing<F>>, total: usize) -> bool {
    formula.moduli().first().is_some_and(|first| degree(first) == total)
}

/// Phase 1: the denominator of `xᵀ·A⁻¹·y`, from `v = A⁻¹·y` and `u = A⁻ᵀ·x` modulo `zᵏ`, which
/// phase 2 starts from. It takes `2k` terms, and `A⁻¹·y = v − zᵏ·A⁻¹·⌊A·v/zᵏ⌋` gives them all.
fn denominator<F: Field>(
    a: &PolyMatrix<F>,
    x: &PolyMatrix<F>,
    [v, u]: [&PolyMatrix<F>; 2],
    k: usize,
) -> Result<Option<Poly<F::Elem>>> {
    let kz = a.poly_ring();
    let residue = a.middle_product(v, k..usize::MAX)?.neg();
    let series =
        x.transpose().mul(v)?.add_shifted(&u.transpose().middle_product(&residue, 0..k)?, k)?;
    let power = kz.mul_x_pow(&kz.one(), 2 * k);
    Ok(kz.rational_reconstruction(&series.get(0, 0), &power, k).map(|(_, s)| s))
}

/// The `z`-adic expansions of solutions with `A` and with `Aᵀ`.
struct Series<'a, F: Field> {
    right: Lifting<F>,
    left: Lifting<F>,
    /// A right side for `Aᵀ` and `total` terms of its solution, left over from phase 1.
    known: (PolyMatrix<F>, PolyMatrix<F>),
    /// `deg det A`
    total: usize,
    control: &'a Control,
}

impl<F: Field> Lift<PolyRing<F>> for Series<'_, F> {
    fn lift(
        &self,
        formula: &Formula<PolyRing<F>>,
        side: Side,
        y: &Columns<F>,
    ) -> Result<(Columns<F>, Poly<F::Elem>)> {
        let kz = formula.domain();
        let y = pack(kz.base(), y.view());
        // `A⁻¹` is strictly proper, so `Bᵢ` has lower degree than its modulus.
        let order = degree(formula.last_modulus()) + y.degree().unwrap_or(0);
        let control =
            self.control.pinned(STAGE, formula.moduli().iter().map(degree).sum(), self.total);
        let series = match side {
            Side::Left if y == self.known.0 && order <= self.total => self.known.1.slice(0..order),
            Side::Left => self.left.solve(&y, order, &control)?,
            Side::Right => self.right.solve(&y, order, &control)?,
        };
        Ok((unpack(&series), kz.mul_x_pow(&kz.one(), order)))
    }
}

/// Random constant vectors. One misses the gcd with probability at most `deg sⱼ / #K` (Lemma 19).
/// The paper solves an extended gcd for `x`, whose high degree would double the lifting.
struct Constants<'a, F: Field> {
    /// The next pivot.
    x: PolyMatrix<F>,
    total: usize,
    random: &'a mut Random,
}

impl<'a, F: Field> Constants<'a, F> {
    fn new(field: &F, n: usize, total: usize, random: &'a mut Random) -> Self {
        Self { x: PolyMatrix::random(field.clone(), n, 1, 0, random), total, random }
    }

    fn draw(&mut self) -> PolyMatrix<F> {
        PolyMatrix::random(self.x.ring().clone(), self.x.rows(), 1, 0, self.random)
    }
}

impl<F: Field> Choices<PolyRing<F>> for Constants<'_, F> {
    fn probes(&mut self, _modulus: &Poly<F::Elem>) -> Columns<F> {
        unpack(&self.draw())
    }

    fn pivot(&mut self, v: &Columns<F>, _modulus: &Poly<F::Elem>) -> [Columns<F>; 2] {
        let next = self.draw();
        [unpack(&std::mem::replace(&mut self.x, next)), Matrix::identity(v.ring().clone(), 1)]
    }

    fn compare(&self, moduli: &[Poly<F::Elem>]) -> Ordering {
        moduli.iter().map(degree).sum::<usize>().cmp(&self.total)
    }
}
