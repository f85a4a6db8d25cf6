//! The functions whose identities are known.

use adjugate_poly::Formula;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    One,
    Exponential,
    Cosine,
    Sine,
}

/// A function, as a quotient.
#[derive(Clone, Copy)]
pub(super) struct Function {
    pub(super) is_circular: bool,
    pub(super) sides: [Side; 2],
}

impl Function {
    /// The function that `formula` calls, and its argument.
    pub(super) fn of(formula: &Formula) -> Option<(Self, &Formula)> {
        let Formula::Call(name, arguments) = formula else { return None };
        let [argument] = &arguments[..] else { return None };
        let circular = name.strip_suffix('h').unwrap_or(name);
        let sides = match circular {
            "exp" if name == "exp" => [Side::Exponential, Side::One],
            "cos" => [Side::Cosine, Side::One],
            "sin" => [Side::Sine, Side::One],
            "tan" => [Side::Sine, Side::Cosine],
            "cot" => [Side::Cosine, Side::Sine],
            "sec" => [Side::One, Side::Cosine],
            "csc" => [Side::One, Side::Sine],
            _ => return None,
        };
        Some((Self { is_circular: circular == name && name != "exp", sides }, argument))
    }

    pub(super) fn is_paired(self) -> bool {
        self.sides[0] != Side::Exponential
    }
}
