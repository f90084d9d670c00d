//! The manifest's `page-tables` section, and the values of the parameter keys that only it needs.

use plugwright_diagnostics::Diagnostics;
use plugwright_page_tables as tables;
use plugwright_yaml::{FromYaml, Node, Schema, Schemas, Spanned, choice, read_choice, record};

record! {
    /// How Pro Tools maps the parameters to control surfaces. See [Page tables](page-tables.md).
    pub struct PageTables {
        /// A hand-made XML file to use in place of generated tables.
        pub file: Option<Spanned<String>>,
        /// The generated file's `vers`. Default: the plug-in's version, raised if need be above the
        /// one in plugin.lock.
        pub revision: Option<super::Version>,
        /// What generated tables call the parameters. Only AAX knows `ids`. Default: `names`, or
        /// with a `framework` its IDs.
        pub identifiers: Option<Spanned<Identifiers>>,
        /// What builds the AAX plug-in. The tables get the type IDs, the parameter IDs, the kinds
        /// and the bypass that it registers. `--framework` overrides it.
        pub framework: Option<Framework>,
        /// Whether generated tables tell roles, and which controls matter most, from the
        /// parameters' names. Default: whether there is a `framework`.
        pub go_by_names: Option<bool>,
        /// Pages to lay out by hand. The other parameters flow around them.
        pub pages: Vec<Spanned<PinnedPage>>,
    }

    /// One page of one table, laid out by hand.
    pub struct PinnedPage {
        /// The table's type, such as `MkTL`.
        pub table: String,
        /// The slots on a page, for `PgTL` only.
        pub size: Option<u16>,
        /// The page's number. Default: 1.
        pub page: u16 = 1,
        /// A parameter's ID for each slot from the first, or `~` for a blank.
        pub slots: Vec<Option<Spanned<String>>>,
        /// For a EUCON grid, the cells in use.
        pub cells: Vec<PinnedCell>,
    }

    /// One cell of a EUCON grid.
    pub struct PinnedCell {
        /// From 1, which is the farthest from the operator.
        pub row: u16,
        /// From 1, on the left.
        pub column: u16,
        /// The ID of the parameter on the knob.
        pub knob: Spanned<String>,
        /// The ID of the parameter on the In button.
        pub in_button: Option<Spanned<String>>,
        /// The ID of the parameter on the Sel button.
        pub select_button: Option<Spanned<String>>,
    }
}

choice! {
    pub enum Identifiers {
        Names = "names",
        Ids = "ids",
    }
}

/// Reads the page-table crate's own enums, so that their words are listed once.
macro_rules! words {
    ($($name:ident),+) => {$(
        #[derive(Clone, Copy, Debug)]
        pub struct $name(pub tables::$name);

        impl FromYaml for $name {
            fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
                let words = tables::$name::WORDS;
                tables::$name::from_word(words[read_choice(node, words, faults)?]).map(Self)
            }

            fn schema(_: &mut Schemas) -> Schema {
                Schemas::choice(tables::$name::WORDS)
            }
        }
    )+};
}

words!(Role, Band, Section, Channel, Framework);

impl super::Manifest {
    /// What builds its AAX plug-in, if that is known.
    pub fn framework(&self) -> Option<tables::Framework> {
        self.page_tables.framework.map(|it| it.0)
    }

    pub fn set_framework(&mut self, framework: Option<tables::Framework>) {
        self.page_tables.framework = framework.map(Framework);
    }
}
