//! Operations on 16-bit lanes, bytes and bits, for units of 256 bits.

use super::{Portable, Simd};

/// A unit whose vector is also seen as 16 *shorts*. Short `2i` is the low half of lane `i`.
pub(in crate::kernel) trait Short: Simd {
    fn lanes(self, a: Self::V) -> [u32; 8];
    fn xor(self, a: Self::V, b: Self::V) -> Self::V;
    /// Each word shifted up, and zero from 64 bits on.
    fn shl64(self, a: Self::V, bits: u32) -> Self::V;

    fn sub16(self, a: Self::V, b: Self::V) -> Self::V;
    fn add16(self, a: Self::V, b: Self::V) -> Self::V;
    fn mul16(self, a: Self::V, b: Self::V) -> Self::V;
    /// The high halves of the shorts' products, unsigned.
    fn mul_high_u16(self, a: Self::V, b: Self::V) -> Self::V;
    fn min_u16(self, a: Self::V, b: Self::V) -> Self::V;
    /// All ones in the shorts where `a > b` as signed numbers.
    fn greater16(self, a: Self::V, b: Self::V) -> Self::V;
    /// The high byte of each short, with its sign.
    fn high_byte(self, a: Self::V) -> Self::V;

    /// Lanes with a short of `a` below the same short of `b`, in the order that `unzip` undoes.
    fn zip(self, a: Self::V, b: Self::V) -> [Self::V; 2];
    /// The shorts `a` for which `zip(a, 0)` gives these vectors.
    fn unzip(self, first: Self::V, second: Self::V) -> Self::V;
    /// In each lane, the sum of the two products of its signed shorts.
    fn dot_shorts(self, a: Self::V, b: Self::V) -> Self::V;
    /// In each short, the sum of the two products of its bytes, which are below 128.
    fn dot_bytes(self, a: Self::V, b: Self::V) -> Self::V;
    /// The integer nearest to each signed lane times `factor`, in single precision, if below 2²².
    fn scale32(self, a: Self::V, factor: f32) -> Self::V;

    #[inline(always)]
    fn splat16(self, x: u16) -> Self::V {
        self.splat32(u32::from(x) * 0x1_0001)
    }
}

type Lanes = [u32; 8];

#[inline(always)]
fn each_lane(lane: impl Fn(usize) -> u32) -> Lanes {
    let mut v = [0; 8];
    for (i, slot) in v.iter_mut().enumerate() {
        *slot = lane(i);
    }
    v
}

#[inline(always)]
fn shorts(a: Lanes) -> [u16; 16] {
    if cfg!(target_endian = "little") {
        // SAFETY: both are 32 bytes of plain data.
        return unsafe { std::mem::transmute::<Lanes, [u16; 16]>(a) };
    }
    std::array::from_fn(|i| (a[i / 2] >> (i % 2 * 16)) as u16)
}

#[inline(always)]
fn each_short(a: Lanes, b: Lanes, short: impl Fn(u16, u16) -> u16) -> Lanes {
    let (mut a, b) = (shorts(a), shorts(b));
    for (a, b) in a.iter_mut().zip(b) {
        *a = short(*a, b);
    }
    if cfg!(target_endian = "little") {
        // SAFETY: both are 32 bytes of plain data.
        return unsafe { std::mem::transmute::<[u16; 16], Lanes>(a) };
    }
    each_lane(|i| u32::from(a[2 * i]) | u32::from(a[2 * i + 1]) << 16)
}

/// 1.5·2²³. Adding it to a float leaves the nearest integer in the low bits.
const ROUNDER: f32 = 12_582_912.0;

macro_rules! operations {
    ($(fn $name:ident($($arg:ident: $type:ty),*) = $body:expr;)*) => {$(
        #[inline]
        fn $name(self, $($arg: $type),*) -> Lanes {
            $body
        }
    )*};
}

