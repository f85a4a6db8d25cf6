//! Input that is not plain text: gzip, workbooks, and binary files that are refused.

use std::io::Write;

use flate2::write::GzEncoder;
use flate2::{Compression, Crc};

use crate::run;

const SAVED_WORKBOOK: &[u8] = include_bytes!("../packed/workbook.xlsx");

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// An archive whose members are stored as they are.
fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let (mut files, mut directory) = (Vec::new(), Vec::new());
    let word = |n: usize| (n as u32).to_le_bytes();
    for (name, text) in members {
        let mut crc = Crc::new();
        crc.update(text.as_bytes());
        let sizes = [crc.sum().to_le_bytes(), word(text.len()), word(text.len()), word(name.len())];
        let (sizes, name) = (sizes.as_flattened(), name.as_bytes());
        directory.extend(
            [b"PK\x01\x02", &[0; 12][..], sizes, &[0; 10], &word(files.len()), name].concat(),
        );
        files.extend([b"PK\x03\x04", &[0; 10][..], sizes, name, text.as_bytes()].concat());
    }
    let end = [b"PK\x05\x06", &[0; 8][..], &word(directory.len()), &word(files.len()), &[0; 2]];
    [&files[..], &directory, &end.concat()].concat()
}

/// A workbook with these rows in its two sheets, after a hidden one. Styles 1 and 2 are dates.
fn workbook(rows: [&str; 2]) -> Vec<u8> {
    let [first, second] =
        rows.map(|rows| format!("<x:worksheet><x:sheetData>{rows}</x:sheetData></x:worksheet>"));
    let sheets = r#"<workbook><sheets><sheet name="H" state="hidden" r:id="0"/>
        <sheet name="A &amp; B" r:id="1"/><sheet name="Notes" r:id="2"/></sheets>
        <calcPr fullCalcOnLoad="1"/></workbook>"#;
    let parts = r#"<Relationships><Relationship Id="1" Type="a/worksheet" Target="b.xml"/>
        <Relationship Id="2" Type="a/worksheet" Target="/xl/a.xml"/>
        <Relationship Id="3" Type="a/sharedStrings" Target="strings.xml"/>
        <Relationship Id="4" Type="a/styles" Target="styles.xml"/></Relationships>"#;
    let strings = "<sst><si><t>1/3</t></si><si><r><t>x </t></r><r><t>&#43; 1</t></r><rPh><t>y</t></rPh></si></sst>";
    let styles = r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="d\-mmm"/>
        <numFmt numFmtId="165" formatCode="[Red]0.0&quot; m&quot;"/></numFmts>
        <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="16"/>
        <xf numFmtId="164"><alignment/></xf><xf numFmtId="165"/></cellXfs></styleSheet>"#;
    zip(&[
        ("xl/workbook.xml", sheets),
        ("xl/_rels/workbook.xml.rels", parts),
        ("xl/strings.xml", strings),
        ("xl/styles.xml", styles),
        ("xl/a.xml", &second),
        ("xl/b.xml", &first),
    ])
}

#[test]
fn gzip_is_unpacked() {
    assert_eq!(run("det crates/cli/tests/packed/packed.mtx.gz", "").success(), "35\n");
    assert_eq!(run("det -", [gzip("[[1, 2], "), gzip("[3, 4]]")].concat()).success(), "-2\n");
    assert_eq!(run("det -", gzip(SAVED_WORKBOOK)).success(), "-28/5\n");
    run("det -", &gzip("[[1, 2], [3, 4]]")[..20]).assert_fails(2, "the gzip file is damaged");
}

#[test]
fn the_limit_holds_after_unpacking() {
    let spaces = gzip([b' '; 1 << 16]).repeat(1 << 12);
    run("det - --max-memory 50M", spaces).assert_fails(3, "over the memory limit of 50.0 MiB");
    let corners = r#"<row><c r="A1"><v>1</v></c><c r="XFD1048576"><v>1</v></c></row>"#;
    run("det - --max-memory 1G", workbook([corners, ""]))
        .assert_fails(3, "its table needs about 16.0 GiB");
}

