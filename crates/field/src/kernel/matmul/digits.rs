//! Products on the 32-bit multiplier.
//!
//! A residue is split into one, two or three signed digits. By Karatsuba's identity the product
//! needs one pass for each digit and one for the sum of each pair of digits: 1, 3 or 6 passes.

use super::Scheme;
use crate::kernel::combine::{Sum, Weight};
use crate::kernel::simd::Simd;
use crate::word::Modulus;

/// The digits that each pass adds up. A scheme of fewer digits uses a prefix.
const PASS_DIGITS: [(usize, usize); 6] = [(0, 0), (1, 1), (0, 1), (2, 2), (0, 2), (1, 2)];

/// One row reads each lane of the right operand once, so those are fetched this far ahead.
const LOOKAHEAD: usize = 1024;

pub(super) fn passes(modulus: u64) -> usize {
    match (modulus - 1).ilog2() + 1 {
        ..=31 => 1,
        32..=61 => 3,
        _ => 6,
    }
}

pub(super) struct Digits<const DIGITS: usize, const PASSES: usize> {
    modulus: u64,
    width: u32,
    /// The digits of `residue + offset`, less their `centres`, are signed digits of the residue.
    offset: u64,
    centres: [u64; DIGITS],
    /// How many products of a pass can be added before a word overflows.
    bursts: [usize; PASSES],
    /// The weights of the low and the high half of each pass's sum.
    weights: [[Weight; 2]; PASSES],
}

impl<const DIGITS: usize, const PASSES: usize> Digits<DIGITS, PASSES> {
    pub(super) fn new(modulus: &Modulus) -> Self {
        let m = modulus.value();
        let width = ((m - 1).ilog2() + 1).div_ceil(DIGITS as u32);
        let place = |i: usize| 1u64 << (width * i as u32);
        let largest = |i: usize| if i + 1 < DIGITS { place(1) - 1 } else { (m - 1) / place(i) };
        let centres: [u64; DIGITS] = std::array::from_fn(|i| largest(i).div_ceil(2));
        let offset = (0..DIGITS).map(|i| centres[i] * place(i)).sum();

        let bursts = std::array::from_fn(|pass| {
            let (i, j) = PASS_DIGITS[pass];
            let bound = if i == j { centres[i] } else { centres[i] + centres[j] };
            (((1 << 63) - (1 << 32)) / (bound * bound)).min(super::MAX_DEPTH as u64) as usize
        });
        let all_places = (0..DIGITS).map(place).sum::<u64>();
        let weights = std::array::from_fn(|pass| {
            let (i, j) = PASS_DIGITS[pass];
            // A square also cancels its share of every sum that the digit takes part in.
            let other =
                if i == j { modulus.sub(place(i), all_places - place(i)) } else { place(j) };
            let low = modulus.mul(place(i), other);
            [Weight::new(low, m), Weight::new(modulus.reduce(u128::from(low) << 32), m)]
        });
        Self { modulus: m, width, offset, centres, bursts, weights }
    }

    /// For each pass, its signed factor in the low half of each word.
    #[inline(always)]
    fn factors<S: Simd>(&self, s: S, residues: S::V) -> [S::V; PASSES] {
        let mut rest = s.add_mod64(residues, s.splat64(self.offset), s.splat64(self.modulus));
        let mut digits = [rest; DIGITS];
        for (i, digit) in digits.iter_mut().enumerate() {
            let plain =
                if i + 1 < DIGITS { s.and(rest, s.splat64((1 << self.width) - 1)) } else { rest };
            *digit = s.sub64(plain, s.splat64(self.centres[i]));
            rest = s.shr64(rest, self.width);
        }
        let mut factors = [rest; PASSES];
        for (factor, (i, j)) in factors.iter_mut().zip(PASS_DIGITS) {
            *factor = if i == j { digits[i] } else { s.add64(digits[i], digits[j]) };
        }
        factors
    }
}

impl<S: Simd, const DIGITS: usize, const PASSES: usize> Scheme<S> for Digits<DIGITS, PASSES> {
    #[inline(always)]
    fn parts(&self) -> usize {
        PASSES
    }

    #[inline(always)]
    fn pack_left(&self, s: S, [first, second]: [S::V; 2], packed: &mut [S::V], stride: usize) {
        let (first, second) = (self.factors(s, first), self.factors(s, second));
        for pass in 0..PASSES {
            packed[pass * stride] = s.narrow(first[pass], second[pass]);
        }
    }

    #[inline(always)]
    fn pack_right(&self, s: S, [first, second]: [S::V; 2], packed: &mut [S::V], stride: usize) {
        let (first, second) = (self.factors(s, first), self.factors(s, second));
        for pass in 0..PASSES {
            packed[pass * stride] = s.blend(first[pass], s.to_high_half(second[pass]));
        }
    }

    #[inline(always)]
    unsafe fn tile<const ROWS: usize>(
        &self,
        s: S,
        left: *const u32,
        right: *const u32,
        depth: usize,
    ) -> [[Sum<S>; 2]; ROWS] {
        let run = depth.next_multiple_of(S::LANES);
        // Starting at 2⁶³ makes the sums unsigned, as AVX2 has no signed shift of words.
        let bias = s.splat64(1 << 63);
        let mut lows = [[[bias; 2]; ROWS]; PASSES];
        let mut highs = [[[s.splat64(0); 2]; ROWS]; PASSES];
        let mut burst_counts = [0; PASSES];
        for pass in 0..PASSES {
            let (mut sums, mut start) = (lows[pass], 0);
            while start < depth {
                let end = depth.min(start + self.bursts[pass]);
                for k in start..end {
                    // SAFETY: these are the runs that the caller vouches for.
                    unsafe {
                        let b = right.add((pass * depth + k) * S::LANES);
                        if ROWS == 1 {
                            s.prefetch(b.wrapping_add(LOOKAHEAD));
                        }
                        let (even, odd) = (s.read(b), s.read(b.add(1)));
                        for (i, [first, second]) in sums.iter_mut().enumerate() {
                            let a = s.splat32(*left.add((i * PASSES + pass) * run + k));
                            *first = s.add64(*first, s.mul_i32(a, even));
                            *second = s.add64(*second, s.mul_i32(a, odd));
                        }
                    }
                }
                // Seen through, these would take the registers that the sums need.
                let highs = std::hint::black_box(highs[pass].as_flattened_mut().as_mut_ptr());
                for (index, sum) in sums.as_flattened_mut().iter_mut().enumerate() {
                    // SAFETY: there is a high half for each sum.
                    unsafe { *highs.add(index) = s.add64(*highs.add(index), s.high_half(*sum)) };
                    *sum = s.blend(*sum, bias);
                }
                burst_counts[pass] += 1;
                start = end;
            }
            lows[pass] = sums;
        }

        let mut tile = [[Sum::zero(s); 2]; ROWS];
        for (i, row) in tile.iter_mut().enumerate() {
            for (half, sum) in row.iter_mut().enumerate() {
                for pass in 0..PASSES {
                    let (low, high) = (lows[pass][i][half], highs[pass][i][half]);
                    let [low_weight, high_weight] = &self.weights[pass];
                    sum.add(s, s.blend(low, s.splat64(0)), low_weight);
                    sum.add(s, s.sub64(high, s.splat64(burst_counts[pass] << 31)), high_weight);
                }
            }
        }
        tile
    }
}
