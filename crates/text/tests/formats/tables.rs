use adjugate_text::{Layout, Options, read, read_with};

use crate::{assert_all_are, assert_is_with, assert_refused, assert_warns};

#[test]
fn delimiters_and_decimal_marks_are_detected() {
    assert_all_are(
        "[[1.5, -2], [1234.25, 4]]",
        &[
            "1.5 -2\n1234.25 4",
            "  1.5\t\t-2\r\r 1234.25 \t 4 \r",
            "1.5,-2\r\n\r\n1234.25, 4\r\n",
            "1.5,-2,\n,,\n1234.25,4,\n",
            ",1.5,-2\n,1234.25,4\n",
            "\"1.5\",\"-2\"\n\"1,234.25\",\"4\"",
            "\"1,5\",-2\n\"1234,25\",4",
            "sep=;\n1,5;-2\n1.234,25;4",
            "1,5;-2\n1\u{A0}234,25;4",
            "1.5;-2\n1'234.25;4",
            "1,5\t-2\n1234,25\t4",
            "1,5 -2\n1234,25 4,0",
            "1.5 -2;\n1234.25 4;",
            "| 1.5 | -2 |\n| 1234.25 | 4 |",
            "1.5D+00 -2\n1.23425D+03 4",
            "2 2  1.5 -2 1234.25 4",
        ],
    );
    assert_all_are(
        "[[2*x, x - 1], [x[1, 2], 1]]",
        &["2 x,x -1\nx[1,2],1", "2 x\tx -1\nx_1_2\t1", "2x x - 1\nx_{1,2} 1"],
    );
    assert_all_are("[[1, 2], [3, 4]]", &["1 2\n3 4", "2 2\n1 2 3 4"]);
    assert_all_are("[[1, 2, 3, 4]]", &["1 2 3 4", "1,2,3,4", "1;2;3;4"]);
    assert_all_are("[[1], [2], [3]]", &["1\n2\n3", "3 1\n1\n2\n3", "load\n1\n2\n3"]);
}

#[test]
fn titles_headers_and_labels_are_not_entries() {
    assert_all_are(
        "[[1, 2], [3, 4]]",
        &[
            "col1,col2\n1,2\n3,4",
            "Column 1;Column 2\n1;2\n3;4",
            "Stiffness matrix\n1,2\n3,4",
            "Exported on 2024-03-01,\n\nmass (kg),speed [m/s]\n1,2\n3,4",
            "A test matrix of size two\n1 2\n3 4",
            "Test matrix\n1 2\n3 4",
            "```csv\n1,2\n3,4\n```\n",
            "A =\n\n     1     2\n     3     4\n",
            "2×2 Matrix{Int64}:\n 1  2\n 3  4",
            "# 2 2\n1 2\n% a note\n3 4 # the end",
            ",0,1\n0,1,2\n1,3,4",
            "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",3,4",
            "   a  b\n0  1  2\n1  3  4",
            "name,a,b\nfirst,1,2\nsecond,3,4",
            "row1,1,2\nrow2,3,4",
            "| left | right |\n|---|---|\n| 1 | 2 |\n| 3 | 4 |",
        ],
    );
    assert_warns("a,b\n1,2\n3,4", "[[1, 2], [3, 4]]", "--header no");
    assert_warns("A B\ns 2\n3 s+1", "[[s, 2], [3, s + 1]]", "--header no");
    assert_warns("0,1,2\n1,0,0\n0,1,0\n0,0,1", "[0 1 2; 1 0 0; 0 1 0; 0 0 1]", "--header yes");
}

#[test]
fn a_row_of_symbols_is_not_a_header() {
    assert_all_are("[[a, b], [c, d]]", &["a,b\nc,d", "a b\nc d"]);
    assert_all_are("[[x, y], [y, x + 1]]", &["x,y\ny,x+1"]);
    assert_all_are("[[x, x], [1, 2], [3, 4]]", &["x,x\n1,2\n3,4"]);
    assert_warns("a,b\nc,1", "[[a, b], [c, 1]]", "--header yes");
}

#[test]
fn what_is_ambiguous_says_how_to_settle_it() {
    let options = Options::new;
    for (text, advice, options, plain) in [
        ("a,b\n1,2", "--header yes", options().with_header(true), "[1 2]"),
        ("a,b\n1,2", "--header no", options().with_header(false), "[a b; 1 2]"),
        ("x,y\nx,1\n2,y", "--header no", options().with_header(false), "[x y; x 1; 2 y]"),
        ("1,234\t1\n2\t3", "--decimal comma", options().with_decimal_comma(true), "[1.234 1; 2 3]"),
        (
            "\"1,234\",1\n2,3",
            "--decimal point",
            options().with_decimal_comma(false),
            "[1234 1; 2 3]",
        ),
        ("2 2\n1 2\n3 4", "--from flint", options().with_layout(Layout::Flint), "[1 2; 3 4]"),
        ("2 2 1 2 3 4", "--from table", options().with_layout(Layout::Table), "[2 2 1 2 3 4]"),
        ("1,2;3,4", "--from csv", options().with_layout(Layout::Csv), "[1.2 3.4]"),
        ("1 1 M\n1 2 3", "--from table", options().with_layout(Layout::Table), "[1 1 M; 1 2 3]"),
    ] {
        assert_refused(&[(text, advice)]);
        assert!(read_with(text, &options).unwrap() == read(plain).unwrap(), "{text}");
    }
    assert_warns("1.234;1\n2;3", "[1.234 1; 2 3]", "--decimal comma");
}

