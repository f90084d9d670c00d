//! A package for Debian and its descendants, by the Debian Policy Manual.

mod relations;

use std::io;
use std::path::{Path, PathBuf};

use plugwright_archives::{deb, gzip};

use super::names::{label, one_line};
use super::{About, Target, slug};
use crate::base::Outcome;
use crate::base::input::IoContext;
use crate::base::output::{Files, Scratch};
use crate::model::binary::Arch;

/// The field must have an address, and nobody can own this one.
const NO_ADDRESS: &str = "no-address@plugwright.invalid";
const LINE_CHARACTERS: usize = 78;

pub fn file_name(about: &About, target: &Target) -> String {
    // Release pages rename a file that has a `~`, and the checksum file would then name another.
    let version = version(about).replace('~', "-");
    format!("{}_{version}_{}.deb", package_name(about), architecture(target))
}

pub fn write(about: &About, target: &Target, scratch: &mut Scratch) -> Outcome<PathBuf> {
    let name = file_name(about, target);
    let mut files = documents(about).cannot("write", Path::new(&name))?;
    for component in &target.components {
        let folder = component.folder.unwrap_or_default().trim_start_matches('/');
        for (path, contents) in component.files.iter() {
            files.insert(&format!("{folder}/{path}"), contents.cloned());
        }
    }
    let size = files.kibibytes().cannot("write", Path::new(&name))?;
    let mut control = Files::default();
    control.insert("control", Some(control_file(about, target, size)?.into()));
    scratch.write(&name, |to| deb::write(&control, &files, about.modified, to))
}

fn package_name(about: &About) -> String {
    package_for(&about.name, about)
}

/// With the vendor's name in front, so that apt does not replace it with a namesake of Debian's.
fn package_for(name: &str, about: &About) -> String {
    let name = slug(name);
    let name = match about.vendor.as_deref().map(slug) {
        Some(vendor) if !format!("{name}-").starts_with(&format!("{vendor}-")) => {
            format!("{vendor}-{name}")
        }
        _ => name,
    };
    if name.len() < 2 { format!("{name}-plug-in") } else { name }
}

/// A `~` sorts a pre-release before its release. Any other `-` would start a Debian revision.
fn version(about: &About) -> String {
    let text = about.version.to_string();
    let text = if about.version.is_prerelease() { text.replacen('-', "~", 1) } else { text };
    text.replace('-', ".")
}

fn architecture(target: &Target) -> &'static str {
    match target.arches.first() {
        Some(Arch::X86) => "i386",
        Some(Arch::X86_64) | None => "amd64",
        Some(Arch::Arm) => "armhf",
        Some(Arch::Arm64 | Arch::Arm64Ec) => "arm64",
        Some(Arch::PowerPc) => "powerpc",
        Some(Arch::PowerPc64) => "ppc64el",
        Some(Arch::RiscV64) => "riscv64",
        Some(Arch::LoongArch64) => "loong64",
    }
}

fn maintainer(about: &About) -> String {
    let name =
        label(&about.vendor.as_ref().unwrap_or(&about.name).replace(['<', '>', '"', '\\'], " "));
    let is_address = |it: &&str| {
        it.contains('@') && !it.contains(|c: char| !c.is_ascii_graphic() || "<>,".contains(c))
    };
    let address = about.email.as_deref().filter(is_address).unwrap_or(NO_ADDRESS);
    // These would end the name, or start a comment.
    let quote = if name.is_empty() || name.contains([',', '(', ')', '@', ':', ';', '[', ']']) {
        "\""
    } else {
        ""
    };
    format!("{quote}{name}{quote} <{address}>")
}

fn control_file(about: &About, target: &Target, kibibytes: u64) -> Outcome<String> {
    let (depends, recommends) = relations::of(target)?;
    let formats = Vec::from_iter(target.components.iter().map(|it| it.title())).join(", ");
    let bundles = target.components.iter().flat_map(|component| &component.bundles);
    let bundles =
        Vec::from_iter(bundles.map(|it| it.path.file_name().unwrap_or_default().to_string_lossy()));
    let holds = format!("This package holds {}.", bundles.join(", "));
    let paragraphs = about.description.iter().chain([&holds]).map(|text| wrapped(text));
    let paragraphs = Vec::from_iter(paragraphs.filter(|text| !text.is_empty())).join("\n .");
    let mut replaced = Vec::from_iter(about.plug_ins.iter().map(|name| package_for(name, about)));
    replaced.retain(|package| *package != package_name(about));
    let fields = [
        ("Package", package_name(about)),
        ("Version", version(about)),
        ("Architecture", architecture(target).into()),
        ("Maintainer", maintainer(about)),
        ("Installed-Size", kibibytes.to_string()),
        ("Depends", depends.join(", ")),
        ("Recommends", recommends.join(", ")),
        ("Conflicts", replaced.join(", ")),
        ("Replaces", replaced.join(", ")),
        ("Section", "sound".into()),
        ("Priority", "optional".into()),
        ("Homepage", about.url.as_deref().map(one_line).unwrap_or_default()),
        ("Description", format!("{} for audio hosts ({formats}){paragraphs}", label(&about.name))),
    ];
    let fields = fields.iter().filter(|(_, value)| !value.is_empty());
    Ok(fields.map(|(name, value)| format!("{name}: {value}\n")).collect())
}

/// Lines that continue a field, each after a line break and a space.
fn wrapped(text: &str) -> String {
    let (mut lines, mut room) = (String::new(), 0);
    for word in one_line(text).split_terminator(' ') {
        let width = word.chars().count() + 1;
        // Policy keeps the lines that start with a dot for itself.
        if lines.is_empty() || (width > room && !word.starts_with('.')) {
            lines += if word.starts_with('.') { "\n " } else { "\n" };
            room = LINE_CHARACTERS;
        }
        lines.extend([" ", word]);
        room = room.saturating_sub(width);
    }
    lines
}

/// What every package has in `/usr/share/doc`.
fn documents(about: &About) -> io::Result<Files> {
    let (package, mut files) = (package_name(about), Files::default());
    let mut add = |name: &str, bytes: Vec<u8>| {
        files.insert(&format!("usr/share/doc/{package}/{name}"), Some(bytes.into()));
    };
    for readme in about.documents.iter().filter(|it| !it.is_licence) {
        add(&readme.name, readme.bytes.clone());
    }
    let owner = about.vendor.as_ref().map(|vendor| format!("Copyright {}", one_line(vendor)));
    let terms = about.page(true).unwrap_or("No licence was given with this package.\n".into());
    let notice = about.copyright.clone().or(owner).map(|line| line + "\n\n");
    add("copyright", (notice.unwrap_or_default() + &terms).into());
    let (version, maintainer, date) =
        (version(about), maintainer(about), deb::date(about.modified));
    let changes = format!(
        "{package} ({version}) unstable; urgency=medium\n\n  * Version {version}.\n\n -- {maintainer}  {date}\n"
    );
    add("changelog.gz", gzip(changes.as_bytes())?);
    Ok(files)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_text_ends_a_field() {
        assert_eq!(wrapped(".\n\nDepends: x\r"), "\n  . Depends: x");
        assert!(
            wrapped(&"word ".repeat(99))
                .lines()
                .skip(1)
                .all(|it| it.starts_with(" w") && it.len() < 80)
        );
    }
}
