//! Reading and writing, through the public interface.

mod brackets;
mod context;
mod dialects;
mod displays;
mod expressions;
mod fields;
mod limits;
mod long_files;
mod long_sums;
mod round_trip;
mod sparse;
mod tables;
mod writing;
mod written_numbers;
mod written_shapes;

use adjugate_text::{Options, read, read_with};

/// Each text is the matrix `plain`, and gives no warning.
#[track_caller]
fn assert_all_are(plain: &str, texts: &[&str]) {
    let expected = read(plain).unwrap();
    for text in texts {
        let found = read(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert!(found == expected, "{text:?} is not {plain}: {found:?}");
        assert_eq!(found.warnings(), [], "{text:?}");
    }
}

/// With these options, `text` is the matrix `plain` and gives no warning.
#[track_caller]
fn assert_is_with(options: &Options, text: &str, plain: &str) {
    let found = read_with(text, options).unwrap_or_else(|error| panic!("{text:?}: {error}"));
    assert!(found == read(plain).unwrap(), "{text:?} is not {plain}: {found:?}");
    assert_eq!(found.warnings(), [], "{text:?}");
}

/// Each text is refused, with these words in the message.
#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    for (text, words) in cases {
        let Err(error) = read(text) else { panic!("{text:?} was read") };
        assert!(error.to_string().contains(words), "{text:?}: {error}");
    }
}

#[track_caller]
fn assert_warns(text: &str, plain: &str, words: &str) {
    let found = read(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
    assert!(found == read(plain).unwrap(), "{text:?} is not {plain}");
    assert!(
        found.warnings().iter().any(|w| w.to_string().contains(words)),
        "{text:?}: {:?}",
        found.warnings()
    );
}
