//! From parts to numerators: OuterProdMul on the identity, with every vector transformed once.
//!
//! A [`Part`] is `V·U/t − ⌊G·U⌋`, for matrices `V` and `U`, a modulus `t` and a series `G` at
//! infinity. The sum of one part and all the later ones has the denominator `t`. Its numerators are
//! `V·U − t·⌊G·U⌋`, plus those of the later sum times the quotient of the two moduli.
//!
//! They are known to be short, so all but the quotient
//! `⌊G·U⌋` can be computed modulo `xˡᵉⁿ − 1`. An entry costs four transforms of that length,
//! or little more than two once `U` is cut into pieces. A length just above a power of two takes that
//! power, and a short product for the coefficients that the top ones wrap onto.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use adjugate_field::{Control, EuclideanDomain, Field, MatRef, Result, Ring, memory, parallel};
use adjugate_matrix::{PolyMatrix, ensure_fits};
use adjugate_poly::product::{Cyclic, Transformed, clip};

use super::Part;
use crate::bulk;

const STAGE: &str = "expanding";
/// A tile is wide enough to share the roots of a transform, and stays in the cache, one prime at a
/// time. Set by the `lasvegas` benchmark.
const TILE_BYTES: usize = 2 << 20;
/// Beyond this many terms, splitting costs more in products than it saves in transforms, and shorter
/// pieces save nothing. Both are set by the `lasvegas` benchmark.
const MAX_TERMS: usize = 4;
const MIN_PIECE_LEN: usize = 32;
/// A transform may be too short by one part in this many, if it has at least this size.
const OVERHANG_SHARE: usize = 8;
const MIN_WRAPPED_SIZE: usize = 128;
/// The rows that pass over a tile while it is in the cache.
const BAND_ROWS: usize = 8;
/// Roughly the multiplications that a coefficient of the result takes.
const WORK_PER_COEFFICIENT: usize = 30;

/// The numerators of the sum of `parts`.
#[inline(never)]
pub(super) fn expand<F: Field>(parts: Vec<Part<F>>, control: &Control) -> Result<PolyMatrix<F>> {
    let field = &parts[0].left.ring().clone();
    let (rows, cols, len) = (parts[0].left.rows(), parts[0].right.cols(), parts[0].len);
    let count = ensure_fits::<F::Elem>("the inverse", &[rows, cols, len])?;
    let work = count.saturating_mul(WORK_PER_COEFFICIENT);
    let parts = parts.into_iter().map(shorten).collect::<Result<Vec<_>>>()?;
    let stages: Vec<_> =
        (0..parts.len()).map(|k| Stage::new(&parts[k], parts.get(k + 1))).collect();
    let width =
        (TILE_BYTES / stages.iter().map(Stage::column_bytes).sum::<usize>()).clamp(2, 64) & !1;
    // Made on this thread, which drops them, so that the next call finds their space in its pool.
    let transform = |first: usize| {
        stages.iter().map(|stage| stage.columns(first..cols.min(first + width))).collect::<Vec<_>>()
    };
    let tiles: Vec<_> = (0..cols).step_by(width).map(transform).collect();

    let mut coeffs = memory::filled(field.zero(), count);
    let height = rows.div_ceil(parallel::tasks(work)).min(BAND_ROWS);
    let (done, failure) = (AtomicUsize::new(0), OnceLock::new());
    parallel::for_chunks(work, &mut coeffs, height * cols * len, |band, dst| {
        if failure.get().is_some() {
            return;
        }
        let (first, height) = (band * height, dst.len() / (cols * len));
        let transform = |i| stages.iter().map(|stage| stage.row(i)).collect::<Vec<_>>();
        let lefts: Vec<_> = (first..first + height).map(transform).collect();
        let mut buffers = Buffers::new(field, &stages, width);
        for (tile, rights) in tiles.iter().enumerate() {
            for (lefts, row) in lefts.iter().zip(dst.chunks_mut(cols * len)) {
                let dst = &mut row[tile * width * len..cols.min((tile + 1) * width) * len];
                buffers.multiply(&stages, lefts, rights, dst);
            }
        }
        let done = done.fetch_add(height, Ordering::Relaxed) + height;
        if let Err(error) = control.report(STAGE, done, rows) {
            failure.get_or_init(|| error);
        }
    });
    failure.into_inner().map_or(Ok(()), Err)?;
    Ok(PolyMatrix::from_padded(field.clone(), rows, cols, coeffs))
}

