//! The free systems that are programs of their own, and their ways to print a matrix.

use adjugate::text::{Dialect, Format, Layout};

use super::samples::Kind::{self, *};
use super::samples::{ANY, EXACT, FLOATS, POLYNOMIAL, WHOLE};
use super::system::{Answer, System, Way, latex};

pub(super) const PARI: System = System {
    name: "PARI/GP",
    installation: "apt install pari-gp",
    dialect: Dialect::Pari,
    command: &["gp", "--quiet", "--fast"],
    prelude: "",
    mark: "print(\"@@@\");",
    assignment: |kind| match kind {
        Residues => ["A = Mod(1, 7)*matconcat([Mat([", "]); Mat([", "])]);"],
        _ => ["A = matconcat([Mat([", "]); Mat([", "])]);"],
    },
    kinds: &[Integers, Halves, Tiny, Fractions, Residues, Polynomials, Quotients],
    ways: &[
        Way::new("print", "print(A);", PARI_KINDS),
        Way::new("shown", "A", PARI_KINDS),
        // It prints `- \frac{-6}{y}` for the term -6/y, so quotients are left out.
        Way::new("printtex", "printtex(A);", &[Integers, Halves, Tiny, Fractions, Polynomials])
            .with(latex),
    ],
    answers: &[Answer {
        format: Format::Pari,
        code: "print(if(OURS == A, \"same\", \"other\"));",
        kinds: EXACT,
    }],
};
const PARI_KINDS: &[Kind] = &[Integers, Halves, Tiny, Fractions, Residues, Polynomials, Quotients];

pub(super) const OCTAVE: System = System {
    name: "Octave",
    installation: "apt install octave",
    dialect: Dialect::Matlab,
    command: &["octave-cli", "--quiet", "--norc"],
    prelude: "",
    mark: "disp('@@@'); format; fixed_point_format(false);",
    assignment: |_| ["A = [", ";", "];"],
    kinds: FLOATS,
    ways: &[
        Way::new("shown", "A", FLOATS).or_refused("in pieces"),
        Way::new("shown, format long", "format long; A", FLOATS).or_refused("in pieces"),
        Way::new("shown, with a factor", "fixed_point_format(true); A", FLOATS)
            .or_refused("in pieces"),
        Way::new("shown, int32", "int32(A)", WHOLE).or_refused("in pieces"),
        Way::new("shown, sparse", "sparse(A)", FLOATS),
        Way::new("disp", "disp(A)", FLOATS).or_refused("in pieces"),
        Way::new("mat2str", "disp(mat2str(A))", FLOATS),
        Way::new("save", "save -text - A", FLOATS),
        Way::new("save, sparse", "A = sparse(A); save -text - A", FLOATS),
        Way::new("save, int32", "A = int32(A); save -text - A", WHOLE),
        Way::new("save -ascii", "save -ascii - A", FLOATS),
        Way::new("csvwrite", "dlmwrite(stdout, A)", FLOATS).with(|o| o.with_layout(Layout::Csv)),
    ],
    answers: &[Answer {
        format: Format::Csv,
        code: "f = tempname(); h = fopen(f, 'w'); fputs(h, QUOTED); fclose(h); B = csvread(f); \
                delete(f); if isequal(B, A) disp('same'); else disp('other'); end",
        kinds: WHOLE,
    }],
};

pub(super) const MAXIMA: System = System {
    name: "Maxima",
    installation: "apt install maxima",
    dialect: Dialect::Maxima,
    command: &["maxima", "--very-quiet"],
    prelude: "linel: 2000$ fpprintprec: 12$",
    mark: "print(\"@@@\")$",
    assignment: |_| ["A: matrix([", "],[", "])$"],
    kinds: ANY,
    ways: &[
        Way::new("shown", "display2d: true$ A;", ANY),
        Way::new("shown on one line", "display2d: false$ A;", ANY),
        Way::new("grind", "grind(A)$", ANY),
        Way::new("tex", "tex(A)$", ANY).with(latex),
    ],
    answers: &[Answer {
        format: Format::Text,
        code: "print(if ratsimp(apply(matrix, OURS) - A) = 0*A then same else other)$",
        kinds: EXACT,
    }],
};

pub(super) const SINGULAR: System = System {
    name: "Singular",
    installation: "apt install singular-ui",
    dialect: Dialect::Singular,
    command: &["Singular", "--quiet", "--no-rc"],
    prelude: "ring r = 0, (x, y), dp; option(noredefine); matrix A[2][2] = x, 1, 1, y; A = 1/2*A*A;",
    mark: "\"@@@\"; short = 1;",
    assignment: |_| ["matrix A[ROWS][COLS] = ", ",", ";"],
    kinds: POLYNOMIAL,
    ways: &[
        Way::new("shown", "A;", POLYNOMIAL),
        Way::new("shown, long monomials", "short = 0; A;", POLYNOMIAL),
        Way::new("print", "print(A);", POLYNOMIAL).or_refused("a long entry"),
        Way::new("print as input", "print(A, \"%l\");", POLYNOMIAL),
    ],
    answers: &[Answer {
        format: Format::Text,
        // It has no brackets for a matrix.
        code: "string s = \"OURS\"; string t; int k;\n\
                for (k = 1; k <= size(s); k++) { if (!find(\"[]\", s[k])) { t = t + s[k]; } }\n\
                execute(\"matrix B[ROWS][COLS] = \" + t + \";\");\n\
                if (B == A) { \"same\"; } else { \"other\"; }",
        kinds: POLYNOMIAL,
    }],
};

pub(super) const MACAULAY2: System = System {
    name: "Macaulay2",
    installation: "apt install macaulay2",
    dialect: Dialect::Macaulay2,
    command: &["M2", "--silent", "-q", "--no-readline", "--no-prompts", "--print-width", "0"],
    prelude: "clearEcho stdio; R = QQ[x, y];",
    mark: "print \"@@@\";",
    assignment: |_| ["(A = matrix {{", "},{", "}};)"],
    kinds: EXACT,
    ways: &[
        Way::new("shown", "A", EXACT),
        Way::new("print", "print A;", EXACT).or_refused("field of fractions"),
        Way::new("toString", "print toString A;", EXACT),
        Way::new("tex", "print tex A;", EXACT).with(latex),
    ],
    answers: &[Answer {
        format: Format::Mathematica,
        code: "print(if entries matrix OURS == entries A then \"same\" else \"other\");",
        kinds: EXACT,
    }],
};
