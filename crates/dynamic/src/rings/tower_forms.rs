//! Normal forms and bases of polynomials in one variable, whose coefficients are in a tower.

use adjugate::matrix::ensure_length;
use adjugate::poly::multivariate::{MultiPoly, MultiPolyRing};
use adjugate::symbolic::tower::{Layout, Operand, Presented, Univariate};
use adjugate::symbolic::{Factored, FunctionMatrix, Group};
use adjugate::text::Formula;
use adjugate::text::bands::Terms;
use adjugate::{Algorithm, Integer, Integers, Matrix, Rational, Ring};

use super::presented::{Results, transposed};
use super::{assumptions, towers, transforms, variable};
use crate::answer::{Answer, Output};
use crate::error::{Error, Result};
use crate::job::Job;
use crate::matrix::AnyMatrix;
use crate::operation::Operation::{self, *};
use crate::results::{self, Transformed};
use crate::scalars::polynomial;
use crate::value::AnyValue;

type Functions = FunctionMatrix<Integers>;

pub(super) fn is_form(operation: &Operation) -> bool {
    is_over_integers(operation)
        || matches!(
            operation,
            Reduce
                | ReduceTransform
                | KernelBasis
                | ApproximantBasis(_)
                | ApproximantBasisForOrders(_)
        )
}

/// Whether the form of a matrix of numbers is one over the integers.
pub(super) fn is_over_integers(operation: &Operation) -> bool {
    matches!(operation, SmithForm | SmithTransform | HermiteForm | HermiteTransform)
}

pub(super) fn run(job: &mut Job<'_>) -> Result<Answer> {
    if matches!(job.operation, SmithForm) && job.options.algorithm != Algorithm::Auto {
        return Err(job.options.algorithm.refusal("roots, functions or parameters").into());
    }
    let with_transform =
        matches!(job.operation, SmithTransform | HermiteTransform | ReduceTransform);
    if with_transform {
        transforms::admit(job)?;
    }
    let label = job.operands[0].label().map(String::from);
    let mut operands = towers::operands(job)?;
    let (name, doubt) =
        variable::choose(job, &operands[0]).map_err(|error| error.about(label.as_deref()))?;
    let ring = MultiPolyRing::new(Integers, 1);
    let entries =
        FunctionMatrix::from_polynomials(&Matrix::from_vec(ring, 1, 1, vec![ring.variable(0)?])?);
    operands.push(Operand { variables: vec![Formula::Symbol(name.clone())], entries });
    let (tower, matrices) = towers::tower(job, &operands)?;
    if doubt.is_some()
        && job.options.variable.is_none()
        && job.chain.is_none()
        && let Some(numbers) = numbers(&matrices[0])
    {
        return numbers?.compute(job.operation.clone(), job.options);
    }

    let (job, mut forms) = (&*job, tower.polynomials_in(&matrices[1]));
    let is_smith = matches!(job.operation, SmithForm | SmithTransform);
    if let Some((i, j)) = forms.first_quotient(&matrices[0]).filter(|_| !is_smith) {
        let message =
            format!("the entry in row {}, column {} is not a polynomial in `{name}`", i + 1, j + 1);
        return Err(Error::invalid(message).about(label.as_deref()));
    }
    let is_transposed = job.options.columns && !is_over_integers(&job.operation);
    let parts = compute(job, &mut forms, &matrices[0], with_transform)?;
    let shapes = Vec::from_iter(parts.iter().map(Factored::shape));
    let layout = |k| if is_smith && k == 0 { Layout::Rows } else { Layout::Entries };
    let parts = parts.into_iter().enumerate().map(|(k, a)| (a, layout(k)));
    let Presented { variables, mut value } = tower.present(parts.collect())?;

    let results = Results::new(job, "tower", variables);
    let mut matrix = |k: usize| {
        let (entries, (rows, cols)) = (std::mem::take(&mut value[k]), shapes[k]);
        match is_transposed {
            true => results.in_own_field(transposed(entries, cols), (cols, rows), false),
            false => results.in_own_field(entries, (rows, cols), false),
        }
    };
    let output = match (is_smith, with_transform) {
        (false, false) => Output::Matrix(matrix(0)?),
        (false, true) => {
            Output::Transformed(Transformed { matrix: matrix(0)?, transform: matrix(1)? })
        }
        (true, false) => Output::InvariantFactors(factors(&results, &value[0])),
        (true, true) => {
            let (left, right) = (matrix(1)?, matrix(2)?);
            let invariant_factors = factors(&results, &value[0]);
            Output::SmithTransform(results::SmithTransform { invariant_factors, left, right })
        }
    };
    let mut answer = assumptions::assuming(results.answer(output)?, forms.assumptions());
    answer.warnings.extend(doubt);
    Ok(answer)
}

fn compute(
    job: &Job<'_>,
    forms: &mut Univariate<'_>,
    a: &Functions,
    with_transform: bool,
) -> Result<Vec<Factored<Integers>>> {
    match job.operation {
        SmithForm | SmithTransform => return Ok(forms.smith(a, with_transform)?),
        HermiteForm | HermiteTransform => return Ok(forms.hermite(a, with_transform)?),
        _ => {}
    }
    let options = job.basis_options(a.shape())?;
    let a = if job.options.columns { a.transpose() } else { a.clone() };
    let orders = match &job.operation {
        KernelBasis => None,
        ApproximantBasis(order) => Some(vec![*order; a.cols()]),
        ApproximantBasisForOrders(orders) => {
            ensure_length("the list of orders", orders.len(), a.cols())?;
            Some(orders.clone())
        }
        _ => {
            let shift = options.shift_for(a.cols())?;
            return Ok(forms.reduce(&a, (job.options.form, &shift), with_transform)?);
        }
    };
    Ok(vec![forms.relations(&a, orders.as_deref(), &options.shift_for(a.rows())?)?])
}

/// The matrix, if its roots and functions have all turned out rational, as `sqrt(4)` does.
fn numbers(a: &Functions) -> Option<Result<AnyMatrix>> {
    let (rows, cols) = a.shape();
    let number = |a: &MultiPoly<Integer>| {
        a.is_constant().then(|| a.coeffs().first().cloned().unwrap_or_default())
    };
    let entry = |k: usize| {
        let (i, j) = (k / cols, k % cols);
        let (above, below) = (number(a.numerators().get(i, j))?, number(a.denominator(i, j))?);
        Some(Formula::Number(Rational::from_parts_signed(above, below)))
    };
    let entries = (0..rows * cols).map(entry).collect::<Option<Vec<_>>>()?;
    Some(AnyMatrix::from_formulas(rows, cols, &entries))
}

/// Each group has the two sides of one, over their common leading coefficient. That stays in both
/// unless it is a number.
fn factors(results: &Results<'_>, groups: &[Group<MultiPoly<Integer>>]) -> Vec<AnyValue> {
    let value = |Group { numerators, denominator }: &Group<MultiPoly<Integer>>| {
        let scale = if denominator.is_constant() {
            denominator.coeffs()[0].clone()
        } else {
            Integers.one()
        };
        let [above, below] = [0, 1].map(|k| {
            let mut side = polynomial::<Integers>(
                Terms::Sparse(&numerators[k]),
                results.ring(Integers).variables(),
            );
            side.coeffs_mut().iter_mut().for_each(|c| *c /= Rational::from(scale.clone()));
            side
        });
        results.value(above, Some(below))
    };
    groups.iter().map(value).collect()
}
