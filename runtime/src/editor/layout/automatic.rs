//! The layout of a plug-in that places no views: a header, a panel for each group, and the meters.

use super::Layout;
use super::packing::{self, Block, GAP, LINE_GAP, PADDING, Row};
use crate::editor::design::{Backing, Control, Item, Lettering, Part};
use crate::editor::draw::Font;
use crate::editor::{Align, Rect, Source};
use crate::{MeterKind, Parameter, Scale};

const MARGIN: f32 = 12.0;
const HEADER: f32 = 54.0;
const HEADING: f32 = 24.0;
/// The height of a cell's name, and of its value.
const LINE: f32 = 18.0;
/// Between those and the control.
const SPACE: f32 = 5.0;
const WIDEST_CELL: f32 = 140.0;
const METER_COLUMN: f32 = 66.0;
const SELECTOR: f32 = 190.0;
const ZOOM: f32 = 46.0;
const BUTTON: f32 = 28.0;
/// A larger group is shown as several, so that each fits on a page.
const MOST_CELLS: usize = 32;

#[derive(Clone, Copy)]
enum Cell {
    Parameter(usize),
    Meter(usize),
    View(usize, [f32; 2]),
}

struct Group {
    title: &'static str,
    cells: Vec<Cell>,
}

struct Arranger<'a> {
    layout: &'a mut Layout,
    source: &'a Source,
    font: &'a Font,
    knob: f32,
    page: Option<usize>,
    /// The right edges of the panels so far.
    edges: Vec<f32>,
}

pub(super) fn arrange(layout: &mut Layout, source: &Source, font: &Font) {
    let (groups, bridge) = (groups(source), bridge(source));
    // A plug-in with few controls gets large ones.
    let knob = match groups.iter().map(|group| group.cells.len()).sum() {
        0..=2 => 112.0,
        3..=12 => 68.0,
        13..=48 => 52.0,
        _ => 44.0,
    };
    let mut arranger = Arranger { layout, source, font, knob, page: None, edges: Vec::new() };
    let blocks = Vec::from_iter(groups.iter().map(|group| arranger.block(group)));
    let beside = match bridge.len() {
        0 => 0.0,
        count => count as f32 * METER_COLUMN + PADDING + GAP,
    };
    let pages = packing::pages(packing::rows(&blocks, beside, arranger.header_width(1)));
    let widest = pages.iter().flatten().map(|row| row.size[0]).fold(-GAP, f32::max);
    let width = (widest + beside).max(arranger.header_width(pages.len())).ceil();
    let height = pages.iter().map(|page| packing::height_of(page)).fold(0.0, f32::max);
    let height = height.max(if bridge.is_empty() { 120.0 } else { 180.0 }).ceil();
    let body = Rect::new(MARGIN, HEADER + MARGIN, width, height);

    arranger.layout.size = [body.right() + MARGIN, body.bottom() + MARGIN];
    if pages.len() > 1 {
        let name = |(page, number): (&Vec<Row>, usize)| {
            format!("{number}/{}  {}", pages.len(), groups[page[0].panels[0].0].title)
        };
        arranger.layout.pages = pages.iter().zip(1..).map(name).collect();
    }
    arranger.header();
    if !bridge.is_empty() {
        let left = if groups.is_empty() { 0.0 } else { width - beside + GAP };
        arranger.bridge(&bridge, body.trim(left, 0.0));
    }
    for (number, rows) in pages.iter().enumerate() {
        arranger.page = Some(number);
        // Only a lone page is stretched to the window's height, since a last one may be nearly empty.
        let spare = if pages.len() == 1 { height - packing::height_of(rows) } else { 0.0 };
        let mut top = body.y;
        for row in rows {
            let height = row.size[1] + (spare / rows.len() as f32).floor();
            arranger.row(row, &groups, &blocks, Rect { y: top, height, ..body.trim(0.0, beside) });
            top += height + GAP;
        }
    }
}

/// The author's views, and then the groups in the order of their first members.
fn groups(source: &Source) -> Vec<Group> {
    let parameters = source.parameters().iter().enumerate().filter(|(_, found)| !found.bypass);
    let parameters = parameters.map(|(index, found)| (found.group, Cell::Parameter(index)));
    let bridge = bridge(source);
    let meters = source.meters.iter().enumerate();
    let meters = meters.filter(|(index, meter)| !meter.hidden && !bridge.contains(index));
    let mut groups: Vec<Group> = Vec::new();
    for (title, cell) in parameters.chain(meters.map(|(at, meter)| (meter.group, Cell::Meter(at))))
    {
        match groups.iter_mut().find(|group| group.title == title && group.cells.len() < MOST_CELLS)
        {
            Some(group) => group.cells.push(cell),
            None => groups.push(Group { title, cells: vec![cell] }),
        }
    }
    let panels = source.design.panels.iter();
    let panels = panels
        .map(|view| Group { title: view.title, cells: vec![Cell::View(view.class, view.size)] });
    panels.chain(groups).collect()
}

