use std::collections::BTreeMap;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::Band;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "eq-band-placement",
    severity: Severity::Note,
    waivable: true,
    summary: "An EQ's bands are not where the SDK recommends.",
    explanation: "\
So that all EQs feel alike, a single band goes in LF, and up to four go in LF, LMF, HMF and HF, \
skipping MF.",
    example: example!(
        tables: "<PageTable type='DgEQ' pgsz='43'><Page num='1'>\n\
            <ID/><ID/><ID/><ID/><ID/><ID/><ID/><ID/><ID/><ID/><ID/><ID>Gain</ID>\n\
            </Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for (table, kind) in file.typed_tables().filter(|(table, _)| table.code == "DgEQ") {
        let banded =
            table.slots().filter_map(|slot| Some((kind.functions().get(slot.index?)?.0?, slot)));
        let bands: BTreeMap<_, _> =
            banded.filter(|(band, _)| Band::PARAMETRIC.contains(band)).collect();
        let (slot, message) = match (bands.first_key_value(), bands.get(&Band::Mid)) {
            (Some((&band, slot)), _) if bands.len() == 1 && band != Band::Low => {
                (slot, "an EQ's only band belongs in LF, slots 5 to 9")
            }
            (_, Some(slot)) if bands.len() < Band::PARAMETRIC.len() => {
                (slot, "an EQ of up to four bands should skip MF, slots 15 to 19")
            }
            _ => continue,
        };
        found.push(RULE.at(file.at(&slot.text.span), message));
    }
}
