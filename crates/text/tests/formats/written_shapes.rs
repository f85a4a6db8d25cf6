//! Results that are too long or too wide for the plain notation of their target, and indexed names.

use adjugate_text::field::{Integer, Integers};
use adjugate_text::matrix::{Matrix, PolyMatrix, PolyRing, Zp};
use adjugate_text::{Format, Writer, read};

use crate::writing::written;
use crate::written_numbers::translated;

/// The most terms that one pair of parentheses, or none, holds.
fn longest_sum(text: &str) -> usize {
    let (mut open, mut longest) = (vec![1], 1);
    for pair in text.as_bytes().windows(2) {
        match pair {
            [b'(', _] => open.push(1),
            [b')', _] => drop(open.pop()),
            [b' ', b'+' | b'-'] => *open.last_mut().unwrap() += 1,
            _ => {}
        }
        longest = longest.max(*open.last().unwrap());
    }
    longest
}

#[test]
fn long_sums_are_grouped_and_come_back() {
    for terms in [1000, 1001, 1024, 1025, 3000] {
        let coeffs = Vec::from_iter(
            (0..2 * terms).map(|k| [0, k % 5 - 2 + i64::from(k % 5 == 2)][k as usize % 2]),
        );
        let a = PolyMatrix::from_ints(Integers, &[&[&coeffs]]).unwrap();
        let [flat, grouped @ ..] = [Format::Text, Format::SymPy, Format::Sage, Format::Pari]
            .map(|format| written(|out| Writer::new(format).matrix(out, &a)));
        assert_eq!(longest_sum(&flat), terms as usize);
        for text in grouped {
            assert_eq!(longest_sum(&text), if terms == 1000 { 1000 } else { 32 });
            assert!(read(&text).unwrap() == read(&flat).unwrap());
        }
    }
}

#[test]
fn python_gets_a_long_integer_in_hexadecimal() {
    for (digits, start) in [(4300, "-1000"), (4301, "-0x")] {
        let n = -Integer::from(10).pow(digits - 1);
        let text = written(|out| Writer::new(Format::SymPy).value(out, &Integers, &n));
        assert!(text.starts_with(start));
        assert_eq!(Integer::from_str_with_radix_prefix(text.trim()).unwrap().0, n);
    }
}

#[test]
fn latex_beyond_ten_columns_is_an_array() {
    let latex = |cols| {
        written(|out| Writer::new(Format::Latex).matrix(out, &Matrix::zero(Integers, 1, cols)))
    };
    assert!(latex(10).starts_with("\\begin{pmatrix}\n"));
    let row = ["0"; 11].join(" & ");
    assert_eq!(
        latex(11),
        format!("\\left(\\begin{{array}}{{ccccccccccc}}\n{row}\n\\end{{array}}\\right)\n")
    );
}

#[test]
fn indexed_names_are_kept_where_they_mean_the_same() {
    let spellings = ["N[1]", "Subscript[a, 1, 2]", "g[0, 1]", "x"];
    let text = format!("{{{{{}}}}}", spellings.join(", "));
    for (format, expected) in [
        (Format::Text, "[[N[1], Subscript[a, 1, 2], g[0, 1], x]]"),
        (Format::Csv, "N[1],\"Subscript[a, 1, 2]\",\"g[0, 1]\",x"),
        (Format::Mathematica, "{{N$1, Subscript[a, 1, 2], g[0, 1], x}}"),
        (Format::Maple, "Matrix([\n [N[1], a_1_2, g[0, 1], x]])"),
        (Format::Pari, "Mat([N_1, a_1_2, g_0_1, x])"),
        (Format::Latex, "\\begin{pmatrix}\nN_{1} & a_{1,2} & g_{0,1} & x\n\\end{pmatrix}"),
    ] {
        let writer = Writer::new(format).with_spellings(spellings);
        assert_eq!(translated(writer, &text).trim_end(), expected);
    }
    let (field, writer) = (Zp::new(7).unwrap(), Writer::new(Format::Csv).with_variables(["x"]));
    let x = PolyRing::new(field).x();
    assert_eq!(
        written(|out| writer.clone().with_spellings(["=a[1]"]).value(out, &field, &x)),
        "x\n"
    );
    assert!(writer.with_spellings(["a[1]", "a[2]"]).value(Vec::new(), &field, &x).is_err());
}
