//! Matrices with structure give what a named algorithm gives, which does not look at it.

use adjugate_dynamic::adjugate::field::Random;
use adjugate_dynamic::{Algorithm, AnyMatrix, Format, Operation, Options, Output};

use crate::matrix;

/// Diagonal, blocks, a triangle of blocks, and a cycle.
const PATTERNS: [fn(usize, usize) -> bool; 4] =
    [|i, j| i == j, |i, j| i / 2 == j / 2, |i, j| i / 2 <= j / 2, |i, j| i.abs_diff(j) % 5 <= 1];

/// Its rows are rotated.
fn sample(n: usize, pattern: fn(usize, usize) -> bool, entries: &[&str], seed: u64) -> AnyMatrix {
    let random = &mut Random::new(seed);
    let mut entry = |i: usize, j: usize| match pattern((i + 1) % n, j) {
        true => entries[random.below(entries.len() as u64) as usize],
        false => "0",
    };
    let rows = (0..n).map(|i| Vec::from_iter((0..n).map(|j| entry(i, j))).join(", "));
    matrix(&format!("[[{}]]", Vec::from_iter(rows).join("], [")))
}

fn written(a: &AnyMatrix, operation: &Operation, options: &Options) -> Result<String, String> {
    let answer = a.clone().compute(operation.clone(), options).map_err(|e| e.to_string())?;
    let mut bytes = Vec::new();
    [Format::Json, Format::Text].into_iter().for_each(|to| answer.write(&mut bytes, to).unwrap());
    Ok(String::from_utf8(bytes).unwrap())
}

#[test]
fn every_ring_agrees_with_its_whole_algorithm() {
    let numbers = ["1", "-1", "5", "7/11", "-35", "1/5", "13", "17"];
    let roots = ["s", "1", "s + 3", "-2", "5*s - 1"];
    for (modulus, chain, entries, sizes, whole) in [
        (None, None, &numbers[..], &[6, 24][..], Algorithm::Multimodular),
        (Some("1000003"), None, &numbers, &[6, 32], Algorithm::Elimination),
        (Some("5"), None, &["x", "x + 1", "x^2 - 1", "2", "x^2"], &[6], Algorithm::Jv),
        (Some("36"), None, &numbers, &[6], Algorithm::Multimodular),
        (None, Some("s^2 - 2"), &roots, &[6], Algorithm::Leverrier),
        (Some("13"), Some("s^2 - s"), &roots, &[6], Algorithm::Leverrier),
    ] {
        for (&n, pattern) in sizes.iter().flat_map(|n| PATTERNS.map(|pattern| (n, pattern))) {
            let [a, b] = [1, 2].map(|seed| {
                let a = sample(n, pattern, entries, seed);
                let a = modulus.iter().fold(a, |a, m| a.with_modulus(m.parse().unwrap()).unwrap());
                chain.iter().fold(a, |a, chain| a.with_chain(chain.parse().unwrap()))
            });
            for (operation, options) in [
                (Operation::Determinant, Options::new()),
                (Operation::Adjugate, Options::new()),
                (Operation::Inverse, Options::new()),
                (Operation::Inverse, Options::new().with_lowest_terms(true)),
                (Operation::Inverse, Options::new().with_rows(1..4)),
            ] {
                let expected = written(&a, &operation, &options.clone().with_algorithm(whole));
                assert_eq!(written(&a, &operation, &options), expected, "{operation:?} {a}");
            }
            // In lowest terms each part is solved alone.
            let lowest = Options::new().with_lowest_terms(true);
            if let Ok(terms) = a.clone().compute(Operation::Solve(b.clone()), &lowest) {
                let Output::Matrix(terms) = terms.output() else { panic!("{terms:?}") };
                assert_eq!(a.mul(terms).unwrap().to_string(), b.to_string());
            }
            if let Ok(x) = a.solve(&b) {
                assert_eq!(a.mul(&x).unwrap().to_string(), b.to_string());
                assert_eq!(
                    a.inverse().unwrap().mul(&a.mul(&b).unwrap()).unwrap().to_string(),
                    b.to_string()
                );
            }
        }
    }
}

