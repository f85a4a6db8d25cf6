//! What the value of a matrix at a random point shows: a minor that is surely not zero, and how
//! the other rows probably depend on its rows.

use std::cmp::Reverse;

use adjugate_field::{Field, Random};
use adjugate_matrix::{Matrix, Pluq};
use adjugate_poly::multivariate::MultiPoly;

use crate::algebra::Algebra;
use crate::domain::{Image, Task, random_point, term_value};
use crate::{Domain, Polynomials};

/// In a field of this size the first point is lucky more often than not.
const FIRST_TRY_BITS: usize = 8;

pub(crate) struct Profile {
    /// The columns of the pivots. With the independent rows in order, no leading minor is zero.
    pub(crate) pivots: Vec<usize>,
    /// They cover all the other rows.
    pub(crate) relations: Vec<Relation>,
}

/// The rows `dependent` seem to be combinations of `rows`, whose minor in `cols` is not zero.
pub(crate) struct Relation {
    pub(crate) dependent: Vec<usize>,
    pub(crate) rows: Vec<usize>,
    pub(crate) cols: Vec<usize>,
}

impl<R: Domain> Algebra<R> {
    /// It prefers earlier rows and columns.
    pub(crate) fn profile(&self, a: &Polynomials<R>, attempt: usize) -> Profile {
        let bits = if attempt == 0 { FIRST_TRY_BITS } else { Self::lucky_bits(attempt) };
        let (variables, random) = (self.ring.variables(), self.random(attempt));
        self.in_image(
            attempt,
            bits,
            AtPoint { entries: a.entries(), shape: a.shape(), variables, random },
        )
    }
}

struct AtPoint<'a, E> {
    entries: &'a [MultiPoly<E>],
    shape: (usize, usize),
    variables: usize,
    random: Random,
}

impl<E> Task<E> for AtPoint<'_, E> {
    type Output = Profile;

    fn run<K: Field>(mut self, image: Image<'_, E, K>) -> Profile {
        let (field, (rows, cols)) = (image.field, self.shape);
        let point = random_point(field, self.variables, &mut self.random);
        let value = |a: &MultiPoly<E>| {
            let values =
                a.terms().map(|(m, c)| term_value(field, (image.map)(c), m.powers(), &point));
            values.fold(field.zero(), |sum, value| field.add(&sum, &value))
        };
        profile(&Matrix::from_entries(
            field.clone(),
            rows,
            cols,
            self.entries.iter().map(value).collect(),
        ))
    }
}

#[inline(never)]
fn profile<K: Field>(a: &Matrix<K>) -> Profile {
    let pivots = |pluq: &Pluq<K>| pluq.column_order()[..pluq.rank()].to_vec();
    let pluq = a.pluq();
    let (basis, weights) = (pluq.row_rank_profile(), pluq.row_dependencies());
    let uses = |k: usize, j: usize| !a.ring().is_zero(weights.get(k, j));
    let minor = |rows: &[usize]| pivots(&a.select_rows(rows.iter().copied()).pluq());
    Profile { pivots: pivots(&pluq), relations: relations(a.rows(), basis, &uses, &minor) }
}

/// `uses(k, j)` tells whether the `k`th row outside `basis` needs row `j` of it, and `minor` gives
/// the pivots of some rows.
fn relations(
    rows: usize,
    basis: &[usize],
    uses: &dyn Fn(usize, usize) -> bool,
    minor: &dyn Fn(&[usize]) -> Vec<usize>,
) -> Vec<Relation> {
    let support = |k| Vec::from_iter((0..basis.len()).filter(|&j| uses(k, j)).map(|j| basis[j]));
    let others = (0..rows).filter(|i| basis.binary_search(i).is_err());
    let mut others: Vec<_> = others.enumerate().map(|(k, i)| (i, support(k))).collect();
    others.sort_by_key(|(_, rows)| Reverse(rows.len()));
    let mut relations: Vec<Relation> = Vec::new();
    for (i, rows) in others {
        let covers =
            |known: &&mut Relation| rows.iter().all(|i| known.rows.binary_search(i).is_ok());
        match relations.iter_mut().find(covers) {
            Some(known) => known.dependent.push(i),
            None => relations.push(Relation { dependent: vec![i], cols: minor(&rows), rows }),
        }
    }
    relations
}
