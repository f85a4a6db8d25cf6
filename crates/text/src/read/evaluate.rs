//! Gives each entry of a grid its value.

use adjugate_field::{BigZp, Gf, Natural, Rationals};
use adjugate_poly::Formula;
use adjugate_poly::multivariate::MultiPolyRing;

use super::algebra::{Polynomial, Polynomials, Value, pay_for_terms};
use super::cells::{Cell, Cells};
use super::elements::{Elements, out_of_range};
use super::entry::{Census, Parser};
use super::grid::{Grid, Modulus, Part};
use super::parsed::ParsedMatrix;
use super::source::span;
use super::sums::Sums;
use super::{field, formulas};
use crate::{Error, ErrorKind, Limit, Result, Warning};

/// The test of a longer prime would take over a second.
const MAX_FIELD_WORDS: usize = 128;
const CHAINED_POWERS: &str = "`a^b^c` is taken as `a^(b^c)`, and in MATLAB, Macaulay2 and \
    spreadsheets it is `(a^b)^c`; write parentheses, or name the system, as with --from matlab";

/// The values of the entries, and their variables.
pub(super) struct Evaluated {
    pub(super) names: Vec<String>,
    pub(super) spellings: Vec<String>,
    pub(super) meanings: Vec<Option<Formula>>,
    pub(super) values: Vec<Value>,
    pub(super) divisor: Option<Polynomial>,
    pub(super) ring: Polynomials,
    pub(super) modulus: Option<Natural>,
    pub(super) warnings: Vec<Warning>,
}

pub(super) fn evaluate(mut grid: Grid<'_>) -> Result<ParsedMatrix> {
    let (text, field) = (grid.text, field::of_grid(&grid)?);
    let has_formulas = grid.options.has_formulas && field.is_none() && grid.modulus.is_none();
    let evaluated = match rational_functions(&grid, field.as_ref(), has_formulas) {
        Ok(Some(evaluated)) => evaluated,
        Err(error) if !(has_formulas && error.may_be_formula()) => return Err(error),
        _ => formulas::evaluate(&grid)?,
    };
    let Evaluated {
        names,
        spellings,
        meanings,
        mut values,
        mut divisor,
        ring,
        mut modulus,
        warnings,
    } = evaluated;
    let mut cells = std::mem::take(&mut grid.cells);
    let elements = field.as_ref().map(|field| Elements::new(field, names.len()));
    if let Some(elements) = &elements {
        field::ensure_no_modulus(&grid, elements.field(), modulus.take())?;
        let outcome = elements.cells(&mut cells, &mut values);
        outcome.map_err(|(index, n)| not_an_element(&grid, &cells, elements.field(), index, n))?;
    }
    // A common denominator is for entries that have none of their own.
    let has_quotients = values.iter().any(|value| matches!(value, Value::Quotient(_)));
    if let Some((divisor, part)) = divisor.take_if(|_| has_quotients).zip(grid.divisor.as_ref()) {
        divide(&ring, elements.as_ref(), &mut cells, &mut values, &divisor)
            .map_err(|limit| Error::over(text, part.span.start, limit))?;
    }
    grid.warnings.extend(warnings);
    let format = match grid.rules.name {
        system if system.is_empty() || system == grid.format => grid.format.into(),
        system => format!("{}, as in {system}", grid.format),
    };
    Ok(ParsedMatrix {
        rows: grid.rows,
        cols: grid.cols,
        variables: names,
        spellings,
        meanings,
        cells,
        values,
        divisor,
        modulus,
        field,
        warnings: grid.warnings,
        format,
        skipped: by_lines(text, grid.skipped),
    })
}

