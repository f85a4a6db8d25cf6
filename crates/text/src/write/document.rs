//! One result from its first byte to its last, in any format.

use std::io::{self, Write};

use super::format::Format;
use super::grid::{Grid, Grids};
use super::settings::invalid;
use super::sink::Sink;
use super::style::{Brackets, Style};
use super::{market, rows};

/// The common denominator of a matrix.
#[derive(Clone, Copy)]
pub(super) enum Denominator<'a> {
    /// The matrix is not a fraction.
    Absent,
    One,
    /// The only entry of this.
    Other(&'a dyn Grid),
}

/// The polynomials of a chain as a column, and the inverse modulo them if there is one.
pub(super) type Part<'a> = (&'a dyn Grid, Option<&'a dyn Grids>);

pub(super) struct Document<'a> {
    sink: Sink<'a>,
    style: Style,
}

impl<'a> Document<'a> {
    pub(super) fn new(out: &'a mut dyn Write, style: Style) -> Self {
        let mut sink = Sink::new(out);
        sink.push(&style.document()[0]);
        Self { sink, style }
    }

    pub(super) fn matrix(mut self, matrix: &dyn Grids, below: Denominator<'_>) -> io::Result<()> {
        match (self.style.format, below) {
            (Format::Json, Denominator::One | Denominator::Other(_)) => {
                self.key("denominator");
                match below {
                    Denominator::Other(denominator) => self.entry(denominator, 0)?,
                    _ => self.sink.push("\"1\""),
                }
                self.sink.push(",\n");
                self.key("numerators");
                self.rows(matrix)?;
            }
            (Format::Latex, Denominator::Other(denominator)) => {
                self.enclose(["\\frac{1}{", "}\n"], |this| this.entry(denominator, 0))?;
                self.rows(matrix)?;
            }
            (format, _) => {
                self.key("matrix");
                self.in_ring(|this| {
                    this.rows(matrix)?;
                    let Denominator::Other(denominator) = below else { return Ok(()) };
                    let bar = if format == Format::Text { "\n/ (" } else { "/(" };
                    this.enclose([bar, ")"], |this| this.entry(denominator, 0))
                })?;
            }
        }
        self.finish()
    }

    /// The only entry of `value`.
    pub(super) fn value(mut self, value: &dyn Grid) -> io::Result<()> {
        self.key("value");
        self.in_ring(|this| this.entry(value, 0))?;
        self.finish()
    }

    pub(super) fn count(mut self, n: usize) -> io::Result<()> {
        self.key("value");
        self.sink.push(&match self.style.format {
            Format::MatrixMarket => {
                format!("%%MatrixMarket matrix array integer general\n1 1\n{n}")
            }
            _ => format!("{quote}{n}{quote}", quote = self.style.quote),
        });
        self.finish()
    }

    pub(super) fn indices(mut self, indices: &[usize]) -> io::Result<()> {
        self.key("value");
        let [open, between, close] = self.style.list();
        let indices = Vec::from_iter(indices.iter().map(usize::to_string)).join(between);
        self.sink.push(&[open, &indices, close].concat());
        self.finish()
    }

    pub(super) fn invariant_factors(mut self, factors: &dyn Grid) -> io::Result<()> {
        self.key("invariant_factors");
        let lines = self.style.format == Format::Text;
        let brackets = if lines { ["[", ",\n ", "]"] } else { self.style.list() };
        self.in_ring(|this| this.column(brackets, factors))?;
        self.finish()
    }

    pub(super) fn components(mut self, parts: &[Part<'_>]) -> io::Result<()> {
        let no_room = || invalid("the components of a chain are not one table; write json or text");
        let (all, [open, between, close], none) = self.style.components().ok_or_else(no_room)?;
        self.list(all, parts.len(), |this, k| {
            let (chain, inverse) = parts[k];
            this.sink.push(open);
            this.in_ring(|this| this.column(this.style.list(), chain))?;
            this.enclose([between, close], |this| match inverse {
                Some(inverse) => this.in_ring(|this| this.rows(inverse)),
                None => this.enclose([none, ""], |_| Ok(())),
            })
        })?;
        self.finish()
    }

    fn rows(&mut self, matrix: &dyn Grids) -> io::Result<()> {
        if self.style.format == Format::MatrixMarket {
            self.sink.push(&market::header(matrix, &self.style)?);
        }
        let [open, close] = self.style.matrix(matrix.shape());
        self.enclose([&open, &close], |this| rows::write(&mut this.sink, matrix, &this.style))
    }

    fn column(&mut self, brackets: Brackets, column: &dyn Grid) -> io::Result<()> {
        self.list(brackets, column.extent().0, |this, i| this.entry(column, i))
    }

    fn entry(&mut self, column: &dyn Grid, i: usize) -> io::Result<()> {
        self.enclose([self.style.quote; 2], |Self { sink, style }| {
            sink.append(|bytes| column.spell((i, 0), style, bytes))
        })
    }

    fn list(
        &mut self,
        [open, between, close]: Brackets,
        len: usize,
        write: impl Fn(&mut Self, usize) -> io::Result<()>,
    ) -> io::Result<()> {
        self.enclose([open, close], |this| {
            (0..len).try_for_each(|k| {
                this.sink.push(if k == 0 { "" } else { between });
                write(this, k)
            })
        })
    }

    fn in_ring(&mut self, write: impl FnOnce(&mut Self) -> io::Result<()>) -> io::Result<()> {
        let [open, close] = self.style.ring();
        self.enclose([&open, &close], write)
    }

    fn enclose(
        &mut self,
        [open, close]: [&str; 2],
        write: impl FnOnce(&mut Self) -> io::Result<()>,
    ) -> io::Result<()> {
        self.sink.push(open);
        write(self).map(|()| self.sink.push(close))
    }

    fn key(&mut self, key: &str) {
        if self.style.format == Format::Json {
            let key = self.style.part.filter(|part| part.index > 0).map_or(key, |part| part.name);
            self.sink.push(&format!("  \"{key}\": "));
        }
    }

    fn finish(mut self) -> io::Result<()> {
        self.sink.push(&self.style.document()[1]);
        self.sink.finish()
    }
}
