use adjugate_text::{Layout, Options, read};

use crate::{assert_all_are, assert_is_with, assert_refused, assert_warns};

fn market(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n% a comment\n{body}")
}

#[test]
fn matrix_market_has_every_kind() {
    for (kind, body, plain) in [
        ("array integer general", "2 3\n1\n4\n2\n5\n3\n6\n", "[1 2 3; 4 5 6]"),
        ("array real symmetric", "2 2\n1.5\n-.25e1\n+3\n", "[1.5 -2.5; -2.5 3]"),
        ("array real skew-symmetric", "3 3\n0.5\n2\n3", "[0 -0.5 -2; 0.5 0 -3; 2 3 0]"),
        ("coordinate integer general", "2 3 2\n2 3 -7\n\n1 1 5\n", "[5 0 0; 0 0 -7]"),
        ("Coordinate Real Symmetric", "2 2 2\n2 1 1.0D-01\n2 2 1\n", "[0 0.1; 0.1 1]"),
        ("coordinate real skew-symmetric", "2 2 1\n2 1 -1.5\n", "[0 1.5; -1.5 0]"),
        ("coordinate pattern symmetric", "2 2 2\n1 1\n2 1\n", "[1 1; 1 0]"),
        ("coordinate pattern general", "1 2 0\n", "[0 0]"),
    ] {
        assert_all_are(plain, &[&market(kind, body), &market(kind, body).replace('\n', "\r\n")]);
    }
}

#[test]
fn a_damaged_file_is_refused() {
    for (kind, body, words) in [
        ("coordinate complex general", "1 1 1\n1 1 1 0", "where √−1 is read, `complex`"),
        ("coordinate integer general", "2 2 2\n1 1 5\n", "entry 2 of 2"),
        ("coordinate integer general", "2 2 1\n1 1 5\n2 2 5", "the end, after 1 entries"),
        ("coordinate integer general", "2 2 1\n0 1 5\n", "line 4, column 1: expected a row"),
        ("coordinate integer general", "2 2 1\n1 3 5\n", "expected a column"),
        ("coordinate integer general", "2 2 1\n1 1 5 6\n", "nothing more"),
        ("coordinate integer general", "2 2 1\n1 1 x\n", "expected a number"),
        ("coordinate pattern general", "2 2 2\n1 1\n1 1\n", "given twice"),
        ("coordinate integer symmetric", "2 2 2\n2 1 5\n1 2 6\n", "given twice"),
        ("coordinate integer symmetric", "2 3 0\n", "must be square"),
        ("coordinate integer skew-symmetric", "2 2 1\n1 1 5\n", "must be 0"),
        ("array integer general", "2 2\n1\n2\n3\n", "entry 4 of 4"),
    ] {
        assert_refused(&[(&market(kind, body), words)]);
    }
}

#[test]
fn sms_ends_with_zeros() {
    assert_all_are(
        "[0 1/2 0; -3 0 0]",
        &["2 3 M\n1 2 1/2\n2 1 -3\n0 0 0\n", "2 3 R\n2 1 -3\n1 2 0.5\n0 0 0"],
    );
    assert_refused(&[
        ("2 2 M\n1 1 1\n", "`0 0 0`"),
        ("2 2 M\n0 0 0\n1 1 1", "`0 0 0`"),
        ("2 2 M\n3 1 1\n0 0 0", "expected a row"),
        ("2 2 M\n1 1\n0 0 0", "expected a number"),
        ("2 2  1 2 3", "3 entries follow"),
    ]);
}

#[test]
fn a_banner_counts_wherever_it_has_been_put() {
    let (kind, body) = ("MatrixMarket matrix coordinate integer general", "2 2 2\n1 1 5\n2 2 7");
    for before in ["%", "```\n%%", "# %%", "My matrix\n%%"] {
        assert_all_are("[5 0; 0 7]", &[&format!("{before}{kind}\n{body}")]);
    }
    let commented = market("array integer general", "%1 = first node\n2 2\n1\n2\n3\n4");
    assert_all_are("[1 3; 2 4]", &[&commented]);
}

#[test]
fn entries_in_one_place_are_added() {
    let general = market("coordinate real general", "2 2 4\n1 1 1\n2 2 5\n1 1 2.0\n2 1 4");
    assert_all_are("[3 0; 4 5]", &[&general]);
    let skew = market("coordinate real skew-symmetric", "2 2 2\n2 1 0.5\n2 1 1");
    assert_all_are("[0 -1.5; 1.5 0]", &[&skew]);
}

