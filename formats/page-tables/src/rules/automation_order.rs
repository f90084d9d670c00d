use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "automation-order",
    severity: Severity::Note,
    waivable: true,
    summary: "The size-1 `PgTL` is not in the order of the plug-in's parameters.",
    explanation: "\
Avid's guide asks for the order in which the plug-in adds them. It is the order of the \
automation dialog. The master bypass may be anywhere.",
    example: example!(
        parameters: "name\nPan\nGain\n",
        automated: "<Page num='2'><ID>Pan</ID></Page>"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for table in file.our_layouts().filter_map(|layout| layout.automation_table()) {
        let is_ordered =
            |control: usize| file.controls[control].parameter.is_some_and(|it| !it.bypass);
        let slots = || table.slots().filter(|slot| is_ordered(slot.control));
        if let Some((earlier, later)) =
            slots().zip(slots().skip(1)).find(|(a, b)| a.control > b.control)
        {
            let message = format!(
                "`{}` comes before `{}` in the plug-in",
                file.name(later.control),
                file.name(earlier.control)
            );
            found.push(RULE.at(file.at(&later.text.span), message));
        }
    }
}
