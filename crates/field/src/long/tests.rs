//! Every method against plain products of integers, on each instruction set.

use dashu_int::ops::{Gcd, RemEuclid};

use super::integer_product::Route;
use super::plan::Plan;
use super::*;
use crate::{BigZp, Integer, Kernel, MatMut, MatRef, Natural, Random, Ring, Update};

/// Integers of up to `size` bits: random ones, or one extreme throughout so that sums reach their
/// bounds.
fn integers(size: usize, count: usize, random: &mut Random) -> Vec<Integer> {
    let bound = Natural::ONE << size;
    let top = Integer::from(&bound - 1u8);
    let halves = (0..size / 64).fold(Integer::ZERO, |n, _| (n << 64) + (1u64 << 63));
    let extreme =
        [top.clone(), -top, halves.clone(), -halves].into_iter().nth(random.below(8) as usize);
    let mut any = || match random.below(8) {
        0 => Integer::ZERO,
        1 => Integer::from(random.natural_below(&bound)) >> (size / 2),
        kind => Integer::from(random.natural_below(&bound)) * if kind % 2 == 0 { 1 } else { -1 },
    };
    (0..count).map(|_| extreme.clone().unwrap_or_else(&mut any)).collect()
}

fn naive([rows, inner, cols]: [usize; 3], a: &[Integer], b: &[Integer]) -> Vec<Integer> {
    let entry = |i: usize, j: usize| (0..inner).map(|k| &a[i * inner + k] * &b[k * cols + j]).sum();
    (0..rows * cols).map(|at| entry(at / cols, at % cols)).collect()
}

const SHAPES: [[usize; 3]; 8] = [
    [1, 1, 1],
    [1, 1, 19],
    [3, 2, 9],
    [3, 33, 1],
    [35, 2, 17],
    [1, 128, 2],
    [1, 129, 2],
    [1, 600, 1],
];

#[test]
fn every_route_gives_the_integer_product() {
    let random = &mut Random::new(1);
    let sizes = [0, 1, 8, 25, 30, 31, 32, 62, 63, 64, 65, 127, 128, 200, 450, 1100];
    for (round, shape @ [rows, inner, cols]) in SHAPES.into_iter().cycle().take(64).enumerate() {
        let sizes = [sizes[round / 4], sizes[random.below(16) as usize]];
        let a = integers(sizes[0], rows * inner, random);
        let b = integers(sizes[1], inner * cols, random);
        let expected = naive(shape, &a, &b);
        let operands = [MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols)];
        for plan in Plan::all(shape, sizes.map(Format::signed), None).map(Some).chain([None]) {
            for kernel in Kernel::with_model() {
                let mut found = vec![Integer::ONE; rows * cols];
                let dst = &mut MatMut::new(&mut found, rows, cols);
                Route { plan, sizes, cost: 0.0 }.run(kernel, dst, operands, Update::Set);
                assert_eq!(found, expected, "{kernel} {shape:?} {sizes:?} {plan:?}");
            }
        }
    }
}

#[test]
fn every_plan_gives_the_modular_product() {
    let random = &mut Random::new(2);
    for size in [1, 30, 63, 64, 127, 254, 255, 600] {
        for shape @ [rows, inner, cols] in SHAPES.into_iter().skip(size % 2).step_by(2) {
            let power = Natural::ONE << size;
            let choices = [&power + 1u8, &power + random.natural_below(&power), power * 2u8 - 1u8];
            let m = Integer::from(choices[random.below(3) as usize].clone());
            let (modulus, reduce) = (words(&m), |n: Integer| Integer::from(n.rem_euclid(&m)));
            let [a, b] = [rows * inner, inner * cols].map(|count| match random.below(3) {
                0 => vec![&m - 1; count],
                _ => integers(size + 1, count, random).into_iter().map(reduce).collect(),
            });
            let expected = Vec::from_iter(naive(shape, &a, &b).into_iter().map(reduce));
            let [mut a, mut b] =
                [a, b].map(|n| flatten(MatRef::new(&n, 1, n.len()), modulus.len(), write_signed));
            for plan in Plan::all(shape, [Format::modulo(&modulus); 2], Some(&modulus)) {
                for kernel in Kernel::with_model() {
                    let (mut found, words) = plan.run(kernel, [a.words(), b.words()]);
                    let found = found.words().chunks(words).map(|n| Integer::from(natural(n)));
                    assert_eq!(Vec::from_iter(found), expected, "{kernel} {m} {plan:?}");
                }
            }
        }
    }
}

