//! The spellings of variables that stand for formulas.

use std::collections::BTreeMap;
use std::io;

use adjugate_poly::Formula;

use super::format::Format;
use super::formula::{Level, Speller};
use super::settings::invalid;
use crate::functions;

/// The variables of a result, as one format spells them.
#[derive(Default)]
pub(super) struct Variables {
    pub(super) names: Vec<String>,
    /// The same before an exponent.
    pub(super) bases: Vec<String>,
    /// Those that are symbols.
    pub(super) symbols: Vec<String>,
    /// Whether any is more than a polynomial in the symbols.
    pub(super) has_functions: bool,
    /// The one that is √−1.
    pub(super) unit: Option<usize>,
}

impl Variables {
    /// `symbols` has the name and the spelling of each variable that has no meaning, in order.
    pub(super) fn new(
        format: Format,
        symbols: Vec<(&str, String)>,
        meanings: &[Option<Formula>],
        unit: Option<&str>,
    ) -> io::Result<Self> {
        let spelled = Vec::from_iter(symbols.iter().map(|(_, spelling)| spelling.clone()));
        if meanings.iter().all(Option::is_none) {
            return Ok(Self {
                names: spelled.clone(),
                bases: spelled.clone(),
                symbols: spelled,
                ..Self::default()
            });
        }
        let has = |test: &dyn Fn(&Formula) -> bool| meanings.iter().flatten().any(|m| m.any(test));
        let is_missing = |part: &Formula| matches!(part, Formula::Call(name, _) if functions::spelling(format, name).is_none());
        if format == Format::Pari && has(&is_missing) {
            return Err(invalid(
                "this result has a function that PARI/GP lacks; write another format",
            ));
        }
        let mut symbols =
            BTreeMap::from_iter(symbols.iter().map(|(name, own)| (*name, own.clone())));
        // Beside a function, these would be read as the number.
        for name in ["pi", "Pi", "π"]
            .into_iter()
            .filter(|_| matches!(format, Format::Text | Format::Csv | Format::Json))
        {
            symbols.entry(name).and_modify(|own| *own = format!("Symbol('{name}')"));
        }
        let (speller, mut rest) = (Speller { format, symbols: &symbols, unit }, spelled.iter());
        let spell = |meaning: &Option<Formula>| match meaning {
            Some(formula) => {
                let base = speller.operand(formula, Level::Atom);
                (
                    if matches!(formula, Formula::Power(..)) {
                        speller.operand(formula, Level::Power)
                    } else {
                        base.clone()
                    },
                    base,
                )
            }
            None => {
                let own = rest.next().expect("there is a symbol for each variable with no meaning");
                let own = symbols
                    .get(&**own)
                    .filter(|quoted| quoted.starts_with("Symbol("))
                    .unwrap_or(own);
                (own.clone(), own.clone())
            }
        };
        let (names, bases) = meanings.iter().map(spell).unzip();
        Ok(Self {
            names,
            bases,
            has_functions: has(&|part| match part {
                Formula::Power(_, exponent) => {
                    !matches!(&**exponent, Formula::Number(n) if n.is_int())
                }
                other => matches!(other, Formula::Call(..) | Formula::Imaginary | Formula::Pi),
            }),
            unit: meanings.iter().position(|meaning| *meaning == Some(Formula::Imaginary)),
            symbols: spelled,
        })
    }
}
