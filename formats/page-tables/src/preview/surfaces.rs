//! Draws one page, with its controls where the surface has them.

use std::fmt::Write;

use super::Marks;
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
        self.panel("stacked", positions.min(12), |it| {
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

    fn grid(&mut self, rows: usize, columns: usize) {
        self.panel("inline", columns.min(8), |it| {
            for first in (0..rows * columns).map(|cell| cell * SLOTS_PER_CELL) {
                it.html.push_str("<div class=\"cell\">");
                it.slot(first, Widget::Knob);
                for (slot, label) in [(first + 1, "In"), (first + 2, "Sel")] {
                    if it.page.slot(slot).is_some() {
                        it.slot(slot, Widget::Button(label));
                    }
                }
                it.html.push_str("</div>");
            }
        });
    }

    /// The controls that are in no band, then a column for each band as on the D-Control.
    fn centre(&mut self, kind: &TableType) {
        let functions = kind.functions();
        let mut bands: Vec<Band> = functions.iter().filter_map(|it| it.0).collect();
        bands.sort();
        bands.dedup();
        let widget = |role: Role| if role.is_switch() { Widget::Button("") } else { Widget::Knob };
        let roles = [Role::Slope, Role::Q, Role::Type, Role::Frequency, Role::Gain, Role::Enable];
        self.panel("inline", 6, |it| {
            for (slot, &(_, role)) in
                functions.iter().enumerate().filter(|(_, function)| function.0.is_none())
            {
                it.legend(role);
                it.slot(slot, widget(role));
            }
        });
        self.panel("inline", bands.len() + 1, |it| {
            it.legend("");
            bands.iter().for_each(|band| it.legend(band));
            for role in roles.into_iter().filter(|role| functions.iter().any(|it| it.1 == *role)) {
                it.legend(role);
                for &band in &bands {
                    match functions.iter().position(|&it| it == (Some(band), role)) {
                        Some(slot) => it.slot(slot, widget(role)),
                        None => it.legend(""),
                    }
                }
            }
        });
    }

    fn legend(&mut self, text: impl std::fmt::Display) {
        _ = write!(self.html, "<span class=\"legend\">{text}</span>");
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
        let (name, badges) = (escape(control.name), self.marks.badges(&slot.text.span));
        _ = write!(
            self.html,
            "<div class=\"slot\" title=\"{name}\">{widget}{display}{shown}</samp>{badges}</div>"
        );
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