#[test]
fn a_workbook_is_read_as_it_was_typed() {
    assert_eq!(run("det -", SAVED_WORKBOOK).success(), "-28/5\n");
    let rows = r#"<row r="3"><c r="B3"><v>0.10000000000000001</v></c><c s="3"><v>1.234</v></c></row>
        <row><c r="A4" s="1"/><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>
        <row><c/><c><f>1/4</f><v>2.5E-1</v></c><c t="inlineStr"><is><t>-7</t></is></c></row>"#;
    let shown = "1/10,617/500\n1/3,x + 1\n1/4,-7\n";
    assert_eq!(run("show - --to csv", workbook(["<row/>", rows])).success(), shown);
    let both = run("show - --to csv", workbook([rows, "<row><c><v>1</v></c></row>"]));
    assert_eq!(both.stdout, shown);
    assert!(both.stderr.contains(r#"only sheet "A & B" is read, and "Notes" has cells too"#));
}

#[test]
fn a_cell_that_is_no_entry_is_named() {
    for (cell, words) in [
        (r#"s="1"><v>45293</v>"#, "cell AB2 is a date"),
        (r#"s="2"><v>45293</v>"#, "cell AB2 is a date"),
        (r#"t="e"><f>1/0</f><v>#DIV/0!</v>"#, "cell AB2 holds the error #DIV/0!"),
        (r#"t="b"><v>1</v>"#, "cell AB2 holds a truth value"),
        ("><f>2*2</f><v>0</v>", "cell AB2 has a formula and no value"),
        ("><f>A1</f><v/>", "cell AB2 has a formula and no value"),
        (r#"t="s"><v>9</v>"#, "cell AB2 refers to a text that is missing"),
    ] {
        let rows = format!(r#"<row><c r="AB2" {cell}</c></row>"#);
        run("det -", workbook([&rows, ""])).assert_fails(2, words);
    }
    let holed = "<row><c><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c></row>";
    run("det -", workbook([holed, ""])).assert_fails(2, "line 2");
    run("det -", workbook(["", ""])).assert_fails(2, "no visible sheet with cells");
}

#[test]
fn a_damaged_workbook_is_refused_or_read_right() {
    for at in (4..SAVED_WORKBOOK.len()).step_by(61) {
        let mut bytes = SAVED_WORKBOOK.to_vec();
        bytes[at] ^= 0xFF;
        let flipped = run("det -", bytes);
        assert!(
            flipped.stdout == "-28/5\n" || matches!(flipped.status, Some(2 | 3)),
            "{at}: {}",
            flipped.stderr
        );
    }
    run("det -", &SAVED_WORKBOOK[..1000]).assert_fails(2, "damaged");
}

#[test]
fn any_other_binary_file_is_named_as_such() {
    for (bytes, words) in [
        (b"\x93NUMPY\x01\0v\0".to_vec(), "a NumPy .npy file"),
        (b"%PDF-1.7\n1 2\n3 4\n".to_vec(), "a PDF document"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1".to_vec(), "an .xls workbook"),
        (zip(&[("a.npy", "1")]), "a zip archive"),
        (gzip(gzip("1")), "a gzip file inside another"),
        ([1f64, 2.5, 3.0, 4.0].map(f64::to_le_bytes).concat(), "not text"),
        ([1i32, 2, 10, 4].map(i32::to_le_bytes).concat(), "not text"),
    ] {
        let refused = run("det -", bytes);
        refused.assert_fails(2, "this is a binary file");
        refused.assert_fails(2, words);
    }
    let wide = "[[−1, *]]".encode_utf16().flat_map(u16::to_le_bytes);
    run("det -", Vec::from_iter(wide)).assert_fails(2, "expected a number");
}
