//! From long integers to their residues modulo small primes, and back.
//!
//! With the factors `yᵢ ≡ rᵢ·(M/qᵢ)⁻¹` modulo `qᵢ`, the integer is `Σ yᵢ·M/qᵢ − w·M`, where `w` is
//! the integer nearest to `Σ yᵢ/qᵢ`.

use dashu_int::ops::BitTest;

use super::combination::{Combination, Space};
use super::digits::Cut;
use super::sums::{Table, Wide, low_halves, products, rounded};
use super::{Format, sum_bits};
use crate::kernel::memory::Scratch;
use crate::kernel::simd::Simd;
use crate::kernel::{Kernel, dispatch};
use crate::word::wrapping_inverse;
use crate::{Integer, Natural, Ring, Zp};

/// Primes between 2²² and 2³⁰, prepared for converting many integers at once.
#[derive(Debug)]
pub struct Residues {
    fields: Vec<Zp>,
    pub(super) primes: Vec<Prime>,
    /// The width of the digits of an operand, and the most that it may have.
    width: u32,
    digits: usize,
    /// For each prime, 2³² times the place value of each digit.
    powers: Vec<u32>,
    /// `2^precision` over each prime.
    reciprocals: Vec<u32>,
    precision: u32,
    pub(super) combination: Combination,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Prime {
    pub(super) q: u32,
    /// `1/q` modulo 2³².
    montgomery: u32,
    /// `(M/q)⁻¹` times 2³² and times 2⁶⁴, at most `q/2` in size.
    weights: [u32; 2],
}

impl Prime {
    /// `x/2³²` modulo the prime, at most `q` in size if `x` is at most `2³¹·q`.
    #[inline(always)]
    fn reduce<S: Simd>(self, s: S, [even, odd]: Wide<S>) -> S::V {
        let (q, inverse) = (s.splat32(self.q), s.splat32(self.montgomery));
        let even = s.sub64(even, s.mul_i32(s.mul_u32(even, inverse), q));
        s.blend(s.dup_odd(even), s.sub64(odd, s.mul_i32(s.mul_u32(odd, inverse), q)))
    }

    /// Puts in `dst[0]`, `dst[step]`, … the factors `y` of integers that are congruent to the `sums`,
    /// which are below `2⁶³ − 2³¹`.
    pub(super) fn factors<S: Simd>(self, s: S, sums: &[Wide<S>], dst: &mut [S::V], step: usize) {
        s.enter(
            #[inline(always)]
            || {
                for (index, &(mut sum)) in sums.iter().enumerate() {
                    for x in &mut sum {
                        let high = s.dup_odd(s.add64(*x, s.splat64(1 << 31)));
                        let low = s.mul_i32(*x, s.splat32(self.weights[0]));
                        *x = s.add64(low, s.mul_i32(high, s.splat32(self.weights[1])));
                    }
                    dst[index * step] = self.reduce(s, sum);
                }
            },
        );
    }

    /// The residue in `0..q` of a sum from [`Split::sums`].
    #[inline(always)]
    pub(super) fn residue<S: Simd>(self, s: S, sum: Wide<S>) -> S::V {
        let signed = self.reduce(s, sum);
        s.min_u32(signed, s.add32(signed, s.splat32(self.q)))
    }
}

impl Residues {
    /// For operands of up to `operand_bits`. Results are reduced by `modulus`, if there is one.
    pub(crate) fn new(fields: Vec<Zp>, operand_bits: usize, modulus: Option<&[u64]>) -> Self {
        let count_for = |width: u32| Format::signed(operand_bits).digits(width);
        // The sums then need just one of Montgomery's reductions.
        let fits = |width: &u32| (count_for(*width) as u64) << width <= 1 << 32;
        let width = (1..=31).rev().find(fits).expect("operands have fewer than 2³¹ bits");
        let digits = count_for(width);
        let product = fields.iter().fold(Natural::ONE, |product, f| product * f.modulus());
        let mut terms = Vec::from_iter(fields.iter().map(|f| product.as_ibig() / f.modulus()));
        let (mut primes, mut powers) = (Vec::new(), Vec::with_capacity(fields.len() * digits));
        for (field, cofactor) in fields.iter().zip(&terms) {
            let q = field.modulus() as u32;
            let centred = |r: u64| (r as u32).wrapping_sub(if r as u32 > q / 2 { q } else { 0 });
            let (radix, place) = (field.int(1 << 32), field.int(1 << width));
            let places = std::iter::successors(Some(radix), |power| Some(field.mul(power, &place)));
            powers.extend(places.take(digits).map(centred));
            let inverse = field.inv(&field.embed(cofactor)).expect("the primes are distinct");
            let weight = field.mul(&inverse, &radix);
            let weights = [weight, field.mul(&weight, &radix)].map(centred);
            primes.push(Prime { q, montgomery: wrapping_inverse(q.into()) as u32, weights });
        }
        let least = primes.iter().map(|prime| prime.q).min().expect("there is a prime");
        let precision = (62 - sum_bits(primes.len()) as u32).min(30 + least.ilog2());
        let reciprocals = fields.iter().map(|f| ((1 << precision) / f.modulus()) as u32).collect();
        let output = Format::signed(product.bit_len() - 1);
        terms.push(-Integer::from(product));
        let combination = match modulus {
            Some(modulus) => Combination::modulo(&terms, modulus),
            None => Combination::exact(&terms, output),
        };
        Self { fields, primes, width, digits, powers, reciprocals, precision, combination }
    }

