//! The packed kernels and elimination against arithmetic one element at a time.

use super::{Binary, Folds, Small, SmallField};
use crate::kernel::small::carryless::Multiplier;
use crate::{Field, Gf, Kernel, MatMut, MatRef, Random, Ring, Update};

/// Every width, and both sides of each prime at which the kernel changes its scheme or its depth.
fn fields() -> Vec<Gf> {
    let binary = [1, 2, 3, 4, 7, 8, 9, 16, 17, 32, 33, 63, 64].map(|degree| (2, degree));
    let primes = [3, 13, 17, 43, 47, 251, 5791, 5801, 16381, 16411, 32771, 65521].map(|p| (p, 1));
    binary.into_iter().chain(primes).map(|(p, degree)| Gf::new(p, degree).unwrap()).collect()
}

/// The field of `f` on each kernel.
fn on_kernels(f: &Gf) -> impl Iterator<Item = SmallField<'_>> {
    Kernel::available().into_iter().map(|kernel| match f.small().unwrap().field {
        SmallField::Binary(field) => SmallField::Binary(field.with_kernel(kernel)),
        SmallField::Prime(field) => SmallField::Prime(field.with_kernel(kernel)),
    })
}

/// Random elements, or one extreme element throughout, so that sums reach their bounds.
fn elements(f: &Gf, len: usize, random: &mut Random) -> Vec<u64> {
    let last = u64::try_from(f.size().unwrap() - 1u8).unwrap();
    let extremes = [last, last / 2, last / 2 + 1, ((last / 2) & !255).saturating_sub(1)];
    match extremes.get(random.below(8) as usize) {
        Some(&extreme) => vec![extreme; len],
        None => (0..len).map(|_| f.random(random)).collect(),
    }
}

fn product(f: &Gf, a: MatRef<'_, u64>, b: MatRef<'_, u64>) -> Vec<u64> {
    let (a, columns) = (a.to_vec(), b.transpose().to_vec());
    let entry = |row| columns.chunks(b.rows()).map(move |column| f.dot(row, column));
    a.chunks(b.rows()).flat_map(entry).collect()
}

#[test]
fn packed_products_match_dot_products() {
    let random = &mut Random::new(1);
    let long = [(3, 256, 5), (2, 257, 3), (5, 600, 2), (2, 3, 1100), (1030, 2, 3)];
    for f in fields() {
        let mut size = |bound| 1 + random.below(bound) as usize;
        let short: Vec<_> = (0..7).map(|_| (size(9), size(70), size(70))).collect();
        for (case, (rows, inner, cols)) in short.into_iter().chain(long).enumerate() {
            let (a, b) = (elements(&f, rows * inner, random), elements(&f, inner * cols, random));
            let (a, b) = match case % 2 {
                0 => (MatRef::new(&a, inner, rows).transpose(), MatRef::new(&b, inner, cols)),
                _ => (MatRef::new(&a, rows, inner), MatRef::new(&b, cols, inner).transpose()),
            };
            let update = [Update::Set, Update::Add, Update::Subtract][case % 3];
            let before = elements(&f, rows * cols, random);
            let expected = before.iter().zip(product(&f, a, b)).map(|(old, new)| match update {
                Update::Set => new,
                Update::Add => f.add(old, &new),
                Update::Subtract => f.sub(old, &new),
            });
            let expected = Vec::from_iter(expected);
            for field in on_kernels(&f) {
                let mut found = before.clone();
                field.matmul(MatMut::new(&mut found, rows, cols), a, b, update);
                assert_eq!(found, expected, "{field:?} {rows} × {inner} × {cols}");
            }
        }
    }
}

