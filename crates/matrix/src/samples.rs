//! Structured matrices and slow oracles, for the tests and experiments of the crates above.

use adjugate_field::{EuclideanDomain, Field, Random, Ring};
use adjugate_poly::{Poly, PolyRing};

use crate::PolyMatrix;
use crate::SparseMatrix;

/// A kind of matrix that random dense input would never produce.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Dense, with every entry of the given degree.
    Generic,
    /// Diagonal, with squares of uneven degrees.
    Diagonal,
    /// Upper triangular.
    Triangular,
    /// A corner of a matrix with constant determinant.
    Unimodular,
    /// Triangular and sparse, with its rows and columns shuffled.
    Permuted,
    /// Nearly constant but for one row, one column and one entry of high degree.
    Unbalanced,
    /// A multiple of `x`, with repeated factors on both sides of a dense matrix.
    Factored,
    /// Of at most half the rank that its shape allows.
    LowRank,
    /// Mostly zeros, often in whole rows or columns.
    Sparse,
    /// All zeros.
    Zero,
}

impl Family {
    /// Every family.
    pub const ALL: [Self; 10] = {
        use Family::*;
        [
            Generic, Diagonal, Triangular, Unimodular, Permuted, Unbalanced, Factored, LowRank,
            Sparse, Zero,
        ]
    };

    /// A random member, with entries of about this degree.
    pub fn sample<F: Field>(
        self,
        field: &F,
        (rows, cols): (usize, usize),
        degree: usize,
        random: &mut Random,
    ) -> PolyMatrix<F> {
        let kx = PolyRing::new(field.clone());
        let up_to = |degree: usize, random: &mut Random| random.below(degree as u64 + 1) as usize;
        let mut with_degrees = |choose: &dyn Fn(usize, usize, &mut Random) -> Option<usize>| {
            let entry = |i, j| {
                choose(i, j, random).map_or(Poly::zero(), |d| nonzero_poly(field, d, random))
            };
            PolyMatrix::from_fn(field.clone(), rows, cols, entry).expect("a sample fits in memory")
        };
        let product = |a: PolyMatrix<F>, b: PolyMatrix<F>| a.mul(&b).expect("the shapes fit");
        match self {
            Self::Generic => PolyMatrix::random(field.clone(), rows, cols, degree, random),
            Self::Diagonal => {
                with_degrees(&|i, j, random| (i == j).then(|| up_to(degree / 2, random)))
                    .map_unchecked(field.clone(), |entry| kx.mul(&entry, &entry))
            }
            Self::Triangular => with_degrees(&|i, j, _| (i <= j).then_some(degree)),
            Self::Unimodular => {
                unimodular(field, rows.max(cols), degree, random).submatrix(0..rows, 0..cols)
            }
            Self::Permuted => {
                let sparse = with_degrees(&|i, j, random| {
                    (i == j || i < j && random.below(4) == 0).then(|| up_to(degree, random))
                });
                sparse.submatrix(permutation(rows, random), permutation(cols, random))
            }
            Self::Unbalanced => {
                with_degrees(&|i, j, random| match (i == rows / 3, j == cols / 2) {
                    (true, true) => Some(9 * degree),
                    (false, false) => Some(up_to(1, random)),
                    _ => Some(4 * degree),
                })
            }
            Self::Factored => {
                let factors = [kx.x(), kx.ints(&[0, 1, 1]), kx.ints(&[0, 0, 1])];
                let side = |n| {
                    PolyMatrix::diagonal(
                        field.clone(),
                        &factors.iter().cycle().take(n).cloned().collect::<Vec<_>>(),
                    )
                };
                product(
                    product(
                        side(rows),
                        Self::Generic.sample(field, (rows, cols), degree / 2, random),
                    ),
                    side(cols),
                )
            }
            Self::LowRank => {
                let rank = rows.min(cols) / 2;
                let [a, b] = [(rows, rank), (rank, cols)]
                    .map(|shape| Self::Generic.sample(field, shape, degree.div_ceil(2), random));
                product(a, b)
            }
            Self::Sparse => {
                with_degrees(&|_, _, random| (random.below(4) == 0).then(|| up_to(degree, random)))
            }
            Self::Zero => with_degrees(&|_, _, _| None),
        }
    }
}

/// A random matrix of constant, nonzero determinant and about this degree.
pub fn unimodular<F: Field>(
    field: &F,
    n: usize,
    degree: usize,
    random: &mut Random,
) -> PolyMatrix<F> {
    let [left, right] = [degree / 2, degree.div_ceil(2)].map(|degree| {
        let entry = |i, j| {
            if i <= j {
                nonzero_poly(field, if i == j { 0 } else { degree }, random)
            } else {
                Poly::zero()
            }
        };
        PolyMatrix::from_fn(field.clone(), n, n, entry).expect("a sample fits in memory")
    });
    left.transpose().mul(&right).expect("the shapes fit").select_rows(permutation(n, random))
}

