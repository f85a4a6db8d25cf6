//! Matrices whose entries have roots, calls or constants. Each of those is one more variable, with
//! a meaning.

mod atoms;

use adjugate_field::Rational;
use adjugate_poly::Formula;

use super::algebra::{Budget, Value};
use super::entry::{FormulaParser, Notes, Usage, Variables};
use super::evaluate::{Evaluated, chained_powers, divisor, name_entry};
use super::grid::{Grid, Part};
use crate::limits::MAX_VARIABLES;
use crate::{Error, ErrorKind, Limit, Result, Warning};
use atoms::{Atoms, Fault, nodes, symbols};

const ODD_ROOT: &str = "a root of a negative number is taken for the principal one, which is not \
    real; for the real one, write the sign outside, as in `-8^(1/3)`";

/// What the names of `grid` mean, before any entry is seen.
pub(super) fn usage<'a>(grid: &'a Grid<'_>) -> Usage<'a> {
    let chosen = grid.options.imaginary.as_ref().map(Option::as_deref);
    Usage::new(grid.rules.constants, chosen, grid.text.get(..grid.start).unwrap_or(""))
}

pub(super) fn evaluate(grid: &Grid<'_>) -> Result<Evaluated> {
    let parts = Vec::from_iter(grid.parts.iter().chain(&grid.divisor));
    let (mut usage, budget) = (usage(grid), Budget::for_text(grid.text));
    for (text, range) in parts.iter().map(|part| part.within(grid.text)) {
        usage.add(text, range, &grid.rules);
    }
    let mut parser = FormulaParser::new(&grid.rules, &usage, &budget);
    let mut formulas = Vec::with_capacity(parts.len());
    for (index, part) in parts.iter().enumerate() {
        let (text, range) = part.within(grid.text);
        let located = |error| name_entry(grid, index, part.locate(grid.text, error));
        formulas.push(parser.parse(text, range).map_err(located)?);
    }

    let mut warnings = doubts(&parser.notes, &usage);
    warnings.extend(chained_powers(grid, parser.notes.has_chained_powers));
    name_euler(&mut formulas, &parser.notes, &usage, &mut warnings);
    let Variables { names, spellings, .. } = variables(&mut formulas, &usage, &mut warnings);
    let atoms = Atoms::new(&formulas, names, spellings, &parser.notes.constants, budget.clone());
    if atoms.names.len() > MAX_VARIABLES {
        return Err(Error::over(grid.text, grid.start, Limit::Variables));
    }
    let value = |(index, (formula, part)): (usize, (&Formula, &&Part))| {
        atoms
            .value(formula)
            .map_err(|fault| name_entry(grid, index, fault.at(grid.text, part.span.start)))
    };
    let mut values =
        formulas.iter().zip(&parts).enumerate().map(value).collect::<Result<Vec<Value>>>()?;
    let below = grid.divisor.as_ref().zip(grid.divisor.as_ref().and_then(|_| values.pop()));
    let divisor = below.map(|(part, value)| divisor(value, atoms.names.len(), grid.text, part));
    let Atoms { names, spellings, meanings, ring, .. } = atoms;
    let divisor = divisor.transpose()?.flatten();
    Ok(Evaluated { names, spellings, meanings, values, divisor, ring, modulus: None, warnings })
}

impl Fault {
    fn at(self, text: &str, offset: usize) -> Error {
        match self {
            Self::Over(limit) => Error::over(text, offset, limit),
            Self::DivisionByZero => Error::at(text, offset, ErrorKind::Value, "division by zero"),
        }
    }
}

fn doubts(notes: &Notes, usage: &Usage<'_>) -> Vec<Warning> {
    let functions = notes.unknown_functions.iter().map(|name| {
        format!("`{name}` is not a known function, and each call of it is taken for an unknown; for a product, write `*`")
    });
    let bases = notes.bases.iter().filter(|name| !usage.is_euler(name));
    let bases =
        bases.map(|name| format!("`{name}` is taken for the base of `exp`, as in `{name}^x`"));
    let all = functions.chain(bases).chain(notes.has_odd_root.then(|| ODD_ROOT.into()));
    all.map(|message| Warning::new(message, None)).collect()
}

/// Beside a call that may be related to it, the name of the base of `exp` is that number. Anywhere
/// else it does no harm as a symbol, and may be a modulus of elasticity.
fn name_euler(
    formulas: &mut [Formula],
    notes: &Notes,
    usage: &Usage<'_>,
    warnings: &mut Vec<Warning>,
) {
    if notes.bases.is_empty() && !formulas.iter().any(|formula| formula.any(&may_have_euler)) {
        return;
    }
    let is_base = |name: &str| notes.bases.contains(name) || usage.is_euler(name);
    for name in
        symbols(formulas).iter().filter(|name| is_base(name) && !notes.bases.contains(*name))
    {
        let message =
            format!("`{name}` is taken for exp(1); for a variable, declare it before the matrix");
        warnings.push(Warning::new(message, None));
    }
    let image =
        |name: &str| is_base(name).then(|| Formula::call("exp", Formula::Number(Rational::ONE)));
    formulas.iter_mut().for_each(|formula| formula.replace_symbols(&image));
}

/// Whether this is an exponential whose exponent may have a real constant term, as `cosh(x + 1)` is.
fn may_have_euler(formula: &Formula) -> bool {
    let Formula::Call(name, arguments) = formula else { return false };
    let is_constant = |part: &Formula| !part.any(&|part| matches!(part, Formula::Symbol(_)));
    let has_constant = |a: &Formula| {
        // A symbol that comes twice may cancel, as in `(t + x)/t`.
        let all = std::slice::from_ref(a);
        let count = nodes(all).filter(|(node, _)| matches!(node, Formula::Symbol(_))).count();
        count > symbols(all).len()
            || is_constant(a)
            || a.any(&|part| matches!(part, Formula::Sum(terms) if terms.iter().any(is_constant)))
    };
    let is_real =
        name == "exp" || name.ends_with('h') || formula.any(&|part| *part == Formula::Imaginary);
    is_real && arguments.iter().any(has_constant)
}

fn is_exponential(formula: &Formula) -> bool {
    matches!(formula, Formula::Call(name, _) if name == "exp")
}

/// The symbols of `formulas`, which then have their names in place of their spellings.
fn variables(
    formulas: &mut [Formula],
    usage: &Usage<'_>,
    warnings: &mut Vec<Warning>,
) -> Variables {
    let in_exponent = |name: &str| {
        let is_it = |part: &Formula| matches!(part, Formula::Symbol(own) if own == name);
        formulas.iter().any(|formula| formula.any(&|part| is_exponential(part) && part.any(&is_it)))
    };

    let variables = usage.census(symbols(formulas), &in_exponent).variables(false, warnings);
    if variables.names != variables.spellings {
        let name = |spelling: &str| {
            Some(Formula::Symbol(variables.names[variables.position(spelling)?].clone()))
        };
        formulas.iter_mut().for_each(|formula| formula.replace_symbols(&name));
    }
    variables
}
