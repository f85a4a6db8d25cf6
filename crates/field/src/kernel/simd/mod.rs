//! The vector operations that the kernels are written in, one file an instruction set.

#[cfg(any(test, target_arch = "x86_64"))]
mod affine;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod carryless;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
mod neon;
mod portable;
mod short;

#[cfg(any(test, target_arch = "x86_64"))]
pub(super) use affine::Affine;
pub(super) use carryless::Carryless;
#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
pub(super) use neon::{Neon, Pmull};
pub(super) use portable::Portable;
pub(super) use short::Short;
#[cfg(target_arch = "x86_64")]
pub(super) use {
    affine::Gfni,
    avx2::Avx2,
    avx512::{Avx512, Avx512Ifma},
    carryless::Clmul,
};

/// The most lanes that any unit has.
pub(super) const MAX_LANES: usize = 16;

/// A vector unit. Holding one proves that the CPU has it.
///
/// A vector is seen as `LANES` 32-bit lanes, or as half as many words or doubles. Word `i` has
/// lane `2i` as its low half. Integer arithmetic wraps.
///
/// # Safety
/// `V` must be `4·LANES` bytes without padding, valid for any bits, aligned to at most 64, and
/// hold its lanes in memory order.
pub(super) unsafe trait Simd: Copy + Send + Sync {
    type V: Copy;
    const LANES: usize;
    const WORDS: usize = Self::LANES / 2;

    /// Runs `f` compiled for this unit. All that `f` calls must be `#[inline(always)]`.
    fn enter<T>(self, f: impl FnOnce() -> T) -> T;

    fn splat32(self, x: u32) -> Self::V;
    fn splat64(self, x: u64) -> Self::V;
    /// The first `WORDS` words, with zeros for those that are missing.
    fn load_words(self, words: &[u64]) -> Self::V;
    /// Writes as many of the first `WORDS` words as `words` has room for.
    fn store_words(self, words: &mut [u64], v: Self::V);
    /// `lanes[i / BLOCK]` in lane `i`. `lanes` must hold at least `LANES` values.
    fn spread<const BLOCK: usize>(self, lanes: &[u32]) -> Self::V;

    fn add32(self, a: Self::V, b: Self::V) -> Self::V;
    fn sub32(self, a: Self::V, b: Self::V) -> Self::V;
    fn mul32(self, a: Self::V, b: Self::V) -> Self::V;
    fn min_u32(self, a: Self::V, b: Self::V) -> Self::V;

    fn and(self, a: Self::V, b: Self::V) -> Self::V;
    fn add64(self, a: Self::V, b: Self::V) -> Self::V;
    fn sub64(self, a: Self::V, b: Self::V) -> Self::V;
    fn shr64(self, a: Self::V, bits: u32) -> Self::V;
    /// Each word shifted down by 32 bits.
    fn high_half(self, a: Self::V) -> Self::V;
    /// Each word shifted up by 32 bits.
    fn to_high_half(self, a: Self::V) -> Self::V;
    /// The whole products of the words' low halves, unsigned.
    fn mul_u32(self, a: Self::V, b: Self::V) -> Self::V;
    /// The whole products of the words' low halves, signed.
    fn mul_i32(self, a: Self::V, b: Self::V) -> Self::V;
    /// `v` in the words where `a < b` as signed numbers, and zero elsewhere.
    fn where_less(self, a: Self::V, b: Self::V, v: Self::V) -> Self::V;

    fn add_f64(self, a: Self::V, b: Self::V) -> Self::V;
    fn sub_f64(self, a: Self::V, b: Self::V) -> Self::V;
    /// `a·b + c`, rounded once or twice.
    fn mul_add_f64(self, a: Self::V, b: Self::V, c: Self::V) -> Self::V;

    /// Each odd lane copied to the even lane below it.
    fn dup_odd(self, a: Self::V) -> Self::V;
    /// The even lanes of `even` with the odd lanes of `odd`.
    fn blend(self, even: Self::V, odd: Self::V) -> Self::V;
    /// Swaps the odd blocks of `a` with the even blocks of `b`; `BLOCK < LANES` counts lanes.
    fn interleave<const BLOCK: usize>(self, a: Self::V, b: Self::V) -> (Self::V, Self::V);
    /// The low halves of the words of `a`, then those of `b`.
    fn narrow(self, a: Self::V, b: Self::V) -> Self::V;
    /// Every lane as a word: the inverse of `narrow`.
    fn widen(self, a: Self::V) -> [Self::V; 2];

    /// The first `LANES` words, with zeros for those that are missing.
    #[inline(always)]
    fn load_pair(self, words: &[u64]) -> [Self::V; 2] {
        if words.len() >= Self::LANES {
            return [self.load_words(words), self.load_words(&words[Self::WORDS..])];
        }
        [self.load_words(words), self.load_words(words.get(Self::WORDS..).unwrap_or_default())]
    }

