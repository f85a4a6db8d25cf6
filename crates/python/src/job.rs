//! One call from start to end: make the matrices, compute, and flatten the result.

use adjugate_dynamic::{Answer, AnyMatrix, Operation, Output, Verdict};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::error::{Failure, Result};
use crate::exhaustion::guarded;
use crate::operand::Operand;
use crate::settings::{Order, Settings};
use crate::table::{Table, Wanted};
use crate::workers::{self, Allowance, Terms};

/// The parts of a result in order, of which an inverse that does not exist is `None`.
type Tables = Vec<Option<Table>>;
type Warnings = Vec<String>;

struct Job {
    operation: String,
    operands: Vec<Operand>,
    settings: Settings,
}

#[pyfunction]
pub(crate) fn compute<'py>(
    operation: String,
    operands: Vec<Bound<'py, PyAny>>,
    keywords: &Bound<'py, PyDict>,
) -> PyResult<Bound<'py, PyAny>> {
    guarded(keywords.py(), || {
        let job = Job::new(operation, &operands, keywords)?;
        let allowance = job.settings.allowance;
        let is_small = job.settings.is_small() && job.operands.iter().all(Operand::is_small);
        let work = move |terms| {
            let (answer, warnings) = job.answer(terms)?;
            Ok((tables(answer.into_output(), &job.settings)?, warnings))
        };
        match is_small {
            true => workers::run_here(allowance, work),
            false => workers::run(keywords.py(), allowance, work),
        }
    })
}

/// A compact inverse, its size, and the warnings.
#[pyfunction]
pub(crate) fn compact<'py>(
    operands: Vec<Bound<'py, PyAny>>,
    keywords: &Bound<'py, PyDict>,
) -> PyResult<Bound<'py, PyAny>> {
    guarded(keywords.py(), || {
        let job = Job::new("inv".into(), &operands, keywords)?;
        let allowance = job.settings.allowance;
        workers::run(keywords.py(), allowance, move |terms| {
            let (answer, warnings) = job.answer(terms)?;
            let Output::Matrix(inverse) = answer.into_output() else {
                unreachable!("an inverse is a matrix")
            };
            let size = inverse.rows();
            Ok((Compact { inverse, wanted: job.settings.wanted, allowance }, size, warnings))
        })
    })
}

