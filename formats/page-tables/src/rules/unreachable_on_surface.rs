use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, some_of};
use crate::model::{ControlSet, File};

pub(crate) static RULE: Rule = Rule {
    name: "unreachable-on-surface",
    severity: Severity::Warning,
    waivable: true,
    summary: "A surface's table leaves out a parameter.",
    explanation: "\
Apart from the centre section's, every table should have as many pages as it takes to reach all \
parameters. The master bypass is exempt, since many surfaces have a button for it, and so is a \
parameter that cannot be automated.",
    example: example!(
        automated: "<Page num='2'><ID>Pan</ID></Page>",
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='1'><ID>Gain</ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for layout in &file.layouts {
        let listed = layout
            .automation_table()
            .into_iter()
            .flat_map(|table| table.slots())
            .map(|slot| slot.control);
        let known = file.known.parameters.filter(|_| layout.is_ours).map_or(0, <[_]>::len);
        let mut seen = ControlSet::default();
        let is_wanted = |&index: &usize| {
            let control = &file.controls[index];
            !control.is_bypass
                && !file.is_unknown(layout, index)
                && control.parameter.is_none_or(|it| it.automatable)
        };
        let wanted: Vec<_> =
            listed.chain(0..known).filter(is_wanted).filter(|&it| seen.insert(it)).collect();
        for (table, kind) in layout.paged_tables() {
            let present = table.controls();
            let absent = wanted.iter().filter(|&&control| !present.contains(control));
            let Some(names) = some_of(absent.map(|&control| file.name(control))) else { continue };
            let at = file.tag(table.element);
            found.push(if kind.most_pages.is_some_and(|most| table.pages.len() >= most) {
                super::surface_full::report(at, kind, &names)
            } else {
                RULE.at(at, format!("{} leaves out {names}", table.title()))
            });
        }
    }
}
