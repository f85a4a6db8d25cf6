//! An `.xlsx` workbook as a table of text, which the reader then treats like any other.

mod sheet;
mod xml;
mod zip;

use std::collections::BTreeMap;

use crate::failure::{Failure, Result};
use crate::memory::MemoryLimit;
use sheet::Shared;
use zip::Archive;

/// The first visible sheet that has cells, and a warning if another has some too.
pub(super) fn first_table(bytes: &[u8], limit: MemoryLimit) -> Result<(String, Option<String>)> {
    let archive = Archive::new(bytes, limit)?;
    let Some(workbook) = archive.text("xl/workbook.xml")? else {
        return Err(Failure::bad_input(
            "this is a binary file, a zip archive but not an .xlsx workbook; unpack it first",
        ));
    };
    let parts = Parts::new(&archive)?;
    let shared =
        Shared::new(&workbook, &parts.of_kind("sharedStrings")?, &parts.of_kind("styles")?)?;
    let mut first = None;
    for (name, id) in visible_sheets(&workbook)? {
        let text = parts.by_id(&id)?;
        match first {
            _ if !sheet::has_cells(&text)? => {}
            None => {
                let table = sheet::table(&text, &shared, limit);
                first = Some((table.map_err(|f| f.about(format_args!("sheet {name:?}")))?, name));
            }
            Some((table, taken)) => {
                let warning = format!("only sheet {taken:?} is read, and {name:?} has cells too");
                return Ok((table, Some(warning)));
            }
        }
    }
    let empty = || Failure::bad_input("the workbook has no visible sheet with cells");
    Ok((first.ok_or_else(empty)?.0, None))
}

/// The name of each, and the identifier of its part.
fn visible_sheets(workbook: &str) -> Result<Vec<(String, String)>> {
    let mut sheets = Vec::new();
    xml::walk(workbook, &mut |element, _| {
        if element.name == "sheet" && element.attribute("state").is_none_or(|s| s == "visible") {
            let [name, id] = ["name", "id"].map(|key| element.attribute(key).unwrap_or_default());
            sheets.push((name.into(), id.into()));
        }
        Ok(())
    })?;
    Ok(sheets)
}

/// The members that the workbook refers to.
struct Parts<'a> {
    archive: &'a Archive<'a>,
    /// The kind and the path of each identifier.
    targets: BTreeMap<String, (String, String)>,
}

impl<'a> Parts<'a> {
    fn new(archive: &'a Archive<'a>) -> Result<Self> {
        let mut targets = BTreeMap::new();
        let relationships = archive.text("xl/_rels/workbook.xml.rels")?.unwrap_or_default();
        xml::walk(&relationships, &mut |element, _| {
            if let [Some(id), Some(kind), Some(target)] =
                ["Id", "Type", "Target"].map(|key| element.attribute(key))
            {
                let path = target.strip_prefix('/').map_or(format!("xl/{target}"), String::from);
                targets.insert(id.into(), (kind.into(), path));
            }
            Ok(())
        })?;
        Ok(Self { archive, targets })
    }

    fn by_id(&self, id: &str) -> Result<String> {
        let text = self.targets.get(id).map(|(_, path)| self.archive.text(path)).transpose()?;
        text.flatten()
            .ok_or_else(|| Failure::bad_input("the workbook is damaged: a part is missing"))
    }

    /// Empty if the workbook has none.
    fn of_kind(&self, kind: &str) -> Result<String> {
        let found = self.targets.values().find(|(known, _)| known.rsplit('/').next() == Some(kind));
        let text = found.map(|(_, path)| self.archive.text(path)).transpose()?;
        Ok(text.flatten().unwrap_or_default())
    }
}
