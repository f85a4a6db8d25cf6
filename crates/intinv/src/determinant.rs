//! The determinant: the denominator of a random system is most of it, and primes give the rest
//! (Abbott, Bronstein and Mulders, "Fast deterministic computation of determinants of dense
//! matrices").

use adjugate_field::multimodular::{Images, primes_for};
use adjugate_field::{Control, Error, Integer, Result, Ring, Zp, parallel, word_fields};
use adjugate_matrix::{Matrix, ensure_square};

use crate::bounds::{bits, mean_bits, minor_bits};
use crate::inverse::suits_lifting;
use crate::numbers::{Cleared, quotient};
use crate::rank::ensure_nonsingular;
use crate::residues::{Basis, batch_size};
use crate::solver::{Solver, probes};
use crate::{Ints, Method, Numbers, Options, leverrier};

/// Primes are taken at least this many at a time, between reports of progress.
const BATCH: usize = 16;
/// From this size on, two eliminations with 30-bit primes beat one with a 60-bit prime. Set by the
/// `integer` benchmark.
const MIN_SIZE_FOR_NARROW_PRIMES: usize = 64;
/// With entries of this many bits, each step of lifting also converts them, and it pays only from
/// this size on. Set by the `long` benchmark.
const LONG_ENTRY_BITS: usize = 128;
const MIN_LIFTED_SIZE_IF_LONG: usize = 45;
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
    Ok(determinant_by(a, &Options::new().with_control(control.clone()))?.0)
}

/// [`determinant`] by a method of [`Options`] other than IntInverse, and the method that ran.
#[doc(hidden)]
pub fn determinant_by<R: Numbers>(a: &Matrix<R>, options: &Options) -> Result<(R::Elem, Method)> {
    ensure_square(a.shape())?;
    let (cleared, control) = (Cleared::new(a), &options.control);
    let (determinant, method) = if leverrier::is_chosen(&cleared.matrix, options.method, 1)? {
        (leverrier::adjugate(&cleared.matrix, control)?.1, Method::Leverrier)
    } else {
        let (divisor, cofactor) = factored_determinant(&cleared.matrix, control)?;
        (divisor * cofactor, Method::Multimodular)
    };
    Ok((quotient::<R>(determinant, &cleared.scale_product()), method))
}

/// The determinant as a divisor of the largest invariant factor, and the rest.
pub(crate) fn factored_determinant(a: &Ints, control: &Control) -> Result<(Integer, Integer)> {
    let mut divisor = Integer::ONE;
    if suits_lifting(a) && (mean_bits(a) < LONG_ENTRY_BITS || a.rows() >= MIN_LIFTED_SIZE_IF_LONG) {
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
    images.extend_in_batches(count, batch_size(a, BATCH), &cofactors)?;
    let (residues, primes) = images.into_parts()?;
    primes.crt().lift_symmetric(&residues)
}
