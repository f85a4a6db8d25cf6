//! What stands directly before a matrix in brackets: an assignment, and constructors.

use crate::read::dialect::any_has;
use crate::read::entry::number::is_number;
use crate::read::source::{Cursor, count, is_among};

const MAX_CONSTRUCTORS: usize = 4;
/// What Julia writes directly before a bracket, and changes no entry.
const ELEMENT_TYPES: &str = "Any Bool Int Int8 Int16 Int32 Int64 Int128 UInt8 UInt16 UInt32 UInt64 \
    BigInt Rational Float32 Float64 BigFloat Real Number Num Sym";
/// The functions of Mathematica that are likely to be pasted with their argument.
const OPERATIONS: &str = "Inverse Det MatrixRank NullSpace RowReduce";

/// How the entries are given.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// In square brackets or braces.
    List,
    Angles,
    /// `{(1, 1) = 5}`
    Places,
    /// With no brackets of their own, as in Singular.
    Sequence,
    /// `Mat(3)`, or `A = 3`
    Scalar,
    /// `matrix(0, 2)`
    Nothing,
}

/// All that comes before the entries, in their statement.
pub(super) struct Opening<'a> {
    /// At the entries, or at their bracket.
    pub(super) cursor: Cursor<'a>,
    pub(super) form: Form,
    /// The innermost constructor.
    pub(super) constructor: &'a str,
    /// The numbers of rows and columns, as far as it gives them.
    pub(super) sizes: Vec<usize>,
    pub(super) ring: Option<&'a str>,
    pub(super) modulus: Option<&'a str>,
    pub(super) operation: Option<&'a str>,
    /// What closes each constructor.
    pub(super) closers: Vec<&'static str>,
}

impl<'a> Opening<'a> {
    /// `None` if no matrix in brackets starts here.
    pub(super) fn at(cursor: Cursor<'a>) -> Option<Self> {
        let mut opening = Self {
            cursor: cursor.after_assignment(),
            form: Form::List,
            constructor: "",
            sizes: Vec::new(),
            ring: None,
            modulus: None,
            operation: None,
            closers: Vec::new(),
        };
        if let Some((sizes, cursor)) = declared_sizes(cursor) {
            return Some(Self { cursor, sizes, form: Form::Sequence, ..opening });
        }
        // That is how MATLAB shows a matrix of one entry.
        if opening.cursor.at > cursor.at && is_number(opening.cursor.rest().trim_ascii_end(), None)
        {
            return Some(Self { form: Form::Scalar, ..opening });
        }
        for _ in 0..=MAX_CONSTRUCTORS {
            if let Some(form) = opening.form() {
                return Some(Self { form, ..opening });
            }
            opening.constructor()?;
        }
        None
    }

    /// That of the entries, if they start here.
    fn form(&mut self) -> Option<Form> {
        let mut inside = self.cursor;
        match self.cursor.peek()? {
            b'{' if inside.eat("{") && is_place(inside) && !self.constructor.is_empty() => {
                Some(Form::Places)
            }
            b'{' if inside.peek() == Some(b'}') && self.sizes.len() == 2 => Some(Form::Places),
            b'[' | b'{' => Some(Form::List),
            // With words, it is a title of FLINT or SciPy.
            b'<' => {
                let line = inside.until(b">\n");
                (!line.contains(" matrix") && !line.contains(" sparse ")).then_some(Form::Angles)
            }
            b')' if self.sizes.len() == 2 => Some(Form::Nothing),
            _ if self.constructor == "Mat" => Some(Form::Scalar),
            _ if self.constructor == "matrix" && self.cursor.eat("ideal(") => Some(Form::Sequence),
            _ => None,
        }
    }

    fn constructor(&mut self) -> Option<()> {
        let cursor = &mut self.cursor;
        let mut name = cursor.word();
        while cursor.eat(".") {
            name = cursor.word();
        }
        let is_ring = matches!(name.as_bytes(), [b'A'..=b'Z'] | b"QQ" | b"ZZ");
        if name == "Mod" {
            (cursor.eat("(") && cursor.eat("1") && cursor.eat(",")).then_some(())?;
            self.modulus = Some(cursor.until(b""));
            (cursor.eat(")") && cursor.eat("*")).then_some(())?;
            self.closers.extend(cursor.eat("(").then_some(")"));
        } else if is_ring || is_among(ELEMENT_TYPES, name) {
            if cursor.text[cursor.at..].starts_with('{') && cursor.eat("{") {
                cursor.until(b"");
                cursor.eat("}");
            }
            // `R[1]` is a variable, and `QQ[x, y]` a ring.
            let inside = cursor.text[cursor.at..].strip_prefix('[')?.split([']', ',']).next()?;
            let is_number = inside.starts_with(|c| matches!(c, '0'..='9' | '-'));
            (!is_ring || name.len() > 1 && is_number || inside.contains([' ', ';']))
                .then_some(())?;
            self.ring = is_ring.then_some(name);
        } else if (name == "MatrixForm" || is_among(OPERATIONS, name)) && cursor.eat("[") {
            self.operation = self.operation.or(Some(name).filter(|&name| name != "MatrixForm"));
            self.closers.push("]");
        } else {
            any_has(|rules| rules.constructors, name).then_some(())?;
            self.constructor = name;
            // Macaulay2 needs no parentheses.
            if cursor.peek() != Some(b'{') {
                cursor.eat("(").then_some(())?;
                self.closers.push(")");
                self.closers.extend(["'", "\""].into_iter().find(|quote| cursor.eat(quote)));
                if name != "Mat" {
                    self.leading_arguments();
                }
            }
        }
        Some(())
    }

    /// A ring and sizes, as in `matrix(GF(7), 2, 2, […])`.
    fn leading_arguments(&mut self) {
        while self.sizes.len() < 2 && !matches!(self.cursor.peek(), Some(b'[' | b'{' | b'<')) {
            let mut cursor = self.cursor;
            let name = { cursor }.word();
            let argument = cursor.until(b",");
            let is_function = name == "ideal" || any_has(|rules| rules.constructors, name);
            let may_be_ring = self.ring.is_none() && self.sizes.is_empty() && !is_function;
            match (count(argument), cursor.eat(",")) {
                (Some(size), _) => self.sizes.push(size),
                (None, true) if may_be_ring && self.constructor.ends_with("atrix") => {
                    self.ring = Some(argument)
                }
                _ => return,
            }
            self.cursor = cursor;
        }
    }
}

/// The sizes of Singular's `matrix m[2][3] =`, and what follows.
fn declared_sizes(mut cursor: Cursor<'_>) -> Option<(Vec<usize>, Cursor<'_>)> {
    (is_among("matrix intmat bigintmat", cursor.word()) && !cursor.word().is_empty())
        .then_some(())?;
    let mut size =
        || cursor.eat("[").then(|| count(cursor.word())).flatten().filter(|_| cursor.eat("]"));
    let sizes = vec![size()?, size()?];
    cursor.eat("=").then_some((sizes, cursor))
}

/// Whether `(1, 1) =` or `(1, 1):` starts here.
fn is_place(mut cursor: Cursor<'_>) -> bool {
    cursor.eat("(")
        && !cursor.until(b"").is_empty()
        && cursor.eat(")")
        && matches!(cursor.peek(), Some(b'=' | b':'))
}
