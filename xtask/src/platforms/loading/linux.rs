//! What glibc's loader will make of a library, by ld.so(8).

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostic, Diagnostics, quoted_list};

use super::rules::{EXECUTABLE_STACK, MINIMUM_SYSTEM, MISSING_LIBRARY, RUN_PATH, UNCOMMON_LIBRARY};
use super::{Lack, Module, Origin, Shipment, expand, is_listed};
use crate::model::manifest::Distribution;

/// The oldest long-term Ubuntu that still has standard support.
const USUAL_MINIMUM: Distribution = Distribution::Ubuntu22;

/// What a desktop cannot run without, under names that are the same in every distribution.
const ON_EVERY_DESKTOP: &str = "
    ld-linux* ld64.so.* libanl.so.1 libatomic.so.1 libc.so.6 libdl.so.2 libgcc_s.so.1 libm.so.6
    libmvec.so.1 libpthread.so.0 libresolv.so.2 librt.so.1 libstdc++.so.6 libutil.so.1
    libasound.so.2 libdbus-1.so.3 libexpat.so.1 libpulse.so.0 libpulse-simple.so.0 libsndfile.so.1
    libudev.so.1 libuuid.so.1 libz.so.1
    libgio-2.0.so.0 libglib-2.0.so.0 libgmodule-2.0.so.0 libgobject-2.0.so.0 libgthread-2.0.so.0
    libcairo.so.2 libfontconfig.so.1 libfreetype.so.6 libharfbuzz.so.0 libpango-1.0.so.0
    libpangocairo-1.0.so.0 libpangoft2-1.0.so.0 libpixman-1.so.0 libpng16.so.16
    libEGL.so.1 libGL.so.1 libGLX.so.0 libICE.so.6 libSM.so.6 libX11.so.6 libX11-xcb.so.1
    libXcomposite.so.1 libXcursor.so.1 libXdamage.so.1 libXext.so.6 libXfixes.so.3 libXi.so.6
    libXinerama.so.1 libXrandr.so.2 libXrender.so.1 libxcb.so.1 libxcb-dri2.so.0 libxcb-dri3.so.0
    libxcb-glx.so.0 libxcb-present.so.0 libxcb-randr.so.0 libxcb-render.so.0 libxcb-shm.so.0
    libxcb-sync.so.1 libxcb-xfixes.so.0 libxkbcommon.so.0 libwayland-client.so.0
    libwayland-cursor.so.0 libwayland-egl.so.1";

/// Distributions give every other library a version after `.so`.
const PACKAGED_WITH_NO_VERSION: &str = "
    libblas* libnspr4.so libnss3.so libnssutil3.so libplc4.so libplds4.so libpulsecommon-* libsmime3.so
    libssl3.so libtcl8* libtk8* libLLVM*";

const SYSTEM_FOLDERS: [&str; 5] = ["/lib", "/lib32", "/lib64", "/usr/lib", "/usr/lib64"];

const PACKAGED: Lack = Lack::new(
    &UNCOMMON_LIBRARY,
    "and does not load on systems that lack the package",
    "link it statically, or ship it with the plug-in and link with `-Wl,-rpath,'$ORIGIN'`",
);
const PRIVATE: Lack = Lack::new(
    &MISSING_LIBRARY,
    "which no distribution has, and which is not shipped with it",
    "link it statically, or ship it with the plug-in and link with `-Wl,-rpath,'$ORIGIN'`",
);
const NOT_SEARCHED: Lack = Lack::new(
    &MISSING_LIBRARY,
    "which lies beside it, where the loader does not look",
    "link with `-Wl,-rpath,'$ORIGIN'`",
);
const BY_PATH: Lack = Lack::new(
    &MISSING_LIBRARY,
    "by a path that only leads to it on the machine that built it",
    "give that library a name with `-Wl,-soname`, or link it statically",
);
const RUST: Lack = Lack::new(
    &MISSING_LIBRARY,
    "which is part of the Rust compiler",
    "build it without `-C prefer-dynamic`, and with no dependency of the crate type `dylib`",
);
const SANITIZER: Lack = Lack::new(
    &MISSING_LIBRARY,
    "which only a host that was built with the same sanitizer can load",
    "build it without `-fsanitize`",
);

