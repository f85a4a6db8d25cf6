//! Matrices with roots, calls or constants in their entries, or modulo a chain with free parameters.

use std::collections::BTreeSet;

use adjugate::symbolic::tower::{Conditional, Layout, Operand, Presented, Prime, Tower};
use adjugate::symbolic::{Factored, FunctionMatrix, Group};
use adjugate::text::Formula;
use adjugate::{Algorithm, Integers, Rationals, Ring, Verdict, footprint, to_rational_functions};

use super::assumptions::{assuming, warnings};
use super::presented::{Results, transposed};
use super::{characteristic, echelon, funcs, tower_forms, tower_split};
use crate::answer::{Answer, Output};
use crate::chain::Chain;
use crate::error::{Error, ErrorKind, Result};
use crate::job::Job;
use crate::matrix::AnyMatrix;
use crate::modulus::FiniteField;
use crate::operation::Operation;
use crate::results::{GeneralSolution, Rref};

type Functions = FunctionMatrix<Integers>;

/// Whether the job is for a tower. It fails if the entries need one, and the job cannot have it.
pub(crate) fn applies(job: &Job<'_>) -> Result<bool> {
    if job.modulus.is_some() {
        job.operands.iter().try_for_each(ensure_residues)?;
        if prime(job).is_none() {
            return Ok(false);
        }
    }
    let mut meanings = job.operands.iter().flat_map(AnyMatrix::meanings).flatten();
    let has_parameters = job.chain.as_ref().is_some_and(|chain| chain.len() < job.variables.len());
    if !tower_forms::is_form(&job.operation) {
        let has_formulas = job.modulus.is_none() && meanings.next().is_some();
        let lacks_chain = matches!(job.operation, Operation::SplitInverse) && job.chain.is_none();
        return Ok((has_parameters || has_formulas) && !lacks_chain);
    }
    // π satisfies no equation, so it is the variable if there is no other.
    let has_formulas = meanings.any(|m| *m != Formula::Pi || job.variables.len() > 1);
    let has_other_variable =
        job.options.variable.as_ref().is_some_and(|name| job.variables[..] != [&**name]);
    Ok(has_formulas || has_other_variable || job.chain.is_some())
}

/// Fails if an entry has no value modulo a number.
fn ensure_residues(a: &AnyMatrix) -> Result<()> {
    let is_formula = |m: &Option<Formula>| m.as_ref().is_some_and(|m| *m != Formula::Pi);
    let Some(k) = a.meanings().iter().position(is_formula) else { return Ok(()) };
    let name = &a.variables()[k];
    let is_named = a.meanings()[k] == Some(Formula::Imaginary) && !name.contains('(');
    let advice = if is_named { "; for a plain symbol, use --imaginary none" } else { "" };
    Err(a.blame(Error::invalid(format!(
        "`{name:.60}` has no value modulo a number; give algebraic numbers by their equations with --chain{advice}"
    ))))
}

/// The modulus, if it is a prime.
pub(super) fn prime(job: &Job<'_>) -> Option<Prime> {
    match job.modulus.as_ref()?.field()? {
        FiniteField::Word(field) => Some(Prime::new(field, |&c| c.into())),
        FiniteField::Big(field) => Some(Prime::new(field, |c| c.clone().into())),
        FiniteField::Power(_) => None,
    }
}

