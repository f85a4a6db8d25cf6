//! Tables of logarithms, for fields of up to 2¹⁶ elements.

use super::Gf;
use crate::{Ring, Zp};

/// With `g` a generator and `n = q − 1` its order, zero is given the logarithm `2n`. A sum of
/// logarithms then reaches `2n` just if the product is zero.
pub(super) struct Logarithms {
    order: usize,
    logs: Vec<u32>,
    /// `gⁱ` below `2n`, then zeros.
    powers: Vec<u16>,
    /// Zech's logarithms, those of `1 + gⁱ`, below `2n`. Empty if `p = 2`.
    successors: Vec<u32>,
}

impl Logarithms {
    /// The tables of a field that has none yet, if it is small enough.
    pub(super) fn new(field: &Gf) -> Option<Self> {
        let (order, p) = (u16::try_from(field.0.last).ok()?, field.base().modulus());
        let divisors = (1..=order.isqrt()).filter(|&d| order.is_multiple_of(d));
        let mut primes: Vec<_> = divisors.flat_map(|d| [d, order / d]).collect();
        primes.retain(|&r| Zp::new(r.into()).is_ok());
        let generates = |g: &u64| primes.iter().all(|r| field.pow(g, &(order / r).into()) != 1);
        let (generator, order) = ((1..=order.into()).find(generates)?, usize::from(order));

        let (mut logs, mut powers) = (vec![2 * order as u32; order + 1], vec![0; 4 * order + 1]);
        let mut power = 1;
        for (k, slot) in powers[..order].iter_mut().enumerate() {
            (logs[power as usize], *slot) = (k as u32, power as u16);
            power = field.mul(&generator, &power);
        }
        powers.copy_within(..order, order);
        let successor = |&a: &u16| {
            let (a, p) = (u32::from(a), p as u32);
            logs[(if (a + 1).is_multiple_of(p) { a + 1 - p } else { a + 1 }) as usize]
        };
        let successors = powers[..if p == 2 { 0 } else { order }].iter().map(successor);
        let successors = Vec::from_iter(successors).repeat(2);
        Some(Self { order, logs, powers, successors })
    }

    #[inline]
    pub(super) fn log(&self, a: u64) -> usize {
        self.logs[a as usize] as usize
    }

    /// `a` times the element with this logarithm.
    #[inline]
    pub(super) fn scaled(&self, a: u64, log: usize) -> u64 {
        self.powers[self.log(a) + log].into()
    }

    pub(super) fn inv(&self, a: u64) -> Option<u64> {
        Some(self.powers[self.order.checked_sub(self.log(a))?].into())
    }

    /// `−a`, for an odd prime.
    #[inline]
    pub(super) fn neg(&self, a: u64) -> u64 {
        self.scaled(a, self.order / 2)
    }

    /// `a + b`, for an odd prime.
    #[inline]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            return a | b;
        }
        self.scaled(a, self.successors[self.log(b) + self.order - self.log(a)] as usize)
    }
}
