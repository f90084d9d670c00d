use plugwright_yaml::{Spanned, choice, record};

use crate::model::manifest::Code;

record! {
    /// The layouts that Digidesign never published. See [Pro Tools](pro-tools.md#what-is-assumed).
    pub struct Layouts {
        /// How an assembled program is stored in its resource. Default: `records`.
        pub dsp_code: CodeLayout = CodeLayout::Records,
        /// The resource to build the page tables into. Default: none, so they only lie beside the `.dpm`.
        pub page_tables: Option<PageTableResource>,
        /// What a `.dpm`'s settings files know a control by. Default: `codes`.
        pub settings_keys: SettingsKeys = SettingsKeys::Codes,
    }

    /// Where a `.dpm` keeps its page tables.
    pub struct PageTableResource {
        /// The type in the resource fork.
        pub mac_type: Code,
        /// The type in the DLL. Default: `mac-type`.
        pub windows_type: Option<Spanned<String>>,
        /// The ID on both systems.
        pub id: Spanned<i16>,
    }
}

choice! {
    pub enum CodeLayout {
        Records = "records",
        Words = "words",
    }

    pub enum SettingsKeys {
        Codes = "codes",
        Ids = "ids",
        Names = "names",
    }
}
