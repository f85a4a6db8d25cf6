//! Products, bases, reduced forms, determinants and inverses of dense random matrices.
//!
//! `cargo bench -p adjugate-benches --bench matrix -- FILTER` runs those whose name matches. They
//! use every core unless `RAYON_NUM_THREADS` says otherwise.

mod common;

use adjugate_approx::{approximant_basis, kernel_basis, reduce};
use adjugate_matrix::samples::unimodular;
use adjugate_matrix::{Matrix, PolyMatrix};
use criterion::Criterion;

use common::bench;

fn constant_product(criterion: &mut Criterion) {
    bench(
        criterion,
        "constant_product",
        &[[8], [32], [128], [512], [1024]],
        |field, [n], random| {
            let [a, b] = [(); 2].map(|()| Matrix::random(field, n, n, random));
            move || a.mul(&b)
        },
    );
}

fn constant_inverse(criterion: &mut Criterion) {
    bench(criterion, "constant_inverse", &[[15], [16], [48], [400]], |field, [n], random| {
        let a = Matrix::random(field, n, n, random);
        move || a.inverse()
    });
}

/// Cases are rows, inner dimension, columns and degree.
fn matrix_product(criterion: &mut Criterion) {
    let square = [(2, 65535), (8, 16383), (32, 1023), (32, 1024), (128, 63), (256, 3)];
    let by_degree = [1, 3, 7, 15, 31, 63, 127, 255].map(|degree| (32, degree));
    let mut cases: Vec<_> = square.iter().chain(&by_degree).map(|&(n, d)| [n, n, n, d]).collect();
    cases.extend([[1, 64, 64, 255], [64, 64, 1, 255], [64, 1, 64, 255], [2, 4, 128, 511]]);
    bench(criterion, "matrix_product", &cases, |field, [rows, inner, cols, degree], random| {
        let a = PolyMatrix::random(field, rows, inner, degree, random);
        let b = PolyMatrix::random(field, inner, cols, degree, random);
        move || a.mul(&b)
    });
}

/// Cases are rows, columns and order.
fn sigma_basis(criterion: &mut Criterion) {
    let cases = [[2, 1, 16384], [32, 1, 1024], [32, 16, 32], [32, 16, 1024], [128, 64, 128]];
    bench(criterion, "sigma_basis", &cases, |field, [rows, cols, order], random| {
        let a = PolyMatrix::random(field, rows, cols, order - 1, random);
        move || approximant_basis(&a, order)
    });
}

/// Cases are rows, columns and degree.
fn kernel(criterion: &mut Criterion) {
    let cases = [[4, 2, 2048], [32, 16, 256], [32, 31, 32], [128, 64, 32]];
    bench(criterion, "kernel", &cases, |field, [rows, cols, degree], random| {
        let a = PolyMatrix::random(field, rows, cols, degree, random);
        move || kernel_basis(&a)
    });
}

/// Cases are dimension and degree.
fn inverse_jv(criterion: &mut Criterion) {
    let cases = [[3, 2], [8, 256], [32, 32], [33, 32], [64, 16], [128, 8]];
    bench(criterion, "inverse_jv", &cases, |field, [n, degree], random| {
        let a = PolyMatrix::random(field, n, n, degree, random);
        move || adjugate_inverse_jv::inverse(&a)
    });
}

/// Cases are dimension and degree.
fn determinant(criterion: &mut Criterion) {
    let cases = [[3, 1024], [4, 1024], [5, 1024], [8, 256], [32, 256], [128, 32]];
    bench(criterion, "determinant", &cases, |field, [n, degree], random| {
        let a = PolyMatrix::random(field, n, n, degree, random);
        move || adjugate_inverse_jv::determinant(&a)
    });
}

/// Cases are dimension and degree, half of which comes from a unimodular factor.
fn reduction(criterion: &mut Criterion) {
    let cases = [[4, 1024], [32, 32], [32, 256], [64, 16]];
    bench(criterion, "reduction", &cases, |field, [n, degree], random| {
        let reduced = PolyMatrix::random(field, n, n, degree / 2, random);
        let a = unimodular(&field, n, degree / 2, random).mul(&reduced).expect("the shapes fit");
        move || reduce(&a)
    });
}

fn main() {
    common::run(&[
        constant_product,
        constant_inverse,
        matrix_product,
        sigma_basis,
        kernel,
        inverse_jv,
        determinant,
        reduction,
    ]);
}
