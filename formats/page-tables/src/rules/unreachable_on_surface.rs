use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, one_for_all, some_of};
use crate::model::{ControlSet, File, Table};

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

/// A layout has about twenty tables. A bound keeps the search linear in one that has thousands.
const MOST_GAPS: usize = 32;

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for layout in &file.layouts {
        let listed = layout
            .automation_table()
            .into_iter()
            .flat_map(|table| table.slots())
            .map(|slot| slot.control);
        let known = file.known.parameters.filter(|_| layout.is_ours).map_or(0, <[_]>::len);
        let mut seen = ControlSet::default();
        // One that is in no table is `missing-from-automation-table`.
        let used = layout.automation_table().map(|_| layout.controls());
        let is_wanted = |&index: &usize| {
            let control = &file.controls[index];
            !control.is_bypass
                && used.as_ref().is_none_or(|used| used.contains(index))
                && !file.is_unknown(layout, index)
                && control.parameter.is_none_or(|it| it.automatable)
        };
        let wanted: Vec<_> =
            listed.chain(0..known).filter(is_wanted).filter(|&it| seen.insert(it)).collect();
        // Tables that leave out the same parameters share a cause.
        let mut gaps: Vec<(String, Vec<&Table>)> = Vec::new();
        for (table, kind) in layout.paged_tables() {
            let present = table.controls();
            let absent = wanted.iter().filter(|&&control| !present.contains(control));
            let Some(names) = some_of(absent.map(|&control| file.name(control))) else { continue };
            if kind.most_pages.is_some_and(|most| table.pages.len() >= most) {
                found.push(super::surface_full::report(file.tag(table.element), kind, &names));
            } else if let Some(gap) = gaps.iter_mut().take(MOST_GAPS).find(|it| it.0 == names) {
                gap.1.push(table);
            } else {
                gaps.push((names, vec![table]));
            }
        }
        let each = gaps.iter().filter_map(|(names, tables)| {
            let places = tables.iter().map(|table| (&table.element.start_tag, table.code));
            one_for_all(&RULE, file, places, |codes| match tables[..] {
                [table] => format!("{} leaves out {names}", table.title()),
                _ => format!("the tables {codes} leave out {names}"),
            })
        });
        found.extend(each.collect::<Diagnostics>().merged(|_| Some(())));
    }
}
