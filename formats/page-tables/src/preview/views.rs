//! Which surfaces are drawn for a layout, and in what order.

use crate::model::{Layout, Table};

/// One table as one surface shows it.
pub(super) struct View<'f, 'a> {
    pub(super) table: &'f Table<'a>,
    pub(super) title: String,
    /// The display's width, if it is not the table type's own.
    pub(super) width: Option<usize>,
}

/// The surfaces that are sold today come first.
const FAMILIES: [(&str, &[&str]); 4] = [
    ("EUCON", &["Av81", "Av18", "Av48", "Av46", "Av41", "Av1F"]),
    ("Centre section", &["DgEQ", "DgCP", "DgGT"]),
    ("Earlier surfaces", &["BkCS", "BkSF", "FrTL", "HgTL", "PcTL", "MkTL"]),
    ("Any other surface", &["PgTL"]),
];

/// Each family of surfaces that the layout has a table for.
pub(super) fn families<'f, 'a>(layout: &'f Layout<'a>) -> Vec<(&'static str, Vec<View<'f, 'a>>)> {
    let of_code = |code: &&str| {
        let mut tables = Vec::from_iter(layout.tables.iter().filter(|it| it.code == *code));
        tables.sort_by_key(|table| table.size);
        tables
    };
    let known = FAMILIES.map(|(name, codes)| (name, codes.iter().flat_map(of_code).collect()));
    let unknown = Vec::from_iter(layout.tables.iter().filter(|table| table.kind.is_none()));
    let all = known.into_iter().chain([("Unknown surfaces", unknown)]);
    let used = all.filter(|(_, tables)| !tables.is_empty());
    used.map(|(name, tables)| (name, tables.into_iter().flat_map(views).collect())).collect()
}

fn views<'f, 'a>(table: &'f Table<'a>) -> Vec<View<'f, 'a>> {
    let view = |title: &str, width| View { table, title: capitalised(title), width };
    match (table.code, table.kind) {
        // Two surfaces share this table, and the Command|8's displays are wider.
        ("HgTL", _) => vec![view("002 and 003", None), view("Command|8", Some(6))],
        _ if table.is_automation_table() => vec![view("automation list", None)],
        ("PgTL", _) => vec![view(&format!("{} controls", table.size.unwrap_or_default()), None)],
        (_, Some(kind)) => {
            let family = ["EUCON ", "centre-section "].iter();
            let title = family.filter_map(|it| kind.surface.strip_prefix(it)).next();
            vec![view(title.unwrap_or(kind.surface), None)]
        }
        (code, None) => vec![View { table, title: code.into(), width: None }],
    }
}

fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
