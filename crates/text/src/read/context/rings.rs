//! The ways in which systems write a ring.

use crate::name::{is_name, words};
use crate::read::source::{Cursor, count, is_among};

/// Rings in which every entry is what it is over the rationals.
const CHARACTERISTIC_ZERO: &str = "QQ ZZ SR RR RDF CC CDF AA QQbar Rationals RationalField \
    RealField ComplexField integer real complex";
const PRIME_FIELDS: &str = "GF FiniteField GaloisField finite_field";
/// The integers, or with an argument the integers modulo it.
const RESIDUE_RINGS: &str = "Zmod Integers IntegerRing IntegerModRing ResidueClassRing";
/// What has the coefficients of its first argument.
const BUILT_ON: &str = "PolynomialRing LaurentPolynomialRing Frac FractionField FieldOfFractions \
    PowerSeriesRing LaurentSeriesRing \
    FunctionField RationalFunctionField MatrixSpace MatrixAlgebra MatrixRing polynomial_ring \
    fraction_field matrix_space polygen polygens frac";
/// The methods that give a ring with the same coefficients, or its variables.
const METHODS: &str = "fraction_field gen gens objgen objgens 0 1 2";
/// What is in the name of any other ring.
const OTHERS: [&str; 7] = ["Field", "field", "Ring", "_ring", "Algebra", "Qp", "Zp"];
const MAX_DEPTH: usize = 8;

#[derive(Clone, Copy)]
pub(super) enum Coefficients<'a> {
    Rational,
    Modular {
        modulus: &'a str,
        is_field: bool,
    },
    /// A ring with relations that the entries do not show, as the text writes it.
    Unsupported(&'a str),
    /// A name that the text has not declared.
    Undeclared(&'a str),
}

/// Finds the coefficients of a ring that was declared.
pub(super) type Lookup<'a, 'b> = &'b dyn Fn(&str) -> Option<Coefficients<'a>>;

impl<'a> Coefficients<'a> {
    /// Those of the ring that `text` is, if it is one.
    pub(super) fn of(text: &'a str, declared: Lookup<'a, '_>) -> Option<Self> {
        Self::nested(text, declared, MAX_DEPTH)
    }

    fn nested(text: &'a str, declared: Lookup<'a, '_>, depth: usize) -> Option<Self> {
        let inner = |text| Self::nested(text, declared, depth.checked_sub(1)?);
        let mut cursor = Cursor::new(text);
        let name = cursor.word();
        let arguments = arguments(&mut cursor);
        let unsupported = Self::Unsupported(text);
        let mut ring = match (name, &arguments[..]) {
            ("", &[ring]) => inner(ring)?,
            ("frac", []) => return inner(cursor.rest()),
            (_, []) if declared(name).is_some() => declared(name)?,
            _ if is_among(CHARACTERISTIC_ZERO, name) => Self::Rational,
            (_, []) if is_among(RESIDUE_RINGS, name) => Self::Rational,
            (_, &[modulus]) | ("residue_ring", &["ZZ", modulus])
                if is_among(RESIDUE_RINGS, name) || name == "residue_ring" =>
            {
                Self::Modular { modulus, is_field: false }
            }
            // The second argument may be the degree.
            (_, &[modulus, ref more @ ..]) if is_among(PRIME_FIELDS, name) => {
                let is_name = |more: &&str| *more == "1" || more.contains(['\'', '"', '=']);
                let is_prime = more.iter().all(is_name);
                if is_prime { Self::Modular { modulus, is_field: true } } else { unsupported }
            }
            (_, &[base, ..]) if is_among(BUILT_ON, name) => inner(base).unwrap_or(unsupported),
            (_, [_, ..]) if OTHERS.iter().any(|part| name.contains(part)) => unsupported,
            (_, []) if is_name(name) => Self::Undeclared(name),
            _ => return None,
        };
        if name == "ZZ" && cursor.eat("/") {
            ring = Self::Modular { modulus: cursor.until(b"["), is_field: false };
        }
        loop {
            if cursor.eat("[") {
                // `QQ[sqrt(2)]` and `ZZ[I]` have numbers adjoined.
                let inside = cursor.until(b"");
                let is_number = |item: &str| item == "I" || item.starts_with("sqrt(");
                ring = if inside.split(',').map(str::trim).any(is_number) {
                    unsupported
                } else {
                    ring
                };
                cursor.eat("]");
            } else if matches!(cursor.rest(), "" | ":") {
                return Some(ring);
            } else if !(cursor.eat(".") && is_among(METHODS, cursor.word())) {
                return (!matches!(ring, Self::Undeclared(_))).then_some(unsupported);
            } else {
                self::arguments(&mut cursor);
            }
        }
    }

    /// Those of Singular's `ring r = 7, (x, y), dp`, from after its `=`.
    pub(super) fn of_characteristic(text: &'a str, declared: Lookup<'a, '_>) -> Self {
        let ground = Cursor::new(text).until(b",");
        let mut items = ground.trim_matches(['(', ')']).split(',').map(str::trim);
        match (items.next().unwrap_or(""), items.next()) {
            ("0", _) => Self::Rational,
            (modulus, _) if count(modulus).is_some() => Self::Modular { modulus, is_field: true },
            ("integer", Some(modulus)) if items.next().is_none() => {
                Self::Modular { modulus, is_field: false }
            }
            _ if ground.starts_with('(') => Self::Unsupported(ground),
            _ => Self::of(ground, declared).unwrap_or(Self::Unsupported(ground)),
        }
    }

    /// Those that a title names: `over GF(7)`, or FLINT's `<2 x 2 integer matrix mod 7>`.
    pub(super) fn in_title(title: &'a str) -> Option<Self> {
        if let Some(printed) = title.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')) {
            let (_, modulus) = printed.rsplit_once(" mod ")?;
            return Some(Self::Modular { modulus, is_field: false });
        }
        let is_modular =
            |name: &&str| is_among(PRIME_FIELDS, name) || is_among(RESIDUE_RINGS, name);
        let mut cursor = Cursor::on(title, words(title).find(is_modular)?);
        let start = cursor.at;
        cursor.word();
        let is_call = title[cursor.at..].starts_with('(') && !arguments(&mut cursor).is_empty();
        is_call.then(|| Self::of(&title[start..cursor.at], &|_| None))?
    }
}

/// The names that a ring gives to its variables: those in brackets, in quotes or after a comma.
pub(super) fn variables(text: &str) -> impl Iterator<Item = &str> {
    let start = text.find(['[', '\'', '"', ',']).unwrap_or(text.len());
    let names = words(&text[start..]).map(|word| word.split('_').next().unwrap_or(word));
    names.filter(|name| !name.is_empty())
}

/// Moves past the arguments in parentheses, if there are any.
fn arguments<'a>(cursor: &mut Cursor<'a>) -> Vec<&'a str> {
    let mut arguments = Vec::new();
    let mut has_more = cursor.eat("(");
    while has_more {
        arguments.extend(Some(cursor.until(b",")).filter(|argument| !argument.is_empty()));
        has_more = cursor.eat(",");
        _ = !has_more && cursor.eat(")");
    }
    arguments
}
