//! The steps of the paper one by one, for experiments that check its statements.
//!
//! Theorem 1 is [`QuotientRing::inv_with`] and Theorem 2 is [`inverse_with`](crate::inverse_with),
//! each with [`Method::Leverrier`].

use adjugate_field::{Control, Field, Result};
use adjugate_matrix::Matrix;

use crate::leverrier::{self, BabySteps, Characteristic, Matrices, newton};
pub use crate::options::STAGES;
use crate::ring::flatten;
use crate::{Method, Options, QuotientRing, Residue};

type Residues<F> = Result<Vec<Residue<<F as crate::Ring>::Elem>>>;

/// Step 1 for a matrix: `tr(a), …, tr(aᵈ)`, by baby steps and giant steps.
pub fn power_sums<F: Field>(a: &Matrix<QuotientRing<F>>) -> Residues<F> {
    let ((matrices, entries), control) = (Matrices::containing(a)?, Control::new());
    Ok(a.ring().residues(&BabySteps::new(&matrices, &entries, &control)?.power_sums(&control)?))
}

/// Step 1 for an element: the same, in the lower ring.
pub fn element_power_sums<F: Field>(ring: &QuotientRing<F>, a: &Residue<F::Elem>) -> Residues<F> {
    ring.ensure_contains(a)?;
    let control = Control::new();
    Ok(ring.lower().residues(&BabySteps::new(ring, &a.0, &control)?.power_sums(&control)?))
}

/// Steps 1 and 2 for an element: the coefficients of `χ` in the lower ring, the constant first.
pub fn element_characteristic_polynomial<F: Field>(
    ring: &QuotientRing<F>,
    a: &Residue<F::Elem>,
) -> Residues<F> {
    ring.ensure_contains(a)?;
    Ok(ring.lower().residues(&Characteristic::new(ring, &a.0, &Options::new())?.coeffs))
}

/// Step 2 by formula (3): the coefficients of `χ`, the constant first, from `s₁, …, s_d`.
pub fn newton_identities<F: Field>(
    ring: &QuotientRing<F>,
    sums: &[Residue<F::Elem>],
) -> Residues<F> {
    ensure_divisible(ring, sums)?;
    Ok(ring.residues(&ring.reversed(&newton::by_recurrence(ring, &flatten(sums)))))
}

/// Step 2 as the algorithm does it: by Newton's iteration on (1), unless `d` is small.
pub fn newton_iteration<F: Field>(
    ring: &QuotientRing<F>,
    sums: &[Residue<F::Elem>],
) -> Residues<F> {
    ensure_divisible(ring, sums)?;
    Ok(ring.residues(&ring.reversed(&newton::from_power_sums(ring, &flatten(sums)))))
}

fn ensure_divisible<F: Field>(ring: &QuotientRing<F>, sums: &[Residue<F::Elem>]) -> Result<()> {
    sums.iter().try_for_each(|sum| ring.ensure_contains(sum))?;
    leverrier::ensure_applies(
        ring.field(),
        sums.len(),
        &Options::new().with_method(Method::Leverrier),
    )
}
