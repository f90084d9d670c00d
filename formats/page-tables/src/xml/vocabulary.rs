//! Every element and attribute that page tables are known to use.

pub(crate) struct Definition {
    pub(crate) name: &'static str,
    /// The elements that it may be in. None for the root.
    pub(crate) parents: &'static [&'static str],
    /// In the order that the editor writes them.
    pub(crate) attributes: &'static [&'static str],
    pub(crate) content: Content,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    Elements,
    Text,
    Nothing,
}

pub(crate) const ROOT: &str = "PageTables";
/// The attributes that name a plug-in type.
pub(crate) const CODES: [&str; 3] = ["manID", "prodID", "plugID"];
/// The attributes of a `Cell` that name a parameter, in the order of a cell's slots.
pub(crate) const CELL_SLOTS: [&str; 3] = ["knobID", "inOutButtonID", "selectButtonID"];

/// The commonest come first, since lookup is linear.
pub(crate) static DEFINITIONS: [Definition; 22] = {
    use Content::{Elements, Nothing, Text};
    [
        define("ID", &["Page"], &[], Text),
        define("Cell", &["Page"], &CELL_ATTRIBUTES, Nothing),
        define("name", &["Ctrl"], &["typ", "sz"], Text),
        define("FirstPg", &["PageTable"], &["cat"], Text),
        define("Page", &["PageTable"], &["num"], Elements),
        define("Ctrl", &["ControlNamesVariations"], &["ID"], Elements),
        define("PageTable", &["PTLayout"], &["type", "pgsz"], Elements),
        define("CtrlID", &["DiscCtrls"], &[], Text),
        define(ROOT, &[], &["vers"], Elements),
        define("PageTableLayouts", &[ROOT], &[], Elements),
        define("Plugin", &["PageTableLayouts"], &CODES, Elements),
        define("Desc", &["Plugin"], &[], Text),
        define("Layout", &["Plugin"], &[], Text),
        define("PTLayout", &["PageTableLayouts"], &["name"], Elements),
        define("ControlNamesVariations", &[ROOT], &[], Elements),
        define("Editor", &[ROOT], &["vers"], Elements),
        define("PluginList", &["Editor"], &[], Elements),
        define("TDM", &["PluginList"], &[], Elements),
        define("RTAS", &["PluginList"], &[], Elements),
        define("PluginID", &["TDM", "RTAS"], &CODES, Elements),
        define("MenuStr", &["PluginID"], &[], Text),
        define("DiscCtrls", &["Editor"], &[], Elements),
    ]
};

const CELL_ATTRIBUTES: [&str; 5] = ["row", "col", CELL_SLOTS[0], CELL_SLOTS[1], CELL_SLOTS[2]];

const fn define(
    name: &'static str,
    parents: &'static [&'static str],
    attributes: &'static [&'static str],
    content: Content,
) -> Definition {
    Definition { name, parents, attributes, content }
}

pub(crate) fn definition(name: &str) -> Option<&'static Definition> {
    DEFINITIONS.iter().find(|definition| definition.name == name)
}
