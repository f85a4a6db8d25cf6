//! The cells of one sheet.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::xml::{self, Element};
use crate::failure::{Failure, Result};
use crate::memory::MemoryLimit;

/// The number formats that are built in and show a date or a time, in any locale.
const DATE_FORMATS: [RangeInclusive<usize>; 5] = [14..=22, 27..=36, 45..=47, 50..=58, 71..=81];
/// Those of a sheet of Excel.
const MAX_ROWS: usize = 1 << 20;
const MAX_COLUMNS: usize = 1 << 14;

/// What the sheets of a workbook refer to by index.
pub(super) struct Shared {
    strings: Vec<String>,
    /// For each style, whether it shows a number as a date.
    dates: Vec<bool>,
    /// Whether the workbook asks to be calculated when it is opened. A program that writes formulas
    /// without calculating them does that, and saves 0 for each.
    is_uncalculated: bool,
}

impl Shared {
    pub(super) fn new(workbook: &str, strings: &str, styles: &str) -> Result<Self> {
        let mut shared = Self { strings: Vec::new(), dates: Vec::new(), is_uncalculated: false };
        xml::walk(workbook, &mut |element, _| {
            let request = element.attribute("fullCalcOnLoad");
            shared.is_uncalculated |= matches!(request.as_deref(), Some("1" | "true"));
            Ok(())
        })?;
        let mut runs = String::new();
        xml::walk(strings, &mut |element, around| {
            if is_run(&element, around) {
                runs += &element.text;
            } else if element.name == "si" {
                shared.strings.push(std::mem::take(&mut runs));
            }
            Ok(())
        })?;
        let mut custom = BTreeMap::new();
        xml::walk(styles, &mut |element, around| {
            let id = element.index("numFmtId").unwrap_or(0);
            match (around.last().map(|parent| parent.name), element.attribute("formatCode")) {
                (Some("numFmts"), Some(code)) => drop(custom.insert(id, shows_date(&code))),
                (Some("cellXfs"), _) => {
                    let is_built_in = DATE_FORMATS.iter().any(|ids| ids.contains(&id));
                    shared.dates.push(custom.get(&id).copied().unwrap_or(is_built_in));
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(shared)
    }

    /// What the cell holds, or why that is no entry.
    fn content(
        &self,
        cell: &Element<'_>,
        value: String,
        has_formula: bool,
    ) -> std::result::Result<Cow<'_, str>, String> {
        let is_date = self.dates.get(cell.index("s").unwrap_or(0)) == Some(&true);
        let date = || "is a date; to enter a fraction, type =1/2 or format the cell as text".into();
        match cell.attribute("t").as_deref().unwrap_or("n") {
            "str" | "inlineStr" => Ok(value.into()),
            _ if has_formula && (value.is_empty() || self.is_uncalculated && value == "0") => {
                Err("has a formula and no value; open and save the workbook in a spreadsheet"
                    .into())
            }
            _ if value.is_empty() => Ok(value.into()),
            "s" => {
                let string = value.trim().parse().ok().and_then(|k: usize| self.strings.get(k));
                string.map(Cow::from).ok_or_else(|| "refers to a text that is missing".into())
            }
            "n" if is_date => Err(date()),
            "d" => Err(date()),
            "n" => number(value.trim())
                .map(Cow::from)
                .ok_or_else(|| format!("holds {value:?} as a number")),
            "b" => Err("holds a truth value, not a number".into()),
            _ => Err(format!("holds the error {value:.20}")),
        }
    }
}

/// Whether this is a piece of the text of a cell, and not a guide to its pronunciation.
fn is_run(element: &Element<'_>, around: &[Element<'_>]) -> bool {
    element.name == "t" && around.last().is_some_and(|parent| parent.name != "rPh")
}

/// Whether a format such as `d-mmm` has a letter of a date, outside quotes, brackets and escapes.
fn shows_date(code: &str) -> bool {
    let mut chars = code.chars();
    while let Some(c) = chars.next() {
        match c.to_ascii_lowercase() {
            '"' => drop(chars.find(|&c| c == '"')),
            '[' => drop(chars.find(|&c| c == ']')),
            '\\' | '_' | '*' => drop(chars.next()),
            'd' | 'm' | 'y' | 'h' | 's' => return true,
            _ => {}
        }
    }
    false
}

/// Excel stores 0.1 as `0.10000000000000001`. The shortest decimal of that double is what was typed.
fn number(stored: &str) -> Option<String> {
    let double = stored.parse::<f64>().ok().filter(|double| double.is_finite())?;
    let is_integer = stored.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
    Some(if is_integer { stored.into() } else { double.to_string() })
}

pub(super) fn has_cells(sheet: &str) -> Result<bool> {
    let mut found = false;
    xml::walk(sheet, &mut |element, around| {
        let is_content = matches!(element.name, "v" | "t" | "f") && !element.text.is_empty();
        found |= is_content && around.iter().any(|outer| outer.name == "sheetData");
        Ok(())
    })?;
    Ok(found)
}

/// The smallest block that holds all the cells, parted by tabs. Line `k` is row `k` of the sheet.
pub(super) fn table(sheet: &str, shared: &Shared, limit: MemoryLimit) -> Result<String> {
    let cells = cells(sheet, shared)?;
    let columns = || cells.keys().map(|&(_, column)| column);
    let (Some(left), Some(right)) = (columns().min(), columns().max()) else {
        return Err(Failure::bad_input("its cells are all empty"));
    };
    let [top, bottom] =
        [cells.keys().next(), cells.keys().next_back()].map(|at| at.map_or(0, |at| at.0));
    let text_bytes: u64 = cells.values().map(|cell| cell.len() as u64).sum();
    limit.admit("its table", text_bytes + (bottom + 1 - top) as u64 * (right + 1 - left) as u64)?;

    let (mut table, mut cells) = ("\n".repeat(top), cells.iter().peekable());
    for at in (top..=bottom).flat_map(|row| (left..=right).map(move |column| (row, column))) {
        match cells.next_if(|(place, _)| **place == at) {
            Some((_, cell)) if cell.contains(['\t', '\n', '\r', '"']) => {
                table +=
                    &format!("\"{}\"", cell.replace('"', "\"\"").replace(['\t', '\n', '\r'], " "));
            }
            Some((_, cell)) => table += cell,
            None => {}
        }
        table.push(if at.1 == right { '\n' } else { '\t' });
    }
    Ok(table)
}

/// The cells that are not empty, by row and column from 0.
fn cells<'a>(sheet: &str, shared: &'a Shared) -> Result<BTreeMap<(usize, usize), Cow<'a, str>>> {
    // A row or a cell that does not say where it is follows the one before.
    let (mut row, mut column) = (0, 0);
    let (mut cells, mut value, mut has_formula) = (BTreeMap::new(), String::new(), false);
    let own_row = |element: &Element<'_>| element.index("r").and_then(|r| r.checked_sub(1));
    xml::walk(sheet, &mut |element, around| {
        match element.name {
            _ if around.iter().all(|outer| outer.name != "sheetData") => {}
            "row" => (row, column) = (own_row(&element).unwrap_or(row) + 1, 0),
            "f" => has_formula = true,
            "c" => {
                let implied = (around.last().and_then(own_row).unwrap_or(row), column);
                let at = element.attribute("r").map_or(Some(implied), |name| position(&name));
                let at = at.filter(|at| at.0 < MAX_ROWS && at.1 < MAX_COLUMNS);
                (row, column) =
                    at.ok_or_else(|| Failure::bad_input("a cell is outside the sheet"))?;
                let refuse =
                    |cause| Failure::bad_input(format!("cell {} {cause}", name(row, column)));
                let content = shared
                    .content(&element, std::mem::take(&mut value), std::mem::take(&mut has_formula))
                    .map_err(refuse)?;
                if !content.trim().is_empty() && cells.insert((row, column), content).is_some() {
                    return Err(refuse("is given twice".into()));
                }
                column += 1;
            }
            name if name == "v" || is_run(&element, around) => value += &element.text,
            _ => {}
        }
        Ok(())
    })?;
    Ok(cells)
}

/// The row and column of a name such as `AB12`.
fn position(name: &str) -> Option<(usize, usize)> {
    let (letters, digits) = name.split_at(name.find(|c: char| !c.is_ascii_uppercase())?);
    let place =
        |n: usize, letter: u8| n.checked_mul(26)?.checked_add(usize::from(letter - b'A') + 1);
    Some((
        digits.parse::<usize>().ok()?.checked_sub(1)?,
        letters.bytes().try_fold(0, place)?.checked_sub(1)?,
    ))
}

fn name(row: usize, column: usize) -> String {
    let places = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters = Vec::from_iter(places.map(|rest| char::from(b'A' + (rest % 26) as u8)));
    format!("{}{}", String::from_iter(letters.iter().rev()), row + 1)
}
