use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use adjugate_inverse_lasvegas::field::{Ark, Gf, Kernel, Progress, Random, Rationals};
use adjugate_inverse_lasvegas::matrix::samples::Family;
use adjugate_inverse_lasvegas::*;

use crate::{P30, disguise, smith_forms, zp};

fn recovers_smith_forms<F: Field>(field: &F, sizes: &[usize]) {
    let random = &mut Random::new(1);
    for &n in sizes {
        for (factors, degree) in smith_forms(field, n, random).iter().flat_map(|s| [(s, 0), (s, 2)])
        {
            let a = disguise(&PolyMatrix::diagonal(field.clone(), factors), degree, random);
            let compact =
                compact_inverse_with(&a, &Control::new().with_seed(random.word())).unwrap();
            assert_eq!(compact.invariant_factors(), factors, "{a:?}");
            let inverse = compact.expand().unwrap();
            let scalar = PolyMatrix::identity(field.clone(), n).scale(inverse.denominator());
            assert_eq!(a.mul(inverse.numerators()).unwrap(), scalar, "{a:?}");
            assert_eq!(inverse, adjugate_inverse_jv::inverse(&a).unwrap());
        }
    }
}

#[test]
fn known_smith_forms_over_small_fields() {
    [2, 3, 97].into_iter().for_each(|p| recovers_smith_forms(&zp(p), &[0, 1, 2, 3, 5]));
}

#[test]
fn known_smith_forms_over_fields_of_prime_power_size() {
    for (p, degree) in [(2, 2), (2, 4), (2, 8), (3, 2), (2, 40)] {
        recovers_smith_forms(&Gf::new(p, degree).unwrap(), &[1, 2, 4]);
    }
}

/// Every element of GF(2⁷) is a root, so the hopeful attempt cannot succeed.
#[test]
fn a_small_extension_that_fails_gives_way_to_a_large_one() {
    let kx = PolyRing::new(zp(2));
    let vanishing = kx.add(&kx.monomial(1, 128), &kx.x());
    let inverse = compact_inverse(&PolyMatrix::diagonal(zp(2), &[vanishing.clone(), kx.one()]));
    assert_eq!(inverse.as_ref().unwrap().invariant_factors(), [kx.one(), vanishing]);
    assert!(inverse.unwrap().attempts() > 1);
}

#[test]
fn known_smith_forms_over_word_primes_on_every_kernel() {
    for kernel in Kernel::available() {
        for p in [65_537, P30, (1 << 60) - 93, u64::MAX - 58] {
            recovers_smith_forms(&zp(p).with_kernel(kernel), &[1, 2, 4, 9]);
        }
    }
}

#[test]
fn known_smith_forms_over_an_arkworks_field() {
    recovers_smith_forms(&Ark::<ark_bls12_381::Fr>::new().unwrap(), &[1, 2, 5]);
}

#[test]
fn the_rationals() {
    let a =
        PolyMatrix::from_ints(Rationals, &[&[&[0, 2], &[1]], &[&[0, 0, 3], &[0, 5, 7]]]).unwrap();
    assert_eq!(inverse(&a), adjugate_inverse_jv::inverse(&a));
}

#[test]
fn every_family_gives_what_jeannerod_villard_gives() {
    let random = &mut Random::new(2);
    let small = [(1, 0), (4, 0), (1, 20), (2, 1), (3, 3), (6, 1)];
    let large = [(1, 300), (3, 16), (2, 70), (19, 2), (70, 1)];
    for (p, shapes) in [(2, &small[..]), (97, &small), (P30, &small), (P30, &large)] {
        for (&(n, degree), family) in shapes.iter().flat_map(|s| Family::ALL.map(|f| (s, f))) {
            let a = family.sample(&zp(p), (n, n), degree, random);
            assert_eq!(
                inverse(&a),
                adjugate_inverse_jv::inverse(&a),
                "{family:?} {n} {degree} {p}"
            );
        }
    }
}

#[test]
fn a_matrix_that_is_singular_at_every_point_of_its_field_is_inverted() {
    let a = PolyMatrix::from_ints(zp(3), &[&[&[0, -1, 0, 1], &[1]], &[&[], &[1]]]).unwrap();
    assert_eq!(inverse(&a).unwrap().denominator().coeffs(), [0, 2, 0, 1]);
}

