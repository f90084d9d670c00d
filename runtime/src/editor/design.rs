//! What the manifest says about the window. Only generated code and the tool build these.
//!
//! Projects keep their copy of the runtime, so end each literal with `..EMPTY` where there is one.

use std::any::Any;
use std::sync::Arc;

use super::{Align, Color, Rect, Theme, View};
use crate::Plugin;

/// The whole window.
#[derive(Clone, Copy)]
pub struct Design {
    /// Its colours.
    pub theme: Theme,
    /// A TrueType or OpenType font, in place of the usual one.
    pub font: Option<&'static [u8]>,
    /// PNG files. Other fields name a picture by its place here.
    pub pictures: &'static [&'static [u8]],
    /// Film strips that stand in for controls.
    pub strips: &'static [Strip],
    /// The names of the author's views. Other fields name a class by its place here.
    pub classes: &'static [&'static str],
    /// The author's views in an automatic layout.
    pub panels: &'static [Panel],
    /// The window's size, if its items are placed by hand.
    pub size: Option<[f32; 2]>,
    /// Those items, from back to front.
    pub items: &'static [Item],
}

impl Design {
    /// An automatic layout in the dark theme.
    pub const EMPTY: Self = Self {
        theme: Theme::on(Theme::DARK),
        font: None,
        pictures: &[],
        strips: &[],
        classes: &[],
        panels: &[],
        size: None,
        items: &[],
    };

    /// The film strip that stands in for a control, if one does.
    pub(super) fn strip_for(&self, parameter: usize, control: Control) -> Option<&Strip> {
        let own = self.strips.iter().find(|strip| strip.parameters.contains(&parameter));
        match control {
            Control::Knob => own.or(self.strips.iter().find(|strip| strip.parameters.is_empty())),
            Control::Slider(_) | Control::Switch | Control::Power | Control::Button(_) => own,
            _ => None,
        }
    }
}

/// A picture of a control in each of its positions, one after another.
#[derive(Clone, Copy, Debug)]
pub struct Strip {
    /// The picture.
    pub picture: usize,
    /// How many positions it has.
    pub frames: u16,
    /// The parameters that it is for. With none, it is for every knob.
    pub parameters: &'static [usize],
}

/// An author's view, in a panel of its own.
#[derive(Clone, Copy, Debug)]
pub struct Panel {
    /// Which view.
    pub class: usize,
    /// The heading, or nothing.
    pub title: &'static str,
    /// The least room that it needs.
    pub size: [f32; 2],
}

/// Something in the window.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Item {
    /// Where it is.
    pub area: Rect,
    /// What it is.
    pub part: Part,
    /// Whether it takes clicks.
    pub enabled: bool,
}

/// What an item is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Part {
    /// The bar along the top.
    Header,
    /// The plate behind a group.
    Plate,
    /// Lines along the top, left, bottom and right, where true.
    Frame([bool; 4]),
    /// The parts of a knob that do not move. The layout puts one behind each knob.
    KnobBody,
    /// Fixed text.
    Label(&'static str, Lettering),
    /// A picture, which fills the item if true, and otherwise has its own size.
    Picture(usize, bool),
    /// The control of a parameter.
    Control(usize, Control),
    /// The bar of a meter, with a scale if true. One that no meter feeds stays dark.
    Meter(Option<usize>, bool),
    /// A meter's value as text.
    Reading(usize),
    /// An author's view of a class, and the parameter that it is bound to.
    Custom(usize, Option<usize>),
    /// The menu of presets.
    Presets,
    /// The menu of pages.
    Pages,
    /// The menu of sizes.
    Zoom,
    /// The corner that resizes the window.
    Grip,
}

/// How a parameter is shown and changed.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Control {
    /// Turned by dragging.
    Knob,
    /// Dragged along its longer side. Its cap may be pictures, at rest and in hand.
    Slider(Option<[usize; 2]>),
    /// Clicked on and off.
    Switch,
    /// The bypass switch, which is lit while the plug-in works.
    Power,
    /// A picture for off, and one for on.
    Button([usize; 2]),
    /// A labelled button that chooses this step, or with none, goes on to the next.
    Choice(&'static str, Option<u16>),
    /// Opens a menu.
    Menu(Lettering),
    /// The value, which can be typed over.
    Field(Lettering, Backing),
    /// The value, which cannot.
    Text(Lettering),
}

/// What is behind a field.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Backing {
    /// Nothing, until the pointer is over it.
    Clear,
    /// A box.
    Box,
    /// A picture.
    Picture(usize),
}

/// How text is set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lettering {
    /// The height of the font.
    pub size: f32,
    /// Whether it is bold.
    pub bold: bool,
    /// Its colour, if not the theme's for text.
    pub color: Option<Color>,
    /// Where it lies in its item.
    pub align: Align,
}

impl Lettering {
    /// Plain, centred text.
    pub const EMPTY: Self = Self { size: 12.0, bold: false, color: None, align: Align::Center };
}

impl Part {
    pub(super) fn meter(self) -> Option<usize> {
        match self {
            Self::Meter(index, _) => index,
            Self::Reading(index) => Some(index),
            _ => None,
        }
    }

    /// Whether it always looks the same.
    pub(super) fn is_still(self) -> bool {
        use Part::{Frame, Header, KnobBody, Label, Picture, Plate};
        matches!(self, Header | Plate | KnobBody | Frame(_) | Label(..) | Picture(..))
    }
}

/// Whether a file can be a design's font.
pub fn is_font(file: &[u8]) -> bool {
    ttf_parser::Face::parse(file, 0).is_ok_and(|face| {
        let tables = face.tables();
        tables.cmap.is_some() && (tables.glyf.is_some() || tables.cff.is_some())
    })
}

/// Makes one of the author's views from the plug-in's `State`.
pub type Maker = fn(Arc<dyn Any + Send + Sync>) -> Option<Box<dyn View>>;

/// The [`Maker`] of a view.
pub const fn maker<P: Plugin, V: View<State = P::State>>() -> Maker {
    |state| Some(Box::new(V::new(state.downcast().ok()?)))
}

impl crate::Window {
    /// The window of `design`, with a maker for each of its classes.
    pub const fn new(design: &'static Design, makers: &'static [Maker]) -> Self {
        Self { design, makers }
    }
}
