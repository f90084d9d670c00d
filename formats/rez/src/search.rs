//! Where a file that a source names may be.

use std::path::{Path, PathBuf};

use plugwright_text::Charset;

use crate::Options;

/// The frameworks of an SDK that hold others with Rez headers.
const UMBRELLAS: [&str; 3] = ["Carbon", "CoreServices", "ApplicationServices"];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Wanted {
    /// For `#include`.
    Source,
    /// For `include`, `read` and their functions.
    Data,
}

/// The paths to try, in order, for the `name` in a source that is in the folder `beside`.
pub(crate) fn candidates(
    name: &str,
    wanted: Wanted,
    beside: &Path,
    options: &Options,
) -> Vec<PathBuf> {
    let mut lists = [&options.search_paths, &options.resource_paths];
    if wanted == Wanted::Data {
        lists.reverse();
    }
    let mut paths = Vec::new();
    for name in spellings(name) {
        let searched = lists.into_iter().flatten().map(PathBuf::as_path);
        // The working folder is where Apple's Rez starts.
        let folders = [beside].into_iter().chain(searched).chain([Path::new("")]);
        paths.extend(folders.map(|folder| folder.join(&name)));
        if wanted == Wanted::Source {
            paths.extend(in_frameworks(&name, beside, options));
        }
    }
    paths
}

/// A name whose bytes were kept may be UTF-8, which is what file systems hold today.
fn spellings(name: &str) -> impl Iterator<Item = String> {
    let bytes = Charset::MacRoman.encode(name).ok().filter(|_| !name.is_ascii());
    let as_utf8 = bytes.and_then(|bytes| String::from_utf8(bytes).ok());
    [name.to_owned()].into_iter().chain(as_utf8).map(|name| portable(&name))
}

/// A path written for Windows, or a relative one for MPW (`::Headers:Plug.h`), with slashes.
fn portable(name: &str) -> String {
    match name.strip_prefix(':') {
        Some(relative) => {
            let parts = relative.split(':').map(|part| if part.is_empty() { ".." } else { part });
            parts.collect::<Vec<_>>().join("/")
        }
        None => name.replace('\\', "/"),
    }
}

/// `Carbon/Carbon.r` stands for `Carbon.framework/Headers/Carbon.r`, and so does `Carbon.r`.
fn in_frameworks(name: &str, beside: &Path, options: &Options) -> Vec<PathBuf> {
    let headers = |folder: &Path, framework: &str| {
        folder.join(format!("{framework}.framework")).join("Headers")
    };
    let system = options.sdk.as_ref().map(|sdk| sdk.join("System/Library/Frameworks"));
    let is_framework = |folder: &&Path| folder.extension().is_some_and(|it| it == "framework");
    let mut folders =
        Vec::from_iter(beside.ancestors().filter(is_framework).map(|it| it.join("Frameworks")));
    for folder in options.framework_paths.iter().chain(&system) {
        folders.push(folder.clone());
        folders.extend(UMBRELLAS.map(|it| folder.join(format!("{it}.framework/Frameworks"))));
    }
    // Xcode passes a project's folders of frameworks with `-i`.
    folders.extend(options.search_paths.iter().cloned());

    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    let (framework, file) = name.split_once('/').unwrap_or((stem, name));
    let mut paths = Vec::from_iter(folders.iter().map(|it| headers(it, framework).join(file)));
    // `-F` may also name one framework, by its path or by its name in the SDK.
    for named in &options.framework_paths {
        paths.push(named.join("Headers").join(name));
        let in_sdk = system.iter().zip(named.to_str());
        paths.extend(in_sdk.map(|(system, named)| headers(system, named).join(name)));
    }
    for flat in ["usr/include", "Developer/Headers/FlatCarbon"] {
        paths.extend(options.sdk.iter().map(|sdk| sdk.join(flat).join(name)));
    }
    paths
}
