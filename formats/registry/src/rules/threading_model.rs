use plugwright_diagnostics::{Diagnostic, Example, Rule, Severity};

use super::hive::{Hive, Plugin};

pub(super) static RULE: Rule = Rule {
    name: "reg-threading-model",
    severity: Severity::Warning,
    waivable: true,
    summary: "A plug-in's `ThreadingModel` is not `Both`.",
    explanation: "\
With any other model, COM gives some of a host's threads a proxy in place of the plug-in. The MFX \
interfaces have no proxies, so the plug-in then fails to load.",
    example: Some(Example {
        command: "lint Echo.reg",
        files: &[(
            "Echo.reg",
            "REGEDIT4\n\n[HKEY_LOCAL_MACHINE\\Software\\Cakewalk Music Software\\MIDI Filters\\\
             {5E0AC4D7-93A4-4D6F-8B21-7C1B0E52F318}]\n\n\
             [HKEY_CLASSES_ROOT\\CLSID\\{5E0AC4D7-93A4-4D6F-8B21-7C1B0E52F318}]\n@=\"Echo\"\n\n\
             [HKEY_CLASSES_ROOT\\CLSID\\{5E0AC4D7-93A4-4D6F-8B21-7C1B0E52F318}\\InprocServer32]\n\
             @=\"C:\\\\Echo.dll\"\n",
        )],
    }),
};

pub(super) fn check(hive: &Hive, plugin: &Plugin) -> Option<Diagnostic> {
    let mut servers = plugin.views.iter().filter_map(|&view| hive.server(&plugin.id, view));
    let server = servers.find(|server| {
        !server.text("ThreadingModel").is_some_and(|model| model.eq_ignore_ascii_case("Both"))
    })?;
    Some(RULE.at(
        server.entry("ThreadingModel").map_or(server.at, |entry| &entry.at),
        "`ThreadingModel` should be `Both`",
    ))
}