/// Splits `part` if enough entries share the work of doing so.
fn shorten<F: Field>(part: Part<F>) -> Result<Part<F>> {
    let (rows, (terms, cols)) = (part.left.rows(), part.right.shape());
    let affordable = [MAX_TERMS / terms, rows / 2, cols / 8, part.len / MIN_PIECE_LEN];
    match affordable.into_iter().min() {
        Some(pieces @ 2..) => part.split(pieces),
        _ => Ok(part),
    }
}

/// A part, with the transforms that expand it.
struct Stage<'a, F: Field> {
    part: &'a Part<F>,
    /// The length of `U`, and so the precision that `G` needs.
    digits: usize,
    quotient: Cyclic<F>,
    /// The numerator; or the numerator wrapped around, and then its lowest coefficients.
    passes: Vec<Pass<F>>,
}

/// The first `len` coefficients of a numerator modulo that of `plan`.
struct Pass<F: Field> {
    plan: Cyclic<F>,
    len: usize,
    /// The coefficients of an operand that matter.
    reach: usize,
    /// `−t`, then the cofactor of the next part if there is one.
    weights: Transformed<F::Elem>,
}

/// A row of `V` and `G`, or some columns of `U`, under the transforms of a stage.
struct Operand<E> {
    quotient: Transformed<E>,
    passes: Vec<Transformed<E>>,
}

impl<'a, F: Field> Stage<'a, F> {
    fn new(part: &'a Part<F>, next: Option<&Part<F>>) -> Self {
        let right = &part.right;
        let (field, kx, digits) = (right.ring(), right.poly_ring(), bulk::longest(right).max(1));
        let quotient = Cyclic::unwrapped(field, 2 * digits - 1, right.rows() * digits);
        let cofactor = next.map(|next| {
            kx.div_exact(&part.modulus, &next.modulus).expect("invariant factors divide")
        });
        let weights: Vec<_> = [kx.neg(&part.modulus)].into_iter().chain(cofactor).collect();
        let pass = |size: usize, len, reach| {
            let plan = Cyclic::new(field, size, (right.rows() + 2) * 2 * size);
            let entries: Vec<_> = weights.iter().map(|w| clip(w.coeffs(), 0..reach)).collect();
            let weights = plan.forward(MatRef::new(&entries, 1, entries.len()));
            Pass { plan, len, reach, weights }
        };
        let size = part.len.next_power_of_two() / 2;
        let overhang = part.len.saturating_sub(size);
        let passes = if size >= MIN_WRAPPED_SIZE && overhang <= size / OVERHANG_SHARE {
            vec![pass(size, size, usize::MAX), pass(2 * overhang, overhang, overhang)]
        } else {
            vec![pass(part.len, part.len, usize::MAX)]
        };
        Self { part, digits, quotient, passes }
    }

    /// The bytes that a column of a tile takes, with its share of the working space.
    fn column_bytes(&self) -> usize {
        let passes: usize = self.passes.iter().map(|pass| pass.plan.entry_bytes()).sum();
        (self.part.right.rows() + 2) * (self.quotient.entry_bytes() + passes)
    }

    fn row(&self, i: usize) -> Operand<F::Elem> {
        let (Part { left, series, precision, .. }, terms) = (self.part, self.part.right.rows());
        let window = precision - self.digits..*precision;
        let series: Vec<_> =
            (0..terms).map(|k| clip(series.coeffs(i, k), window.clone())).collect();
        let left: Vec<_> = (0..terms).map(|k| left.coeffs(i, k)).collect();
        Operand {
            quotient: self.quotient.forward(MatRef::new(&series, 1, terms)),
            passes: self.forward(&left, terms),
        }
    }

    fn columns(&self, columns: Range<usize>) -> Operand<F::Elem> {
        let row = |k| columns.clone().map(move |j| self.part.right.coeffs(k, j));
        let entries: Vec<_> = (0..self.part.right.rows()).flat_map(row).collect();
        let shape = (self.part.right.rows(), columns.len());
        Operand {
            quotient: self.quotient.forward(MatRef::new(&entries, shape.0, shape.1)),
            passes: self.forward(&entries, shape.1),
        }
    }

