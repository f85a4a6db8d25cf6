//! From a result to flat lists. `_table.py` describes them, and reads them.

use adjugate_dynamic::adjugate::{Field, Zp};
use adjugate_dynamic::text::Writer;
use adjugate_dynamic::text::bands::Terms;
use adjugate_dynamic::{AnyMatrix, AnyTerms, AnyValue};
use pyo3::prelude::*;

use crate::encoder::Encoder;
use crate::error::{Failure, Result};
use crate::expression;
use crate::integers::Integers;
use crate::packed::Packed;

/// The form in which the caller wants the entries.
#[derive(Clone, Debug)]
pub(crate) enum Wanted {
    Terms,
    /// Padded coefficients, for a matrix of polynomials over a field of words. Otherwise terms.
    Array,
    /// Terms, and for a matrix of numbers only of the entries that it stores.
    Stored,
    Text(Writer),
}

#[derive(Debug, Default, IntoPyObject)]
pub(crate) struct Table {
    shape: (usize, usize),
    variables: Vec<String>,
    meanings: Vec<Option<(Integers, Vec<String>)>>,
    numerators: Integers,
    denominators: Integers,
    places: Integers,
    monomials: Integers,
    cells: Option<Integers>,
    padded: Option<(usize, usize)>,
    text: Option<String>,
}

impl Table {
    /// For a matrix with no common denominator.
    pub(crate) fn of_matrix(a: AnyMatrix, wanted: &Wanted) -> Result<Self> {
        assert!(a.denominator()?.to_rational().is_some_and(|number| number.is_one()));
        Self::of_numerators(a, wanted)
    }

    pub(crate) fn of_numerators(a: AnyMatrix, wanted: &Wanted) -> Result<Self> {
        let numerators = a.numerators()?;
        drop(a);
        let shape = numerators.shape();
        let blank = Self::blank(shape, Some(&numerators.denominator()?));
        match (wanted, numerators.modulus().cloned()) {
            (Wanted::Text(writer), _) => {
                let entry = |k| Ok(numerators.get(k / shape.1, k % shape.1)?);
                return blank.with_lines(&mut (0..shape.0 * shape.1).map(entry), writer);
            }
            (Wanted::Array, Some(modulus)) if blank.variables.len() == 1 => {
                if let Some(field) = modulus.gf() {
                    return blank.with_array(numerators, field.clone());
                }
                if let Ok(Ok(field)) = u64::try_from(modulus.number()).map(Zp::new) {
                    return blank.with_array(numerators, field);
                }
            }
            _ => {}
        }
        let mut encoder = Encoder::new(blank.variables.len());
        if matches!(wanted, Wanted::Stored) && blank.variables.is_empty() {
            let mut cells = Packed::default();
            numerators.lend(&mut |cell, above, below| {
                cells.push_count(cell);
                encoder.entry(above, below);
            })?;
            return Ok(Self { cells: Some(cells.into()), ..blank.with_terms(encoder) });
        }
        numerators.lend(&mut |cell, above, below| {
            encoder.fill(cell);
            encoder.entry(above, below);
        })?;
        encoder.fill(shape.0 * shape.1);
        Ok(blank.with_terms(encoder))
    }

    /// One row of values.
    pub(crate) fn of_values(values: &[AnyValue], wanted: &Wanted) -> Result<Self> {
        let blank = Self::blank((1, values.len()), values.first());
        if let Wanted::Text(writer) = wanted {
            return blank.with_lines(&mut values.iter().cloned().map(Ok), writer);
        }
        let mut encoder = Encoder::new(blank.variables.len());
        for value in values {
            let [above, below] = [value.numerator(), value.denominator()]
                .map(|part| AnyTerms::Rationals(Terms::Sparse(part)));
            encoder.entry(above, Some(below));
        }
        Ok(blank.with_terms(encoder))
    }

    /// One row of counts.
    pub(crate) fn of_counts(counts: &[usize]) -> Self {
        let counts = Packed::unsigned(counts.iter().map(|&count| count as u64).collect());
        Self { shape: (1, counts.len()), numerators: counts.into(), ..Self::default() }
    }

    /// With the variables of `sample`.
    fn blank(shape: (usize, usize), sample: Option<&AnyValue>) -> Self {
        let variables = sample.map(|value| value.variables().to_vec()).unwrap_or_default();
        let meaning = |k| sample?.meaning(k).map(expression::encode);
        let meanings = (0..variables.len()).map(meaning).collect();
        Self { shape, variables, meanings, ..Self::default() }
    }

    fn with_terms(self, encoder: Encoder) -> Self {
        let [numerators, denominators, places, monomials] = encoder.finish().map(Integers::from);
        Self { numerators, denominators, places, monomials, ..self }
    }

    fn with_array<F: Field<Elem = u64>>(self, a: AnyMatrix, field: F) -> Result<Self> {
        let polynomials = a.to_poly_matrix(field)?;
        // The coefficients then have one owner, and need no copy.
        drop(a);
        let longest = polynomials.degree().map_or(0, |degree| degree + 1);
        let (words, room) = polynomials.into_padded();
        Ok(Self {
            numerators: Packed::unsigned(words).into(),
            padded: Some((room, longest)),
            ..self
        })
    }

    fn with_lines(
        self,
        values: &mut dyn Iterator<Item = Result<AnyValue>>,
        writer: &Writer,
    ) -> Result<Self> {
        let mut lines = Vec::new();
        for value in values {
            value?.write_with(&mut lines, writer).map_err(Failure::invalid)?;
        }
        Ok(Self { text: Some(String::from_utf8(lines).map_err(Failure::invalid)?), ..self })
    }
}
