//! A Mac bundle's sealed resources, as Apple's "macOS Code Signing In Depth" describes them. The seal
//! lists a digest for each file, and rules that say which files it is meant to list.

use std::collections::BTreeSet;
use std::io::BufReader;
use std::path::Path;

use plist::{Dictionary, Value};
use plugwright_binary::signature::Digest;
use plugwright_text::composed;
use regex_lite::{Regex, RegexBuilder};

use super::{MacBundle, Verdict};
use crate::base::input::{self, IoContext, MIB};
use crate::base::{Outcome, paths};
use crate::model::{built, plist as plists};

const MOST_VALUES: usize = 2_000_000;
/// Apple's own seals have 13 rules.
const MOST_RULES: usize = 100;
const RULE_SIZE_LIMIT: usize = 100_000;
/// A framework in a helper in a framework is as deep as real bundles go.
const MOST_LEVELS: usize = 8;
/// The signature itself, the ticket of notarisation and the App Store's receipt come after the seal.
const NEVER_SEALED: [&str; 3] = ["_CodeSignature", "CodeResources", "_MASReceipt"];

struct Seal<'a> {
    files: &'a Dictionary,
    /// Each with whether it leaves files out, from the lightest to the weightiest.
    rules: Vec<(Regex, bool)>,
    /// Seals from before OS X 10.9 know nothing of links.
    has_links: bool,
}

/// Adds to `verdict` each file of `bundle` that is not as the seal has it.
pub fn compare(seal: &[u8], bundle: &MacBundle, depth: usize, verdict: &mut Verdict) -> Outcome {
    let keys = plists::dictionary(seal, MOST_VALUES).unwrap_or_default();
    let Some(seal) = Seal::new(&keys).filter(|_| depth < MOST_LEVELS) else {
        verdict.doubts.push("its list of sealed files cannot be read".into());
        return Ok(());
    };
    // Only names that are really in the bundle are opened, whatever the seal lists.
    let (mut present, mut added) = (BTreeSet::new(), Vec::new());
    let files = input::files_below(bundle.root)?;
    for file in &files {
        let folders = file.match_indices('/').map(|(end, _)| &file[..end]);
        match folders.chain([file.as_str()]).find(|name| seal.files.contains_key(name)) {
            Some(name) => _ = present.insert(name),
            None if seal.should_list(file, bundle) => added.push(file),
            None => {}
        }
    }
    for (name, entry) in seal.files {
        if present.contains(name.as_str()) {
            compare_entry(name, entry, &paths::within(bundle.root, name), depth, verdict)?;
            continue;
        }
        // macOS takes both spellings of an accented letter for the same name, and copying swaps them.
        let is_respelt = |file: &&String| composed(file) == composed(name);
        if let Some(index) = added.iter().position(is_respelt) {
            compare_entry(
                name,
                entry,
                &paths::within(bundle.root, added.remove(index)),
                depth,
                verdict,
            )?;
        } else if field(entry, "optional").and_then(Value::as_boolean) != Some(true) {
            verdict.changes.push(format!("`{name}` was removed"));
        }
    }
    verdict.changes.extend(added.iter().map(|file| format!("`{file}` was added")));
    Ok(())
}

impl<'a> Seal<'a> {
    fn new(keys: &'a Dictionary) -> Option<Self> {
        let has_links = keys.contains_key("files2");
        let [files, rules] = if has_links { ["files2", "rules2"] } else { ["files", "rules"] };
        let rules = keys.get(rules)?.as_dictionary().filter(|rules| rules.len() <= MOST_RULES)?;
        let weight = |rule: &Value| {
            let weight = field(rule, "weight")?;
            weight.as_real().or(weight.as_signed_integer().map(|it| it as f64))
        };
        let mut rules: Vec<_> = rules.iter().collect();
        rules.sort_by(|a, b| weight(a.1).unwrap_or(1.0).total_cmp(&weight(b.1).unwrap_or(1.0)));
        let compile = |(pattern, rule): (&String, &Value)| {
            let omits = rule.as_boolean() == Some(false)
                || field(rule, "omit").and_then(Value::as_boolean) == Some(true);
            Some((RegexBuilder::new(pattern).size_limit(RULE_SIZE_LIMIT).build().ok()?, omits))
        };
        let rules = rules.into_iter().map(compile).collect::<Option<_>>()?;
        Some(Self { files: keys.get(files)?.as_dictionary()?, rules, has_links })
    }

