//! How each format spells a variable, so that it is a plain symbol there too.
//!
//! Where a system can make a symbol of any name, the name is kept. Otherwise one that is reserved
//! or not allowed is replaced, by one that no other variable has.

use super::format::Format;
use crate::greek;

const PYTHON: &str = "False None True and as assert async await break class continue def del elif \
    else except finally for from global if import in is lambda nonlocal not or pass raise return \
    try while with yield";
const SAGE: &str = "matrix Integer GF QQ";
const MAPLE: &str = "Beta Catalan Chi Ci D Digits Ei FAIL GAMMA I Im Li O Order Pi Psi Re Si Zeta \
    Matrix Vector abs add and assuming break by catch cos cot csc description diff do done elif \
    else end error exp export false fi finally for from gamma global if implies in infinity int \
    intersect ln local log map max min minus mod module mul next not od op option options or proc \
    quit read return save sec seq set sin sqrt stop subset sum tan then time to true try type \
    undefined union until use uses while xor";
const MATLAB: &str = "Inf NaN beta break case catalan catch classdef continue cos else elseif end \
    eps eulergamma exp false for function gamma global i if inf j log nan otherwise parfor \
    persistent pi psi return sin spmd sqrt switch tan true try while zeta";
/// The functions and constants of PARI/GP whose names have at most `PARI_LISTED` characters.
const PARI: &str = include_str!("pari-names.txt");
const PARI_LISTED: usize = 7;

/// The spelling of each variable.
pub(super) fn spell(format: Format, variables: &[String]) -> Vec<String> {
    renamed(format, variables).into_iter().map(|name| symbol(format, name)).collect()
}

/// `g[0, 1]` or `Subscript[g, 0, 1]` as `format` spells it, if it is an unknown there too.
pub(super) fn indexed(format: Format, spelling: &str) -> Option<String> {
    let (head, inside) = spelling.strip_suffix(']')?.split_once('[')?;
    let is_subscript = head == "Subscript";
    let words: Vec<_> =
        (!is_subscript).then_some(head).into_iter().chain(inside.split(", ")).collect();
    let is_word =
        |word: &&str| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_kept = |word: &&str| {
        word.bytes().all(|c| c.is_ascii_digit()) || symbol(format, allowed(format, word)) == *word
    };
    match format {
        _ if words.len() < 2 || !words.iter().all(is_word) => None,
        Format::Text | Format::Csv => Some(spelling.into()),
        // `C[1]` and `K[1]` are how Mathematica names the constants and indices that it makes up.
        Format::Mathematica if matches!(head, "C" | "K") && words[1..].iter().all(is_kept) => {
            Some(spelling.into())
        }
        Format::Mathematica => words.iter().all(is_kept).then(|| spelling.into()),
        Format::Maple => (!is_subscript && words.iter().all(is_kept)).then(|| spelling.into()),
        Format::Latex if words[0].chars().all(char::is_alphabetic) => {
            let index = |word: &&str| {
                if word.starts_with(char::is_alphabetic) {
                    latex(word)
                } else {
                    word.replace('_', "\\_")
                }
            };
            Some(format!(
                "{}_{{{}}}",
                latex(words[0]),
                Vec::from_iter(words[1..].iter().map(index)).join(",")
            ))
        }
        _ => None,
    }
}

/// The name that each variable has in the other system.
pub(super) fn renamed(format: Format, variables: &[String]) -> Vec<String> {
    let mut names = variables.to_vec();
    for k in 0..names.len() {
        let mut name = allowed(format, &names[k]);
        while name != names[k] && names.contains(&name) {
            name.push('_');
        }
        names[k] = name;
    }
    names
}

/// What each of `written` was, if one format has made them all of `variables`.
pub(crate) fn originals(written: &[String], variables: &[String]) -> Option<Vec<String>> {
    let formats = [Format::Text, Format::Sage, Format::Maple, Format::Matlab, Format::Mathematica];
    let before_renaming = formats.into_iter().find_map(|format| {
        let names = renamed(format, variables);
        let original =
            |name| Some(variables[names.iter().position(|known| known == name)?].clone());
        written.iter().map(original).collect()
    });
    before_renaming.or_else(|| alike_in_latex(written, variables))
}

