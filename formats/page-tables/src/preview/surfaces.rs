//! Draws one page, with its controls where the surface has them.

use std::fmt::Write;

use super::marks::Marks;
use crate::model::{File, Page, Slot, Table};
use crate::table_type::{Flow, SLOTS_PER_CELL, Shape, TableType};
use crate::xml::escape;
use crate::{Band, Role, symbols};

/// A generic table has no display of its own. This is the width of a full name.
const FULL_WIDTH: usize = 31;
/// The most positions that are drawn for a table whose size is only the file's word.
const MOST_POSITIONS: usize = 256;
/// The JL Cooper CS-10's pots, row by row.
const TWO_COLUMNS: [usize; 6] = [0, 3, 1, 4, 2, 5];

pub(super) struct Drawing<'a> {
    pub(super) html: &'a mut String,
    pub(super) file: &'a File<'a>,
    pub(super) table: &'a Table<'a>,
    pub(super) page: &'a Page<'a>,
    pub(super) marks: &'a Marks<'a>,
    /// The display's width, if it is not the table type's own.
    pub(super) width: Option<usize>,
}

#[derive(Clone, Copy)]
enum Widget {
    Knob,
    Button(&'static str),
}

/// The size-1 table is no surface's: it is the list that the automation dialog shows.
pub(super) fn automation_list(html: &mut String, file: &File, table: &Table, marks: &Marks) {
    html.push_str("<figure><ol class=\"automation\">");
    for page in &table.pages {
        html.push_str("<li>");
        for slot in &page.slots {
            let (name, badges) =
                (escape(file.name(slot.control)), marks.badges_of_slot(&slot.text.span));
            _ = write!(html, "<samp>{name}</samp>{badges}");
        }
        _ = write!(html, "{}</li>", marks.badges([page.element.start_tag.clone()]));
    }
    html.push_str("</ol></figure>\n");
}

impl Drawing<'_> {
    pub(super) fn draw(mut self) {
        let size = self.table.capacity().unwrap_or_default().min(MOST_POSITIONS);
        match self.table.kind.map(|kind| (kind, kind.shape)) {
            Some((kind, Shape::Paired { encoders, .. })) => self.paired(kind, encoders),
            Some((_, Shape::Shared(positions))) => self.shared(positions),
            Some((_, Shape::Grid { rows, columns })) => self.grid(rows, columns),
            Some((kind, Shape::Centre(_))) => self.centre(kind),
            _ if size == TWO_COLUMNS.len() => self.panel("stacked", 2, |it| {
                TWO_COLUMNS.into_iter().for_each(|slot| it.slot(slot, Widget::Knob))
            }),
            _ => self.panel("stacked", size.clamp(1, 8), |it| {
                (0..size).for_each(|slot| it.slot(slot, Widget::Knob))
            }),
        }
        let lost: Vec<_> =
            self.page.slots.iter().filter(|slot| slot.index.is_none_or(|it| it >= size)).collect();
        if !lost.is_empty() {
            self.html.push_str("<p>Not on the surface:</p>");
            self.panel("stacked", 4, |it| {
                lost.iter().for_each(|slot| it.control(Some(slot), FULL_WIDTH, Widget::Knob))
            });
        }
    }

    fn panel(&mut self, class: &str, columns: usize, body: impl FnOnce(&mut Self)) {
        _ = write!(self.html, "<div class=\"panel {class}\" style=\"--columns:{columns}\">");
        body(self);
        self.html.push_str("</div>");
    }

    fn paired(&mut self, kind: &TableType, encoders: usize) {
        let pairs = || (0..encoders).map(|position| kind.pair_at(position));
        let knobs = pairs().map(|(knob, _)| (knob, Widget::Knob));
        let buttons = pairs().map(|(_, switch)| (switch, Widget::Button("")));
        let (class, columns, order): (_, _, Vec<_>) = match (kind.flow, kind.is_switch(0)) {
            (Flow::Rightwards, true) => ("stacked", encoders, buttons.chain(knobs).collect()),
            (Flow::Rightwards, false) => ("stacked", encoders, knobs.chain(buttons).collect()),
            _ => ("inline", 2, knobs.zip(buttons).flat_map(<[_; 2]>::from).collect()),
        };
        self.panel(class, columns, |it| {
            order.into_iter().for_each(|(slot, widget)| it.slot(slot, widget))
        });
    }

    /// The surface gives a two-valued parameter the switch. Without a list, any discrete one is drawn so.
    fn shared(&mut self, positions: usize) {
        let file = self.file;
        let is_switch = |slot: &Slot| match file.controls[slot.control]
            .parameter
            .filter(|it| it.kind.is_some())
        {
            Some(parameter) => parameter.is_toggle(),
            None => file.is_discrete(slot.control) == Some(true),
        };
        self.panel("stacked", positions, |it| {
            for slot in 0..positions {
                let widget = if it.page.slot(slot).is_some_and(is_switch) {
                    Widget::Button("")
                } else {
                    Widget::Knob
                };
                it.slot(slot, widget);
            }
        });
    }

