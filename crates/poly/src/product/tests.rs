//! Every method of multiplying against the definition.

use std::collections::HashSet;
use std::mem::discriminant;
use std::ops::Range;

use adjugate_field::{
    Ark, BigZp, Extension, Field, Gf, Integer, Integers, Kernel, MatRef, Natural, Random,
    Rationals, Ring, Zp,
};

use super::job::Job;
use super::words::{Method, candidates, multiply_by};
use super::{Cyclic, Operand, matrix_product};
use crate::PolyRing;

fn by_definition<R: Ring>(
    ring: &R,
    a: Operand<'_, R::Elem>,
    b: Operand<'_, R::Elem>,
    window: Range<usize>,
) -> Vec<R::Elem> {
    let mut coeffs = Vec::new();
    for (i, j) in (0..a.rows()).flat_map(|i| (0..b.cols()).map(move |j| (i, j))) {
        coeffs.extend(window.clone().map(|degree| {
            let pairs = (0..a.cols()).flat_map(|k| {
                let terms = a.get(i, k).iter().take(degree + 1).enumerate();
                terms.filter_map(move |(s, x)| Some(ring.mul(x, b.get(k, j).get(degree - s)?)))
            });
            pairs.fold(ring.zero(), |sum, product| ring.add(&sum, &product))
        }));
    }
    coeffs
}

/// Calls `check` on random operands, ragged and sparse ones too, with every kind of window.
fn for_random_cases<E: Clone>(
    cases: usize,
    [max_side, max_len]: [u64; 2],
    element: impl Fn(&mut Random) -> E,
    mut check: impl FnMut(Operand<'_, E>, Operand<'_, E>, Range<usize>),
) {
    let random = &mut Random::new(cases as u64);
    for case in 0..cases {
        let [rows, inner, cols] =
            [(); 3].map(|()| random.below(max_side) as usize + usize::from(case % 16 > 0));
        let lens = [(); 2].map(|()| match random.below(3) {
            0 => (1 << random.below(max_len.ilog2().into())) + random.below(3),
            _ => 1 + random.below(max_len),
        });
        let [a, b] = [(rows * inner, lens[0]), (inner * cols, lens[1])].map(|(count, len)| {
            let entry = |_| {
                let len = if case % 3 == 0 { random.below(2) * random.below(len + 1) } else { len };
                (0..len).map(|_| element(random)).collect()
            };
            (0..count).map(entry).collect::<Vec<Vec<E>>>()
        });
        let [a, b] = [&a, &b].map(|entries| entries.iter().map(Vec::as_slice).collect::<Vec<_>>());
        let [start, end] = [(); 2].map(|()| random.below(lens[0] + lens[1] + 2) as usize);
        let window = [0..usize::MAX, 0..end, start..usize::MAX, start..end, start..start + 1]
            [case % 5]
            .clone();
        check(MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols), window);
    }
}

fn check_ring<R: Ring>(ring: &R, cases: usize, element: impl Fn(&mut Random) -> R::Elem) {
    for sizes in [[1, 150], [3, 30]] {
        for_random_cases(cases, sizes, &element, |a, b, window| {
            let product = matrix_product(ring, a, b, window.clone());
            let end = window.start + product.len;
            assert_eq!(product.coeffs, by_definition(ring, a, b, window.start..end), "{ring:?}");
            let omitted = by_definition(ring, a, b, end..window.end.min(end + 3));
            assert!(omitted.iter().all(|c| ring.is_zero(c)), "{ring:?}");
        });
    }
}

fn check_field(field: &impl Field, cases: usize) {
    check_ring(field, cases, |random| field.random(random));
}

#[test]
fn every_word_method_matches_the_definition() {
    let mut methods_run = HashSet::new();
    for p in [2, 3, 97, 962_592_769, (1 << 60) - 93, u64::MAX - 58] {
        let field = Zp::new(p).unwrap();
        let element = |random: &mut Random| [p - 1, field.random(random)][random.below(2) as usize];
        for (cases, sizes) in [(300, [3, 70]), (12, [40, 10]), (30, [1, 600])] {
            for_random_cases(cases, sizes, element, |a, b, window| {
                Job::with_trimmed(a, b, window.clone(), |job| {
                    let len = job.shape.window.len();
                    if len == 0 {
                        return;
                    }
                    let expected = by_definition(&field, a, b, window.start..window.start + len);
                    let methods = candidates(&field, &job.shape, 1.0).into_iter().flatten();
                    for method in methods.map(|(method, _)| method).chain([Method::Halves]) {
                        methods_run.insert(discriminant(&method));
                        for kernel in Kernel::available() {
                            let mut found = vec![0; expected.len()];
                            multiply_by(method, &field.with_kernel(kernel), job, &mut found);
                            assert_eq!(found, expected, "{method:?} {:?} mod {p}", job.shape);
                        }
                    }
                });
            });
        }
    }
    assert_eq!(methods_run.len(), 7);
}

