//! Chains with free parameters, modulo a prime and split.

use adjugate_dynamic::{AnyMatrix, ErrorKind, Operation, Options, Verdict};

use crate::{line, matrix};

fn modulo(text: &str, chain: &str, prime: Option<&str>) -> AnyMatrix {
    let a = matrix(text).with_chain(chain.parse().unwrap());
    prime.into_iter().fold(a, |a, p| a.with_modulus(p.parse().unwrap()).unwrap())
}

#[test]
fn a_prime_is_one_more_relation() {
    let frobenius = modulo("[[r + 1, k + 1], [1, r + 1]]", "r^2 - k", Some("2"));
    assert_eq!(frobenius.rank().unwrap(), 1);
    assert_eq!(frobenius.inverse().unwrap_err().kind(), ErrorKind::Singular);
    assert_eq!(line(frobenius.nullspace().unwrap()), "[[r + 1], [1]]");
    // Modulo 5, i is 2 or 3.
    let split = modulo("[[k*i - 2*k]]", "i^2 + 1", Some("5"));
    assert_eq!(split.inverse().unwrap_err().kind(), ErrorKind::Singular);
    assert_eq!(
        line(
            modulo("[[(k^2 + 1)/(k + 2) + r^7]]", "5*r^3 + r^2", Some("5")).determinant().unwrap()
        ),
        "k + 3"
    );
    for (text, chain) in
        [("[[k/7]]", "r^2 - k"), ("[[k]]", "r^2 - k/7"), ("[[1/(r^2 + 6*k)]]", "r^2 - k")]
    {
        assert_eq!(
            modulo(text, chain, Some("7")).determinant().unwrap_err().kind(),
            ErrorKind::Invalid
        );
    }
    for prime in ["3", "101", "2^61 - 1", "2^89 - 1"] {
        let a = modulo(
            "[[r, 1/2, q], [k, q*r + 1, 0], [1/k, 4, r]]",
            "m*r^2 - k\nq^2 + r*q + 1",
            Some(prime),
        );
        let inverse = a.inverse().unwrap();
        assert_eq!(line(a.mul(&inverse).unwrap()), "[[1, 0, 0], [0, 1, 0], [0, 0, 1]]");
        assert_eq!(a.verify(&matrix(&inverse.to_string())).unwrap(), Verdict::Right);
        assert_ne!(a.verify(&a).unwrap(), Verdict::Right);
    }
}

#[test]
fn a_chain_is_split_for_generic_values() {
    for (text, chain, prime, parts) in [
        (
            "[[r - k]]",
            "r^2 - k^2",
            None,
            "modulo [k + r]: [[-1/(2*k)]] modulo [-k + r]: not invertible",
        ),
        ("[[r]]", "m*r^2 - k", None, "modulo [-k + m*r^2]: [[1/r]]"),
        (
            "[[r^2 - k]]",
            "r^4 - 2*k*r^2 + k^2",
            None,
            "modulo [k^2 - 2*k*r^2 + r^4]: not invertible",
        ),
        ("[[r]]", "r^3 - k*r^2", None, "modulo [-k + r]: [[1/k]] modulo [r^2]: not invertible"),
        (
            "[[k*i - 2*k]]",
            "i^2 + 1",
            Some("5"),
            "modulo [i + 2]: [[1/k]] modulo [i + 3]: not invertible",
        ),
    ] {
        let answer = modulo(text, chain, prime).compute(Operation::SplitInverse, &Options::new());
        assert_eq!(line(answer.unwrap()), parts);
    }
    let refusal = modulo("[[r - sqrt(k)]]", "r^2 - k", None).split_inverse().unwrap_err();
    assert!(refusal.to_string().contains("symbols alone"));
}

/// The degrees of the parts add up to those that a number for the parameter gives.
#[test]
fn splitting_agrees_with_that_at_a_point() {
    for (text, chain) in [
        ("[[y, 2*k], [2*k, y]]", "x^2 - k^2\ny^2 - k*x - 3*k^2"),
        ("[[x*y - k*y + x^2]]", "x^3 - k*x^2\n(k + 1)*y^2 - x*y"),
        ("[[y - x, 1], [0, y + x + k]]", "x^2 - k\ny^3 + y^2 - k*y - k"),
    ] {
        for prime in [None, Some("101")] {
            let dimensions = |a: AnyMatrix| {
                let mut dimensions = [0, 0];
                for part in a.split_inverse().unwrap() {
                    let degree = |(a, name): (&adjugate_dynamic::AnyValue, &str)| {
                        let index = a.variables().iter().position(|own| own == name).unwrap();
                        a.numerator().degree(index).unwrap()
                    };
                    dimensions[usize::from(part.inverse().is_some())] +=
                        part.chain().iter().zip(["x", "y"]).map(degree).product::<u32>();
                    if let Some(inverse) = part.inverse() {
                        let own = a.clone().with_chain(inverse.chain().unwrap().clone());
                        assert_eq!(own.verify(inverse).unwrap(), Verdict::Right, "{text}");
                    }
                }
                dimensions
            };
            let at_point = modulo(&text.replace('k', "(17)"), &chain.replace('k', "(17)"), prime);
            assert_eq!(dimensions(modulo(text, chain, prime)), dimensions(at_point), "{text}");
        }
    }
}