/// Winograd's scheme starts at 128 in every direction, and its sums wrap at the largest prime.
#[test]
fn large_products_match_dot_products() {
    let random = &mut Random::new(2);
    let shapes = [(128, 128, 128), (129, 131, 130), (131, 257, 128), (130, 130, 400)];
    for (p, (rows, inner, cols)) in [47, 8191, 5791, 251].into_iter().zip(shapes) {
        let f = Gf::new(p, 1).unwrap();
        let extremes = [p / 2, p / 2 + 1];
        // The first lines are extreme throughout, and the others random.
        let mut lines = |count: usize| {
            let entry =
                |k: usize| extremes.get(k / inner).copied().unwrap_or_else(|| f.random(random));
            Vec::from_iter((0..count * inner).map(entry))
        };
        let (a, b) = (lines(rows), lines(cols));
        let (a, b) = (MatRef::new(&a, rows, inner), MatRef::new(&b, cols, inner).transpose());
        let expected = product(&f, a, b);
        for field in on_kernels(&f) {
            let mut found = vec![1; rows * cols];
            field.matmul(MatMut::new(&mut found, rows, cols), a, b, Update::Set);
            assert!(found == expected, "{field:?} {rows} × {inner} × {cols}");
        }
    }
}

#[test]
fn sums_at_their_bounds_do_not_overflow() {
    for f in fields().iter().filter(|f| f.degree() == 1) {
        let p = f.base().modulus();
        let extremes = [p - 1, p / 2, p / 2 + 1, ((p / 2) & !255).saturating_sub(1)].map(|x| x % p);
        for (x, y) in extremes.into_iter().flat_map(|x| extremes.map(|y| (x, y))) {
            let (a, b) = ([x; 512], [y; 512]);
            let (a, b) = (MatRef::new(&a, 1, 512), MatRef::new(&b, 512, 1));
            for field in on_kernels(f) {
                let mut found = [p - 1];
                field.matmul(MatMut::new(&mut found, 1, 1), a, b, Update::Add);
                assert_eq!(found, [(512 * x * y + p - 1) % p], "{field:?}");
            }
        }
    }
}

/// The pivots of plain elimination, with their columns.
fn pivots(f: &Gf, a: MatRef<'_, u64>) -> (Vec<usize>, Vec<u64>) {
    let mut echelon: Vec<(usize, u64, Vec<u64>)> = Vec::new();
    for mut row in a.to_vec().chunks(a.cols()).map(<[u64]>::to_vec) {
        for (j, _, earlier) in &echelon {
            let factor = f.neg(&row[*j]);
            f.add_scaled_slice(&mut row[*j..], &factor, &earlier[*j..]);
        }
        if let Some((j, &pivot)) = row.iter().enumerate().find(|(_, c)| **c != 0) {
            f.scale_slice(&mut row, &f.inv(&pivot).unwrap());
            echelon.push((j, pivot, row));
        }
    }
    echelon.into_iter().map(|(j, pivot, _)| (j, pivot)).unzip()
}

fn check_elimination(f: &Gf, a: MatRef<'_, u64>, random: &mut Random) {
    let (small, (columns, values), n) = (f.small().unwrap(), pivots(f, a), a.rows());
    assert_eq!(small.rank(a), columns.len(), "{f:?} {n}");
    if n != a.cols() {
        return;
    }
    let (regular, mut found) = (columns.len() == n, vec![0; n]);
    let b = Vec::from_iter((0..3 * n).map(|_| f.random(random)));
    assert_eq!(small.pivots(a, &mut found), regular.then_some(columns), "{f:?} {n}");
    let (inverse, x) = (small.inverse(a), small.solve(a, MatRef::new(&b, n, 3)));
    assert_eq!([inverse.is_some(), x.is_some()], [regular; 2]);
    if let Some((inverse, x)) = inverse.zip(x) {
        assert_eq!(found, values, "{f:?} {n}");
        assert_eq!(product(f, a, MatRef::new(&x, n, 3)), b, "{f:?} {n}");
        assert_eq!(product(f, MatRef::new(&inverse, n, n), MatRef::new(&b, n, 3)), x, "{f:?} {n}");
    }
}

/// A nonsingular matrix whose pivots are far from the diagonal.
fn shuffled_triangle(f: &Gf, n: usize, random: &mut Random) -> Vec<u64> {
    let mut order = Vec::from_iter(0..n);
    order.sort_by_cached_key(|_| random.word());
    let entries = order.iter().flat_map(|&first| (0..n).map(move |j| (first, j)));
    let entry = |(first, j)| if j < first { 0 } else { f.random(random).max((j == first).into()) };
    entries.map(entry).collect()
}

