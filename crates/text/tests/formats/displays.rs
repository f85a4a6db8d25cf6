//! Matrices that are typeset for the eye.

use crate::{assert_all_are, assert_refused};

#[test]
fn latex_has_many_frames() {
    assert_all_are(
        "[1/2, x^2; α, 4]",
        &[
            r"\begin{pmatrix} \frac{1}{2} & x^{2} \\ \alpha & 4 \end{pmatrix}",
            r"$$A = \begin{bmatrix} \dfrac12 & x^2 \\[2pt] \alpha & 4 \\ \end{bmatrix}.$$",
            "\\begin{equation}\n\\left[\\begin{array}{r|r} 0.5 & x\\,x \\\\ \\hline % a note\n\
             \\alpha & 2 \\cdot 2 \\end{array}\\right]\n\\end{equation}",
            r"\pmatrix{{{1}\over{2}}&x\*x\cr \alpha&4\cr }",
        ],
    );
    assert_all_are(
        "[x*y, x_1^2, ab^-2*θ_1_2, 3*(x + y)^2/(x - 1)]",
        &[
            r"\begin{matrix}xy & x^2_1 & \mathit{ab}^{-2} \theta_{1,2} & \frac{3 \left(x + y\right)^{2}}{x - 1}\end{matrix}",
        ],
    );
    assert_all_are("[1226, 1e-9]", &[r"\pmatrix{1\,226 & 1.0000 E-9}"]);
    assert_all_are("[1, x]/(x + 1)", &["\\frac{1}{x + 1}\n\\begin{pmatrix}1 & x\\end{pmatrix}"]);
}

#[test]
fn latex_that_means_more_is_refused() {
    let framed = |entries| format!(r"\begin{{pmatrix}}{entries}\end{{pmatrix}}");
    assert_refused(&[
        (&format!("2{}", framed("1")), "expected a matrix"),
        (&format!("{}^T", framed("1")), "nothing after the matrix"),
        (&framed(r"2\frac{1}{2}"), "a number before a fraction"),
        (&framed(r"\sin x"), "used as a function"),
        (&framed(r"f{\left(t \right)}"), "used as a function"),
        (&framed(r"\bar{x}"), r"`\bar`"),
        (&framed(r"1 & \cdots"), "abbreviated"),
        (&framed("1 & x^23"), "row 1, column 2"),
        (&framed(r"1 & \\ 2 & 3"), "this cell is empty"),
        (&framed(&"{".repeat(1000)), r"`\end{pmatrix}`"),
        (&framed(&r"\frac".repeat(1000)), "nesting limit"),
    ]);
}

#[test]
fn a_box_has_exponents_and_fractions() {
    assert_all_are("[x - 1, 2; 3, x]", &["⎡x - 1   2⎤\n⎢         ⎥\n⎣  3     x⎦"]);
    assert_all_are("[x^2, y^2]", &["⎡ 2   2⎤\n⎣x   y ⎦", "[ 2   2]\n[x   y ]"]);
    assert_all_are("[5, -9]", &["[ 5  - 9 ]"]);
    assert_all_are("[-9/8]", &["[   9 ]\n[ - - ]\n[   8 ]", "[-9 ]\n[---]\n[ 8 ]", "A = -1.125"]);
    assert_all_are("[s+1; s-1; s+2]", &["[ s + 1 ]\n[ s - 1 ]\n[ s + 2 ]"]);
    assert_all_are("[2 2; x y]", &["[2 2]\n[x y]"]);
    let sympy = "\
⎡         2             2⎤
⎢y⋅(x + 1)   -y  ⎛x    ⎞ ⎥
⎢──────────  ─── ⎜─ + 1⎟ ⎥
⎢        3    x  ⎝y    ⎠ ⎥
⎢⎛ 2    ⎞                ⎥
⎢⎝x  + y⎠                ⎥
⎢                        ⎥
⎣   -1/2       1.5e-7⋅x  ⎦";
    let ascii = r"[         2             2]
[y*(x + 1)   -y  /x    \ ]
[----------  --- |- + 1| ]
[        3    x  \y    / ]
[/ 2    \                ]
[\x  + y/                ]
[                        ]
[   -1/2       1.5e-7*x  ]";
    assert_all_are("[y*(x + 1)^2/(x^2 + y)^3, -y/x*(x/y + 1)^2; -1/2, 1.5e-7*x]", &[sympy, ascii]);
    let maxima = "
            [  x + 1       1 ]
(%o1)       [ -------    - - ]
            [  2           2 ]
            [ y  - k         ]
            [       1        ]";
    assert_all_are("[(x + 1)/(y^2 - k_1), -1/2]", &[maxima]);
    assert_refused(&[("⎡x + ↪\n⎣ 1  ↪", "in pieces"), ("⎡1 2⎤\n⎣3 4⎦", "cannot be read")]);
}

#[test]
fn macaulay2_shows_rows_between_bars() {
    let session = "i1 : R = ZZ/7[x, y, z1, w_1]

o1 = R

o1 : PolynomialRing

i2 : M

o2 = {-2} | -2xy10z1+x2 -1/2 |
     {-1} | w_1^2z1^3   3xy  |

             2       2
o2 : Matrix R  <--- R

i3 : ";
    assert_all_are("Mod(1, 7)*[x^2 - 2*x*y^10*z1, -1/2; w_1^2*z1^3, 3*x*y]", &[session]);
    assert_all_are("[a b; c d]", &["| a b |\n| c d |"]);
}
