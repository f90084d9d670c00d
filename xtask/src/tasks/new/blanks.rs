//! What goes into the templates' blanks, each escaped for the language of the file that it is in.

use std::hash::{BuildHasher, RandomState};

use crate::base::quoting::{for_markdown, for_yaml};
use crate::base::words::words;
use crate::catalogue;
use crate::families::scaffold::Request;
use crate::model::binary::System;
use crate::model::project::Project;
use crate::model::rules::placeholder;
use crate::tasks::generate::blanks::Blanks;

/// Package names that the project's own crates, their dependencies or Rust itself have.
const TAKEN: &str = "adler2 alloc baseview bitflags block2 build bytemuck calloop clack-common \
    clack-extensions clack-plugin clap-sys com-scrape-types core crate crc32fast ctor deps \
    dispatch2 dlib dpi examples fastrand fdeflate flate2 incremental libc log objc2 \
    plugwright-runtime png polling proc-macro rustix self slab softbuffer std super test tracing \
    vst2-sys vst3 windows xcursor xtask";

const NO_DOMAIN: &str = "  # domain: example.com  # Yours, if you have one. It goes into IDs, so set it before a release.";

/// With no other vendor named, a plug-in has that of its `sibling` in the workspace.
pub fn of(request: &Request, sibling: Option<&Project>) -> Blanks {
    let formats: Vec<_> = request.formats.iter().map(|format| format.name()).collect();
    let inherited = (sibling.map(|project| &project.manifest.vendor))
        .filter(|vendor| request.vendor.is_none_or(|name| name == vendor.name.as_str()));
    let vendor_id = match inherited {
        Some(vendor) => vendor.id.as_ref().map(|id| format!("  id: {}\n", for_yaml(id))),
        None => request.vendor.and_then(vendor_id_line),
    };
    let domain = request.domain.or_else(|| Some(inherited?.domain.as_ref()?.as_str()));
    let domain = domain.map_or(NO_DOMAIN.into(), |it| format!("  domain: {}", for_yaml(it)));
    let values = vec![
        ("name", for_yaml(request.name)),
        ("vendor", for_yaml(inherited.map_or(request.vendor_name(), |vendor| &vendor.name))),
        ("vendor-id", vendor_id.unwrap_or_default()),
        ("vendor-domain", domain),
        ("product-id", for_yaml(&fresh_product_id(request.name))),
        ("formats", formats.join(", ")),
        ("package", package_name(request.name)),
        ("title", for_markdown(request.name)),
    ];
    let mut blanks = Blanks { values, facts: Vec::new() };
    blanks.state("native", request.formats.iter().any(|it| it.exports(System::Linux).is_some()));
    let mut adapters = catalogue::families_of(&request.formats).flat_map(|it| &it.adapter);
    blanks.state("editor", request.wants_editor && adapters.any(|it| it.shows_editor));
    blanks
}

/// The vendor's ID is written down, so that a later change to its name changes no other ID.
fn vendor_id_line(vendor: &str) -> Option<String> {
    let letters = vendor.chars().filter(char::is_ascii_alphanumeric).chain(['x'; 4]);
    let id: String = letters.take(4).collect();
    (!placeholder::CODES.contains(&id.as_str())).then(|| format!("  id: {}\n", for_yaml(&id)))
}

/// The name's first letter and three random characters, since many plug-ins share a name and VST2
/// knows a plug-in by these four alone. The digit keeps it from ever spelling a word.
fn fresh_product_id(name: &str) -> String {
    const LETTERS: &[u8] = b"abcdefghijkmnopqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ0123456789";
    let random = RandomState::new().hash_one(name).to_le_bytes();
    let pick = |index: usize| char::from(LETTERS[usize::from(random[index]) % LETTERS.len()]);
    let first = name.chars().find(char::is_ascii_alphabetic).unwrap_or('P').to_ascii_uppercase();
    format!("{first}{}{}{}", pick(0), pick(1), random[2] % 10)
}

pub fn package_name(name: &str) -> String {
    let slug = words(name).join("-");
    let is_taken = TAKEN.split_whitespace().any(|taken| taken == slug);
    if slug.starts_with(char::is_alphabetic) && !is_taken {
        slug
    } else {
        format!("plugin-{slug}").trim_end_matches('-').to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_gives_a_package_name() {
        for (name, package) in [
            ("R&D Gain", "r-d-gain"),
            ("Filter (No GUI)", "filter-no-gui"),
            ("Größe", "groesse"),
            ("808 Kick", "plugin-808-kick"),
            ("Test", "plugin-test"),
            ("残響", "plugin"),
        ] {
            assert_eq!(package_name(name), package);
        }
    }
}
