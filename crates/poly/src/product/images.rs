//! Polynomials with long coefficients, modulo each of several small primes, and the way back.

use std::ops::Range;

use adjugate_field::long::{Format, LongCoordinates, Residues};
use adjugate_field::memory::Scratch;
use adjugate_field::{Kernel, parallel};

/// The coefficients that are converted together, while they are in the L2 cache.
const CHUNK_WORDS: usize = 1 << 12;
/// Reducing and moving a residue, in multiplications of words.
const WORK_PER_RESIDUE: usize = 8;

/// Fills a slice with what belongs to an index.
type Writer<'a> = &'a (dyn Fn(usize, &mut [u64]) + Sync);

/// Converting one coefficient, in multiplications of words.
fn conversion_work(residues: &Residues) -> usize {
    residues.fields().len() * (WORK_PER_RESIDUE + residues.fields().len() / 2)
}

/// A list of polynomials modulo each prime.
pub(super) struct Images(Vec<Group>);

/// Consecutive polynomials, end to end for one prime after another.
struct Group {
    planes: Scratch,
    lens: Vec<usize>,
    total: usize,
}

impl Images {
    /// `write(k, words)` writes the `lens[k]` coefficients of polynomial `k` in `format`.
    pub(super) fn new(
        residues: &Residues,
        format: Format,
        lens: &[usize],
        write: Writer<'_>,
    ) -> Self {
        let (mut groups, mut first, mut total) = (Vec::<(Range<usize>, usize)>::new(), 0, 0);
        for (k, len) in lens.iter().enumerate() {
            total += len;
            if total * format.words() >= CHUNK_WORDS || k + 1 == lens.len() {
                groups.push((first..k + 1, total));
                (first, total) = (k + 1, 0);
            }
        }
        let work = lens.iter().sum::<usize>() * conversion_work(residues);
        Self(parallel::map(work, groups.len(), |group| {
            let (members, total) = groups[group].clone();
            let (mut words, mut at) = (Scratch::new(total * format.words()), 0);
            for k in members.clone() {
                write(k, &mut words.words()[at..][..lens[k] * format.words()]);
                at += lens[k] * format.words();
            }
            let mut planes = Scratch::new(total * residues.fields().len());
            residues.split(Kernel::current(), (words.words(), format), planes.words(), total);
            Group { planes, lens: lens[members].to_vec(), total }
        }))
    }

    /// The images of polynomials whose elements have `stride` coordinates each.
    pub(super) fn of_elements<E: Sync>(
        residues: &Residues,
        (coordinates, stride): (&dyn LongCoordinates<E>, usize),
        polynomials: &[&[E]],
    ) -> Self {
        let lens = Vec::from_iter(polynomials.iter().map(|entry| entry.len() * stride));
        let write = |k: usize, words: &mut [u64]| coordinates.write(polynomials[k], words);
        Self::new(residues, Format::modulo(coordinates.modulus()), &lens, &write)
    }

    /// The polynomials modulo the prime with this index.
    pub(super) fn modulo(&self, prime: usize) -> Vec<&[u64]> {
        let mut polynomials = Vec::with_capacity(self.0.iter().map(|group| group.lens.len()).sum());
        for Group { planes, lens, total } in &self.0 {
            let mut rest = &planes.as_words()[prime * total..];
            polynomials.extend(lens.iter().flat_map(|&len| rest.split_off(..len)));
        }
        polynomials
    }
}

/// Fills `dst` from its coordinates modulo each prime, `stride` for each element. `image(prime,
/// plane)` writes those, and `read` makes elements of the integers that they stand for.
pub(super) fn recombine<E: Send>(
    residues: &Residues,
    (work, image): (usize, Writer<'_>),
    (dst, stride): (&mut [E], usize),
    read: &(dyn Fn(&mut [u64], &mut [E]) + Sync),
) {
    // An odd number of cache lines keeps the planes in different cache sets.
    let (count, words) = (dst.len() * stride, residues.output().words() * stride);
    let plane_len = (count.div_ceil(8) | 1) * 8;
    let mut planes = Scratch::new(plane_len * residues.fields().len());
    parallel::for_chunks(work, planes.words(), plane_len, |k, plane| image(k, &mut plane[..count]));
    let chunk_len = CHUNK_WORDS.div_ceil(words).next_multiple_of(16);
    parallel::for_chunks(count * conversion_work(residues), dst, chunk_len, |chunk, elements| {
        let mut integers = Scratch::new(elements.len() * words);
        let planes = &planes.as_words()[chunk * chunk_len * stride..];
        residues.join(Kernel::current(), planes, plane_len, integers.words());
        read(integers.words(), elements);
    });
}
