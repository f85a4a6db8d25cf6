//! Kernel bases, approximant bases and reduced forms over `Q[x]`, from their Popov forms modulo
//! primes. A candidate has the degrees and the monic pivots of its images, so it is in that form.

use adjugate_approx::{self as approx, Form, Options};
use adjugate_field::multimodular::Verdict;
use adjugate_field::{Control, Rationals, Result, Zp};
use adjugate_matrix::PolyMatrix;

use super::images::{Integral, reconstruct};
use super::remainder::spans;

type Polynomials = PolyMatrix<Rationals>;

/// The Popov basis of the rows `v` with `v·a = 0`, for any shape and rank.
///
/// ```
/// use adjugate_symbolic::Rationals;
/// use adjugate_symbolic::univariate::{PolyMatrix, kernel_basis};
///
/// // [[2x], [6]]
/// let a = PolyMatrix::from_ints(Rationals, &[&[&[0, 2]], &[&[6]]])?;
/// assert_eq!(kernel_basis(&a)?, PolyMatrix::from_ints(Rationals, &[&[&[-3], &[0, 1]]])?);
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn kernel_basis(a: &Polynomials) -> Result<Polynomials> {
    kernel_basis_with(a, &Options::new())
}

/// [`kernel_basis`] with a shift, or by columns.
pub fn kernel_basis_with(a: &Polynomials, options: &Options) -> Result<Polynomials> {
    // The kernel is no larger than modulo a prime, and a factor of all the maximal minors of the
    // candidate would divide a monic one, and so show modulo the prime too.
    relations(a, usize::MAX, options, &approx::kernel_basis_with)
}

/// The Popov basis of the rows `v` with `v·a = 0` modulo `x^order`.
///
/// ```
/// use adjugate_symbolic::Rationals;
/// use adjugate_symbolic::univariate::{PolyMatrix, approximant_basis};
///
/// let a = PolyMatrix::from_ints(Rationals, &[&[&[2, 2, 1]], &[&[-1]]])?;
/// assert!(approximant_basis(&a, 3)?.mul(&a)?.slice(0..3).is_zero());
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn approximant_basis(a: &Polynomials, order: usize) -> Result<Polynomials> {
    approximant_basis_with(a, order, &Options::new())
}

/// [`approximant_basis`] with a shift, or by columns.
pub fn approximant_basis_with(
    a: &Polynomials,
    order: usize,
    options: &Options,
) -> Result<Polynomials> {
    // The determinant of a basis has no lower degree than modulo a prime.
    relations(a, order, options, &|a, options| approx::approximant_basis_with(a, order, options))
}

type Basis<'a> = dyn Fn(&PolyMatrix<Zp>, &Options) -> Result<PolyMatrix<Zp>> + Sync + 'a;

/// A candidate whose rows annihilate `a` to this order is right, whatever the primes.
fn relations(
    a: &Polynomials,
    order: usize,
    options: &Options,
    basis: &Basis<'_>,
) -> Result<Polynomials> {
    let a = options.oriented(a);
    let columns = Integral::new(&a.transpose());
    let image = |field, control: &Control| {
        basis(&columns.modulo(field).transpose(), &popov_rows(options, control))
    };
    let judge = |candidate: Polynomials| {
        let annihilates = candidate.middle_product(&a, 0..order)?.is_zero();
        Ok(if annihilates { Verdict::Right(candidate) } else { Verdict::Wrong })
    };
    Ok(options.oriented(&reconstruct(&image, columns.work(), &judge, options.control())?))
}

/// A row reduced form `U·a` with `U` unimodular: `a` if it is one, and else its Popov form. It has
/// the shape of `a`, zero rows last.
///
/// ```
/// use adjugate_symbolic::Rationals;
/// use adjugate_symbolic::univariate::{PolyMatrix, reduce};
///
/// // [[1, x], [x, x² + 3]] is unimodular.
/// let a = PolyMatrix::from_ints(Rationals, &[&[&[1], &[0, 1]], &[&[0, 1], &[3, 0, 1]]])?;
/// assert_eq!(reduce(&a)?, PolyMatrix::identity(Rationals, 2));
/// # Ok::<(), adjugate_symbolic::Error>(())
/// ```
pub fn reduce(a: &Polynomials) -> Result<Polynomials> {
    reduce_with(a, &Options::new())
}

/// [`reduce`] with a shift, to a stricter [`Form`], or by columns.
pub fn reduce_with(a: &Polynomials, options: &Options) -> Result<Polynomials> {
    if options.are_met_by(a)? {
        return Ok(a.clone());
    }
    let a = options.oriented(a);
    let shift = options.shift_for(a.cols())?;
    let popov = |a: &_, control: &_| approx::reduce_with(a, &popov_rows(options, control));
    Ok(options.oriented(&normal_form(&a, &popov, &|_| shift.clone(), options.control())?))
}

type Image<'a> = dyn Fn(&PolyMatrix<Zp>, &Control) -> Result<PolyMatrix<Zp>> + Sync + 'a;

/// The form of the rows of `a` that `form` gives modulo primes. It is a Popov form for `shift` of it.
pub(super) fn normal_form(
    a: &Polynomials,
    form: &Image<'_>,
    shift: &dyn Fn(&Polynomials) -> Vec<i64>,
    control: &Control,
) -> Result<Polynomials> {
    let integral = Integral::new(a);
    let image = |field, control: &Control| form(&integral.modulo(field), control);
    // With a = Q·candidate, a factor of all the maximal minors of Q is constant modulo each prime.
    // They would all divide its leading coefficient, which divides that of a minor of a.
    let bits = integral.minor_bounds().last().map_or(0, |&(bits, _)| bits);
    let judge = |candidate: Polynomials| {
        let is_spanning = spans(&candidate, &shift(&candidate), a)?;
        Ok(if is_spanning { Verdict::RightAbove(bits, candidate) } else { Verdict::Wrong })
    };
    reconstruct(&image, integral.work(), &judge, control)
}

fn popov_rows(options: &Options, control: &Control) -> Options {
    options.clone().with_columns(false).with_form(Form::Popov).with_control(control.clone())
}
