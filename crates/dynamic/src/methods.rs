//! The operations, as methods.

use adjugate::Verdict;

use crate::answer::{Answer, Component, Output};
use crate::error::{Error, Result};
use crate::job::Job;
use crate::matrix::AnyMatrix;
use crate::operation::Operation;
use crate::options::Options;
use crate::results::{GeneralSolution, Rref, SmithTransform, Transformed};
use crate::singular;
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
            match unconditional(self, $operation, options)? {
                Output::$kind(result) => Ok(result),
                _ => unreachable!("an operation has one kind of result in every ring"),
            }
        }
    )*};
}

/// A result alone has no place for what it assumes, unless its denominators show that.
fn unconditional(a: &AnyMatrix, operation: Operation, options: &Options) -> Result<Output> {
    let shows_it = matches!(operation, Operation::Inverse | Operation::Solve(_));
    let answer = a.clone().compute(operation, options)?;
    if answer.is_conditional && !shows_it {
        return Err(Error::invalid(format!(
            "the result is not proved, and `compute` gives it with this warning: {}",
            answer.warnings[0]
        )));
    }
    Ok(answer.into_output())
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
        singular::run(Job::new(self, operation, options)?)
    }

    methods! {
        /// The inverse, as [`numerators`](Self::numerators) over their least common
        /// [`denominator`](Self::denominator). Fails with [`Singular`](crate::ErrorKind::Singular)
        /// if there is none. The message then gives the rank, unless that would take far longer.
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

        /// `det(x·I − self)`. The variable is `x`, or a free name if that is taken, or the one of
        /// [`Options::with_variable`].
        ///
        /// ```
        /// use adjugate_dynamic::AnyMatrix;
        ///
        /// let a = AnyMatrix::from_ints(&[&[1, 2], &[3, 4]])?;
        /// assert_eq!(a.characteristic_polynomial()?.to_string(), "x^2 - 5*x - 2");
        /// # Ok::<(), adjugate_dynamic::Error>(())
        /// ```
        fn characteristic_polynomial, characteristic_polynomial_with() -> Value(AnyValue)
            = Operation::CharacteristicPolynomial;

        /// The rank over the field of fractions. Modulo a chain that is not a field, this and the
        /// next two may fail with [`ZeroDivisor`](crate::ErrorKind::ZeroDivisor).
        fn rank, rank_with() -> Count(usize) = Operation::Rank;

        /// Columns that are a basis of the `v` with `self·v = 0` over the field of fractions, or rows
        /// with [`Options::with_left`]. Each has no denominator and no common factor, and is zero in
        /// all free unknowns but one.
        ///
        /// ```
        /// use adjugate_dynamic::AnyMatrix;
        ///
        /// let rates: AnyMatrix = "[[a, -b], [-a, b]]".parse()?;
        /// assert_eq!(rates.nullspace()?.to_string(), "[[b],\n [a]]");
        /// # Ok::<(), adjugate_dynamic::Error>(())
        /// ```
        fn nullspace, nullspace_with() -> Matrix(AnyMatrix) = Operation::Nullspace;

        /// The reduced row echelon form over the field of fractions.
        ///
        /// ```
        /// use adjugate_dynamic::AnyMatrix;
        ///
        /// let rref = AnyMatrix::from_ints(&[&[0, 2, 1], &[0, 4, 2]])?.rref()?;
        /// assert_eq!((rref.pivots(), &*rref.matrix().get(0, 2)?.to_string()), (&[1][..], "1/2"));
        /// # Ok::<(), adjugate_dynamic::Error>(())
        /// ```
        fn rref, rref_with() -> Rref(Rref) = Operation::Rref;

        /// The row Hermite form `U·self` with `U` unimodular, over the integers or over polynomials
        /// in one variable: in echelon form, with positive or monic pivots, and reduced above them.
        fn hermite_form, hermite_form_with() -> Matrix(AnyMatrix) = Operation::HermiteForm;

        /// The [Hermite form](Self::hermite_form), and its `U`.
        ///
        /// ```
        /// use adjugate_dynamic::AnyMatrix;
        ///
        /// let a = AnyMatrix::from_ints(&[&[4], &[6]])?;
        /// let hermite = a.hermite_transform()?;
        /// assert_eq!(hermite.matrix().to_string(), "[[2],\n [0]]");
        /// assert_eq!(hermite.transform().mul(&a)?.to_string(), hermite.matrix().to_string());
        /// # Ok::<(), adjugate_dynamic::Error>(())
        /// ```
        fn hermite_transform, hermite_transform_with() -> Transformed(Transformed)
            = Operation::HermiteTransform;

        /// The diagonal of the Smith form, over the integers or over polynomials in one variable.
        /// Each factor is positive or monic and divides the next; zeros come last. Rational functions
        /// in one variable give the fractions of the Smith–McMillan form.
        fn smith_form, smith_form_with() -> InvariantFactors(Vec<AnyValue>) = Operation::SmithForm;

        /// The [Smith form](Self::smith_form) `U·self·V`, and its `U` and `V`.
        ///
        /// ```
        /// use adjugate_dynamic::AnyMatrix;
        ///
        /// let a = AnyMatrix::from_ints(&[&[2, 0], &[0, 3]])?;
        /// let smith = a.smith_transform()?;
        /// assert_eq!(smith.left().mul(&a)?.mul(smith.right())?.to_string(), "[[1, 0],\n [0, 6]]");
        /// # Ok::<(), adjugate_dynamic::Error>(())
        /// ```
        fn smith_transform, smith_transform_with() -> SmithTransform(SmithTransform)
            = Operation::SmithTransform;

        /// The `X` with `self·X = b`, for an invertible matrix, in the form of an inverse.
        fn solve, solve_with(b: &Self) -> Matrix(AnyMatrix) = Operation::Solve(b.clone());

        /// All the `X` with `self·X = b`, for any shape and rank. Fails with
        /// [`Inconsistent`](crate::ErrorKind::Inconsistent) if there is none.
        ///
        /// ```
        /// use adjugate_dynamic::AnyMatrix;
        ///
        /// let all = AnyMatrix::from_ints(&[&[1, 2]])?.solve_general(&"[[c]]".parse()?)?;
        /// assert_eq!(all.particular().to_string(), "[[c],\n [0]]");
        /// assert_eq!(all.nullspace().to_string(), "[[-2],\n [ 1]]");
        /// # Ok::<(), adjugate_dynamic::Error>(())
        /// ```
        fn solve_general, solve_general_with(b: &Self) -> GeneralSolution(GeneralSolution)
            = Operation::SolveGeneral(b.clone());

        /// The product `self·b`.
        fn mul, mul_with(b: &Self) -> Matrix(AnyMatrix) = Operation::Mul(b.clone());

        /// A row reduced form `U·self` with `U` unimodular, for polynomials in one variable.
        fn reduce, reduce_with() -> Matrix(AnyMatrix) = Operation::Reduce;

        /// The [reduced form](Self::reduce), and its `U`.
        fn reduce_transform, reduce_transform_with() -> Transformed(Transformed)
            = Operation::ReduceTransform;

        /// A minimal basis of the rows `v` with `v·self = 0`, for polynomials in one variable.
        fn kernel_basis, kernel_basis_with() -> Matrix(AnyMatrix) = Operation::KernelBasis;

        /// A minimal basis of the rows `v` with `v·self = 0` modulo `x^order`.
        fn approximant_basis, approximant_basis_with(order: usize) -> Matrix(AnyMatrix)
            = Operation::ApproximantBasis(order);

        /// The same with an order for each column of `self`, or each row for a basis of columns.
        fn approximant_basis_for_orders, approximant_basis_for_orders_with(orders: &[usize])
            -> Matrix(AnyMatrix) = Operation::ApproximantBasisForOrders(orders.to_vec());

        /// Whether `inverse·self` is the identity. It shares no code with the inversions.
        fn verify, verify_with(inverse: &Self) -> Verdict(Verdict)
            = Operation::Verify(inverse.clone());
    }
}
