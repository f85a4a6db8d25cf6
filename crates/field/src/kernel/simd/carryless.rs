//! Carry-less multiplication: the product of words as polynomials over GF(2).

use super::{Portable, Short, Simd};

/// A carry-less multiplier, beside the unit that has it.
pub(in crate::kernel) trait Carryless: Copy {
    type Unit: Short;
    fn unit(self) -> Self::Unit;
    /// As [`Simd::enter`].
    fn enter_carryless<T>(self, f: impl FnOnce() -> T) -> T;
    fn product(self, a: u64, b: u64) -> u128;
    /// The products of `a` with words 0 and 2 of `b`, and those with words 1 and 3.
    fn products(self, a: u64, b: &[u64; 4]) -> [<Self::Unit as Simd>::V; 2];
}

impl Carryless for Portable<8> {
    type Unit = Self;

    #[inline(always)]
    fn unit(self) -> Self {
        self
    }

    #[inline(always)]
    fn enter_carryless<T>(self, f: impl FnOnce() -> T) -> T {
        f()
    }

    /// Integer products of every fifth bit. A column sums at most 13 ones, so its carries end before
    /// the next.
    fn product(self, a: u64, b: u64) -> u128 {
        const FIFTHS: u128 = (u128::MAX / 31) << 2 | 1;
        let part = |x: u64, i: usize| u128::from(x & (FIFTHS << i) as u64);
        (0..5).fold(0, |product, class| {
            let sum = (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (class + 5 - i) % 5)));
            product | sum & FIFTHS << class
        })
    }

    #[inline(always)]
    fn products(self, a: u64, b: &[u64; 4]) -> [[u32; 8]; 2] {
        [0, 1].map(|first| {
            let [low, high] = [b[first], b[first + 2]].map(|b| self.product(a, b));
            self.load_words(&[low as u64, (low >> 64) as u64, high as u64, (high >> 64) as u64])
        })
    }
}

#[cfg(target_arch = "x86_64")]
pub(in crate::kernel) use x86::Clmul;

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::super::Avx2;

    /// AVX2 with PCLMULQDQ, or if `WIDE` with VPCLMULQDQ too.
    #[derive(Clone, Copy, Debug)]
    pub(in crate::kernel) struct Clmul<const WIDE: bool>(Avx2);

    impl<const WIDE: bool> Clmul<WIDE> {
        pub(in crate::kernel) fn detect(unit: Avx2) -> Option<Self> {
            let found = is_x86_feature_detected!("pclmulqdq")
                && (!WIDE || is_x86_feature_detected!("vpclmulqdq"));
            found.then_some(Self(unit))
        }
    }

    impl<const WIDE: bool> super::Carryless for Clmul<WIDE> {
        type Unit = Avx2;

        #[inline(always)]
        fn unit(self) -> Avx2 {
            self.0
        }

        #[inline(always)]
        fn enter_carryless<T>(self, f: impl FnOnce() -> T) -> T {
            #[target_feature(enable = "avx2,fma,bmi2,pclmulqdq")]
            fn narrow<T>(f: impl FnOnce() -> T) -> T {
                f()
            }
            #[target_feature(enable = "avx2,fma,bmi2,pclmulqdq,vpclmulqdq")]
            fn wide<T>(f: impl FnOnce() -> T) -> T {
                f()
            }
            // SAFETY: `detect` found these features.
            unsafe { if WIDE { wide(f) } else { narrow(f) } }
        }

        #[inline(always)]
        fn product(self, a: u64, b: u64) -> u128 {
            // SAFETY: `self` proves PCLMULQDQ, and any 16 bytes are an integer.
            unsafe {
                let (a, b) = (_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64));
                std::mem::transmute(_mm_clmulepi64_si128::<0>(a, b))
            }
        }

        #[inline(always)]
        fn products(self, a: u64, b: &[u64; 4]) -> [__m256i; 2] {
            // SAFETY: `self` proves the instructions of its width, and the reads stay inside `b`.
            unsafe {
                if WIDE {
                    let a = _mm256_set1_epi64x(a as i64);
                    let b = _mm256_loadu_si256(b.as_ptr().cast());
                    return [
                        _mm256_clmulepi64_epi128::<0>(a, b),
                        _mm256_clmulepi64_epi128::<16>(a, b),
                    ];
                }
                let a = _mm_cvtsi64_si128(a as i64);
                let low = _mm_loadu_si128(b.as_ptr().cast());
                let high = _mm_loadu_si128(b[2..].as_ptr().cast());
                let even = [_mm_clmulepi64_si128::<0>(a, low), _mm_clmulepi64_si128::<0>(a, high)];
                let odd = [_mm_clmulepi64_si128::<16>(a, low), _mm_clmulepi64_si128::<16>(a, high)];
                [_mm256_setr_m128i(even[0], even[1]), _mm256_setr_m128i(odd[0], odd[1])]
            }
        }
    }
}
