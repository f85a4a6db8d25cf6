//! How each format spells what a variable stands for: a root, a call, a constant or a factor.

use std::collections::BTreeMap;

use adjugate_field::{Integer, Rational};
use adjugate_poly::Formula;

use super::format::Format;
use super::groups::Groups;
use super::names;
use crate::functions::{self, DERIVATIVE};

/// How tightly a text holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Level {
    Sum,
    Product,
    Power,
    Atom,
}

pub(super) struct Speller<'a> {
    pub(super) format: Format,
    /// How the format spells the symbols that are not written as they are named.
    pub(super) symbols: &'a BTreeMap<&'a str, String>,
    /// What the plain form calls √−1.
    pub(super) unit: Option<&'a str>,
}

/// `formula` in the plain form.
pub fn plain(formula: &Formula) -> String {
    Speller { format: Format::Text, symbols: &BTreeMap::new(), unit: None }.spell(formula).0
}

impl Speller<'_> {
    /// In parentheses, unless it holds together at this `level`.
    pub(super) fn operand(&self, formula: &Formula, level: Level) -> String {
        enclosed(self.spell(formula), level)
    }

    fn spell(&self, formula: &Formula) -> (String, Level) {
        let atom = |text: &str| (text.to_string(), Level::Atom);
        match formula {
            Formula::Symbol(name) => atom(self.symbols.get(&**name).unwrap_or(name)),
            Formula::Imaginary => atom(self.imaginary()),
            Formula::Pi => atom(match self.format {
                Format::Maple | Format::Mathematica | Format::Pari => "Pi",
                Format::Latex => r"\pi",
                _ => "pi",
            }),
            Formula::Sum(terms) => (self.sum(terms), Level::Sum),
            Formula::Call(name, arguments) => atom(&self.call(name, arguments)),
            Formula::Power(base, exponent) if reciprocal(formula).is_none() => {
                self.power(base, exponent)
            }
            _ => match self.signed(formula) {
                (true, text, _) => (format!("-{text}"), Level::Sum),
                (false, text, level) => (text, level),
            },
        }
    }

    fn imaginary(&self) -> &str {
        let is_free = |name: &&str| !self.symbols.contains_key(name);
        match self.format {
            Format::Text | Format::Csv => self.unit.filter(is_free),
            Format::Json | Format::MatrixMarket => None,
            Format::Sage => Some("I").filter(is_free),
            Format::Matlab => Some("1i"),
            Format::Latex => Some(r"\imath"),
            Format::SymPy | Format::Maple | Format::Mathematica | Format::Pari => Some("I"),
        }
        .unwrap_or("sqrt(-1)")
    }

    fn sum(&self, terms: &[Formula]) -> String {
        let is_flat = !matches!(self.format, Format::SymPy | Format::Sage | Format::Pari);
        let (mut groups, mut bytes) =
            (if is_flat { Groups::flat() } else { Groups::of(terms.len()) }, Vec::new());
        for term in terms {
            let (is_negative, text, _) = self.signed(term);
            groups.start_term(is_negative, &mut bytes);
            bytes.extend_from_slice(text.as_bytes());
        }
        groups.finish(&mut bytes);
        String::from_utf8(bytes).expect("it is made of strings")
    }

    /// As a product: whether it is negative, and its magnitude.
    fn signed(&self, formula: &Formula) -> (bool, String, Level) {
        let mut factors = match Formula::product(vec![formula.clone()]) {
            Formula::Product(factors) => factors,
            other => vec![other],
        };
        let mut coefficient = Rational::ONE;
        if let Formula::Number(c) = &factors[0] {
            coefficient = c.clone();
            factors.remove(0);
        }
        let is_negative = coefficient < Rational::ZERO;
        let (top, bottom) = coefficient.into_parts();
        let [mut above, mut below] = [top.into_parts().1, bottom]
            .map(|n| Vec::from_iter((!n.is_one()).then(|| (n.to_string(), Level::Atom))));
        for factor in &factors {
            let (side, part) =
                reciprocal(factor).map_or((&mut above, factor.clone()), |part| (&mut below, part));
            side.push((self.operand(&part, Level::Power), Level::Power));
        }
        let join = |side: &[(String, Level)]| match side {
            [] => ("1".into(), Level::Atom),
            [only] => only.clone(),
            _ => {
                let times = if self.format == Format::Latex { " " } else { "*" };
                (Vec::from_iter(side.iter().map(|(text, _)| &**text)).join(times), Level::Product)
            }
        };
        let ((top, level), (bottom, _)) = (join(&above), join(&below));
        let (text, level) = match self.format {
            _ if below.is_empty() => (top, level),
            Format::Latex => (format!(r"\frac{{{top}}}{{{bottom}}}"), Level::Product),
            Format::SymPy if factors.is_empty() => {
                (format!("Rational({top}, {bottom})"), Level::Atom)
            }
            _ if below.len() > 1 => (format!("{top}/({bottom})"), Level::Product),
            _ => (format!("{top}/{bottom}"), Level::Product),
        };
        (is_negative, text, level)
    }

    fn power(&self, base: &Formula, exponent: &Formula) -> (String, Level) {
        let (below, above) = (self.spell(base), self.spell(exponent));
        if let Formula::Number(e) = exponent {
            let (inside, degree) = (&below.0, e.denominator().to_string());
            let root = match (self.format, &*degree) {
                (Format::Latex, "2") => Some(format!(r"\sqrt{{{inside}}}")),
                (Format::Latex, _) => {
                    (!e.is_int()).then(|| format!(r"\sqrt[{degree}]{{{inside}}}"))
                }
                (Format::Mathematica, "2") => Some(format!("Sqrt[{inside}]")),
                (_, "2") => Some(format!("sqrt({inside})")),
                _ => None,
            };
            match root {
                Some(root) if e.numerator().is_one() => return (root, Level::Atom),
                Some(root) if self.format == Format::Latex => {
                    return (format!("{root}^{{{}}}", e.numerator()), Level::Power);
                }
                _ => {}
            }
        }
        let is_whole = |part: &Formula| matches!(part, Formula::Number(n) if n.is_int());
        let below = enclosed(below, Level::Atom);
        if self.format == Format::Latex {
            // With no sign for a product, a number would run into the coefficient before it.
            let level = if is_whole(base) { Level::Product } else { Level::Power };
            return (format!("{below}^{{{}}}", above.0), level);
        }
        let above = enclosed(above, Level::Atom);
        let text = match self.format {
            // Python would make a float of its reciprocal.
            Format::SymPy if is_whole(base) && is_whole(exponent) => {
                format!("Integer({below})**{above}")
            }
            Format::SymPy => format!("{below}**{above}"),
            _ => format!("{below}^{above}"),
        };
        (text, Level::Power)
    }

    fn call(&self, name: &str, arguments: &[Formula]) -> String {
        let (format, is_derivative) = (self.format, name == DERIVATIVE && arguments.len() > 1);
        if let (true, Format::Latex, [Formula::Call(inner, own), variables @ ..]) =
            (is_derivative, format, arguments)
            && variables.iter().all(|variable| own == std::slice::from_ref(variable))
        {
            return self.call(inner, own).replacen(
                r"\left(",
                &format!(r"{}\left(", "'".repeat(variables.len())),
                1,
            );
        }
        let is_known =
            is_derivative || arguments.len() == 1 && functions::known(name) == Some(name);
        let is_plainly_a_call = matches!(arguments, [Formula::Symbol(_), ..]);
        let head = match (format, functions::spelling(format, name).filter(|_| is_known)) {
            (_, Some(own)) => own.into(),
            (Format::SymPy, _) if is_derivative => "Derivative".into(),
            (Format::Mathematica, _) if is_derivative => "D".into(),
            (Format::Latex, _) if is_known => format!(r"\operatorname{{{name}}}"),
            _ if is_known => name.into(),
            (Format::SymPy, _) => format!("Function('{name}')"),
            (Format::Sage, _) => format!("function('{name}')"),
            (Format::Text | Format::Csv | Format::Json, _) if !is_plainly_a_call => {
                format!("Function('{name}')")
            }
            _ => names::spell(format, &[name.into()]).remove(0),
        };
        let list =
            Vec::from_iter(arguments.iter().map(|argument| self.spell(argument).0)).join(", ");
        match format {
            Format::Mathematica => format!("{head}[{list}]"),
            Format::Latex => format!(r"{head}\left({list}\right)"),
            _ => format!("{head}({list})"),
        }
    }
}

fn enclosed((text, own): (String, Level), level: Level) -> String {
    if own < level { format!("({text})") } else { text }
}

/// The reciprocal of a power whose exponent is a negative number.
fn reciprocal(formula: &Formula) -> Option<Formula> {
    let Formula::Power(base, exponent) = formula else { return None };
    let Formula::Number(e) = &**exponent else { return None };
    (*e.numerator() < Integer::ZERO).then(|| Formula::clone(base).pow(-e))
}