/// LaTeX writes `lambda` like `λ`, and `R1` like `R_1`. Each name must match one variable, its own.
fn alike_in_latex(written: &[String], variables: &[String]) -> Option<Vec<String>> {
    let spellings = spell(Format::Latex, variables);
    let mut originals = Vec::new();
    for name in spell(Format::Latex, written) {
        let mut alike = variables.iter().zip(&spellings).filter(|(_, known)| **known == name);
        match (alike.next(), alike.next()) {
            (Some((only, _)), None) if !originals.contains(only) => originals.push(only.clone()),
            _ => return None,
        }
    }
    Some(originals)
}

fn allowed(format: Format, name: &str) -> String {
    let (mut name, reserved): (String, &[&str]) = match format {
        Format::Sage => (name.chars().map(plain_digit).collect(), &[PYTHON, SAGE]),
        Format::Maple => (ascii(name), &[MAPLE]),
        Format::Matlab => (ascii(name), &[MATLAB]),
        Format::Mathematica => {
            (name.chars().map(plain_digit).collect::<String>().replace('π', "pi"), &[])
        }
        _ => return name.into(),
    };
    if name.starts_with('_') {
        name.insert(0, 'v');
    }
    if reserved.iter().any(|words| is_among(words, &name)) {
        name.push('_');
    }
    name
}

fn symbol(format: Format, name: String) -> String {
    let letters = name.chars().take_while(|c| c.is_alphabetic()).count();
    match format {
        Format::SymPy => {
            let is_free = name.is_ascii() && letters == 1 && !is_among("C E E1 I N O Q S", &name);
            if is_free { name } else { format!("Symbol('{name}')") }
        }
        Format::Mathematica => {
            let is_reserved = is_among("C D E I K N O", &name)
                || letters > 1 && name.starts_with(|c: char| c.is_ascii_uppercase());
            format!("{}{}", if is_reserved { "Global`" } else { "" }, name.replace('_', "$"))
        }
        Format::Pari => {
            let is_free = name.is_ascii()
                && letters > 0
                && (letters == 1 || name.len() <= PARI_LISTED)
                && !is_among(PARI, &name);
            if is_free { name } else { format!("varlower(\"{name}\",'x)") }
        }
        Format::Latex => latex(&name),
        _ => name,
    }
}

/// `R1` is `R_{1}`, and `omega_c` is `\omega_{c}`.
fn latex(name: &str) -> String {
    let name: String = name.chars().map(plain_digit).collect();
    let (base, subscript) =
        name.split_at(name.find(|c: char| !c.is_alphabetic()).unwrap_or(name.len()));
    let command = |name: &str| {
        let is_latin = is_among(
            "omicron Omicron Alpha Beta Epsilon Zeta Eta Iota Kappa Mu Nu Rho Tau Chi",
            name,
        );
        let is_greek = greek::letter(name).is_some() && !name[1..].contains(char::is_uppercase);
        (is_greek && !is_latin).then(|| format!("\\{name}"))
    };
    let word = |word: &str| {
        let letter = |c: char| {
            greek::name(c).and_then(|name| command(&name)).map_or(c.into(), |name| name + " ")
        };
        command(word)
            .unwrap_or_else(|| word.chars().map(letter).collect())
            .trim_end()
            .replace('_', "\\_")
    };
    let base = match word(base) {
        spelled if base.chars().count() == 1 || command(base).is_some() => spelled,
        spelled => format!("\\mathit{{{spelled}}}"),
    };
    match subscript.strip_prefix('_').filter(|rest| !rest.is_empty()).unwrap_or(subscript) {
        "" => base,
        subscript => format!("{base}_{{{}}}", word(subscript)),
    }
}

fn ascii(name: &str) -> String {
    let spell = |c: char| match greek::name(c) {
        _ if c.is_ascii() => c.into(),
        Some(name) => name,
        None => format!("u{:04X}", u32::from(c)),
    };
    name.chars().map(plain_digit).map(spell).collect()
}

fn plain_digit(c: char) -> char {
    if matches!(c, '₀'..='₉') {
        char::from(b'0' + (u32::from(c) - u32::from('₀')) as u8)
    } else {
        c
    }
}

fn is_among(words: &str, name: &str) -> bool {
    words.split_ascii_whitespace().any(|word| word == name)
}