pub(crate) fn run(job: &mut Job<'_>) -> Result<Answer> {
    if !matches!(job.algorithm(), Algorithm::Auto | Algorithm::Symbolic) {
        return Err(job.algorithm().refusal("roots, functions or a chain with parameters").into());
    }
    match job.operation {
        Operation::SplitInverse => return tower_split::run(job),
        Operation::CharacteristicPolynomial => {
            let variable = Formula::Symbol(characteristic::variable(job)?);
            job.operands.push(AnyMatrix::from_formulas(1, 1, &[variable])?);
        }
        _ if tower_forms::is_form(&job.operation) => return tower_forms::run(job),
        _ => {}
    }
    let operands = operands(job)?;
    let (tower, operands) = tower(job, &operands)?;
    let (job, a) = (&*job, &operands[0]);
    let fraction = if job.options.lowest_terms { Layout::Entries } else { Layout::Common };
    let certain = |value| Conditional { value, assumptions: Vec::new() };
    let (result, layout) = match job.operation {
        Operation::Rank => {
            let Conditional { value, assumptions } = tower.rank(a)?;
            return Ok(assuming(job.answer("tower", Output::Count(value))?, &assumptions));
        }
        Operation::Verify(_) => return verify(job, &tower, a, &operands[1]),
        Operation::Nullspace | Operation::Rref | Operation::SolveGeneral(_) => {
            return eliminate(job, &tower, &operands, fraction);
        }
        Operation::Inverse => (invertible(job, tower.inverse(a, job.rows(a.rows())?))?, fraction),
        Operation::Solve(_) => (invertible(job, tower.solve(a, &operands[1]))?, fraction),
        Operation::Adjugate => (certain(tower.adjugate(a)?), Layout::Entries),
        Operation::Determinant => (certain(tower.determinant(a)?), Layout::Entries),
        Operation::CharacteristicPolynomial => {
            (certain(tower.characteristic_polynomial(a, &operands[1])?), Layout::Entries)
        }
        Operation::Mul(_) => (certain(tower.product(a, &operands[1])?), Layout::Entries),
        _ => (certain(tower.identity(a)?), Layout::Entries),
    };
    Ok(assuming(present(job, &tower, result.value, layout)?, &result.assumptions))
}

/// Imports the operands, and leaves the job only their symbols and those of the chain.
pub(super) fn operands(job: &mut Job<'_>) -> Result<Vec<Operand>> {
    let has_pi =
        |a: &AnyMatrix| a.meanings().iter().flatten().any(|m| m.any(&|part| *part == Formula::Pi));
    let with_pi = Vec::from_iter(job.operands.iter().map(has_pi));
    let mut operands = match job.operands.len() {
        1 => Vec::from(job.import::<_, 1>(&operand)?),
        _ => Vec::from(job.import::<_, 2>(&operand)?),
    };
    // A result in the plain form may show π with no function beside it.
    for (a, _) in
        operands.iter_mut().zip(&with_pi).filter(|(_, has)| !**has && with_pi.contains(&true))
    {
        let pi = |name: &str| (name == "pi").then_some(Formula::Pi);
        a.variables.iter_mut().for_each(|variable| variable.replace_symbols(&pi));
    }
    // What is not a polynomial, such as a rank, is written with the symbols alone.
    let defined = job.chain.iter().flat_map(Chain::variables).cloned().map(Formula::Symbol);
    let all = operands.iter().flat_map(|a| a.variables.iter().cloned()).chain(defined);
    let symbols = BTreeSet::from_iter(all.filter(|formula| matches!(formula, Formula::Symbol(_))));
    job.variables = job.variables.of_formulas(&Vec::from_iter(symbols)).into();
    Ok(operands)
}

/// The tower, and the operands in it.
pub(super) fn tower(job: &Job<'_>, operands: &[Operand]) -> Result<(Tower, Vec<Functions>)> {
    let equations =
        job.chain.as_ref().map(|chain| chain.equations(chain.variables(), job.modulus.as_ref()));
    Ok(Tower::new(
        operands,
        equations.transpose()?.as_ref(),
        prime(job).as_ref(),
        &funcs::options(job)?,
    )?)
}

fn operand(job: &Job<'_>, a: &AnyMatrix) -> Result<Operand> {
    let parsed = a.to_parsed()?;
    job.admit("the matrix", footprint::functions(&Rationals, &parsed))?;
    let entries = to_rational_functions(Rationals, &parsed, a.variables())?.to_function_matrix()?;
    let variable = |(k, name): (usize, &String)| {
        a.meanings().get(k).cloned().flatten().unwrap_or_else(|| Formula::Symbol(name.clone()))
    };
    Ok(Operand { variables: a.variables().iter().enumerate().map(variable).collect(), entries })
}

