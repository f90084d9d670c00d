//! Writes generated tables as the editor would.

use super::controls::Controls;
use super::short_names::ShortName;
use super::{Slots, Table};
use crate::table_type::{SLOTS_PER_CELL, Shape};
use crate::xml::vocabulary::{CELL_SLOTS, CODES, ROOT};
use crate::xml::{Writer, escape};
use crate::{PluginType, Product, Section};

const LAYOUT: &str = "StandardLayout";
/// What the current editor writes.
const EDITOR_VERSION: &str = "1.3.7.1";
/// The linear tables that the editor gives a list of first pages.
const WITH_FIRST_PAGES: [&str; 4] = ["FrTL", "HgTL", "MkTL", "PcTL"];

pub(super) fn document(
    product: &Product,
    revision: [u32; 4],
    controls: &Controls,
    tables: &[Table],
    names: &[Vec<ShortName>],
) -> String {
    let mut sorted: Vec<_> = (0..controls.len()).collect();
    sorted.sort_by_key(|&it| controls[it].identifier);
    let identifiers = controls.iter().map(|control| escape(control.identifier)).collect();
    let document = Document { product, controls, identifiers, sorted };

    let mut out =
        Writer::new(&[("version", "1.0"), ("encoding", "US-ASCII"), ("standalone", "yes")]);
    out.container(ROOT, &[("vers", &revision.map(|it| it.to_string()).join("."))], |out| {
        out.container("PageTableLayouts", &[], |out| {
            document.plugins(out);
            out.container("PTLayout", &[("name", LAYOUT)], |out| {
                tables.iter().for_each(|table| document.table(out, table));
            });
        });
        out.container("ControlNamesVariations", &[], |out| document.names(out, names));
        out.container("Editor", &[("vers", EDITOR_VERSION)], |out| document.editor(out));
    });
    out.finish()
}

struct Document<'a> {
    product: &'a Product,
    controls: &'a Controls<'a>,
    /// Escaped.
    identifiers: Vec<String>,
    /// The controls in the order of their identifiers.
    sorted: Vec<usize>,
}

impl Document<'_> {
    fn with_codes(
        &self,
        out: &mut Writer,
        name: &str,
        kind: &PluginType,
        body: impl FnOnce(&mut Writer),
    ) {
        let codes = self.product.codes(kind).map(|code| escape(&code));
        out.container(name, &[0, 1, 2].map(|it| (CODES[it], &*codes[it])), body);
    }

    fn plugins(&self, out: &mut Writer) {
        let Product { name, vendor, types, .. } = self.product;
        for kind in types {
            self.with_codes(out, "Plugin", kind, |out| {
                out.leaf(
                    "Desc",
                    &[],
                    &escape(&format!("{name} {} -> {} by {vendor}", kind.inputs, kind.outputs)),
                );
                out.leaf("Layout", &[], LAYOUT);
            });
        }
    }

    fn table(&self, out: &mut Writer, table: &Table) {
        out.container(
            "PageTable",
            &[("type", table.kind.code), ("pgsz", &table.size.to_string())],
            |out| {
                for (page, number) in table.pages.iter().zip(1..) {
                    out.container(
                        "Page",
                        &[("num", &usize::to_string(&number))],
                        |out| match table.kind.shape {
                            Shape::Grid { rows, columns } => self.cells(out, page, rows, columns),
                            _ => self.ids(out, page),
                        },
                    );
                }
                if table.kind.is_grid() || WITH_FIRST_PAGES.contains(&table.kind.code) {
                    for category in Section::CATEGORIES {
                        let page = self.first_page(table, category);
                        out.leaf("FirstPg", &[("cat", &category.to_string())], &page.to_string());
                    }
                }
            },
        );
    }

    /// The page where a category's controls start. The editor writes 0 for a grid.
    fn first_page(&self, table: &Table, category: usize) -> usize {
        let is_in_it = |&control: &usize| {
            self.controls[control].section.is_some_and(|it| it.category() == category)
        };
        let first = || table.pages.iter().position(|page| page.iter().flatten().any(is_in_it));
        if table.kind.is_grid() { 0 } else { first().unwrap_or(0) + 1 }
    }

    fn ids(&self, out: &mut Writer, page: &Slots) {
        let used = page.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        for slot in &page[..used] {
            out.leaf("ID", &[], slot.map_or(" ", |control| &self.identifiers[control]));
        }
    }

    fn cells(&self, out: &mut Writer, page: &Slots, rows: usize, columns: usize) {
        for (column, row) in (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row)))
        {
            let slots = &page[(row * columns + column) * SLOTS_PER_CELL..];
            let [knob, switch, select] = [0, 1, 2].map(|it| {
                (CELL_SLOTS[it], slots[it].map_or("", |control| &self.identifiers[control]))
            });
            out.empty(
                "Cell",
                &[
                    ("row", &(row + 1).to_string()),
                    ("col", &(column + 1).to_string()),
                    knob,
                    switch,
                    select,
                ],
            );
        }
    }

    fn names(&self, out: &mut Writer, names: &[Vec<ShortName>]) {
        for &control in &self.sorted {
            out.container("Ctrl", &[("ID", &self.identifiers[control])], |out| {
                for ShortName { table, width, text } in &names[control] {
                    out.leaf("name", &[("typ", table), ("sz", &width.to_string())], &escape(text));
                }
            });
        }
    }

    fn editor(&self, out: &mut Writer) {
        out.container("PluginList", &[], |out| {
            for (list, dsp) in [("TDM", true), ("RTAS", false)] {
                out.container(list, &[], |out| {
                    self.product
                        .types
                        .iter()
                        .filter(|it| it.dsp == dsp)
                        .for_each(|it| self.menu_entry(out, it));
                });
            }
        });
        out.container("DiscCtrls", &[], |out| {
            for &control in
                self.sorted.iter().filter(|&&it| self.controls[it].parameter.is_discrete())
            {
                out.leaf("CtrlID", &[], &self.identifiers[control]);
            }
        });
    }

    fn menu_entry(&self, out: &mut Writer, kind: &PluginType) {
        let PluginType { format, inputs, outputs, .. } = kind;
        let label = format!("{format}: {}, {inputs} in X {outputs} out", self.product.name);
        self.with_codes(out, "PluginID", kind, |out| out.leaf("MenuStr", &[], &escape(&label)));
    }
}
