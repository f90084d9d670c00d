//! Lays out a plug-in's parameters for every surface, by the guidelines of the SDK's chapter 6.
//!
//! [`prepare`] settles what the parameters are, and [`homes`] which belong together. They become
//! [`units`] that are never parted, and those become [`blocks`] that should share a page. [`paging`]
//! deals the blocks to a surface's pages and [`placing`] gives each its slots, or [`grid`] does both.

mod abbreviate;
mod blocks;
mod centre;
mod controls;
mod customary;
mod grid;
mod homes;
mod kinship;
mod meaning;
mod paging;
mod pins;
mod placing;
mod prepare;
mod roles;
mod short_names;
mod short_values;
mod units;
mod write;

use controls::Controls;
use pins::PinnedPages;
pub use pins::{Pin, PinnedSlot, Position};
use plugwright_diagnostics::{Diagnostics, Place};
use prepare::Prepared;
pub use short_values::{check_values, short_values};

use crate::rules::{centre_section_category, some_of, surface_full};
use crate::table_type::{GENERIC_SIZES, Shape, TABLE_TYPES, TableType};
use crate::{Framework, Parameter, Product};

/// Choices that the parameters do not settle.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The file's `vers`.
    pub revision: [u32; 4],
    /// What the file calls the parameters.
    pub identifiers: Identifiers,
    /// Pages that are laid out by hand.
    pub pins: Vec<Pin>,
    /// Where to report what concerns the plug-in as a whole.
    pub place: Place,
    /// Whether to tell from the names what the parameters do and which matter most. The default is
    /// to do so, since only a manifest can say it all.
    pub go_by_names: bool,
    framework: Option<Framework>,
}

impl Options {
    /// The same, for a plug-in that is built with `framework`: the tables get the IDs, the kinds and
    /// the bypass that it registers. A product with no types gets its mono and stereo ones.
    #[must_use]
    pub fn built_with(self, framework: Option<Framework>) -> Self {
        let identifiers = framework.map_or(self.identifiers, |_| Identifiers::Ids);
        Self { framework, identifiers, ..self }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            revision: [1, 0, 0, 0],
            identifiers: Identifiers::Names,
            pins: Vec::new(),
            place: Place::Nowhere,
            go_by_names: true,
            framework: None,
        }
    }
}

/// What a page table calls the parameters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Identifiers {
    /// Their long names, which every Pro Tools format knows.
    Names,
    /// Their IDs, which only AAX knows.
    Ids,
}

/// The parameter in each slot of a page, as an index. Blanks at the end may be left out.
type Slots = Vec<Option<usize>>;

struct Table {
    kind: &'static TableType,
    size: usize,
    pages: Vec<Slots>,
}

/// The XML of the plug-in's page tables, in ASCII and in the editor's style.
///
/// `found` takes what could not be done. If any of that is an error, the XML is not fit to ship.
pub fn generate(
    product: &Product,
    parameters: &[Parameter],
    options: &Options,
    found: &mut Diagnostics,
) -> String {
    let plugin = Prepared::new(product, parameters, options, found);
    let (product, parameters) = (&plugin.product, &plugin.parameters);
    let controls = Controls::new(parameters, plugin.identifiers, options.go_by_names, found);
    let pins = pins::resolve(&options.pins, &controls, found);
    let mut centre_tables = centre::tables(product, &controls, found);
    let mut tables = Vec::new();
    let all_free = vec![true; controls.len()];
    let unpinned = [false, true].map(|has_switches| families(&controls, &all_free, has_switches));
    for kind in &TABLE_TYPES {
        for size in sizes(kind, &pins) {
            let pinned = pins.of(kind, size);
            let table = match kind.shape {
                Shape::Centre(section) => centre::pinned(
                    kind,
                    centre_tables.remove(&section).unwrap_or_default(),
                    pinned,
                    found,
                ),
                _ => {
                    let unpinned = &unpinned[usize::from(kind.has_switches())];
                    paged_table(kind, size, &controls, unpinned, pinned, found)
                }
            };
            report_left_out(&table, &controls, found);
            // Even a plug-in with no parameters needs the table of size 1.
            if !table.pages.is_empty() || size == 1 {
                tables.push(table);
            }
        }
    }
    let sections = tables.iter().filter_map(|table| match table.kind.shape {
        Shape::Centre(section) => Some(section),
        _ => None,
    });
    let absent =
        centre_section_category::absent(&options.place, product, &Vec::from_iter(sections));
    found.extend(absent.into_iter().map(|note| note.help("give its parameters a `role`")));
    let names = short_names::for_all(&controls, found);
    let xml = write::document(product, options.revision, &controls, &tables, &names);
    if let Some(excess) = crate::xml::size::excess_to_write(&xml) {
        let count = parameters.len();
        let message = format!("the page tables for {count} parameters would have {excess}");
        let fault = crate::rules::xml_limit::RULE.at(options.place.clone(), message);
        found.push(fault.help("leave out the parameters that no control surface needs"));
    }
    xml
}

