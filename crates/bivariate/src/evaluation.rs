//! Step 3: the matrix at each point, and there its adjugate and determinant.
//!
//! The variables are substituted one after another, each for all entries and nodes by one matrix
//! product. The branches of that tree are shared out among the threads.

use std::sync::atomic::{AtomicUsize, Ordering};

use adjugate_field::{Control, Field, MatMut, MatRef, Result, Update, parallel};
use adjugate_matrix::ensure_fits;

use crate::axis::Axis;
use crate::job::{ADJUGATE, DETERMINANT, Job, Parts};
use crate::node;
use crate::terms::Terms;

/// The matrices that are eliminated together share their inversions, and should stay in the cache.
const BATCH_ENTRIES: usize = 1 << 14;
/// Enough independent products to fill the multiplier.
const NODES_TOGETHER: usize = 8;

/// For each part, its values point after point, cut into pieces.
pub(crate) fn values_at_points<F: Field>(
    field: &F,
    a: &Terms<F::Elem>,
    axes: &[Axis<F>],
    job: &Job<'_>,
    control: &Control,
) -> Result<Parts<Vec<F::Elem>>> {
    let width = job.n * job.n;
    let mut monomials = Vec::from_iter(a.monomials.iter().map(Vec::as_slice));
    let levels = axes.iter().map(|axis| Level::new(field, axis, &mut monomials));
    let levels = levels.collect::<Result<_>>()?;
    let walk = Walk { field, axes, levels, job, control, width, done: AtomicUsize::new(0) };
    let rooms = job.grids.each_ref().map(|grid| Some(grid.as_ref()?.set.degrees().total()));
    walk.descend(0, &a.table(field, width)?, rooms, job.work())
}

/// The substitution of one variable: for each monomial in the later ones, its polynomial in this.
struct Level<E>(Vec<Group<E>>);

struct Group<E> {
    exponents: Vec<u32>,
    /// Each node to each exponent; empty where the axis evaluates by itself.
    powers: Vec<E>,
}

impl<E: Clone> Level<E> {
    /// Takes this variable out of `monomials`.
    fn new<F>(field: &F, axis: &Axis<F>, monomials: &mut Vec<&[u32]>) -> Result<Self>
    where
        F: Field<Elem = E>,
    {
        let split = Vec::from_iter(monomials.drain(..).filter_map(<[u32]>::split_last));
        let mut groups = Vec::new();
        for group in split.chunk_by(|a, b| a.1 == b.1) {
            monomials.push(group[0].1);
            let exponents = Vec::from_iter(group.iter().map(|monomial| *monomial.0));
            let mut powers = Vec::new();
            if axis.fast_evaluation(&exponents).is_none() {
                ensure_fits::<E>("the nodes", &[axis.nodes.len(), group.len()])?;
                powers = powers_of(field, &axis.nodes, &exponents);
            }
            groups.push(Group { exponents, powers });
        }
        Ok(Self(groups))
    }
}

/// The nodes advance together, so that no product waits for the one before.
fn powers_of<F: Field>(field: &F, nodes: &[F::Elem], exponents: &[u32]) -> Vec<F::Elem> {
    let mut powers = vec![field.zero(); nodes.len() * exponents.len()];
    for (nodes, rows) in
        nodes.chunks(NODES_TOGETHER).zip(powers.chunks_mut(NODES_TOGETHER * exponents.len()))
    {
        let (mut current, mut reached) = (vec![field.one(); nodes.len()], 0);
        for (k, &exponent) in exponents.iter().enumerate() {
            for (i, (power, x)) in current.iter_mut().zip(nodes).enumerate() {
                match exponent - reached {
                    0 => {}
                    1 => *power = field.mul(power, x),
                    gap => *power = field.mul(power, &field.pow(x, &gap.into())),
                }
                rows[i * exponents.len() + k] = power.clone();
            }
            reached = exponent;
        }
    }
    powers
}

struct Walk<'a, F: Field> {
    field: &'a F,
    axes: &'a [Axis<F>],
    levels: Vec<Level<F::Elem>>,
    job: &'a Job<'a>,
    control: &'a Control,
    /// The entries of a matrix.
    width: usize,
    done: AtomicUsize,
}