impl Short for Portable<8> {
    operations! {
        fn lanes(a: Lanes) = a;
        fn xor(a: Lanes, b: Lanes) = each_lane(|i| a[i] ^ b[i]);
        fn shl64(a: Lanes, bits: u32) = each_lane(|i| {
            let word = u64::from(a[i & !1]) | u64::from(a[i | 1]) << 32;
            (word.unbounded_shl(bits) >> (i % 2 * 32)) as u32
        });
        fn add16(a: Lanes, b: Lanes) = each_short(a, b, u16::wrapping_add);
        fn sub16(a: Lanes, b: Lanes) = each_short(a, b, u16::wrapping_sub);
        fn mul16(a: Lanes, b: Lanes) = each_short(a, b, u16::wrapping_mul);
        fn mul_high_u16(a: Lanes, b: Lanes) =
            each_short(a, b, |a, b| ((u32::from(a) * u32::from(b)) >> 16) as u16);
        fn min_u16(a: Lanes, b: Lanes) = each_short(a, b, u16::min);
        fn greater16(a: Lanes, b: Lanes) =
            each_short(a, b, |a, b| u16::from(a as i16 > b as i16).wrapping_neg());
        fn high_byte(a: Lanes) = each_short(a, a, |a, _| (a as i16 >> 8) as u16);
        fn unzip(first: Lanes, second: Lanes) = each_lane(|i| first[i] | second[i] << 16);
        fn dot_shorts(a: Lanes, b: Lanes) = {
            let (a, b) = (shorts(a), shorts(b));
            let product = |i: usize| i32::from(a[i] as i16) * i32::from(b[i] as i16);
            each_lane(|i| product(2 * i).wrapping_add(product(2 * i + 1)) as u32)
        };
        fn dot_bytes(a: Lanes, b: Lanes) =
            each_short(a, b, |a, b| ((a & 255) * (b & 255)).wrapping_add((a >> 8) * (b >> 8)));
        fn scale32(a: Lanes, factor: f32) = each_lane(|i| {
            (a[i] as i32 as f32 * factor + ROUNDER).to_bits().wrapping_sub(ROUNDER.to_bits())
        });
    }

    #[inline]
    fn zip(self, a: Lanes, b: Lanes) -> [Lanes; 2] {
        [each_lane(|i| a[i] & 0xffff | b[i] << 16), each_lane(|i| a[i] >> 16 | b[i] & !0xffff)]
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;

    use super::super::{Avx2, instruction, intrinsics};

    type V = __m256i;

    instruction!(vpmaddwd, "avx2", V, ymm_reg);
    instruction!(vpmaddubsw, "avx2", V, ymm_reg);

    impl super::Short for Avx2 {
        intrinsics! {
            fn xor(a: V, b: V) = _mm256_xor_si256(a, b);
            fn shl64(a: V, bits: u32) = _mm256_sllv_epi64(a, _mm256_set1_epi64x(bits.into()));
            fn add16(a: V, b: V) = _mm256_add_epi16(a, b);
            fn sub16(a: V, b: V) = _mm256_sub_epi16(a, b);
            fn mul16(a: V, b: V) = _mm256_mullo_epi16(a, b);
            fn mul_high_u16(a: V, b: V) = _mm256_mulhi_epu16(a, b);
            fn min_u16(a: V, b: V) = _mm256_min_epu16(a, b);
            fn greater16(a: V, b: V) = _mm256_cmpgt_epi16(a, b);
            fn high_byte(a: V) = _mm256_srai_epi16::<8>(a);
            fn unzip(first: V, second: V) = _mm256_packus_epi32(first, second);
            fn dot_shorts(a: V, b: V) = vpmaddwd(a, b);
            fn dot_bytes(a: V, b: V) = vpmaddubsw(a, b);
            fn scale32(a: V, factor: f32) =
                _mm256_cvtps_epi32(_mm256_mul_ps(_mm256_cvtepi32_ps(a), _mm256_set1_ps(factor)));
        }

        #[inline(always)]
        fn lanes(self, a: V) -> [u32; 8] {
            // SAFETY: both are 32 bytes of plain data.
            unsafe { std::mem::transmute(a) }
        }

        #[inline(always)]
        fn zip(self, a: V, b: V) -> [V; 2] {
            // SAFETY: `self` proves AVX2.
            unsafe { [_mm256_unpacklo_epi16(a, b), _mm256_unpackhi_epi16(a, b)] }
        }
    }
}