#[test]
fn residues_are_right_and_lead_back_up_to_the_most_primes() {
    let random = &mut Random::new(3);
    for (size, points) in [(1, 16), (28, 16), (29, 1 << 23), (500, 1 << 23), (14_848, 64)] {
        let (residues, format) =
            (for_transforms(points, size, size, None).unwrap(), Format::signed(size));
        for kernel in Kernel::with_model() {
            let all = integers(size, 19, random);
            let mut flat = flatten(MatRef::new(&all, 1, 19), format.words(), write_signed);
            let mut planes = vec![0; residues.fields().len() * 19];
            residues.split(kernel, (flat.words(), format), &mut planes, 19);
            let expected = residues.fields().iter().flat_map(|f| all.iter().map(|n| f.embed(n)));
            assert_eq!(planes, Vec::from_iter(expected));
            let mut joined = vec![0; 19 * residues.output().words()];
            residues.join(kernel, &planes, 19, &mut joined);
            let joined = joined.chunks_mut(residues.output().words()).map(read_signed);
            assert_eq!(Vec::from_iter(joined), all, "{kernel} {size}");
        }
    }
    assert!(for_transforms(64, 14_849, 14_849, None).is_none());
}

#[test]
fn short_products_are_exact_up_to_their_bounds() {
    let random = &mut Random::new(7);
    for shape @ [rows, inner, cols] in [[4, 4, 4], [7, 33, 17], [25, 5, 16], [5, 130, 33]] {
        for sizes in [[0, 0], [1, 15], [8, 8], [13, 13], [15, 11], [14, 13], [16, 1], [1, 65]] {
            let a = integers(sizes[0], rows * inner, random);
            let b = integers(sizes[1], inner * cols, random);
            let (operands, expected) = (
                [MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols)],
                naive(shape, &a, &b),
            );
            for kernel in Kernel::with_model() {
                let mut found = vec![Integer::ONE; rows * cols];
                matmul(
                    kernel,
                    MatMut::new(&mut found, rows, cols),
                    operands[0],
                    operands[1],
                    Update::Set,
                );
                assert_eq!(found, expected, "{kernel} {shape:?} {sizes:?}");
            }
        }
    }
}

#[test]
fn outliers_and_updates_leave_the_product_right() {
    let (random, shape) = (&mut Random::new(4), [20, 21, 22]);
    for update in [Update::Set, Update::Add, Update::Subtract] {
        let [mut a, mut b] = [420, 462].map(|count| integers(40, count, random));
        for (matrix, at) in [(0, 0), (0, 25), (1, 3), (1, 4 * 22), (1, 461)] {
            [&mut a, &mut b][matrix][at] = -(Integer::from(3).pow(2000 + at));
        }
        let mut found = vec![Integer::from(7); 440];
        let (left, right) = (MatRef::new(&a, 20, 21), MatRef::new(&b, 21, 22));
        matmul(Kernel::current(), MatMut::new(&mut found, 20, 22), left, right, update);
        let expected = naive(shape, &a, &b).into_iter().map(|n| match update {
            Update::Set => n,
            Update::Add => 7 + n,
            Update::Subtract => 7 - n,
        });
        assert_eq!(found, Vec::from_iter(expected));
    }
}