/// For each part, the total degree that the later variables may use, if it has points here.
type Rooms = [Option<u64>; 2];

impl<F: Field> Walk<'_, F> {
    /// `table` holds the coefficients of the monomials in `variable` and those after it.
    fn descend(
        &self,
        variable: usize,
        table: &[F::Elem],
        rooms: Rooms,
        work: usize,
    ) -> Result<Parts<Vec<F::Elem>>> {
        if self.levels.is_empty() {
            let mut constant = table.to_vec();
            constant.resize(self.width, self.field.zero());
            return self.eliminate(&constant, rooms.map(|room| room.map_or(0, |_| 1)), work);
        }
        let lens = [ADJUGATE, DETERMINANT].map(|part| match (&self.job.grids[part], rooms[part]) {
            (Some(grid), Some(room)) => grid.set.line_len(variable, room),
            _ => 0,
        });
        let len = lens[ADJUGATE].max(lens[DETERMINANT]);
        let values = self.substitute(variable, table, len)?;
        if variable + 1 == self.levels.len() {
            return self.eliminate(&values, lens, work);
        }
        let stride = values.len() / len;
        concatenate(parallel::map(work, len, |i| {
            let room = |part: usize| rooms[part].filter(|_| i < lens[part]).map(|r| r - i as u64);
            let rooms = [room(ADJUGATE), room(DETERMINANT)];
            self.descend(variable + 1, &values[i * stride..][..stride], rooms, work / len)
        }))
    }

    /// For each of the first `len` nodes, the table of the later variables.
    fn substitute(&self, variable: usize, table: &[F::Elem], len: usize) -> Result<Vec<F::Elem>> {
        let (Level(groups), width) = (&self.levels[variable], self.width);
        let stride = groups.len().max(1) * width;
        let mut values = vec![self.field.zero(); ensure_fits::<F::Elem>("a line", &[len, stride])?];
        let mut first = 0;
        for (k, Group { exponents, powers }) in groups.iter().enumerate() {
            let coeffs = MatRef::new(&table[first * width..], exponents.len(), width);
            let dst = MatMut::strided(&mut values[k * width..], len, width, stride);
            match self.axes[variable].fast_evaluation(exponents) {
                Some(nodes) => nodes.evaluate(exponents, coeffs, dst),
                None => {
                    let powers = MatRef::new(powers, len, exponents.len());
                    parallel::matmul(self.field, dst, powers, coeffs, Update::Set);
                }
            }
            first += exponents.len();
        }
        Ok(values)
    }

    /// Each part wants the first so many of `matrices`.
    fn eliminate(
        &self,
        matrices: &[F::Elem],
        lens: [usize; 2],
        work: usize,
    ) -> Result<Parts<Vec<F::Elem>>> {
        let (len, width) = (lens[ADJUGATE].max(lens[DETERMINANT]), self.width);
        let batch = len.div_ceil((len * width).div_ceil(BATCH_ENTRIES).max(1)).max(1);
        concatenate(parallel::map(work, len.div_ceil(batch), |k| {
            let [adjugates, determinants] =
                lens.map(|len| len.saturating_sub(k * batch).min(batch));
            let count = adjugates.max(determinants);
            let (done, total) = (self.done.fetch_add(count, Ordering::Relaxed), self.job.points());
            self.control.report("evaluating", done.min(total), total)?;
            let matrices = &matrices[k * batch * width..][..count * width];
            let mut parts = node::eliminate(self.field, self.job.n, matrices, count, adjugates);
            parts[DETERMINANT].truncate(determinants);
            Ok(parts.map(|piece| vec![piece]))
        }))
    }
}

fn concatenate<T>(branches: Vec<Result<Parts<T>>>) -> Result<Parts<T>> {
    let mut whole = Parts::default();
    for branch in branches {
        whole.iter_mut().zip(branch?).for_each(|(part, pieces)| part.extend(pieces));
    }
    Ok(whole)
}
