//! The commands of the manual's page for C++ developers, on plug-ins that are written in C.

use std::path::Path;
use std::process::Command;

use crate::support::{Ran, Sandbox};

const PAGE: &str = include_str!("../../../docs/cpp-release.md");

#[test]
fn every_command_of_the_page_for_cpp_works_with_no_manifest() {
    let sandbox = Sandbox::new();
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cli/plugins");
    let vst3 = format!("Gain.vst3/Contents/{}-linux/Gain.so", std::env::consts::ARCH);
    for (source, library) in [("clap.c", "Gain.clap"), ("vst3.c", &vst3)] {
        let library = format!("build/Release/{library}");
        sandbox.write(&library, "");
        let mut cc = Command::new("cc");
        cc.args(["-shared", "-fPIC", "-DFAULT=NONE", "-o"]).arg(sandbox.path(&library));
        Ran::from(cc.arg(sources.join(source))).succeeds();
    }
    let commands: Vec<&str> =
        PAGE.lines().filter_map(|it| it.strip_prefix("plugwright ")).collect();
    assert_eq!(commands.len(), 8);
    for words in commands {
        let mut command = sandbox.command(words.split(' '));
        command.env("HOME", sandbox.path("home")).env_remove("XDG_DATA_HOME");
        Ran::from(&mut command).succeeds();
    }
    assert!(
        sandbox.path("plugin.lock").is_file() && sandbox.path("home/.clap/Gain.clap").is_file()
    );
}