    fn should_list(&self, file: &str, bundle: &MacBundle) -> bool {
        let is_exempt = file == bundle.executable
            || file.split('/').next().is_some_and(|top| NEVER_SEALED.contains(&top))
            // These have a rule of their own, and macOS's unpacker folds them into their files.
            || built::is_stray(file)
            || (!self.has_links && paths::within(bundle.root, file).is_symlink());
        let rule = self.rules.iter().rev().find(|(pattern, _)| pattern.is_match(file));
        !is_exempt && rule.is_some_and(|(_, omits)| !omits)
    }
}

fn field<'a>(entry: &'a Value, key: &str) -> Option<&'a Value> {
    entry.as_dictionary()?.get(key)
}

fn compare_entry(
    name: &str,
    entry: &Value,
    path: &Path,
    depth: usize,
    verdict: &mut Verdict,
) -> Outcome {
    let is_same = if let Some(target) = field(entry, "symlink").and_then(Value::as_string) {
        path.is_symlink() && path.read_link().cannot("read", path)? == Path::new(target)
    } else if let Some(hash) = field(entry, "cdhash").and_then(Value::as_data) {
        let Some(inner) = nested(path, depth + 1)? else {
            verdict.doubts.push(format!("`{name}` is signed apart from its contents"));
            return Ok(());
        };
        verdict.changes.extend(inner.changes.iter().map(|change| format!("in `{name}`, {change}")));
        verdict.doubts.extend(inner.doubts.iter().map(|doubt| format!("in `{name}`, {doubt}")));
        let mut hashes = inner.slices.iter().flat_map(|slice| &slice.code_hashes);
        let is_same = inner.is_broken() || hashes.any(|it| it == hash);
        // macOS asks only that the code meets this requirement, which a new build may do as well.
        let requirement =
            field(entry, "requirement").and_then(Value::as_string).unwrap_or("cdhash");
        if !is_same && !requirement.contains("cdhash") && inner.signer() == verdict.signer() {
            verdict.doubts.push(format!("`{name}` was signed again after the bundle"));
            return Ok(());
        }
        is_same
    } else {
        has_digest(path, entry)?
    };
    verdict.changes.extend((!is_same).then(|| format!("`{name}` was changed")));
    Ok(())
}

fn has_digest(path: &Path, entry: &Value) -> Outcome<bool> {
    let (digest, sealed) = match field(entry, "hash2") {
        Some(sealed) => (Digest::Sha256, sealed),
        None => (Digest::Sha1, field(entry, "hash").unwrap_or(entry)),
    };
    if !path.is_file() {
        return Ok(false);
    }
    // A sampler's resources can be of any size.
    let file = BufReader::with_capacity(1 << 16, input::open(path, u64::MAX)?);
    Ok(sealed.as_data() == Some(&digest.of_reader(file).cannot("read", path)?))
}

/// The verdict on a library, framework or bundle inside a bundle. `None` if it has no Mach-O code.
fn nested(path: &Path, depth: usize) -> Outcome<Option<Verdict>> {
    let is_code = |path: &Path| {
        path.is_file()
            && input::head(path, 64).is_ok_and(|head| plugwright_binary::is_binary(&head))
    };
    if !path.is_dir() {
        return is_code(path).then(|| Verdict::of_file(path)).transpose();
    }
    if path.join("Versions").is_dir() && !path.join("Versions/Current").is_symlink() {
        let changes = vec!["the links were lost or replaced by copies".into()];
        return Ok(Some(Verdict { changes, ..Verdict::default() }));
    }
    let shapes = [
        ("Contents", "Info.plist", "MacOS/"),
        ("Versions/Current", "Resources/Info.plist", ""),
        ("", "Resources/Info.plist", ""),
        ("", "Info.plist", ""),
    ];
    for (root, info_plist, folder) in shapes {
        let root = path.join(root);
        if root.join(info_plist).is_file() {
            let bytes = input::bytes(&root.join(info_plist), MIB)?;
            let keys = plists::dictionary(&bytes, MOST_VALUES).unwrap_or_default();
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            let named =
                plists::text(&keys, "CFBundleExecutable").filter(|name| !name.contains('/'));
            let executable = &format!("{folder}{}", named.unwrap_or(&stem));
            let bundle = MacBundle { root: &root, executable, info_plist };
            let has_code = is_code(&root.join(executable));
            return has_code.then(|| Verdict::of_nested_bundle(&bundle, depth)).transpose();
        }
    }
    // It has lost its Info.plist, and so its signature.
    Ok(Some(Verdict::default()))
}
