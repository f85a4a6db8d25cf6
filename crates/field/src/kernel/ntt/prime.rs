//! A transform prime: its roots of unity, and arithmetic modulo it in 32-bit lanes.

use std::sync::{Arc, Mutex, PoisonError};

use crate::kernel::simd::{MAX_LANES, Simd};
use crate::word::{Modulus, wrapping_inverse};

/// Four times a transform prime fits in a lane, which lets butterflies reduce lazily (Harvey,
/// "Faster arithmetic for number-theoretic transforms").
pub(super) const PRIME_BOUND: u64 = 1 << 30;
/// How many primes keep their roots between products, or more if they have few points in all.
const CACHED_PRIMES: usize = 32;
const CACHED_POINTS: usize = 1 << 22;

/// A constant with its quotient, for Shoup's multiplication.
#[derive(Clone, Copy, Debug)]
pub(super) struct Constant {
    value: u32,
    quotient: u32,
}

impl Constant {
    pub(super) fn new(modulus: &Modulus, value: u64) -> Self {
        Self { value: value as u32, quotient: (modulus.shoup_quotient(value) >> 32) as u32 }
    }

    #[inline(always)]
    pub(super) fn splat<S: Simd>(self, s: S) -> Factor<S> {
        let quotient = s.splat32(self.quotient);
        Factor { value: s.splat32(self.value), quotient, odd_quotient: quotient }
    }
}

/// A [`Constant`] in each lane.
#[derive(Clone, Copy)]
pub(super) struct Factor<S: Simd> {
    value: S::V,
    quotient: S::V,
    odd_quotient: S::V,
}

/// A root of unity; `None` is 1, which takes no multiplication.
pub(super) type Root<S> = Option<Factor<S>>;

/// Roots of unity in bit-reversed order, so that a table serves every shorter transform.
///
/// Node `b` of the transform's tree splits `x²ʰ − root(b)²` into its children `2b` and `2b + 1`,
/// which are `xʰ − root(b)` and `xʰ + root(b)`.
#[derive(Debug)]
pub(super) struct Roots {
    values: Vec<u32>,
    quotients: Vec<u32>,
}

impl Roots {
    /// The table for transforms of length `size`, the order of `generator`.
    fn new(modulus: &Modulus, generator: u64, size: usize) -> Self {
        let mut roots = vec![1];
        while 2 * roots.len() < size {
            let step = modulus.pow(generator, (size / (4 * roots.len())) as u64);
            for i in 0..roots.len() {
                roots.push(modulus.mul(roots[i], step));
            }
        }
        // `spread` reads a whole vector, however few roots it uses.
        roots.extend([0; MAX_LANES]);
        let constants = roots.into_iter().map(|root| Constant::new(modulus, root));
        let (values, quotients) = constants.map(|c| (c.value, c.quotient)).unzip();
        Self { values, quotients }
    }

    #[inline(always)]
    pub(super) fn splat<S: Simd>(&self, s: S, node: usize) -> Factor<S> {
        Constant { value: self.values[node], quotient: self.quotients[node] }.splat(s)
    }

    /// The roots of the descendants of `node` that split blocks of `2·BLOCK` lanes.
    #[inline(always)]
    pub(super) fn spread<S: Simd, const BLOCK: usize>(&self, s: S, node: usize) -> Factor<S> {
        let first = node * (S::LANES / BLOCK);
        let quotient = s.spread::<BLOCK>(&self.quotients[first..]);
        let odd_quotient = if BLOCK == 1 { s.dup_odd(quotient) } else { quotient };
        Factor { value: s.spread::<BLOCK>(&self.values[first..]), quotient, odd_quotient }
    }
}

#[derive(Debug)]
pub(super) struct Prime {
    pub(super) modulus: Modulus,
    pub(super) roots: Roots,
    pub(super) inverse_roots: Roots,
    /// 2³² modulo the prime.
    pub(super) radix: Constant,
    /// The same, at most `q/2` in size.
    pub(super) signed_radix: i32,
    /// The inverse of the prime modulo 2³².
    pub(super) montgomery: u32,
    pub(super) half: Constant,
    max_size: usize,
}