fn nonzero_poly<F: Field>(field: &F, degree: usize, random: &mut Random) -> Poly<F::Elem> {
    let mut coeffs: Vec<_> = (0..=degree).map(|_| field.random(random)).collect();
    if field.is_zero(&coeffs[degree]) {
        coeffs[degree] = field.one();
    }
    Poly::trimmed(field, coeffs)
}

fn permutation(n: usize, random: &mut Random) -> Vec<usize> {
    let mut order: Vec<usize> = (0..n).collect();
    order.sort_by_cached_key(|_| random.word());
    order
}

/// The rank of `a` and, if it is square, its determinant, by fraction-free elimination.
pub fn rank_and_determinant<F: Field>(a: &PolyMatrix<F>) -> (usize, Poly<F::Elem>) {
    let kx = a.poly_ring();
    let mut rows: Vec<Vec<_>> =
        (0..a.rows()).map(|i| (0..a.cols()).map(|j| a.get(i, j)).collect()).collect();
    let (mut rank, mut minor, mut sign) = (0, kx.one(), 1);
    for j in 0..a.cols() {
        let Some(found) = (rank..a.rows()).find(|&i| !rows[i][j].is_zero()) else { continue };
        rows.swap(rank, found);
        sign *= if found == rank { 1 } else { -1 };
        let pivot = rows[rank].clone();
        for row in &mut rows[rank + 1..] {
            for k in j + 1..a.cols() {
                let cross = kx.sub(&kx.mul(&row[k], &pivot[j]), &kx.mul(&row[j], &pivot[k]));
                row[k] = kx.div_exact(&cross, &minor).expect("Sylvester's identity");
            }
        }
        (rank, minor) = (rank + 1, pivot[j].clone());
    }
    (rank, kx.mul(&minor, &kx.int(if rank == a.rows() { sign } else { 0 })))
}

/// Sparse matrices with `n` rows and entries from `value`: diagonal, triangular, banded, an arrow,
/// a grid, blocks and scattered; then with a row that is a sum of others, wide, and zero. The rows
/// of each are rotated.
pub fn sparse_families<R: Ring>(
    ring: &R,
    n: usize,
    value: &dyn Fn(&mut Random) -> R::Elem,
    random: &mut Random,
) -> Vec<SparseMatrix<R>> {
    let scattered = |i: usize, j: usize| (i * 31 + j * j * 17 + i * j).is_multiple_of(23);
    let patterns: [&dyn Fn(usize, usize) -> bool; 7] = [
        &|i, j| i == j,
        &|i, j| i == j || i > j && scattered(i, j),
        &|i, j| i.abs_diff(j) <= 1,
        &|i, j| i == j || i == 0 || j == 0,
        &|i, j| matches!(i.abs_diff(j), 0 | 1 | 6),
        &|i, j| i / 4 == j / 4 || i < j && scattered(i, j),
        &|i, j| i == j || scattered(i, j),
    ];
    let build = |cols: usize, entries: Vec<(usize, usize, R::Elem)>| {
        let rotated = entries.into_iter().map(|(i, j, c)| ((i + 3) % n, j, c)).collect();
        SparseMatrix::from_triplets(ring.clone(), n, cols, rotated).expect("they are in the matrix")
    };
    let mut fill = |cols: usize, pattern: &dyn Fn(usize, usize) -> bool| {
        let places = (0..n * cols).map(|k| (k / cols, k % cols)).filter(|&(i, j)| pattern(i, j));
        Vec::from_iter(places.map(|(i, j)| (i, j, value(random))))
    };
    let mut all = Vec::from_iter(patterns.map(|pattern| build(n, fill(n, pattern))));
    for pattern in [patterns[2], patterns[6]] {
        let mut entries = fill(n, &|i, j| i > 0 && pattern(i, j));
        let sum = entries.iter().filter(|(i, ..)| *i <= 2).map(|(_, j, c)| (0, *j, c.clone()));
        entries.extend(Vec::from_iter(sum));
        all.push(build(n, entries));
    }
    all.extend([build(n + 5, fill(n + 5, &scattered)), build(n, Vec::new())]);
    all
}

/// Where a few long entries may lie: in one place, a row, a column, both, or two lines each way.
pub fn with_long_lines() -> [fn(usize, usize) -> bool; 5] {
    [
        |i, j| (i, j) == (1, 0),
        |i, _| i == 1,
        |_, j| j == 2,
        |i, j| i == 0 || j == 0,
        |i, j| i == 1 || j == 0 || (i, j) == (2, 3),
    ]
}
