//! The systems that run in Python, and their ways to print a matrix.

use adjugate::text::{Dialect, Format};

use super::samples::Kind::*;
use super::samples::{ANY, EXACT, FLOATS, POLYNOMIAL, WHOLE};
use super::system::{Answer, System, Way, latex};

pub(super) const SYMPY: System = System {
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

pub(super) const NUMPY: System = System {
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

pub(super) const FLINT: System = System {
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

pub(super) const SAGE: System = System {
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
