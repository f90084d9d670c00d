//! The script of a setup program, by the NSIS Users Manual.

use std::path::Path;

use plugwright_archives::Data;

use super::{LICENCE, SETUP, UNINSTALLER};
use crate::base::output::{Contents, DESKTOP_INI, Files};
use crate::model::binary::Arch;
use crate::model::rules::file_name;
use crate::platforms::installers::names::label;
use crate::platforms::installers::{About, Component, Target};

#[derive(Clone, Copy, PartialEq)]
pub enum Pass<'a> {
    /// The installer, with the uninstaller that NSIS makes.
    Whole,
    /// Only that uninstaller, as a file.
    Uninstaller,
    /// The installer, with this file as its uninstaller.
    WithSigned(&'a Path),
}

pub struct Script<'a> {
    pub text: String,
    /// The files that it packs, which it knows by their indices.
    pub sources: Vec<Contents>,
    about: &'a About,
    target: &'a Target<'a>,
    pass: Pass<'a>,
    documents: Files,
}

/// Adds a line to the script. Users' text may only enter it through [`escaped`] or [`literal`].
macro_rules! line {
    ($script:expr, $($format:tt)*) => {{
        let line = format!($($format)*);
        $script.text.extend([line.as_str(), "\n"]);
    }};
}

impl<'a> Script<'a> {
    pub fn new(about: &'a About, target: &'a Target, pass: Pass<'a>, has_licence: bool) -> Self {
        let mut documents = Files::default();
        about.documents.iter().for_each(|it| documents.insert(&it.name, Some(it.contents())));
        let mut script =
            Self { text: String::new(), sources: Vec::new(), about, target, pass, documents };
        script.attributes(has_licence);
        script.text += include_str!("common.nsh");
        script.first_section();
        target.components.iter().for_each(|component| script.section(component));
        script.choices();
        if !matches!(pass, Pass::WithSigned(_)) {
            script.uninstaller();
        }
        script
    }

