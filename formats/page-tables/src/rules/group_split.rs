use std::collections::BTreeMap;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "group-split",
    severity: Severity::Note,
    waivable: true,
    summary: "A group of parameters that would fit on one page is split across pages.",
    explanation: "\
Related controls should be within reach together, even if that leaves blanks on the page before.",
    example: example!(
        parameters: "name,group\nGain,Out\nPan,Out\n",
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='1'><ID>Gain</ID></Page>\
            <Page num='2'><ID>Pan</ID></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let mut groups: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    for (control, parameter) in file.known.parameters.into_iter().flatten().enumerate() {
        if let Some(group) = parameter.group.as_ref().filter(|_| !parameter.bypass) {
            groups.entry(group).or_default().push(control);
        }
    }
    for (table, kind) in file.our_layouts().flat_map(|layout| layout.paged_tables()) {
        let room = kind.positions(table.size.unwrap_or_default());
        let fitting = groups.iter().filter(|(_, members)| members.len() <= room);
        let (names, members): (Vec<&str>, Vec<&[usize]>) =
            fitting.map(|(name, members)| (*name, &members[..])).unzip();
        for (group, slot) in table.split_across_pages(&members) {
            let message =
                format!("no page of {} has the whole group `{}`", table.title(), names[group]);
            found.push(RULE.at(file.at(&slot.text.span), message));
        }
    }
}
