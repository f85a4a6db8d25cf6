//! Each system is read by its own rules, and a guess between them is reported.

use adjugate_text::{Dialect, Options, read};

use crate::{assert_all_are, assert_is_with, assert_refused, assert_warns};

#[test]
fn a_named_system_has_its_own_rules() {
    for (dialect, text, plain) in [
        (Dialect::Matlab, "[2^3^2 1d1; 1 1]", "[64 10; 1 1]"),
        (Dialect::Matlab, "[2^-1^2, 1 -2^2, x.^2 .* y]", "[1/4, 1, -4, x^2*y]"),
        (Dialect::Pari, "[2^3^2, 1.5 E-2, 2d-1]", "[512, 0.015, 2*d - 1]"),
        (Dialect::Julia, "[2^3^2 2f-1 1//2]", "[512, 1/5, 1/2]"),
        (Dialect::Maxima, "matrix([1.5b1, 1d2])", "[15, 100]"),
        (Dialect::Mathematica, "{{1.2345 E-5}}", "[[1.2345*E - 5]]"),
        (Dialect::SymPy, "Matrix([1, 2])", "[1; 2]"),
        (Dialect::Maple, "Matrix([1, 2])", "[1, 2]"),
        (Dialect::Sage, "Matrix(2, [1, 2, 3, 4, 5, 6])", "[1 2 3; 4 5 6]"),
        (Dialect::Magma, "Matrix(2, [1, 2, 3, 4, 5, 6])", "[1 2; 3 4; 5 6]"),
        (Dialect::Macaulay2, "| x2 1 |\n| 1  x |", "[x^2 1; 1 x]"),
        (Dialect::Macaulay2, "| 1/2x+1 |", "[x/2 + 1]"),
        (Dialect::Macaulay2, "| 1/2x 1/xy2 |", "[1/(2*x), 1/(x*y^2)]"),
        (Dialect::Macaulay2, "| x-3/4x2 1/y |", "[x - 3*x^2/4, 1/y]"),
        (Dialect::Singular, "1/2x,\ny2", "[x/2; y^2]"),
        (Dialect::Macaulay2, "matrix{{x2, x^2^3}}", "[x2, x^6]"),
        (
            Dialect::Singular,
            "-2xy10+1/3x2,-1/2,\n0,3x2y+1",
            "[x^2/3 - 2*x*y^10, -1/2; 0, 3*x^2*y + 1]",
        ),
        (Dialect::Singular, "m[1,1]=x1^2*y2\nm[1,2]=-2", "[x1^2*y2, -2]"),
    ] {
        assert_is_with(&Options::new().with_dialect(dialect), text, plain);
    }
    assert_is_with(&Options::new().preferring_column(), "Matrix([1, 2])", "[1; 2]");
}

#[test]
fn a_system_shows_in_its_syntax() {
    for (text, plain) in [
        (">> [2^3^2 1d-2]", "[64, 1/100]"),
        (">>> Matrix([1, 2])", "[1; 2]"),
        ("[[2^3^2]]", "[512]"),
        ("Num[1 x; x 2]", "[1 x; x 2]"),
        ("Float32[1.0f0 4.0f-3]", "[1, 0.004]"),
        ("UInt8[0x01 0x0e; 0xFF 0x10]", "[1 14; 255 16]"),
        (
            "3×3 SparseMatrixCSC{Int64, Int64} with 5 stored entries:\n 1  ⋅  2\n ⋅  3  ⋅\n 5  ⋅  6",
            "[1 0 2; 0 3 0; 5 0 6]",
        ),
        ("M=matrix{{1,x},{x,2}}", "[1 x; x 2]"),
        ("ring r=0,(x,y),dp; matrix m[2][2]=x2y,2x^2,1/2x,3;", "[x^2*y, 4*x^2; x/2, 3]"),
        ("ring r=0,(x(1..2),ab),dp;\nmatrix m[1][2]=x(1)^2*ab,x(2);", "[x_1^2*ab, x_2]"),
        ("matrix(ideal(1,2,3,4),1,4)", "[1 2 3 4]"),
        ("[1.0000000000000000000000000000000000000 E-5, 1; 2, 3.000]", "[1e-5 1; 2 3]"),
        ("[1.0000 E-5 1]\n\n[2 3.0000 E12]", "[1e-5 1; 2 3e12]"),
        ("{{1.5`20, 2.`, 1.5`20.*^-3}}", "[1.5, 2, 0.0015]"),
        ("<1,2|3,5>", "[1 3; 2 5]"),
        (
            "Matrix([[Float('-1.5e-3', precision=53), Add(Pow(Symbol('x'), Integer(2)), Mul(2, 3))]])",
            "[-0.0015, x^2 + 6]",
        ),
    ] {
        assert_all_are(plain, &[text]);
    }
    assert_refused(&[
        (">>> Matrix([[1//2]])", "found `/`"),
        ("<<1, 2>, <3, 4>>", "end to end"),
        ("[1; 2;; 3; 4]", "parts columns"),
        ("ring r = 0, x, dp;\nn[1,1],1,\n2,x9", "in place of a long entry"),
    ]);
}

#[test]
fn a_guess_between_systems_is_reported() {
    for (text, plain, words) in [
        ("[2^3^2 1]", "[512 1]", "`(a^b)^c`"),
        ("[1.0f0 2.5f0; 3.0f0 4.0f-3]", "[1 2.5; 3 0.004]", "--from julia"),
        ("[[1d-2]]", "[0.01]", "--from matlab"),
        ("[[1d-2, d]]", "[d - 2, d]", "--from matlab"),
        ("[[2d-1]]", "[2*d - 1]", "--from matlab"),
        ("| x2 1 |\n| 1  x |", "[x2 1; 1 x]", "--from macaulay2"),
        ("x2y,1,\n2,x", "[x2y 1; 2 x]", "--from singular"),
        ("o1 = | x2y 1 |", "[x^2*y 1]", "single letters"),
        ("o1 = | 1/2x |", "[x/2]", "a field of fractions"),
        ("o1 = | 1/2x |\no1 : Matrix (frac R) <-- (frac R)", "[1/(2*x)]", "`R` is not declared"),
        ("2xy,0,-x5y", "[2*xy, 0, -x5y]", "--from singular"),
        ("n[1,1],1,\n2,x", "[n_1_1 1; 2 x]", "in place of a long entry"),
        ("Matrix(1, [1, 2])", "[1 2]", "--from magma"),
        ("[[1, 2] [3, 4]]", "[1 2; 3 4]", "are columns"),
    ] {
        assert_warns(text, plain, words);
    }
    assert_all_are("[2*d - 1, d]", &["[[2d-1, d]]"]);
}

#[test]
fn indexed_names_keep_their_spelling() {
    let a = read("In[1]:= Inverse[{{g[0, 0], 1.5`20}, {2, g[1,1] Subscript[h, i]}}]").unwrap();
    assert!(a == read("[g_0_0, 1.5; 2, g_1_1*h_i]").unwrap());
    assert_eq!(a.spellings(), ["g[0, 0]", "g[1, 1]", "Subscript[h, i]"]);
    assert!(a.warnings()[0].to_string().contains("`Inverse[…]` is not applied"));
    assert_warns("{{a[1], a_1}}", "[a_1_, a_1]", "two variables");
}