    fn attributes(&mut self, has_licence: bool) {
        let About { name, id, version, vendor, copyright, .. } = self.about;
        line!(self, "Unicode true");
        if self.target.arches.iter().all(|arch| *arch == Arch::X86_64) {
            // Not every build of NSIS has it. The 32-bit one serves too, but not under a Wine that has only 64 bits.
            line!(self, r#"!if /FileExists "${{NSISDIR}}/Stubs/lzma_solid-amd64-unicode""#);
            line!(self, "  Target amd64-unicode\n!endif");
        }
        // Files get the time at which they are installed, which also makes hosts scan them again.
        line!(self, "SetDateSave off\nSetCompressor /SOLID lzma\nOutFile {SETUP}");
        line!(self, r#"!define ID "{id}""#);
        if has_licence {
            line!(self, "!define LICENCE {LICENCE}");
        }
        match self.pass {
            Pass::Whole => {}
            Pass::Uninstaller => {
                let copy = if cfg!(windows) { "copy" } else { "cp" };
                line!(self, r#"!uninstfinalize '{copy} "%1" {UNINSTALLER}' = 0"#);
            }
            Pass::WithSigned(_) => line!(self, "!define SIGNED_UNINSTALLER"),
        }
        let title = escaped(&format!("{} {version}", label(name)));
        line!(self, r#"Name "{title}" "{}""#, title.replace('&', "&&"));
        line!(
            self,
            r#"BrandingText "{} ""#,
            escaped(&label(vendor.as_deref().unwrap_or_default())).replace('&', "&&")
        );
        line!(self, "VIProductVersion {}", version.numbers.map(|it| it.to_string()).join("."));
        for (key, value) in [
            ("ProductName", name.clone()),
            ("ProductVersion", version.to_string()),
            ("FileDescription", format!("{name} Setup")),
            ("FileVersion", version.to_string()),
            ("CompanyName", vendor.clone().unwrap_or_default()),
            ("LegalCopyright", copyright.clone().unwrap_or_default()),
        ] {
            line!(self, r#"VIAddVersionKey {key} "{}""#, literal(&label(&value)));
        }
    }

    /// The uninstaller comes before any plug-in, so that it can clear up after a failure.
    fn first_section(&mut self) {
        let About { name, version, vendor, url, .. } = self.about;
        line!(self, "Section\n  Call RequireChoice\n  Call RemoveEarlierVersion");
        line!(self, r#"  CreateDirectory "$INSTDIR""#);
        match self.pass {
            Pass::WithSigned(file) => {
                self.file(&format!(r"$INSTDIR\{UNINSTALLER}"), &Contents::DataOf(file.into()))
            }
            Pass::Whole | Pass::Uninstaller => {
                line!(self, r#"  WriteUninstaller "$INSTDIR\{UNINSTALLER}""#)
            }
        }
        let text = |text: &str| escaped(&label(text));
        for (key, value) in [
            ("DisplayName", Some(text(name))),
            ("DisplayVersion", Some(version.to_string())),
            ("Publisher", vendor.as_deref().map(text)),
            ("URLInfoAbout", url.as_deref().map(text)),
            ("InstallLocation", Some("$INSTDIR".into())),
            ("UninstallString", Some(format!(r#"$\"$INSTDIR\{UNINSTALLER}$\""#))),
            ("QuietUninstallString", Some(format!(r#"$\"$INSTDIR\{UNINSTALLER}$\" /S"#))),
        ] {
            let Some(value) = value else { continue };
            line!(self, r#"  WriteRegStr HKLM "${{KEY}}" {key} "{value}""#);
        }
        line!(self, r#"  WriteRegDWORD HKLM "${{KEY}}" NoModify 1"#);
        line!(self, r#"  WriteRegDWORD HKLM "${{KEY}}" NoRepair 1"#);
        line!(self, "  Call RecordChoices");
        self.install("$INSTDIR", &self.documents.clone());
        line!(self, "SectionEnd");
    }

    fn section(&mut self, component: &Component) {
        let folder = folder_of(component);
        line!(self, r#"Section "{}" {}"#, component.title(), section_name(component));
        line!(self, r#"  CreateDirectory "{folder}""#);
        self.install(&folder, &component.files);
        for server in &component.servers {
            line!(self, r#"  StrCpy $0 "{}""#, below(&folder, server));
            line!(self, "  !insertmacro Register {}", bits(component));
        }
        line!(self, "SectionEnd");
    }

    fn install(&mut self, folder: &str, files: &Files) {
        for (path, contents) in files.iter() {
            let to = below(folder, path);
            match contents {
                Some(contents) => self.file(&to, contents),
                // An earlier version may have been one file, where this one is a folder.
                None => line!(self, "  Delete \"{to}\"\n  CreateDirectory \"{to}\""),
            }
            if let Some((bundle, DESKTOP_INI)) = path.split_once('/') {
                line!(self, r#"  SetFileAttributes "{}" SYSTEM"#, below(folder, bundle));
            }
        }
    }

    fn file(&mut self, to: &str, contents: &Contents) {
        if self.pass != Pass::Uninstaller {
            line!(self, r#"  File "/oname={to}" {}"#, self.sources.len());
            self.sources.push(contents.clone());
        }
    }

    fn choices(&mut self) {
        let components = &self.target.components;
        line!(self, "Function .onInit\n  !insertmacro UseNativeRegistry");
        line!(self, r#"  ${{If}} $INSTDIR == """#);
        line!(self, r#"    ReadRegStr $INSTDIR HKLM "${{KEY}}" InstallLocation"#);
        line!(self, "  ${{EndIf}}\n  ${{If}} $INSTDIR == \"\"");
        line!(self, r#"    StrCpy $INSTDIR "{}""#, below(&self.vendor_folder(), &self.about.stem));
        line!(
            self,
            "  ${{EndIf}}\n  ${{GetParameters}} $0\n  ${{GetOptions}} $0 /FORMATS= $Formats"
        );
        let is_for_arm =
            self.target.arches.iter().any(|arch| ![Arch::X86, Arch::X86_64].contains(arch));
        for component in components {
            let can_run = match (is_for_arm, component.is_32_bit) {
                (true, _) => "${IsNativeARM64}",
                (false, false) => "${RunningX64}",
                (false, true) => "1 == 1",
            };
            line!(
                self,
                "  !insertmacro Offer {} {} `{can_run}`",
                section_name(component),
                component.name
            );
        }
        line!(self, "FunctionEnd\nFunction RequireChoice");
        components
            .iter()
            .for_each(|it| line!(self, "  !insertmacro NoteChoice {}", section_name(it)));
        line!(self, r#"  ${{If}} $HasChoice == """#);
        line!(
            self,
            r#"    !insertmacro Refuse "No format that runs on this computer was chosen.""#
        );
        line!(self, "  ${{EndIf}}\nFunctionEnd\nFunction RecordChoices");
        components
            .iter()
            .for_each(|it| line!(self, "  !insertmacro RecordChoice {}", section_name(it)));
        line!(self, "FunctionEnd");
    }

    /// It removes the files by name, so whatever the user has added to a bundle stays.
    fn uninstaller(&mut self) {
        line!(self, "Section Uninstall\n  !insertmacro UseNativeRegistry");
        self.for_each_installed(|script, component, folder| {
            for (path, _) in component.files.files().filter(|(_, contents)| contents.runs()) {
                line!(
                    script,
                    "    StrCpy $0 \"{}\"\n    Call un.RequireUnused",
                    below(folder, path)
                );
            }
        });
        self.for_each_installed(|script, component, folder| {
            for server in &component.servers {
                line!(script, r#"    StrCpy $0 "{}""#, below(folder, server));
                line!(script, r#"    !insertmacro Regsvr32 {} "/s /u""#, bits(component));
            }
            script.remove(folder, &component.files);
            if component.folder.is_none() {
                line!(script, r#"    RMDir "{folder}""#);
            }
        });
        self.remove("$INSTDIR", &self.documents.clone());
        line!(self, "  Delete \"$INSTDIR\\{UNINSTALLER}\"\n  RMDir \"$INSTDIR\"");
        if self.about.vendor.is_some() {
            line!(self, r#"  RMDir "{}""#, self.vendor_folder());
        }
        line!(self, "  DeleteRegKey HKLM \"${{KEY}}\"\nSectionEnd");
    }

    fn for_each_installed(&mut self, write: impl Fn(&mut Self, &Component, &str)) {
        for component in &self.target.components {
            line!(self, r#"  ReadRegStr $0 HKLM "${{KEY}}" {}"#, section_name(component));
            line!(self, r#"  ${{If}} $0 == "yes""#);
            write(self, component, &folder_of(component));
            line!(self, "  ${{EndIf}}");
        }
    }

    fn remove(&mut self, folder: &str, files: &Files) {
        for (path, contents) in files.iter().rev() {
            let instruction = if contents.is_some() { "Delete" } else { "RMDir" };
            line!(self, r#"    {instruction} "{}""#, below(folder, path));
        }
    }

    fn vendor_folder(&self) -> String {
        const PROGRAMS: &str = "$PROGRAMFILES64";
        let vendor = self.about.vendor.as_deref();
        vendor.map_or(PROGRAMS.into(), |vendor| below(PROGRAMS, &file_name::nearest(vendor)))
    }
}

fn bits(component: &Component) -> u8 {
    if component.is_32_bit { 32 } else { 64 }
}

/// Also the value in the registry that says whether it is installed.
fn section_name(component: &Component) -> String {
    format!("{}-{}", component.name, bits(component))
}

fn folder_of(component: &Component) -> String {
    let bits = bits(component);
    match component.folder.and_then(|folder| folder.split_once('/')) {
        Some(("$CommonProgramFiles", path)) => below(&format!("$COMMONFILES{bits}"), path),
        Some(("$ProgramFiles", path)) => below(&format!("$PROGRAMFILES{bits}"), path),
        // A test holds the table of formats to those two.
        _ => format!(r"$INSTDIR\{bits}-bit"),
    }
}

fn below(folder: &str, path: &str) -> String {
    format!(r"{folder}\{}", escaped(&path.replace('/', r"\")))
}

/// One line of text, for the inside of a quoted string in which NSIS reads variables.
fn escaped(text: &str) -> String {
    literal(&text.replace('$', "$$"))
}

/// The same for a string that only the preprocessor reads, which finds its `${`, `$%` and `$\n`
/// even after another `$`.
fn literal(text: &str) -> String {
    // Or it would escape the closing quote.
    let padding = if text.ends_with(r"$\") { " " } else { "" };
    text.replace('$', "${U+24}").replace('"', r#"$\""#) + padding
}

#[cfg(test)]
mod tests {
    use crate::model::binary::System;
    use crate::model::format::Format;

    #[test]
    fn every_folder_of_the_table_has_a_constant_in_nsis() {
        let on_windows = Format::ALL.iter().filter_map(|it| it.facts().on(System::Windows));
        for folder in on_windows.filter_map(|it| it.folders.all_users) {
            assert!(
                ["$CommonProgramFiles/", "$ProgramFiles/"].iter().any(|it| folder.starts_with(it))
            );
        }
    }
}
