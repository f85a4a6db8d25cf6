//! What is swept, over which sizes, and the exponent that its paper promises for `ω = 3`.

use adjugate::matrix::samples::Family::{Factored, Generic, Unbalanced};

use super::work::Work::{self, *};

/// The parameter that grows, and the value of the other.
#[derive(Clone, Copy, Debug)]
pub(super) enum Growing {
    Size { second: usize },
    Second { name: &'static str, n: usize },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Sweep {
    /// What narrows a run to this algorithm.
    pub(super) algorithm: &'static str,
    /// How the input differs from a random one.
    pub(super) input: &'static str,
    pub(super) work: Work,
    pub(super) growing: Growing,
    /// The parameter doubles from here, three times or with `--full` five.
    first: usize,
    /// The paper's bound is the parameter to this power, times this many logarithms.
    pub(super) exponent: f64,
    pub(super) logarithms: i32,
    /// Whether the classical algorithm keeps to that bound too over this range, although the paper
    /// improves on it. The paper's must then be seen to grow more slowly.
    pub(super) must_beat_classical: bool,
}

const fn size(second: usize) -> Growing {
    Growing::Size { second }
}

const fn second(name: &'static str, n: usize) -> Growing {
    Growing::Second { name, n }
}

#[rustfmt::skip]
pub(super) const SWEEPS: &[Sweep] = &[
    sweep("jv", "", Jv(Generic), size(4), 8, 3.0, 2),
    sweep("jv", "", Jv(Generic), second("d", 8), 32, 1.0, 2),
    sweep("jv", "unbalanced", Jv(Unbalanced), size(2), 8, 3.0, 2),
    sweep("lasvegas", "", LasVegas(Generic), size(8), 8, 3.0, 2),
    sweep("lasvegas", "", LasVegas(Generic), second("d", 8), 32, 1.0, 2),
    sweep("lasvegas", "many factors", LasVegas(Factored), size(4), 8, 3.0, 2),
    sweep("sigma-basis", "", SigmaBasis, size(64), 8, 3.0, 0),
    sweep("sigma-basis", "", SigmaBasis, second("order", 4), 512, 1.0, 2),
    sweep("kernel", "", Kernel, size(16), 8, 3.0, 0),
    sweep("kernel", "", Kernel, second("d", 4), 256, 1.0, 2),
    sweep("reduction", "", Reduction, size(16), 8, 3.0, 1),
    sweep("reduction", "", Reduction, second("d", 6), 256, 1.0, 2),
    sweep("determinant", "", Determinant(Generic), size(8), 12, 3.0, 1),
    sweep("determinant", "", Determinant(Generic), second("d", 8), 64, 1.0, 2),
    sweep("determinant", "many factors", Determinant(Factored), size(8), 12, 3.0, 1),
    sweep("inverse-program", "", InverseProgram, size(2), 4, 3.0, 2),
    sweep("inverse-program", "", InverseProgram, second("d", 4), 32, 1.0, 2),
    sweep("determinant-program", "", DeterminantProgram, size(2), 6, 3.0, 1),
    sweep("determinant-program", "", DeterminantProgram, second("d", 4), 32, 1.0, 2),
    sweep("intinverse", "", IntInverse, size(8), 40, 3.0, 2).beating_classical(),
    sweep("intinverse", "", IntInverse, second("bits", 40), 64, 1.0, 2),
    sweep("intinverse", "ill-conditioned", IllConditioned, second("log κ", 100), 384, 1.0, 2),
    sweep("interpolation", "", Interpolation, size(1), 4, 5.0, 0),
    sweep("interpolation", "", Interpolation, second("d", 2), 64, 2.0, 1),
    sweep("leverrier", "", ChainMatrix, size(3), 8, 3.5, 0).beating_classical(),
    sweep("leverrier", "", ChainMatrix, second("degree", 8), 16, 2.0, 1).beating_classical(),
    sweep("leverrier", "one element", ChainElement, second("degree", 1), 64, 2.0, 1),
];

const fn sweep(
    algorithm: &'static str,
    input: &'static str,
    work: Work,
    growing: Growing,
    first: usize,
    exponent: f64,
    logarithms: i32,
) -> Sweep {
    Sweep {
        algorithm,
        input,
        work,
        growing,
        first,
        exponent,
        logarithms,
        must_beat_classical: false,
    }
}

impl Sweep {
    const fn beating_classical(self) -> Self {
        Self { must_beat_classical: true, ..self }
    }

    pub(super) fn values(&self, full: bool) -> Vec<usize> {
        (0..if full { 6 } else { 4 }).map(|doublings| self.first << doublings).collect()
    }

    /// The size and the second parameter.
    pub(super) fn at(&self, value: usize) -> (usize, usize) {
        match self.growing {
            Growing::Size { second } => (value, second),
            Growing::Second { n, .. } => (n, value),
        }
    }

    pub(super) fn parameter(&self) -> &'static str {
        match self.growing {
            Growing::Size { .. } => "n",
            Growing::Second { name, .. } => name,
        }
    }

    pub(super) fn title(&self) -> String {
        if self.input.is_empty() {
            self.algorithm.into()
        } else {
            format!("{}, {}", self.algorithm, self.input)
        }
    }

    /// The title and the parameter, in letters, digits and hyphens.
    pub(super) fn file_stem(&self) -> String {
        let name = format!("{} {}", self.title(), self.parameter()).replace('κ', "kappa");
        Vec::from_iter(name.split([' ', ',']).filter(|word| !word.is_empty())).join("-")
    }
}