/// Adding each row to the next joins the parts, and changes no echelon form. The like change of both
/// sides changes no characteristic polynomial.
#[test]
fn systems_of_independent_parts_agree_with_their_rows_mixed() {
    let rings = [
        (None, None, ["3", "-1/2", "5", "7"]),
        (Some("7"), None, ["3", "-1", "5", "2"]),
        (Some("7"), None, ["x", "x + 1", "x^2 - 1", "2"]),
        (None, Some("s^2 - 2"), ["s", "1", "s + 3", "-2"]),
    ];
    // Wide and tall parts with zero lines between them, and a triangle of blocks.
    let patterns: [fn(usize, usize) -> bool; 3] =
        [|i, j| i % 3 == j % 4, |i, j| i / 2 == j / 3 && i < 6, |i, j| i / 2 <= j / 2];
    let parse = |entry: fn(usize, usize) -> i32| {
        matrix(&format!(
            "{:?}",
            Vec::from_iter((0..7).map(|i| Vec::from_iter((0..7).map(|j| entry(i, j)))))
        ))
    };
    let mix = parse(|i, j| (i >= j).into());
    let unmix = parse(|i, j| i32::from(i == j) - i32::from(i == j + 1));
    for ((modulus, chain, entries), pattern) in
        rings.into_iter().flat_map(|ring| patterns.map(|p| (ring, p)))
    {
        let [a, other] = [1, 2].map(|seed| {
            let a = sample(7, pattern, &entries, seed);
            let a = modulus.iter().fold(a, |a, m| a.with_modulus(m.parse().unwrap()).unwrap());
            chain.iter().fold(a, |a, chain| a.with_chain(chain.parse().unwrap()))
        });
        let mixed = |a: &AnyMatrix| mix.mul(a).unwrap();
        let run = |a: &AnyMatrix, operation| written(a, &operation, &Options::new());
        for operation in [Operation::Rref, Operation::Nullspace, Operation::Rank] {
            assert_eq!(run(&a, operation.clone()), run(&mixed(&a), operation), "{a}");
        }
        for b in [a.mul(&mix).unwrap(), other.mul(&mix).unwrap(), mix.clone()] {
            let expected = run(&mixed(&a), Operation::SolveGeneral(mixed(&b)));
            assert_eq!(run(&a, Operation::SolveGeneral(b)), expected, "{a}");
        }
        let [own, similar] = [&a, &mixed(&a).mul(&unmix).unwrap()]
            .map(|a| run(a, Operation::CharacteristicPolynomial));
        assert_eq!(own, similar, "{a}");
    }
}

#[test]
fn direct_formulas_agree_with_the_whole_algorithm() {
    let polynomials = ["(x + 1)^17", "(2*x - 3)^16", "(x + 1)^16*(x - 100000000000000000000)"];
    let tridiagonal: fn(usize, usize) -> bool = |i, j| ((i + 4) % 5).abs_diff(j) <= 1;
    for (modulus, entries, whole) in [
        (None, &["2", "-6", "3/5", "4"][..], Algorithm::Multimodular),
        (Some("3"), &["x", "x + 1", "x^2 - 1", "3"], Algorithm::Jv),
        (None, &polynomials, Algorithm::Symbolic),
    ] {
        for (pattern, seed) in
            [(tridiagonal, 1), (tridiagonal, 2), (PATTERNS[1], 3), (PATTERNS[2], 4)]
        {
            let a = sample(5, pattern, entries, seed);
            let a = modulus.iter().fold(a, |a, m| a.with_modulus(m.parse().unwrap()).unwrap());
            let count = if whole == Algorithm::Symbolic { 2 } else { 3 };
            let operations = [Operation::Adjugate, Operation::Determinant, Operation::Inverse];
            for operation in &operations[..count] {
                let expected = written(&a, operation, &Options::new().with_algorithm(whole));
                assert_eq!(written(&a, operation, &Options::new()), expected, "{operation:?} {a}");
            }
        }
    }
}

#[test]
fn products_of_dense_integer_polynomials_agree_with_those_term_by_term() {
    let entries = ["x^2 - 3*x + 1", "7", "-x", "100000000000000000000*x + 5"];
    for pattern in PATTERNS {
        let [a, b] = [1, 2].map(|seed| sample(5, pattern, &entries, seed));
        let held = b.mul(&sample(5, |i, j| (i + 4) % 5 == j, &["1"], 0)).unwrap();
        let product = |b| written(&a, &Operation::Mul(b), &Options::new());
        assert_eq!(product(b), product(held));
    }
}

#[test]
fn a_sparse_result_stays_sparse_as_an_operand() {
    let n = 60_000;
    let lines = (1..=n).map(|i| format!("{i} {} {}\n", i % n + 1, if i == 7 { 3 } else { 1 }));
    let header = format!("%%MatrixMarket matrix coordinate integer general\n{n} {n} {n}\n");
    let cycle = matrix(&(header + &String::from_iter(lines)));
    for a in [cycle.clone(), cycle.with_modulus("101".parse().unwrap()).unwrap()] {
        let square = a.mul(&a).unwrap();
        assert_eq!(square.mul(&square).unwrap().determinant().unwrap().to_string(), "81");
    }
}
