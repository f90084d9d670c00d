//! A product archive for Apple's Installer, with one component package for each format.
//!
//! `Distribution` follows Apple's Distribution Definition XML Reference. Apple does not describe
//! `PackageInfo`, which has the elements that `pkgbuild` writes.

use std::io;
use std::path::{Path, PathBuf};

use plugwright_archives::{bom, cpio, xar};
use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesEnd, BytesStart, BytesText, Event};

use super::names::{label, one_line};
use super::{About, Component, Target, is_rich_text};
use crate::base::Outcome;
use crate::base::input::IoContext;
use crate::base::output::{Contents, Files, Scratch};
use crate::model::binary::{Arch, System};
use crate::model::built::Built;
use crate::model::manifest::MacOsVersion;
use crate::model::plist::text;
use crate::platforms::macos;

pub fn file_name(about: &About, target: &Target) -> String {
    format!("{}-{}-{}.pkg", about.stem, about.version, target.platform(System::MacOs))
}

pub fn write(about: &About, target: &Target, scratch: &mut Scratch) -> Outcome<PathBuf> {
    let name = file_name(about, target);
    let mut archive = Files::default();
    let mut sizes = Vec::new();
    for component in &target.components {
        let (files, modified) = (&component.files, about.modified);
        let payload = scratch.write("Payload", |to| cpio::write(files, modified, to))?;
        let bill =
            scratch.write("Bom", |to| io::Write::write_all(to, &bom::write(files, modified)?))?;
        let size = files.kibibytes().cannot("write", Path::new(&name))?;
        for (file, contents) in [
            ("Bom", Contents::DataOf(bill)),
            ("PackageInfo", package_info(about, component, size).into()),
            ("Payload", Contents::DataOf(payload)),
        ] {
            archive.insert(&format!("{}.pkg/{file}", component.name), Some(contents));
        }
        sizes.push(size);
    }
    let mut pages = Vec::new();
    for (element, page) in [("readme", about.page(false)), ("license", about.page(true))] {
        let Some(page) = page else { continue };
        let (extension, kind) =
            if is_rich_text(&page) { ("rtf", "text/rtf") } else { ("txt", "text/plain") };
        let file = format!("{element}.{extension}");
        // Without a byte-order mark, Installer may take plain text for Mac Roman.
        let mark = if page.is_ascii() || is_rich_text(&page) { "" } else { "\u{FEFF}" };
        archive.insert(&format!("Resources/{file}"), Some(format!("{mark}{page}").into()));
        pages.push(Element::new(element, &[("file", &file), ("mime-type", kind)]));
    }
    archive.insert("Distribution", Some(distribution(about, target, &sizes, pages).into()));
    scratch.write(&name, |to| xar::write(&archive, about.modified, to))
}

fn package_id(about: &About, component: &Component) -> String {
    format!("{}.pkg.{}", about.id, component.name)
}

/// Installer compares numbers only.
fn version(about: &About) -> String {
    match about.version.numbers {
        [.., 0] => about.version.triple(),
        [.., build] => format!("{}.{build}", about.version.triple()),
    }
}

fn package_info(about: &About, component: &Component, kibibytes: u64) -> Vec<u8> {
    let mut info = Element::new(
        "pkg-info",
        &[
            ("format-version", "2"),
            ("identifier", &package_id(about, component)),
            ("version", &version(about)),
            ("install-location", component.folder.unwrap_or("/")),
            ("auth", "root"),
            // Or it would update a copy that it finds elsewhere, such as in a build folder.
            ("relocatable", "false"),
            // The folder is shared with other vendors' plug-ins.
            ("overwrite-permissions", "false"),
            ("postinstall-action", "none"),
        ],
    );
    let count = (component.files.iter().count() + 1).to_string();
    info.add("payload", &[("numberOfFiles", &count), ("installKBytes", &kibibytes.to_string())]);
    let mut replaced = Element::new("upgrade-bundle", &[]);
    for bundle in &component.bundles {
        let keys = bundle.info_plist().ok().flatten().unwrap_or_default();
        let Some(id) = text(&keys, "CFBundleIdentifier").map(one_line) else { continue };
        let path = format!("./{}", bundle.path.file_name().unwrap_or_default().display());
        let element = info.add("bundle", &[("path", &path), ("id", &id)]);
        for key in ["CFBundleShortVersionString", "CFBundleVersion"] {
            element.attributes.extend(text(&keys, key).map(|value| (key, one_line(value))));
        }
        replaced.add("bundle", &[("id", &id)]);
    }
    // A bundle is replaced whole, whatever version and identifier the one in its place has.
    info.add("bundle-version", &[]);
    info.children.push(replaced);
    for empty in ["update-bundle", "atomic-update-bundle", "strict-identifier", "relocate"] {
        info.add(empty, &[]);
    }
    info.document()
}

