use plugwright_diagnostics::Diagnostics;
use plugwright_dialogs::{Argument, ItemKind};
use plugwright_yaml::{Entries, FromYaml, Node, Schema, Schemas, Spanned, Value, choice, record};
use serde_json::json;

record! {
    /// Windows whose views are placed by hand.
    pub struct Views {
        /// The windows. Default: one with the ID 128, laid out from the parameters, unless
        /// `resources.files` hold one. `[]` gives none.
        pub dialogs: Option<Vec<Window>>,
        /// For each `PICT` ID, a PNG file, or a PICT file that ends in `.pict` or `.pct`.
        pub pictures: Entries<Spanned<String>>,
        /// For each `STR#` ID, its strings.
        pub strings: Entries<Vec<Spanned<String>>>,
        /// The view classes that the plug-in registers itself.
        pub classes: Vec<CustomClass>,
        /// The keywords that the plug-in registers itself.
        pub keywords: Vec<String>,
    }

    /// A `DLOG` resource and its `DITL`.
    pub struct Window {
        /// What the plug-in passes to `DefineDLOGId`.
        pub id: Spanned<i16>,
        /// The `DLOG` resource's name.
        pub name: Option<Spanned<String>>,
        /// `[width, height]`. Default: room for the items, with the same margin on both sides.
        pub size: Option<Spanned<Numbers<2>>>,
        /// What the window holds. Default: a layout made from the parameters.
        pub items: Option<Vec<Spanned<WindowItem>>>,
        /// Whether to number the items as written, even where one encloses an earlier one.
        pub keep_order: bool,
        /// The ID of the `DITL`. Default: `id`.
        pub item_list: Option<i16>,
        /// The title. This and the keys below matter only in a dialog that the plug-in opens itself.
        pub title: Option<Spanned<String>>,
        /// `[x, y]` on the screen. Default: `[0, 0]`.
        pub origin: Numbers<2> = Numbers([0, 0]),
        /// The window definition ID. Default: 2, a plain box.
        pub definition: i16 = 2,
        /// Whether it shows at once. Default: true.
        pub visible: bool = true,
        /// Whether it has a close box.
        pub close_box: bool,
        /// The reference constant. Default: 0.
        pub reference: u32 = 0,
        /// System 7's positioning code.
        pub position: Option<u16>,
    }

    /// A view, a label, or another item of the Dialog Manager.
    pub struct WindowItem {
        /// `[x, y, width, height]`, from the top left of the item or window that holds it.
        pub at: Spanned<Numbers<4>>,
        /// The class of a view.
        pub view: Option<Spanned<String>>,
        /// The four characters that code finds the view by. A `GainMeterView` shows the one of
        /// `meters` that has this `id`. Default: `NoID`.
        pub id: Option<Spanned<String>>,
        /// What the view edits: a parameter's `id`, or a control's four characters.
        pub control: Option<Spanned<String>>,
        /// The view's named arguments, each with a number, a text or a list of them.
        pub options: Entries<OptionValues>,
        /// The view's bare words, such as `labels`.
        pub keywords: Vec<Spanned<String>>,
        /// In place of `options` and `keywords`, all that follows the control, in the view
        /// language: `(0) (getString(128,1))`.
        pub arguments: Option<Spanned<String>>,
        /// The text of a label or a button, or a whole view as `"!Class[...]"`.
        pub text: Option<Spanned<String>>,
        /// What an item that is not a view is. Default: `text`.
        pub kind: Option<Spanned<Kind>>,
        /// The ID of the resource that a `picture`, `icon` or `control` shows.
        pub resource: Option<Spanned<i16>>,
        /// For an item of any other kind, its type byte and then its data.
        pub raw: Option<Spanned<Vec<u8>>>,
        /// Whether it takes clicks. Default: true for editors, meters and buttons.
        pub enabled: Option<bool>,
        /// The items inside this one.
        pub items: Vec<Spanned<WindowItem>>,
    }

    /// A view class of the plug-in's own. It takes the place of a built-in one of the same name.
    pub struct CustomClass {
        /// What follows the `!`.
        pub name: String,
        /// Whether it must be bound to a control.
        pub editor: bool,
        /// The bare words that it takes.
        pub keywords: Vec<String>,
        /// The IDs of the pictures that it always needs.
        pub pictures: Vec<i16>,
    }
}

choice! {
    pub enum Kind {
        Text = "text",
        EditText = "edit-text",
        Button = "button",
        Checkbox = "checkbox",
        Radio = "radio",
        Picture = "picture",
        Icon = "icon",
        Control = "control",
        User = "user",
    }
}

/// A list of just so many coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Numbers<const N: usize>(pub [i32; N]);

/// What follows an option's name.
#[derive(Clone, Debug)]
pub struct OptionValues(pub Vec<Argument>);

impl Views {
    pub fn is_empty(&self) -> bool {
        self.dialogs.is_none() && self.pictures.is_empty() && self.strings.is_empty()
    }
}

impl Kind {
    pub fn code(self) -> ItemKind {
        match self {
            Self::Text => ItemKind::STATIC_TEXT,
            Self::EditText => ItemKind::EDIT_TEXT,
            Self::Button => ItemKind::BUTTON,
            Self::Checkbox => ItemKind::CHECKBOX,
            Self::Radio => ItemKind::RADIO,
            Self::Picture => ItemKind::PICTURE,
            Self::Icon => ItemKind::ICON,
            Self::Control => ItemKind::CONTROL,
            Self::User => ItemKind::USER,
        }
    }
}

impl<const N: usize> FromYaml for Numbers<N> {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        match &node.value {
            Value::List(items) if items.len() == N => {
                Vec::<i32>::read(node, faults)?.try_into().ok().map(Self)
            }
            Value::List(items) => {
                let message = format!("expected a list of {N} numbers, found {}", items.len());
                faults.push(plugwright_yaml::INVALID_VALUE.at(&node.at, message));
                None
            }
            _ => node.reject(&format!("a list of {N} numbers"), faults),
        }
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        json!({ "type": "array", "items": i32::schema(schemas), "minItems": N, "maxItems": N })
    }
}

impl FromYaml for OptionValues {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        let nodes = match &node.value {
            Value::List(items) => items,
            _ => std::slice::from_ref(node),
        };
        let argument = |node: &Node| {
            let is_plain = matches!(node.value, Value::Scalar { plain: true, .. });
            match i32::read(node, &mut Diagnostics::new()).filter(|_| is_plain) {
                Some(number) => Some(Argument::Number(number)),
                None => String::read(node, faults).map(Argument::Text),
            }
        };
        Some(Self(nodes.iter().filter_map(argument).collect()))
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        json!({ "anyOf": [String::schema(schemas), Vec::<String>::schema(schemas)] })
    }
}
