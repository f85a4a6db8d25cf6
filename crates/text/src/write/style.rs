//! The punctuation of each format.

use adjugate_field::Natural;

use super::format::Format;
use super::meanings::Variables;
use super::part::Part;

/// Changes only when a reader of the earlier version would be misled.
const JSON_VERSION: u32 = 1;

/// A `pmatrix` with more columns is an error, unless the document raises `MaxMatrixCols`.
const MAX_PMATRIX_COLUMNS: usize = 10;

/// A format, for one ring.
pub(super) struct Style {
    pub(super) format: Format,
    pub(super) variables: Variables,
    /// Zero for the rationals.
    modulus: Natural,
    /// That of a field whose elements are written as integers, and are not residues.
    polynomial: Option<String>,
    /// How many significant digits numbers are rounded to.
    pub(super) digits: Option<usize>,
    pub(super) times: u8,
    /// Before and after an exponent.
    pub(super) power: [&'static str; 2],
    /// Before, between and after the parts of a rational number.
    pub(super) rational: [&'static str; 3],
    /// Around each value.
    pub(super) quote: &'static str,
    /// Unless a whole result is written.
    pub(super) part: Option<Part>,
}

/// Before, between and after the items of a list.
pub(super) type Brackets = [&'static str; 3];

impl Style {
    pub(super) fn new(
        format: Format,
        variables: Variables,
        modulus: Natural,
        polynomial: Option<String>,
        digits: Option<usize>,
        part: Option<Part>,
    ) -> Self {
        let (times, power, rational) = match format {
            Format::SymPy => (b'*', ["**", ""], ["Rational(", ", ", ")"]),
            Format::Latex => (b' ', ["^{", "}"], ["\\frac{", "}{", "}"]),
            _ => (b'*', ["^", ""], ["", "/", ""]),
        };
        let quote = if format == Format::Json { "\"" } else { "" };
        Self { format, variables, modulus, polynomial, digits, times, power, rational, quote, part }
    }

    /// Whether a denominator that is a number goes into the coefficients above it.
    pub(super) fn divides_by_numbers(&self) -> bool {
        self.digits.is_some() || self.format.is_table()
    }

    /// Whether the system cannot parse a long flat sum.
    pub(super) fn groups_sums(&self) -> bool {
        matches!(self.format, Format::SymPy | Format::Sage | Format::Pari)
    }

    /// Before and after the exponent of a decimal.
    pub(super) fn power_of_ten(&self) -> [&'static str; 2] {
        match self.format {
            Format::Mathematica => ["*^", ""],
            Format::Latex => [" \\cdot 10^{", "}"],
            _ => ["e", ""],
        }
    }

    /// Before and after a result, or a part of one. In JSON, keys come between them.
    pub(super) fn document(&self) -> [String; 2] {
        let symbols = &self.variables.symbols;
        let (open, close) = match self.format {
            Format::Json => {
                let modulus = match &self.polynomial {
                    Some(m) => format!("\"{}\", \"polynomial\": \"{m}\"", self.modulus),
                    None => self.modulus().map_or("null".into(), |m| format!("\"{m}\"")),
                };
                // Names and polynomials hold nothing that needs escaping.
                let names: Vec<_> = symbols.iter().map(|name| format!("\"{name}\"")).collect();
                let ring =
                    format!("{{\"modulus\": {modulus}, \"variables\": [{}]}}", names.join(", "));
                (format!("{{\n  \"format\": {JSON_VERSION},\n  \"ring\": {ring},\n"), "\n}\n")
            }
            // A ring of polynomials has no roots or sines.
            Format::Sage if self.variables.has_functions && !symbols.is_empty() => {
                (format!("var('{}')\n", symbols.join(" ")), "\n")
            }
            Format::Sage if !symbols.is_empty() => {
                let ring = self.modulus().map_or("QQ".into(), |p| format!("GF({p})"));
                (format!("_.<{}> = {ring}[]\n", symbols.join(", ")), "\n")
            }
            _ => (String::new(), "\n"),
        };
        let whole = [open, close.into()];
        self.part.into_iter().fold(whole, |whole, part| part.within(self.format, whole))
    }

    /// Before and after a matrix, a value or a list, so that it is read in the right ring.
    pub(super) fn ring(&self) -> [String; 2] {
        match (self.format, self.modulus()) {
            (Format::Matlab, _) => ["str2sym('".into(), "')".into()],
            (Format::Pari, Some(m)) => [format!("Mod(1, {m})*("), ")".into()],
            _ => Default::default(),
        }
    }

    /// Before and after the rows of a matrix.
    pub(super) fn matrix(&self, (rows, cols): (usize, usize)) -> [String; 2] {
        let is_empty = rows == 0 || cols == 0;
        let (open, close) = match self.format {
            Format::Json if rows > 0 => ("[\n    ".into(), "\n  ]"),
            Format::SymPy | Format::Maple if is_empty => {
                (format!("Matrix({rows}, {cols}, ["), "])")
            }
            Format::SymPy | Format::Maple => ("Matrix([\n ".into(), "])"),
            Format::Sage => {
                let ring = match (self.modulus(), self.variables.symbols.first()) {
                    (Some(m), None) => format!("Zmod({m}), "),
                    _ => String::new(),
                };
                let shape = if is_empty { format!("{rows}, {cols}, [") } else { "[\n ".into() };
                (format!("matrix({ring}{shape}"), "])")
            }
            Format::Mathematica => ("{".into(), "}"),
            Format::Pari if is_empty => (format!("matrix({rows}, {cols}"), ")"),
            // Only that tells our reader that `I` and `Pi` are PARI's.
            Format::Pari if rows == 1 || self.variables.has_functions => ("Mat([".into(), "])"),
            Format::Csv | Format::MatrixMarket => (String::new(), ""),
            Format::Latex if cols > MAX_PMATRIX_COLUMNS => {
                let open = format!("\\left(\\begin{{array}}{{{}}}\n", "c".repeat(cols));
                (open, "\n\\end{array}\\right)")
            }
            Format::Latex => ("\\begin{pmatrix}\n".into(), "\n\\end{pmatrix}"),
            _ => ("[".into(), "]"),
        };
        [open, close.into()]
    }

    /// What is around a row and between its entries, and what is between rows.
    pub(super) fn rows(&self) -> (Brackets, &'static str) {
        match self.format {
            Format::Json => (["[", ", ", "]"], ",\n    "),
            Format::Mathematica => (["{", ", ", "}"], ",\n "),
            Format::Matlab | Format::Pari => (["", ", ", ""], "; "),
            Format::Latex => (["", " & ", ""], " \\\\\n"),
            Format::Csv => (["", ",", ""], "\n"),
            _ => (["[", ", ", "]"], ",\n "),
        }
    }

    /// Whether a row with no entries is written.
    pub(super) fn has_empty_rows(&self) -> bool {
        matches!(self.format, Format::Text | Format::Json | Format::Mathematica)
    }

    pub(super) fn list(&self) -> Brackets {
        match self.format {
            Format::Mathematica => ["{", ", ", "}"],
            Format::Latex => ["\\left[", ",\\ ", "\\right]"],
            _ => ["[", ", ", "]"],
        }
    }

    /// Around and between the components of a split chain, around and between the two parts of
    /// each, and what stands for a missing inverse. A table has no room for them.
    pub(super) fn components(&self) -> Option<(Brackets, Brackets, &'static str)> {
        let (pair, lines) = (self.list(), ["[", ",\n ", "]"]);
        Some(match self.format {
            Format::Csv | Format::MatrixMarket => return None,
            Format::Text => (["", "\n\n", ""], ["modulo ", ":\n", ""], "not invertible"),
            Format::Json => {
                let object = ["{\n  \"chain\": ", ",\n  \"matrix\": ", "\n  }"];
                (["  \"components\": [", ", ", "]"], object, "null")
            }
            Format::SymPy | Format::Sage => (lines, pair, "None"),
            Format::Maple => (lines, pair, "FAIL"),
            Format::Mathematica => (["{", ",\n ", "}"], pair, "None"),
            Format::Matlab => (["{", "; ", "}"], ["", ", ", ""], "[]"),
            Format::Pari => (pair, pair, "[]"),
            Format::Latex => (
                ["", " \\\\\n", ""],
                ["\\text{modulo } ", ":\\quad\n", ""],
                "\\text{not invertible}",
            ),
        })
    }

    /// What the integers are residues of, if they are.
    fn modulus(&self) -> Option<&Natural> {
        (!self.modulus.is_zero() && self.polynomial.is_none()).then_some(&self.modulus)
    }
}