#[test]
fn long_products_and_divisions_match_plain_ones() {
    let random = &mut Random::new(5);
    let sizes = [7999, 32_766, 32_767, 85_000];
    for (left, right) in sizes.into_iter().flat_map(|left| sizes.map(|right| (left, right))) {
        let (all, factor) = (integers(left, 8, random), integers(right, 1, random).remove(0));
        let products = Vec::from_iter(all.iter().map(|n| n * &factor));
        assert_eq!(
            (mul(&all[0], &factor), scale_all(&all, &factor)),
            (products[0].clone(), products.clone())
        );
        if factor.is_zero() {
            continue;
        }
        let size = &factor * factor.signum();
        let rests = [Integer::ZERO, &size - 1, &size >> 1, Integer::ONE];
        let expected = Vec::from_iter(all.into_iter().zip(rests.into_iter().cycle()));
        let dividends =
            Vec::from_iter(products.iter().zip(&expected).map(|(n, (_, rest))| n + rest));
        assert_eq!(div_rem_all(&dividends, &factor), expected);
        assert_eq!(div_rem_all(&dividends[1..2], &factor), expected[1..2]);
    }
}

#[test]
fn long_gcds_match_plain_ones() {
    let random = &mut Random::new(6);
    let mut any = |size: usize| Integer::from(random.natural_below(&(Natural::ONE << size))) + 1;
    let mut pairs = Vec::new();
    for [left, right, common] in
        [[9000; 3], [70_000, 64_000, 9], [9, 80_000, 61_000], [70_000, 0, 0]]
    {
        let common: Integer = any(common);
        pairs.push([any(left) * &common, any(right) * -common]);
    }
    // Quotients of every size, built from the last up.
    let mut pair = [any(70), Integer::ZERO];
    for size in [0, 1, 60, 64, 130, 0, 0, 3000, 0, 700].repeat(18) {
        pair = [any(size) * &pair[0] + &pair[1], pair[0].clone()];
    }
    pairs.extend([[pair[0].clone(), pair[0].clone()], pair]);
    for [a, b] in pairs {
        let (expected, (found, u, v)) = ((&a).gcd(&b), xgcd(&a, &b));
        assert!(gcd(&a, &b) == expected && found == expected);
        assert!(bits(&u) <= bits(&b) && bits(&v) <= bits(&a));
        assert!(u * a + v * b == expected.into());
    }
}

#[test]
fn residue_rings_of_every_length_match_the_integers() {
    let random = &mut Random::new(8);
    for size in (1..=9).flat_map(|words| [64 * words - 61, 64 * words]) {
        for below in [1u8, 2] {
            let m = Integer::from((Natural::ONE << size) - below);
            let (ring, reduce) =
                (BigZp::modulo_any(natural(&words(&m))), |n: &Integer| n.rem_euclid(&m));
            for shape @ [rows, inner, cols] in [[1, 1, 40], [2, 70, 1], [2, 0, 2], [9, 12, 16]] {
                let [a, b, old] =
                    [rows * inner, inner * cols, rows * cols].map(|count| match random.below(3) {
                        0 => vec![Integer::NEG_ONE; count],
                        _ => integers(size, count, random),
                    });
                let product = naive(shape, &a, &b);
                let [a, b, mut found] =
                    [&a, &b, &old].map(|all| Vec::from_iter(all.iter().map(reduce)));
                let (left, right) = (MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols));
                ring.matmul(MatMut::new(&mut found, rows, cols), left, right, Update::Subtract);
                assert_eq!(
                    found,
                    Vec::from_iter(old.iter().zip(&product).map(|(x, y)| reduce(&(x - y))))
                );
                ring.matmul(MatMut::new(&mut found, rows, cols), left, right, Update::Add);
                assert_eq!(found, Vec::from_iter(old.iter().map(reduce)), "{m} {shape:?}");
                assert_eq!(ring.dot(&a, &right.transpose().to_vec()[..inner]), reduce(&product[0]));
                assert_eq!(ring.mul(&found[0], &found[1]), reduce(&(&old[0] * &old[1])));
            }
        }
    }
}
