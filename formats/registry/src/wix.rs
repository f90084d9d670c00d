//! A fragment for the WiX toolset, in the schema of WiX 3. `wix convert` brings it to later ones.

use quick_xml::Writer;
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesDecl, BytesStart, Event};
use quick_xml::name::QName;

use crate::{Data, Key, Scope, Target, View};

const NAMESPACE: &str = "http://schemas.microsoft.com/wix/2006/wi";

/// Where the library is.
#[derive(Clone, Copy, Debug)]
pub enum Library<'a> {
    /// At this Windows path.
    Path(&'a str),
    /// Wherever the installer puts the `File` with this ID.
    File(&'a str),
}

/// XML has no way to write this character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unwritable(pub char);

/// A component group called `id`, with a component for the keys. Windows Installer removes them with it.
pub fn fragment(
    keys: &[Key],
    target: Target,
    library: Library,
    id: &str,
) -> Result<String, Unwritable> {
    let root = if target.scope == Scope::Machine { "HKLM" } else { "HKCU" };
    // The installer itself redirects the keys of a 32-bit component.
    let is_wide = if target.view == View::Native { "yes" } else { "no" };
    let component = [
        ("Id", &*format!("{id}.Keys")),
        ("Directory", "TARGETDIR"),
        ("Guid", "*"),
        ("Win64", is_wide),
    ];
    let enclosing = [
        tag("Wix", &[("xmlns", NAMESPACE)])?,
        tag("Fragment", &[])?,
        tag("ComponentGroup", &[("Id", id)])?,
        tag("Component", &component)?,
    ];
    let mut writer = Writer::new_with_indent(Vec::new(), b' ', 2);
    writer.config_mut().add_space_before_slash_in_empty_elements = true;
    // Writing to memory cannot fail.
    let mut write = |event: Event| _ = writer.write_event(event);
    write(Event::Decl(BytesDecl::new("1.0", Some("utf-8"), None)));
    enclosing.iter().for_each(|start| write(Event::Start(start.borrow())));
    let mut key_path = Some(("KeyPath", "yes"));
    for key in keys {
        // A key with no values would not be made unless it is forced.
        let forced = [("ForceCreateOnInstall", "yes"), ("ForceDeleteOnUninstall", "yes")];
        let start =
            tag("RegistryKey", &[("Root", root), ("Key", &key.path)])?.with_attributes(forced);
        write(Event::Start(start.borrow()));
        for (name, data) in &key.values {
            write(Event::Empty(value(name, data, library)?.with_attributes(key_path.take())));
        }
        write(Event::End(start.to_end()));
    }
    enclosing.iter().rev().for_each(|start| write(Event::End(start.to_end())));
    Ok(String::from_utf8_lossy(writer.get_ref()).into_owned() + "\n")
}

fn value(name: &str, data: &Data, library: Library) -> Result<BytesStart<'static>, Unwritable> {
    let (kind, text) = match (data, library) {
        (Data::Text(text), _) => ("string", formatted(text)),
        (Data::LibraryPath, Library::Path(path)) => ("string", formatted(path)),
        (Data::LibraryPath, Library::File(file)) => ("string", format!("[#{file}]")),
        (Data::Bytes(bytes), _) => {
            ("binary", bytes.iter().map(|byte| format!("{byte:02X}")).collect())
        }
    };
    let attributes = [("Name", name), ("Type", kind), ("Value", &text)];
    tag("RegistryValue", &attributes[usize::from(name.is_empty())..])
}

fn tag(name: &'static str, attributes: &[(&str, &str)]) -> Result<BytesStart<'static>, Unwritable> {
    let mut start = BytesStart::new(name);
    for (key, text) in attributes {
        start.push_attribute(Attribute { key: QName(key), value: attribute(text)?.into() });
    }
    Ok(start)
}

/// Windows Installer takes what is in brackets for a property, and may drop braces around them.
fn formatted(text: &str) -> String {
    let special = if text.contains(['[', ']']) { "[]{}" } else { "" };
    text.chars().map(|c| if special.contains(c) { format!(r"[\{c}]") } else { c.into() }).collect()
}

/// WiX fills in its own variables before and after it reads the XML.
fn attribute(text: &str) -> Result<String, Unwritable> {
    let escape = |character| match character {
        '&' | '<' | '>' | '"' | '\t' | '\n' | '\r' | '\u{85}' | '\u{2028}' => {
            Ok(format!("&#{};", u32::from(character)))
        }
        '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => Err(Unwritable(character)),
        '$' => Ok("$$".into()),
        _ => Ok(character.to_string()),
    };
    let plain = ["loc", "wix", "bind"].iter().fold(text.to_owned(), |text, kind| {
        text.replace(&format!("!({kind}."), &format!("!!({kind}."))
    });
    plain.chars().map(escape).collect()
}
