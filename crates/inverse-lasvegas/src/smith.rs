//! The Smith form of a matrix of any shape and rank.

use adjugate_approx::{Options, reduce_with};
use adjugate_field::{Control, Field, Result, Ring};
use adjugate_matrix::blocks::Block;
use adjugate_matrix::{PolyMatrix, structure};
use adjugate_poly::Poly;

use crate::attempts::{Found, Wanted, is_evidently_regular, search};
use crate::minors;

/// The leading coefficient of a random matrix lacks more rank than this less than once in 20,000,
/// even over GF(2).
const MAX_DEFECT: usize = 3;

/// The diagonal matrix `U·A·V` for unimodular `U` and `V`, each entry dividing the next.
#[derive(Clone, Debug)]
pub struct SmithForm<F: Field> {
    factors: Vec<Poly<F::Elem>>,
    attempts: usize,
}

impl<F: Field> SmithForm<F> {
    /// Trusts `factors` to be the diagonal of a Smith form.
    #[doc(hidden)]
    pub fn from_factors(factors: Vec<Poly<F::Elem>>) -> Self {
        Self { factors, attempts: 1 }
    }

    /// The diagonal, as long as the shorter side of the matrix: monic polynomials, then zeros.
    pub fn invariant_factors(&self) -> &[Poly<F::Elem>] {
        &self.factors
    }

    /// How many attempts it took: 1, unless random choices were unlucky.
    pub fn attempts(&self) -> usize {
        self.attempts
    }
}

/// The certified Smith form of `a`, which may have any shape and rank.
///
/// Reducing the rows and the columns leaves a nonsingular matrix of at most the same degree `d`, whose
/// [`CompactInverse`](crate::CompactInverse) has the factors. With at most `n` rows and columns it
/// costs an expected `O~(n³d)` operations. Independent parts of the matrix are taken one by one, and
/// one that is tiny, or has very uneven degrees, gets its factors from a few determinants instead.
///
/// ```
/// use adjugate_inverse_lasvegas::{Poly, PolyMatrix, Zp, smith_form};
///
/// // [[x, x², 0], [2x, 2x², 0]] has rank 1.
/// let rows: [&[&[i64]]; 2] = [&[&[0, 1], &[0, 0, 1], &[]], &[&[0, 2], &[0, 0, 2], &[]]];
/// let a = PolyMatrix::from_ints(Zp::new(97)?, &rows)?;
/// assert_eq!(smith_form(&a)?.invariant_factors(), [a.poly_ring().x(), Poly::zero()]);
/// # Ok::<(), adjugate_inverse_lasvegas::Error>(())
/// ```
pub fn smith_form<F: Field>(a: &PolyMatrix<F>) -> Result<SmithForm<F>> {
    smith_form_with(a, &Control::new())
}

/// [`smith_form`] under a [`Control`].
#[inline(never)]
pub fn smith_form_with<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<SmithForm<F>> {
    let mut attempts = 1;
    let factors = structure::invariant_factors(a, &mut |Block { rows, cols }| {
        let part = a.submatrix(rows, cols);
        let form = match minors::invariant_factors(&part, control)? {
            Some(factors) => SmithForm::from_factors(factors),
            None => by_formula(&part, control)?,
        };
        attempts = attempts.max(form.attempts);
        Ok(form.factors)
    })?;
    Ok(SmithForm { factors, attempts })
}

/// The nonzero factors, from the outer product formula.
fn by_formula<F: Field>(a: &PolyMatrix<F>, control: &Control) -> Result<SmithForm<F>> {
    let options = Options::new().with_control(control.clone());
    let transposed_row_basis = |a: &PolyMatrix<F>| {
        let reduced = reduce_with(a, &options)?;
        let rank = reduced.row_degrees().iter().flatten().count();
        Result::Ok(reduced.select_rows(0..rank).transpose())
    };
    let mut core = if is_nearly_reduced(a)? {
        a.clone()
    } else {
        // Taking the long side first makes a matrix of full rank square in one step.
        transposed_row_basis(&if a.rows() < a.cols() { a.transpose() } else { a.clone() })?
    };
    if core.rows() > core.cols() {
        core = transposed_row_basis(&core)?;
    }
    let (found, attempts) = search(&core, Wanted::Factors, control)?;
    let mut factors = if let Found::Formula(factors, _) = found { factors } else { Vec::new() };
    factors.resize(core.rows(), a.poly_ring().one());
    factors.reverse();
    Ok(SmithForm { factors, attempts })
}

/// Whether `a` is nonsingular, and its leading coefficient so nearly so that reducing it is no help.
fn is_nearly_reduced<F: Field>(a: &PolyMatrix<F>) -> Result<bool> {
    let Some(degree) = a.degree().filter(|&degree| degree > 0 && a.rows() == a.cols()) else {
        return Ok(false);
    };
    let defect = a.rows() - a.coefficient(degree).rank();
    Ok(defect == 0 || defect <= MAX_DEFECT.min(a.rows() / 4) && is_evidently_regular(a)?)
}
