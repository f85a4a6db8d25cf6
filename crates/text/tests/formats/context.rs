//! What stands around a matrix is honoured, refused, or reported.

use adjugate_text::read;

use crate::{assert_all_are, assert_refused, assert_warns};

#[test]
fn the_ring_is_the_one_that_the_matrix_is_over() {
    assert_all_are(
        "Mod(1, 7)*[1, 2; 3, 4]",
        &[
            "F = GF(7)\nG = GF(5)\nA = matrix(F, [[1,2],[3,4]])",
            "F = GF(5); F = GF(7); matrix(F, 2, [1, 2, 3, 4])",
            "p = 7\nR = PolynomialRing(GF(p), 'x')\nmatrix(R.fraction_field(), [[1,2],[3,4]])",
            "> F := FiniteField(7);\n> A := Matrix(F, 2, 2, [1,2,3,4]); // Magma",
            "F = GF(7)\nF[1 2; 3 4]",
            "ring r = 7, (x, y), dp; matrix m[2][2] = 1, 2, 3, 4;",
            "nmod_mat(2, 2, [1, 2, 3, 4], 7)",
            "<2 x 2 integer matrix mod 7>\n[1 2]\n[3 4]",
            "A matrix over GF(7):\n1 2\n3 4",
            "{\"modulus\": 7, \"matrix\": [[1, 2], [3, 4]]}",
        ],
    );
    assert_all_are(
        "Mod(1, 7)*[x, 1]",
        &[
            "R.<x> = GF(7)[]\nS.<y> = GF(5)[]\nmatrix([[x, 1]])",
            "x = polygen(GF(7))\nmatrix([[x, 1]])",
            "R = ZZ/7[x, y]\nM = matrix{{x, 1}} -- Macaulay2",
            "R, (x, y) = polynomial_ring(GF(7), [\"x\", \"y\"])\nR[x 1]",
        ],
    );
    assert_all_are(
        "[1 2; 3 4]",
        &[
            "F = GF(7)\nA = matrix(QQ, [[1,2],[3,4]])",
            "K.<a> = QuadraticField(2)\nmatrix(ZZ, [[1,2],[3,4]])",
            "R = QQ[x,y]\n[1 2; 3 4]",
            "Second run; 12 August\nnp.mat('[1 2; 3 4]')",
            "<2 x 2 matrix over Q>\n[1, 2]\n[3, 4]",
        ],
    );
}

#[test]
fn a_ring_with_relations_is_refused_by_name() {
    assert_refused(&[
        ("K.<a> = QuadraticField(2)\nmatrix(K, [[a,1],[2,a]])", "`QuadraticField(2)`"),
        ("K.<a> = QuadraticField(2)\nmatrix(SR, [[a,1],[2,a]])", "`QuadraticField(2)`"),
        ("K<w> := CyclotomicField(3);\nMatrix(K, 1, 1, [w]);", "`CyclotomicField(3)`"),
        ("F.<a> = GF(2^8); matrix([[a, 1]])", "GF(2^8) is not a prime field"),
        ("F := GF(2, 3); A := Matrix(F, 1, 1, [1]);", "`GF(2, 3)`"),
        ("over GF(2^8)\n02 03\n01 01", "GF(2^8) is not a prime field"),
        ("p = 7; F = GF(p); p = 5; matrix(F, [[1]])", "found `p`"),
        ("matrix(ZZ[I], [[I]])", "`ZZ[I]`"),
        ("R = QQ[x]/(x^2)\nmatrix{{x}}", "`QQ[x]/(x^2)`"),
        ("ring r = (0,a), x, dp; minpoly = a2+1; matrix m[1][2] = a, x;", "minpoly"),
        ("{\"ring\": {\"modulus\": \"2\", \"degree\": 8}, \"matrix\": [[3]]}", "`degree`"),
    ]);
}

#[test]
fn a_printed_shape_must_be_that_of_the_entries() {
    assert_refused(&[
        ("<2 x 3 integer matrix>\n[1 2]\n[3 4]", "given as 2 × 3"),
        ("3×2 Matrix{Int64}:\n 1  2\n 3  4", "given as 3 × 2"),
    ]);
}

#[test]
fn what_could_matter_is_not_skipped_in_silence() {
    for (before, words) in [
        ("F = GF(7)", "does not name that ring"),
        ("p = 7", "`p = 7` is ignored"),
        ("# modulo 7", "`# modulo 7` is ignored"),
        ("% stored transposed", "is ignored"),
        ("All entries are multiplied by 1000", "is ignored"),
        ("3 x 3 matrix:", "is ignored"),
        ("SetModulus(7)", "is ignored"),
        ("x y", "is ignored"),
    ] {
        assert_warns(&format!("{before}\n[1 2; 3 4]"), "[1 2; 3 4]", words);
    }
    assert_warns("mass 1 2\n3 4", "[3 4]", "`mass 1 2` is ignored");
    for text in ["matrix(F, [[1]])", "matrix(Frac(F), [[1]])", "R.<x> = F[]\nmatrix(R, [[1]])"] {
        assert_warns(text, "[1]", "`F` is not declared");
    }
    assert_warns("h = QQ(1)/2\nmatrix(QQ, [[h]])", "[h]", "`h = QQ(1)/2` is ignored");
    assert_warns("{\"transpose\": true, \"matrix\": [[1, 2]]}", "[1 2]", "`transpose`");
    assert_warns("Det[{{1, 2}}, Modulus -> 7]", "Mod(1, 7)*[1, 2]", "`Det[…]` is not applied");
}

#[test]
fn the_format_and_all_that_was_skipped_can_be_asked_for() {
    let a = read("from sympy import *\n\n# a note\nMatrix([[1, 2]]) # the end").unwrap();
    assert_eq!(a.format(), "brackets, as in SymPy");
    assert!(a.skipped().eq([(1, "from sympy import *"), (3, "# a note"), (4, "# the end")]));
    let a = read("Loads\n,a,b\nx,1,2\ny,3,4").unwrap();
    assert!(a.skipped().eq([(1, "Loads"), (2, ",a,b"), (3, "x"), (4, "y")]));
}

#[test]
fn a_session_is_read_without_its_prompts_and_colours() {
    assert_all_are(
        "[1 2; 3 4]",
        &[
            "In [3]: K = Matrix([\n   ...:     [1, 2],\n   ...:     [3, 4]])",
            ">>> A = Matrix([[1, 2],\n... [3, 4]])\n>>> ",
            ">>> print(A)\n[[1 2]\n [3 4]]",
            "sage: matrix([[1, 2],\n....: [3, 4]])",
            ">> A\n\nA =\n\n     1     2\n     3     4\n\n>> ",
            "octave:12> A = [1 2\n3 4]",
            "(%i1) A: matrix([1, 2], [3, 4]);",
            "\x1B[1;32mjulia> \x1B[0m[1 \x1B[36m2\x1B[m; 3 4]\x1B[K",
            "<1, 2;\n3, 4\n>",
        ],
    );
    assert_refused(&[("[1 2]\x1B[2D3", "U+001B"), ("PK\x03\x04\0\0\0\x08", "a binary file")]);
}
