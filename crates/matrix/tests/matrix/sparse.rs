use adjugate_matrix::samples::sparse_families;
use adjugate_matrix::*;

use crate::word_fields;

#[test]
fn sparse_elimination_agrees_with_dense() {
    let random = &mut Random::new(1);
    let mut solved = 0;
    for field in word_fields() {
        for n in [0, 1, 2, 9, 40, 90] {
            for a in sparse_families(&field, n, &|random| field.random(random), random) {
                let dense = a.to_dense().unwrap();
                assert_eq!(SparseMatrix::from(&dense), a);
                assert_eq!(a.transpose().to_dense().unwrap(), dense.transpose());
                assert_eq!(a.rank().unwrap(), dense.rank(), "{a:?}");
                assert_eq!(a.determinant(), dense.determinant(), "{a:?}");
                for systems in [0, 1, 3] {
                    let b = Matrix::random(field, a.rows(), systems, random);
                    assert_eq!(a.solve(&b), dense.solve(&b), "{a:?}");
                }
                if let Ok(lu) = SparseLu::new(&a, &Control::new()) {
                    let b = Matrix::random(field, 2, n, random);
                    let x = lu.solve_rows(&b, &Control::new()).unwrap();
                    assert_eq!(a.mul(&x.transpose()).unwrap(), b.transpose());
                    solved += 1;
                }
            }
        }
    }
    assert!(solved > 100);
}

#[test]
fn the_factors_of_a_band_or_an_arrow_do_not_fill() {
    let (field, n, random) = (word_fields()[4], 3000, &mut Random::new(2));
    let band = (0..n).flat_map(|i: usize| (i.saturating_sub(2)..n.min(i + 3)).map(move |j| (i, j)));
    let arrow = (0..n).flat_map(|i| [(0, i), (i, 0), (i, i)]);
    for places in [Vec::from_iter(band), Vec::from_iter(arrow)] {
        let entries = places.iter().map(|&(i, j)| (i, j, field.random(random))).collect();
        let a = SparseMatrix::from_triplets(field, n, n, entries).unwrap();
        assert!(SparseLu::new(&a, &Control::new()).unwrap().work() < 2 * a.nonzero_count());
    }
}

#[test]
fn triplets_are_summed_and_checked() {
    let build = |entries| SparseMatrix::from_triplets(word_fields()[2], 2, 3, entries);
    let a = build(vec![(1, 2, 5), (0, 1, 96), (1, 2, 6), (0, 1, 1), (1, 0, 3)]).unwrap();
    assert_eq!([a.row(0), a.row(1)], [&[][..], &[(0, 3), (2, 11)]]);
    for stray in [(2, 0, 1), (0, 3, 1), (0, 0, 97)] {
        assert!(build(vec![stray]).is_err());
    }
    assert!(SparseMatrix::from_triplets(word_fields()[2], usize::MAX, 1, Vec::new()).is_err());
}
