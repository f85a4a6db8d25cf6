//! The names of variables, with the spellings that they were read with.

use std::collections::BTreeMap;
use std::ops::Deref;

use adjugate::text::ParsedMatrix;

/// It dereferences to the names themselves.
#[derive(Debug, Default)]
pub(crate) struct Names {
    names: Vec<String>,
    spellings: Vec<String>,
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
        Self { names, spellings }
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
        Self { spellings: names.clone(), names }
    }
}

impl Deref for Names {
    type Target = [String];

    fn deref(&self) -> &[String] {
        &self.names
    }
}
