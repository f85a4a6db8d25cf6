//! Which symbol is the variable of a normal form or a basis, and which are parameters.

use std::collections::BTreeSet;

use adjugate::symbolic::tower::Operand;
use adjugate::text::Formula;

use super::tower_forms::is_over_integers;
use super::{assumptions, characteristic};
use crate::error::{Error, Result};
use crate::job::Job;

/// The variable of the polynomials, and a warning if the form may not be the one that is wanted.
pub(super) fn choose(job: &Job<'_>, a: &Operand) -> Result<(String, Option<String>)> {
    let (mut free, mut bound) = (BTreeSet::new(), BTreeSet::new());
    let (rows, cols) = a.entries.shape();
    let denominators = (0..rows * cols).map(|k| a.entries.denominator(k / cols, k % cols));
    let mut occurs = vec![false; a.variables.len()];
    for entry in a.entries.numerators().entries().iter().chain(denominators) {
        entry
            .terms()
            .flat_map(|(monomial, _)| monomial.powers())
            .for_each(|(v, _)| occurs[v] = true);
    }
    for (formula, _) in a.variables.iter().zip(occurs).filter(|(_, occurs)| *occurs) {
        sort_symbols(formula, false, [&mut free, &mut bound]);
    }
    let defined = job.chain.as_ref().map_or(&[][..], |chain| chain.variables());
    free.retain(|name| !bound.contains(name) && !defined.contains(name));
    let list = |names: &BTreeSet<&String>| {
        assumptions::list(&Vec::from_iter(names.iter().copied().cloned()))
    };

    let (names, spellings) = job.variables.spelled();
    let known = job.options.variable.as_ref().and_then(|name| {
        names.iter().chain(spellings).position(|own| own == name).map(|k| &names[k % names.len()])
    });
    let name = match (known, &job.options.variable) {
        (Some(name), _) if bound.contains(name) || defined.contains(name) => {
            return Err(Error::invalid(format!(
                "`{name}` is in a root, a function or the chain, so it cannot be the variable of the polynomials"
            )));
        }
        (Some(name), _) => name.clone(),
        (None, None) if free.len() > 1 => {
            return Err(Error::invalid(format!(
                "each of {} could be the variable of the polynomials; name it with --variable",
                list(&free)
            )));
        }
        (None, None) if free.is_empty() && !bound.is_empty() => {
            return Err(Error::invalid(format!(
                "the entries are polynomials in no variable, since a root or a function has {}; \
                 to take them for constants, give a new name with --variable",
                list(&bound)
            )));
        }
        (None, None) if !free.is_empty() => free.iter().copied().cloned().collect(),
        (None, _) => characteristic::variable(job)?,
    };
    let doubt = match (&job.options.variable, free.contains(&name)) {
        (Some(_), false) if !free.is_empty() => {
            Some(format!("the matrix has no `{name}`, so its entries are taken for constants"))
        }
        (None, false) if is_over_integers(&job.operation) && job.modulus.is_none() => Some(
            "the matrix has no variable, so this is its form over a field, and not over a ring of integers".into(),
        ),
        _ => None,
    };
    Ok((name, doubt))
}

/// Notes each symbol as free, or as bound if it is within a root or a call.
fn sort_symbols<'a>(
    formula: &'a Formula,
    is_bound: bool,
    [free, bound]: [&mut BTreeSet<&'a String>; 2],
) {
    let binds = match formula {
        Formula::Symbol(name) => return if is_bound { bound } else { free }.extend([name]),
        Formula::Power(_, exponent) => !matches!(&**exponent, Formula::Number(e) if e.is_int()),
        other => matches!(other, Formula::Call(..)),
    };
    formula.parts().for_each(|part| sort_symbols(part, is_bound || binds, [free, bound]));
}
