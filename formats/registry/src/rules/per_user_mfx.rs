use plugwright_diagnostics::{Diagnostic, Example, Place, Rule, Severity};

use super::hive::{Hive, Plugin};
use crate::{Role, Scope};

pub(super) static RULE: Rule = Rule {
    name: "reg-per-user-mfx",
    severity: Severity::Warning,
    waivable: true,
    summary: "An MFX effect is listed for one user, where hosts are not known to look.",
    explanation: "\
Windows merges each user's classes with the machine's, so a DXi or an audio effect can be \
registered for one user. The list of MFX effects is not among the classes, and Cakewalk's manual \
names only the one below `HKEY_LOCAL_MACHINE`.",
    example: Some(Example {
        command: "lint Echo.reg",
        files: &[(
            "Echo.reg",
            "REGEDIT4\n\n[HKEY_CURRENT_USER\\Software\\Cakewalk Music Software\\MIDI Filters\\\
             {5E0AC4D7-93A4-4D6F-8B21-7C1B0E52F318}]\n",
        )],
    }),
};

/// The warning for an MFX effect that is registered for one user.
pub fn finding(place: impl Into<Place>) -> Diagnostic {
    RULE.at(place, "hosts look for MFX effects in the machine's list, not the user's")
}

pub(super) fn check(_hive: &Hive, plugin: &Plugin) -> Option<Diagnostic> {
    (plugin.role == Role::MidiEffect && plugin.scope == Scope::User).then(|| finding(plugin.at))
}
