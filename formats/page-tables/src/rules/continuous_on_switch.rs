use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, Rule, Severity};

use super::example;
use crate::Framework;
use crate::model::File;
use crate::table_type::{Shape, TableType, describe};

pub(crate) static RULE: Rule = Rule {
    name: "continuous-on-switch",
    severity: Severity::Error,
    waivable: true,
    summary: "A continuous parameter is on a switch.",
    explanation: "\
A button cannot set it. The switches are slots 1 to 4 on the HUI, 9 to 16 on ProControl and the \
custom fader, 7 to 12 on the channel strip, and the In button of a grid's cell. A parameter list \
says which parameters are continuous; without one, those that `DiscCtrls` does not list are. If \
`DiscCtrls` lists nothing it may just be unfinished, and this is a warning. JUCE and iPlug2 \
register an integer as continuous, so one on a switch is a warning, or with `--framework` an error.",
    example: example!(
        tables: "<PageTable type='MkTL' pgsz='8'><Page num='1'><ID>Gain</ID></Page>\
            </PageTable>\n",
        discrete: "<CtrlID>Master Bypass</CtrlID>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for layout in &file.layouts {
        for (table, kind) in layout.typed_tables() {
            for slot in table.slots().filter(|slot| !file.is_unknown(layout, slot.control)) {
                let Some(index) = slot.index.filter(|&index| kind.is_switch(index)) else {
                    continue;
                };
                if file.controls[slot.control].parameter.is_some_and(|it| it.integer) {
                    let (at, name) = (file.at(&slot.text.span), file.name(slot.control));
                    found.push(of_integer(at, name, kind, index, file.known.framework));
                    continue;
                }
                if file.is_discrete(slot.control) != Some(false) {
                    continue;
                }
                let mut fault =
                    report(file.at(&slot.text.span), file.name(slot.control), kind, index);
                if file.controls[slot.control].parameter.is_none_or(|it| it.kind.is_none()) {
                    fault = fault.help("if it is discrete, list it in `DiscCtrls`");
                    if file.discrete.is_empty() {
                        fault = fault.severity(Severity::Warning);
                    }
                }
                found.push(fault);
            }
        }
    }
}

fn of_integer(
    place: impl Into<Place>,
    name: &str,
    kind: &TableType,
    slot: usize,
    framework: Option<Framework>,
) -> Diagnostic {
    let (who, severity) = match framework {
        Some(framework) => (format!("{} registers", framework.title()), Severity::Error),
        None => ("JUCE and iPlug2 register".into(), Severity::Warning),
    };
    let switch = switch(kind, slot);
    let message = format!("`{name}` is on {switch}, but {who} an integer as continuous");
    let help = "move it to an encoder, or make it a choice in the plug-in";
    RULE.at(place, message).severity(severity).help(help)
}

fn switch(kind: &TableType, slot: usize) -> String {
    let switch = match kind.shape {
        Shape::Grid { .. } => "an In button".into(),
        Shape::Centre(_) => format!("the {} switch", describe(kind.functions()[slot])),
        _ => format!("the switch in slot {}", slot + 1),
    };
    format!("{switch} of `{}` ({})", kind.code, kind.surface)
}

pub(crate) fn report(
    place: impl Into<Place>,
    name: &str,
    kind: &TableType,
    slot: usize,
) -> Diagnostic {
    let message = format!("the continuous parameter `{name}` is on {}", switch(kind, slot));
    let fault = RULE.at(place, message);
    match kind.shape {
        Shape::Paired { encoders, .. } => {
            let first = kind.pair_at(0).0 + 1;
            fault.help(format!("move it to an encoder: slots {first} to {}", first + encoders - 1))
        }
        _ => fault,
    }
}
