//! How the exponents of a monomial share machine words.
//!
//! Every variable has a field of the same width, variable 0 highest, so that comparing words is
//! comparing monomials and adding words is multiplying them. Above its value a field has a guard
//! bit, clear at rest, which catches the carry of a sum and the borrow of a difference (Monagan and
//! Pearce, "Polynomial division using dynamic arrays, heaps, and packed exponent vectors").

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Packing {
    pub(super) variables: usize,
    /// The guard bits of one word.
    guards: u64,
    words: u32,
    /// Fields in a word.
    fields: u8,
    /// Bits in a field, and those of them below the guard.
    width: u8,
    value_bits: u8,
}

impl Packing {
    /// The widest fields in the fewest words that hold exponents up to `largest`.
    pub(super) fn new(variables: usize, largest: u32) -> Self {
        let needed = (largest | 1).ilog2() as usize + 2;
        let words = variables.div_ceil(64 / needed).max(1);
        let fields = variables.div_ceil(words).max(1);
        let width = 64 / fields;
        let value_bits = (width - 1).min(32);
        let guards = (0..fields).fold(0, |guards, k| guards | 1 << (k * width + value_bits));
        let [fields, width, value_bits] = [fields, width, value_bits].map(|n| n as u8);
        Self { variables, guards, words: words as u32, fields, width, value_bits }
    }

    /// Words in a monomial.
    #[inline]
    pub(super) fn words(&self) -> usize {
        self.words as usize
    }

    /// The largest exponent that fits.
    #[inline]
    pub(super) fn capacity(&self) -> u32 {
        u32::MAX >> (32 - self.value_bits)
    }

    #[inline]
    pub(super) fn wider(self, other: Self) -> Self {
        if other.width > self.width { other } else { self }
    }

    /// The word and the shift of a variable's field.
    #[inline]
    fn place(&self, variable: usize) -> (usize, u32) {
        let (variable, fields) = (variable as u32, u32::from(self.fields));
        ((variable / fields) as usize, (fields - 1 - variable % fields) * u32::from(self.width))
    }

    #[inline]
    pub(super) fn exponent(&self, monomial: &[u64], variable: usize) -> u32 {
        let (word, shift) = self.place(variable);
        (monomial[word] >> shift) as u32 & self.capacity()
    }

    /// The variables that occur, in increasing order, with their exponents. A guard bit counts as
    /// part of its exponent.
    #[inline]
    pub(super) fn powers(self, monomial: &[u64]) -> impl Iterator<Item = (usize, u32)> {
        let (fields, width) = (usize::from(self.fields), u32::from(self.width));
        let (mut rest, mut word, mut last) = (monomial.iter(), 0, 0);
        std::iter::from_fn(move || {
            while word == 0 {
                (word, last) = (*rest.next()?, last + fields);
            }
            let field = word.ilog2() as u8 / self.width;
            let shift = u32::from(field) * width;
            let exponent = word >> shift;
            word ^= exponent << shift;
            Some((last - 1 - usize::from(field), exponent as u32))
        })
    }

    /// Appends the monomial with these exponents, which fit.
    #[inline]
    pub(super) fn pack(&self, exponents: &[u32], words: &mut Vec<u64>) {
        let (end, fields) = (words.len() + self.words(), usize::from(self.fields));
        for chunk in exponents.chunks(fields) {
            let push = |word: u64, &e: &u32| word.wrapping_shl(self.width.into()) | u64::from(e);
            let word = chunk.iter().fold(0, push);
            words.push(word << ((fields - chunk.len()) * usize::from(self.width)));
        }
        words.resize(end, 0);
    }

    /// The same for `count` monomials, end to end.
    pub(super) fn pack_all(&self, exponents: &[u32], count: usize) -> Vec<u64> {
        if self.variables == 1 {
            return exponents.iter().map(|&e| e.into()).collect();
        }
        let mut words = Vec::with_capacity(count * self.words());
        (0..count).for_each(|k| {
            self.pack(&exponents[k * self.variables..][..self.variables], &mut words)
        });
        words
    }

    pub(super) fn unpack(&self, monomial: &[u64]) -> Vec<u32> {
        let mut exponents = vec![0; self.variables];
        self.powers(monomial).for_each(|(variable, exponent)| exponents[variable] = exponent);
        exponents
    }

    /// `monomials` in a packing that is no narrower.
    pub(super) fn repack<'a>(&self, monomials: &'a [u64], to: &Self) -> Cow<'a, [u64]> {
        if self == to {
            return Cow::Borrowed(monomials);
        }
        let mut repacked = vec![0; monomials.len() / self.words() * to.words()];
        for (old, new) in monomials.chunks(self.words()).zip(repacked.chunks_mut(to.words())) {
            for (variable, exponent) in self.powers(old) {
                let (word, shift) = to.place(variable);
                new[word] |= u64::from(exponent) << shift;
            }
        }
        Cow::Owned(repacked)
    }

    /// Clears the guards of products by widening the fields. Fails if an exponent reaches 2³².
    pub(super) fn settle(self, products: Vec<u64>) -> Option<(Self, Vec<u64>)> {
        if products.iter().fold(0, |all, word| all | word) & self.guards == 0 {
            return Some((self, products));
        }
        let wider = Self::new(self.variables, self.capacity().checked_add(1)?);
        Some((wider, self.repack(&products, &wider).into_owned()))
    }

    /// Sets `quotient` to `a/b`, and tells whether that is a monomial.
    #[inline]
    pub(super) fn divide(&self, a: &[u64], b: &[u64], quotient: &mut [u64]) -> bool {
        quotient.iter_mut().zip(a.iter().zip(b)).for_each(|(q, (a, b))| *q = a.wrapping_sub(*b));
        self.divides(b, a)
    }

    #[inline]
    pub(super) fn divides(&self, divisor: &[u64], a: &[u64]) -> bool {
        a.iter().zip(divisor).all(|(a, b)| ((a | self.guards) - b) & self.guards == self.guards)
    }

    /// The least common multiple of `monomials`; 1 if there are none.
    pub(super) fn lcm(&self, monomials: &[u64]) -> Vec<u64> {
        let mut lcm = vec![0; self.words()];
        for (k, lcm) in lcm.iter_mut().enumerate() {
            let words = monomials.iter().skip(k).step_by(self.words());
            *lcm = words.fold(0, |lcm, &word| word + self.excess(lcm, word));
        }
        lcm
    }

    /// The greatest common divisor of `monomials`; 1 if there are none.
    pub(super) fn gcd(&self, monomials: &[u64]) -> Vec<u64> {
        let mut rest = monomials.chunks(self.words()).rev();
        let mut gcd = rest.next().map_or_else(|| vec![0; self.words()], <[u64]>::to_vec);
        for monomial in rest {
            if gcd.iter().all(|&word| word == 0) {
                break;
            }
            gcd.iter_mut().zip(monomial).for_each(|(gcd, &word)| *gcd -= self.excess(*gcd, word));
        }
        gcd
    }

    /// In each field `a − b`, or 0 if that is negative.
    #[inline]
    fn excess(&self, a: u64, b: u64) -> u64 {
        let difference = (a | self.guards) - b;
        let kept = difference & self.guards;
        difference & (kept - (kept >> self.value_bits))
    }
}
