//! Long integers and large primes, on both sides of the sizes at which their methods change.
//!
//! `cargo bench -p adjugate-benches --bench long -- FILTER` runs those whose name matches.

#[expect(dead_code, reason = "these matrices have no word-size modulus")]
mod common;

use std::hint::black_box;

use adjugate_field::{BigZp, EuclideanDomain, Integers, Natural, Random, Ring};
use adjugate_intinv::samples::{Ints, random_matrix};
use adjugate_intinv::{adjugate_modulo, determinant, inverse};
use adjugate_matrix::{Matrix, PolyMatrix};
use criterion::{BenchmarkId, Criterion, SamplingMode};

/// Times, for each case, the closure that `prepare` returns.
fn bench<const N: usize, T, Run: Fn() -> T>(
    criterion: &mut Criterion,
    name: &str,
    cases: &[[usize; N]],
    prepare: impl Fn([usize; N]) -> Run,
) {
    let mut group = criterion.benchmark_group(format!("long-{name}"));
    group.sampling_mode(SamplingMode::Flat);
    for &case in cases {
        let (id, mut run) = (case.map(|size| size.to_string()).join("x"), None);
        group.bench_function(BenchmarkId::from_parameter(id), |bencher| {
            let run = run.get_or_insert_with(|| prepare(case));
            bencher.iter(|| black_box(run()));
        });
    }
}

fn integers(rows: usize, cols: usize, bits: usize) -> Ints {
    random_matrix(rows, cols, bits, &mut Random::new(bits as u64))
}

fn field(bits: usize) -> BigZp {
    let mut candidates = (1u32..).map(|k| BigZp::new((Natural::ONE << bits) - k));
    candidates.find_map(Result::ok).expect("there is a prime")
}

/// By the bits of the operands.
fn numbers(criterion: &mut Criterion) {
    let sizes = [5000, 12_000, 30_000, 60_000, 150_000, 1_000_000].map(|bits| [bits]);
    for name in ["product", "division", "gcd", "xgcd"] {
        bench(criterion, name, &sizes, |[bits]| {
            let [a, b]: [_; 2] = integers(1, 2, bits).into_entries().try_into().expect("two");
            let square = &a * &a;
            move || match name {
                "product" => Some(Integers.mul(&a, &b)),
                "division" => Integers.div_rem(&square, &b).map(|(quotient, _)| quotient),
                "gcd" => Some(Integers.gcd(&a, &b)),
                _ => Some(Integers.xgcd(&a, &b).1),
            }
        });
    }
}

/// By rows, inner dimension, columns and the bits on each side; then by size and bits.
fn integer_matrices(criterion: &mut Criterion) {
    #[rustfmt::skip]
    let shapes = [
        [500, 500, 500, 8, 8], [200, 200, 200, 20, 20], [10, 10, 10, 60, 60], [200, 200, 200, 200, 200],
        [50, 50, 50, 1000, 1000], [50, 50, 50, 5000, 5000], [5, 5, 5, 100_000, 100_000],
        [100, 100, 100, 8, 5000], [100, 100, 1, 8, 5000], [1, 1, 64, 1000, 20_000],
    ];
    bench(criterion, "matrix-product", &shapes, |[rows, inner, cols, left, right]| {
        let (a, b) = (integers(rows, inner, left), integers(inner, cols, right));
        move || a.mul(&b)
    });
    let sizes = [[5, 100_000], [10, 10_000], [14, 10_000], [30, 1000], [40, 200], [40, 512]];
    bench(criterion, "determinant", &sizes, |[n, bits]| {
        let a = integers(n, n, bits);
        move || determinant(&a)
    });
    bench(criterion, "inverse", &sizes, |[n, bits]| {
        let a = integers(n, n, bits);
        move || inverse(&a)
    });
    bench(
        criterion,
        "composite",
        &[[300, 32, 32], [60, 16, 256], [60, 64, 256]],
        |[n, bits, size]| {
            let (a, modulus) = (integers(n, n, bits), Natural::ONE << size);
            move || adjugate_modulo(&a, &modulus)
        },
    );
}

/// By size, for polynomials by degree, and by the bits of the prime.
fn large_primes(criterion: &mut Criterion) {
    let sizes = [[5, 255], [6, 255], [16, 255], [200, 127], [200, 255], [50, 2000]];
    bench(criterion, "prime-inverse", &sizes, |[n, bits]| {
        let a = Matrix::random(field(bits), n, n, &mut Random::new(1));
        move || a.inverse()
    });
    let sizes = [[1, 12, 255], [1, 40, 255], [1, 10_000, 255], [32, 8, 255], [2, 100, 2000]];
    bench(criterion, "polynomial-product", &sizes, |[n, degree, bits]| {
        let a = PolyMatrix::random(field(bits), n, n, degree, &mut Random::new(1));
        move || a.mul(&a)
    });
}

fn main() {
    common::run(&[numbers, integer_matrices, large_primes]);
}
