use std::ops::ControlFlow;

use adjugate_intinv::field::{Progress, Random};
use adjugate_intinv::*;

use crate::families::*;

const METHODS: [Method; 4] =
    [Method::Auto, Method::LasVegas, Method::Multimodular, Method::Leverrier];

/// Checks `A·N = d·I` with `d` least, for each method.
fn check(name: &str, a: &Matrix<Rationals>) -> Fraction {
    let inverses = METHODS.map(|method| {
        let method =
            if method == Method::Leverrier && a.rows() > 8 { Method::Auto } else { method };
        let compact = compact_inverse_with(a, &Options::new().with_method(method)).unwrap();
        assert!(method == Method::Auto || compact.method() == method);
        compact.expand().unwrap()
    });
    let [inverse, others @ ..] = inverses;
    assert!(others.iter().all(|other| *other == inverse), "{name}");
    let scalar = Matrix::identity(Integers, a.rows()).scale(inverse.denominator());
    assert_eq!(
        a.mul(&to_rationals(inverse.numerators())).unwrap(),
        to_rationals(&scalar),
        "{name}"
    );
    assert_eq!(
        Fraction::new(inverse.numerators().clone(), inverse.denominator().clone()).unwrap(),
        inverse,
        "{name}"
    );
    inverse
}

#[test]
fn the_example_of_the_paper() {
    let (a, expected, value) = example();
    assert_eq!(check("paper", &to_rationals(&a)).into_parts(), (expected.clone(), value.clone()));
    assert_eq!((adjugate(&a).unwrap(), determinant(&a).unwrap()), (expected, value));
}

#[test]
fn structured_matrices() {
    let random = &mut Random::new(1);
    check("empty", &Matrix::zero(Rationals, 0, 0));
    for n in [1, 2, 3, 7, 15, 16, 27] {
        nonsingular(n, random).iter().for_each(|(name, a)| drop(check(name, &to_rationals(a))));
        assert!(check("Hilbert", &hilbert(n)).denominator().is_one());
    }
}

#[test]
fn random_matrices_of_every_size_of_entry() {
    let random = &mut Random::new(2);
    for (n, bits) in [
        (70, 8),
        (20, 1),
        (18, 52),
        (18, 57),
        (17, 64),
        (4, 4000),
        (3, 17_000),
        (2, 30_000),
        (16, 800),
    ] {
        check("random", &to_rationals(&random_matrix(n, n, bits, random)));
    }
    // Denominators on both sides of the boundaries of words and of digits.
    for bits in (1..70).chain(250..260) {
        let entry: Integer = (Integer::ONE << bits) - 1;
        check(
            "extreme",
            &to_rationals(&build(
                2,
                2,
                |i, j| if i + j == 0 { entry.clone() } else { Integer::from(i) },
            )),
        );
    }
}

#[test]
fn rational_matrices_by_rows_and_by_columns() {
    let random = &mut Random::new(3);
    for n in [1, 4, 19] {
        let numerators = random_matrix(n, n, 20, random);
        let over = |denominator: &dyn Fn(usize, usize) -> usize| {
            Matrix::from_fn(Rationals, n, n, |i, j| {
                Rational::from_parts(numerators.get(i, j).clone(), denominator(i, j).into())
            })
            .unwrap()
        };
        for a in [
            over(&|_, _| 1000),
            over(&|i, _| 6 + i),
            over(&|_, j| 4 << j),
            over(&|i, j| 1 + (i * j + i) % 7),
        ] {
            assert_eq!(check("rational", &a), inverse(&a).unwrap());
        }
    }
}

