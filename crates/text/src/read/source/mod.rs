//! From bytes to plain text, in which every entry has the line and column that it had in the file.

mod clean;
mod comments;
mod cursor;
mod decode;
mod search;
mod session;
mod statement;

use std::borrow::Cow;

pub(super) use comments::Comment;
pub(super) use cursor::{Cursor, count, is_among, is_blank, lines, span, unquoted};
pub(super) use statement::{Statement, stated_shape, statements};

use super::dialect::{self, Rules, UNKNOWN};
use super::options::Options;
use crate::{Error, ErrorKind, Result};

pub(super) struct Source<'a> {
    /// Without colours, prompts or comments, and with one kind of space, dash and line end.
    pub(super) text: Cow<'a, str>,
    pub(super) comments: Vec<Comment>,
    pub(super) rules: &'static Rules,
    /// Whether the bytes were not Unicode, and were taken for Windows-1252.
    pub(super) is_legacy: bool,
}

impl<'a> Source<'a> {
    pub(super) fn new(bytes: &'a [u8], options: &Options) -> Result<Self> {
        let (text, is_legacy) = decode::decode(bytes);
        if dialect::start(&text).trim_end_matches('\0').contains('\0') {
            return Err(Error::at("", 0, ErrorKind::Syntax, "this is a binary file, and not text"));
        }
        let (text, session) = session::strip(text);
        let rules = options.rules(|| dialect::recognise(&text, session));
        let (text, comments) = clean::clean(text, rules);
        Ok(Self { text, comments, rules, is_legacy })
    }

    /// For expressions that are no matrix, and so show no system.
    pub(super) fn plain(bytes: &'a [u8]) -> Self {
        let (text, is_legacy) = decode::decode(bytes);
        let (text, comments) = clean::clean(text, &UNKNOWN);
        Self { text, comments, rules: &UNKNOWN, is_legacy }
    }
}
