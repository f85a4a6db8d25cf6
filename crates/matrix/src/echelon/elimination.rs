//! The weights by elimination, in the rings where that makes nothing swell.

use adjugate_field::{Control, Field, Result, Ring};

use super::{Echelon, Profile};
use crate::{Matrix, Pluq};

impl<F: Field> Matrix<F> {
    /// The [`Echelon`] form, from the factorisation of the transpose: `O(mnr)` operations for rank
    /// `r`. For the rationals, `adjugate-intinv` has a far faster one.
    #[inline(never)]
    pub fn echelon(&self) -> Echelon<Self> {
        let pluq = Pluq::new(self.transpose());
        let (rows, pivots) = (pluq.column_rank_profile(), pluq.row_rank_profile().to_vec());
        Echelon::new(Profile::new(self.shape(), rows, pivots), pluq.row_dependencies().transpose())
    }
}

/// An element that is neither zero nor a unit.
#[derive(Clone, Debug)]
pub struct ZeroDivisor<E>(pub E);

type Eliminated<R> = Result<Echelon<Matrix<R>>, ZeroDivisor<<R as Ring>::Elem>>;

/// Gauss–Jordan elimination in a ring that may not be a field. It stops at a column in which what
/// is left to eliminate has no unit, and is not zero.
#[inline(never)]
pub fn by_unit_pivots<R: Ring>(a: &Matrix<R>, control: &Control) -> Result<Eliminated<R>> {
    let (ring, (m, n)) = (a.ring(), a.shape());
    let mut work = a.entries().to_vec();
    let (mut waiting, mut rows, mut pivots) = (Vec::from_iter(0..m), Vec::new(), Vec::new());
    for j in 0..n {
        control.report("elimination", j, n)?;
        let mut nonzero = waiting.iter().copied().filter(|i| !ring.is_zero(&work[i * n + j]));
        let Some(first) = nonzero.clone().next() else { continue };
        let Some((row, inverse)) = nonzero.find_map(|i| Some((i, ring.inv(&work[i * n + j])?)))
        else {
            return Ok(Err(ZeroDivisor(work.swap_remove(first * n + j))));
        };
        ring.scale_slice(&mut work[row * n..][j..n], &inverse);
        let pivot_row = work[row * n..][j..n].to_vec();
        for (i, other) in work.chunks_mut(n).enumerate() {
            if i != row && !ring.is_zero(&other[j]) {
                let factor = ring.neg(&other[j]);
                ring.add_scaled_slice(&mut other[j..], &factor, &pivot_row);
            }
        }
        waiting.retain(|&i| i != row);
        rows.push(row);
        pivots.push(j);
    }
    let profile = Profile::new((m, n), rows.clone(), pivots);
    let weights =
        Matrix::from_entries(ring.clone(), m, n, work).submatrix(rows, profile.free.clone());
    Ok(Ok(Echelon::new(profile, weights)))
}
