//! A larger field that stands in for one with too few elements.
//!
//! The small field picks the type of the larger one, in [`Field::with_overfield`]. So an algorithm
//! is compiled only for the extensions that it can reach, and fields can share one.

use std::any::Any;
use std::sync::{Arc, OnceLock};

use crate::{Error, Extension, Field, Natural, Result};

/// A field `L` with the basis `1, root, …, root^(degree − 1)` over `F`.
#[expect(missing_debug_implementations, reason = "holds closures")]
pub struct Overfield<'a, F: Field, L: Field> {
    /// `F`
    pub base: &'a F,
    /// `L`
    pub field: &'a L,
    /// The dimension of `L` over `F`.
    pub degree: usize,
    /// What generates the basis.
    pub root: L::Elem,
    /// The embedding.
    pub lift: &'a dyn Fn(&F::Elem) -> L::Elem,
    /// The coefficient of this power of the root.
    pub coordinate: &'a dyn Fn(&L::Elem, usize) -> F::Elem,
}

impl<F: Field, L: Field> Overfield<'_, F, L> {
    /// `a` as an element of the base, if it lies there.
    pub fn project(&self, a: &L::Elem) -> Option<F::Elem> {
        Some((self.coordinate)(a, 0)).filter(|c| (self.lift)(c) == *a)
    }
}

/// A computation that runs in whichever larger field `F` picks.
pub trait InOverfield<F: Field> {
    /// Its result.
    type Output;
    /// Runs it.
    fn run<L: Field>(self, over: &Overfield<'_, F, L>) -> Self::Output;
}

/// How large the field must be. It keeps the first one found, so it serves one base only.
#[derive(Clone, Debug)]
pub struct Demand {
    elements: u64,
    found: OnceLock<Arc<dyn Any + Send + Sync>>,
}

impl Demand {
    /// At least this many elements, which is more than the base has.
    pub fn new(elements: u64) -> Self {
        Self { elements, found: OnceLock::new() }
    }

    /// The least degree that is enough over `base`.
    pub fn degree(&self, base: &impl Field) -> Result<usize> {
        let needed = Natural::from(self.elements);
        let size = base.size().filter(|size| *size < needed).ok_or_else(large_enough)?;
        Ok((2..).find(|&k| size.pow(k) >= needed).expect("a field has two elements"))
    }

    /// The field of an earlier call, or else that of `find`.
    pub fn field<L: Field>(&self, find: impl FnOnce() -> Result<L>) -> Result<L> {
        if let Some(known) = self.found.get().and_then(|known| known.downcast_ref::<L>()) {
            return Ok(known.clone());
        }
        let field = find()?;
        self.found.get_or_init(|| Arc::new(field.clone()));
        Ok(field)
    }
}

/// The answer of a field that is never too small.
pub fn large_enough() -> Error {
    Error::InvalidArgument("the field has enough elements without an extension".into())
}

/// Runs `task` in an [`Extension`] of `base`.
pub(crate) fn in_extension<F: Field, T: InOverfield<F>>(
    base: &F,
    demand: &Demand,
    task: T,
) -> Result<T::Output> {
    let field = &demand.field(|| Extension::new(base.clone(), demand.degree(base)?))?;
    Ok(task.run(&Overfield {
        base,
        field,
        degree: field.degree(),
        root: field.root(),
        lift: &|c| field.lift(c),
        coordinate: &|a, k| field.coeff(a, k),
    }))
}

/// Runs `task` in the overfield of `twin`, which is `base` in another representation.
pub fn through<F: Field, G: Field, T: InOverfield<F>>(
    (base, twin): (&F, &G),
    to_twin: &dyn Fn(&F::Elem) -> G::Elem,
    from_twin: &dyn Fn(G::Elem) -> F::Elem,
    demand: &Demand,
    task: T,
) -> Result<T::Output> {
    twin.with_overfield(demand, Translated { base, to_twin, from_twin, task })
}

struct Translated<'a, F: Field, G: Field, T> {
    base: &'a F,
    to_twin: &'a dyn Fn(&F::Elem) -> G::Elem,
    from_twin: &'a dyn Fn(G::Elem) -> F::Elem,
    task: T,
}

impl<F: Field, G: Field, T: InOverfield<F>> InOverfield<G> for Translated<'_, F, G, T> {
    type Output = T::Output;

    fn run<L: Field>(self, over: &Overfield<'_, G, L>) -> T::Output {
        self.task.run(&Overfield {
            base: self.base,
            field: over.field,
            degree: over.degree,
            root: over.root.clone(),
            lift: &|c| (over.lift)(&(self.to_twin)(c)),
            coordinate: &|a, k| (self.from_twin)((over.coordinate)(a, k)),
        })
    }
}
