//! What macOS's loader will make of a library, by dyld(1).

use std::path::{Path, PathBuf};

use plugwright_diagnostics::Diagnostic;

use super::rules::{MINIMUM_SYSTEM, MISSING_LIBRARY, UNCOMMON_LIBRARY};
use super::{Lack, Module, Origin, Shipment, expand};
use crate::model::binary::Arch;
use crate::model::manifest::MacOsVersion;

/// Older than any macOS that Apple or hosted build machines still keep up, so that it catches a
/// build with no deployment target, and leaves a deliberate one alone.
const USUAL_MINIMUM: MacOsVersion = MacOsVersion([13, 0, 0]);
/// No Mac with Apple silicon runs anything older.
const FIRST_ON_ARM: MacOsVersion = MacOsVersion([11, 0, 0]);

const SYSTEM_FOLDERS: [&str; 2] = ["/System", "/usr/lib"];
/// Where other products' installers put what they share.
const INSTALLERS_FOLDERS: [&str; 3] = ["/Library", "/Applications", "/opt/X11"];

const HOW_TO_SHIP: &str = "link it statically, or copy it to `Contents/Frameworks` and point to it with \
    `install_name_tool -change OLD @loader_path/../Frameworks/NAME`";
const INSTALLED: Lack = Lack::new(
    &UNCOMMON_LIBRARY,
    "and only loads on Macs where an installer has put it",
    HOW_TO_SHIP,
);
const ABSENT: Lack =
    Lack::new(&MISSING_LIBRARY, "which is neither part of macOS nor in the bundle", HOW_TO_SHIP);
const IN_HOST: Lack = Lack::new(
    &MISSING_LIBRARY,
    "where `@executable_path` is the host's folder, and not the plug-in's",
    "use `@loader_path` in its place",
);

pub(super) fn origin(name: &str, module: &Module) -> Origin {
    let places: Vec<(&Path, String)> = match name.strip_prefix("@rpath/") {
        Some(rest) => {
            module.run_paths().map(|(from, path)| (from, format!("{path}/{rest}"))).collect()
        }
        None => vec![(module.folder(), name.into())],
    };
    let relative = |(folder, path): &(&Path, String)| -> Option<PathBuf> {
        let of_program = || expand(path, "@executable_path", module.program_folder.as_ref()?);
        expand(path, "@loader_path", folder).or_else(of_program)
    };
    let is_in = |folders: &[&str]| {
        places.iter().any(|(_, path)| folders.iter().any(|it| Path::new(path).starts_with(it)))
    };
    // A run path into the system proves nothing, except for Swift's libraries, which are linked so.
    let may_be_apples = !name.starts_with("@rpath/") || name.starts_with("@rpath/libswift");
    match places.iter().filter_map(relative).find(|path| path.is_file()) {
        Some(path) => Origin::Shipped(path),
        None if may_be_apples && is_in(&SYSTEM_FOLDERS) => Origin::System,
        None if is_in(&INSTALLERS_FOLDERS) && !name.contains("libclang_rt.") => {
            Origin::Lacking(INSTALLED)
        }
        None if name.starts_with("@executable_path") && module.program_folder.is_none() => {
            Origin::Lacking(IN_HOST)
        }
        None => Origin::Lacking(ABSENT),
    }
}

pub(super) fn too_new(module: &Module, shipment: Shipment) -> Option<Diagnostic> {
    let built_for = module.built_for?;
    let is_arm = module.linkage.arch == Arch::Arm64;
    let is_missed =
        |minimum: &MacOsVersion| built_for > *minimum && !(is_arm && built_for <= FIRST_ON_ARM);
    let (given, promised) = (shipment.minimum.macos, shipment.promised);
    let usual = Some(USUAL_MINIMUM).filter(|_| promised.is_none());
    let (minimum, message, other_way) = match (promised.filter(is_missed), given.or(usual)) {
        (Some(promised), _) => (
            promised,
            format!(
                "Info.plist promises macOS {promised}, but the library is built for {built_for}"
            ),
            format!("or, to give up older systems, make {built_for} the minimum system"),
        ),
        (None, Some(minimum)) if is_missed(&minimum) => (
            minimum,
            format!("the library is built for macOS {built_for}, and may not load on {minimum}"),
            format!("or, to give up older systems, pass `--minimum-system macos-{built_for}`"),
        ),
        (None, _) => return None,
    };
    let help = format!(
        "build it with `MACOSX_DEPLOYMENT_TARGET={minimum}`, or in CMake with \
         `-DCMAKE_OSX_DEPLOYMENT_TARGET={minimum}`"
    );
    Some(module.fault(&MINIMUM_SYSTEM, message).help(help).help(other_way))
}
