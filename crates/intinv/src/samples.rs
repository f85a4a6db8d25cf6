//! Structured matrices, for tests and experiments.

use adjugate_field::{Integer, Integers, Natural, Random, Rational, Rationals, word_fields};
use adjugate_matrix::Matrix;

/// An integer matrix.
pub type Ints = Matrix<Integers>;

/// The matrix with these entries.
pub fn build<T: Into<Integer>>(
    rows: usize,
    cols: usize,
    mut entry: impl FnMut(usize, usize) -> T,
) -> Ints {
    Matrix::from_fn(Integers, rows, cols, |i, j| entry(i, j).into()).expect("the shapes fit")
}

/// The same matrix over the rationals.
pub fn to_rationals(a: &Ints) -> Matrix<Rationals> {
    a.map_unchecked(Rationals, |entry| entry.clone().into())
}

/// Entries are uniform in `−2^bits..2^bits`.
pub fn random_matrix(rows: usize, cols: usize, bits: usize, random: &mut Random) -> Ints {
    build(rows, cols, |_, _| {
        Integer::from(random.natural_below(&(Natural::ONE << (bits + 1)))) - (Integer::ONE << bits)
    })
}

/// `U·S·V` for unimodular `U` and `V`, where `S` has this diagonal and then zeros.
pub fn disguise(rows: usize, cols: usize, diagonal: &[Integer], random: &mut Random) -> Ints {
    let mut triangle =
        |n| build(n, n, |i, j| if i < j { random.below(3) as i64 - 1 } else { (i == j).into() });
    let s =
        build(rows, cols, |i, j| diagonal.get(i).filter(|_| i == j).cloned().unwrap_or_default());
    let factors =
        [triangle(rows), triangle(rows).transpose(), s, triangle(cols), triangle(cols).transpose()];
    factors.into_iter().reduce(|a, b| a.mul(&b).expect("the shapes fit")).expect("the shapes fit")
}

/// Entry `(i, j)` is `1/(i + j + 1)`.
pub fn hilbert(n: usize) -> Matrix<Rationals> {
    Matrix::from_fn(Rationals, n, n, |i, j| Rational::from_parts(1.into(), (i + j + 1).into()))
        .expect("the shapes fit")
}

/// A product of the first primes that the algorithms try.
pub fn first_primes(count: usize) -> Integer {
    word_fields().take(count).map(|field| Integer::from(field.modulus())).product()
}

/// Nonsingular matrices of size `n`, or for Hadamard's the next power of two.
pub fn nonsingular(n: usize, random: &mut Random) -> Vec<(&'static str, Ints)> {
    let binomial = |top: usize, k: usize| (0..k).fold(Integer::ONE, |c, i| c * (top - i) / (i + 1));
    let adjacent = |i: usize, j: usize| i != j && (i.abs_diff(j) == 1 || (i * j + i + j) % 5 == 1);
    let degree = |i| (0..=n).filter(|&j| adjacent(i, j)).count() as i64;
    let order = n.next_power_of_two();
    let growing: Vec<Integer> = (0..n).map(|i| Integer::from(6).pow(i / 2) << (i % 2)).collect();
    let mut unlucky = vec![Integer::ONE; n];
    unlucky[n - 1] = first_primes(5);
    let dominant =
        |a: Ints| a.add(&Matrix::identity(Integers, n).scale(&600.into())).expect("the shapes fit");
    let small = dominant(random_matrix(n, n, 4, random));
    vec![
        ("random", dominant(random_matrix(n, n, 8, random))),
        ("long entries", random_matrix(n, n, 130, random)),
        ("Pascal", build(n, n, |i, j| binomial(i + j, i))),
        ("Vandermonde", build(n, n, |i, j| Integer::from(i + 1).pow(j))),
        ("Hadamard", build(order, order, |i, j| 1 - 2 * ((i & j).count_ones() as i32 % 2))),
        (
            "Laplacian",
            build(n, n, |i, j| if i == j { degree(i) } else { -i64::from(adjacent(i, j)) }),
        ),
        ("2·I", build(n, n, |i, j| 2 * u8::from(i == j))),
        ("triangle", build(n, n, |i, j| i8::from(i == j) - i8::from(i < j))),
        ("many invariant factors", disguise(n, n, &growing, random)),
        (
            "one huge entry",
            build(n, n, |i, j| small.get(i, j) + (Integer::from(i + j == n / 2 && j == 0) << 2000)),
        ),
        ("unlucky primes", disguise(n, n, &unlucky, random)),
    ]
}

/// The matrix of the paper's introduction, its adjugate and its determinant.
pub fn example() -> (Ints, Ints, Integer) {
    let a = [[-93, -32, 8, 44], [-76, -74, 69, 92], [-72, -4, 99, -31], [-2, 27, 29, 67]];
    let adjugate = [
        [-853_217, 368_292, -179_420, -28_408],
        [409_178, -744_548, 233_455, 861_667],
        [-584_392, 295_157, 438_250, 181_262],
        [62_584, 183_281, -289_125, 533_666],
    ];
    (build(4, 4, |i, j| a[i][j]), build(4, 4, |i, j| adjugate[i][j]), 64_334_045.into())
}
