//! Results as text.

use std::fmt;
use std::io::{self, Write};

use adjugate::poly::multivariate::MultiPolyRing;
use adjugate::text::bands::{Part, Terms};
use adjugate::text::{Format, Writer};
use adjugate::{Matrix, Rationals, Verdict};

use crate::answer::{Answer, Component, Output};
use crate::error::Result;
use crate::held::Quotients;
use crate::matrix::AnyMatrix;
use crate::modulus::Modulus;
use crate::names::Names;
use crate::results::{GeneralSolution, Rref, SmithTransform, Transformed};
use crate::scalars::Polynomial;
use crate::value::AnyValue;

/// `writer`, told of the ring.
fn in_ring(writer: &Writer, variables: &Names, modulus: Option<&Modulus>) -> Writer {
    let (names, spellings) = variables.spelled();
    let writer = writer.clone().with_variables(names).with_spellings(spellings);
    let writer = writer.with_meanings(variables.meanings().to_vec());
    match modulus.map(|modulus| (modulus.gf(), modulus.number())) {
        Some((Some(field), _)) => writer.with_field(field.clone()),
        Some((None, number)) => writer.with_modulus(number.clone()),
        None => writer,
    }
}

/// `write`, `write_with` and `Display`, from a method `write_to`.
macro_rules! written {
    ($($type:ty),*) => {$(
        impl $type {
            /// Writes it in a format, and ends the last line. It does its own buffering, and holds
            /// only a band of the rows of a compact inverse at a time.
            pub fn write(&self, mut out: impl Write, format: Format) -> io::Result<()> {
                self.write_to(&mut out, &Writer::new(format))
            }

            /// [`write`](Self::write) with the other choices of a [`Writer`]. The names and the
            /// modulus are set here.
            pub fn write_with(&self, mut out: impl Write, writer: &Writer) -> io::Result<()> {
                self.write_to(&mut out, writer)
            }
        }

        /// The plain form. If that fails, as for an entry with no residue, it shows the error.
        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut bytes = Vec::new();
                match self.write(&mut bytes, Format::Text) {
                    Ok(()) => f.write_str(String::from_utf8_lossy(&bytes).trim_end()),
                    Err(error) => write!(f, "<{error}>"),
                }
            }
        }
    )*};
}

written!(AnyMatrix, AnyValue, Answer);

impl AnyMatrix {
    fn write_to(&self, out: &mut dyn Write, writer: &Writer) -> io::Result<()> {
        let named = self.in_ring()?;
        named.entries.write(out, &in_ring(writer, &named.variables, self.modulus()))
    }
}

impl AnyValue {
    fn write_to(&self, out: &mut dyn Write, writer: &Writer) -> io::Result<()> {
        let writer = in_ring(writer, &self.variables, self.modulus());
        writer.value_over(out, &Rationals, self.numerator(), self.denominator())
    }
}

impl Answer {
    fn write_to(&self, out: &mut dyn Write, writer: &Writer) -> io::Result<()> {
        let writer = in_ring(writer, &self.variables, self.modulus.as_ref());
        match &self.output {
            Output::Matrix(a) => a.write_to(out, &writer),
            Output::Value(value) => value.write_to(out, &writer),
            Output::Count(count) => writer.count(out, &Rationals, *count),
            Output::InvariantFactors(factors) => write_factors(out, &writer, factors),
            // A table has no room for the pivots, which its rows show anyway.
            Output::Rref(rref) if matches!(writer.format(), Format::Csv | Format::MatrixMarket) => {
                rref.matrix.write_to(out, &writer)
            }
            Output::Rref(Rref { matrix, pivots }) => {
                let [first, second] = parts(&writer, ["matrix", "pivots"]);
                matrix.write_to(out, &first)?;
                second.indices(out, &Vec::from_iter(pivots.iter().map(|pivot| pivot + 1)))
            }
            Output::GeneralSolution(GeneralSolution { particular, nullspace }) => {
                let [first, second] = parts(&writer, ["solution", "nullspace"]);
                particular.write_to(out, &first)?;
                nullspace.write_to(out, &second)
            }
            Output::Transformed(Transformed { matrix, transform }) => {
                let [first, second] = parts(&writer, ["matrix", "transform"]);
                matrix.write_to(out, &first)?;
                transform.write_to(out, &second)
            }
            Output::SmithTransform(SmithTransform { invariant_factors, left, right }) => {
                let [first, second, third] = parts(&writer, ["invariant_factors", "left", "right"]);
                write_factors(out, &first, invariant_factors)?;
                left.write_to(out, &second)?;
                right.write_to(out, &third)
            }
            Output::Components(components) => {
                let ring = MultiPolyRing::new(Rationals, self.variables.len());
                let components = components.iter().map(|component| component.written_in(ring));
                let components = components.collect::<Result<Vec<_>>>()?;
                let lent =
                    components.iter().map(|(chain, a)| (&chain[..], a.as_ref().map(|a| a as _)));
                writer.components_of(out, &Rationals, &Vec::from_iter(lent))
            }
            Output::Verdict(verdict) => {
                writeln!(
                    out,
                    "{}",
                    self.verdict(matches!(verdict, Verdict::Right), writer.format())
                )
            }
        }
    }

    /// Says what was shown, which for some of the rows is less than that an inverse exists.
    fn verdict(&self, is_right: bool, format: Format) -> String {
        let rows = self.verified_rows.as_ref().map(|rows| (rows.start + 1, rows.end));
        match (format, is_right, rows) {
            (Format::Json, ..) => {
                let rows = rows.map(|(first, last)| format!(r#", "rows": [{first}, {last}]"#));
                format!(r#"{{"format": 1, "verified": {is_right}{}}}"#, rows.unwrap_or_default())
            }
            (_, false, _) => "not the inverse".into(),
            (_, true, None) => "verified".into(),
            (_, true, Some((first, last))) => format!(
                "verified rows {first}..{last} only: times A, they are those rows of the identity. \
                 A may still be singular."
            ),
        }
    }
}

type Fractions = Quotients<[Matrix<MultiPolyRing<Rationals>>; 2]>;

impl Component {
    fn written_in(
        &self,
        ring: MultiPolyRing<Rationals>,
    ) -> Result<(Vec<Polynomial>, Option<Fractions>)> {
        let entries = |a: &AnyMatrix| -> Result<_> {
            let (rows, cols) = a.shape();
            let values = (0..rows * cols).map(|k| a.get(k / cols, k % cols));
            let values = values.collect::<Result<Vec<_>>>()?;
            let [above, below] = [AnyValue::numerator, AnyValue::denominator].map(|side| {
                Matrix::from_vec(ring, rows, cols, values.iter().map(side).cloned().collect())
            });
            Ok(Quotients([above?, below?]))
        };
        let chain = self.chain().iter().map(AnyValue::numerator).cloned().collect();
        Ok((chain, self.inverse().map(entries).transpose()?))
    }
}

/// A writer for each part of a result.
fn parts<const N: usize>(writer: &Writer, names: [&'static str; N]) -> [Writer; N] {
    std::array::from_fn(|index| writer.for_part(Part { name: names[index], index, count: N }))
}

fn write_factors(out: &mut dyn Write, writer: &Writer, factors: &[AnyValue]) -> io::Result<()> {
    let [above, below] = [AnyValue::numerator, AnyValue::denominator]
        .map(|part| Vec::from_iter(factors.iter().map(|factor| Terms::Sparse(part(factor)))));
    writer.invariant_fractions(out, &Rationals, [&above, &below])
}
