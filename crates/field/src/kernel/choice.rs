//! Which instruction set the kernels use.

use std::fmt;
use std::sync::OnceLock;

#[cfg(all(target_arch = "aarch64", target_endian = "little"))]
use super::simd::Neon;
#[cfg(target_arch = "x86_64")]
use super::simd::{Avx2, Avx512, Avx512Ifma, Ifma};

/// An instruction set that this CPU has.
///
/// ```
/// use adjugate_field::Kernel;
///
/// assert_eq!(Kernel::available()[0].to_string(), "portable");
/// assert!(Kernel::available().contains(&Kernel::current()));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Kernel(pub(super) Isa);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Isa {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx512Ifma(Avx512Ifma),
    #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
    Neon(Neon),
    /// Portable code with the lanes of AVX-512 and IFMA, to test those paths on any CPU.
    #[cfg(test)]
    Model512,
}

impl Kernel {
    /// Every kernel that this CPU can run, slowest first.
    pub fn available() -> Vec<Self> {
        let found = [
            Some(Isa::Portable),
            #[cfg(target_arch = "x86_64")]
            Avx2::detect().map(Isa::Avx2),
            #[cfg(target_arch = "x86_64")]
            Avx512::detect().map(Isa::Avx512),
            #[cfg(target_arch = "x86_64")]
            Avx512Ifma::detect().map(Isa::Avx512Ifma),
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Some(Isa::Neon(Neon::UNIT)),
        ];
        found.into_iter().flatten().map(Self).collect()
    }

    /// The kernel that new fields use: the fastest that `ADJUGATE_KERNEL` allows.
    ///
    /// The variable is read once. It may be `portable`, `neon`, `avx2` or `avx512`; any other value
    /// sets no cap.
    pub fn current() -> Self {
        static CURRENT: OnceLock<Kernel> = OnceLock::new();
        *CURRENT.get_or_init(|| Self::capped(&std::env::var("ADJUGATE_KERNEL").unwrap_or_default()))
    }

    /// Every kernel that this CPU can run, and the model of the widest.
    #[cfg(test)]
    pub(crate) fn with_model() -> Vec<Self> {
        [Self::available(), vec![Self(Isa::Model512)]].concat()
    }

    /// The kernel with 256-bit vectors that stands in for this one on short data.
    pub(super) fn narrowed(self) -> Self {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512(unit) => Self(Isa::Avx2(unit.narrowed())),
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512Ifma(unit) => Self(Isa::Avx2(unit.unit().narrowed())),
            #[cfg(test)]
            Isa::Model512 => Self(Isa::Portable),
            _ => self,
        }
    }

    /// The 32-bit lanes of a vector.
    pub(super) fn lanes(self) -> usize {
        if self == self.narrowed() { 8 } else { 16 }
    }

    pub(super) fn capped(cap: &str) -> Self {
        let allowed = match cap {
            "portable" => 1,
            "avx2" => 2,
            _ => usize::MAX,
        };
        Self::available().into_iter().take(allowed).next_back().unwrap_or(Self(Isa::Portable))
    }
}

impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self.0 {
            Isa::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Isa::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Isa::Avx512Ifma(_) => "avx512-ifma",
            #[cfg(all(target_arch = "aarch64", target_endian = "little"))]
            Isa::Neon(_) => "neon",
            #[cfg(test)]
            Isa::Model512 => "model512",
        })
    }
}