#[test]
fn what_a_spreadsheet_made_is_not_misread() {
    assert_refused(&[
        ("1,,3\n4,5,6", "line 1, column 3: this cell is empty"),
        ("1,2,\n4,5,6", "ragged"),
        ("(5),1\n2,3", "negative to a spreadsheet"),
        ("2-Jan,1\n2,3", "a date"),
        ("1,2\n1/2/2024,3", "a date"),
        ("1,2\n3/4/20,3", "a date"),
        ("1,2\n2024-01-02,3", "a date"),
        ("1,2\n#DIV/0!,3", "found `#`"),
        ("1,2\nx%,3", "found `%`"),
        ("1,2\nn/a,3", "a missing value"),
        ("1,2\nNaN,3", "`NaN` is not a number"),
        ("1,5;2.5\n1;2", "decimal mark"),
        ("1 2\n3 4 5", "ragged"),
        ("Columns 1 through 4\n1 2 3 4\nColumns 5 through 8\n5 6 7 8", "in pieces"),
    ]);
}

#[test]
fn an_error_cell_is_named() {
    assert_refused(&[
        (
            "1,2\n#NULL!,4\n5,6",
            "`#NULL!` is what a spreadsheet shows in place of a value (the entry in row 2, column 1)",
        ),
        ("1;#WERT!\n2;3", "`#WERT!`"),
        ("1,#####\n2,#####", "`#####`"),
        ("[[1.5, \"n/a\"], [3, 4]]", "row 1, column 2"),
        ("[[\"2024-01-02\"]]", "a date"),
    ]);
    assert_all_are("[1 2; 3 4]", &["#####\n#A,B\n1,2 # NO!\n#5,6\n3,4"]);
    assert_all_are("[[n/a]]", &["{\"format\": 1, \"matrix\": [[\"n/a\"]]}"]);
}

#[test]
fn percentages_and_common_factors_multiply() {
    assert_all_are(
        "[1 0.5; 2 0.3]",
        &["1;50 %\n2;30 %", "100%,50%\n2,30.0%", "100 % 50 %\n2 0.3", "1 0.5 % half\n2 0.3 %"],
    );
    let scaled = "A =\n\n  1.0e+03 *\n\n   1.0005   0.0020\n   0   -0.0040\n";
    assert_all_are("[1000.5 2; 0 -4]", &[scaled]);
}

#[test]
fn a_guess_about_labels_is_reported() {
    for text in ["state,A,B\nA,1,2\nB,3,4", "state,1,2\n1,1,2\n2,3,4", "index,a,b\n0,1,2\n1,3,4"] {
        assert_warns(text, "[1 2; 3 4]", "--header no");
        assert_is_with(&Options::new().with_header(true), text, "[1 2; 3 4]");
    }
    assert_warns("a,b,c\nb,1,2\nc,3,4", "[a b c; b 1 2; c 3 4]", "--header yes");
    assert_warns("B,A,state\n2,1,A\n4,3,B", "[B A state; 2 1 A; 4 3 B]", "--header yes");
    assert_warns("state,A,B\nA,1,\nB,3,", "[A 1; B 3]", "`state,A,B` is ignored");
    assert_warns("mass,1,2\nload,3,4", "[1 2; 3 4]", "taken for labels");
    assert_warns("A,1,2\nB,3,4", "[A 1 2; B 3 4]", "taken for entries");
}

#[test]
fn bare_hexadecimal_is_read_when_it_is_named() {
    let hexadecimal = Options::new().with_hexadecimal(true);
    for text in ["ab cd\n0E 10", "[[ab, cd], [0e, 10]]", "AB,CD\ne,0x10"] {
        assert_is_with(&hexadecimal, text, "[171 205; 14 16]");
    }
    assert_is_with(&hexadecimal, "02 02\n1e5 ffffffffffffffff\n1 1", "[2 2; 485 2^64-1; 1 1]");
    assert_refused(&[("0E 0B\n09 0E", "--from hex")]);
    assert_warns("02 10\n11 01", "[2 10; 11 1]", "--from hex");
    assert_warns("1f 2a\n3b 10", "[f 2*a; 3*b 10]", "--from hex");
    assert_all_are("[2 3; 1 1]", &["02 03\n01 01"]);
}
