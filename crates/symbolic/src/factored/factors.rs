//! Products of powers of numbered factors.

/// The exponents that are not zero, by increasing number. They may be negative.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Factors(Vec<(usize, i64)>);

impl Factors {
    pub(crate) fn single(atom: usize) -> Self {
        Self(vec![(atom, 1)])
    }

    /// The variables are the first atoms.
    pub(crate) fn monomial(exponents: &[u32]) -> Self {
        Self(exponents.iter().map(|&e| i64::from(e)).enumerate().filter(|&(_, e)| e > 0).collect())
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (usize, i64)> + Clone {
        self.0.iter().copied()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn exponent(&self, atom: usize) -> i64 {
        self.0.binary_search_by_key(&atom, |&(atom, _)| atom).map_or(0, |at| self.0[at].1)
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        match (self.is_one(), other.is_one()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => self.combine(other, |a, b| a + b),
        }
    }

    pub(crate) fn over(&self, other: &Self) -> Self {
        if other.is_one() { self.clone() } else { self.combine(other, |a, b| a - b) }
    }

    pub(crate) fn pow(&self, exponent: i64) -> Self {
        self.map(&|_, e| e * exponent)
    }

    pub(crate) fn numerator(&self) -> Self {
        self.map(&|_, e| e.max(0))
    }

    pub(crate) fn denominator(&self) -> Self {
        self.map(&|_, e| (-e).max(0))
    }

    /// The least exponent of each atom: what leaves all of them without a denominator.
    pub(crate) fn least<'a>(all: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::fold(all, i64::min)
    }

    /// The exponent nearest to zero of each atom: what they all have, above or below.
    pub(crate) fn shared<'a>(all: impl IntoIterator<Item = &'a Self>) -> Self {
        Self::fold(all, |a, b| a.clamp(b.min(0), b.max(0)))
    }

    /// Each of `all` once, in increasing order, and the place there of each.
    pub(crate) fn distinct(all: &[Self]) -> (Vec<&Self>, Vec<usize>) {
        let mut distinct = Vec::from_iter(all);
        distinct.dedup();
        distinct.sort_unstable();
        distinct.dedup();
        // The empty product sorts first, and in a sparse matrix most entries want it.
        let place = |factors: &Self| match factors.is_one() {
            true => 0,
            false => distinct.binary_search(&factors).unwrap_or_default(),
        };
        let places = all.iter().map(place).collect();
        (distinct, places)
    }

    pub(crate) fn map(&self, exponent: &dyn Fn(usize, i64) -> i64) -> Self {
        Self(
            self.iter()
                .map(|(atom, e)| (atom, exponent(atom, e)))
                .filter(|&(_, e)| e != 0)
                .collect(),
        )
    }

    fn fold<'a>(all: impl IntoIterator<Item = &'a Self>, exponent: fn(i64, i64) -> i64) -> Self {
        let mut all = all.into_iter();
        let first = all.next().cloned().unwrap_or_default();
        all.fold(
            first,
            |so_far, next| if so_far == *next { so_far } else { so_far.combine(next, exponent) },
        )
    }

    fn combine(&self, other: &Self, exponent: fn(i64, i64) -> i64) -> Self {
        let (mut left, mut right) = (self.iter().peekable(), other.iter().peekable());
        let mut combined = Vec::new();
        while let Some(atom) = left.peek().into_iter().chain(right.peek()).map(|next| next.0).min()
        {
            let [a, b] = [&mut left, &mut right]
                .map(|side| side.next_if(|next| next.0 == atom).map_or(0, |next| next.1));
            combined.extend(Some((atom, exponent(a, b))).filter(|&(_, e)| e != 0));
        }
        Self(combined)
    }
}