    /// The fields of the primes.
    pub fn fields(&self) -> &[Zp] {
        &self.fields
    }

    /// The format of the integers that [`join`](Self::join) writes.
    pub fn output(&self) -> Format {
        self.combination.output
    }

    /// The most bits that an operand may have.
    pub(crate) fn operand_bits(&self) -> usize {
        self.digits * self.width as usize
    }

    /// Writes the residues of `integers` modulo prime `i` from `planes[i·stride]` on.
    pub fn split(
        &self,
        kernel: Kernel,
        (integers, format): (&[u64], Format),
        planes: &mut [u64],
        stride: usize,
    ) {
        #[inline(always)]
        fn run<S: Simd>(s: S, mut split: Split<'_>, from: &[u64], to: &mut [u64], stride: usize) {
            let (words, primes) = (split.cut.format.words(), &split.residues.primes);
            let count = from.len() / words;
            for first in (0..count).step_by(S::LANES) {
                let (sums, len) = (split.sums(s, &from[first * words..]), count - first);
                for (index, (prime, sum)) in primes.iter().zip(sums).enumerate() {
                    let residues = prime.residue(s, *sum);
                    let halves = [s.blend(residues, s.splat64(0)), s.high_half(residues)];
                    s.store_pair(&mut to[index * stride + first..][..len], halves);
                }
            }
        }
        let split = Split::new(self, format, false, kernel.lanes());
        dispatch!(kernel, |s| run(s, split, integers, planes, stride));
    }

    /// The reverse of [`split`](Self::split), for as many integers as there is room for. Each must
    /// be below 0.49 times the product of the primes in size.
    pub fn join(&self, kernel: Kernel, planes: &[u64], stride: usize, integers: &mut [u64]) {
        #[inline(always)]
        fn run<S: Simd>(s: S, residues: &Residues, from: &[u64], stride: usize, to: &mut [u64]) {
            let (words, mut space) = (residues.output().words(), residues.combination.space::<S>());
            let mut factors = Scratch::of_vectors::<S>(residues.factor_count());
            let factors = factors.vectors::<S>();
            for first in (0..to.len() / words).step_by(S::LANES) {
                for (index, (prime, factor)) in
                    residues.primes.iter().zip(&mut *factors).enumerate()
                {
                    let [low, high] = s.load_pair(&from[index * stride + first..]);
                    let weight = s.splat32(prime.weights[0]);
                    *factor = prime.reduce(s, [s.mul_i32(low, weight), s.mul_i32(high, weight)]);
                }
                residues.combine(s, factors, &mut space, &mut to[first * words..]);
            }
        }
        dispatch!(kernel, |s| run(s, self, planes, stride, integers));
    }

    /// The room that [`Self::combine`] needs for its factors.
    pub(super) fn factor_count(&self) -> usize {
        self.combination.terms() + Combination::SPARE
    }

    /// Writes up to `LANES` integers, given their factors `y`.
    pub(super) fn combine<S: Simd>(
        &self,
        s: S,
        factors: &mut [S::V],
        space: &mut Space,
        integers: &mut [u64],
    ) {
        s.enter(
            #[inline(always)]
            || {
                let (count, mut sum) = (self.primes.len(), [[s.splat64(0); 2]]);
                let table = Table { constants: &self.reciprocals, rows: 1, stride: count };
                products(s, table, &factors[..count], &mut sum, 1);
                let [[even, odd]] = sum;
                let wraps = [rounded(s, even, self.precision), rounded(s, odd, self.precision)];
                factors[count] = low_halves(s, wraps);
                self.combination.run(s, factors, space, integers);
            },
        );
    }
}

/// The way to the residues of integers of one format, with its working space.
pub(super) struct Split<'a> {
    pub(super) residues: &'a Residues,
    pub(super) cut: Cut,
    planes: Scratch,
    vectors: Scratch,
}

impl<'a> Split<'a> {
    pub(super) fn new(
        residues: &'a Residues,
        format: Format,
        in_order: bool,
        lanes: usize,
    ) -> Self {
        assert!(format.bits <= residues.operand_bits(), "an operand is longer than the table");
        let cut = Cut::new(format, residues.width, in_order);
        let vectors = Scratch::new((cut.count + 2 * residues.primes.len()) * lanes / 2);
        Self { residues, cut, planes: Scratch::new(format.words() * lanes), vectors }
    }

    /// For each prime, a sum that is congruent to 2³² times each of the first `LANES` integers.
    pub(super) fn sums<S: Simd>(&mut self, s: S, integers: &[u64]) -> &[Wide<S>] {
        let Residues { primes, powers, digits: stride, .. } = self.residues;
        let (digits, sums) = self.vectors.vectors::<S>().split_at_mut(self.cut.count);
        let (sums, _) = sums.as_chunks_mut::<2>();
        self.cut.run(s, integers, self.planes.words(), digits, 1);
        let table = Table { constants: powers, rows: primes.len(), stride: *stride };
        products(s, table, digits, sums, 1);
        sums
    }
}
