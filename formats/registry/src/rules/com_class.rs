use plugwright_diagnostics::{Diagnostic, Example, Rule, Severity};
use plugwright_ids::ClassId;

use super::hive::{Hive, Plugin};
use crate::registration::CLASSES;
use crate::{Role, View};

pub(super) static RULE: Rule = Rule {
    name: "reg-com-class",
    severity: Severity::Error,
    waivable: true,
    summary: "A .reg file lists a plug-in that a host cannot load or name.",
    explanation: "\
A host takes the name of each key in its list for a class ID in braces. `CLSID\\{ID}\\InprocServer32` \
must hold the library's path, and for an MFX effect `CLSID\\{ID}` must hold the name to show. A \
32-bit host on 64-bit Windows sees only the classes below `Wow6432Node`, and a 64-bit host only \
the others.",
    example: Some(Example {
        command: "lint Echo.reg",
        files: &[(
            "Echo.reg",
            "REGEDIT4\n\n[HKEY_LOCAL_MACHINE\\Software\\Cakewalk Music Software\\MIDI Filters\\\
             {5E0AC4D7-93A4-4D6F-8B21-7C1B0E52F318}]\n",
        )],
    }),
};

pub(super) fn check(hive: &Hive, plugin: &Plugin) -> Option<Diagnostic> {
    let id = &plugin.id;
    if !id.parse::<ClassId>().is_ok_and(|parsed| format!("{{{parsed}}}") == *id) {
        return Some(RULE.at(plugin.at, "the key's name is not a class ID in braces"));
    }
    plugin.views.iter().find_map(|&view| {
        let Some(server) = hive.server(id, view) else {
            let fault = RULE.at(
                plugin.at,
                format!(r"there is no `CLSID\{id}\InprocServer32` for this plug-in"),
            );
            let other =
                hive.server(id, if view == View::Native { View::Wow32 } else { View::Native });
            return Some(other.into_iter().fold(fault, |fault, other| {
                fault.related(other.at.clone(), "this one is for hosts of the other width")
            }));
        };
        if server.text("").is_none() {
            return Some(RULE.at(server.at, "the key's default value must be the library's path"));
        }
        let name = hive.get(&format!(r"{CLASSES}\{id}"), view).and_then(|class| class.text(""));
        let is_nameless = plugin.role == Role::MidiEffect && name.is_none();
        is_nameless.then(|| {
            RULE.at(plugin.at, format!(r"`CLSID\{id}` has no default value to name the effect"))
        })
    })
}
