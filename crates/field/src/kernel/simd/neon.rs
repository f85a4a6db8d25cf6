//! NEON, with two registers as one vector, so that it has the shape of AVX2.

use std::arch::aarch64::*;

use super::{Carryless, Short, Simd, intrinsics};

type Half = uint32x4_t;
type V = [Half; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::kernel) struct Neon(());

impl Neon {
    /// Every 64-bit ARM target that has the standard library has NEON.
    pub(in crate::kernel) const UNIT: Self = Self(());
}

/// The same 16 bytes as another type.
#[inline(always)]
fn cast<A: Copy, B: Copy>(a: A) -> B {
    const { assert!(size_of::<A>() == 16 && size_of::<B>() == 16) };
    // SAFETY: the sizes agree, and this file uses it only on plain data.
    unsafe { std::mem::transmute_copy(&a) }
}

/// Applies an intrinsic to the first halves of the vectors, and to the second halves.
macro_rules! halves {
    ($op:path, $($v:expr),*) => {
        [cast($op($(cast($v[0])),*)), cast($op($(cast($v[1])),*))]
    };
}

/// The low halves of the four words.
#[inline(always)]
fn evens(a: V) -> Half {
    // SAFETY: the target has NEON.
    unsafe { vuzp1q_u32(a[0], a[1]) }
}

#[inline(always)]
fn shift(a: V, up: i64) -> V {
    // SAFETY: the target has NEON.
    unsafe { halves!(vshlq_u64, a, [vdupq_n_s64(up); 2]) }
}

// SAFETY: two registers are 32 bytes of plain data, aligned to 16, and the target is little-endian.
unsafe impl Simd for Neon {
    type V = V;
    const LANES: usize = 8;

    #[inline(always)]
    fn enter<T>(self, f: impl FnOnce() -> T) -> T {
        f()
    }

    intrinsics! {
        fn splat32(x: u32) = [vdupq_n_u32(x); 2];
        fn splat64(x: u64) = [cast(vdupq_n_u64(x)); 2];
        fn add32(a: V, b: V) = halves!(vaddq_u32, a, b);
        fn sub32(a: V, b: V) = halves!(vsubq_u32, a, b);
        fn mul32(a: V, b: V) = halves!(vmulq_u32, a, b);
        fn min_u32(a: V, b: V) = halves!(vminq_u32, a, b);
        fn and(a: V, b: V) = halves!(vandq_u32, a, b);
        fn add64(a: V, b: V) = halves!(vaddq_u64, a, b);
        fn sub64(a: V, b: V) = halves!(vsubq_u64, a, b);
        fn high_half(a: V) = halves!(vshrq_n_u64::<32>, a);
        fn to_high_half(a: V) = halves!(vshlq_n_u64::<32>, a);
        fn mul_u32(a: V, b: V) = {
            let (a, b) = (evens(a), evens(b));
            [cast(vmull_u32(vget_low_u32(a), vget_low_u32(b))), cast(vmull_high_u32(a, b))]
        };
        fn mul_i32(a: V, b: V) = {
            let (a, b) = (cast(evens(a)), cast(evens(b)));
            [cast(vmull_s32(vget_low_s32(a), vget_low_s32(b))), cast(vmull_high_s32(a, b))]
        };
        fn mul_high_u32(a: V, b: V, _odd_b: V) = [0, 1].map(|k| {
            let low = vmull_u32(vget_low_u32(a[k]), vget_low_u32(b[k]));
            vuzp2q_u32(cast(low), cast(vmull_high_u32(a[k], b[k])))
        });
        fn where_less(a: V, b: V, v: V) = {
            let less: V = halves!(vcltq_s64, a, b);
            halves!(vandq_u32, less, v)
        };
        fn add_f64(a: V, b: V) = halves!(vaddq_f64, a, b);
        fn sub_f64(a: V, b: V) = halves!(vsubq_f64, a, b);
        fn mul_add_f64(a: V, b: V, c: V) = halves!(vfmaq_f64, c, a, b);
        fn dup_odd(a: V) = halves!(vtrn2q_u32, a, a);
        fn blend(even: V, odd: V) = halves!(vbslq_u32, [[u32::MAX, 0, u32::MAX, 0]; 2], even, odd);
    }

    #[inline(always)]
    fn shr64(self, a: V, bits: u32) -> V {
        shift(a, -i64::from(bits))
    }

    #[inline(always)]
    fn narrow(self, a: V, b: V) -> V {
        [evens(a), evens(b)]
    }

    #[inline(always)]
    fn load_words(self, words: &[u64]) -> V {
        if let Some(&[a, b, c, d]) = words.first_chunk() {
            return [cast([a, b]), cast([c, d])];
        }
        let word = |k: usize| words.get(k).copied().unwrap_or(0);
        [cast([word(0), word(1)]), cast([word(2), 0])]
    }

