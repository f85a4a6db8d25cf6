//! Kernels for fields whose elements are packed several to a word.
//!
//! They are written for vectors of 256 bits, which a CPU with AVX-512 runs as AVX2.

mod additive;
#[cfg(any(test, target_arch = "x86_64"))]
mod affine;
pub(crate) mod carryless;
mod karatsuba;
pub(crate) mod packing;
pub(crate) mod residues;
pub(crate) mod selection;
pub(crate) mod xor;

/// The words in a cache line. The kernels take rows that are whole lines.
pub(crate) const LINE: usize = 8;

/// As [`dispatch`](super::dispatch), for a unit that is [`Short`](super::simd::Short).
macro_rules! dispatch_short {
    ($kernel:expr, |$s:ident| $body:expr) => {{
        use $crate::kernel::simd::{self, Simd as _};
        match $kernel.narrowed().0 {
            #[cfg(target_arch = "x86_64")]
            $crate::kernel::choice::Isa::Avx2(unit) => {
                $crate::kernel::dispatch!(@run unit, $s, $body)
            }
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            $crate::kernel::choice::Isa::Neon(unit) => {
                $crate::kernel::dispatch!(@run unit, $s, $body)
            }
            _ => $crate::kernel::dispatch!(@run simd::Portable::<8>, $s, $body),
        }
    }};
}
pub(super) use dispatch_short;
