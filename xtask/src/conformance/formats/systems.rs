//! The systems that can be installed freely, and their ways to print a matrix.

use adjugate::text::{Dialect, Format, Layout, Options};

use super::samples::Kind::{self, *};
use super::system::{Answer, System, Way};

pub(super) const ALL: [&System; 9] =
    [&SYMPY, &NUMPY, &FLINT, &SAGE, &PARI, &OCTAVE, &MAXIMA, &SINGULAR, &MACAULAY2];

const WHOLE: &[Kind] = &[Integers];
const FLOATS: &[Kind] = &[Integers, Halves];
const POLYNOMIAL: &[Kind] = &[Integers, Fractions, Polynomials];
const EXACT: &[Kind] = &[Integers, Fractions, Polynomials, Quotients];
const ANY: &[Kind] = &[Integers, Halves, Tiny, Fractions, Polynomials, Quotients];

fn latex(options: Options) -> Options {
    options.with_dialect(Dialect::Latex)
}

const SYMPY: System = System {
    name: "SymPy",
    installation: "pip install sympy",
    dialect: Dialect::SymPy,
    command: &["python3", "-"],
    prelude: "from sympy import *\nx, y = symbols('x y')",
    mark: "print('@@@')",
    assignment: |_| ["A = Matrix(sympify('[[", "],[", "]]'))"],
    kinds: ANY,
    ways: &[
        Way::new("print", "print(A)", ANY),
        Way::new("repr", "print(repr(A))", ANY),
        Way::new(
            "srepr",
            "print(srepr(A))",
            &[Integers, Halves, Fractions, Polynomials, Quotients],
        ),
        Way::new("pprint", "pprint(A, use_unicode=True, wrap_line=False)", ANY),
        Way::new("pprint in ASCII", "pprint(A, use_unicode=False, wrap_line=False)", ANY),
        Way::new("pprint, wrapped", "pprint(A, use_unicode=True, num_columns=80)", EXACT)
            .or_refused("in pieces"),
        Way::new("latex", "print(latex(A))", ANY).with(latex),
        Way::new("octave_code", "print(octave_code(A))", EXACT)
            .with(|o| o.with_dialect(Dialect::Matlab)),
        Way::new("mathematica_code", "print(mathematica_code(A))", EXACT)
            .with(|o| o.with_dialect(Dialect::Mathematica)),
        Way::new("maple_code", "print(maple_code(A))", EXACT)
            .with(|o| o.with_dialect(Dialect::Maple)),
    ],
    answers: &[Answer {
        format: Format::SymPy,
        code: "print('same' if (eval(QUOTED) - A).applyfunc(cancel).is_zero_matrix else 'other')",
        kinds: EXACT,
    }],
};

const NUMPY: System = System {
    name: "NumPy",
    installation: "pip install numpy scipy pandas",
    dialect: Dialect::NumPy,
    command: &["python3", "-"],
    prelude: "import io, sys, numpy as np, pandas as pd, scipy.io, scipy.sparse\n\
        def market(a): f = io.BytesIO(); scipy.io.mmwrite(f, a); print(f.getvalue().decode())",
    mark: "print('@@@')",
    assignment: |_| ["A = np.array([[", "],[", "]])"],
    kinds: &[Integers, Halves, Tiny],
    ways: &[
        Way::new("print", "print(A)", &[Integers, Halves, Tiny]),
        Way::new("repr", "print(repr(A))", &[Integers, Halves, Tiny]),
        Way::new("repr of np.matrix", "print(repr(np.matrix(A, dtype='f4')))", FLOATS),
        Way::new("savetxt", "np.savetxt(sys.stdout, A)", FLOATS),
        Way::new("SciPy: print", "print(scipy.sparse.csr_matrix(A))", FLOATS),
        Way::new("SciPy: mmwrite, dense", "market(A)", FLOATS),
        Way::new("SciPy: mmwrite, sparse", "market(scipy.sparse.coo_matrix(A))", FLOATS),
        Way::new("pandas: to_string", "print(pd.DataFrame(A).to_string())", FLOATS),
        Way::new("pandas: to_csv", "print(pd.DataFrame(A).to_csv())", FLOATS),
        Way::new(
            "pandas: to_csv, European",
            "print(pd.DataFrame(A).to_csv(sep=';', decimal=','))",
            FLOATS,
        ),
        Way::new("pandas: to_json", "print(pd.DataFrame(A).to_json(orient='values'))", FLOATS),
    ],
    answers: &[
        Answer {
            format: Format::Csv,
            code: "B = pd.read_csv(io.StringIO(QUOTED), header=None).to_numpy()\n\
                print('same' if np.array_equal(B, A) else 'other')",
            kinds: WHOLE,
        },
        Answer {
            format: Format::MatrixMarket,
            code: "B = scipy.io.mmread(io.StringIO(QUOTED)).toarray()\n\
                print('same' if np.array_equal(B, A) else 'other')",
            kinds: FLOATS,
        },
    ],
};

const FLINT: System = System {
    name: "python-flint",
    installation: "pip install python-flint",
    prelude: "from flint import *",
    assignment: |kind| match kind {
        Residues => ["A = nmod_mat([[", "],[", "]], 7)"],
        _ => ["A = fmpz_mat([[", "],[", "]])"],
    },
    kinds: &[Integers, Residues],
    ways: &[
        Way::new("print", "print(A)", WHOLE),
        Way::new("repr", "print(A.repr())", &[Integers, Residues]),
    ],
    answers: &[Answer {
        format: Format::Text,
        code: "print('same' if fmpz_mat(eval(QUOTED)) == A else 'other')",
        kinds: WHOLE,
    }],
    ..NUMPY
};

const SAGE: System = System {
    name: "Sage",
    installation: "pip install passagemath-modules passagemath-linbox passagemath-flint",
    dialect: Dialect::Sage,
    command: &["python3", "-"],
    // A tower of rings needs no Singular.
    prelude: "from sage.all__sagemath_modules import *\nimport re\n\
        R = QQ['x']['y']; y = R.gen(); x = R(R.base().gen())\n\
        def typed(text): return eval(re.sub(r'\\b(\\d+)', r'Integer(\\1)', text).replace('^', '**'))",
    mark: "print('@@@')",
    assignment: |_| ["A = matrix(typed('[[", "],[", "]]'))"],
    kinds: POLYNOMIAL,
    ways: &[
        Way::new("print", "print(A.str())", POLYNOMIAL),
        Way::new("latex", "print(latex(A))", POLYNOMIAL).with(latex),
    ],
    answers: &[Answer {
        format: Format::Sage,
        code: "print('same' if typed(QUOTED.split('[]\\n')[-1]) == A else 'other')",
        kinds: POLYNOMIAL,
    }],
};

const PARI: System = System {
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

const OCTAVE: System = System {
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

const MAXIMA: System = System {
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

const SINGULAR: System = System {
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

const MACAULAY2: System = System {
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
