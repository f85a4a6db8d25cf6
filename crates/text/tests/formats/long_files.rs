//! Texts that are long enough to be read in pieces.

use adjugate_text::field::{Random, Rational};
use adjugate_text::{ParsedMatrix, read};

const ROWS: usize = 24;
const COLS: usize = 6;
/// Blanks make a text long without making it slow.
const PADDING: usize = 16_000;

fn on_threads(threads: usize, text: &str) -> Result<ParsedMatrix, String> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(|| read(text)).map_err(|error| error.to_string())
}

/// In brackets and as a table, with `odd` at the start of one row.
fn texts(row: usize, odd: &str) -> [String; 2] {
    let entry = |i: usize, j: usize| match (i + j) % 3 {
        _ if (i, j) == (row, 0) => odd.into(),
        0 => format!("{i}*x^2 - {j}"),
        1 => format!("{i}/{}", j + 1),
        _ => format!("-{i}{j}"),
    };
    let line = |i| Vec::from_iter((0..COLS).map(|j| entry(i, j))).join(",") + &" ".repeat(PADDING);
    let lines = Vec::from_iter((0..ROWS).map(line));
    [format!("[[{}]]", lines.join("],\n[")), lines.join("\n")]
}

#[test]
fn values_and_messages_do_not_depend_on_the_threads() {
    let random = &mut Random::new(1);
    let long_index = format!("a[1{}]", " ".repeat(10 * PADDING));
    for odd in ["y", "1,2", "(", "1/0", "1]", "\"", &long_index] {
        for text in texts(1 + random.below(ROWS as u64 - 1) as usize, odd) {
            assert_eq!(on_threads(3, &text), on_threads(1, &text), "{odd:.9}");
        }
    }
    for text in texts(ROWS - 1, "7") {
        let a = on_threads(3, &text).unwrap();
        assert_eq!(a.shape(), (ROWS, COLS));
        assert_eq!(a.numerator(ROWS - 1, 0).coeffs(), [Rational::from(7)]);
        assert_eq!(a.numerator(20, 4).coeffs(), [20, -4].map(Rational::from));
    }
}

#[test]
fn a_comment_is_found_where_two_pieces_meet() {
    for blanks in (1 << 16) - 6..1 << 16 {
        let text = format!("[[1,{}/* 3, */ 2]]", " ".repeat(blanks));
        assert_eq!(read(text).unwrap(), read("[[1, 2]]").unwrap());
    }
}

#[test]
fn integers_keep_their_values_around_the_size_of_a_word() {
    for bits in 60..66 {
        for n in [-1, 0, 1].map(|step| (1i128 << bits) + step).into_iter().flat_map(|n| [n, -n]) {
            for text in [format!("[[{n}, 0]]"), format!("{n},0\n1,1")] {
                assert_eq!(read(text).unwrap().numerator(0, 0).coeffs(), [Rational::from(n)]);
            }
        }
    }
}
