//! From flat lists to a matrix. `Operand` in `_native.pyi` describes them.

use adjugate_dynamic::adjugate::poly::multivariate::MultiPolyRing;
use adjugate_dynamic::adjugate::{PolyMatrix, Rationals, Ring, Zp};
use adjugate_dynamic::text::{self, Assembler, Layout};
use adjugate_dynamic::{AnyMatrix, Chain, Formula, Integer, Rational, Scalars};
use pyo3::prelude::*;

use crate::error::{Failure, Result};
use crate::expression;
use crate::integers::Integers;
use crate::packed::Item;
use crate::settings::Settings;

/// The name of the variable of a list of coefficients.
const VARIABLE: &str = "x";
/// Up to this many words, a job takes less time than waking another thread.
const MAX_SMALL_WORDS: usize = 36;
/// The same for strings that are plain numbers.
const MAX_SMALL_BYTES: usize = 512;

#[derive(Debug)]
pub(crate) struct Operand {
    form: Form,
    shape: (usize, usize),
    data: Integers,
    /// Where each row starts, and the column of each entry, if zeros are left out.
    pattern: Option<(Integers, Integers)>,
    label: Option<String>,
}

#[derive(Debug)]
enum Form {
    Integers,
    Fractions,
    /// So many for each entry, as integers or as fractions.
    Coefficients {
        len: usize,
        are_fractions: bool,
    },
    Expressions,
    /// For these two the data are just bytes.
    Text,
    Json,
}

impl Operand {
    pub(crate) fn extract(operand: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (form, shape, data, pattern, len, label): (String, _, _, _, Option<usize>, _) =
            operand.extract()?;
        let form = match (form.as_str(), len) {
            ("integers", None) => Form::Integers,
            ("fractions", None) => Form::Fractions,
            ("integers", Some(len)) => Form::Coefficients { len, are_fractions: false },
            ("fractions", Some(len)) => Form::Coefficients { len, are_fractions: true },
            ("expressions", None) => Form::Expressions,
            ("text", None) => Form::Text,
            ("json", None) => Form::Json,
            _ => return Err(Failure::invalid(format!("there is no form `{form}`")).into()),
        };
        Ok(Self { form, shape, data, pattern, label })
    }

    pub(crate) fn is_small(&self) -> bool {
        let (rows, cols) = self.shape;
        let data = &self.data.0;
        let is_plain = |byte: &u8| byte.is_ascii_digit() || b"[]\",\n +-./".contains(byte);
        let is_short = match self.form {
            Form::Integers | Form::Fractions => data.longs.is_empty(),
            Form::Json => data.bytes.len() <= MAX_SMALL_BYTES && data.bytes.iter().all(is_plain),
            _ => false,
        };
        is_short && rows.max(1).saturating_mul(cols.max(1)) <= MAX_SMALL_WORDS
    }

    pub(crate) fn to_matrix(
        &self,
        settings: &Settings,
        reading: &text::Options,
    ) -> Result<AnyMatrix> {
        let a = self.unlabelled(settings, reading);
        let a = a.map_err(|failure| failure.about(self.label.as_deref()))?;
        Ok(self.label.iter().fold(a, |a, label| a.with_label(label)))
    }

    fn unlabelled(&self, settings: &Settings, reading: &text::Options) -> Result<AnyMatrix> {
        let text = |reading: &_| Ok(AnyMatrix::read_with(&self.data.0.bytes, reading)?);
        match self.form {
            Form::Integers => self.numbers(false),
            Form::Fractions => self.numbers(true),
            Form::Coefficients { len, are_fractions } => {
                self.polynomials(len, are_fractions, settings)
            }
            Form::Expressions => self.expressions(settings, reading),
            Form::Text => text(reading),
            Form::Json => text(&reading.clone().with_layout(Layout::Json)),
        }
    }

    pub(crate) fn to_chain(&self, settings: &Settings, reading: &text::Options) -> Result<Chain> {
        let chain: Chain = match self.form {
            Form::Text => text::read_chain_with(&self.data.0.bytes, reading)?.into(),
            _ => self.to_matrix(settings, reading)?.to_chain()?,
        };
        Ok(chain.with_label("chain"))
    }