#[test]
fn elimination_matches_the_plain_one() {
    let random = &mut Random::new(2);
    for f in fields() {
        for (rows, cols) in [(1, 1), (2, 2), (7, 7), (19, 19), (3, 70), (300, 5)] {
            let thin = [rows, cols].map(|len| elements(&f, len * 2, random));
            let low = product(&f, MatRef::new(&thin[0], rows, 2), MatRef::new(&thin[1], 2, cols));
            let dense = (0..rows * cols).map(|_| f.random(random)).collect();
            for a in [dense, low, vec![0; rows * cols]] {
                check_elimination(&f, MatRef::new(&a, rows, cols), random);
            }
        }
        let a = shuffled_triangle(&f, 67, random);
        check_elimination(&f, MatRef::new(&a, 67, 67), random);
    }
}

#[test]
fn elimination_is_right_across_blocks() {
    let random = &mut Random::new(3);
    for (p, degree, n) in [(2, 1, 520), (2, 8, 260), (251, 1, 257)] {
        let f = Gf::new(p, degree).unwrap();
        let mut a = shuffled_triangle(&f, n, random);
        check_elimination(&f, MatRef::new(&a, n, n), random);
        // Mixing the rows brings the pivots near the diagonal, and a repeated row lowers the rank.
        for (i, k) in (0..8 * n).map(|step| (step % n, (step + 1 + step * step % (n - 1)) % n)) {
            let row = a[k * n..][..n].to_vec();
            f.add_slice(&mut a[i * n..], &row);
        }
        check_elimination(&f, MatRef::new(&a, n, n), random);
        a.copy_within(..n, (n - 1) * n);
        check_elimination(&f, MatRef::new(&a, n, n), random);
    }
}

#[test]
fn every_multiplier_gives_the_products_of_polynomials() {
    let random = &mut Random::new(4);
    let shapes = [[1, 1, 1], [1, 1, 2], [2, 3, 1], [3, 13, 5], [6, 2, 3], [1, 1, 35], [34, 1, 2]];
    for f in fields().iter().filter(|f| f.base().modulus() == 2) {
        let Some(Small { field: SmallField::Binary(known), .. }) = f.small() else { panic!() };
        let folds = Folds::new(f.degree(), f.join(&f.modulus()[..f.degree()]));
        for [rows, inner, cols] in shapes {
            let most = if rows * cols > 2 { 12 } else { 60 * 64 / known.slot().max(8) as u64 };
            let lens = [(); 2].map(|()| 1 + random.below(most) as usize);
            let [a, b] = [(rows, lens[0]), (cols, lens[1])].map(|(count, len)| {
                let entry = |k| elements(f, if k % 3 == 2 { k % len } else { len }, random);
                Vec::from_iter((0..count * inner).map(entry))
            });
            let start = random.below((lens[0] + lens[1]) as u64 / 2) as usize;
            let window = start..lens[0] + lens[1] + 1;
            let mut expected = Vec::new();
            for (i, j) in (0..rows).flat_map(|i| (0..cols).map(move |j| (i, j))) {
                let mut entry = vec![0; window.end];
                for k in 0..inner {
                    for (degree, c) in a[i * inner + k].iter().enumerate() {
                        f.add_scaled_slice(&mut entry[degree..], c, &b[k * cols + j]);
                    }
                }
                expected.extend(entry.drain(start..));
            }
            let [a, b] = [&a, &b].map(|entries| Vec::from_iter(entries.iter().map(Vec::as_slice)));
            let (a, b) = (MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols));
            let on_kernel = |kernel| Multiplier::available(kernel).map(move |m| (kernel, m));
            for (kernel, multiplier) in Kernel::available().into_iter().flat_map(on_kernel) {
                let mut found = vec![1; expected.len()];
                let field = Binary::new(kernel, multiplier, f.degree(), &folds);
                field.polynomial_product(a, b, window.clone(), &mut found);
                assert_eq!(found, expected, "{f:?} {multiplier:?} {rows} {inner} {cols} {lens:?}");
            }
        }
    }
}