pub fn is_on_every_desktop(name: &str) -> bool {
    is_listed(name, ON_EVERY_DESKTOP)
}

pub(super) fn origin(name: &str, module: &Module) -> Origin {
    let in_run_path = |(folder, path): (&Path, &str)| Some(relative(path, folder)?.join(name));
    let shipped = match name.contains('/') {
        true => relative(name, module.folder()).filter(|path| path.is_file()),
        false => module.run_paths().filter_map(in_run_path).find(|path| path.is_file()),
    };
    // A distribution's own plug-in may keep its libraries in a folder of its package.
    let has_package = module.run_paths().any(|(_, path)| is_in_system(path));
    let has_version = name.contains(".so.") || is_listed(name, PACKAGED_WITH_NO_VERSION);
    Origin::Lacking(match shipped {
        Some(path) => return Origin::Shipped(path),
        None if is_on_every_desktop(name) => return Origin::System,
        None if name.contains('/') && is_in_system(name) => PACKAGED,
        None if name.contains('/') => BY_PATH,
        None if name.starts_with("libstd-") => RUST,
        None if is_listed(name, "libasan.so* libtsan.so* libclang_rt.*") => SANITIZER,
        None if has_package => PACKAGED,
        None if module.folder().join(name).is_file() => NOT_SEARCHED,
        None if has_version => PACKAGED,
        None => PRIVATE,
    })
}

/// `is_whole` is false if a library is missing, which is then the cause of any stray run path.
pub(super) fn check(
    module: &Module,
    shipment: Shipment,
    is_whole: bool,
    findings: &mut Diagnostics,
) {
    findings.extend(too_new(module, shipment.minimum.linux.unwrap_or(USUAL_MINIMUM)));
    if module.linkage.has_executable_stack && module.linkage.is_library {
        let message = "the library asks for an executable stack, so it does not load with glibc 2.41 \
            or later, as in Debian 13, Ubuntu 25.04 and Fedora 42";
        let fault = module.fault(&EXECUTABLE_STACK, message.into());
        findings.push(fault.help("link it with `-Wl,-z,noexecstack`"));
    }
    let is_stray = |path: &&String| relative(path, Path::new("")).is_none() && !is_in_system(path);
    let stray = module.linkage.run_paths.iter().filter(is_stray);
    let stray: Vec<&str> = stray.map(|path| if path.is_empty() { "." } else { path }).collect();
    if is_whole && !stray.is_empty() {
        let message = format!(
            "the library looks for its libraries in {}, which is no part of the plug-in or the system",
            quoted_list(stray, "and")
        );
        let help = "link it with no `-rpath` but `$ORIGIN`; in CMake, set `CMAKE_SKIP_BUILD_RPATH`";
        findings.push(module.fault(&RUN_PATH, message).help(help));
    }
}

fn relative(path: &str, folder: &Path) -> Option<PathBuf> {
    expand(path, "$ORIGIN", folder).or_else(|| expand(path, "${ORIGIN}", folder))
}

fn is_in_system(path: &str) -> bool {
    SYSTEM_FOLDERS.iter().any(|folder| Path::new(path).starts_with(folder))
}