    fn rationals(&self, are_fractions: bool) -> impl Iterator<Item = Rational> {
        let mut integers = self.data.0.reader(0).map(Integer::from);
        std::iter::from_fn(move || {
            let above = integers.next()?;
            if are_fractions {
                return Some(Rational::from_parts_signed(above, integers.next()?));
            }
            Some(above.into())
        })
    }

    fn pattern(&self) -> Option<(Vec<usize>, Vec<u32>)> {
        let (starts, columns) = self.pattern.as_ref()?;
        let starts = starts.0.words.iter().map(|&start| start as usize).collect();
        Some((starts, columns.0.words.iter().map(|&column| column as u32).collect()))
    }

    fn numbers(&self, are_fractions: bool) -> Result<AnyMatrix> {
        if u32::try_from(self.shape.1).is_err() {
            return Err(Failure::memory("a matrix can have at most 2^32 - 1 columns"));
        }
        let mut assembler = Assembler::new(self.shape, Vec::new(), None);
        self.rationals(are_fractions).for_each(|number| assembler.number(number));
        let parsed = match self.pattern() {
            Some((starts, columns)) => assembler.finish_sparse(starts, columns),
            None => assembler.finish(),
        };
        Ok(parsed.try_into()?)
    }

    fn expressions(&self, settings: &Settings, reading: &text::Options) -> Result<AnyMatrix> {
        let (rows, cols) = self.shape;
        let mut entries = expression::decode(&self.data.0, &settings.names)?;
        if let Some((starts, columns)) = self.pattern() {
            let row_of = |i: usize| std::iter::repeat_n(i, starts[i + 1] - starts[i]);
            let zeros = vec![Formula::Number(Rational::ZERO); rows.saturating_mul(cols)];
            let stored = std::mem::replace(&mut entries, zeros);
            for ((i, j), entry) in (0..rows).flat_map(row_of).zip(columns).zip(stored) {
                entries[i * cols + j as usize] = entry;
            }
        }
        if entries.is_empty() || settings.modulus.iter().all(|modulus| modulus.gf().is_none()) {
            return Ok(AnyMatrix::from_formulas(rows, cols, &entries)?);
        }
        // Only the reader computes in such a field. Its errors name an entry by its line.
        let quoted =
            Vec::from_iter(entries.iter().map(|entry| format!("\"{}\"", text::plain(entry))));
        let json = Vec::from_iter(quoted.chunks(cols).map(|row| row.join(",\n"))).join("],\n[");
        Ok(AnyMatrix::read_with(format!("[[{json}]]"), &reading.clone().with_layout(Layout::Json))?)
    }

    fn polynomials(
        &self,
        len: usize,
        are_fractions: bool,
        settings: &Settings,
    ) -> Result<AnyMatrix> {
        let modulus = settings.modulus.as_ref();
        if let Some(field) = modulus.and_then(|modulus| modulus.gf()) {
            return self.over_words(field.clone(), &|item| {
                u64::try_from(Integer::from(item))
                    .ok()
                    .filter(|c| !are_fractions && field.contains(c))
            });
        }
        let word = modulus.and_then(|modulus| u64::try_from(modulus.number()).ok());
        if let Some(field) = word.and_then(|p| Zp::new(p).ok()).filter(|_| !are_fractions) {
            return self.over_words(field, &|item| match item {
                Item::Signed(word) => Some(field.int(word)),
                item => Some(field.embed(&item.into())),
            });
        }
        let ring = MultiPolyRing::new(Rationals, 1);
        let mut assembler = Assembler::new(self.shape, vec![VARIABLE.into()], None);
        let mut coeffs = self.rationals(are_fractions);
        for _ in 0..self.shape.0 * self.shape.1 {
            let terms = (0..len).zip(&mut coeffs).map(|(power, c)| ([power as u32], c));
            assembler.polynomial(ring.poly(terms)?);
        }
        Ok(assembler.finish().try_into()?)
    }

    fn over_words<F: Scalars<Elem = u64>>(
        &self,
        field: F,
        element: &dyn Fn(Item<'_>) -> Option<u64>,
    ) -> Result<AnyMatrix> {
        let coeffs: Option<Vec<_>> = self.data.0.reader(0).map(element).collect();
        let fault =
            || Failure::invalid("a coefficient is not the integer of an element of the field");
        let a =
            PolyMatrix::from_padded(field, self.shape.0, self.shape.1, coeffs.ok_or_else(fault)?);
        Ok(AnyMatrix::from_poly_matrix(a, VARIABLE)?)
    }
}
