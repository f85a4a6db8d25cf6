//! The choice of method, and the stages that an observer hears of.

use adjugate_field::Control;

/// What Leverrier's algorithm reports to an observer, in order: the columns of Table 1.
pub const STAGES: [&str; 4] =
    ["traces", "characteristic polynomial", "inverse of the determinant", "Horner's rule"];

/// How to invert, and how to find determinants. All methods give the same answers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Elimination for as long as a unit pivot exists, then one of the others on what is left.
    #[default]
    Auto,
    /// Leverrier's algorithm with baby steps and giant steps: `O(√d)` products of `d × d` matrices.
    /// It divides by `1, …, d`, and to invert also by `1, …, dᵢ` for each degree of the chain. A
    /// characteristic too small for that is an [`InvalidArgument`](crate::Error::InvalidArgument).
    Leverrier,
    /// Berkowitz's division-free algorithm: `d` products of matrices, in any characteristic.
    Berkowitz,
}

/// The [`Method`] and the [`Control`] of a computation.
///
/// ```
/// use adjugate_regchains::{Matrix, Method, MultiPolyRing, Options, QuotientRing, Ring, Zp};
///
/// let kx = MultiPolyRing::new(Zp::new(97)?, 1);
/// let ring = QuotientRing::new(&kx, &[kx.poly([([2], 1), ([0], 1)])?])?;
/// let a = Matrix::from_ints(ring.clone(), &[&[2, 1], &[7, 9]])?;
/// let options = Options::new().with_method(Method::Leverrier);
/// assert_eq!(adjugate_regchains::determinant_with(&a, &options)?, ring.int(11));
/// # Ok::<(), adjugate_regchains::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) control: Control,
}

impl Options {
    /// [`Method::Auto`] and the default control.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the method.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets the observer. Nothing here is random, so the seed has no effect.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }

    /// The options of a subroutine, whose reports only repeat this one.
    pub(crate) fn pinned(&self, stage: &'static str, done: usize, total: usize) -> Self {
        Self { method: self.method, control: self.control.pinned(stage, done, total) }
    }
}