#[test]
fn every_word_method_gives_the_same_on_several_threads() {
    let pools = [1, 3].map(|count| rayon::ThreadPoolBuilder::new().num_threads(count).build());
    let (field, random) = (Zp::new(962_592_769).unwrap(), &mut Random::new(1));
    for (rows, inner, cols, len) in [(1, 2, 301, 65), (50, 9, 47, 9), (29, 5, 40, 33)] {
        let coeffs = Vec::from_iter((0..(rows + cols) * inner * len).map(|_| field.random(random)));
        let entries = Vec::from_iter(coeffs.chunks(len));
        let (a, b) = entries.split_at(rows * inner);
        let (a, b) = (MatRef::new(a, rows, inner), MatRef::new(b, inner, cols));
        Job::with_trimmed(a, b, 0..usize::MAX, |job| {
            let methods = candidates(&field, &job.shape, 1.0).into_iter().flatten();
            for (method, _) in methods.filter(|(method, _)| *method != Method::Schoolbook) {
                let [alone, shared] = pools.each_ref().map(|pool| {
                    let mut found = vec![0; rows * cols * job.shape.window.len()];
                    pool.as_ref().unwrap().install(|| multiply_by(method, &field, job, &mut found));
                    found
                });
                assert!(alone == shared, "{method:?} {:?}", job.shape);
            }
        });
    }
}

#[test]
fn products_over_extensions_match_the_definition() {
    let gf256 = Extension::new(Zp::new(2).unwrap(), 8).unwrap();
    check_field(&gf256, 30);
    check_field(&Extension::new(gf256, 2).unwrap(), 10);
    check_field(&Extension::new(BigZp::new((Natural::ONE << 127) - 1u8).unwrap(), 2).unwrap(), 15);
}

#[test]
fn products_over_word_size_fields_match_the_definition() {
    for (p, degree) in [(2, 1), (2, 3), (2, 14), (2, 64), (3, 2), (3, 12), (65521, 2)] {
        for kernel in Kernel::available() {
            check_field(&Gf::new(p, degree).unwrap().with_kernel(kernel), 20);
        }
    }
}

#[test]
fn products_over_large_fields_match_the_definition() {
    check_field(&BigZp::new((Natural::ONE << 255) - 19u8).unwrap(), 30);
    for (bits, below) in [(2, 1u16), (64, 59), (128, 159), (521, 1)] {
        let field = BigZp::new((Natural::ONE << bits) - below).unwrap();
        check_ring(&field, 6, |random| [field.int(-1), field.random(random)][bits % 2].clone());
    }
    check_field(&Ark::<ark_bls12_381::Fr>::new().unwrap(), 30);
    check_field(&Ark::<ark_bls12_381::Fq2>::new().unwrap(), 20);
}

#[test]
fn cyclic_products_over_a_large_prime_match_the_definition() {
    let field = BigZp::new((Natural::ONE << 255) - 19u8).unwrap();
    let element = |random: &mut Random| {
        [field.int(-1), field.random(random)][random.below(2) as usize].clone()
    };
    for_random_cases(15, [3, 40], element, |a, b, _| {
        let plan = Cyclic::new(&field, 20, 2 * a.cols() * 32);
        let (left, right) = (plan.forward(a), plan.forward(b));
        let mut found = vec![Natural::ONE; a.rows() * b.cols() * 27];
        plan.sum_of_products(&[[&left, &right]; 2], 3..30, &mut found);
        let mut expected = vec![Natural::ZERO; found.len()];
        for wraps in [0, 32, 64, 0, 32, 64] {
            field.add_slice(&mut expected, &by_definition(&field, a, b, wraps + 3..wraps + 30));
        }
        assert_eq!(found, expected);
    });
}

#[test]
fn products_over_integers_and_rationals_match_the_definition() {
    for bits in [1, 26, 29, 58, 300] {
        check_ring(&Integers, 20, |_| Integer::ONE - (Integer::ONE << bits));
        check_ring(&Integers, 20, |random| Integer::from(random.word() as i64) << bits >> 60);
    }
    // Both sides of the length at which coefficients are packed into one integer.
    for bits in [2490, 2520] {
        check_ring(&Integers, 4, |random| Integer::from(random.word() as i64 >> 62) << bits);
        check_ring(&Integers, 2, |_| Integer::ONE - (Integer::ONE << bits));
    }
    let fraction = |random: &mut Random| {
        let denominator = Rationals.inv(&Rationals.int(1 + random.below(12) as i64)).unwrap();
        Rationals.mul(&Rationals.int(random.below(99) as i64 - 50), &denominator)
    };
    check_ring(&Rationals, 20, fraction);
}

#[test]
fn products_over_a_ring_without_coordinates_match_the_definition() {
    let kx = PolyRing::new(Zp::new(97).unwrap());
    check_ring(&kx, 20, |random| kx.ints(&[random.below(97) as i64, random.below(2) as i64]));
}
