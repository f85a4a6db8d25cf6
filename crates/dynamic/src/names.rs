//! The names of variables, with the spellings that they were read with.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Deref;

use adjugate::text::{Formula, ParsedMatrix, plain};

/// It dereferences to the names themselves.
#[derive(Debug, Default)]
pub(crate) struct Names {
    names: Vec<String>,
    spellings: Vec<String>,
    /// What each stands for, unless it is a symbol. It is empty where no result has said so.
    meanings: Vec<Option<Formula>>,
}

/// Names, and the spelling of each.
pub(crate) type Spelled<'a> = (&'a [String], &'a [String]);

impl Names {
    /// The names of all the `sources`, sorted. The first source that has one spells it.
    pub(crate) fn union<'a>(sources: impl Iterator<Item = Spelled<'a>>) -> Self {
        let mut all = BTreeMap::new();
        for (name, spelling) in sources.flat_map(|(names, spellings)| names.iter().zip(spellings)) {
            all.entry(name).or_insert(spelling);
        }
        let (names, mut spellings): (Vec<_>, Vec<_>) =
            all.into_iter().map(|(name, spelling)| (name.clone(), spelling.clone())).unzip();
        // One text may call `a[1]` by another name than the next does. Both cannot be spelled so.
        for k in 1..names.len() {
            if spellings[k] != names[k] && spellings[..k].contains(&spellings[k]) {
                spellings[k].clone_from(&names[k]);
            }
        }
        Self { names, spellings, meanings: Vec::new() }
    }

    /// The names of variables that stand for these `formulas`. A symbol is spelled as it is here.
    pub(crate) fn of_formulas(&self, formulas: &[Formula]) -> Self {
        let (mut all, mut taken) = (Self::default(), BTreeSet::new());
        for formula in formulas {
            let (mut name, is_symbol) = (plain(formula), matches!(formula, Formula::Symbol(_)));
            while !taken.insert(name.clone()) {
                name = format!("({name})");
            }
            let place = self.names.binary_search(&name).ok().filter(|_| is_symbol);
            all.spellings.push(place.map_or(&name, |k| &self.spellings[k]).clone());
            all.names.push(name);
            all.meanings.push((!is_symbol).then(|| formula.clone()));
        }
        all
    }

    pub(crate) fn meanings(&self) -> &[Option<Formula>] {
        &self.meanings
    }

    pub(crate) fn of(parsed: &ParsedMatrix) -> Spelled<'_> {
        (parsed.variables(), parsed.spellings())
    }

    pub(crate) fn spelled(&self) -> Spelled<'_> {
        (&self.names, &self.spellings)
    }
}

impl From<Vec<String>> for Names {
    fn from(names: Vec<String>) -> Self {
        Self { spellings: names.clone(), names, meanings: Vec::new() }
    }
}

impl Deref for Names {
    type Target = [String];

    fn deref(&self) -> &[String] {
        &self.names
    }
}
