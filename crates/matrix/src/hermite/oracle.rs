//! The textbook way, whose entries swell, for the tests of the crates above.

use adjugate_field::EuclideanDomain;

use crate::Matrix;

/// The Hermite form, by Euclid's algorithm on the rows.
pub fn by_euclid<D: EuclideanDomain>(a: &Matrix<D>) -> Matrix<D> {
    let (ring, (m, n), mut rank) = (a.ring(), a.shape(), 0);
    let mut rows = Vec::from_iter((0..m).map(|i| a.select_rows([i]).into_entries()));
    let reduce = |rows: &mut [Vec<D::Elem>], i: usize, by: usize, j: usize| {
        let (quotient, _) = ring.div_rem(&rows[i][j], &rows[by][j]).expect("it is not zero");
        let other = rows[by].clone();
        ring.add_scaled_slice(&mut rows[i], &ring.neg(&quotient), &other);
    };
    for j in 0..n {
        for i in rank + 1..m {
            while !ring.is_zero(&rows[i][j]) {
                reduce(&mut rows, rank, i, j);
                rows.swap(rank, i);
            }
        }
        if rank < m && !ring.is_zero(&rows[rank][j]) {
            let unit = ring.normalizer(&rows[rank][j]);
            ring.scale_slice(&mut rows[rank], &unit);
            (0..rank).for_each(|i| reduce(&mut rows, i, rank, j));
            rank += 1;
        }
    }
    Matrix::from_entries(ring.clone(), m, n, rows.concat())
}
