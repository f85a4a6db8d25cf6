//! The Rust examples of the README and the manual, as documentation tests.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../docs/bivariate.md")]
struct Bivariate;

#[cfg(doctest)]
#[doc = include_str!("../../docs/regular-chains.md")]
struct RegularChains;

#[cfg(doctest)]
#[doc = include_str!("../../docs/straight-line-programs.md")]
struct StraightLinePrograms;

#[cfg(doctest)]
#[doc = include_str!("../../docs/symbolic.md")]
struct Symbolic;

#[cfg(all(doctest, feature = "bench"))]
#[doc = include_str!("../../docs/tasks.md")]
struct Tasks;
