use std::str::FromStr;

use plugwright_diagnostics::Diagnostics;
use plugwright_yaml::{FromYaml, Node, Schema, Schemas, Spanned, Value, choice, record};
use serde_json::json;

use super::Manifest;
use super::views::Numbers;

record! {
    /// The window of a plug-in that is built on the runtime.
    pub struct Editor {
        /// Its colours.
        pub theme: Theme,
        /// A TrueType or OpenType file to write in. Default: a font for Latin, Greek and Cyrillic.
        pub font: Option<Spanned<String>>,
        /// The `id` of the one of `views.dialogs` to show. Default: the first. With none, or one
        /// with no `items`, the window is laid out from the parameters.
        pub dialog: Option<Spanned<i16>>,
        /// Views that the plug-in's code draws, for a window that is laid out from the parameters.
        pub panels: Vec<Panel>,
        /// Pictures that stand in for knobs, sliders and switches.
        pub strips: Vec<Strip>,
    }

    /// Colours, each written as `"#RRGGBB"`.
    pub struct Theme {
        /// Where the colours below start from. Default: `dark`.
        pub base: Base = Base::Dark,
        /// Arcs, and whatever is on. Default: a blue.
        pub accent: Option<Rgb>,
        /// Behind everything. Default: that of `base`.
        pub background: Option<Rgb>,
        /// Behind each group. Default: a little lighter than `background`.
        pub panel: Option<Rgb>,
        /// Values and names. Default: near white or near black, whichever shows on `background`.
        pub text: Option<Rgb>,
    }

    /// A view of the plug-in's own, in a panel before those of the groups.
    pub struct Panel {
        /// The name of the Rust type that draws it.
        pub view: Spanned<String>,
        /// Its heading.
        pub title: Option<String>,
        /// `[width, height]`, the least room that it needs.
        pub size: Spanned<Numbers<2>>,
    }

    /// A film strip: a PNG file that shows a control in each of its positions, from the top down or
    /// from the left.
    pub struct Strip {
        /// The file.
        pub file: Spanned<String>,
        /// How many positions it has.
        pub frames: Spanned<u16>,
        /// The IDs of the parameters that it is for. Default: each one that has a knob.
        pub controls: Vec<Spanned<String>>,
    }
}

choice! {
    pub enum Base {
        Dark = "dark",
        Light = "light",
    }
}

/// An [`Editor`], which may be written as `true` or `false`.
#[derive(Clone, Debug)]
pub struct EditorKey(Option<Editor>);

/// A colour, as `0xRRGGBB`.
#[derive(Clone, Copy, Debug)]
pub struct Rgb(pub u32);

impl Manifest {
    /// The window, if the manifest asks for one.
    pub fn editor(&self) -> Option<&Editor> {
        self.editor.as_ref()?.0.as_ref()
    }
}

impl Editor {
    /// What `editor: true` means.
    pub const PLAIN: Self = Self {
        theme: Theme { base: Base::Dark, accent: None, background: None, panel: None, text: None },
        font: None,
        dialog: None,
        panels: Vec::new(),
        strips: Vec::new(),
    };
}

impl FromYaml for EditorKey {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        if let Value::Map(_) = node.value {
            return Editor::read(node, faults).map(|editor| Self(Some(editor)));
        }
        let is_wanted = bool::read(node, &mut Diagnostics::new())
            .or_else(|| node.reject("`true`, `false` or the editor's keys", faults))?;
        Some(Self(is_wanted.then_some(Editor::PLAIN)))
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        json!({ "anyOf": [bool::schema(schemas), Editor::schema(schemas)] })
    }
}

impl FromStr for Rgb {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let digits = text.strip_prefix('#');
        let digits = digits.filter(|rest| rest.len() == 6 && !rest.starts_with('+'));
        let hex = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        hex.map(Self).ok_or("a colour is `#` and six hexadecimal digits, in quotes")
    }
}

impl FromYaml for Rgb {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        node.parse(faults)
    }

    fn schema(_: &mut Schemas) -> Schema {
        json!({ "type": "string", "pattern": "^#[0-9A-Fa-f]{6}$" })
    }
}
