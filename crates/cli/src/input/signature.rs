//! What kind of file some bytes are, if they are not text.

pub(super) const GZIP: &[u8] = b"\x1f\x8b\x08";
pub(super) const ZIP: &[u8] = b"PK\x03\x04";

const UNPACK: &str = "unpack it first";
const EXPORT: &str = "export the matrix as text, such as CSV or Matrix Market";
const RESAVE: &str = "save it as .xlsx or .csv";
const TYPE: &str = "the matrix is needed as text";

/// Where the signature is, the signature, the kind of file, and what to do with one.
const KNOWN: &[(usize, &[u8], &str, &str)] = &[
    (0, GZIP, "a gzip file inside another", UNPACK),
    (4, b"1AY&SY", "a bzip2 file", UNPACK),
    (0, b"\xfd7zXZ\0", "an xz file", UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "a Zstandard file", UNPACK),
    (0, b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive", UNPACK),
    (257, b"ustar\0", "a tar archive", UNPACK),
    (257, b"ustar  \0", "a tar archive", UNPACK),
    (0, b"\xd0\xcf\x11\xe0", "an .xls workbook, or an Office file with a password", RESAVE),
    (30, b"mimetypeapplication/vnd.oasis", "an OpenDocument file", RESAVE),
    (0, b"\x93NUMPY", "a NumPy .npy file", EXPORT),
    (0, b"MATLAB 5.0 MAT", "a MATLAB .mat file", EXPORT),
    (0, b"MATLAB 7.3 MAT", "a MATLAB .mat file", EXPORT),
    (0, b"Octave-1-", "an Octave binary file", EXPORT),
    (0, b"\x89HDF", "an HDF5 file", EXPORT),
    (0, b"PAR1\x15", "a Parquet file", EXPORT),
    (0, b"SQLite format 3\0", "an SQLite database", EXPORT),
    (0, b"%PDF-", "a PDF document", TYPE),
    (0, b"\x89PNG", "a PNG image", TYPE),
    (0, b"\xff\xd8\xff", "a JPEG image", TYPE),
    (0, b"\x7fELF", "a program", TYPE),
];

/// A binary file shows itself within this many bytes.
const SAMPLE_BYTES: usize = 4096;

/// Why the file cannot be read, if its signature tells.
pub(super) fn refusal(bytes: &[u8]) -> Option<String> {
    let has = |at: usize, signature| bytes.get(at..).is_some_and(|b| b.starts_with(signature));
    let (.., kind, advice) = KNOWN.iter().find(|(at, signature, ..)| has(*at, signature))?;
    Some(format!("this is a binary file, {kind}; {advice}"))
}

/// Whether the file has control characters that no text has, in any encoding that could be meant.
pub(super) fn looks_binary(bytes: &[u8]) -> bool {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    // The bytes of a code unit, and the place of the lowest.
    let (width, lowest) = match sample {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => (4, 0),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => (4, 3),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => (2, 0),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => (2, 1),
        _ => (1, 0),
    };
    sample.chunks_exact(width).any(|unit| {
        let is_ascii = unit.iter().enumerate().all(|(k, &byte)| k == lowest || byte == 0);
        // Spacing, the end-of-file mark of DOS and the escape of terminal colours are allowed.
        is_ascii && matches!(unit[lowest], 0..=8 | 14..=25 | 28..=31)
    })
}
