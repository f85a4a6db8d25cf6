//! Products over rings with integer coordinates: modulo many transform primes, then the CRT.

use adjugate_field::encoding::IntegerCoordinates;
use adjugate_field::long::{self, Format, LongCoordinates, Residues, bits, sum_bits};
use adjugate_field::{EuclideanDomain, Integer, Integers, MatRef};

use super::images::{Images, recombine};
use super::job::{Job, Shape, entries};
use super::{Operand, packed, words};

/// Converting to residues takes quadratic time, so a product with longer coefficients is one of
/// integers. Set by the `long` benchmark.
const MAX_RESIDUE_BITS: usize = 5000;
/// Beyond this many points, too few small primes have the roots.
pub(super) const MAX_FAST_SIZE: usize = 1 << 21;
/// The transforms take about this many multiplications for a point of the result.
pub(super) const WORK_PER_POINT: usize = 16;

/// Whether, modulo a long number, this beats the schoolbook product even though an operand is short.
pub(super) fn pays<E>(job: &Job<'_, E>) -> bool {
    /// Converting a coefficient costs about this many products of two, and starting this many. Both
    /// are set by the `long` benchmark.
    const CONVERSION: usize = 4;
    const START: usize = 300;
    let Shape { rows, inner, cols, a_len, b_len, ref window } = job.shape;
    let pair = (a_len.min(b_len) * a_len.max(b_len).min(window.len())) as f64;
    let conversions = inner * (rows * a_len + cols * b_len) / 2 + rows * cols * window.len();
    (rows * inner * cols) as f64 * pair * job.density() > (START + CONVERSION * conversions) as f64
}

pub(super) fn multiply<E: Send + Sync>(
    coordinates: &dyn IntegerCoordinates<E>,
    job: &Job<'_, E>,
    dst: &mut [E],
) {
    let stride = coordinates.stride();
    let shape = job.shape.stretched(stride);
    if let Some(long) = coordinates.long()
        && let Some(residues) = modular_primes(long, &shape)
    {
        let polynomials = Vec::from_iter(entries(job.a).chain(entries(job.b)));
        let images = Images::of_elements(&residues, (long, stride), &polynomials);
        let image =
            |prime, plane: &mut [u64]| multiply_images(&residues, &images, &shape, prime, plane);
        let read = |words: &mut [u64], elements: &mut [E]| long.read(words, elements);
        return recombine(&residues, (work(&shape, &residues), &image), (dst, stride), &read);
    }
    let (mut a, b) = (Cleared::new(coordinates, job.a), Cleared::new(coordinates, job.b));
    a.entries.extend(b.entries);
    let denominator = a.denominator * b.denominator;
    let sizes = [a.bits, b.bits];
    let decode =
        |integers: &[Integer], dst: &mut [E]| coordinates.decode(integers, &denominator, dst);
    let result_bits = a.bits + b.bits + sum_bits(shape.terms());
    let Some(residues) = primes(&shape, a.bits.max(b.bits), result_bits, None) else {
        return decode(&packed::multiply(&a.entries, &shape, sizes), dst);
    };
    let images = of_integers(&residues, &a.entries, Format::signed(a.bits.max(b.bits)));
    let image =
        |prime, plane: &mut [u64]| multiply_images(&residues, &images, &shape, prime, plane);
    let read = |words: &mut [u64], dst: &mut [E]| decode(&to_integers(&residues, words), dst);
    recombine(&residues, (work(&shape, &residues), &image), (dst, stride), &read);
}

type Primes = Option<std::sync::Arc<Residues>>;

fn modular_primes<E>(coordinates: &dyn LongCoordinates<E>, shape: &Shape) -> Primes {
    let bits = Format::modulo(coordinates.modulus()).bits;
    primes(shape, bits, 2 * bits + sum_bits(shape.terms()), Some(coordinates.modulus()))
}

fn primes(
    shape: &Shape,
    operand_bits: usize,
    result_bits: usize,
    modulus: Option<&[u64]>,
) -> Primes {
    (result_bits <= MAX_RESIDUE_BITS)
        .then(|| long::for_transforms(shape.product_len(), operand_bits, result_bits, modulus))?
}

fn work(shape: &Shape, residues: &Residues) -> usize {
    let values = shape.rows * shape.cols * shape.cyclic_size() * residues.fields().len();
    values.saturating_mul(shape.inner + WORK_PER_POINT)
}

/// The product modulo one prime, of the entries of the left operand and then the right.
fn multiply_images(
    residues: &Residues,
    images: &Images,
    shape: &Shape,
    prime: usize,
    dst: &mut [u64],
) {
    let polynomials = images.modulo(prime);
    let (a, b) = polynomials.split_at(shape.rows * shape.inner);
    let (a, b) = (MatRef::new(a, shape.rows, shape.inner), MatRef::new(b, shape.inner, shape.cols));
    dst.fill(0);
    words::multiply(&residues.fields()[prime], &Job { a, b, shape: shape.clone() }, dst);
}

fn of_integers(residues: &Residues, polynomials: &[Vec<Integer>], format: Format) -> Images {
    let write = |k: usize, words: &mut [u64]| {
        let slots = words.chunks_exact_mut(format.words());
        polynomials[k].iter().zip(slots).for_each(|(c, slot)| long::write_signed(c, slot));
    };
    Images::new(residues, format, &Vec::from_iter(polynomials.iter().map(Vec::len)), &write)
}

fn to_integers(residues: &Residues, words: &mut [u64]) -> Vec<Integer> {
    words.chunks_exact_mut(residues.output().words()).map(long::read_signed).collect()
}

/// An operand as integer polynomials over one denominator.
struct Cleared {
    entries: Vec<Vec<Integer>>,
    denominator: Integer,
    bits: usize,
}

impl Cleared {
    fn new<E>(coordinates: &dyn IntegerCoordinates<E>, operand: Operand<'_, E>) -> Self {
        let denominators = entries(operand).map(|entry| coordinates.denominator(entry));
        let denominator =
            denominators.fold(Integer::ONE, |common, own| Integers.lcm(&common, &own));
        let entries =
            Vec::from_iter(entries(operand).map(|entry| coordinates.encode(entry, &denominator)));
        let bits = entries.iter().flatten().map(bits).max().unwrap_or(0);
        Self { entries, denominator, bits }
    }
}