impl Prime {
    /// The prime `q` with roots for transforms up to `size`, a power of two that divides `q − 1`.
    pub(super) fn cached(q: u64, size: usize) -> Arc<Self> {
        static CACHE: Mutex<Vec<Arc<Prime>>> = Mutex::new(Vec::new());
        let mut cache = CACHE.lock().unwrap_or_else(PoisonError::into_inner);
        let known = cache.iter().position(|prime| prime.modulus.value() == q);
        let prime = known.map(|at| cache.remove(at)).filter(|prime| prime.max_size >= size);
        let is_new = prime.is_none();
        let prime = prime.unwrap_or_else(|| Arc::new(Self::new(q, size)));
        // A long modulus takes its many primes in turn, and would otherwise find none of them.
        let most = (CACHED_POINTS / size).clamp(CACHED_PRIMES, 16 * CACHED_PRIMES);
        cache.truncate(if is_new { most - 1 } else { usize::MAX });
        cache.insert(0, prime.clone());
        prime
    }

    fn new(q: u64, size: usize) -> Self {
        let modulus = Modulus::new(q);
        let non_square = (2..q).find(|&a| modulus.pow(a, q / 2) != 1).expect("q is an odd prime");
        let generator = modulus.pow(non_square, (q - 1) / size as u64);
        Self {
            modulus,
            roots: Roots::new(&modulus, generator, size),
            inverse_roots: Roots::new(&modulus, modulus.pow(generator, size as u64 - 1), size),
            radix: Constant::new(&modulus, (1 << 32) % q),
            signed_radix: (((1 << 32) + q / 2) % q) as i32 - (q / 2) as i32,
            montgomery: wrapping_inverse(q) as u32,
            half: Constant::new(&modulus, q.div_ceil(2)),
            max_size: size,
        }
    }

    #[inline(always)]
    pub(super) fn q(&self) -> u32 {
        self.modulus.value() as u32
    }

    #[inline(always)]
    pub(super) fn lanes<S: Simd>(&self, s: S) -> Lanes<S> {
        Lanes { s, q: s.splat32(self.q()), twice: s.splat32(2 * self.q()) }
    }
}

/// Lazy arithmetic modulo `q` in each lane.
#[derive(Clone, Copy)]
pub(super) struct Lanes<S: Simd> {
    pub(super) s: S,
    pub(super) q: S::V,
    pub(super) twice: S::V,
}

impl<S: Simd> Lanes<S> {
    /// `x·factor` in `0..2q`, for any `x`.
    #[inline(always)]
    pub(super) fn mul(self, x: S::V, factor: Factor<S>) -> S::V {
        let s = self.s;
        let quotient = s.mul_high_u32(x, factor.quotient, factor.odd_quotient);
        s.sub32(s.mul32(x, factor.value), s.mul32(quotient, self.q))
    }

    /// `x·factor` in `0..q`, with a word for each.
    #[inline(always)]
    pub(super) fn residues(self, x: S::V, factor: Factor<S>) -> [S::V; 2] {
        self.s.widen(self.s.reduce_once(self.mul(x, factor), self.q))
    }

    /// From `0..4q` to `0..2q`.
    #[inline(always)]
    pub(super) fn reduce(self, x: S::V) -> S::V {
        self.s.reduce_once(x, self.twice)
    }

    /// `x + y` in `0..2q`, for operands in `0..2q`.
    #[inline(always)]
    pub(super) fn add(self, x: S::V, y: S::V) -> S::V {
        self.reduce(self.s.add32(x, y))
    }

    /// `x − y` in `0..4q`, for operands in `0..2q`.
    #[inline(always)]
    pub(super) fn lazy_sub(self, x: S::V, y: S::V) -> S::V {
        self.s.sub32(self.s.add32(x, self.twice), y)
    }

    /// `x·root`, from `0..4q` to `0..2q`.
    #[inline(always)]
    fn rotate(self, x: S::V, root: Root<S>) -> S::V {
        match root {
            Some(root) => self.mul(x, root),
            None => self.reduce(x),
        }
    }

    /// `(x + root·y, x − root·y)`, all in `0..4q`.
    #[inline(always)]
    pub(super) fn split(self, (x, y): (S::V, S::V), root: Root<S>) -> (S::V, S::V) {
        let (x, y) = (self.reduce(x), self.rotate(y, root));
        (self.s.add32(x, y), self.lazy_sub(x, y))
    }

    /// Twice the inverse of `split`, all in `0..2q`.
    #[inline(always)]
    pub(super) fn merge(self, (x, y): (S::V, S::V), inverse_root: Root<S>) -> (S::V, S::V) {
        (self.add(x, y), self.rotate(self.lazy_sub(x, y), inverse_root))
    }
}
