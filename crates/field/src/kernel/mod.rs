//! The SIMD kernels, and all the `unsafe` of the workspace.
//!
//! Each kernel is written once, over the [`simd::Simd`] trait, and [`dispatch`] picks its instance.
//! Loops borrow their arrays of vectors: where a panic unwinds, an array's own iterator keeps them
//! out of the registers.

#![allow(unsafe_code)]

mod allocator;
mod choice;
mod combine;
pub(crate) mod elimination;
pub(crate) mod fraction;
mod guest;
pub mod limbs;
pub(crate) mod long;
pub(crate) mod matmul;
pub mod memory;
pub mod ntt;
mod simd;
pub(crate) mod slices;
pub(crate) mod small;
pub(crate) mod streaming;

pub use allocator::WatchfulAllocator;
pub use choice::Kernel;

/// Evaluates `$body` with `$s` bound to the vector unit of `$kernel`, compiled for that unit.
macro_rules! dispatch {
    ($kernel:expr, |$s:ident| $body:expr) => {{
        use $crate::kernel::choice::Isa;
        use $crate::kernel::simd::{self, Simd as _};
        match $kernel.0 {
            Isa::Portable => dispatch!(@run simd::Portable::<8>, $s, $body),
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2(unit) => dispatch!(@run unit, $s, $body),
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512(unit) => dispatch!(@run unit, $s, $body),
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512Ifma(unit) => dispatch!(@run simd::Ifma::unit(unit), $s, $body),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Isa::Neon(unit) => dispatch!(@run unit, $s, $body),
            #[cfg(test)]
            Isa::Model512 => dispatch!(@run simd::Portable::<16>, $s, $body),
        }
    }};
    (@run $unit:expr, $s:ident, $body:expr) => {{
        let $s = $unit;
        $s.enter(#[inline(always)] || $body)
    }};
}
use dispatch;

#[cfg(test)]
mod tests;