#[test]
fn singular_input_is_proved_so_by_every_attempt() {
    let a = PolyMatrix::from_ints(zp(2), &[&[&[0, 1], &[0, 1]], &[&[1, 1], &[1, 1]]]).unwrap();
    for seed in 0..20 {
        assert_eq!(attempt(&a, &Control::new().with_seed(seed)).err(), Some(Error::Singular));
    }
    let wide = PolyMatrix::zero(zp(2), 1, 2);
    assert_eq!(inverse(&wide), Err(Error::NotSquare { rows: 1, cols: 2 }));
}

/// The determinant splits into distinct linear factors, which gives each choice the most ways to fail.
#[test]
fn an_attempt_at_the_smallest_field_fails_less_than_half_the_time() {
    const SEEDS: u64 = 400;
    for (n, d, p) in [(1, 1, 11), (2, 2, 41), (3, 2, 61), (6, 3, 181)] {
        let (field, random) = (zp(p), &mut Random::new(p));
        let kx = PolyRing::new(field);
        let product = |roots: std::ops::Range<i64>| {
            roots.fold(kx.one(), |product, root| kx.mul(&product, &kx.ints(&[-root, 1])))
        };
        let cyclic: Vec<_> = (0..n).map(|i| product(i * d..(i + 1) * d)).collect();
        let mut reversed = cyclic.clone();
        reversed[n as usize - 1] = product((n - 1) * d..n * d - i64::from(n > 1));
        for diagonal in [cyclic, reversed, vec![product(0..d); n as usize]] {
            let a = disguise(&PolyMatrix::diagonal(field, &diagonal), 0, random);
            let (expected, mut failures) = (adjugate_inverse_jv::inverse(&a).unwrap(), 0);
            for control in (0..SEEDS).map(|seed| Control::new().with_seed(seed)) {
                let outcome = attempt(&a, &control).unwrap();
                failures += u64::from(outcome.is_none());
                let retried = compact_inverse_with(&a, &control).unwrap();
                assert_eq!(retried.attempts() == 1, outcome.is_some());
                assert_eq!(retried.expand().unwrap(), expected);
            }
            println!("n = {n}, d = {d}, p = {p}: {failures} of {SEEDS} attempts failed");
            assert!(failures > 0 && 2 * failures < SEEDS);
        }
    }
}

#[test]
fn the_result_does_not_depend_on_the_threads() {
    let a = PolyMatrix::random(zp(P30), 21, 21, 12, &mut Random::new(3));
    let [one, three] = [1, 3].map(|threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| inverse(&a))
    });
    assert_eq!(one, three);
    assert_eq!(one, adjugate_inverse_jv::inverse(&a));
}

#[test]
fn any_report_can_cancel() {
    let a = PolyMatrix::random(zp(P30), 4, 4, 5, &mut Random::new(4));
    let run = |allowed: usize| {
        let count = Arc::new(AtomicUsize::new(0));
        let seen = count.clone();
        let control = Control::new().with_observer(move |progress: Progress| {
            assert!(progress.done <= progress.total);
            let is_allowed = seen.fetch_add(1, Ordering::Relaxed) < allowed;
            if is_allowed { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        (inverse_with(&a, &control), count.load(Ordering::Relaxed))
    };
    let (_, reports) = run(usize::MAX);
    assert!(reports > 3);
    (0..reports).for_each(|allowed| assert_eq!(run(allowed).0, Err(Error::Cancelled)));
}

/// Numerators of 128 to 145 coefficients, with one invariant factor and with several.
#[test]
fn lengths_just_above_a_power_of_two_wrap_around() {
    let random = &mut Random::new(1);
    for (p, n, d) in
        [(P30, 2, 127), (P30, 17, 8), (P30, 3, 72), (97, 2, 143), (u64::MAX - 58, 5, 33)]
    {
        let a = PolyMatrix::random(zp(p), n, n, d, random);
        let scaled =
            PolyMatrix::random(zp(p), n, n, d - 1, random).scale(&a.poly_ring().ints(&[1, 1]));
        let twice = PolyMatrix::diagonal(
            zp(p),
            &[a.get(0, 0), a.get(0, 0), a.poly_ring().mul(&a.get(0, 0), &a.get(0, 1))],
        );
        for a in [a, scaled, twice] {
            assert_eq!(inverse(&a), adjugate_inverse_jv::inverse(&a), "{p} {n} {d}");
        }
    }
}
