//! `lint`, `inspect` and `bundle` on finished plug-ins. Each fault has a sound twin.

pub mod files;
#[cfg(target_os = "linux")]
mod linux;
mod macos;
#[cfg(target_os = "linux")]
mod manual;
mod module_info;
pub mod pro_tools;
pub mod signatures;
mod together;
mod windows;

use crate::support::Sandbox;

const CLAP: &[&str] = &["clap_entry"];
const VST3: &[&str] = &["GetPluginFactory", "bundleEntry", "bundleExit"];

impl Sandbox {
    /// Each finding as `severity rule: message`.
    #[track_caller]
    fn told(&self, args: &str) -> Vec<String> {
        let found = self.run(&format!("--message-format json {args}")).json();
        let text = |found: &serde_json::Value, key: &str| found[key].as_str().unwrap().to_owned();
        let line =
            |it| format!("{} {}: {}", text(it, "severity"), text(it, "rule"), text(it, "message"));
        found.iter().map(line).collect()
    }

    #[track_caller]
    fn finds_nothing(&self, args: &str) {
        assert_eq!(self.told(args), [""; 0]);
    }

    /// There must be one finding, which starts with `kind` and holds `words`.
    #[track_caller]
    fn finds(&self, args: &str, kind: &str, words: &str) {
        let told = self.told(args);
        let is_it = |only: &str| only.starts_with(&format!("{kind}:")) && only.contains(words);
        assert!(
            matches!(&told[..], [only] if is_it(only)),
            "not one {kind} with `{words}`: {told:#?}"
        );
    }

    #[track_caller]
    fn edit(&self, path: &str, from: &str, to: &str) {
        let text = self.text(path);
        assert!(text.contains(from), "`{from}` is not in {path}");
        self.write(path, text.replace(from, to));
    }

    fn rename(&self, from: &str, to: &str) {
        std::fs::create_dir_all(self.path(to).parent().unwrap()).unwrap();
        std::fs::rename(self.path(from), self.path(to)).unwrap();
    }
}