    /// A matrix with `cols` columns, for each pass.
    fn forward(&self, entries: &[&[F::Elem]], cols: usize) -> Vec<Transformed<F::Elem>> {
        let forward = |pass: &Pass<F>| {
            let entries: Vec<_> = entries.iter().map(|entry| clip(entry, 0..pass.reach)).collect();
            pass.plan.forward(MatRef::new(&entries, entries.len() / cols, cols))
        };
        self.passes.iter().map(forward).collect()
    }

    /// `left·right + weights·carried`. `spare` has room for as much as `dst`.
    fn numerators(
        &self,
        [left, right, carried]: [&[Transformed<F::Elem>]; 3],
        dst: &mut [F::Elem],
        spare: &mut [F::Elem],
    ) {
        let run = |k: usize, dst: &mut [F::Elem]| {
            let Pass { plan, len, weights, .. } = &self.passes[k];
            plan.sum_of_products(&[[&left[k], &right[k]], [weights, &carried[k]]], 0..*len, dst);
        };
        let [Pass { len: size, .. }, Pass { len: overhang, .. }] = self.passes[..] else {
            return run(0, dst);
        };
        let (wrapped, lows) = spare[..dst.len()].split_at_mut(dst.len() / self.part.len * size);
        run(0, wrapped);
        run(1, lows);
        let both = wrapped.chunks(size).zip(lows.chunks(overhang));
        for (entry, (wrapped, low)) in dst.chunks_mut(self.part.len).zip(both) {
            entry[..overhang].clone_from_slice(low);
            entry[overhang..size].clone_from_slice(&wrapped[overhang..]);
            entry[size..].clone_from_slice(&wrapped[..overhang]);
            self.part.left.ring().sub_slice(&mut entry[size..], low);
        }
    }
}

/// The working space of one thread.
struct Buffers<E> {
    quotients: Vec<E>,
    /// The numerators of the later parts, and room for the next of them.
    numerators: [Vec<E>; 2],
    spare: Vec<E>,
}

impl<E: Clone> Buffers<E> {
    fn new<F: Field<Elem = E>>(field: &F, stages: &[Stage<'_, F>], width: usize) -> Self {
        let digits = stages.iter().map(|stage| stage.digits).max().unwrap_or(0);
        let later = stages.get(1).map_or(0, |stage| stage.part.len);
        let wrapped = stages.iter().filter(|stage| stage.passes.len() > 1);
        let zeros = |len: usize| vec![field.zero(); width * len];
        let spare = zeros(wrapped.map(|stage| stage.part.len).max().unwrap_or(0));
        Self { quotients: zeros(digits), numerators: [zeros(later), zeros(later)], spare }
    }

    /// The numerators of one row of a tile, by nested multiplication from the last part up.
    fn multiply<F: Field<Elem = E>>(
        &mut self,
        stages: &[Stage<'_, F>],
        lefts: &[Operand<E>],
        rights: &[Operand<E>],
        dst: &mut [E],
    ) {
        let cols = dst.len() / stages[0].part.len;
        for (k, stage) in stages.iter().enumerate().rev() {
            let (left, right, digits, len) = (&lefts[k], &rights[k], stage.digits, stage.part.len);
            let quotients = &mut self.quotients[..cols * (digits - 1)];
            let product = [&left.quotient, &right.quotient];
            stage.quotient.sum_of_products(&[product], digits..2 * digits - 1, quotients);

            let [later, own] = &mut self.numerators;
            let mut carried: Vec<&[E]> =
                (0..cols).map(|j| &quotients[j * (digits - 1)..][..digits - 1]).collect();
            if let Some(next) = stages.get(k + 1) {
                carried.extend(later.chunks(next.part.len).take(cols));
            }
            let carried = stage.forward(&carried, cols);
            let dst = if k == 0 { &mut *dst } else { &mut own[..cols * len] };
            stage.numerators([&left.passes, &right.passes, &carried], dst, &mut self.spare);
            self.numerators.swap(0, 1);
        }
    }
}
