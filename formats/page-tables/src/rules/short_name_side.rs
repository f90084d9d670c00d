use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;
use crate::{Channel, symbols, words};

pub(crate) static RULE: Rule = Rule {
    name: "short-name-side",
    severity: Severity::Note,
    waivable: true,
    summary: "A short name does not end in the `L` or `R` of its parameter.",
    explanation: "\
The SDK asks for the side on the right, as in `Gn R` for `Right Gain`, so that it is in the same \
place in every plug-in.",
    example: example!(
        automated: "<Page num='2'><ID>Right Gain</ID></Page>",
        names: "<Ctrl ID='Right Gain'><name typ='PgTL' sz='4'>RGn</name></Ctrl>\n"
    ),
};

/// Wider displays have room to spell the side out.
const WIDEST: usize = 8;

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for control in file.controls.iter().filter(|it| !it.short_names.is_empty()) {
        let (letter, word) = match words::without_side(control.name) {
            (rest, _) if rest.is_empty() => continue,
            (_, Some(Channel::Left)) => ('L', "Left"),
            (_, Some(_)) => ('R', "Right"),
            (_, None) => continue,
        };
        let odd = control.short_names.iter().filter(|name| name.width <= WIDEST).find(|name| {
            let text = name.text.trimmed();
            !text.ends_with(letter) && !text.ends_with(word) && !symbols::has_symbol(text)
        });
        if let Some(name) = odd {
            let message = format!(
                "the short name `{}` of `{}` should end in `{letter}`",
                name.text.trimmed(),
                control.name
            );
            found.push(RULE.at(file.at(&name.text.span), message));
        }
    }
}