#[test]
fn zeros_are_not_stored() {
    let a = read(market("coordinate integer symmetric", "16000 16000 2\n9 2 5\n1 1 7")).unwrap();
    assert!(a.stored_entries().map(|(i, j, _)| (i, j)).eq([(0, 0), (1, 8), (8, 1)]));
    let a = read(market("coordinate integer general", "3 2 2\n3 1 5\n1 2 7")).unwrap();
    let dense = read("[0 7; 0 0; 5 0]").unwrap();
    assert!(a.entries().map(|e| format!("{e:?}")).eq(dense.entries().map(|e| format!("{e:?}"))));
}

#[test]
fn octave_says_what_its_numbers_are() {
    let saved = |header: &str, body| {
        format!("# name: A\n# type: {}\n{body}\n", header.replace(", ", "\n# "))
    };
    for (header, body, plain) in [
        (
            "sparse matrix, nnz: 3, rows: 3, columns: 3",
            "1 1 5\n2 2 7\n3 3 9",
            "[5 0 0; 0 7 0; 0 0 9]",
        ),
        ("matrix, rows: 2, columns: 2", " 2 2\n 3 4.5", "[2 2; 3 4.5]"),
        ("diagonal matrix, rows: 2, columns: 3", "1\n2", "[1 0 0; 0 2 0]"),
        ("permutation matrix, size: 3, orient: c", "2\n3\n1", "[0 0 1; 1 0 0; 0 1 0]"),
        ("int32 matrix, ndims: 2", " 2 3\n 1\n 4\n 2\n 5\n 3\n 6", "[1 2 3; 4 5 6]"),
    ] {
        assert_all_are(plain, &[&saved(header, body)]);
    }
    let one = saved("matrix, rows: 1, columns: 2", "1 2");
    assert_refused(&[
        (&one.repeat(2), "one matrix to a file"),
        (&saved("matrix, rows: 2, columns: 2", "1 2"), "entry 3 of 4"),
        (&saved("complex matrix, rows: 1, columns: 1", "(0,1)"), "`complex matrix`"),
        (&saved("matrix, ndims: 3", "1 1 1\n1"), "cannot be read"),
    ]);
    assert_all_are("[1 2]", &["# name: K\n# type: stiffness matrix\n1 2"]);
}

#[test]
fn entries_may_follow_their_places() {
    assert_all_are(
        "[1 2; 0 5]",
        &[
            "Matrix(2, 2, {(1,1) = 1, (1,2) = 2, (2,2) = 5}, datatype = anything, storage = sparse)",
            "matrix(QQ, 2, 2, {(0, 0): 1, (0, 1): 2, (1, 1): 5})",
            "A =\n\nCompressed Column Sparse (rows = 2, cols = 2, nnz = 3 [75%])\n\n  \
             (1, 1) -> 1\n  (1, 2) -> 2\n  (2, 2) -> 5",
            "<COOrdinate sparse matrix of dtype 'int64'\n\twith 3 stored elements and shape (2, 2)>\n  \
             Coords\tValues\n  (0, 0)\t1\n  (0, 1)\t2\n  (1, 1)\t5",
            "m[1,1]=1\nm[1,2]=2\nm[2,1]=0\nm[2,2]=5",
        ],
    );
    assert_warns("   (1,1)   5\n   (2,2)   7", "[5 0; 0 7]", "no size is given");
    assert_refused(&[
        ("Matrix(1, 1, {(1, 2) = 1})", "outside"),
        ("Matrix(2, 2, {(1, 2) = 1}, shape = [symmetric])", "`shape`"),
    ]);
}

#[test]
fn triplets_are_read_when_they_are_named() {
    let [triplets, table] =
        [Layout::Triplets, Layout::Table].map(|l| Options::new().with_layout(l));
    for text in ["2 2 2\n1 1 5\n2 2 7", "1 1 5\n2 2 7", "row,col,value\n1,1,3\n0,0,5\n1,1,4"] {
        assert_is_with(&triplets, text, "[5 0; 0 7]");
    }
    assert_warns("2 2 2\n1 1 5\n2 2 7", "[2 2 2; 1 1 5; 2 2 7]", "--from triplets");
    assert_warns("1 1 5\n2 2 7\n3 3 9", "[1 1 5; 2 2 7; 3 3 9]", "--from triplets");
    assert_is_with(&table, "2 2 2\n1 1 5\n2 2 7", "[2 2 2; 1 1 5; 2 2 7]");
    assert_all_are("[1 2 3; 4 5 6; 7 8 9]", &["1 2 3\n4 5 6\n7 8 9"]);
}
