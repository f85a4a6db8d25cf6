//! The echelon form of a matrix of any shape, from those of its independent parts. A free column needs
//! only the pivots of its own part.

use adjugate_field::{Error, Ring};

use super::quotient::{Denominators, Quotient};
use super::source::Source;
use crate::blocks::Block;
use crate::constant::Matrix;
use crate::echelon::Profile;

/// The pivots of a matrix, and the weights of its free columns.
pub type Eliminated<R> = (Profile, Quotient<R>);

type Eliminate<'a, R, E> = &'a dyn Fn(&Matrix<R>) -> Result<Eliminated<R>, E>;

/// The columns after the `unknowns` are right-hand sides, which all parts share. `None` if the
/// unknowns do not split, or a side has no solution.
#[inline(never)]
pub fn echelon<R: Ring, E: From<Error>>(
    a: &dyn Source<R>,
    unknowns: usize,
    denominators: &Denominators<R>,
    of_part: Eliminate<'_, R, E>,
) -> Result<Option<Eliminated<R>>, E> {
    let (parts, sides) = (a.parts(unknowns), unknowns..a.shape().1);
    let mut is_held = vec![false; a.shape().0];
    parts.iter().flat_map(|part| &part.rows).for_each(|&i| is_held[i] = true);
    let is_impossible = |i: usize| !is_held[i] && sides.clone().any(|j| a.is_nonzero(i, j));
    if parts.len() < 2 || (0..is_held.len()).any(is_impossible) {
        return Ok(None);
    }
    let (mut profiles, mut weights) = (Vec::new(), Vec::new());
    for mut part in parts {
        part.cols.extend(sides.clone());
        let (profile, own) = of_part(&a.block(&part.rows, &part.cols))?;
        if profile.pivots.iter().any(|&pivot| part.cols[pivot] >= unknowns) {
            return Ok(None);
        }
        profiles.push((part, profile));
        weights.push(own);
    }
    let (profile, places) = merged(a.shape(), &profiles);
    let shape = (profile.rank(), profile.free.len());
    let weights = denominators.join(shape, places.into_iter().zip(weights).collect());
    Ok(Some((profile, weights.into_dense()?)))
}

/// The profile of the whole matrix, and the place of each part among its weights.
fn merged(shape: (usize, usize), parts: &[(Block, Profile)]) -> (Profile, Vec<Block>) {
    let (mut rows, mut pivots) = (Vec::new(), Vec::new());
    for (part, profile) in parts {
        rows.extend(profile.rows.iter().map(|&i| part.rows[i]));
        pivots.extend(profile.pivots.iter().map(|&j| part.cols[j]));
    }
    pivots.sort_unstable();
    let whole = Profile::new(shape, rows, pivots);
    let place = |(part, profile): &(Block, Profile)| {
        let among = |all: &[usize], own: &[usize]| {
            own.iter().map(|&j| all.partition_point(|&other| other < part.cols[j])).collect()
        };
        Block {
            rows: among(&whole.pivots, &profile.pivots),
            cols: among(&whole.free, &profile.free),
        }
    };
    let places = parts.iter().map(place).collect();
    (whole, places)
}
