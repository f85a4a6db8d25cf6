//! The determinant: the denominator of a random system is most of it, and primes give the rest
//! (Abbott, Bronstein and Mulders, "Fast deterministic computation of determinants of dense
//! matrices").

use adjugate_field::long::ManyPrimes;
use adjugate_field::multimodular::{Images, primes_for};
use adjugate_field::{
    Control, Error, Integer, Integers, Result, Ring, Zp, fields_of, parallel, word_fields,
};
use adjugate_matrix::{Matrix, ensure_square};

use crate::bounds::{bits, max_bits, mean_bits, minor_bits};
use crate::direct::Direct;
use crate::inverse::suits_lifting;
use crate::numbers::{Cleared, quotient};
use crate::rank::ensure_nonsingular;
use crate::residues::{Basis, batch_size};
use crate::solver::{Solver, probes};
use crate::{Ints, Method, Numbers, Options, structured};

/// Primes are taken at least this many at a time, between reports of progress.
const BATCH: usize = 16;
/// From this size on, two eliminations with 30-bit primes beat one with a 60-bit prime. Set by the
/// `integer` benchmark.
const MIN_SIZE_FOR_NARROW_PRIMES: usize = 64;
/// Up to this size, and this length of an entry, the primes are eliminated side by side. Set by the
/// `long` benchmark, like the next.
const MAX_SIZE_SIDE_BY_SIDE: usize = 128;
const MAX_BITS_SIDE_BY_SIDE: usize = 20_000;
/// From this size on, lifting finds a divisor sooner than the primes that it saves.
const MIN_LIFTED_SIZE: usize = 80;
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

/// [`determinant`] by a method of [`Options`] other than IntInverse, and the name of the method that
/// ran, unless the structure of the matrix was used.
#[doc(hidden)]
pub fn determinant_by<R: Numbers>(
    a: &Matrix<R>,
    options: &Options,
) -> Result<(R::Elem, Option<&'static str>)> {
    let n = ensure_square(a.shape())?;
    let (cleared, control) = (Cleared::new(a), &options.control);
    let is_auto = options.method == Method::Auto;
    let by_blocks = if is_auto { structured::determinant(&cleared.matrix, control)? } else { None };
    let direct = || match options.method {
        Method::Auto => Direct::for_system(&cleared.matrix, 0),
        Method::Leverrier => Some(Direct::Leverrier),
        _ => None,
    };
    let (determinant, method) = if let Some(determinant) = by_blocks {
        (determinant, None)
    } else if let Some(direct) = direct() {
        let found = direct.run(&cleared.matrix, &Matrix::zero(Integers, n, 0), control)?;
        (found.map_or(Integer::ZERO, |(determinant, _)| determinant), Some(direct.name()))
    } else {
        let (divisor, cofactor) = factored_determinant(&cleared.matrix, control)?;
        (divisor * cofactor, Some("multimodular"))
    };
    Ok((quotient::<R>(determinant, &cleared.scale_product()), method))
}

/// The determinant as a divisor of the largest invariant factor, and the rest.
pub(crate) fn factored_determinant(a: &Ints, control: &Control) -> Result<(Integer, Integer)> {
    let mut divisor = Integer::ONE;
    if suits_lifting(a) && !(suits_side_by_side(a) && a.rows() < MIN_LIFTED_SIZE) {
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

/// How the determinant is found modulo its primes.
enum Elimination {
    /// With another prime in each lane.
    SideBySide(ManyPrimes),
    /// One prime of 30 bits at a time.
    Narrow,
    /// One prime of a word at a time.
    Wide,
}

impl Elimination {
    /// For a result of `size` bits.
    fn choose(a: &Ints, size: usize) -> Self {
        if size > MAX_BITS_FOR_NARROW_PRIMES {
            Self::Wide
        } else if suits_side_by_side(a) {
            Self::SideBySide(ManyPrimes::new(a.view()))
        } else if a.rows() >= MIN_SIZE_FOR_NARROW_PRIMES {
            Self::Narrow
        } else {
            Self::Wide
        }
    }

    /// Enough usable primes for `size` bits, and how many of them to take at a time.
    fn primes(&self, a: &Ints, size: usize, is_usable: &dyn Fn(&Zp) -> bool) -> (Vec<Zp>, usize) {
        let first = |fields: &mut dyn Iterator<Item = Zp>, count| {
            Vec::from_iter(fields.filter(is_usable).take(count))
        };
        match self {
            Self::SideBySide(_) => {
                let count = (size + 1).div_ceil(ManyPrimes::PRIME_BITS);
                (first(&mut ManyPrimes::fields(), count), BATCH * ManyPrimes::GROUP)
            }
            Self::Narrow => {
                (first(&mut fields_of(30), (size + 1).div_ceil(29)), batch_size(a, BATCH))
            }
            Self::Wide => (first(&mut word_fields(), primes_for(size)), batch_size(a, BATCH)),
        }
    }

    fn determinants(&self, a: &Ints, fields: &[Zp]) -> Result<Vec<u64>> {
        let work = fields.len() * a.rows().pow(3);
        if let Self::SideBySide(matrix) = self {
            let groups = Vec::from_iter(fields.chunks(ManyPrimes::GROUP));
            return Ok(
                parallel::map(work, groups.len(), |k| matrix.determinants(groups[k])).concat()
            );
        }
        let reduced = Basis::new(fields.iter().copied()).reduce(a);
        parallel::map(work, fields.len(), |k| reduced[k].determinant()).into_iter().collect()
    }
}

/// `det a / divisor`, for a divisor of the determinant.
pub(crate) fn cofactor(a: &Ints, divisor: &Integer, control: &Control) -> Result<Integer> {
    let size = (minor_bits(a) + 1).saturating_sub(bits(divisor));
    let elimination = Elimination::choose(a, size);
    let (primes, batch) = elimination.primes(a, size, &|field| field.embed(divisor) != 0);
    let cofactors = |fields: &[Zp]| {
        let determinants = elimination.determinants(a, fields)?;
        let divide =
            |(field, d): (&Zp, u64)| Some(field.mul(&d, &field.inv(&field.embed(divisor))?));
        Ok(fields.iter().zip(determinants).map(divide).collect())
    };
    let count = primes.len();
    let mut images = Images::new("eliminating modulo primes", control).with_primes(primes);
    images.extend_in_batches(count, batch, &cofactors)?;
    let (residues, primes) = images.into_parts()?;
    primes.crt().lift_symmetric(&residues)
}

pub(crate) fn suits_side_by_side(a: &Ints) -> bool {
    // The powers of the base are found for the longest entry, one after another.
    let length = mean_bits(a).max(8 * max_bits(a) / a.entries().len().max(1));
    a.rows() <= MAX_SIZE_SIDE_BY_SIDE && length <= MAX_BITS_SIDE_BY_SIDE
}
