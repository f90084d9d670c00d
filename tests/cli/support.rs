//! A scratch folder to run the tool in.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub const TOOL: &str = env!("CARGO_BIN_EXE_plugwright");

/// The smallest manifest that passes.
pub const MANIFEST: &str = "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n";

pub struct Sandbox(tempfile::TempDir);

pub struct Ran {
    pub code: i32,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(files: &[(&str, &str)]) -> Self {
        let sandbox = Self::new();
        for (path, text) in files {
            sandbox.write(path, text);
        }
        sandbox
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.0.path().join(relative)
    }

    pub fn write(&self, relative: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    #[track_caller]
    pub fn read(&self, relative: &str) -> Vec<u8> {
        fs::read(self.path(relative)).unwrap_or_else(|error| panic!("{relative}: {error}"))
    }

    #[track_caller]
    pub fn text(&self, relative: &str) -> String {
        String::from_utf8(self.read(relative)).unwrap()
    }

    /// Every file below a folder, sorted, by its path from there.
    pub fn files(&self, relative: &str) -> Vec<String> {
        let mut files = files_below(&self.path(relative));
        files.sort();
        files
    }

    /// Builds one of the sound plug-ins in `plugins/`.
    #[cfg(target_os = "linux")]
    pub fn compile_plug_in(&self, source: &str, library: &str) {
        let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cli/plugins");
        let mut compiler = Command::new("cc");
        compiler.args(["-shared", "-fPIC", "-DFAULT=NONE", "-o"]).arg(self.path(library));
        Ran::from(compiler.arg(sources.join(source))).succeeds();
    }

    /// The tool, set to run here and cut off from the settings of the Cargo that runs the tests.
    pub fn command(&self, args: impl IntoIterator<Item: AsRef<OsStr>>) -> Command {
        let mut command = Command::new(TOOL);
        command.args(args).current_dir(self.0.path());
        for name in [
            "CARGO_TARGET_DIR",
            "CARGO_BUILD_TARGET",
            "CARGO_BUILD_TARGET_DIR",
            "SOURCE_DATE_EPOCH",
        ] {
            command.env_remove(name);
        }
        command
    }

    /// Runs the tool with arguments that hold no spaces.
    #[track_caller]
    pub fn run(&self, args: &str) -> Ran {
        Ran::from(&mut self.command(args.split_whitespace()))
    }

    /// Runs the tool, and gives each finding as `rule:line`, or as `rule` where it has no line.
    #[track_caller]
    pub fn findings(&self, args: &str) -> Vec<String> {
        let describe =
            |found: &Value| match (found["rule"].as_str().unwrap(), found["line"].as_u64()) {
                (rule, Some(line)) => format!("{rule}:{line}"),
                (rule, None) => rule.to_owned(),
            };
        self.run(&format!("--message-format json {args}")).json().iter().map(describe).collect()
    }
}

/// A file of 16-bit stereo.
#[cfg(target_os = "linux")]
pub fn silent_wav(frames: usize) -> Vec<u8> {
    use plugwright_wav::{Audio, Encoding};
    let channels = vec![vec![0.0; frames]; 2];
    plugwright_wav::write(&Audio { rate: 48_000, encoding: Encoding::Int16, channels }).unwrap()
}

fn files_below(folder: &Path) -> Vec<String> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            files.extend(files_below(&entry.path()).iter().map(|file| format!("{name}/{file}")));
        } else {
            files.push(name);
        }
    }
    files
}

impl From<&mut Command> for Ran {
    #[track_caller]
    fn from(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
        let code = output.status.code().unwrap_or_else(|| panic!("killed by a signal:\n{stderr}"));
        Self { code, stdout: output.stdout, stderr }
    }
}

impl Ran {
    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert_eq!(self.code, 0, "{}{}", self.text(), self.stderr);
        self
    }

    /// Exit 1, with `words` in the messages.
    #[track_caller]
    pub fn fails_with(self, words: &str) -> Self {
        assert_eq!(self.code, 1, "{}{}", self.text(), self.stderr);
        assert!(self.stderr.contains(words), "`{words}` is not in:\n{}", self.stderr);
        self
    }

    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }

    /// Standard output as one JSON value a line.
    #[track_caller]
    pub fn json(&self) -> Vec<Value> {
        self.text()
            .lines()
            .map(|line| serde_json::from_str(line).unwrap_or_else(|_| panic!("not JSON: {line}")))
            .collect()
    }
}
