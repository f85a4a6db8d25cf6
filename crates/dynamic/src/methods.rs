//! The operations, as methods.

use adjugate::Verdict;

use crate::answer::{Answer, Component, Output};
use crate::error::Result;
use crate::job::Job;
use crate::matrix::AnyMatrix;
use crate::operation::Operation;
use crate::options::Options;
use crate::table;
use crate::value::AnyValue;

/// A method with the default options, and its twin that takes them.
macro_rules! methods {
    ($(
        $(#[$doc:meta])*
        fn $plain:ident, $with:ident($($argument:ident: $type:ty)?) -> $kind:ident($result:ty)
            = $operation:expr;
    )*) => {$(
        $(#[$doc])*
        pub fn $plain(&self $(, $argument: $type)?) -> Result<$result> {
            self.$with($($argument,)? &Options::new())
        }

        #[doc = concat!("[`", stringify!($plain), "`](Self::", stringify!($plain), ") with [`Options`].")]
        pub fn $with(&self, $($argument: $type,)? options: &Options) -> Result<$result> {
            match self.clone().compute($operation, options)?.into_output() {
                Output::$kind(result) => Ok(result),
                _ => unreachable!("an operation has one kind of result in every ring"),
            }
        }
    )*};
}

impl AnyMatrix {
    /// Runs an operation that is given as a value. It takes the operands, and frees what no clone
    /// shares as soon as they are in their ring.
    ///
    /// ```
    /// use adjugate_dynamic::{AnyMatrix, Format, Operation, Options};
    ///
    /// let a: AnyMatrix = "[[1/2, 1/3], [1/3, 1/4]]".parse()?;
    /// let answer = a.compute(Operation::Determinant, &Options::new())?;
    /// let mut bytes = Vec::new();
    /// answer.write(&mut bytes, Format::Latex)?;
    /// assert_eq!((answer.algorithm(), &bytes[..]), ("multimodular", &b"\\frac{1}{72}\n"[..]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn compute(self, operation: Operation, options: &Options) -> Result<Answer> {
        table::run(Job::new(self, operation, options)?)
    }

    methods! {
        /// The inverse, as [`numerators`](Self::numerators) over their least common
        /// [`denominator`](Self::denominator). Fails with [`Singular`](crate::ErrorKind::Singular)
        /// if there is none.
        fn inverse, inverse_with() -> Matrix(AnyMatrix) = Operation::Inverse;

        /// Splits the chain into parts, on each of which the matrix is invertible or nowhere so.
        ///
        /// ```
        /// use adjugate_dynamic::AnyMatrix;
        ///
        /// let a = "[[x]]".parse::<AnyMatrix>()?.with_chain("x^2 - 2*x".parse()?);
        /// let parts = a.split_inverse()?;
        /// assert_eq!(parts[0].chain()[0].to_string(), "x - 2");
        /// assert_eq!(parts[0].inverse().unwrap().to_string(), "[[1/2]]");
        /// assert!(parts[1].inverse().is_none());
        /// # Ok::<(), adjugate_dynamic::Error>(())
        /// ```
        fn split_inverse, split_inverse_with() -> Components(Vec<Component>)
            = Operation::SplitInverse;

        /// The transposed matrix of cofactors, of a singular matrix too.
        fn adjugate, adjugate_with() -> Matrix(AnyMatrix) = Operation::Adjugate;

        /// The determinant.
        fn determinant, determinant_with() -> Value(AnyValue) = Operation::Determinant;

        /// The rank over the field of fractions.
        fn rank, rank_with() -> Count(usize) = Operation::Rank;

        /// The diagonal of the Smith form, over the integers or over polynomials in one variable.
        /// Each factor is positive or monic and divides the next; zeros come last.
        fn smith_form, smith_form_with() -> InvariantFactors(Vec<AnyValue>) = Operation::SmithForm;

        /// The `X` with `self·X = b`, for an invertible matrix, in the form of an inverse.
        fn solve, solve_with(b: &Self) -> Matrix(AnyMatrix) = Operation::Solve(b.clone());

        /// The product `self·b`.
        fn mul, mul_with(b: &Self) -> Matrix(AnyMatrix) = Operation::Mul(b.clone());

        /// A row reduced form `U·self` with `U` unimodular, for polynomials in one variable.
        fn reduce, reduce_with() -> Matrix(AnyMatrix) = Operation::Reduce;

        /// A minimal basis of the rows `v` with `v·self = 0`, for polynomials in one variable.
        fn kernel_basis, kernel_basis_with() -> Matrix(AnyMatrix) = Operation::KernelBasis;

        /// A minimal basis of the rows `v` with `v·self = 0` modulo `x^order`.
        fn approximant_basis, approximant_basis_with(order: usize) -> Matrix(AnyMatrix)
            = Operation::ApproximantBasis(order);

        /// Whether `inverse·self` is the identity. It shares no code with the inversions.
        fn verify, verify_with(inverse: &Self) -> Verdict(Verdict)
            = Operation::Verify(inverse.clone());
    }
}