fn invertible<T>(job: &Job<'_>, result: adjugate::Result<T>) -> Result<T> {
    result.map_err(|error| match error {
        adjugate::Error::Singular if job.chain.is_some() => {
            Error::new(ErrorKind::Singular, "the matrix is not invertible modulo the chain")
        }
        other => other.into(),
    })
}

fn present(job: &Job<'_>, tower: &Tower, a: Factored<Integers>, layout: Layout) -> Result<Answer> {
    let (shape, is_common) = (a.shape(), layout == Layout::Common);
    if job.is_factored() && job.modulus.is_none() {
        let Presented { variables, value } = tower.present_factors(a, layout)?;
        return Results::new(job, "tower", variables).factored(value, is_common);
    }
    let Presented { variables, mut value } = tower.present(vec![(a, layout)])?;
    let results = Results::new(job, "tower", variables);
    results.single(results.in_own_field(value.remove(0), shape, is_common)?)
}

fn eliminate(
    job: &Job<'_>,
    tower: &Tower,
    operands: &[Functions],
    layout: Layout,
) -> Result<Answer> {
    let a = if echelon::is_left(job) { operands[0].transpose() } else { operands[0].clone() };
    let (height, unknowns) = a.shape();
    let a = operands[1..].iter().try_fold(a, |a, b| a.augment(b))?;
    let Conditional { value: form, assumptions } = tower.echelon(&a)?;
    let is_rref = matches!(job.operation, Operation::Rref);
    let mut parts = vec![if is_rref {
        (form.reduced_rows(height), layout)
    } else {
        (form.kernel(unknowns), Layout::Rows)
    }];
    if !is_rref {
        echelon::admit_nullspace(job, form.pivots(), unknowns).map_err(|error| match &warnings(
            &assumptions,
        )[..]
        {
            [] => error,
            all => Error::new(error.kind(), format!("{error}; {}", all.join("; "))),
        })?;
        parts.extend(form.solution(unknowns).filter(|_| operands.len() > 1).map(|x| (x, layout)));
    }
    let shapes = Vec::from_iter(parts.iter().map(|(a, _)| a.shape()));
    let Presented { variables, mut value } = tower.present(parts)?;
    let results = Results::new(job, "tower", variables);
    let mut fraction =
        |k: usize| results.in_own_field(value.remove(k), shapes[k], layout == Layout::Common);
    let output = if is_rref {
        Output::Rref(Rref { matrix: fraction(0)?, pivots: form.pivots().to_vec() })
    } else {
        let particular = (operands.len() > 1).then(|| fraction(1)).transpose()?;
        let entries = value.remove(0).into_iter().flat_map(|Group { numerators, .. }| numerators);
        let whole = |a| Group { numerators: vec![a], denominator: results.ring(Integers).one() };
        let (entries, count) = (entries.map(whole).collect(), shapes[0].0);
        let nullspace = match echelon::is_left(job) {
            true => results.in_own_field(entries, (count, unknowns), false)?,
            false => {
                results.in_own_field(transposed(entries, unknowns), (unknowns, count), false)?
            }
        };
        match particular {
            Some(particular) => Output::GeneralSolution(GeneralSolution { particular, nullspace }),
            None => Output::Matrix(nullspace),
        }
    };
    Ok(assuming(results.answer(output)?, &assumptions))
}

fn verify(job: &Job<'_>, tower: &Tower, a: &Functions, inverse: &Functions) -> Result<Answer> {
    let rows = job.rows(adjugate::matrix::ensure_square(a.shape())?)?;
    let (found, expected) = (inverse.shape(), (rows.len(), a.cols()));
    if found != expected {
        let message = format!(
            "the inverse is {} × {}, expected {} × {}",
            found.0, found.1, expected.0, expected.1
        );
        return Err(Error::invalid(message));
    }
    let Conditional { value, assumptions } = tower.verify(a, inverse, rows.start)?;
    let verdict = value.map_or(Verdict::Right, |(row, column)| Verdict::Wrong { row, column });
    let verified_rows = (rows.len() < a.rows()).then_some(rows);
    Ok(assuming(
        Answer { verified_rows, ..job.answer("product", Output::Verdict(verdict))? },
        &assumptions,
    ))
}
