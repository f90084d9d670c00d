//! What a file holds, in brief.

use plugwright_diagnostics::{Diagnostics, Source};

use crate::model::{File, Layout, Table};
use crate::xml::vocabulary::CODES;
use crate::{Known, lint, xml};

/// The types, tables and parameters of a file, as it spells them.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outline {
    /// The file's `vers`.
    pub revision: String,
    /// The manufacturer, product and type ID of each plug-in type.
    pub types: Vec<[String; 3]>,
    /// The tables of every layout.
    pub tables: Vec<TableOutline>,
    /// Every parameter that the file names.
    pub parameters: Vec<String>,
}

/// One table of an [`Outline`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TableOutline {
    /// The name of the layout that it is in.
    pub layout: String,
    /// Its type, such as `PgTL`.
    pub code: String,
    /// The slots on a page, unless the file gives no number.
    pub size: Option<usize>,
    /// How many pages it has.
    pub pages: usize,
}

/// The outline of as much of a file as can be read. It fails only if that is nothing.
pub fn outline(source: &Source) -> Result<Outline, Diagnostics> {
    let mut found = Diagnostics::new();
    let document = xml::parse(source, &mut found);
    let Some(root) = lint::root(source, &document, &mut found) else { return Err(found) };
    let file = File::new(source, root, Known::default());
    let tables =
        file.layouts.iter().flat_map(|layout| layout.tables.iter().map(|it| table(layout, it)));
    Ok(Outline {
        revision: root.value("vers").into(),
        types: file.plugins.iter().map(|it| CODES.map(|code| it.value(code).into())).collect(),
        tables: tables.collect(),
        parameters: file.controls.iter().map(|control| control.name.into()).collect(),
    })
}

fn table(layout: &Layout, table: &Table) -> TableOutline {
    let layout = layout.element.value("name").into();
    TableOutline { layout, code: table.code.into(), size: table.size, pages: table.pages.len() }
}
