use adjugate_text::field::{Gf, Random};
use adjugate_text::matrix::PolyMatrix;
use adjugate_text::{Format, Options, ParsedMatrix, Writer, read, read_field, read_with};

fn read_in(field: &str, text: &str) -> adjugate_text::Result<ParsedMatrix> {
    read_with(text, &Options::new().with_field(read_field(field).unwrap()))
}

#[track_caller]
fn assert_same_entries(a: &ParsedMatrix, b: &ParsedMatrix) {
    assert_eq!((a.shape(), a.variables()), (b.shape(), b.variables()));
    for (i, j) in (0..a.rows()).flat_map(|i| (0..a.cols()).map(move |j| (i, j))) {
        assert_eq!(a.numerator(i, j), b.numerator(i, j), "({i}, {j})");
        assert_eq!(a.denominator(i, j), b.denominator(i, j), "({i}, {j})");
    }
}

#[test]
fn expressions_are_computed_in_the_field() {
    for (field, text, plain) in [
        ("2^8", "[2x + 3*x, (x + 1)^2, -3, 1/2, 1 + 1]", "[x, x^2 + 1, 3, 141, 0]"),
        ("2^8", "[0x53*0xca, 0x57*0x83, 2^8, 3^255, 2^-1, 3*x^3]", "[1, 193, 27, 1, 141, 3*x^3]"),
        ("2^8", "[x/3, (2*x + 2)/(4*y)]", "[246*x, (x + 1)/(2*y)]"),
        ("2^8", "[[1/x, 2, -3]] / (2)", "[141/x, 1, 140]"),
        ("3^2", "[-1, -5, 3*3, 1 + 1 + 1, 2*x + 2*x, 1/2, 5 + 7]", "[2, 7, 2, 0, x, 2, 0]"),
        ("3^40", "[-4052555153018976267]", "[8105110306037952534]"),
        ("2^64", "[18446744073709551615*x + x]", "[18446744073709551614*x]"),
        ("7", "[-1, 1/2, 3^6]", "[6, 4, 1]"),
    ] {
        let (found, expected) = (read_in(field, text).unwrap(), read(plain).unwrap());
        assert_eq!(found.field(), Some(&read_field(field).unwrap()));
        if expected.is_polynomial() {
            assert_same_entries(&found, &expected);
        }
        // Quotients are not reduced, so they are compared across: a·d − b·c is zero.
        for j in 0..found.cols() {
            let [a, b, c, d] = [&found, &expected]
                .map(|m| [m.numerator(0, j), m.denominator(0, j)])
                .concat()
                .try_into()
                .unwrap();
            let across = format!("[({a})*({d}) - ({b})*({c})]");
            assert!(read_in(field, &across).unwrap().numerator(0, 0).is_zero(), "{text}: {across}");
        }
    }
}

#[test]
fn what_is_no_element_is_refused() {
    for (text, words) in [
        ("1 2\n3 256", "line 2, column 3: 256 is not an element of GF(2^8), which has 0 to 255"),
        ("[1, -256]", "row 1, column 2"),
        ("[256*x]", "256 is not an element"),
        ("[0x100]", "0x100 is not an element"),
        ("[99999999999999999999999999999]", "is not an element"),
        ("0e 0b\n1 2", "may be a hexadecimal"),
        ("[1e1]", "may be a hexadecimal"),
        ("[0.5]", "written as an integer"),
        ("[1/(1 + 1)]", "division by zero"),
        ("[x/(2*2 + 4)]", "division by zero"),
        ("[[1]] / (3 + 2 + 1)", "is zero"),
        ("[Mod(1, 2)]", "modulo 2, and the work is in GF(2^8:x^8 + x^4 + x^3 + x + 1)"),
        (r#"{"ring": {"modulus": "2", "polynomial": "x^2+x+1"}, "matrix": [[1]]}"#, "in GF(2^2:"),
        (r#"{"ring": {"modulus": "4", "polynomial": "x^2+x+1"}, "matrix": [[1]]}"#, "prime"),
    ] {
        let error = read_in("2^8", text).expect_err(text).to_string();
        assert!(error.contains(words), "{text}: {error}");
    }
}

#[test]
fn a_field_is_named_by_its_size_and_polynomial() {
    for name in ["9", "3^2", "3**2:t^2+1", "9:10", "3^2: 2*x^2 - 1", "9:3*x^5 + x^2 + 4"] {
        assert_eq!(read_field(name), Ok(Gf::with_modulus(3, &[1, 0, 1]).unwrap()), "{name}");
    }
    for (name, words) in [
        ("6^2", "not a power of a prime"),
        ("2^0", "not a power of a prime"),
        ("-4", "not a power of a prime"),
        ("2^65", "at most 2^64"),
        ("2^61-1", "below 2^32"),
        ("2^2:x^2+1", "reducible"),
        ("2^8:x^2+x+1", "degree 2 modulo 2, not 8"),
        ("2^2:0", "degree 0"),
        ("2^2:x^2+y", "one variable"),
        ("2^2:x^1000000", "above 64"),
        ("2^2:x^2/2", "denominator"),
        ("2^2:", "expected"),
    ] {
        let error = read_field(name).expect_err(name).to_string();
        assert!(error.contains(words), "{name}: {error}");
    }
}

#[test]
fn what_is_written_reads_back() {
    for name in ["2^8:0x11d", "5^3", "2^64"] {
        let field = read_field(name).unwrap();
        let a = PolyMatrix::random(field.clone(), 2, 2, 40, &mut Random::new(1));
        let written = |format| {
            let mut bytes = Vec::new();
            Writer::new(format).matrix(&mut bytes, &a).unwrap();
            String::from_utf8(bytes).unwrap()
        };
        let expected = read(written(Format::Text)).unwrap();
        for format in [Format::Text, Format::Sage, Format::Pari, Format::SymPy, Format::Json] {
            assert_same_entries(&read_in(name, &written(format)).unwrap(), &expected);
        }
        let stored = read(written(Format::Json)).unwrap();
        assert_eq!((stored.field(), stored.modulus()), (Some(&field), None));
    }
}
