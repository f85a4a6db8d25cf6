//! The functions that have a name in every system.

use crate::Format;

/// Our name, and those of SymPy, Sage, Maple, Mathematica, MATLAB, PARI and LaTeX. `=` repeats ours,
/// and `-` is for none.
const TABLE: [&str; 29] = [
    r"exp = = = Exp = = \exp",
    r"sin = = = Sin = = \sin",
    r"cos = = = Cos = = \cos",
    r"tan = = = Tan = = \tan",
    r"cot = = = Cot = cotan \cot",
    r"sec = = = Sec = - \sec",
    r"csc = = = Csc = - \csc",
    r"sinh = = = Sinh = = \sinh",
    r"cosh = = = Cosh = = \cosh",
    r"tanh = = = Tanh = = \tanh",
    r"coth = = = Coth = cotanh \coth",
    r"sech = = = Sech = - -",
    r"csch = = = Csch = - -",
    r"log = = ln Log = = \log",
    r"abs Abs = = Abs = = -",
    r"asin = arcsin arcsin ArcSin = = \arcsin",
    r"acos = arccos arccos ArcCos = = \arccos",
    r"atan = arctan arctan ArcTan = = \arctan",
    r"asinh = arcsinh arcsinh ArcSinh = = -",
    r"acosh = arccosh arccosh ArcCosh = = -",
    r"atanh = arctanh arctanh ArcTanh = = -",
    r"erf = = = Erf = - -",
    r"sign = sgn signum Sign = = -",
    r"floor = = = Floor = = -",
    r"ceil ceiling = = Ceiling = = -",
    r"conj conjugate conjugate conjugate Conjugate = = -",
    r"arg = = argument Arg angle = \arg",
    r"re = real Re Re real real -",
    r"im = imag Im Im imag imag -",
];

/// Our name for the call that lists an expression and the variables that it is derived by.
pub(crate) const DERIVATIVE: &str = "diff";

/// Our name for a function of one argument, if it is known.
pub(crate) fn known(name: &str) -> Option<&'static str> {
    let has = |row: &&&str| row.split(' ').any(|own| own.eq_ignore_ascii_case(name));
    TABLE.iter().find(has)?.split(' ').next()
}

/// What `format` calls the function that has our `name`, if it has it.
pub(crate) fn spelling(format: Format, name: &str) -> Option<&'static str> {
    let mut row = TABLE.iter().find(|row| row.split(' ').next() == Some(name))?.split(' ');
    let ours = row.next()?;
    let columns = [
        Format::SymPy,
        Format::Sage,
        Format::Maple,
        Format::Mathematica,
        Format::Matlab,
        Format::Pari,
        Format::Latex,
    ];
    match columns.iter().position(|&own| own == format).and_then(|k| row.nth(k)) {
        None | Some("=") => Some(ours),
        Some("-") => None,
        own => own,
    }
}
