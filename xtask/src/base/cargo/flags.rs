use std::ffi::OsString;
use std::path::PathBuf;
use std::process::Command;

/// The flags of `cargo build` that make sense for a plug-in.
#[derive(Clone, Default, PartialEq, clap::Args)]
pub struct BuildFlags {
    /// The same as naming the package
    #[arg(short, long = "package", id = "package", value_name = "PACKAGE")]
    pub packages: Vec<String>,
    /// Take every plug-in in the workspace
    #[arg(long, alias = "all")]
    pub workspace: bool,
    /// Leave a package out
    #[arg(long, value_name = "PACKAGE")]
    pub exclude: Vec<String>,
    /// Build with the release profile
    #[arg(short, long, conflicts_with = "profile")]
    pub release: bool,
    /// Build with this profile
    #[arg(long, value_name = "NAME")]
    pub profile: Option<String>,
    /// Build for this target
    #[arg(long = "target", value_name = "TRIPLE")]
    pub targets: Vec<String>,
    /// Cargo's target folder
    #[arg(long, value_name = "DIR")]
    pub target_dir: Option<PathBuf>,
    /// The Cargo.toml to start from
    #[arg(long, value_name = "FILE")]
    pub manifest_path: Option<PathBuf>,
    /// Features to turn on
    #[arg(short = 'F', long)]
    features: Vec<String>,
    /// Turn on every feature
    #[arg(long)]
    all_features: bool,
    /// Leave the default features off
    #[arg(long)]
    no_default_features: bool,
    /// Build the library only
    #[arg(long)]
    lib: bool,
    /// Build the library and every program
    #[arg(long)]
    bins: bool,
    /// Build the library and this program
    #[arg(long, value_name = "NAME")]
    bin: Vec<String>,
    /// Also build this example, and bundle it if it is a plug-in
    #[arg(long, value_name = "NAME")]
    example: Vec<String>,
    /// The same for every example
    #[arg(long)]
    examples: bool,
    /// Also build this test
    #[arg(long, value_name = "NAME")]
    test: Vec<String>,
    /// Also build every test
    #[arg(long)]
    tests: bool,
    /// Also build this benchmark
    #[arg(long, value_name = "NAME")]
    bench: Vec<String>,
    /// Also build every benchmark
    #[arg(long)]
    benches: bool,
    /// Also build every program, example, test and benchmark
    #[arg(long)]
    all_targets: bool,
    /// How many jobs to run at once
    #[arg(short, long, value_name = "N", allow_negative_numbers = true)]
    jobs: Option<String>,
    /// Build as much as possible after a failure
    #[arg(long)]
    keep_going: bool,
    /// Fail if Cargo.lock would change
    #[arg(long)]
    locked: bool,
    /// Use no network
    #[arg(long)]
    offline: bool,
    /// Both --locked and --offline
    #[arg(long)]
    frozen: bool,
    /// Ignore the packages' `rust-version`
    #[arg(long)]
    ignore_rust_version: bool,
    /// Report code that a later Rust will reject
    #[arg(long)]
    future_incompat_report: bool,
    /// Report how long each crate took
    #[arg(long)]
    timings: bool,
    /// Print no progress
    #[arg(short, long)]
    pub quiet: bool,
    /// Print more of what Cargo does
    #[arg(short, long, action = clap::ArgAction::Count)]
    verbose: u8,
    /// Override Cargo's configuration
    #[arg(long, value_name = "KEY=VALUE|FILE")]
    config: Vec<OsString>,
    /// An unstable flag of Cargo's
    #[arg(short = 'Z', value_name = "FLAG")]
    unstable: Vec<String>,
    /// Anything else for `cargo build`
    #[arg(last = true, value_name = "CARGO_ARGS")]
    rest: Vec<OsString>,
}

impl BuildFlags {
    pub fn profile_name(&self) -> &str {
        self.profile.as_deref().unwrap_or(if self.release { "release" } else { "dev" })
    }

