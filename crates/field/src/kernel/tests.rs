//! Every kernel against `u128` arithmetic, on each instruction set and a model of the widest.

use super::Kernel;
use super::choice::Isa;
use super::ntt::{Factor, Ntt};
use crate::{Field, MatMut, MatRef, Packed, Random, Ring, Update, Zp};

/// Both sides of every size at which a kernel changes its method, and primes with roots of unity.
fn fields() -> Vec<Zp> {
    let edges = [30, 31, 32, 52, 60, 61, 62, 63].map(|bits| 1u64 << bits);
    let is_prime = |n: &u64| Zp::new(*n).is_ok();
    let below = edges.iter().flat_map(|&edge| (0..edge).rev().find(is_prime));
    let above = edges.iter().flat_map(|&edge| (edge..).find(is_prime));
    let others = [2, 3, 17, 97, 65537, 962_592_769, 998_244_353, 1_073_479_681, u64::MAX - 58];
    let kernels = [Kernel::available(), vec![Kernel(Isa::Model512)]].concat();
    let primes = below.chain(above).chain(others).map(|p| Zp::new(p).unwrap());
    primes.flat_map(|f| kernels.iter().map(move |&kernel| f.with_kernel(kernel))).collect()
}

/// Random residues, or one extreme residue throughout, so that sums reach their bounds.
fn residues(f: &Zp, len: usize, random: &mut Random) -> Vec<u64> {
    let p = f.modulus();
    let bits = (p - 1).ilog2() + 1;
    let digit = 1u64 << (bits.div_ceil(2) - 1);
    let corner = ((p / 2) & !(2 * digit - 1)) + digit;
    let extremes = [p - 1, p / 2, p / 2 + 1, corner, corner - 1, p.wrapping_sub(corner)];
    match extremes.get(random.below(10) as usize) {
        Some(extreme) => vec![extreme % p; len],
        None => (0..len).map(|_| f.random(random)).collect(),
    }
}

