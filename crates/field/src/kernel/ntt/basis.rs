//! The primes that stand for a field in a transform, and the way to their residues and back.

use std::cell::RefCell;
use std::sync::Arc;

use super::prime::{Constant, Factor, Lanes, PRIME_BOUND, Prime};
use crate::kernel::combine::{Sum, Weight, round, to_double};
use crate::kernel::simd::Simd;
use crate::word::Modulus;

/// Primes between 2²⁹ and 2³⁰ that have roots of order [`MAX_SIZE`], largest first.
const PRIMES: [u64; 6] =
    [998_244_353, 897_581_057, 880_803_841, 754_974_721, 645_922_817, 595_591_169];
/// The longest transform.
const MAX_SIZE: usize = 1 << 23;
/// How many bases a thread remembers.
const CACHED_BASES: usize = 32;

/// Either the field's own prime, or enough of [`PRIMES`] to hold products exactly.
#[derive(Debug)]
pub(super) struct Basis {
    modulus: u64,
    size: usize,
    pub(super) components: Vec<Component>,
    /// Minus the product of the primes.
    wrap: Weight,
}

#[derive(Debug)]
pub(super) struct Component {
    pub(super) prime: Arc<Prime>,
    /// Undoes the transform's and Montgomery's scalings, and divides by the other primes.
    scale: Constant,
    /// That times the other primes, and that over this one.
    weight: Weight,
    share: f64,
}

/// How many primes a transform of this size takes, for sums of `terms` products of residues.
pub(super) fn prime_count(p: u64, size: usize, terms: usize) -> Option<usize> {
    if has_own_roots(p, size) {
        return Some(1);
    }
    // Sums stay below half the product of the primes, so rounding errors cannot misplace them.
    let bound = 2.0 * terms as f64 * ((p - 1) as f64).powi(2);
    let mut product = 1.0;
    let last = PRIMES.iter().position(|&q| {
        product *= q as f64;
        product > bound
    });
    last.filter(|_| size <= MAX_SIZE).map(|last| last + 1)
}

fn has_own_roots(p: u64, size: usize) -> bool {
    p < PRIME_BOUND && (p - 1).is_multiple_of(size as u64)
}

impl Basis {
    pub(super) fn cached(modulus: &Modulus, size: usize, count: usize) -> Arc<Self> {
        thread_local! {
            static CACHE: RefCell<Vec<Arc<Basis>>> = const { RefCell::new(Vec::new()) };
        }
        CACHE.with_borrow_mut(|cache| {
            let key = (modulus.value(), size, count);
            let known = cache.iter().find(|b| (b.modulus, b.size, b.components.len()) == key);
            known.cloned().unwrap_or_else(|| {
                cache.truncate(CACHED_BASES - 1);
                cache.insert(0, Arc::new(Self::new(modulus, size, count)));
                cache[0].clone()
            })
        })
    }

    fn new(modulus: &Modulus, size: usize, count: usize) -> Self {
        let p = modulus.value();
        let primes = if has_own_roots(p, size) { &[p] } else { &PRIMES[..count] };
        let product_without = |skipped: u64, m: &Modulus| {
            let others = primes.iter().filter(|&&q| q != skipped);
            others.fold(1, |product, &q| m.mul(product, q % m.value()))
        };
        let component = |&q: &u64| {
            let prime = Prime::cached(q, size);
            let m = prime.modulus;
            let divisor = m.mul(size as u64 % q, product_without(q, &m));
            let scale = m.mul((1 << 32) % q, m.pow(divisor, q - 2));
            Component {
                prime,
                scale: Constant::new(&m, scale),
                weight: Weight::new(modulus.mul(scale % p, product_without(q, modulus)), p),
                share: scale as f64 / q as f64,
            }
        };
        let wrap = Weight::new(modulus.sub(0, product_without(0, modulus)), p);
        Self { modulus: p, size, components: primes.iter().map(component).collect(), wrap }
    }

    /// Puts the residues of `LANES` elements, in `0..4q`, in `dst[0]`, `dst[stride]`, and so on.
    #[inline(always)]
    pub(super) fn split<S: Simd>(&self, s: S, elements: &[u64], dst: &mut [S::V], stride: usize) {
        let [first, second] = s.load_pair(elements);
        let low = s.narrow(first, second);
        if self.modulus <= 1 << 31 {
            return (0..self.components.len()).for_each(|i| dst[i * stride] = low);
        }
        let high = s.narrow(s.dup_odd(first), s.dup_odd(second));
        for (i, Component { prime, .. }) in self.components.iter().enumerate() {
            let lanes = prime.lanes(s);
            let low = lanes.reduce(s.reduce_once(low, s.add32(lanes.twice, lanes.twice)));
            dst[i * stride] = s.add32(low, lanes.mul(high, prime.radix.splat(s)));
        }
    }

    /// If the field's prime is the only one, its arithmetic and the factor that undoes the scalings.
    #[inline(always)]
    pub(super) fn own_prime<S: Simd>(&self, s: S) -> Option<(Lanes<S>, Factor<S>)> {
        match &self.components[..] {
            [Component { prime, scale, .. }] if u64::from(prime.q()) == self.modulus => {
                Some((prime.lanes(s), scale.splat(s)))
            }
            _ => None,
        }
    }

    /// The `LANES` elements whose unscaled residues are `src[0]`, `src[stride]`, and so on.
    #[inline(always)]
    pub(super) fn join<S: Simd>(&self, s: S, src: &[S::V], stride: usize) -> [S::V; 2] {
        // The explicit CRT: the integer is Σ digit·weight, less ⌊Σ digit·share⌋ times all the primes.
        // That sum is below 2³⁴, so a double has its fraction, and the digits need no scaling.
        let mut sums = [Sum::zero(s); 2];
        let mut wraps = [s.splat64((-0.25f64).to_bits()); 2];
        for (i, component) in self.components.iter().enumerate() {
            let share = s.splat64(component.share.to_bits());
            for (half, &digit) in s.widen(src[i * stride]).iter().enumerate() {
                sums[half].add(s, digit, &component.weight);
                wraps[half] = s.mul_add_f64(to_double(s, digit), share, wraps[half]);
            }
        }
        for (sum, &wraps) in sums.iter_mut().zip(&wraps) {
            sum.add(s, round(s, wraps), &self.wrap);
        }
        [sums[0].residue(s, self.modulus), sums[1].residue(s, self.modulus)]
    }
}