    /// Where Cargo would put its output, for work that has no Cargo.toml to ask about.
    pub fn target_dir_or(&self, usual: PathBuf) -> PathBuf {
        let variables = ["CARGO_TARGET_DIR", "CARGO_BUILD_TARGET_DIR"];
        let set = variables.into_iter().filter_map(std::env::var_os).find(|dir| !dir.is_empty());
        self.target_dir.clone().or(set.map(Into::into)).unwrap_or(usual)
    }

    /// Whether `--example` or `--examples` asks for the example of this name.
    pub fn asks_for_example(&self, name: &str) -> bool {
        let matches = |given: &String| glob::Pattern::new(given).is_ok_and(|it| it.matches(name));
        self.examples || self.example.iter().any(matches)
    }

    /// Whether a flag picks targets, after which Cargo only builds a library if told to.
    fn picks_targets(&self) -> bool {
        let named = [&self.bin, &self.example, &self.test, &self.bench];
        named.iter().any(|names| !names.is_empty())
            || [self.bins, self.examples, self.tests, self.benches].contains(&true)
    }

    /// Whether any flag chooses what is built or how, and not only where the workspace is.
    pub fn steers_a_build(&self) -> bool {
        let Self {
            manifest_path,
            target_dir,
            config,
            unstable,
            locked,
            offline,
            frozen,
            quiet,
            ..
        } = self.clone();
        let rest = Self::default();
        *self
            != Self {
                manifest_path,
                target_dir,
                config,
                unstable,
                locked,
                offline,
                frozen,
                quiet,
                ..rest
            }
    }

    /// Adds the flags that also change what `cargo metadata` says.
    pub(super) fn add_common(&self, cargo: &mut Command) {
        add_each(cargo, "--manifest-path", &self.manifest_path);
        add_each(cargo, "--config", &self.config);
        add_each(cargo, "-Z", &self.unstable);
        add_set(
            cargo,
            &[("--locked", self.locked), ("--offline", self.offline), ("--frozen", self.frozen)],
        );
    }

    pub(super) fn add_all(&self, cargo: &mut Command, has_library: bool) {
        self.add_common(cargo);
        add_each(cargo, "--profile", &self.profile);
        add_each(cargo, "--target", &self.targets);
        add_each(cargo, "--target-dir", &self.target_dir);
        add_each(cargo, "--features", &self.features);
        add_each(cargo, "--bin", &self.bin);
        add_each(cargo, "--example", &self.example);
        add_each(cargo, "--test", &self.test);
        add_each(cargo, "--bench", &self.bench);
        add_each(cargo, "--jobs", &self.jobs);
        add_set(
            cargo,
            &[
                ("--release", self.release),
                ("--all-features", self.all_features),
                ("--no-default-features", self.no_default_features),
                ("--lib", self.lib || has_library && self.picks_targets()),
                ("--bins", self.bins),
                ("--examples", self.examples),
                ("--tests", self.tests),
                ("--benches", self.benches),
                ("--all-targets", self.all_targets),
                ("--keep-going", self.keep_going),
                ("--ignore-rust-version", self.ignore_rust_version),
                ("--future-incompat-report", self.future_incompat_report),
                ("--timings", self.timings),
                ("--quiet", self.quiet),
                ("--verbose", self.verbose > 0),
                ("--verbose", self.verbose > 1),
            ],
        );
        cargo.args(&self.rest);
    }
}

fn add_each(
    cargo: &mut Command,
    flag: &str,
    values: impl IntoIterator<Item: AsRef<std::ffi::OsStr>>,
) {
    for value in values {
        cargo.arg(flag).arg(value);
    }
}

fn add_set(cargo: &mut Command, flags: &[(&str, bool)]) {
    cargo.args(flags.iter().filter(|(_, is_set)| *is_set).map(|(flag, _)| flag));
}