    #[inline(always)]
    fn store_words(self, words: &mut [u64], v: V) {
        let halves: [[u64; 2]; 2] = [cast(v[0]), cast(v[1])];
        match words.first_chunk_mut::<4>() {
            Some(whole) => whole.copy_from_slice(halves.as_flattened()),
            None => words.iter_mut().zip(halves.as_flattened()).for_each(|(to, word)| *to = *word),
        }
    }

    #[inline(always)]
    fn spread<const BLOCK: usize>(self, lanes: &[u32]) -> V {
        let lanes = &lanes[..8];
        let half = |first: usize| cast([0, 1, 2, 3].map(|i| lanes[(first + i) / BLOCK]));
        [half(0), half(4)]
    }

    #[inline(always)]
    fn interleave<const BLOCK: usize>(self, a: V, b: V) -> (V, V) {
        // SAFETY: the target has NEON.
        unsafe {
            match BLOCK {
                1 => (halves!(vtrn1q_u32, a, b), halves!(vtrn2q_u32, a, b)),
                2 => (halves!(vtrn1q_u64, a, b), halves!(vtrn2q_u64, a, b)),
                _ => ([a[0], b[0]], [a[1], b[1]]),
            }
        }
    }

    #[inline(always)]
    fn widen(self, a: V) -> [V; 2] {
        // SAFETY: the target has NEON.
        a.map(|half| unsafe { [cast(vmovl_u32(vget_low_u32(half))), cast(vmovl_high_u32(half))] })
    }
}

impl Short for Neon {
    intrinsics! {
        fn xor(a: V, b: V) = halves!(veorq_u32, a, b);
        fn add16(a: V, b: V) = halves!(vaddq_u16, a, b);
        fn sub16(a: V, b: V) = halves!(vsubq_u16, a, b);
        fn mul16(a: V, b: V) = halves!(vmulq_u16, a, b);
        fn mul_high_u16(a: V, b: V) = [0, 1].map(|k| {
            let (a, b) = (cast(a[k]), cast(b[k]));
            let low = vmull_u16(vget_low_u16(a), vget_low_u16(b));
            cast(vuzp2q_u16(cast(low), cast(vmull_high_u16(a, b))))
        });
        fn min_u16(a: V, b: V) = halves!(vminq_u16, a, b);
        fn greater16(a: V, b: V) = halves!(vcgtq_s16, a, b);
        fn high_byte(a: V) = halves!(vshrq_n_s16::<8>, a);
        fn unzip(first: V, second: V) = halves!(vtrn1q_u16, first, second);
        fn dot_shorts(a: V, b: V) = [0, 1].map(|k| {
            let (a, b) = (cast(a[k]), cast(b[k]));
            cast(vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b)))
        });
        fn dot_bytes(a: V, b: V) = [0, 1].map(|k| {
            let (a, b) = (cast(a[k]), cast(b[k]));
            cast(vpaddq_u16(vmull_u8(vget_low_u8(a), vget_low_u8(b)), vmull_high_u8(a, b)))
        });
        fn scale32(a: V, factor: f32) =
            a.map(|half| cast(vcvtnq_s32_f32(vmulq_n_f32(vcvtq_f32_s32(cast(half)), factor))));
    }

    #[inline(always)]
    fn shl64(self, a: V, bits: u32) -> V {
        shift(a, bits.min(64).into())
    }

    #[inline(always)]
    fn lanes(self, a: V) -> [u32; 8] {
        // SAFETY: both are 32 bytes of plain data.
        unsafe { std::mem::transmute(a) }
    }

    #[inline(always)]
    fn zip(self, a: V, b: V) -> [V; 2] {
        // SAFETY: the target has NEON.
        unsafe { [halves!(vtrn1q_u16, a, b), halves!(vtrn2q_u16, a, b)] }
    }
}

/// NEON with PMULL, which comes with the AES instructions.
#[derive(Clone, Copy, Debug)]
pub(in crate::kernel) struct Pmull(Neon);

impl Pmull {
    pub(in crate::kernel) fn detect(unit: Neon) -> Option<Self> {
        std::arch::is_aarch64_feature_detected!("aes").then_some(Self(unit))
    }
}

impl Carryless for Pmull {
    type Unit = Neon;

    #[inline(always)]
    fn unit(self) -> Neon {
        self.0
    }

    #[inline(always)]
    fn enter_carryless<T>(self, f: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "neon,aes")]
        fn compiled<T>(f: impl FnOnce() -> T) -> T {
            f()
        }
        // SAFETY: `detect` found these features.
        unsafe { compiled(f) }
    }

    #[inline(always)]
    fn product(self, a: u64, b: u64) -> u128 {
        #[inline]
        #[target_feature(enable = "neon,aes")]
        fn compiled(a: u64, b: u64) -> u128 {
            vmull_p64(a, b)
        }
        // SAFETY: `self` proves PMULL.
        unsafe { compiled(a, b) }
    }

    #[inline(always)]
    fn products(self, a: u64, b: &[u64; 4]) -> [V; 2] {
        [
            [cast(self.product(a, b[0])), cast(self.product(a, b[2]))],
            [cast(self.product(a, b[1])), cast(self.product(a, b[3]))],
        ]
    }
}