fn mul_add(f: &Zp, a: u64, b: u64, c: u64) -> u64 {
    ((u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(f.modulus())) as u64
}

#[test]
fn the_cap_limits_the_kernel() {
    let available = Kernel::available();
    assert_eq!(Kernel::capped("portable"), available[0]);
    assert_eq!(Kernel::capped("avx2"), available[1.min(available.len() - 1)]);
    assert_eq!(Some(&Kernel::capped("avx512")), available.last());
}

#[test]
fn slice_operations_match_scalar_ones() {
    let random = &mut Random::new(1);
    for f in fields() {
        for len in (0..20).chain([63, 255, 256, 257, 1000]) {
            let (a, b) = (residues(&f, len, random), residues(&f, len, random));
            let (c, minus_one) = (residues(&f, 1, random)[0], f.modulus() - 1);
            let check = |operation: &dyn Fn(&mut [u64]), of_a: u64, of_b: u64| {
                let mut found = a.clone();
                operation(&mut found);
                let pairs = a.iter().zip(&b);
                let expected = pairs.map(|(&a, &b)| mul_add(&f, a, of_a, mul_add(&f, b, of_b, 0)));
                assert_eq!(found, expected.collect::<Vec<_>>(), "{f:?}");
            };
            check(&|dst| f.add_slice(dst, &b), 1, 1);
            check(&|dst| f.sub_slice(dst, &b), 1, minus_one);
            check(&|dst| f.scale_slice(dst, &c), c, 0);
            check(&|dst| f.add_scaled_slice(dst, &c, &b), 1, c);
            let dot = a.iter().zip(&b).fold(0, |sum, (&a, &b)| mul_add(&f, a, b, sum));
            assert_eq!(f.dot(&a, &b), dot, "{f:?}");
        }
    }
}

#[test]
fn matrix_products_match_the_definition() {
    let random = &mut Random::new(2);
    let large = [
        (5, 512, 9),
        (4, 513, 17),
        (3, 1100, 8),
        (2, 400, 140),
        (1, 1, 1),
        (1, 600, 130),
        (0, 3, 9),
        (9, 0, 9),
    ];
    for f in fields() {
        let mut size = |bound| 1 + random.below(bound) as usize;
        let small: Vec<_> = (0..40).map(|_| (size(11), size(70), size(36))).collect();
        for (case, (rows, inner, cols)) in small.into_iter().chain(large).enumerate() {
            let (a, b) = (residues(&f, rows * inner, random), residues(&f, inner * cols, random));
            let a = match case % 4 {
                0 => MatRef::new(&a, inner, rows).transpose(),
                _ => MatRef::new(&a, rows, inner),
            };
            let b = match case % 5 {
                0 => MatRef::new(&b, cols, inner).transpose(),
                _ => MatRef::new(&b, inner, cols),
            };
            let updates =
                [(Update::Set, 0, 1), (Update::Add, 1, 1), (Update::Subtract, 1, f.modulus() - 1)];
            let (update, of_old, of_product) = updates[case % 3];
            let mut found = residues(&f, rows * (cols + 1), random);
            let mut expected = found.clone();
            for (i, j) in (0..rows).flat_map(|i| (0..cols).map(move |j| (i, j))) {
                let dot = (0..inner).fold(0, |sum, k| mul_add(&f, *a.get(i, k), *b.get(k, j), sum));
                let entry = &mut expected[i * (cols + 1) + j];
                *entry = mul_add(&f, dot, of_product, *entry * of_old);
            }
            f.matmul(MatMut::strided(&mut found, rows, cols, cols + 1), a, b, update);
            assert_eq!(found, expected, "{f:?} {rows} × {inner} × {cols}");
            if update == Update::Set {
                let expected = MatRef::strided(&expected, rows, cols, cols + 1).to_vec();
                assert_eq!(Packed::new(f, b).left_mul(&a.to_vec(), rows), expected, "{f:?}");
            }
        }
    }
}

/// Checks twice the product of matrices of the given shape and lengths, in a random window.
fn check_transform(
    f: &Zp,
    shape: [usize; 3],
    lens: [usize; 2],
    points: usize,
    random: &mut Random,
) {
    let [rows, inner, cols] = shape;
    let ntt = Ntt::new(f, points, 2 * inner * lens[0].min(lens[1])).unwrap();
    let (a, b) =
        (residues(f, rows * inner * lens[0], random), residues(f, inner * cols * lens[1], random));
    let a: Vec<&[u64]> = a.chunks(lens[0]).collect();
    let mut b: Vec<&[u64]> = b.chunks(lens[1]).collect();
    b.iter_mut()
        .skip(1)
        .step_by(3)
        .for_each(|entry| *entry = &entry[..random.below(lens[1] as u64) as usize]);
    let start = random.below(points as u64 / 2) as usize;
    let window = start..points - random.below(3) as usize;

    let mut expected = Vec::new();
    for (i, j) in (0..rows).flat_map(|i| (0..cols).map(move |j| (i, j))) {
        let mut entry = vec![0; ntt.size()];
        for k in 0..inner {
            for (s, &x) in a[i * inner + k].iter().enumerate() {
                for (t, &y) in b[k * cols + j].iter().enumerate() {
                    let slot = &mut entry[(s + t) & (ntt.size() - 1)];
                    *slot = mul_add(f, x, y, *slot);
                }
            }
        }
        expected.extend(entry[window.clone()].iter().map(|&c| mul_add(f, c, 2, 0)));
    }
    let (a, b) = (MatRef::new(&a, rows, inner), MatRef::new(&b, inner, cols));
    let spectra = [ntt.forward(a), ntt.forward(b)];
    let products = [[a, b].map(Factor::Coefficients), spectra.each_ref().map(Factor::Transformed)];
    let mut found = vec![u64::MAX; expected.len()];
    let dst = MatMut::new(&mut found, rows, cols * window.len());
    ntt.sum_of_products(&products, window.clone(), dst, window.len());
    assert_eq!(found, expected, "{f:?} {shape:?} {lens:?} at {points} points");
}

#[test]
fn cyclic_transforms_match_the_definition() {
    let random = &mut Random::new(3);
    for (turn, f) in fields().into_iter().enumerate() {
        for (shape, size) in [([7, 9, 3], 16), ([2, 3, 11], 32), ([1, 2, 1], 64), ([1, 1, 1], 256)]
        {
            check_transform(&f, shape, [size, size - 3], size, random);
        }
        match turn % 5 {
            0 | 1 => check_transform(&f, [1, 1, 1], [3, 8192], 8192, random),
            2 | 3 => check_transform(&f, [1, 1, 40], [2, 1024], 1024, random),
            _ => {}
        }
    }
}

#[test]
fn truncated_transforms_match_the_definition() {
    let random = &mut Random::new(4);
    for (turn, f) in fields().into_iter().enumerate() {
        // Each length meets every kernel, and a fifth of the primes.
        for points in (8..300).step_by(16).chain([1030, 5000]).skip(turn % 5).step_by(5) {
            let short = 1 + random.below(7) as usize;
            let cols = 1 + random.below(3) as usize;
            check_transform(&f, [1, 1, cols], [short, points + 1 - short], points, random);
        }
        // These have enough entries to be done by subtrees.
        match turn % 7 {
            0 | 1 => check_transform(&f, [1, 1, 70], [2, 639], 640, random),
            2 | 3 => check_transform(&f, [30, 1, 30], [3, 78], 80, random),
            _ => {}
        }
    }
}

#[test]
fn long_dot_products_at_a_point_do_not_overflow() {
    // A constant has the same value at every point, so extreme ones give the extreme sums.
    let random = &mut Random::new(5);
    for f in fields() {
        for inner in [8, 9, 24, 25, 33, 130] {
            let constant = [f.modulus() / 2];
            let entries = vec![&constant[..]; inner];
            let ntt = Ntt::new(&f, 32, inner).unwrap();
            let a = ntt.forward(MatRef::new(&entries, 1, inner));
            let b = ntt.forward(MatRef::new(&entries, inner, 1));
            let mut found = [0; 2];
            ntt.sum_of_products(
                &[[&a, &b].map(Factor::Transformed)],
                0..2,
                MatMut::new(&mut found, 1, 2),
                2,
            );
            let square = mul_add(&f, constant[0], constant[0], 0);
            assert_eq!(found, [mul_add(&f, square, inner as u64, 0), 0], "{f:?}");
            check_transform(&f, [5, inner, 2], [1, 2], 16, random);
        }
    }
}

#[test]
fn short_sums_of_products_match_the_definition_for_any_number_of_terms() {
    let random = &mut Random::new(7);
    for f in fields() {
        let extreme = [f.modulus() / 2];
        let (entries, ntt) = ([&extreme[..]; 7 * 3], Ntt::new(&f, 32, 8).unwrap());
        let factors = |inner| {
            let (a, b) = (MatRef::new(&entries, 3, inner), MatRef::new(&entries, inner, 3));
            [a, b].map(Factor::Coefficients)
        };
        for terms in 0..=7 {
            let mut found = [u64::MAX; 9];
            let products = [factors(terms - terms / 3), factors(terms / 3)];
            ntt.sum_of_products(&products, 0..1, MatMut::new(&mut found, 3, 3), 1);
            let square = mul_add(&f, extreme[0], extreme[0], 0);
            assert_eq!(found, [mul_add(&f, square, terms as u64, 0); 9], "{f:?} {terms}");
        }
        for inner in 1..=3 {
            check_transform(&f, [2, inner, 3], [5, 16], 16, random);
        }
    }
}

#[test]
fn limb_combinations_match_the_definition() {
    let random = &mut Random::new(6);
    for kernel in [Kernel::available(), vec![Kernel(Isa::Model512)]].concat() {
        for (rows, depth, width) in [(0, 3, 4), (3, 0, 8), (1, 1, 4), (9, 37, 12), (6, 300, 28)] {
            let digits: Vec<u32> = (0..rows * depth).map(|_| random.word() as u32).collect();
            let table: Vec<u64> = (0..depth * width).map(|_| random.word()).collect();
            let mut sums = vec![1; 2 * rows * width];
            super::limbs::combine(kernel, &digits, &table, width, &mut sums);
            for (index, &sum) in sums.iter().enumerate() {
                let (row, half, word) = (index / (2 * width), index / width % 2, index % width);
                let limb = |k: usize| u64::from((table[k * width + word] >> (32 * half)) as u32);
                let products = (0..depth).map(|k| u64::from(digits[row * depth + k]) * limb(k));
                assert_eq!(sum, products.fold(0, u64::wrapping_add), "{kernel}");
            }
        }
    }
}
