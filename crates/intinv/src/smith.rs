//! The Smith form of an integer matrix of any shape and rank.
//!
//! Each independent part is taken alone. The product of its invariant factors is the gcd of its
//! largest minors, and follows from one of them. That minor is the denominator of a random system
//! times a cofactor. All factors but the last divide the cofactor, which is usually tiny, and nearly
//! all of the last is that denominator. So elimination modulo the shorter of the two finds them.

use adjugate_field::{Control, EuclideanDomain, Integer, Integers, Result};
use adjugate_matrix::blocks::{Block, components};
use adjugate_matrix::{Matrix, invariants};

use crate::Ints;
use crate::bounds::{bits, content};
use crate::determinant::{determinant_with, factored_determinant};
use crate::rank::Minor;

/// Elimination modulo a longer number costs more than a determinant. `bench-sweep` checks it.
const LONG_MODULUS_BITS: usize = 128;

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
    let mut diagonal = Vec::new();
    for Block { rows, cols } in components(a.shape(), &|i, j| !a.get(i, j).is_zero()) {
        diagonal.append(&mut nonzero_factors(&a.submatrix(rows, cols), control)?);
    }
    let count = a.rows().min(a.cols());
    Ok(SmithForm { invariant_factors: invariants::of_diagonal(&Integers, diagonal, count) })
}

/// Of a matrix that is not zero.
fn nonzero_factors(a: &Ints, control: &Control) -> Result<Vec<Integer>> {
    if a.rows().min(a.cols()) == 1 {
        return Ok(vec![content(&Integer::ZERO, a.entries())]);
    }
    let minor = Minor::largest(a, control)?;
    let (divisor, cofactor) = factored_determinant(&minor.of(a), control)?;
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