    /// Every cell has both its buttons, used or not, so that rows line up from page to page.
    fn grid(&mut self, rows: usize, columns: usize) {
        let class = if rows == 1 { "stacked" } else { "inline" };
        self.panel(class, columns, |it| {
            for first in (0..rows * columns).map(|cell| cell * SLOTS_PER_CELL) {
                it.html.push_str("<div class=\"cell\">");
                it.slot(first, Widget::Knob);
                it.slot(first + 1, Widget::Button("In"));
                it.slot(first + 2, Widget::Button("Sel"));
                it.html.push_str("</div>");
            }
        });
    }

    /// The controls that are in no band, then a column for each band as on the D-Control. Each is
    /// under the word that a console prints for it.
    fn centre(&mut self, kind: &TableType) {
        let functions = kind.functions();
        let mut bands: Vec<Band> = functions.iter().filter_map(|it| it.0).collect();
        bands.sort();
        bands.dedup();
        let loose = Vec::from_iter((0..functions.len()).filter(|&it| functions[it].0.is_none()));
        self.panel("stacked", loose.len().min(7), |it| {
            loose.iter().for_each(|&slot| it.function(slot, functions[slot].1))
        });
        let roles = [Role::Slope, Role::Q, Role::Type, Role::Frequency, Role::Gain, Role::Enable];
        let slot_of = |band, role| functions.iter().position(|&it| it == (Some(band), role));
        // A key filter's few controls are a row.
        let is_key = bands.iter().all(|band| band.is_key());
        self.panel("stacked", if is_key { 1 } else { bands.len() }, |it| {
            for &band in &bands {
                let class = if is_key { "band key" } else { "band" };
                _ = write!(it.html, "<div class=\"{class}\"><h5>{}</h5>", band_label(band));
                for role in roles {
                    match slot_of(band, role) {
                        Some(slot) => it.function(slot, role),
                        None if is_key => {}
                        None => it.html.push_str("<div></div>"),
                    }
                }
                it.html.push_str("</div>");
            }
        });
    }

    fn function(&mut self, slot: usize, role: Role) {
        _ = write!(self.html, "<div class=\"function\"><span>{}</span>", role_label(role));
        self.slot(slot, if role.is_switch() { Widget::Button("") } else { Widget::Knob });
        self.html.push_str("</div>");
    }

    fn slot(&mut self, index: usize, widget: Widget) {
        let width = self.width.or_else(|| self.table.kind?.width_at(index)).unwrap_or(FULL_WIDTH);
        self.control(self.page.slot(index), width, widget);
    }

    fn control(&mut self, slot: Option<&Slot>, width: usize, widget: Widget) {
        let widget = match widget {
            Widget::Knob => "<i class=\"knob\"></i>".into(),
            Widget::Button(label) => format!("<i class=\"button\">{label}</i>"),
        };
        let display = if width == FULL_WIDTH {
            "<samp>".into()
        } else {
            format!("<samp style=\"width:{width}ch\">")
        };
        let Some(slot) = slot else {
            _ = write!(self.html, "<div class=\"slot blank\">{widget}{display}</samp></div>");
            return;
        };
        let control = &self.file.controls[slot.control];
        let shown: String =
            symbols::positions(control.shown(self.table.code, width)).map(position).collect();
        let (name, badges) = (escape(control.name), self.marks.badges_of_slot(&slot.text.span));
        _ = write!(
            self.html,
            "<div class=\"slot\" title=\"{name}\">{widget}{display}{shown}</samp>{badges}</div>"
        );
    }
}

fn band_label(band: Band) -> &'static str {
    match band {
        Band::HighPass => "HPF",
        Band::Low => "LF",
        Band::LowMid => "LMF",
        Band::Mid => "MF",
        Band::HighMid => "HMF",
        Band::High => "HF",
        Band::LowPass => "LPF",
        Band::KeyHighPass => "Key HPF",
        Band::KeyLowPass => "Key LPF",
    }
}

fn role_label(role: Role) -> &'static str {
    match role {
        Role::Enable => "In",
        Role::Type => "Type",
        Role::Q => "Q",
        Role::Slope => "Slope",
        Role::Frequency => "Freq",
        Role::Gain => "Gain",
        Role::Threshold => "Threshold",
        Role::Ratio => "Ratio",
        Role::Range => "Range",
        Role::Attack => "Attack",
        Role::Release => "Release",
        Role::Knee => "Knee",
        Role::Makeup => "Make-up",
        Role::Hysteresis => "Hysteresis",
        Role::Hold => "Hold",
        Role::Depth => "Depth",
        Role::ExternalKey => "Ext Key",
        Role::KeyListen => "Key Listen",
        Role::Input => "Input",
        Role::Output => "Output",
        Role::Link => "Link",
    }
}

/// No font has the surfaces' symbols, so each is a mark that names itself when pointed at.
fn position(text: &str) -> String {
    if symbols::is_symbol(text) {
        format!("<abbr title=\"{}\">^</abbr>", escape(text))
    } else {
        escape(text)
    }
}
