//! Fields whose elements are packed. A case starts with the prime and the degree of its field.

use std::time::Duration;

use adjugate_field::{Gf, Random, Result};
use adjugate_inverse_lasvegas::smith_form;
use adjugate_matrix::{Matrix, PolyMatrix};
use criterion::{Criterion, SamplingMode};

const FIELDS: [(u64, usize); 9] =
    [(2, 1), (2, 8), (2, 16), (2, 64), (3, 1), (251, 1), (12289, 1), (65521, 1), (3, 5)];

/// Times, for each field and each case, the closure that `prepare` returns.
fn bench<const N: usize, T, Run: Fn() -> Result<T>>(
    criterion: &mut Criterion,
    name: &str,
    cases: &[[usize; N]],
    prepare: impl Fn(Gf, [usize; N], &mut Random) -> Run,
) {
    let mut group = criterion.benchmark_group(format!("small_fields/{name}"));
    group.sampling_mode(SamplingMode::Flat);
    for ((p, degree), &case) in FIELDS.into_iter().flat_map(|f| cases.iter().map(move |c| (f, c))) {
        let id = format!("{p}^{degree}/{}", case.map(|size| size.to_string()).join("x"));
        let (field, mut run) = (|| Gf::new(p, degree).expect("it is within the limits"), None);
        group.bench_function(id, |bencher| {
            let run = run.get_or_insert_with(|| prepare(field(), case, &mut Random::new(1)));
            bencher.iter(|| run().expect("the input is valid"));
        });
    }
}

fn constant(criterion: &mut Criterion) {
    let shapes = [[8, 8, 8], [8, 64, 32], [24, 24, 24], [64, 64, 64], [512, 512, 512]];
    bench(criterion, "product", &shapes, |field, [rows, inner, cols], random| {
        let a = Matrix::random(field.clone(), rows, inner, random);
        let b = Matrix::random(field, inner, cols, random);
        move || a.mul(&b)
    });
    let sizes = [[27], [28], [65], [66], [600], [1100]];
    let nonsingular = |field: Gf, [n]: [usize; 1], random: &mut Random| loop {
        let a = Matrix::random(field.clone(), n, n, random);
        if a.rank() == n {
            break a;
        }
    };
    bench(criterion, "inverse", &sizes, |field, size, random| {
        let a = nonsingular(field, size, random);
        move || a.inverse()
    });
    bench(criterion, "determinant", &sizes, |field, size, random| {
        let a = nonsingular(field, size, random);
        move || a.determinant()
    });
}

fn polynomial(criterion: &mut Criterion) {
    let cases = [[1, 15], [1, 255], [1, 16383], [4, 1023], [32, 3], [32, 63], [64, 255]];
    bench(criterion, "polynomial_product", &cases, |field, [n, degree], random| {
        let [a, b] = [(); 2].map(|()| PolyMatrix::random(field.clone(), n, n, degree, random));
        move || a.mul(&b)
    });
    bench(criterion, "smith_form", &[[8, 8], [32, 32]], |field, [n, degree], random| {
        let a = PolyMatrix::random(field, n, n, degree, random);
        move || smith_form(&a)
    });
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
        .configure_from_args();
    constant(&mut criterion);
    polynomial(&mut criterion);
    criterion.final_summary();
}
