//! `registry`: the keys of a plug-in as a .reg file or a WiX fragment.

use std::path::PathBuf;

use plugwright_diagnostics::{Diagnostics, Place};
use plugwright_registry::wix::{self, Library, Unwritable};
use plugwright_registry::{self as registry, Key, Target, reg};

use crate::base::faults::{UNSUPPORTED_FORMAT, WRONG_CALL};
use crate::base::report::Report;
use crate::base::{Outcome, input, output};
use crate::model::format::Format;
use crate::model::manifest::Manifest;
use crate::model::project::LoadProject;

#[derive(clap::Args)]
pub struct Args {
    /// Where the DLL will be, such as `C:\Plug-ins\Echo.dll`
    #[arg(long, value_name = "WINDOWS_PATH", required_unless_present_any = ["uninstall", "wix_file"])]
    dll: Option<String>,
    /// For a WiX fragment, in place of a path: the ID of the DLL's `File`
    #[arg(long, value_name = "ID", conflicts_with_all = ["dll", "uninstall"], value_parser = wix_id)]
    wix_file: Option<String>,
    /// Delete the keys, rather than add them
    #[arg(long)]
    uninstall: bool,
    /// Who gets the plug-in
    #[arg(long, value_enum, default_value = "machine")]
    scope: Scope,
    /// The DLL's width. `32` is for 64-bit Windows; on 32-bit Windows, leave it out
    #[arg(long, value_enum, default_value = "64")]
    view: View,
    /// The .reg file to write, or with `.wxs` a WiX fragment
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Scope {
    Machine,
    User,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum View {
    #[value(name = "64")]
    Native,
    #[value(name = "32")]
    Wow32,
}

pub fn run(args: &Args, load: LoadProject, report: &mut Report) -> Outcome {
    let is_wix =
        args.output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("wxs"));
    check_call(args, is_wix)?;
    let manifest = load(report)?.manifest;
    let registration = manifest.registration().ok_or_else(|| {
        let fault = UNSUPPORTED_FORMAT
            .at(&manifest.name.at, "the plug-in has no format that needs registry keys");
        fault.help("add `mfx`, `dxi` or `directx` to `formats`")
    })?;
    let entry =
        manifest.format_entry(Format::Mfx).filter(|_| args.scope == Scope::User && !args.uninstall);
    let warnings =
        entry.map(|entry| registry::per_user_midi_filter(&entry.at)).into_iter().collect();
    report.check(manifest.lints.apply(warnings, report.levels()))?;

    let keys = registration.keys();
    let bytes = match args.dll.as_deref().filter(|_| !args.uninstall) {
        _ if is_wix => fragment(args, &keys, &manifest)?.into_bytes(),
        Some(dll) => reg::install(&keys, args.target(), dll),
        None => reg::uninstall(&keys, args.target()),
    };
    let verb = if output::write_file(&args.output, bytes)? { "Wrote" } else { "Fresh" };
    report.status(verb, input::shown(&args.output).display());
    Ok(())
}

impl Args {
    fn target(&self) -> Target {
        Target {
            scope: if self.scope == Scope::User {
                registry::Scope::User
            } else {
                registry::Scope::Machine
            },
            view: if self.view == View::Wow32 {
                registry::View::Wow32
            } else {
                registry::View::Native
            },
        }
    }
}

fn check_call(args: &Args, is_wix: bool) -> Outcome {
    match &args.dll {
        _ if is_wix && args.uninstall => {
            Err(wrong_call("a WiX fragment removes its own keys, so it has no `--uninstall`"))
        }
        _ if !is_wix && args.wix_file.is_some() => {
            Err(wrong_call("`--wix-file` needs an output that ends in `.wxs`"))
        }
        Some(dll) if !args.uninstall && !is_full_path(dll) => Err(wrong_call(format!(
            r"`--dll` must be a full Windows path, such as `C:\Plug-ins\Echo.dll`, not `{}`",
            dll.escape_debug()
        ))),
        _ => Ok(()),
    }
}

/// With any other, a host would load whatever it found under that name.
fn is_full_path(path: &str) -> bool {
    matches!(path.as_bytes(), [b'A'..=b'Z' | b'a'..=b'z', b':', b'\\' | b'/', _, ..] | [b'\\', b'\\', _, ..])
}

fn fragment(args: &Args, keys: &[Key], manifest: &Manifest) -> Outcome<String> {
    let library = args
        .wix_file
        .as_deref()
        .map_or(Library::Path(args.dll.as_deref().unwrap_or_default()), Library::File);
    // An installer may hold several products, each in both widths.
    let product = manifest.product_id.four_cc().0.map(|byte| match byte.is_ascii_alphanumeric() {
        true => char::from(byte).to_string(),
        false => format!("_{byte:02X}"),
    });
    let id =
        format!("Registry.{}.{}", product.concat(), if args.view == View::Wow32 { 32 } else { 64 });
    wix::fragment(keys, args.target(), library, &id).map_err(|Unwritable(character)| {
        wrong_call(format!("XML cannot hold the character `{}`", character.escape_unicode()))
    })
}

fn wix_id(text: &str) -> Result<String, &'static str> {
    let is_valid = text.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_')
        && text
            .chars()
            .all(|character| character.is_ascii_alphanumeric() || "_.".contains(character));
    is_valid
        .then(|| text.to_owned())
        .ok_or("an ID starts with a letter or `_`, and has only those, digits and dots")
}

fn wrong_call(message: impl Into<String>) -> Diagnostics {
    WRONG_CALL.at(Place::Nowhere, message).into()
}
