//! Products of 8 × 8 matrices of bits.

use super::{Short, Simd};

/// A multiplier of bit matrices, beside the unit that has it.
pub(in crate::kernel) trait Affine: Copy {
    type Unit: Short;
    fn unit(self) -> Self::Unit;
    /// As [`Simd::enter`].
    fn enter_affine<T>(self, f: impl FnOnce() -> T) -> T;
    /// Maps each byte by the same word of `matrices`: bit `i` of its image is its dot product with
    /// byte `7 − i` of that word.
    fn map_bytes(self, bytes: Vector<Self>, matrices: Vector<Self>) -> Vector<Self>;
}

type Vector<A> = <<A as Affine>::Unit as Simd>::V;

#[cfg(test)]
impl Affine for super::Portable<8> {
    type Unit = Self;

    fn unit(self) -> Self {
        self
    }

    fn enter_affine<T>(self, f: impl FnOnce() -> T) -> T {
        f()
    }

    fn map_bytes(self, bytes: [u32; 8], matrices: [u32; 8]) -> [u32; 8] {
        std::array::from_fn(|lane| {
            let matrix = u64::from(matrices[lane & !1]) | u64::from(matrices[lane | 1]) << 32;
            let image = |byte: u8| {
                let rows = matrix.to_le_bytes().into_iter();
                rows.fold(0, |image, row| image << 1 | (row & byte).count_ones() as u8 & 1)
            };
            u32::from_le_bytes(bytes[lane].to_le_bytes().map(image))
        })
    }
}

/// AVX2 with GFNI.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy, Debug)]
pub(in crate::kernel) struct Gfni(super::Avx2);

#[cfg(target_arch = "x86_64")]
impl Gfni {
    pub(in crate::kernel) fn detect(unit: super::Avx2) -> Option<Self> {
        is_x86_feature_detected!("gfni").then_some(Self(unit))
    }
}

#[cfg(target_arch = "x86_64")]
impl Affine for Gfni {
    type Unit = super::Avx2;

    #[inline(always)]
    fn unit(self) -> Self::Unit {
        self.0
    }

    #[inline(always)]
    fn enter_affine<T>(self, f: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,fma,bmi2,gfni")]
        fn compiled<T>(f: impl FnOnce() -> T) -> T {
            f()
        }
        // SAFETY: `detect` found these features.
        unsafe { compiled(f) }
    }

    #[inline(always)]
    fn map_bytes(self, bytes: Vector<Self>, matrices: Vector<Self>) -> Vector<Self> {
        // SAFETY: `self` proves AVX2 and GFNI.
        unsafe { std::arch::x86_64::_mm256_gf2p8affine_epi64_epi8::<0>(bytes, matrices) }
    }
}