fn sizes(kind: &TableType, pins: &pins::Pins) -> Vec<usize> {
    let Some([_, size]) = kind.sizes() else {
        let sizes: std::collections::BTreeSet<_> =
            GENERIC_SIZES.into_iter().chain(pins.sizes(kind)).collect();
        return sizes.into_iter().collect();
    };
    vec![size]
}

/// The pinned pages at their numbers, and pages for all other parameters around them.
fn paged_table(
    kind: &'static TableType,
    size: usize,
    controls: &Controls,
    unpinned: &[blocks::Family],
    pinned: &PinnedPages,
    found: &mut Diagnostics,
) -> Table {
    let mut is_free = vec![true; controls.len()];
    pinned
        .values()
        .flat_map(|page| page.slots.iter().flatten())
        .for_each(|&it| is_free[it] = false);
    let mut pages = if size == 1 {
        let mut order: Vec<_> = (0..controls.len()).filter(|&it| is_free[it]).collect();
        order.sort_by_key(|&it| !controls[it].parameter.bypass);
        order.into_iter().map(|control| vec![Some(control)]).collect()
    } else {
        let most_pages = kind.most_pages.map(|most| most.saturating_sub(pinned.len()));
        let rest = (!pinned.is_empty()).then(|| families(controls, &is_free, kind.has_switches()));
        dealt_pages(rest.as_deref().unwrap_or(unpinned), kind, size, most_pages, controls)
    };
    for (&number, page) in pinned {
        if page.is_within(number, pages.len() + 1, found) {
            pages.insert(number - 1, page.slots.clone());
        }
    }
    Table { kind, size, pages }
}

fn families(controls: &Controls, is_free: &[bool], has_switches: bool) -> Vec<blocks::Family> {
    blocks::arrange(controls, units::form(controls, is_free, has_switches))
}

fn dealt_pages(
    families: &[blocks::Family],
    kind: &TableType,
    size: usize,
    most_pages: Option<usize>,
    controls: &Controls,
) -> Vec<Slots> {
    let room = kind.positions(size);
    let dealt = match (kind.shape, most_pages) {
        (Shape::Grid { rows: rows @ 2.., columns: columns @ 2.. }, _) => {
            let sheets = grid::deal(families, rows, columns);
            let Some(most) = most_pages.filter(|&most| sheets.len() > most) else {
                let slots = |strips| placing::slots(strips, kind, size, controls);
                return sheets.into_iter().map(slots).collect();
            };
            paging::deal_tightly(families, room, most)
        }
        _ => paging::deal(families, kind, room, most_pages),
    };
    let mut pages: Vec<_> =
        dealt.pages.iter().map(|page| placing::place(page, kind, size, controls)).collect();
    placing::squeeze_in(&dealt.left_over, &mut pages, kind);
    pages
}

fn report_left_out(table: &Table, controls: &Controls, found: &mut Diagnostics) {
    if table.kind.most_pages.is_none() {
        return;
    }
    let mut is_absent = vec![true; controls.len()];
    table.pages.iter().flatten().flatten().for_each(|&it| is_absent[it] = false);
    let absent = || controls.iter().zip(&is_absent).filter(|it| *it.1).map(|it| it.0.parameter);
    if let Some((first, names)) = absent().next().zip(some_of(absent().map(Parameter::host_name))) {
        found.push(surface_full::report(first.place.clone(), table.kind, &names));
    }
}
