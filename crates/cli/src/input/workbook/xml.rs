//! The elements of an XML text, each with its attributes and its own text.

use std::borrow::Cow;

use xmlparser::{ElementEnd, Token, Tokenizer};

use crate::failure::{Failure, Result};

/// Far deeper than any workbook.
const MAX_DEPTH: usize = 100;

/// Names are without their namespace.
pub(super) struct Element<'a> {
    pub(super) name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
    pub(super) text: Cow<'a, str>,
}

impl<'a> Element<'a> {
    pub(super) fn attribute(&self, name: &str) -> Option<Cow<'a, str>> {
        self.attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| unescape(value))
    }

    pub(super) fn index(&self, name: &str) -> Option<usize> {
        self.attribute(name)?.parse().ok()
    }
}

/// Takes an element that has ended, and those that it is in, from the root down.
type Visitor<'v, 'a> = dyn FnMut(Element<'a>, &[Element<'a>]) -> Result<()> + 'v;

/// Shows `visit` each element, after those inside it.
pub(super) fn walk<'a>(text: &'a str, visit: &mut Visitor<'_, 'a>) -> Result<()> {
    let damaged = |cause: &str| Failure::bad_input(format!("the workbook is damaged: {cause}"));
    let mut open: Vec<Element<'a>> = Vec::new();
    for token in Tokenizer::from(text) {
        match (token.map_err(|error| damaged(&error.to_string()))?, &mut open[..]) {
            (Token::ElementStart { .. }, all) if all.len() == MAX_DEPTH => {
                return Err(damaged("its XML is nested too deeply"));
            }
            (Token::ElementStart { local, .. }, _) => {
                open.push(Element {
                    name: local.as_str(),
                    attributes: Vec::new(),
                    text: "".into(),
                });
            }
            (Token::Attribute { local, value, .. }, [.., last]) => {
                last.attributes.push((local.as_str(), value.as_str()));
            }
            (Token::Text { text }, [.., last]) => last.text += unescape(text.as_str()),
            (Token::Cdata { text, .. }, [.., last]) => last.text += text.as_str(),
            (Token::ElementEnd { end: ElementEnd::Close(..) | ElementEnd::Empty, .. }, _) => {
                visit(open.pop().ok_or_else(|| damaged("its XML closes too much"))?, &open)?;
            }
            _ => {}
        }
    }
    if open.is_empty() { Ok(()) } else { Err(damaged("its XML is cut short")) }
}

/// An entity that is not known stays as it is.
fn unescape(text: &str) -> Cow<'_, str> {
    let mut pieces = text.split('&');
    let mut plain = Cow::Borrowed(pieces.next().unwrap_or_default());
    for piece in pieces {
        let known = piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest)));
        let (character, rest) = known.unwrap_or(('&', piece));
        plain.to_mut().push(character);
        plain.to_mut().push_str(rest);
    }
    plain
}

fn entity(name: &str) -> Option<char> {
    match name {
        "amp" => Some('&'),
        "lt" => Some('<'),
        "gt" => Some('>'),
        "quot" => Some('"'),
        "apos" => Some('\''),
        _ => char::from_u32(match name.strip_prefix("#x") {
            Some(digits) => u32::from_str_radix(digits, 16).ok()?,
            None => name.strip_prefix('#')?.parse().ok()?,
        }),
    }
}