/// `None` if the grid `has_formulas`, and one of its names is a constant or a function there.
fn rational_functions(
    grid: &Grid<'_>,
    field: Option<&Gf>,
    has_formulas: bool,
) -> Result<Option<Evaluated>> {
    let (text, mut warnings) = (grid.text, Vec::new());
    let sums = Sums::find(grid);
    let variables = census(grid, &sums)?.variables(field.is_some(), &mut warnings);
    if has_formulas
        && !variables.names.is_empty()
        && formulas::usage(grid).changes_any(&variables.names)
    {
        return Ok(None);
    }
    let mut parser = Parser::new(text, &grid.rules, &variables);
    let hidden = usize::from(field.is_some());
    let count = variables.names.len() - hidden;
    let elements = field.map(|field| {
        parser.set_field(field);
        Elements::new(field, count)
    });
    let elements = elements.as_ref();
    let mut values = Vec::with_capacity(grid.parts.len());
    let mut expanded = sums.values(grid, field, &variables).into_iter();
    for (index, part) in grid.parts.iter().enumerate() {
        let value = match expanded.next().flatten() {
            Some(sum) => Ok(sum),
            None => value(&mut parser, elements, text, part),
        };
        values.push(value.map_err(|error| name_entry(grid, index, error))?);
    }
    if let Some(modulus) = &grid.modulus {
        parser.state_modulus(text, modulus.span.clone())?;
        ensure_no_extension(text, modulus, parser.modulus.as_ref())?;
    }
    let divisor = match &grid.divisor {
        Some(part) => divisor(value(&mut parser, elements, text, part)?, count, text, part)?,
        None => None,
    };
    warnings.extend(chained_powers(grid, parser.has_chained_powers));
    let (ring, modulus) = (parser.ring, parser.modulus);
    let [names, spellings] =
        [variables.names, variables.spellings].map(|mut all| all.split_off(hidden));
    Ok(Some(Evaluated {
        names,
        spellings,
        meanings: Vec::new(),
        values,
        divisor,
        ring,
        modulus,
        warnings,
    }))
}

pub(super) fn chained_powers(grid: &Grid<'_>, has_any: bool) -> Option<Warning> {
    (has_any && grid.rules.powers_group_left.is_none())
        .then(|| Warning::new(CHAINED_POWERS.into(), None))
}

fn census<'a>(grid: &'a Grid<'_>, sums: &Sums<'_>) -> Result<Census<'a>> {
    let (mut census, mut parts) = (Census::default(), grid.parts.iter().chain(&grid.divisor));
    let mut last_name = None;
    for (index, part) in parts.clone().enumerate() {
        if sums.only_name(index).is_some_and(|name| last_name.replace(name) == Some(name)) {
            continue;
        }
        let (text, range) = part.within(grid.text);
        census
            .add(index, text, range, &grid.rules)
            .map_err(|error| part.locate(grid.text, error))?;
    }
    let Some(((index, offset), kind, message)) = census.fault() else { return Ok(census) };
    let part = parts.nth(index).expect("the census has seen it");
    let error = Error::at(part.within(grid.text).0, offset, kind, message);
    Err(name_entry(
        grid,
        index,
        part.locate(grid.text, error.formula_if(kind == ErrorKind::Syntax)),
    ))
}

#[inline]
fn value<'a>(
    parser: &mut Parser<'a>,
    elements: Option<&Elements>,
    text: &'a str,
    part: &'a Part,
) -> Result<Value> {
    let (own, range) = part.within(text);
    let value = parser.value(own, range).map_err(|error| part.locate(text, error))?;
    let Some(elements) = elements else { return Ok(value) };
    let fault =
        || Error::at(text, part.span.start, ErrorKind::Value, "division by zero in this field");
    elements.value(&value).ok_or_else(fault)
}

/// The common denominator, unless it is 1.
pub(super) fn divisor(
    value: Value,
    variables: usize,
    text: &str,
    part: &Part,
) -> Result<Option<Polynomial>> {
    let fault = match value {
        Value::Number(c) if c.is_zero() => "the denominator of the matrix is zero",
        Value::Number(c) => {
            return Ok((!c.is_one()).then(|| MultiPolyRing::new(Rationals, variables).constant(c)));
        }
        Value::Polynomial(a) => return Ok(Some(a)),
        Value::Dense(a) => return Ok(Some(a.to_polynomial())),
        Value::Quotient(_) => "the denominator of a whole matrix must be a polynomial",
    };
    Err(Error::at(text, part.span.start, ErrorKind::Value, fault))
}

