//! Matrix products by evaluation and interpolation along each variable, for small degrees.
//!
//! A product at one level is `2d − 1` products at the level below, so one over the ring is
//! `Π (2dᵢ − 1)` over the field. Matrices are stored by *planes*, one for each monomial. Every step is
//! then a constant matrix product that runs across the entries, and going depth first keeps the
//! memory in proportion to the operands.

use adjugate_field::encoding::Encoding;
use adjugate_field::{Field, MatMut, MatRef, Update, parallel};
use adjugate_matrix::Matrix;
use adjugate_poly::product::Operand;

use crate::{Flat, QuotientRing};

/// Above this degree transforms beat Vandermonde matrices: over most fields, and over one whose own
/// roots of unity let a transform take a single prime. Set by the `chains` benchmark.
const MAX_DEGREE: [usize; 2] = [8, 3];
/// With fewer entries in all three matrices, the planes are too short. Several variables modulo a
/// word-size prime need more, since substitution is fast there. Set by the `chains` benchmark.
const MIN_ENTRIES: usize = 48;
const MIN_ENTRIES_IN_TOWER: usize = 600;
/// So many entries are moved to or from their planes together, which fills whole cache lines.
const TILE: usize = 16;

/// The linear maps of one level.
pub(super) struct Maps<F: Field> {
    /// From `d` coefficients to `2d − 1` values.
    evaluate: Matrix<F>,
    /// From those values to the coefficients below `Xᵈ`, and to the others.
    interpolate: [Matrix<F>; 2],
    /// From the others to their normal form. Just above the field, that is part of `interpolate[0]`.
    reduce: Option<Matrix<F>>,
}

/// Whether a level can be evaluated. Over the rationals, interpolation would make fractions.
pub(super) fn suits<F: Field>(field: &F, degree: usize) -> bool {
    let has_roots = matches!(field.encoding(), Encoding::Words(prime, _)
        if prime.modulus() < 1 << 30 && prime.modulus() % (1 << 12) == 1);
    degree <= MAX_DEGREE[usize::from(has_roots)]
        && field.size().is_some_and(|size| size >= (2 * degree - 1).into())
}

pub(super) fn pays<F: Field>(ring: &QuotientRing<F>, [rows, inner, cols]: [usize; 3]) -> bool {
    let is_word_prime =
        matches!(ring.field().encoding(), Encoding::Words(_, words) if words.stride() == 1);
    let is_tower = ring.lower().dimension() > 1;
    let least = if is_word_prime && is_tower { MIN_ENTRIES_IN_TOWER } else { MIN_ENTRIES };
    rows * inner * cols > 0 && rows * inner + inner * cols + rows * cols >= least
}

impl<F: Field> QuotientRing<F> {
    pub(super) fn product_by_evaluation(
        &self,
        a: Operand<'_, F::Elem>,
        b: Operand<'_, F::Elem>,
    ) -> Flat<F> {
        let (size, (rows, cols)) = (self.dimension(), (a.rows(), b.cols()));
        // Constant products are fastest when they are wide.
        let is_tall = rows > cols;
        let (a, b) = if is_tall { (b.transpose(), a.transpose()) } else { (a, b) };
        let mut planes = self.zeros(rows * cols);
        let shape = [a.rows(), a.cols(), b.cols()];
        self.multiply_planes(shape, &self.planes(a), &self.planes(b), &mut planes);

        let steps = if is_tall { [1, rows] } else { [cols, 1] };
        let mut product = Vec::with_capacity(planes.len());
        for start in (0..rows).flat_map(|i| (0..cols).map(move |j| i * steps[0] + j * steps[1])) {
            product.extend((0..size).map(|k| planes[k * rows * cols + start].clone()));
        }
        product
    }

    fn planes(&self, matrix: Operand<'_, F::Elem>) -> Flat<F> {
        let entries = matrix.to_vec();
        let mut planes = self.zeros(entries.len());
        for (tile, start) in entries.chunks(TILE).zip((0..).step_by(TILE)) {
            for (k, plane) in planes.chunks_mut(entries.len()).enumerate() {
                plane[start..].iter_mut().zip(tile).for_each(|(c, entry)| c.clone_from(&entry[k]));
            }
        }
        planes
    }

    fn multiply_planes(
        &self,
        shape: [usize; 3],
        a: &[F::Elem],
        b: &[F::Elem],
        dst: &mut [F::Elem],
    ) {
        let ([rows, inner, cols], field, lower) = (shape, self.field(), self.lower());
        if self.dimension() == 1 {
            let (a, b) = (MatRef::new(a, rows, inner), MatRef::new(b, inner, cols));
            return parallel::matmul(field, MatMut::new(dst, rows, cols), a, b, Update::Set);
        }
        if self.degree() == 1 {
            return lower.multiply_planes(shape, a, b, dst);
        }
        let Maps { evaluate, interpolate: [low, high], reduce } = self.maps();
        let (points, a, b) = (evaluate.rows(), image(evaluate, a), image(evaluate, b));
        let (a_len, b_len) = (a.len() / points, b.len() / points);
        let mut values = lower.zeros(points * rows * cols);
        let work = self.expanded_len() * rows * inner * cols;
        parallel::for_chunks(work, &mut values, lower.dimension() * rows * cols, |point, value| {
            let (a, b) = (&a[point * a_len..][..a_len], &b[point * b_len..][..b_len]);
            lower.multiply_planes(shape, a, b, value);
        });
        apply(low, &values, dst, Update::Set);
        if let Some(reduce) = reduce {
            apply(reduce, &image(high, &values), dst, Update::Add);
        }
    }

    fn maps(&self) -> &Maps<F> {
        self.0.tables.maps.get(|| {
            let (field, d, points) = (self.field(), self.degree(), 2 * self.degree() - 1);
            let powers = (0..points as u64).flat_map(|index| {
                let point = field.element(index);
                std::iter::successors(Some(field.one()), move |c| Some(field.mul(c, &point)))
                    .take(points)
            });
            let vandermonde = Matrix::from_entries(field.clone(), points, points, powers.collect());
            let inverse = vandermonde.inverse().expect("the points are distinct");
            let [mut low, high] = [0..d, d..points].map(|rows| inverse.select_rows(rows));
            let table = self.overflow().transpose();
            let mut reduce = Some(Matrix::from_entries(
                field.clone(),
                table.rows(),
                table.cols(),
                table.to_vec(),
            ));
            if let Some(reduce) = reduce.take_if(|_| self.lower().dimension() == 1) {
                low =
                    reduce.mul(&high).and_then(|folded| folded.add(&low)).expect("the shapes fit");
            }
            Maps {
                evaluate: vandermonde.submatrix(0..points, 0..d),
                interpolate: [low, high],
                reduce,
            }
        })
    }
}

/// Updates `dst` with `map` times `planes`, which are seen as one row for each column of the map.
fn apply<F: Field>(map: &Matrix<F>, planes: &[F::Elem], dst: &mut [F::Elem], update: Update) {
    let width = planes.len() / map.cols();
    let (dst, planes) =
        (MatMut::new(dst, map.rows(), width), MatRef::new(planes, map.cols(), width));
    parallel::matmul(map.ring(), dst, map.view(), planes, update);
}

fn image<F: Field>(map: &Matrix<F>, planes: &[F::Elem]) -> Flat<F> {
    let mut image = vec![map.ring().zero(); planes.len() / map.cols() * map.rows()];
    apply(map, planes, &mut image, Update::Set);
    image
}
