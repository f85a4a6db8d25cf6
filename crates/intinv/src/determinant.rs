//! The determinant: the denominator of a random system is most of it, and primes give the rest
//! (Abbott, Bronstein and Mulders, "Fast deterministic computation of determinants of dense
//! matrices").

use adjugate_field::multimodular::{Images, primes_for};
use adjugate_field::{Control, Error, Integer, Result, Ring, Zp, parallel, word_fields};
use adjugate_matrix::{Matrix, ensure_square};

use crate::bounds::{bits, minor_bits};
use crate::inverse::suits_lifting;
use crate::numbers::{Cleared, quotient};
use crate::rank::ensure_nonsingular;
use crate::residues::Basis;
use crate::solver::{Solver, probes};
use crate::{Ints, Numbers};

/// Primes are taken this many at a time, between reports of progress.
const BATCH: usize = 16;
/// From this size on, two eliminations with 30-bit primes beat one with a 60-bit prime. Set by the
/// `integer` benchmark.
const MIN_SIZE_FOR_NARROW_PRIMES: usize = 64;
/// Far fewer than all those primes hold.
const MAX_BITS_FOR_NARROW_PRIMES: usize = 1 << 24;

/// The determinant of a square matrix.
///
/// For most `n × n` matrices it costs `O~(n³)` times the size of an entry. Many large invariant
/// factors, or a determinant far below Hadamard's bound, cost up to `n` times more.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, determinant};
///
/// assert_eq!(determinant(&Matrix::from_ints(Integers, &[&[0, 3], &[5, 1]])?)?, (-15).into());
/// # Ok::<(), adjugate_intinv::Error>(())
/// ```
pub fn determinant<R: Numbers>(a: &Matrix<R>) -> Result<R::Elem> {
    determinant_with(a, &Control::new())
}

/// [`determinant`] under a [`Control`].
pub fn determinant_with<R: Numbers>(a: &Matrix<R>, control: &Control) -> Result<R::Elem> {
    ensure_square(a.shape())?;
    let cleared = Cleared::new(a);
    let (divisor, cofactor) = factored_determinant(&cleared.matrix, control)?;
    Ok(quotient::<R>(divisor * cofactor, &cleared.scale_product()))
}

/// The determinant as a divisor of the largest invariant factor, and the rest.
pub(crate) fn factored_determinant(a: &Ints, control: &Control) -> Result<(Integer, Integer)> {
    let mut divisor = Integer::ONE;
    if suits_lifting(a) {
        let mut images = match ensure_nonsingular(a, control) {
            Err(Error::Singular) => return Ok((divisor, Integer::ZERO)),
            images => images?,
        };
        divisor = Solver::new(&mut images)?
            .solve(&probes(a.rows(), 1, &mut control.random()), None)?
            .into_parts()
            .1;
    }
    let cofactor = cofactor(a, &divisor, control)?;
    Ok((divisor, cofactor))
}

/// `det a / divisor`, for a divisor of the determinant.
pub(crate) fn cofactor(a: &Ints, divisor: &Integer, control: &Control) -> Result<Integer> {
    let size = (minor_bits(a) + 1).saturating_sub(bits(divisor));
    let is_usable = |field: &Zp| field.embed(divisor) != 0;
    let primes = if a.rows() >= MIN_SIZE_FOR_NARROW_PRIMES && size <= MAX_BITS_FOR_NARROW_PRIMES {
        let fields = (1 << 29..1 << 30).rev().filter_map(|n| Zp::new(n).ok());
        Vec::from_iter(fields.filter(is_usable).take((size + 1).div_ceil(29)))
    } else {
        Vec::from_iter(word_fields().filter(is_usable).take(primes_for(size)))
    };
    let cofactors = |fields: &[Zp]| {
        let reduced = Basis::new(fields.iter().copied()).reduce(a);
        Ok(parallel::map(fields.len() * a.rows().pow(3), fields.len(), |index| {
            let (field, determinant) = (fields[index], reduced[index].determinant().ok()?);
            Some(field.mul(&determinant, &field.inv(&field.embed(divisor))?))
        }))
    };
    let count = primes.len();
    let mut images = Images::new("eliminating modulo primes", control).with_primes(primes);
    images.extend_in_batches(count, BATCH, &cofactors)?;
    let (residues, primes) = images.into_parts()?;
    primes.crt().lift_symmetric(&residues)
}