/// The newest symbol version of a family that a distribution has, or `None` for another family.
fn newest(distribution: Distribution, family: &str) -> Option<[u32; 3]> {
    use Distribution::*;
    // glibc 2.x, GLIBCXX 3.4.x, CXXABI 1.3.x, and the GCC that libgcc_s is from.
    let (glibc, cxx, abi, gcc) = match distribution {
        Ubuntu18 => (27, 25, 11, 8),
        Debian10 | Rhel8 => (28, 25, 11, 8),
        Ubuntu20 | Debian11 => (31, 28, 12, 10),
        Rhel9 => (34, 29, 13, 11),
        Ubuntu22 => (35, 30, 13, 12),
        Debian12 => (36, 30, 13, 12),
        Ubuntu24 | Rhel10 => (39, 33, 15, 14),
        Debian13 => (41, 33, 15, 14),
    };
    match family {
        "GLIBC" => Some([2, glibc, u32::MAX]),
        "GLIBCXX" => Some([3, 4, cxx]),
        "CXXABI" => Some([1, 3, abi]),
        "GCC" => Some([gcc, u32::MAX, u32::MAX]),
        _ => None,
    }
}

/// A version's family and numbers. Some of glibc's have a name, and stand for the release that
/// brought them.
fn parse(version: &str) -> Option<(&str, [u32; 3])> {
    let (family, dotted) = match version.split_once('_')? {
        ("GLIBC", "ABI_DT_RELR") => ("GLIBC", "2.36"),
        ("GLIBC", "ABI_GNU_TLS" | "ABI_GNU2_TLS" | "ABI_DT_X86_64_PLT") => ("GLIBC", "2.42"),
        parts => parts,
    };
    let numbers: Vec<u32> = dotted.split('.').map(str::parse).collect::<Result<_, _>>().ok()?;
    Some((family, std::array::from_fn(|index| numbers.get(index).copied().unwrap_or(0))))
}

fn lacks(distribution: Distribution, version: &str) -> bool {
    parse(version)
        .is_some_and(|(family, needed)| newest(distribution, family).is_some_and(|it| needed > it))
}

fn too_new(module: &Module, minimum: Distribution) -> Option<Diagnostic> {
    let versions = &module.linkage.symbol_versions;
    let mut lacking: Vec<_> = versions.iter().filter(|(name, _)| lacks(minimum, name)).collect();
    // The newest of each family says it all.
    lacking
        .sort_by_key(|(name, _)| parse(name).map(|(family, it)| (family, std::cmp::Reverse(it))));
    lacking.dedup_by_key(|(name, _)| parse(name).map(|(family, _)| family));
    if lacking.is_empty() {
        return None;
    }
    let describe = |(version, symbols): &(&String, &Vec<String>)| match symbols
        .iter()
        .min_by_key(|it| it.len())
    {
        Some(symbol) if !symbol.starts_with("_Z") => format!("{version} (for `{symbol}`)"),
        _ => version.to_string(),
    };
    let needed: Vec<_> = lacking.iter().map(describe).collect();
    let supported = Distribution::ALL.iter().copied().skip_while(|it| *it != minimum);
    let (failing, working): (Vec<_>, Vec<_>) =
        supported.partition(|it| versions.keys().any(|version| lacks(*it, version)));
    let message = format!(
        "the library needs {}, so it does not load on {}",
        needed.join(" and "),
        quoted_list(failing, "or")
    );
    let fault = module.fault(&MINIMUM_SYSTEM, message);
    let fault = fault.help(format!("build it on {minimum}, for example in a container"));
    Some(match working.first() {
        Some(oldest) => {
            fault.help(format!("or, to give those up, pass `--minimum-system {oldest}`"))
        }
        None => fault,
    })
}

/// The newest version of each family that a library needs, for `inspect`.
pub fn newest_versions<'a>(versions: impl Iterator<Item = &'a String>) -> Vec<&'a str> {
    let mut parsed: Vec<_> =
        versions.filter_map(|name| Some((parse(name)?, name.as_str()))).collect();
    parsed.sort_by_key(|&((family, numbers), _)| (family, std::cmp::Reverse(numbers)));
    parsed.dedup_by_key(|((family, _), _)| *family);
    parsed.into_iter().map(|(_, name)| name).collect()
}
