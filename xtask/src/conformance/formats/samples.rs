//! Random matrices as text, and whether a matrix that was read is one of them.

use adjugate::field::{Random, Rational, Rationals, Ring};
use adjugate::text::ParsedMatrix;
use adjugate::text::poly::multivariate::MultiPoly;

pub(super) const MODULUS: u8 = 7;
/// With one row, one column, and more columns than `pmatrix` or a screen takes.
const SHAPES: [(usize, usize); 8] =
    [(1, 1), (1, 3), (3, 1), (2, 2), (2, 3), (3, 3), (4, 4), (2, 12)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Integers,
    /// Of five digits, which binary floats hold and short displays show.
    Halves,
    /// Small enough to be shown with an exponent.
    Tiny,
    Fractions,
    /// Modulo [`MODULUS`].
    Residues,
    /// In `x` and `y`.
    Polynomials,
    Quotients,
}

pub(super) const WHOLE: &[Kind] = &[Kind::Integers];
pub(super) const FLOATS: &[Kind] = &[Kind::Integers, Kind::Halves];
pub(super) const POLYNOMIAL: &[Kind] = &[Kind::Integers, Kind::Fractions, Kind::Polynomials];
pub(super) const EXACT: &[Kind] =
    &[Kind::Integers, Kind::Fractions, Kind::Polynomials, Kind::Quotients];
pub(super) const ANY: &[Kind] = &[
    Kind::Integers,
    Kind::Halves,
    Kind::Tiny,
    Kind::Fractions,
    Kind::Polynomials,
    Kind::Quotients,
];

pub(super) struct Sample {
    pub(super) kind: Kind,
    /// With nothing but `+ - * / ^` and parentheses, which every system takes.
    pub(super) rows: Vec<Vec<String>>,
}

impl Sample {
    pub(super) fn of_each_shape(kind: Kind, random: &mut Random) -> [Self; SHAPES.len()] {
        SHAPES.map(|(rows, cols)| {
            // The first entry is never zero, as some systems show a zero matrix as `0`.
            let mut entry =
                |k| if k > 0 && random.below(4) == 0 { "0".into() } else { entry(kind, random) };
            let rows = (0..rows).map(|i| (0..cols).map(|j| entry(i + j)).collect()).collect();
            Self { kind, rows }
        })
    }

    /// The same with another first entry.
    pub(super) fn altered(&self) -> Self {
        let mut rows = self.rows.clone();
        rows[0][0].push_str("+1");
        Self { rows, ..*self }
    }

    /// With these before, between and after its rows.
    pub(super) fn typed(&self, [open, between, close]: [&str; 3]) -> String {
        let rows: Vec<_> = self.rows.iter().map(|row| row.join(",")).collect();
        format!("{open}{}{close}", rows.join(between))
    }

    pub(super) fn parsed(&self) -> ParsedMatrix {
        adjugate::text::read(self.typed(["[[", "],[", "]]"])).expect("it is in the plain form")
    }

    /// By their values at a point, since systems put quotients in different forms.
    pub(super) fn is(&self, found: &ParsedMatrix) -> bool {
        let (own, is_modular) = (self.parsed(), self.kind == Kind::Residues);
        let is_same = |i, j| {
            let Some(difference) = value(found, i, j).zip(value(&own, i, j)).map(|(a, b)| a - b)
            else {
                return false;
            };
            let multiple = &difference / Rational::from(MODULUS);
            if is_modular { multiple.is_int() } else { difference.is_zero() }
        };
        found.shape() == own.shape()
            && found.modulus() == is_modular.then_some(&MODULUS.into())
            && (0..own.rows()).all(|i| (0..own.cols()).all(|j| is_same(i, j)))
    }
}

fn entry(kind: Kind, random: &mut Random) -> String {
    let sign = ["", "-"][random.below(2) as usize];
    let digits = 1 + random.below(4) as u32;
    let n = 1 + random.below(10u64.pow(digits) - 1);
    match kind {
        Kind::Integers => format!("{sign}{n}"),
        Kind::Halves => format!("{sign}{n}.5"),
        Kind::Tiny => format!("{sign}{n}.0e-9"),
        Kind::Fractions => format!("{sign}{n}/{}", 1 + random.below(12)),
        Kind::Residues => (1 + n % u64::from(MODULUS - 1)).to_string(),
        Kind::Polynomials => polynomial(random),
        Kind::Quotients => format!("({})/({})", polynomial(random), polynomial(random)),
    }
}

/// Its terms have distinct powers of `x`, so that it is not zero.
fn polynomial(random: &mut Random) -> String {
    let terms = (0..1 + random.below(3)).map(|k| {
        let mut pick =
            |choices: &[&'static str]| choices[random.below(choices.len() as u64) as usize];
        let (c, y) =
            (pick(&["1", "1", "-1", "2", "-12", "1/2", "-3/4"]), pick(&["0", "0", "1", "2", "10"]));
        format!("({c})*x^{}*y^{y}", 2 * k + random.below(2))
    });
    terms.collect::<Vec<_>>().join("+")
}

/// `None` if the matrix has other variables than `x` and `y`.
fn value(a: &ParsedMatrix, i: usize, j: usize) -> Option<Rational> {
    let coordinate = |name: &String| match name.as_str() {
        "x" => Some(Rational::from(1009)),
        "y" => Some(Rational::from(-104_729)),
        _ => None,
    };
    let point: Vec<_> = a.variables().iter().map(coordinate).collect::<Option<_>>()?;
    let at = |polynomial: &MultiPoly<Rational>| {
        polynomial.terms().fold(Rational::ZERO, |sum, (monomial, c)| {
            let powers =
                point.iter().zip(monomial.exponents()).map(|(x, e)| Rationals.pow(x, &e.into()));
            sum + powers.fold(c.clone(), |product, power| product * power)
        })
    };
    Some(at(&a.numerator(i, j)) * Rationals.inv(&at(&a.denominator(i, j)))?)
}
