//! The Smith form of an integer matrix of any shape and rank.
//!
//! Each independent part is taken alone. The product of its invariant factors is the gcd of its
//! largest minors, and follows from one of them. That minor is the denominator of a random system
//! times a cofactor. All factors but the last divide the cofactor, which is usually tiny, and nearly
//! all of the last is that denominator. So elimination modulo the shorter of the two finds them.

use adjugate_field::{Control, EuclideanDomain, Integer, Integers, Result};
use adjugate_matrix::blocks::Block;
use adjugate_matrix::structure::{self, Structure};
use adjugate_matrix::{Matrix, invariants};

use crate::bounds::{bits, content, mean_bits};
use crate::determinant::{cofactor, determinant_with};
use crate::inverse::suits_lifting;
use crate::rank::Minor;
use crate::solve::solve_with;
use crate::solver::probes;
use crate::{Ints, structured};

/// Elimination modulo a longer number costs more than a determinant. `bench-sweep` checks it.
const LONG_MODULUS_BITS: usize = 128;
/// With long entries and fewer rows, two more determinants cost less than a system. `bench-sweep`
/// checks this too, and the next two.
const MIN_SOLVED_SIZE: usize = 45;
const MIN_BITS_FOR_RANDOM_MINORS: usize = 32;
const MAX_RANDOM_MINORS: usize = 2;

/// The diagonal of the Smith form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SmithForm {
    invariant_factors: Vec<Integer>,
}

impl SmithForm {
    /// One for each row or column, whichever are fewer. None is negative, each divides the next, and
    /// zeros come last.
    pub fn invariant_factors(&self) -> &[Integer] {
        &self.invariant_factors
    }
}

/// The Smith form of `a`, exactly.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, smith_form};
///
/// let a = Matrix::from_ints(Integers, &[&[2, 4, 4], &[-6, 6, 12], &[-4, 10, 16]])?;
/// assert_eq!(smith_form(&a)?.invariant_factors(), [2.into(), 6.into(), 0.into()]);
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn smith_form(a: &Matrix<Integers>) -> Result<SmithForm> {
    smith_form_with(a, &Control::new())
}

/// [`smith_form`] under a [`Control`].
pub fn smith_form_with(a: &Matrix<Integers>, control: &Control) -> Result<SmithForm> {
    let mut of_part = |Block { rows, cols }| nonzero_factors(&a.submatrix(rows, cols), control);
    Ok(SmithForm { invariant_factors: structure::invariant_factors(a, &mut of_part)? })
}

/// Of a matrix that is not zero.
fn nonzero_factors(a: &Ints, control: &Control) -> Result<Vec<Integer>> {
    if a.rows().min(a.cols()) == 1 {
        return Ok(vec![content(&Integer::ZERO, a.entries())]);
    }
    let minor = Minor::largest(a, control)?;
    // With long entries the indices below take far longer than a few determinants.
    if minor.size() < a.rows().max(a.cols())
        && mean_bits(a) >= MIN_BITS_FOR_RANDOM_MINORS
        && let Some(multiple) = short_multiple(a, &minor, control)?
    {
        return Ok(factors_modulo(a, &multiple, control)?[..minor.size()].to_vec());
    }
    let (divisor, cofactor) = split_determinant(&minor.of(a), control)?;
    let cofactor = Integers.normalize(&cofactor);
    let indices = index(a, &minor, control)? * index(&a.transpose(), &minor.transpose(), control)?;
    let product = &divisor * &cofactor / indices;
    // The factors as far as they divide `modulus`, and what their product then lacks.
    let within = |modulus: &Integer, count: usize| -> Result<_> {
        let mut factors = factors_modulo(a, modulus, control)?;
        factors.truncate(count);
        let missing = &product / factors.iter().product::<Integer>();
        Ok((factors, missing))
    };
    // Two rounds take each factor whole, since no factor lacks more than the product does.
    let mut modulus = divisor;
    while !modulus.is_one() && bits(&modulus) < bits(&cofactor) {
        let (factors, missing) = within(&modulus, minor.size())?;
        if missing.is_one() {
            return Ok(factors);
        }
        modulus *= missing;
    }
    let modulus = shortened(cofactor, &minor.of(a), control)?;
    let (mut factors, last) = within(&modulus, minor.size() - 1)?;
    factors.push(last);
    Ok(factors)
}

/// The determinant of a nonsingular matrix, as a divisor of its largest invariant factor and the rest.
fn split_determinant(a: &Ints, control: &Control) -> Result<(Integer, Integer)> {
    let known = structured::determinant(a, control)?;
    let is_short = mean_bits(a) <= LONG_MODULUS_BITS || a.rows() >= MIN_SOLVED_SIZE;
    let suits_minors = known.is_some() || !(suits_lifting(a) && is_short);
    // The minors of a block triangular matrix share most of its determinant.
    if suits_minors && Structure::of(a).is_none() {
        return Ok((Integer::ONE, known.map_or_else(|| determinant_with(a, control), Ok)?));
    }
    let probe = probes(a.rows(), 1, &mut control.random());
    let (_, divisor) = solve_with(a, &probe, control)?.into_parts();
    let rest = match known {
        Some(determinant) => Integers.div_exact(&determinant, &divisor).expect("Cramer's rule"),
        None => cofactor(a, &divisor, control)?,
    };
    Ok((divisor, rest))
}

/// A short multiple of the gcd of the largest minors, if two of them or a few more give one. All but
/// the first are minors of random combinations of the lines.
fn short_multiple(a: &Ints, minor: &Minor, control: &Control) -> Result<Option<Integer>> {
    let (rank, random) = (minor.size(), &mut control.random());
    let mut multiple = determinant_with(&minor.of(a), control)?;
    for _ in 0..MAX_RANDOM_MINORS {
        let left = probes(a.rows(), rank, random).transpose();
        let combined = left.mul(a)?.mul(&probes(a.cols(), rank, random))?;
        multiple = Integers.gcd(&multiple, &determinant_with(&combined, control)?);
        if bits(&multiple) <= LONG_MODULUS_BITS {
            return Ok(Some(multiple));
        }
    }
    Ok(None)
}

/// A long `modulus` cut down by two minors of the next lower order, which all invariant factors but
/// the last divide too.
fn shortened(mut modulus: Integer, square: &Ints, control: &Control) -> Result<Integer> {
    let n = square.rows();
    for rest in [0..n - 1, 1..n] {
        if bits(&modulus) > LONG_MODULUS_BITS {
            let minor = determinant_with(&square.submatrix(rest.clone(), rest), control)?;
            modulus = Integers.gcd(&modulus, &minor);
        }
    }
    Ok(modulus)
}

/// The index of the lattice of the minor's columns in the lattice of all columns.
fn index(a: &Ints, minor: &Minor, control: &Control) -> Result<Integer> {
    let x = minor.express(a, &minor.other_columns(a), control)?;
    let factors = factors_modulo(x.numerators(), x.denominator(), control)?;
    Ok(factors.iter().map(|factor| x.denominator() / factor).product())
}

fn factors_modulo(a: &Ints, modulus: &Integer, control: &Control) -> Result<Vec<Integer>> {
    invariants::modulo(&Integers, a.shape(), &|i, j| a.get(i, j).clone(), modulus, control)
}
