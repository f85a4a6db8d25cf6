//! One attempt of PolyInverse over any field, and the search that repeats it.

use adjugate_approx::{Options, kernel_basis_with};
use adjugate_field::overfield::{Demand, InOverfield, Overfield};
use adjugate_field::{Control, Error, Field, Random, Result};
use adjugate_matrix::{PolyMatrix, ensure_square};
use adjugate_poly::Poly;

use crate::compact::{Part, first_coordinate};
use crate::poly_inverse::certified_formula;
use crate::substitution::Substitution;
use crate::{CompactInverse, bulk};

/// The guaranteed size allows for a determinant with `nd` roots. Most have a few, and then a field of
/// `q` elements fails about 6 times in `q`. So a field gets one attempt as it is if it has the first
/// of these sizes, and one with the second. Set by the `small_fields` benchmark.
const MIN_UNEXTENDED: u64 = 16;
const HOPEFUL_SIZE: u64 = 80;
/// The points at which a matrix is evaluated to show that it is nonsingular.
const WITNESSES: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    Inverse,
    Factors,
}

/// What an attempt finds.
pub(crate) enum Found<F: Field> {
    Constant(CompactInverse<F>),
    /// The invariant factors other than 1, from the largest down, and the parts if they are wanted.
    Formula(Vec<Poly<F::Elem>>, Vec<Part<F>>),
}

impl<F: Field> Found<F> {
    pub(crate) fn into_inverse(self, a: &PolyMatrix<F>) -> CompactInverse<F> {
        match self {
            Self::Constant(inverse) => inverse,
            Self::Formula(factors, parts) => CompactInverse::from_parts(a, factors, parts),
        }
    }
}

/// The elements that bound the chance of failure by 2/5.
pub(crate) fn guaranteed_size<F: Field>(a: &PolyMatrix<F>) -> u64 {
    (a.rows() as u64).saturating_mul(a.degree().unwrap_or(0) as u64).saturating_mul(10)
}

/// The first success, and how many attempts that took.
#[inline(never)]
pub(crate) fn search<F: Field>(
    a: &PolyMatrix<F>,
    wanted: Wanted,
    control: &Control,
) -> Result<(Found<F>, usize)> {
    let (random, enough, mut attempts) = (&mut control.random(), guaranteed_size(a), 0);
    let unextended = a.ring().has_at_least(MIN_UNEXTENDED).then_some(MIN_UNEXTENDED);
    let mut hopeful = unextended.into_iter().chain([HOPEFUL_SIZE]);
    loop {
        let size = hopeful.next().map_or(enough, |size| size.min(enough));
        attempts += 1;
        if let Some(found) = (Attempt { a, wanted, random, control }).among(size)? {
            return Ok((found, attempts));
        }
    }
}

pub(crate) struct Attempt<'a, F: Field> {
    pub(crate) a: &'a PolyMatrix<F>,
    pub(crate) wanted: Wanted,
    pub(crate) random: &'a mut Random,
    pub(crate) control: &'a Control,
}

/// The fields of [`Found::Formula`], unless the choices were unlucky.
type Outcome<F> = Result<Option<(Vec<Poly<<F as adjugate_field::Ring>::Elem>>, Vec<Part<F>>)>>;

impl<F: Field> Attempt<'_, F> {
    /// Makes the random choices among at least `size` elements.
    #[inline(never)]
    pub(crate) fn among(self, size: u64) -> Result<Option<Found<F>>> {
        let (a, field) = (self.a, self.a.ring());
        ensure_square(a.shape())?;
        if a.degree().unwrap_or(0) == 0 {
            let inverse = CompactInverse::constant(&a.coefficient(0).inverse()?);
            return Ok(Some(Found::Constant(inverse)));
        }
        let outcome = if field.has_at_least(size) {
            self.on(a)?
        } else {
            field.with_overfield(&Demand::new(size), self)??
        };
        Ok(outcome.map(|(factors, parts)| Found::Formula(factors, parts)))
    }

    /// The attempt on `image`, which is `a` over a field that is large enough.
    fn on<L: Field>(self, image: &PolyMatrix<L>) -> Outcome<L> {
        let Self { a, wanted, random, control } = self;
        let Some((substitution, preconditioned)) = Substitution::choose(image, random) else {
            // Bad luck or a singular matrix: only a vector of the kernel tells which.
            let kernel = kernel_basis_with(a, &Options::new().with_control(control.clone()))?;
            return if kernel.rows() > 0 { Err(Error::Singular) } else { Ok(None) };
        };
        from_preconditioned(&substitution, &preconditioned, wanted, random, control)
    }
}

impl<F: Field> InOverfield<F> for Attempt<'_, F> {
    type Output = Outcome<F>;

    fn run<L: Field>(self, over: &Overfield<'_, F, L>) -> Outcome<F> {
        let image = bulk::map_coefficients(self.a, over.field, over.lift);
        Ok(self.on(&image)?.map(|(factors, parts)| {
            let factors = factors.iter().map(|factor| first_coordinate(over, factor));
            (factors.collect(), parts.iter().map(|part| part.descend(over)).collect())
        }))
    }
}

#[inline(never)]
fn from_preconditioned<L: Field>(
    substitution: &Substitution<L>,
    preconditioned: &PolyMatrix<L>,
    wanted: Wanted,
    random: &mut Random,
    control: &Control,
) -> Outcome<L> {
    let Some(formula) = certified_formula(preconditioned, random, control)? else {
        return Ok(None);
    };
    let factors = formula.moduli().iter().map(|s| substitution.undo_factor(s)).collect();
    let groups = if wanted == Wanted::Inverse { formula.groups() } else { &[] };
    let parts = groups.iter().map(|group| substitution.undo_group(group));
    Ok(Some((factors, parts.collect::<Result<_>>()?)))
}

/// Whether a value of the square matrix `a` shows that it is nonsingular. Usually one does, if it is.
pub(crate) fn is_evidently_regular<F: Field>(a: &PolyMatrix<F>) -> Result<bool> {
    if a.ring().has_at_least(HOPEFUL_SIZE) {
        return Ok(has_regular_value(a));
    }
    a.ring().with_overfield(&Demand::new(HOPEFUL_SIZE), Evaluation(a))
}

fn has_regular_value<F: Field>(a: &PolyMatrix<F>) -> bool {
    let random = &mut Random::new(0);
    (0..WITNESSES).any(|_| a.evaluate(&a.ring().random(random)).rank() == a.rows())
}

struct Evaluation<'a, F: Field>(&'a PolyMatrix<F>);

impl<F: Field> InOverfield<F> for Evaluation<'_, F> {
    type Output = bool;

    fn run<L: Field>(self, over: &Overfield<'_, F, L>) -> bool {
        has_regular_value(&bulk::map_coefficients(self.0, over.field, over.lift))
    }
}
