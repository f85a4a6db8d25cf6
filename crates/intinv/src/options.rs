//! What a caller may choose.

use adjugate_field::Control;

/// How to invert.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The fastest of the others, judged from the sizes and the solution of one random system.
    #[default]
    Auto,
    /// Storjohann's IntInverse, in `O~(n³·(log ‖A‖ + log κ(A)))` bit operations. The result is compact.
    LasVegas,
    /// Inversion modulo primes, in `O~(n³)` times the size of an entry of the result.
    Multimodular,
    /// Faddeev and LeVerrier's `n` products of matrices, for a few very long entries.
    Leverrier,
}

/// The [`Method`] and the [`Control`] of an inversion.
///
/// ```
/// use adjugate_intinv::{Integers, Matrix, Method, Options, inverse_with};
///
/// let a = Matrix::from_ints(Integers, &[&[2, 1], &[7, 9]])?;
/// let inverse = inverse_with(&a, &Options::new().with_method(Method::LasVegas))?;
/// assert_eq!(inverse.denominator(), &11.into());
/// # Ok::<(), adjugate_intinv::Error>(())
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

    /// Sets the seed and the observer.
    #[must_use]
    pub fn with_control(self, control: Control) -> Self {
        Self { control, ..self }
    }
}