    /// Writes as many of the first `LANES` words as `words` has room for.
    #[inline(always)]
    fn store_pair(self, words: &mut [u64], pair: [Self::V; 2]) {
        self.store_words(words, pair[0]);
        if words.len() > Self::WORDS {
            self.store_words(&mut words[Self::WORDS..], pair[1]);
        }
    }

    /// Reads `LANES` lanes at any alignment.
    ///
    /// # Safety
    /// They must all be readable.
    #[inline(always)]
    unsafe fn read(self, lanes: *const u32) -> Self::V {
        // SAFETY: the caller vouches for the bytes, and any bits are a vector.
        unsafe { lanes.cast::<Self::V>().read_unaligned() }
    }

    /// Reads the odd lanes into the even places. The others are arbitrary.
    ///
    /// # Safety
    /// `LANES + 1` lanes must be readable.
    #[inline(always)]
    unsafe fn read_odd(self, lanes: *const u32) -> Self::V {
        // SAFETY: the caller vouches for the lanes.
        unsafe { self.read(lanes.add(1)) }
    }

    /// Writes `v`, past the caches if the unit can.
    ///
    /// # Safety
    /// On x86-64, a store fence must come before any other access to `slot`.
    #[inline(always)]
    unsafe fn stream(self, slot: &mut std::mem::MaybeUninit<Self::V>, v: Self::V) {
        slot.write(v);
    }

    /// Starts fetching the cache line of any address, valid or not.
    #[inline(always)]
    fn prefetch(self, _address: *const u32) {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: a prefetch is a hint that never faults, and every x86-64 CPU has it.
        unsafe {
            use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
            _mm_prefetch::<_MM_HINT_T1>(_address.cast());
        }
    }

    /// The high halves of the lanes' products, where `odd_b` is `dup_odd(b)`.
    #[inline(always)]
    fn mul_high_u32(self, a: Self::V, b: Self::V, odd_b: Self::V) -> Self::V {
        self.blend(self.dup_odd(self.mul_u32(a, b)), self.mul_u32(self.dup_odd(a), odd_b))
    }

    /// `x − bound` in the lanes where that is not negative, else `x`.
    #[inline(always)]
    fn reduce_once(self, x: Self::V, bound: Self::V) -> Self::V {
        self.min_u32(x, self.sub32(x, bound))
    }

    /// `a − b` modulo `m` in each word, for `a < m` and `b ≤ m`.
    #[inline(always)]
    fn sub_mod64(self, a: Self::V, b: Self::V, m: Self::V) -> Self::V {
        let sign = self.splat64(1 << 63);
        self.add64(self.sub64(a, b), self.where_less(self.add64(a, sign), self.add64(b, sign), m))
    }

    /// `a + b` modulo `m` in each word, for `a, b < m`.
    #[inline(always)]
    fn add_mod64(self, a: Self::V, b: Self::V, m: Self::V) -> Self::V {
        self.sub_mod64(a, self.sub64(m, b), m)
    }
}

/// The 52-bit multiplier of AVX-512 IFMA, beside the unit that has it.
#[cfg(any(test, target_arch = "x86_64"))]
pub(super) trait Ifma: Copy {
    type Unit: Simd;
    fn unit(self) -> Self::Unit;
    /// As [`Simd::enter`].
    fn enter_ifma<T>(self, f: impl FnOnce() -> T) -> T;
    /// Adds the low and the high 52 bits of the words' products to `sums[0]` and `sums[1]`.
    fn mul_add52(
        self,
        sums: [Vector<Self>; 2],
        a: Vector<Self>,
        b: Vector<Self>,
    ) -> [Vector<Self>; 2];
}

#[cfg(any(test, target_arch = "x86_64"))]
pub(super) type Vector<I> = <<I as Ifma>::Unit as Simd>::V;

/// Implements operations that are one expression in intrinsics.
#[cfg(any(all(target_arch = "aarch64", target_endian = "little"), target_arch = "x86_64"))]
macro_rules! intrinsics {
    ($(fn $name:ident($($arg:ident: $type:ty),*) = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name(self, $($arg: $type),*) -> Self::V {
            // SAFETY: `self` proves that the CPU has the instructions, and none touches memory.
            unsafe { $body }
        }
    )*};
}

/// Defines a function that is exactly one instruction. The compiler sees the multiplying intrinsics
/// as masks and 64-bit products, and compiles them badly once it hoists the masks out of a loop.
#[cfg(target_arch = "x86_64")]
macro_rules! instruction {
    ($name:ident, $feature:literal, $vector:ty, $class:ident) => {
        #[inline]
        #[target_feature(enable = $feature)]
        fn $name(a: $vector, b: $vector) -> $vector {
            let product;
            // SAFETY: the instruction belongs to the enabled feature and only writes its output.
            unsafe {
                std::arch::asm!(
                    concat!(stringify!($name), " {}, {}, {}"),
                    lateout($class) product, in($class) a, in($class) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            product
        }
    };
}

#[cfg(target_arch = "x86_64")]
use instruction;
#[cfg(any(all(target_arch = "aarch64", target_endian = "little"), target_arch = "x86_64"))]
use intrinsics;
