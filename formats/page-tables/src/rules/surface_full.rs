use plugwright_diagnostics::{Diagnostic, Place, Rule, Severity};

use super::example;
use crate::table_type::TableType;

pub(crate) static RULE: Rule = Rule {
    name: "surface-full",
    severity: Severity::Note,
    waivable: true,
    summary: "A surface cannot hold all of a plug-in's parameters.",
    explanation: "\
ProControl reaches 32 pages and `Av48` two. The other surfaces still reach the rest. In the \
manifest, a higher `priority` keeps a parameter on.",
    example: example!(
        automated: "<Page num='2'><ID>Pan</ID></Page>",
        tables: "<PageTable type='Av48' pgsz='96'><Page num='1'/><Page num='2'>\
            <Cell row='4' col='1' knobID='Gain'/></Page></PageTable>\n"
    ),
};

pub(crate) fn report(place: impl Into<Place>, kind: &TableType, names: &str) -> Diagnostic {
    let pages = kind.most_pages.unwrap_or_default();
    RULE.at(
        place,
        format!(
            "`{}` ({}) is limited to {pages} pages, and cannot hold {names}",
            kind.code, kind.surface
        ),
    )
}
