//! The names that a system gives to √−1, π and e.

/// Each is a list of words.
#[derive(Clone, Copy)]
pub(crate) struct Constants {
    pub(crate) units: &'static str,
    /// What makes the number directly before it imaginary.
    pub(crate) suffixes: &'static str,
    pub(crate) pi: &'static str,
    pub(crate) euler: &'static str,
    /// π/180
    pub(crate) degree: &'static str,
    /// Whether a suffix is one only if it is nowhere used as a variable.
    pub(crate) is_guess: bool,
}

impl Constants {
    pub(crate) const NONE: Self =
        Self { units: "", suffixes: "", pi: "", euler: "", degree: "", is_guess: false };
    pub(crate) const SYMPY: Self =
        Self { units: "I ⅈ", suffixes: "j", pi: "pi π", euler: "E ℯ", ..Self::NONE };
    pub(crate) const SAGE: Self = Self { units: "I i", euler: "e", ..Self::SYMPY };
    pub(crate) const NUMPY: Self = Self { suffixes: "j", ..Self::NONE };
    pub(crate) const MAPLE: Self = Self { units: "I", pi: "Pi", ..Self::NONE };
    pub(crate) const MATHEMATICA: Self =
        Self { units: "I ⅈ", pi: "Pi π", euler: "E ⅇ", degree: "Degree", ..Self::NONE };
    pub(crate) const MATLAB: Self = Self { units: "i j", suffixes: "i j", pi: "pi", ..Self::NONE };
    pub(crate) const JULIA: Self =
        Self { units: "im", suffixes: "im", pi: "pi π", euler: "ℯ", ..Self::NONE };
    pub(crate) const LATEX: Self = Self { pi: "π", euler: "e", ..Self::NONE };
    /// `Matrix([[…]])` is SymPy's, Sage's or Maple's.
    pub(crate) const CONSTRUCTED: Self = Self { pi: "pi Pi π", is_guess: true, ..Self::SYMPY };
    /// `[1 2; 3 4]` is MATLAB's or Julia's.
    pub(crate) const SEMICOLONS: Self =
        Self { units: "im", suffixes: "i j im", is_guess: true, ..Self::NONE };
}