/// The meters that stand at the right, as tall as the window.
fn bridge(source: &Source) -> Vec<usize> {
    let stands = |&index: &usize| {
        let meter = &source.meters[index];
        !meter.hidden && meter.group.is_empty() && meter.kind != MeterKind::Value
    };
    (0..source.meters.len()).filter(stands).collect()
}

/// Under the heading "Filter", "Filter Cutoff" is "Cutoff".
fn short_name(name: &'static str, group: &str) -> &'static str {
    let rest = name.strip_prefix(group).and_then(|rest| rest.strip_prefix(' '));
    rest.filter(|rest| rest.contains(char::is_alphabetic)).unwrap_or(name)
}

impl Arranger<'_> {
    fn add(&mut self, area: Rect, part: Part) {
        self.layout.add(self.source, Item { area, part, enabled: true }, self.page);
    }

    fn width(&self, text: &str, style: Lettering) -> f32 {
        self.font.width(text, style.bold) * style.size
    }

    fn name_style(&self) -> Lettering {
        Lettering { color: Some(self.source.design.theme.dim()), ..self.value_style() }
    }

    fn value_style(&self) -> Lettering {
        Lettering { size: if self.knob > 100.0 { 14.0 } else { 12.0 }, ..Lettering::EMPTY }
    }

    fn heading_style(&self) -> Lettering {
        Lettering { size: 12.5, bold: true, align: Align::Left, color: None }
    }

    fn title_styles(&self) -> [Lettering; 2] {
        let vendor = Lettering { size: 11.0, align: Align::Left, ..self.name_style() };
        [Lettering { size: 17.0, ..self.heading_style() }, vendor]
    }

    /// What the header has at its right, from the right, each with its width.
    fn header_parts(&self, pages: usize) -> Vec<(Part, f32)> {
        let bypass = self.source.parameters().iter().position(|parameter| parameter.bypass);
        let parts = [
            bypass.map(|index| (Part::Control(index, Control::Power), BUTTON)),
            Some((Part::Zoom, ZOOM)),
            (self.source.preset_count() > 1).then_some((Part::Presets, SELECTOR)),
            (pages > 1).then_some((Part::Pages, SELECTOR)),
        ];
        parts.into_iter().flatten().collect()
    }

    fn header_width(&self, pages: usize) -> f32 {
        let ([name, vendor], plugin) = (self.title_styles(), self.source.plugin);
        let title = self.width(plugin.name, name).max(self.width(plugin.vendor, vendor));
        let parts: f32 = self.header_parts(pages).iter().map(|(_, width)| width + 6.0).sum();
        (title.min(320.0) + 36.0 + parts).max(296.0)
    }

    fn header(&mut self) {
        let ([width, _], plugin) = (self.layout.size, self.source.plugin);
        self.add(Rect::new(0.0, 0.0, width, HEADER), Part::Header);
        let (mut left, mut parts) = (width - MARGIN + 6.0, Vec::new());
        for (part, width) in self.header_parts(self.layout.pages.len()) {
            left -= width + 6.0;
            parts.push((Rect::new(left, (HEADER - BUTTON) / 2.0, width, BUTTON), part));
        }
        let ([name, vendor], x) = (self.title_styles(), MARGIN + 4.0);
        self.add(Rect::new(x, 9.0, left - x - GAP, 20.0), Part::Label(plugin.name, name));
        self.add(Rect::new(x, 30.0, left - x - GAP, 14.0), Part::Label(plugin.vendor, vendor));
        parts.into_iter().rev().for_each(|(area, part)| self.add(area, part));
    }

    fn bridge(&mut self, meters: &[usize], area: Rect) {
        self.add(area, Part::Plate);
        let inner = area.inset(PADDING).trim(-PADDING / 2.0, -PADDING / 2.0);
        let pitch = inner.width / meters.len() as f32;
        for (column, &index) in meters.iter().enumerate() {
            let cell = Rect { x: inner.x + pitch * column as f32, width: pitch, ..inner };
            let style = Lettering { size: 12.0, ..self.name_style() };
            self.add(
                Rect { height: LINE, ..cell },
                Part::Label(self.source.meters[index].name, style),
            );
            let bar = Rect::around(cell.center(), 36.0, cell.height - 2.0 * (LINE + SPACE + 2.0));
            self.add(bar.moved(4.0, 0.0), Part::Meter(Some(index), true));
            self.add(Rect { y: cell.bottom() - LINE, height: LINE, ..cell }, Part::Reading(index));
        }
    }

    fn block(&self, group: &Group) -> Block {
        let size = |cell: &Cell| {
            let text = match *cell {
                Cell::View(_, size) => return size,
                Cell::Meter(index) => self.width(self.source.meters[index].name, self.name_style()),
                Cell::Parameter(index) => self.text_width(&self.source.parameters()[index], index),
            };
            let width = (text + 12.0).min(WIDEST_CELL).max(self.knob + 22.0);
            [width.ceil(), self.knob + 2.0 * (LINE + SPACE)]
        };
        let cell = group
            .cells
            .iter()
            .map(size)
            .fold([0.0; 2], |most: [f32; 2], own| [most[0].max(own[0]), most[1].max(own[1])]);
        let heading = match group.title {
            "" => [0.0; 2],
            title => [self.width(title, self.heading_style()).min(240.0) + 4.0, HEADING],
        };
        Block { cells: group.cells.len(), cell, heading }
    }

    /// The widest that a parameter's name or value is likely to be.
    fn text_width(&self, parameter: &Parameter, index: usize) -> f32 {
        let (min, max) = parameter.scale.bounds();
        let (values, frame) = match parameter.scale {
            Scale::List(names) => ((0..names.len()).map(|step| step as f64).collect(), 26.0),
            _ => (vec![min, max, parameter.default], 0.0),
        };
        let width = |value| self.width(&self.source.text(index, value), self.value_style()) + frame;
        let name = self.width(short_name(parameter.name, parameter.group), self.name_style());
        values.into_iter().map(width).fold(name, f32::max)
    }

    /// Shares the row's spare width among its panels, by their own widths.
    fn row(&mut self, row: &Row, groups: &[Group], blocks: &[Block], area: Rect) {
        let gaps = GAP * (row.panels.len() - 1) as f32;
        let (stretch, mut left) = ((area.width - gaps) / (row.size[0] - gaps), area.x);
        let mut share = area.x - GAP;
        for &(number, lines) in &row.panels {
            share += blocks[number].size(lines)[0] * stretch + GAP;
            // Edges that nearly line up with those above look like a mistake.
            let above = self.edges.iter().find(|edge| (*edge - share).abs() <= PADDING * 0.75);
            let right = above.copied().unwrap_or(share);
            self.edges.push(right);
            let plate = Rect { x: left.round(), width: right.round() - left.round(), ..area };
            self.panel(&groups[number], &blocks[number], lines, plate);
            left = right + GAP;
        }
    }

    fn panel(&mut self, group: &Group, block: &Block, lines: usize, plate: Rect) {
        self.add(plate, Part::Plate);
        let inner = plate.inset(PADDING);
        if !group.title.is_empty() {
            let area = Rect { height: 16.0, ..inner.trim(2.0, 0.0).moved(0.0, -1.0) };
            self.add(area, Part::Label(group.title, self.heading_style()));
        }
        let room = Rect {
            y: inner.y + block.heading[1],
            height: inner.height - block.heading[1],
            ..inner
        };
        let columns = block.cells.div_ceil(lines);
        let pitch = [room.width / columns as f32, (room.height + LINE_GAP) / lines as f32];
        for (place, &cell) in group.cells.iter().enumerate() {
            // A short last line is centred.
            let missing = columns.saturating_sub(block.cells - place / columns * columns);
            let x = room.x + pitch[0] * ((place % columns) as f32 + 0.5 + missing as f32 / 2.0);
            let y = room.y + pitch[1] * ((place / columns) as f32 + 0.5) - LINE_GAP / 2.0;
            let area = Rect::around([x.round(), y.round()], block.cell[0], block.cell[1]);
            match cell {
                Cell::View(class, _) => self.add(room, Part::Custom(class, None)),
                Cell::Parameter(index) => self.parameter(index, area),
                Cell::Meter(index) => self.meter(index, area),
            }
        }
    }

    /// Writes a cell's name, and returns the place of its value.
    fn name(&mut self, name: &'static str, cell: Rect) -> Rect {
        let line = Rect { height: LINE, ..cell.trim(4.0, 4.0) };
        self.add(line, Part::Label(name, self.name_style()));
        line.moved(0.0, cell.height - LINE)
    }

    fn parameter(&mut self, index: usize, cell: Rect) {
        let (parameter, style) = (&self.source.parameters()[index], self.value_style());
        let value = self.name(short_name(parameter.name, parameter.group), cell);
        let (center, knob) = (cell.center(), self.knob);
        let has_strip = self.source.design.strip_for(index, Control::Switch).is_some();
        let mut add = |area, control| self.add(area, Part::Control(index, control));
        match parameter.scale {
            Scale::List(_) if !has_strip => {
                add(Rect::around(center, value.width, 26.0), Control::Menu(style));
            }
            Scale::Toggle(..) => {
                let [width, height] = if has_strip { [knob; 2] } else { [44.0, 24.0] };
                add(Rect::around(center, width, height), Control::Switch);
                add(value, Control::Text(style));
            }
            _ => {
                // The arc is open at the bottom, which leaves more air there than above.
                add(Rect::around(center, knob, knob).moved(0.0, 2.0), Control::Knob);
                add(value, Control::Field(style, Backing::Clear));
            }
        }
    }

    fn meter(&mut self, index: usize, cell: Rect) {
        let meter = &self.source.meters[index];
        let value = self.name(short_name(meter.name, meter.group), cell);
        let [width, height] =
            if meter.kind == MeterKind::Value { [self.knob, 12.0] } else { [12.0, self.knob] };
        self.add(Rect::around(cell.center(), width, height), Part::Meter(Some(index), false));
        self.add(value, Part::Reading(index));
    }
}
