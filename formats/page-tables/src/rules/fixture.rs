//! The rules' failing fixtures: one small sound file, with the fault put in.

/// A page table for a plug-in whose one parameter is `Gain`, with any of these parts added.
macro_rules! page_table {
    (
        $(plugins: $plugins:literal $(,)?)?
        $(automated: $automated:literal $(,)?)?
        $(tables: $tables:literal $(,)?)?
        $(names: $names:literal $(,)?)?
        $(editor: $editor:literal $(,)?)?
        $(discrete: $discrete:literal $(,)?)?
    ) => {
        concat!(
            "<PageTables vers='1.0.0.0'><PageTableLayouts>\n",
            "<Plugin manID='Exmp' prodID='Gain' plugID='GnN1'><Layout>Main</Layout></Plugin>\n",
            $($plugins,)?
            "<PTLayout name='Main'>\n",
            "<PageTable type='PgTL' pgsz='1'><Page num='1'><ID>Gain</ID></Page>",
            $($automated,)?
            "</PageTable>\n",
            $($tables,)?
            "</PTLayout></PageTableLayouts>\n",
            $("<ControlNamesVariations>\n", $names, "</ControlNamesVariations>\n",)?
            "<Editor vers='1.3.7.1'>",
            $($editor,)?
            "<DiscCtrls>",
            $($discrete,)?
            "</DiscCtrls></Editor></PageTables>\n",
        )
    };
}

/// A rule's example: whole files, or the parts of a [`page_table`] after any list or manifest.
macro_rules! example {
    (command: $command:literal, files: $files:expr) => {
        Some(plugwright_diagnostics::Example { command: $command, files: &$files })
    };
    (command: $command:literal, file: $text:expr) => {
        example!(command: $command, files: [("Pages.xml", $text)])
    };
    (asking: $rule:literal, $($parts:tt)*) => {
        Some(plugwright_diagnostics::Example {
            command: concat!("lint Pages.xml --warn ", $rule),
            files: &[("Pages.xml", super::fixture::page_table!($($parts)*))],
        })
    };
    (file: $text:expr) => {
        example!(command: "lint Pages.xml", file: $text)
    };
    (parameters: $list:literal $(, $($parts:tt)*)?) => {
        example!(command: "lint Pages.xml --parameters parameters.csv", files: [
            ("Pages.xml", super::fixture::page_table!($($($parts)*)?)),
            ("parameters.csv", $list),
        ])
    };
    (manifest: $keys:literal $(, $($parts:tt)*)?) => {
        example!(command: "lint", files: [
            ("Pages.xml", super::fixture::page_table!($($($parts)*)?)),
            ("plugin.yaml", concat!(
                "name: Gain\nvendor: { name: Example Audio, id: Exmp }\n",
                $keys,
                "page-tables: { file: Pages.xml }\n",
            )),
        ])
    };
    ($($parts:tt)*) => {
        example!(file: super::fixture::page_table!($($parts)*))
    };
}

pub(super) use {example, page_table};
