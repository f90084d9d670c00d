use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;
use crate::words::stereo_pairs;

pub(crate) static RULE: Rule = Rule {
    name: "stereo-pair-split",
    severity: Severity::Warning,
    waivable: true,
    summary: "The left and right forms of a parameter are on different pages.",
    explanation: "\
Moving one without the other shifts the sound field, so they should be within reach together. \
Pairs are told from `L`, `R`, `Left` and `Right` in the names.",
    example: example!(
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='1'><ID>Gain L</ID></Page>\
            <Page num='2'><ID>Gain R</ID></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let pairs = stereo_pairs(
        file.controls.iter().map(|it| (it.name, it.parameter.and_then(|it| it.channel))),
    );
    let pairs: Vec<_> = pairs.iter().map(|pair| &pair[..]).collect();
    for (table, _) in file.layouts.iter().flat_map(|layout| layout.paged_tables()) {
        for (pair, slot) in table.split_across_pages(&pairs) {
            let [left, right] = [0, 1].map(|side| file.name(pairs[pair][side]));
            let message = format!("`{left}` and `{right}` share no page of {}", table.title());
            found.push(RULE.at(file.at(&slot.text.span), message));
        }
    }
}
