//! Scalar arithmetic modulo any `m ≥ 2`, without hardware division in products.

/// A modulus with its reciprocal, as in Möller and Granlund, "Improved division by invariant
/// integers".
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Modulus {
    value: u64,
    /// `⌊(2¹²⁸ − 1) / (value << shift)⌋ − 2⁶⁴`
    reciprocal: u64,
    shift: u32,
}

impl Modulus {
    pub(crate) const fn new(value: u64) -> Self {
        let shift = value.leading_zeros();
        Self { value, reciprocal: (u128::MAX / (value << shift) as u128) as u64, shift }
    }

    #[inline]
    pub(crate) const fn value(&self) -> u64 {
        self.value
    }

    /// How many products of residues can be added without overflowing 128 bits.
    #[inline]
    pub(crate) fn products_in_two_words(&self) -> u64 {
        1 << (2 * self.shift).min(63)
    }

    #[inline]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.value.wrapping_sub(b))
    }

    #[inline]
    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(std::hint::select_unpredictable(borrow, self.value, 0))
    }

    #[inline]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        self.div_rem_shifted(u128::from(a) * u128::from(b << self.shift)).1
    }

    /// `x` modulo `m`, for any `x`.
    #[inline]
    pub(crate) fn reduce(&self, x: u128) -> u64 {
        let high = (x >> 64) as u64;
        let high = if high < self.value { high } else { self.reduce_pair(0, high) };
        self.reduce_pair(high, x as u64)
    }

    /// `high·2⁶⁴ + low` modulo `m`, for `high < m`.
    #[inline]
    pub(crate) fn reduce_pair(&self, high: u64, low: u64) -> u64 {
        self.div_rem_shifted((u128::from(high) << 64 | u128::from(low)) << (self.shift & 63)).1
    }

    /// `⌊a·2⁶⁴ / m⌋` for `a < m`: what Shoup's multiplication by `a` precomputes.
    #[inline]
    pub(crate) fn shoup_quotient(&self, a: u64) -> u64 {
        self.div_rem_shifted(u128::from(a << self.shift) << 64).0
    }

    /// The quotient and remainder of `x >> shift`, whose high word is below `m`.
    #[inline]
    fn div_rem_shifted(&self, x: u128) -> (u64, u64) {
        let divisor = self.value << self.shift;
        let estimate = (u128::from(self.reciprocal) * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let over = remainder > estimate as u64;
        let quotient = quotient.wrapping_sub(u64::from(over));
        let remainder = remainder.wrapping_add(std::hint::select_unpredictable(over, divisor, 0));
        if remainder >= divisor {
            (quotient.wrapping_add(1), (remainder - divisor) >> self.shift)
        } else {
            (quotient, remainder >> self.shift)
        }
    }

    pub(crate) fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    pub(crate) fn inv(&self, a: u64) -> Option<u64> {
        // The cofactors of `a` alternate in sign, so their magnitudes and one flag describe them.
        let (mut remainders, mut cofactors, mut negative) = ((self.value, a), (0, 1), false);
        while remainders.1 > 1 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            cofactors = (cofactors.1, cofactors.0 + quotient * cofactors.1);
            negative = !negative;
        }
        (remainders.1 == 1).then(|| if negative { self.value - cofactors.1 } else { cofactors.1 })
    }
}

/// The inverse of an odd number modulo 2⁶⁴, by Newton's iteration. The number is its own modulo 8.
pub(crate) fn wrapping_inverse(odd: u64) -> u64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(odd))))
}
