//! The view classes that the manual names.

use crate::{Argument, View};

/// The words that any view may have among its arguments.
pub const CONSTANTS: &[&str] =
    &["normal", "clicked", "disabled", "default", "left", "right", "top", "bottom"];

/// What a class does, as far as checks and previews need to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Shows a picture.
    Picture,
    /// Shows a picture behind other views. Its item must be disabled.
    Background,
    /// Shows text.
    Text,
    /// Draws some sides of a rectangle.
    Frame,
    /// Shows a level.
    Meter,
    /// Holds other views, and draws nothing.
    Group,
    /// Ties the editors inside it to the control that has its ID.
    ControlLink,
    /// Edits a control by dragging along it.
    Slider,
    /// A slider whose cap is `PICT` 5000, or 5001 when highlighted.
    PictureSlider,
    /// Edits a control by turning.
    Dial,
    /// Edits a control with a picture for each state.
    Button,
    /// Edits a control with a menu.
    Popup,
    /// Edits a control by typing, into a subview whose ID is `'text'`.
    TextEditor,
    /// Edits a control by typing, and draws the text itself.
    TextField,
    /// An editor that only surrounds other views.
    Wrapper,
}

/// One class of view.
#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Class {
    /// What may follow the `!`. The manual spells some classes in two ways.
    pub names: &'static [&'static str],
    /// What it does.
    pub role: Role,
    /// The quoted names that it takes, each before its values. `None` where the manual is silent.
    pub options: Option<&'static [&'static str]>,
    /// The bare words that it takes, beside the [`CONSTANTS`].
    pub keywords: &'static [&'static str],
}

const FONT_OPTIONS: &[&str] = &["FontType", "FontSize", "FontFace", "Shadow"];
const FIELD_OPTIONS: &[&str] = &["BackgroundPictID", "TextColor", "TextSize", "TextFont"];

/// Every class. The manual gives only the C++ names of the last five, so theirs here are assumed.
pub static CLASSES: &[Class] = &[
    class(&["Picture"], Role::Picture),
    class(&["StaticText"], Role::Text),
    class(&["Slider"], Role::Slider),
    class(&["TextPopup"], Role::Popup),
    class(&["RadioGroup"], Role::Wrapper),
    class(&["TextEditor"], Role::TextEditor),
    class(&["ItemList"], Role::Group),
    class(&["ProcessControl"], Role::ControlLink),
    class(&["Dial"], Role::Dial),
    class(&["SliderPic", "SliderPict"], Role::PictureSlider),
    Class { options: Some(&["BasePictureID"]), ..class(&["PictButton"], Role::Button) },
    Class { options: Some(FIELD_OPTIONS), ..class(&["PictBackgroundTextEditor"], Role::TextField) },
    Class {
        options: Some(FONT_OPTIONS),
        ..class(&["CustomTextPopup", "TextCustomPopup"], Role::Popup)
    },
    class(&["StaticCustomText"], Role::Text),
    class(&["Frame", "FrameView"], Role::Frame),
    Class { keywords: &["labels", "Labels"], ..class(&["GainMeterView"], Role::Meter) },
    class(&["BackgroundPictView"], Role::Background),
    class(&["HighlightView"], Role::Wrapper),
    class(&["StateTextControlEditor"], Role::TextField),
    class(&["ClippingView"], Role::Meter),
    class(&["MultiPanelView"], Role::Group),
    class(&["NoUIView"], Role::Group),
];

const fn class(names: &'static [&'static str], role: Role) -> Class {
    Class { names, role, options: None, keywords: &[] }
}

impl Class {
    /// The class with this name. Case matters.
    pub fn named(name: &str) -> Option<&'static Self> {
        CLASSES.iter().find(|class| class.names.contains(&name))
    }
}

impl Role {
    /// Whether such a view must be bound to a control.
    pub fn is_editor(self) -> bool {
        use Role::{Background, ControlLink, Frame, Group, Meter, Picture, Text};
        !matches!(self, Picture | Background | Text | Frame | Meter | Group | ControlLink)
    }

    /// The IDs of the pictures that `view` needs. The first is the one that shows at rest.
    pub fn pictures(self, view: &View) -> Vec<i32> {
        match self {
            Self::PictureSlider => vec![5000, 5001],
            Self::Button => {
                view.option("BasePictureID").map_or(Vec::new(), |id| vec![id, id.saturating_add(1)])
            }
            Self::TextField => view.option("BackgroundPictID").into_iter().collect(),
            // Assumed: the manual shows no text for these two.
            Self::Picture | Self::Background => {
                view.arguments().find_map(Argument::number).into_iter().collect()
            }
            _ => Vec::new(),
        }
    }
}