impl Job {
    fn new(
        operation: String,
        operands: &[Bound<'_, PyAny>],
        keywords: &Bound<'_, PyDict>,
    ) -> PyResult<Self> {
        let operands = operands.iter().map(Operand::extract).collect::<PyResult<_>>()?;
        Ok(Self { operation, operands, settings: Settings::extract(keywords)? })
    }

    fn answer(&self, terms: Terms) -> Result<(Answer, Warnings)> {
        let (settings, reading) = (&self.settings, self.settings.reading(&terms));
        let chain = settings.chain.as_ref().map(|chain| chain.to_chain(settings, &reading));
        let chain = chain.transpose()?;
        let (mut matrices, mut warnings) = (Vec::new(), Vec::new());
        for operand in &self.operands {
            let a = chain
                .iter()
                .cloned()
                .fold(operand.to_matrix(settings, &reading)?, AnyMatrix::with_chain);
            warnings.extend(a.warnings().map(ToString::to_string));
            matrices.push(settings.modulus.iter().cloned().try_fold(a, AnyMatrix::with_modulus)?);
        }
        let a = matrices.remove(0);
        let answer = a.compute(self.operation(matrices.pop())?, &settings.options(terms))?;
        warnings.extend_from_slice(answer.warnings());
        Ok((answer, warnings))
    }

    fn operation(&self, second: Option<AnyMatrix>) -> Result<Operation> {
        Ok(match (self.operation.as_str(), second, &self.settings.order) {
            ("show", None, _) => Operation::Show,
            ("inv", None, _) => Operation::Inverse,
            ("split", None, _) => Operation::SplitInverse,
            ("adj", None, _) => Operation::Adjugate,
            ("det", None, _) => Operation::Determinant,
            ("rank", None, _) => Operation::Rank,
            ("nullspace", None, _) => Operation::Nullspace,
            ("rref", None, _) => Operation::Rref,
            ("charpoly", None, _) => Operation::CharacteristicPolynomial,
            ("smith", None, _) => Operation::SmithForm,
            ("smith transform", None, _) => Operation::SmithTransform,
            ("hermite", None, _) => Operation::HermiteForm,
            ("hermite transform", None, _) => Operation::HermiteTransform,
            ("reduce", None, _) => Operation::Reduce,
            ("reduce transform", None, _) => Operation::ReduceTransform,
            ("kernel", None, _) => Operation::KernelBasis,
            ("approx", None, Some(Order::One(order))) => Operation::ApproximantBasis(*order),
            ("approx", None, Some(Order::Each(orders))) => {
                Operation::ApproximantBasisForOrders(orders.clone())
            }
            ("solve", Some(b), _) => Operation::Solve(b),
            ("solve general", Some(b), _) => Operation::SolveGeneral(b),
            ("mul", Some(b), _) => Operation::Mul(b),
            ("verify", Some(b), _) => Operation::Verify(b),
            (name, ..) => return Err(Failure::invalid(format!("there is no operation `{name}`"))),
        })
    }
}

/// Unless it is in lowest terms, the first matrix is followed by its denominator.
fn tables(output: Output, settings: &Settings) -> Result<Tables> {
    let wanted = &settings.wanted;
    let matrix = |a: &AnyMatrix| Table::of_matrix(a.clone(), wanted);
    let fraction = |a: AnyMatrix| -> Result<Vec<Table>> {
        if settings.lowest_terms {
            return Ok(vec![Table::of_matrix(a, wanted)?]);
        }
        let denominator = denominator(&a, wanted)?;
        Ok(vec![Table::of_numerators(a, wanted)?, denominator])
    };
    let tables = match output {
        Output::Matrix(a) => fraction(a)?,
        Output::Value(value) => vec![Table::of_values(&[value], wanted)?],
        Output::Count(count) => vec![Table::of_counts(&[count])],
        Output::Verdict(verdict) => vec![Table::of_counts(&[(verdict == Verdict::Right).into()])],
        Output::InvariantFactors(factors) => vec![Table::of_values(&factors, wanted)?],
        Output::Rref(form) => {
            let pivots = Table::of_counts(form.pivots());
            fraction(form.matrix().clone())?.into_iter().chain([pivots]).collect()
        }
        Output::GeneralSolution(solution) => {
            let basis = matrix(solution.nullspace())?;
            fraction(solution.particular().clone())?.into_iter().chain([basis]).collect()
        }
        Output::Transformed(form) => vec![matrix(form.matrix())?, matrix(form.transform())?],
        Output::SmithTransform(form) => {
            let factors = Table::of_values(form.invariant_factors(), wanted)?;
            vec![factors, matrix(form.left())?, matrix(form.right())?]
        }
        Output::Components(components) => {
            let mut tables = Vec::new();
            for component in components {
                tables.push(Some(Table::of_values(component.chain(), wanted)?));
                tables.push(component.inverse().map(matrix).transpose()?);
            }
            return Ok(tables);
        }
        _ => unreachable!("no operation here has another kind of result"),
    };
    Ok(tables.into_iter().map(Some).collect())
}

fn denominator(a: &AnyMatrix, wanted: &Wanted) -> Result<Table> {
    Table::of_values(&[a.denominator()?], wanted)
}

/// An inverse whose rows are made when they are asked for.
#[pyclass(frozen, module = "adjugate._native")]
#[derive(Debug)]
pub(crate) struct Compact {
    inverse: AnyMatrix,
    wanted: Wanted,
    allowance: Allowance,
}

#[pymethods]
impl Compact {
    fn rows<'py>(&self, py: Python<'py>, start: usize, end: usize) -> PyResult<Bound<'py, PyAny>> {
        self.table(py, move |inverse, wanted| {
            Table::of_numerators(inverse.band(start..end)?, wanted)
        })
    }

    fn denominator<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        self.table(py, denominator)
    }
}

impl Compact {
    fn table<'py>(
        &self,
        py: Python<'py>,
        make: impl FnOnce(&AnyMatrix, &Wanted) -> Result<Table> + Send + 'static,
    ) -> PyResult<Bound<'py, PyAny>> {
        let (inverse, wanted) = (self.inverse.clone(), self.wanted.clone());
        guarded(py, || workers::run(py, self.allowance, move |_| make(&inverse, &wanted)))
    }
}
