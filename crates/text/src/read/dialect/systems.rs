//! What sets each system apart.

use super::Constants;
use super::rules::{Rules, UNKNOWN, USUAL};

pub(super) const SAGE: Rules = Rules {
    name: "Sage",
    marks: &[".<", "fromsage"],
    prompts: &["sage:"],
    continuations: &["....:"],
    harmless: "var",
    constructors: "Matrix matrix",
    constants: Constants::SAGE,
    ..USUAL
};

pub(super) const NUMPY: Rules = Rules {
    name: "NumPy",
    marks: &["np.array(", "\narray(", "storedelements", "\n(#,#)\t"],
    constructors: "array asarray mat matrix tensor fmpz_mat fmpq_mat nmod_mat",
    has_tables: true,
    list_is_column: None,
    first_index: 0,
    constants: Constants::NUMPY,
    ..USUAL
};

pub(super) const SYMPY: Rules = Rules {
    name: "SymPy",
    marks: &["importsympy", "fromsympy", "sympy.Matrix(", "=symbols('", "DenseMatrix(", "⎡"],
    prompts: &[">>>", "In [#]:", "Out[#]:"],
    continuations: &["...:", "..."],
    harmless: "from import symbols Symbol init_printing",
    constructors: "Matrix ImmutableMatrix ImmutableDenseMatrix MutableDenseMatrix SparseMatrix \
        ImmutableSparseMatrix MutableSparseMatrix",
    draws_boxes: true,
    list_is_column: Some(true),
    first_index: 0,
    constants: Constants::SYMPY,
    ..USUAL
};

pub(super) const MATHEMATICA: Rules = Rules {
    name: "Mathematica",
    marks: &["\n{{", "={{", "[{{"],
    prompts: &["In[#]:=", "Out[#]=", "Out[#]//MatrixForm=", "Out[#]//InputForm="],
    harmless: "Clear ClearAll",
    constants: Constants::MATHEMATICA,
    ..USUAL
};

pub(super) const MAGMA: Rules = Rules {
    name: "Magma",
    marks: &[
        ">:=",
        ":=GF(",
        ":=FiniteField(",
        ":=Matrix(GF(",
        ":=Matrix(Integers(",
        ":=Matrix(Rationals(",
    ],
    comments: &["//"],
    constructors: "Matrix",
    size_counts_columns: Some(true),
    ..USUAL
};

pub(super) const MAPLE: Rules = Rules {
    name: "Maple",
    marks: &[":=Matrix(", ":=<", "with(LinearAlgebra)"],
    harmless: "restart with",
    constructors: "Matrix matrix Array",
    // With one size it is square. Magma is typed in the same way, and counts columns.
    size_counts_columns: Some(true),
    constants: Constants::MAPLE,
    ..USUAL
};

pub(super) const MATLAB: Rules = Rules {
    name: "MATLAB",
    marks: &["\nsyms", "=sym([", "\nans="],
    prompts: &[">>", "octave:#>"],
    comments: &["%"],
    harmless: "syms clear clc close format pkg",
    constructors: "sym str2sym sparse full double",
    has_tables: true,
    spaces_part_entries: Some(true),
    powers_group_left: Some(true),
    exponent_marks: Some(&["d", "D"]),
    operators: &[(".*", '*'), ("./", '/'), (".^", '^')],
    constants: Constants::MATLAB,
    ..USUAL
};

pub(super) const JULIA: Rules = Rules {
    name: "Julia",
    marks: &[
        "Matrix{",
        "MatrixCSC{",
        "Vector{",
        "Float#[",
        "Num[",
        "@variables",
        "\n⋅",
        "⋅⋅",
        "⋅\n",
    ],
    prompts: &["julia>"],
    harmless: "using import @variables @syms",
    constructors: "matrix",
    has_tables: true,
    spaces_part_entries: Some(true),
    zero: Some('⋅'),
    exponent_marks: Some(&["f"]),
    operators: UNKNOWN.operators,
    constants: Constants::JULIA,
    ..USUAL
};

pub(super) const PARI: Rules = Rules {
    name: "PARI/GP",
    marks: &["Mat(", "Mod(#,#)"],
    prompts: &["gp >", "(#:#) gp >", "?", "%# ="],
    comments: &[r"\\"],
    constructors: "Mat matrix",
    exponent_marks: Some(&[" E"]),
    constants: Constants::MAPLE,
    ..USUAL
};

pub(super) const MAXIMA: Rules = Rules {
    name: "Maxima",
    marks: &["])$"],
    prompts: &["(%i#)", "(%o#)"],
    harmless: "kill load display2d",
    constructors: "matrix",
    draws_boxes: true,
    exponent_marks: Some(&["b", "B", "d", "D"]),
    ..USUAL
};

pub(super) const MACAULAY2: Rules = Rules {
    name: "Macaulay2",
    marks: &["matrix{{", "\no#=|", "\no#={#}|", "\no#={-#}|", "\no#:Matrix"],
    prompts: &["i# :"],
    comments: &["--"],
    harmless: "restart needsPackage loadPackage",
    constructors: "matrix mutableMatrix",
    short_monomials: Some(true),
    powers_group_left: Some(true),
    ..USUAL
};

pub(super) const SINGULAR: Rules = Rules {
    name: "Singular",
    marks: &[",dp;", ",lp;", ",Dp;", ",ds;", "[#][#]=", "matrix(ideal("],
    comments: &["//"],
    harmless: "LIB option",
    has_tables: true,
    short_monomials: Some(true),
    powers_group_left: Some(true),
    ..USUAL
};

pub(super) const LATEX: Rules = Rules {
    name: "LaTeX",
    marks: &[r"\begin{", r"\pmatrix{", r"\matrix{"],
    comments: &["%"],
    // Systems put their own numbers into it.
    exponent_marks: None,
    constants: Constants::LATEX,
    ..USUAL
};

/// A list of lists is typed for many systems, and they agree on powers.
pub(super) const NESTED_LISTS: Rules =
    Rules { marks: &["[["], prompts: &[], powers_group_left: Some(false), ..UNKNOWN };