fn divide(
    ring: &Polynomials,
    elements: Option<&Elements>,
    cells: &mut Cells,
    values: &mut Vec<Value>,
    divisor: &Polynomial,
) -> Result<(), Limit> {
    for cell in &mut cells.list {
        let Ok(n) = cell.get() else { continue };
        pay_for_terms(ring, 4)?;
        values.push(Value::Number(n.into()));
        *cell = Cell::index(values.len() - 1);
    }
    let Some(elements) = elements else { return Value::divide_all(ring, values, divisor) };
    for value in values {
        let terms = if let Value::Quotient(parts) = value { parts[1].terms().len() } else { 1 };
        pay_for_terms(ring, terms.saturating_mul(divisor.terms().len()) as u64)?;
        *value = elements.divided(value, divisor).ok_or(Limit::Degree)?;
    }
    Ok(())
}

/// `GF(8)` is not the integers modulo 8.
fn ensure_no_extension(text: &str, stated: &Modulus, value: Option<&Natural>) -> Result<()> {
    let is_prime =
        |m: &Natural| m.as_words().len() <= MAX_FIELD_WORDS && BigZp::new(m.clone()).is_ok();
    if stated.is_field && !value.is_some_and(is_prime) {
        let message = format!(
            "GF({:.24}) is not a prime field; leave out the ring, and give the field with --gf, \
             or its prime with --mod and its polynomial with --chain",
            &text[stated.span.clone()]
        );
        return Err(Error::at(text, stated.span.start, ErrorKind::Value, message));
    }
    Ok(())
}

/// A small integer keeps no place in the text, so the error points at its first spelling.
fn not_an_element(grid: &Grid<'_>, cells: &Cells, field: &Gf, index: usize, n: u64) -> Error {
    let rest = grid.text.get(grid.start..).unwrap_or(grid.text);
    let radix = if grid.is_hexadecimal() { 16 } else { 10 };
    let mut words = rest.split(|c: char| !c.is_alphanumeric());
    let word = words.find(|word| u64::from_str_radix(word, radix) == Ok(n));
    let (i, j, _) = cells.stored(grid.rows, grid.cols).nth(index).expect("it is in the list");
    let message =
        format!("{}, in the entry in row {}, column {}", out_of_range(field, n), i + 1, j + 1);
    Error::at(grid.text, span(grid.text, word.unwrap_or(rest)).start, ErrorKind::Value, message)
}

/// Adds the place of an entry to an error that its column in the text does not explain.
pub(super) fn name_entry(grid: &Grid<'_>, index: usize, error: Error) -> Error {
    let is_transcribed = grid.parts.get(index).is_some_and(|part| part.transcript.is_some());
    let needs_place = error.kind() == ErrorKind::Value || is_transcribed;
    match grid.cells.stored(grid.rows, grid.cols).find(|&(.., cell)| cell == Cell::index(index)) {
        Some((i, j, _)) if needs_place && grid.rows * grid.cols > 1 => {
            error.with(&format!(", in the entry in row {}, column {}", i + 1, j + 1))
        }
        _ => error,
    }
}

/// In order, with lines in place of offsets.
fn by_lines(text: &str, mut skipped: Vec<(usize, String)>) -> Vec<(usize, String)> {
    skipped.sort_by_key(|(offset, _)| *offset);
    let (mut line, mut counted) = (1, 0);
    for (place, _) in &mut skipped {
        line +=
            text[counted..*place].bytes().filter(|byte| matches!(byte, b'\n' | b'\x0B')).count();
        counted = std::mem::replace(place, line);
    }
    skipped
}
