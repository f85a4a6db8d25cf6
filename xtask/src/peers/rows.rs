//! The work that is timed, the quoted times, and our targets.

use adjugate::Algorithm;

use Operation::{Approx, Det, Inverse, Kernel, MatMul, PolyMul, Reduce};

/// One has 2²¹-th roots of unity, and the other has almost none.
pub(crate) const PRIMES: [(&str, u64); 2] = [("P30", 962592769), ("P60", (1 << 60) - 93)];

/// python-flint's time for this work, on the machine of the quoted times, scales them to ours.
pub(super) const YARDSTICK: (Work, u64, f64) = (Work::new(MatMul, 512, 512, 0), PRIMES[1].1, 0.09);

/// The quoted times are for one thread of an AMD EPYC (Zen 4, AVX-512). FLINT-dev is 3.7.0-dev with
/// OpenBLAS, and PML is 0.5 on NTL 11.5.1. PML has no inverse: those times are for its determinant
/// and its series inverse. Its reduction times are for the lifting and approximant phases.
#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    row("constant product", Work::new(MatMul, 512, 512, 0), "FLINT-dev", [0.034, 0.076], 2.5),
    row("product", Work::new(PolyMul, 32, 32, 1023), "FLINT-dev", [0.143, 0.325], 3.0),
    row("product", Work::new(PolyMul, 128, 128, 63), "PML", [0.245, 0.62], 3.0),
    row("product", Work::new(PolyMul, 8, 8, 16383), "FLINT-dev", [0.093, 0.21], 3.0),
    row("sigma-basis", Work::new(Approx, 32, 16, 1023), "PML", [0.99, 2.23], 4.0),
    row("sigma-basis", Work::new(Approx, 128, 64, 127), "PML", [2.45, 3.03], 4.0),
    row("kernel", Work::new(Kernel, 32, 16, 256), "PML", [0.40, 0.62], 3.0),
    row("kernel", Work::new(Kernel, 128, 64, 32), "PML", [1.00, 1.06], 3.0),
    row("reduction", Work::new(Reduce, 32, 32, 256), "PML", [5.0, 7.6], 4.0),
    row("determinant", Work::new(Det, 32, 32, 256), "PML", [0.47, 1.35], 4.0),
    row("determinant", Work::new(Det, 128, 128, 32), "PML", [1.07, 2.13], 3.0),
    INVERSE_32,
    INVERSE_64,
    INVERSE_128,
    INVERSE_32.by_jv(None),
    INVERSE_64.by_jv(Some(10.0)),
    INVERSE_128.by_jv(Some(20.0)),
];

const INVERSE_32: Row = row("inverse", Work::new(Inverse, 32, 32, 32), "PML", [0.28, 1.36], 25.0);
const INVERSE_64: Row = row("inverse", Work::new(Inverse, 64, 64, 16), "PML", [1.39, 5.56], 40.0);
const INVERSE_128: Row = Row {
    targets: Some([70.0, 60.0]),
    ..row("inverse", Work::new(Inverse, 128, 128, 8), "PML", [8.25, 30.8], 70.0)
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    MatMul,
    PolyMul,
    /// To the order `degree + 1`.
    Approx,
    Kernel,
    /// Of a unimodular matrix times a random one, each of half the degree.
    Reduce,
    Det,
    Inverse,
}

/// An operation on dense random matrices.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Work {
    pub(super) operation: Operation,
    pub(super) rows: usize,
    pub(super) cols: usize,
    pub(super) degree: usize,
}

impl Work {
    pub(super) const fn new(operation: Operation, rows: usize, cols: usize, degree: usize) -> Self {
        Self { operation, rows, cols, degree }
    }

    /// What a peer's command is given.
    pub(super) fn arguments(&self, modulus: u64) -> Vec<String> {
        let Self { operation, rows, cols, degree } = self;
        let words = format!("{operation:?} {modulus} {rows} {cols} {degree}").to_lowercase();
        words.split(' ').map(String::from).collect()
    }
}

pub(super) struct Row {
    name: &'static str,
    pub(super) work: Work,
    pub(super) algorithm: Algorithm,
    /// The fastest system known for this work, which no package manager offers.
    pub(super) quoted_peer: &'static str,
    /// Its time for each of [`PRIMES`].
    pub(super) quoted_seconds: [f64; 2],
    /// How many times faster than the fastest peer we mean to be, for each of them.
    pub(super) targets: Option<[f64; 2]>,
}

impl Row {
    const fn by_jv(self, target: Option<f64>) -> Self {
        let targets = if let Some(target) = target { Some([target; 2]) } else { None };
        Self { name: "inverse jv", algorithm: Algorithm::Jv, targets, ..self }
    }

    pub(super) fn label(&self) -> String {
        let Work { operation, rows, cols, degree } = self.work;
        let size = match operation {
            MatMul => String::new(),
            Approx => format!(" order {}", degree + 1),
            _ => format!(" degree {degree}"),
        };
        format!("{} {rows}x{cols}{size}", self.name)
    }
}

const fn row(
    name: &'static str,
    work: Work,
    quoted_peer: &'static str,
    quoted_seconds: [f64; 2],
    target: f64,
) -> Row {
    Row {
        name,
        work,
        algorithm: Algorithm::Auto,
        quoted_peer,
        quoted_seconds,
        targets: Some([target; 2]),
    }
}
