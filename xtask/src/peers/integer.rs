//! The work over the integers and the rationals. Peers get the very same matrices.

use adjugate::field::Random;
use adjugate::intinv::samples::{hilbert, nonsingular, random_matrix, to_rationals};
use adjugate::{Matrix, Rationals};

/// Size, bits of an entry, NTL's quoted time and our target, for inverses of random matrices.
pub(super) const INVERSES: [(usize, usize, f64, f64); 4] =
    [(100, 8, 0.113, 15.0), (200, 8, 1.27, 30.0), (400, 8, 18.9, 55.0), (100, 100, 1.71, 12.0)];
/// The same for a determinant, with the time of FLINT-dev.
pub(super) const DETERMINANT: (usize, usize, f64, f64) = (400, 8, 0.28, 2.0);

/// The names and sizes of the structured matrices.
pub(super) const FAMILIES: [(&str, usize); 10] = [
    ("Hilbert", 100),
    ("Pascal", 100),
    ("Vandermonde", 100),
    ("Hadamard", 128),
    ("Laplacian", 100),
    ("2·I", 100),
    ("triangle", 100),
    ("many invariant factors", 100),
    ("one huge entry", 100),
    ("unlucky primes", 100),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Entries {
    /// Uniform within `±2^bits`.
    Random { bits: usize },
    /// One of [`FAMILIES`].
    Family(&'static str),
}

/// The inverse or the determinant of one matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct IntegerWork {
    pub(super) is_inverse: bool,
    pub(super) n: usize,
    pub(super) entries: Entries,
}

impl IntegerWork {
    pub(super) fn label(self) -> String {
        let (operation, n) = (if self.is_inverse { "inverse" } else { "determinant" }, self.n);
        match self.entries {
            Entries::Random { bits } => format!("integer {operation} {n}x{n} {bits} bits"),
            Entries::Family(name) => format!("family {name} {n}x{n}"),
        }
    }

    /// What a peer's command is given, beside the matrix.
    pub(super) fn arguments(self) -> Vec<String> {
        let (operation, n) =
            (if self.is_inverse { "zinverse" } else { "zdet" }, self.n.to_string());
        [operation, "0", &n, &n, "0"].map(String::from).into()
    }

    pub(super) fn matrix(self) -> Matrix<Rationals> {
        let (n, random) = (self.n, &mut Random::new(1));
        to_rationals(&match self.entries {
            Entries::Random { bits } => random_matrix(n, n, bits, random),
            Entries::Family("Hilbert") => return hilbert(n),
            Entries::Family(name) => {
                let found = nonsingular(n, random).into_iter().find(|family| family.0 == name);
                found.expect("the family is among the samples").1
            }
        })
    }
}