fn distribution(about: &About, target: &Target, sizes: &[u64], pages: Vec<Element>) -> Vec<u8> {
    let mut script = Element::new("installer-gui-script", &[("minSpecVersion", "2")]);
    script.add("title", &[]).text = label(&about.name);
    script.add("product", &[("id", &about.id), ("version", &version(about))]);
    script.children.extend(pages);
    // Apple silicon also runs Intel's code, and Installer asks for Rosetta unless it is listed.
    let is_arm_only = target.arches.iter().all(|arch| *arch == Arch::Arm64);
    let arches = if is_arm_only { "arm64" } else { "arm64,x86_64" };
    let customize = if target.components.len() > 1 { "always" } else { "never" };
    let options =
        [("customize", customize), ("require-scripts", "false"), ("hostArchitectures", arches)];
    script.add("options", &options);
    let elsewhere = ["enable_anywhere", "enable_currentUserHome"].map(|domain| (domain, "false"));
    script.add("domains", &[elsewhere[0], elsewhere[1], ("enable_localSystem", "true")]);
    let bundles = target.components.iter().flat_map(|component| &component.bundles);
    // A system that can load any one of them may install.
    if let Some(Some(oldest)) = bundles.map(|bundle| oldest_system(bundle)).min() {
        let allowed = script.add("volume-check", &[]).add("allowed-os-versions", &[]);
        allowed.add("os-version", &[("min", &oldest.to_string())]);
    }
    let outline = script.add("choices-outline", &[]);
    for component in &target.components {
        outline.add("line", &[("choice", component.name)]);
    }
    for (component, size) in target.components.iter().zip(sizes) {
        let id = package_id(about, component);
        let description = format!("Goes into {}.", component.folder.unwrap_or("/"));
        let choice =
            [("id", component.name), ("title", &component.title()), ("description", &description)];
        script.add("choice", &choice).add("pkg-ref", &[("id", &id)]);
        let reference =
            [("id", &*id), ("version", &version(about)), ("installKBytes", &size.to_string())];
        script.add("pkg-ref", &reference).text = format!("#{}.pkg", component.name);
    }
    script.document()
}

fn oldest_system(bundle: &Built) -> Option<MacOsVersion> {
    let slices = bundle.main_libraries().flat_map(|library| &library.slices);
    let built_for = slices.filter_map(|slice| slice.minimum_system).min().map(MacOsVersion);
    let keys = bundle.info_plist().ok().flatten();
    built_for.max(keys.as_ref().and_then(macos::built::promised_system))
}

struct Element {
    name: &'static str,
    attributes: Vec<(&'static str, String)>,
    text: String,
    children: Vec<Self>,
}

impl Element {
    fn new(name: &'static str, attributes: &[(&'static str, &str)]) -> Self {
        let attributes = attributes.iter().map(|&(key, value)| (key, value.to_owned())).collect();
        Self { name, attributes, text: String::new(), children: Vec::new() }
    }

    /// Gives the new child.
    fn add(&mut self, name: &'static str, attributes: &[(&'static str, &str)]) -> &mut Self {
        let index = self.children.len();
        self.children.push(Self::new(name, attributes));
        &mut self.children[index]
    }

    fn document(&self) -> Vec<u8> {
        let mut xml = Writer::new_with_indent(Vec::new(), b' ', 4);
        let declaration = Event::Decl(BytesDecl::new("1.0", Some("utf-8"), None));
        // Writing to memory cannot fail.
        _ = xml.write_event(declaration).and_then(|()| self.write(&mut xml));
        xml.into_inner()
    }

    fn write(&self, xml: &mut Writer<Vec<u8>>) -> io::Result<()> {
        let attributes = self.attributes.iter().map(|(key, value)| (*key, value.as_str()));
        let start = BytesStart::new(self.name).with_attributes(attributes);
        if self.text.is_empty() && self.children.is_empty() {
            return xml.write_event(Event::Empty(start));
        }
        xml.write_event(Event::Start(start))?;
        if !self.text.is_empty() {
            xml.write_event(Event::Text(BytesText::new(&self.text)))?;
        }
        self.children.iter().try_for_each(|child| child.write(xml))?;
        xml.write_event(Event::End(BytesEnd::new(self.name)))
    }
}
