//! Entries that mean one thing to one system and another to the next. Where the system is not
//! known, the likelier reading is taken, and a warning names the other.

use super::dialect::Dialect;
use super::entry::{monomials, number};
use super::grid::Grid;
use crate::name::words;

/// The marks of an exponent that could as well be a variable, and the `--from` that has each.
const EXPONENT_MARKS: [(&[&str], &str); 4] =
    [(&["d", "D"], "matlab"), (&["f"], "julia"), (&["b"], "maxima"), (&[" E"], "pari")];

pub(super) fn settle(grid: &mut Grid<'_>) {
    if grid.may_have_short_monomials {
        short_monomials(grid);
    }
    if grid.rules.exponent_marks.is_none() {
        exponents(grid);
    }
}

/// `1d-2` is 1/100 or d − 2. It is taken for a number only where no entry has another name.
fn exponents(grid: &mut Grid<'_>) {
    let entries = grid.parts.iter().map(|part| part.expression(grid.text));
    let is_lettered = |entry: &&str| {
        entry.bytes().any(|byte| byte.is_ascii_alphabetic()) && !number::is_number(entry, None)
    };
    let mut lettered = entries.clone().filter(is_lettered);
    let reads = |marks| move |entry: &str| number::is_number(entry, Some(marks));
    let as_number = |entry| {
        let (marks, system) = EXPONENT_MARKS.into_iter().find(|(marks, _)| reads(marks)(entry))?;
        Some((entry, marks, system))
    };
    let is_one_word = |entry: &&str| !entry.bytes().any(|byte| matches!(byte, b'*' | b'^' | b'/'));
    let mut candidates = entries.filter(is_one_word).filter(is_lettered).filter_map(as_number);
    let Some(first) = candidates.clone().next() else { return };
    // Nobody writes the coefficient 1, and few write decimals.
    let likely = candidates.find(|(entry, ..)| {
        let mantissa = entry.split(char::is_alphabetic).next().unwrap_or(entry);
        mantissa.contains('.') || mantissa.trim_matches(['+', '-', ' ']) == "1"
    });
    let (entry, marks, system) = likely.unwrap_or(first);
    let message = match (likely.is_some(), lettered.all(reads(marks))) {
        (true, true) => {
            grid.rules.exponent_marks = Some(marks);
            format!(
                "`{entry:.40}` is taken for a number with an exponent, as with --from {system}; \
                 if it is a product, write `*` in it"
            )
        }
        (false, false) => return,
        _ => format!(
            "`{entry:.40}` is taken to have a variable; if it is a number with an exponent, \
             use --from {system}"
        ),
    };
    grid.warn(message);
}

/// `x2` is x² or a name.
fn short_monomials(grid: &mut Grid<'_>) {
    let (text, is_declared) = (grid.text, !grid.generators.is_empty());
    let entries = || grid.parts.iter().map(|part| part.expression(text));
    // Singular shortens all monomials or none, and Macaulay2 never shows `*`.
    let is_long = entries().any(|entry| entry.contains('*'));
    if grid.rules.short_monomials == Some(false) || is_long && !is_declared {
        return;
    }
    let is_split = |word: &&str| monomials::spelled_out(word, &[], false) != *word;
    let example = entries().flat_map(words).find(is_split).map(String::from);
    if grid.rules.short_monomials.is_none() {
        if let Some(name) = example.filter(|_| !entries().any(|entry| entry.contains('^'))) {
            grid.warn(format!(
                "`{name:.24}` is taken for one name; if it is a power or a product, as Macaulay2 \
                 and Singular show them, use --from macaulay2 or --from singular"
            ));
        }
        return;
    }
    let is_guess = !is_declared && grid.options.dialect.is_none();
    if let Some(name) = example.filter(|_| is_guess) {
        let long = monomials::spelled_out(&name, &[], false);
        grid.warn(format!(
            "`{name:.24}` is taken for `{long:.48}`; if the variables are not single letters, \
             put the declaration of the ring before the matrix"
        ));
    }
    let has_fractions = has_fractions(grid);
    let mut declared = grid.generators.clone();
    declared.sort_unstable();
    for part in &mut grid.parts {
        part.transcript =
            Some(monomials::spelled_out(part.expression(text), &declared, has_fractions).into());
    }
}

/// Whether the entries are those of a field of fractions as Macaulay2 shows it.
fn has_fractions(grid: &mut Grid<'_>) -> bool {
    if grid.rules.name != Dialect::Macaulay2.rules().name {
        return false;
    }
    if let Some(ring) = grid.ring {
        return ring.contains("frac");
    }
    let mut entries = grid.parts.iter().map(|part| part.expression(grid.text));
    if entries.clone().any(monomials::is_quotient) {
        return true;
    }
    if let Some(entry) = entries.find(|entry| monomials::may_be_quotient(entry)) {
        let message = format!(
            "in `{entry:.24}` only the number is taken to divide; if the ring is a field of \
             fractions, keep the line that gives the type of the matrix"
        );
        grid.warn(message);
    }
    false
}
