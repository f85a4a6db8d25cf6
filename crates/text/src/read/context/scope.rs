//! The rings that a text declares, and which of them its matrix is over.

use std::collections::{BTreeMap, BTreeSet};

use super::rings::{self, Coefficients};
use crate::name::words;
use crate::read::grid::{Grid, Modulus};
use crate::read::source::{Statement, count, span};
use crate::{ErrorKind, Result};

struct Declaration<'a> {
    line: &'a str,
    coefficients: Coefficients<'a>,
    variables: Vec<&'a str>,
    /// Whether it holds for a matrix that names no ring and has none of its variables.
    is_ambient: bool,
}

#[derive(Default)]
pub(super) struct Scope<'a> {
    declarations: Vec<Declaration<'a>>,
    /// The last declaration of each name.
    named: BTreeMap<&'a str, usize>,
    /// The value and the line of each `p = 7`, which may be a modulus.
    integers: BTreeMap<&'a str, (&'a str, &'a str)>,
}

impl<'a> Scope<'a> {
    /// Notes the ring or the integer that `line` declares, and tells whether it declares one.
    pub(super) fn declare(&mut self, line: &'a str) -> bool {
        let Statement::Assignment(left, right) = Statement::of(line) else {
            let Some(coefficients) = Coefficients::in_title(line) else { return false };
            let variables = Vec::new();
            self.declarations.push(Declaration { line, coefficients, variables, is_ambient: true });
            return true;
        };
        let lookup = |name: &str| self.named.get(name).map(|&k| self.declarations[k].coefficients);
        let mut names: Vec<_> = words(left).collect();
        let (coefficients, is_ambient) = match names[..] {
            ["ring", _] => (Coefficients::of_characteristic(right, &lookup), true),
            ["qring", _] | ["minpoly"] => (Coefficients::Unsupported(line), true),
            _ => match (Coefficients::of(right, &lookup), Coefficients::in_title(right)) {
                (Some(Coefficients::Undeclared(name)), _)
                    if right.starts_with(name) && !left.contains('<') =>
                {
                    return false;
                }
                (Some(coefficients), _) => (coefficients, left.contains('<')),
                _ if left.contains('<') => (Coefficients::Unsupported(right), true),
                (_, Some(coefficients)) if names.len() > 1 => (coefficients, true),
                _ => {
                    let (&[name], Some(_)) = (&names[..], count(right)) else { return false };
                    // A name with two values stays a name, which is no modulus.
                    let value = if self.integers.contains_key(name) { name } else { right };
                    self.integers.insert(name, (value, line));
                    return true;
                }
            },
        };
        names.retain(|name| !matches!(*name, "ring" | "qring"));
        let gives_elements = right.starts_with("polygen")
            || right.contains(".gen")
            || right.contains('.') && right.ends_with(['0', '1', '2']);
        if !gives_elements && !names.is_empty() {
            self.named.insert(names.remove(0), self.declarations.len());
        }
        let mut variables: Vec<_> = names.into_iter().chain(rings::variables(right)).collect();
        // These take over the variables of the ring before them.
        if let (Some("qring" | "minpoly"), Some(ring)) =
            (words(left).next(), self.declarations.last_mut())
        {
            variables = std::mem::take(&mut ring.variables);
        }
        self.declarations.push(Declaration { line, coefficients, variables, is_ambient });
        true
    }

    /// Gives the grid its modulus and its variables.
    pub(super) fn apply(&self, grid: &mut Grid<'a>) -> Result<()> {
        if self.declarations.is_empty() && self.integers.is_empty() && grid.ring.is_none() {
            return Ok(());
        }
        let text = grid.text;
        let used: BTreeSet<_> =
            grid.parts.iter().flat_map(|part| words(&text[part.span.clone()])).collect();
        self.choose(grid, &used)?;
        for (name, &k) in self.named.iter().filter(|(name, _)| used.contains(*name)) {
            let Declaration { line, variables, .. } = &self.declarations[k];
            if !variables.contains(name) {
                grid.ignore(line);
            }
        }
        let modulus = grid.modulus.as_ref().map(|modulus| modulus.span.clone());
        for (name, &(value, line)) in &self.integers {
            if used.contains(name) || modulus != Some(span(text, value)) {
                grid.ignore(line);
            }
        }
        Ok(())
    }

    /// Honours the ring of a matrix in which these names are `used`.
    fn choose(&self, grid: &mut Grid<'a>, used: &BTreeSet<&str>) -> Result<()> {
        let is_used =
            |ring: &&Declaration<'_>| ring.variables.iter().any(|name| used.contains(name));
        let latest = || self.declarations.iter().rev();
        // Its relations hold in whatever ring the matrix is put.
        for ring in latest().filter(is_used) {
            if let Coefficients::Unsupported(_) = ring.coefficients {
                return self.honour(grid, ring.coefficients);
            }
        }
        grid.generators = latest().flat_map(|ring| ring.variables.iter().copied()).collect();
        if let Some(ring) = grid.ring {
            return self.apply_named(grid, ring);
        }
        let is_short = grid.may_have_short_monomials && grid.rules.short_monomials == Some(true);
        let is_ambient = |ring: &&Declaration<'_>| ring.is_ambient || is_short;
        match latest().find(is_used).or(latest().find(is_ambient)) {
            Some(ring) => self.honour(grid, ring.coefficients),
            None => {
                let is_rational =
                    |ring: &&Declaration<'_>| matches!(ring.coefficients, Coefficients::Rational);
                if let Some(Declaration { line, .. }) = latest().find(|ring| !is_rational(ring)) {
                    grid.warn(format!(
                        "`{line:.60}` is ignored, as the matrix does not name that ring; \
                         for a modulus, use --mod"
                    ));
                }
                Ok(())
            }
        }
    }

    /// For the `ring` of `matrix(ring, …)`.
    fn apply_named(&self, grid: &mut Grid<'a>, ring: &'a str) -> Result<()> {
        let lookup = |name: &str| self.named.get(name).map(|&k| self.declarations[k].coefficients);
        self.honour(
            grid,
            Coefficients::of(ring, &lookup).unwrap_or(Coefficients::Unsupported(ring)),
        )
    }

    fn honour(&self, grid: &mut Grid<'a>, coefficients: Coefficients<'a>) -> Result<()> {
        match coefficients {
            Coefficients::Rational => Ok(()),
            // `R[1 x]` is how a matrix of polynomials is usually typed for Oscar.
            Coefficients::Undeclared(name)
                if grid.text[span(grid.text, name).start..].starts_with("R[") =>
            {
                Ok(())
            }
            Coefficients::Undeclared(name) => {
                grid.warn(format!(
                    "the ring `{name:.24}` is not declared, and the entries are taken to be over \
                     the rationals; for a modulus, use --mod"
                ));
                Ok(())
            }
            Coefficients::Modular { modulus, is_field } => {
                let span = span(grid.text, self.integers.get(modulus).map_or(modulus, |(n, _)| n));
                grid.modulus.get_or_insert(Modulus { span, is_field });
                Ok(())
            }
            Coefficients::Unsupported(ring) => {
                let message = format!(
                    "the ring `{ring:.60}` cannot be read; leave it out, and give its \
                     characteristic with --mod and its equations with --chain"
                );
                Err(grid.error(span(grid.text, ring).start, ErrorKind::Value, message))
            }
        }
    }
}