#[test]
fn lowest_terms_of_bands_are_those_of_each_gcd() {
    let random = &mut Random::new(9);
    let structured = nonsingular(6, random).into_iter().map(|(_, a)| to_rationals(&a));
    let mut matrices = Vec::from_iter(structured);
    // Short entries give small primes, in one invariant factor or in several.
    for k in 0..60 {
        let entries = to_rationals(&random_matrix(5, 5, 3, random)).into_entries();
        let divided = entries.iter().enumerate().map(|(index, entry)| {
            entry / Rational::from(if k % 2 == 0 { 1 } else { 1 + (index / 5 + k) % 4 })
        });
        matrices.push(Matrix::from_vec(Rationals, 5, 5, divided.collect()).unwrap());
    }
    let options = Options::new().with_method(Method::LasVegas);
    let inverses = Vec::from_iter(matrices.iter().flat_map(|a| compact_inverse_with(a, &options)));
    assert!(inverses.len() > 60);
    for compact in inverses {
        let (whole, n) = (compact.expand().unwrap(), compact.size());
        for rows in [0..n, 2..4, 1..1] {
            let reduced = compact.rows_in_lowest_terms(rows.clone()).unwrap();
            for (i, j) in (0..rows.len() * n).map(|index| (index / n, index % n)) {
                let (numerator, denominator) = whole.get(rows.start + i, j).into_parts();
                assert_eq!(reduced.numerators().get(i, j), &numerator);
                assert_eq!(reduced.denominator(i, j), &denominator.into());
            }
        }
    }
}

#[test]
fn parts_of_a_compact_inverse() {
    let (n, random) = (18, &mut Random::new(4));
    let a = to_rationals(&random_matrix(n, n, 30, random))
        .scale(&Rational::from_parts(6.into(), 35u8.into()));
    for method in METHODS {
        let compact = compact_inverse_with(&a, &Options::new().with_method(method)).unwrap();
        let (whole, b) = (compact.expand().unwrap(), random_matrix(n, 2, 90, random));
        let numerators = whole.numerators();
        assert_eq!(&compact.entry(3, 17).unwrap(), numerators.get(3, 17));
        assert_eq!(compact.column(5).unwrap(), numerators.submatrix(0..n, [5]));
        assert_eq!(compact.block(2..9, 4..6).unwrap(), numerators.submatrix(2..9, 4..6));
        assert_eq!(compact.mul(&b).unwrap(), numerators.mul(&b).unwrap());
        let reduced = compact.rows_in_lowest_terms(0..n).unwrap();
        for (i, j) in (0..n * n).map(|index| (index / n, index % n)) {
            let (numerator, denominator) = whole.get(i, j).into_parts();
            assert_eq!(
                (reduced.numerators().get(i, j), reduced.denominator(i, j)),
                (&numerator, &denominator.into())
            );
        }
        assert!(matches!(compact.row(n), Err(Error::InvalidArgument(_))));
        assert!(matches!(compact.entry(0, usize::MAX), Err(Error::InvalidArgument(_))));
    }
}

#[test]
fn an_attempt_fails_less_than_half_the_time_and_is_never_wrong() {
    for (name, a) in nonsingular(12, &mut Random::new(5)) {
        let expected = inverse(&a).unwrap();
        let found: Vec<_> = (0..20)
            .filter_map(|seed| attempt(&a, &Control::new().with_seed(seed)).unwrap())
            .collect();
        assert!(found.len() > 10, "{name}: {} of 20", found.len());
        assert!(found.iter().all(|inverse| inverse.expand().unwrap() == expected), "{name}");
    }
}

#[test]
fn the_result_does_not_depend_on_the_threads() {
    let a = random_matrix(60, 60, 20, &mut Random::new(6));
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| inverse(&a).unwrap())
    };
    assert_eq!(on(1), on(5));
}

#[test]
fn bad_requests_are_errors() {
    let random = &mut Random::new(7);
    for method in METHODS {
        let options = Options::new().with_method(method);
        for (n, rank) in [(1, 0), (3, 2), (20, 19), (20, 4)] {
            let a = disguise(n, n, &vec![first_primes(2); rank], random);
            assert_eq!(inverse_with(&a, &options), Err(Error::Singular));
        }
        assert_eq!(
            inverse_with(&Matrix::zero(Integers, 2, 3), &options),
            Err(Error::NotSquare { rows: 2, cols: 3 })
        );
        let stop = Control::new().with_observer(|_: Progress| ControlFlow::Break(()));
        assert_eq!(
            inverse_with(&Matrix::identity(Integers, 2), &options.with_control(stop)),
            Err(Error::Cancelled)
        );
    }
}
