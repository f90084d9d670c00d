use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;
use crate::xml::vocabulary::CELL_SLOTS;

pub(crate) static RULE: Rule = Rule {
    name: "missing-page-element",
    severity: Severity::Error,
    waivable: true,
    summary: "A page table lacks an element or an attribute that it needs.",
    explanation: "\
Without it the host cannot tell which plug-in, layout, table or cell is meant. What only the \
editor reads, and a table with no page, are warnings.",
    example: example!(
        tables: "<PageTable type='HgTL'><Page num='1'><ID>Gain</ID></Page></PageTable>\n"
    ),
};

/// Each element, and a child that it must have.
const CHILDREN: [(&str, &str); 5] = [
    ("PageTables", "PageTableLayouts"),
    ("PageTableLayouts", "Plugin"),
    ("PageTableLayouts", "PTLayout"),
    ("Plugin", "Layout"),
    ("PageTable", "Page"),
];

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    file.root.for_each_known(&mut |element, definition| {
        let is_mild = |what| matches!(what, "vers" | "Page") || element.name == "PluginID";
        let mut report = |what, noun| {
            let fault =
                RULE.at(file.tag(element), format!("`{}` has no `{what}` {noun}", element.name));
            found.push(if is_mild(what) { fault.severity(Severity::Warning) } else { fault });
        };
        for &name in definition.attributes.iter().filter(|it| !CELL_SLOTS.contains(it)) {
            if !element.damaged && element.attribute(name).is_none() {
                report(name, "attribute");
            }
        }
        for (parent, child) in CHILDREN {
            if element.name == parent && element.named(child).next().is_none() {
                report(child, "element");
            }
        }
    });
}
