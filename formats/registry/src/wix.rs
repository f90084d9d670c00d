//! A fragment for the WiX toolset, in the schema of WiX 3. `wix convert` brings it to later ones.

use crate::{Data, Key, Scope, Target, View};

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
    let mut elements = String::new();
    let mut key_path = r#" KeyPath="yes""#;
    for key in keys {
        // A key with no values would not be made otherwise.
        let forced = r#"ForceCreateOnInstall="yes" ForceDeleteOnUninstall="yes""#;
        elements += &format!(
            "        <RegistryKey Root=\"{root}\" Key=\"{}\" {forced}>\n",
            attribute(&key.path)?
        );
        for (name, data) in &key.values {
            let (kind, value) = match (data, library) {
                (Data::Text(text), _) => ("string", attribute(&formatted(text))?),
                (Data::LibraryPath, Library::Path(path)) => {
                    ("string", attribute(&formatted(path))?)
                }
                (Data::LibraryPath, Library::File(file)) => {
                    ("string", format!("[#{}]", attribute(file)?))
                }
                (Data::Bytes(bytes), _) => {
                    ("binary", bytes.iter().map(|byte| format!("{byte:02X}")).collect())
                }
            };
            let name = if name.is_empty() {
                String::new()
            } else {
                format!(" Name=\"{}\"", attribute(name)?)
            };
            let key_path = std::mem::take(&mut key_path);
            elements += &format!(
                "          <RegistryValue{name} Type=\"{kind}\" Value=\"{value}\"{key_path} />\n"
            );
        }
        elements += "        </RegistryKey>\n";
    }
    // The installer itself redirects the keys of a 32-bit component.
    let (id, is_wide) = (attribute(id)?, if target.view == View::Native { "yes" } else { "no" });
    Ok(format!(
        r#"<?xml version="1.0" encoding="utf-8"?>
<Wix xmlns="http://schemas.microsoft.com/wix/2006/wi">
  <Fragment>
    <ComponentGroup Id="{id}">
      <Component Id="{id}.Keys" Directory="TARGETDIR" Guid="*" Win64="{is_wide}">
{elements}      </Component>
    </ComponentGroup>
  </Fragment>
</Wix>
"#
    ))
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
