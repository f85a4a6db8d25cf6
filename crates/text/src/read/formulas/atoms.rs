//! Formulas as rational functions of their symbols, roots, calls and constants.

use std::collections::{BTreeMap, BTreeSet};

use adjugate_poly::Formula;

use crate::limits::{MAX_NESTING, MAX_VARIABLES};
use crate::name::is_name;
use crate::read::algebra::{Budget, Factor, Polynomials, Product, Sum, Value, degree};
use crate::read::{Assembler, ParsedMatrix};
use crate::write::plain;
use crate::{Error, ErrorKind, Limit, Result};

/// What a node of a formula buys is as much as this many bytes of text.
const BYTES_PER_NODE: usize = 16;

pub(super) struct Atoms<'a> {
    /// The symbols, and then the others.
    pub(super) names: Vec<String>,
    pub(super) spellings: Vec<String>,
    pub(super) meanings: Vec<Option<Formula>>,
    pub(super) ring: Polynomials,
    places: BTreeMap<&'a Formula, usize>,
}

pub(super) enum Fault {
    Over(Limit),
    DivisionByZero,
}

impl From<Limit> for Fault {
    fn from(limit: Limit) -> Self {
        Self::Over(limit)
    }
}

impl<'a> Atoms<'a> {
    /// For `formulas` whose symbols have these sorted `names`, and whose `constants` have these.
    pub(super) fn new(
        formulas: &'a [Formula],
        mut names: Vec<String>,
        mut spellings: Vec<String>,
        constants: &BTreeMap<Formula, String>,
        budget: Budget,
    ) -> Self {
        let (mut atoms, count) = (BTreeSet::new(), names.len());
        formulas.iter().for_each(|formula| collect(formula, &mut atoms));
        let (mut places, mut meanings) = (BTreeMap::new(), vec![None; count]);
        let mut taken = BTreeSet::from_iter(names.clone());
        for atom in atoms {
            if let Formula::Symbol(name) = atom {
                places
                    .insert(atom, names[..count].binary_search(name).expect("it has every symbol"));
                continue;
            }
            let mut name = constants.get(atom).cloned().unwrap_or_else(|| plain(atom));
            while !taken.insert(name.clone()) {
                name = format!("({name})");
            }
            places.insert(atom, names.len());
            spellings.push(name.clone());
            names.push(name);
            meanings.push(Some(atom.clone()));
        }
        if names.len() == count {
            meanings.clear();
        }
        Self { ring: Polynomials::new(budget, names.len()), names, spellings, meanings, places }
    }

    pub(super) fn value(&self, formula: &Formula) -> Result<Value, Fault> {
        Ok(Value::new(&self.ring, Product::of_all(&self.ring, vec![self.factor(formula)?])?)?)
    }

    fn factor(&self, formula: &Formula) -> Result<Factor, Fault> {
        let all =
            |list: &[Formula]| list.iter().map(|part| self.factor(part)).collect::<Result<_, _>>();
        Ok(match formula {
            _ if is_atom(formula) => Factor::Power { variable: self.places[formula], exponent: 1 },
            Formula::Number(c) => Factor::Constant(c.clone()),
            Formula::Sum(terms) => Sum::of_all(&self.ring, all(terms)?)?,
            Formula::Product(factors) => Product::of_all(&self.ring, all(factors)?)?,
            Formula::Power(base, exponent) => {
                let Formula::Number(n) = &**exponent else { unreachable!("it would be an atom") };
                let (base, n) =
                    (self.factor(base)?, degree(i64::try_from(n.numerator()).unwrap_or(i64::MAX))?);
                if n < 0 && base.is_zero() {
                    return Err(Fault::DivisionByZero);
                }
                base.pow(&self.ring, n)?
            }
            _ => unreachable!("it would be an atom"),
        })
    }
}

fn is_atom(formula: &Formula) -> bool {
    match formula {
        Formula::Number(_) | Formula::Sum(_) | Formula::Product(_) => false,
        Formula::Power(_, exponent) => !matches!(&**exponent, Formula::Number(n) if n.is_int()),
        _ => true,
    }
}

fn collect<'a>(formula: &'a Formula, atoms: &mut BTreeSet<&'a Formula>) {
    if is_atom(formula) {
        atoms.insert(formula);
    } else {
        formula.parts().for_each(|part| collect(part, atoms));
    }
}

/// Each formula within these, with its depth, and with no recursion.
pub(super) fn nodes(formulas: &[Formula]) -> impl Iterator<Item = (&Formula, usize)> {
    let mut waiting = Vec::from_iter(formulas.iter().map(|formula| (formula, 0)));
    std::iter::from_fn(move || {
        let (node, depth) = waiting.pop()?;
        waiting.extend(node.parts().map(|part| (part, depth + 1)));
        Some((node, depth))
    })
}

pub(super) fn symbols(formulas: &[Formula]) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for (node, _) in nodes(formulas) {
        if let Formula::Symbol(name) = node
            && !names.contains(name)
        {
            names.insert(name.clone());
        }
    }
    names
}

impl ParsedMatrix {
    /// The matrix with these entries, row by row, which must fill the shape. An error has no place.
    #[doc(hidden)]
    pub fn from_formulas(shape: (usize, usize), entries: &[Formula]) -> Result<Self> {
        let mut count = 0;
        for (node, depth) in nodes(entries) {
            count += 1;
            if depth > 3 * MAX_NESTING {
                return Err(Error::over("", 0, Limit::Nesting));
            }
            if let Formula::Symbol(name) | Formula::Call(name, _) = node
                && !is_name(name)
            {
                return Err(Error::at("", 0, ErrorKind::Syntax, format!("{name:?} is not a name")));
            }
        }
        let (names, budget) =
            (Vec::from_iter(symbols(entries)), Budget::for_len(BYTES_PER_NODE * count));
        let atoms = Atoms::new(entries, names.clone(), names, &BTreeMap::new(), budget);
        if atoms.names.len() > MAX_VARIABLES {
            return Err(Error::over("", 0, Limit::Variables));
        }
        let mut matrix = Assembler::new(shape, atoms.names.clone(), None);
        for (k, formula) in entries.iter().enumerate() {
            let place =
                || format!(", in the entry in row {}, column {}", k / shape.1 + 1, k % shape.1 + 1);
            match atoms.value(formula).map_err(|fault| fault.at("", 0).with(&place()))? {
                Value::Number(c) => matrix.number(c),
                value => matrix.value(value),
            }
        }
        Ok(Self { meanings: atoms.meanings, ..matrix.finish() })
    }
}
