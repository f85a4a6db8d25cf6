//! AVX2 with FMA.

use std::arch::x86_64::{_mm256_castpd_si256 as bits, _mm256_castsi256_pd as doubles, *};

use super::{Simd, instruction, intrinsics};

type V = __m256i;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::kernel) struct Avx2(());

impl Avx2 {
    pub(in crate::kernel) fn detect() -> Option<Self> {
        let found = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("fma")
            && is_x86_feature_detected!("bmi2");
        found.then_some(Self(()))
    }

    /// All ones in the first `len < 4` words.
    #[inline(always)]
    fn first_words(self, len: usize) -> V {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_cmpgt_epi64(self.splat64(len as u64), _mm256_setr_epi64x(0, 1, 2, 3)) }
    }
}

instruction!(vpmuludq, "avx2", V, ymm_reg);
instruction!(vpmuldq, "avx2", V, ymm_reg);

// SAFETY: `__m256i` is 32 bytes of plain data, aligned to 32, and x86 is little-endian.
unsafe impl Simd for Avx2 {
    type V = V;
    const LANES: usize = 8;

    #[inline(always)]
    fn enter<T>(self, f: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma,bmi2")]
        fn compiled<T>(f: impl FnOnce() -> T) -> T {
            f()
        }
        // SAFETY: `detect` found these features.
        unsafe { compiled(f) }
    }

    intrinsics! {
        fn splat32(x: u32) = _mm256_set1_epi32(x as i32);
        fn splat64(x: u64) = _mm256_set1_epi64x(x as i64);
        fn add32(a: V, b: V) = _mm256_add_epi32(a, b);
        fn sub32(a: V, b: V) = _mm256_sub_epi32(a, b);
        fn mul32(a: V, b: V) = _mm256_mullo_epi32(a, b);
        fn min_u32(a: V, b: V) = _mm256_min_epu32(a, b);
        fn and(a: V, b: V) = _mm256_and_si256(a, b);
        fn add64(a: V, b: V) = _mm256_add_epi64(a, b);
        fn sub64(a: V, b: V) = _mm256_sub_epi64(a, b);
        fn shr64(a: V, bits: u32) = _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into()));
        fn high_half(a: V) = _mm256_srli_epi64::<32>(a);
        fn to_high_half(a: V) = _mm256_slli_epi64::<32>(a);
        fn mul_u32(a: V, b: V) = vpmuludq(a, b);
        fn mul_i32(a: V, b: V) = vpmuldq(a, b);
        fn where_less(a: V, b: V, v: V) = _mm256_and_si256(_mm256_cmpgt_epi64(b, a), v);
        fn add_f64(a: V, b: V) = bits(_mm256_add_pd(doubles(a), doubles(b)));
        fn sub_f64(a: V, b: V) = bits(_mm256_sub_pd(doubles(a), doubles(b)));
        fn mul_add_f64(a: V, b: V, c: V) = bits(_mm256_fmadd_pd(doubles(a), doubles(b), doubles(c)));
        fn dup_odd(a: V) = _mm256_shuffle_epi32::<0b11_11_01_01>(a);
        fn blend(even: V, odd: V) = _mm256_blend_epi32::<0b1010_1010>(even, odd);
        fn narrow(a: V, b: V) = {
            let (a, b) = (_mm256_castsi256_ps(a), _mm256_castsi256_ps(b));
            let halves = _mm256_castps_si256(_mm256_shuffle_ps::<0b10_00_10_00>(a, b));
            _mm256_permute4x64_epi64::<0b11_01_10_00>(halves)
        };
    }

    #[inline(always)]
    fn load_words(self, words: &[u64]) -> V {
        // SAFETY: `self` proves AVX2; the length or the mask keeps the read inside `words`.
        unsafe {
            match words.len() {
                0 => _mm256_setzero_si256(),
                4.. => _mm256_loadu_si256(words.as_ptr().cast()),
                len => _mm256_maskload_epi64(words.as_ptr().cast(), self.first_words(len)),
            }
        }
    }

    #[inline(always)]
    fn store_words(self, words: &mut [u64], v: V) {
        // SAFETY: `self` proves AVX2, and the length is checked before each write.
        unsafe {
            if words.len() >= 4 {
                return _mm256_storeu_si256(words.as_mut_ptr().cast(), v);
            }
            // A masked store is microcoded on AMD processors, and far slower than this.
            let mut rest = _mm256_castsi256_si128(v);
            if words.len() >= 2 {
                _mm_storeu_si128(words.as_mut_ptr().cast(), rest);
                rest = _mm256_extracti128_si256::<1>(v);
            }
            if let [last] | [_, _, last] = words {
                *last = _mm_cvtsi128_si64(rest) as u64;
            }
        }
    }

    /// The load unit does this shuffle, and an aligned vector stays within its cache line.
    #[inline(always)]
    unsafe fn read_odd(self, lanes: *const u32) -> V {
        // SAFETY: `self` proves AVX2, and the caller vouches for the lanes.
        unsafe { _mm256_castps_si256(_mm256_movehdup_ps(_mm256_loadu_ps(lanes.cast()))) }
    }

    #[inline(always)]
    unsafe fn stream(self, slot: &mut std::mem::MaybeUninit<V>, v: V) {
        // SAFETY: `self` proves AVX2, a reference is aligned, and the caller vouches for the fence.
        unsafe { _mm256_stream_si256(slot.as_mut_ptr(), v) }
    }

    #[inline(always)]
    fn spread<const BLOCK: usize>(self, lanes: &[u32]) -> V {
        let sources: [u32; 8] = std::array::from_fn(|i| (i / BLOCK) as u32);
        // SAFETY: `self` proves AVX2, and both reads are of eight lanes that exist.
        unsafe {
            _mm256_permutevar8x32_epi32(self.read(lanes[..8].as_ptr()), self.read(sources.as_ptr()))
        }
    }

    #[inline(always)]
    fn interleave<const BLOCK: usize>(self, a: V, b: V) -> (V, V) {
        // SAFETY: `self` proves AVX2.
        unsafe {
            match BLOCK {
                1 => (self.blend(a, self.to_high_half(b)), self.blend(self.high_half(a), b)),
                2 => (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)),
                _ => (
                    _mm256_permute2x128_si256::<0x20>(a, b),
                    _mm256_permute2x128_si256::<0x31>(a, b),
                ),
            }
        }
    }

    #[inline(always)]
    fn widen(self, a: V) -> [V; 2] {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let (a, zero) = (_mm256_permute4x64_epi64::<0b11_01_10_00>(a), _mm256_setzero_si256());
            [_mm256_unpacklo_epi32(a, zero), _mm256_unpackhi_epi32(a, zero)]
        }
    }
}
