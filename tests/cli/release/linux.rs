//! Whether a library loads on a user's Linux. The C compiler links each one.

use std::process::Command;

use crate::support::{MANIFEST, Ran, Sandbox};

const PLUG_IN: &str = "int clap_entry; int helper(void); int use(void) { return helper(); }";
const HELPER: &str = "int helper(void) { return 0; }";

/// Links `source` with no library but those in `flags`.
fn link(sandbox: &Sandbox, output: &str, source: &str, flags: &str) {
    sandbox.write("source.c", source);
    sandbox.write(output, "");
    let mut cc = Command::new("cc");
    cc.args(["-fPIC", "-nostdlib", "source.c", "-o", output, "-Wl,--no-as-needed"]);
    cc.args((!flags.contains("-pie")).then_some("-shared")).args(flags.split_whitespace());
    Ran::from(cc.current_dir(sandbox.path("."))).succeeds();
}

/// `out/Gain.clap`, which needs a library that stays behind in `build`.
fn needing(library: &str, version: Option<&str>, flags: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("versions", format!("{} {{ global: helper; }};", version.unwrap_or_default()));
    let helper = format!("build/{library}");
    link(&sandbox, &helper, HELPER, &format!("-Wl,-soname,{library},--version-script=versions"));
    link(&sandbox, "out/Gain.clap", PLUG_IN, &format!("{helper} {flags}"));
    sandbox
}

#[test]
fn a_symbol_version_is_held_to_the_oldest_distribution() {
    for (library, sound, new, failing) in [
        ("libc.so.6", "GLIBC_2.35", "GLIBC_2.38", "on `ubuntu-22.04` or `debian-12`"),
        ("libstdc++.so.6", "GLIBCXX_3.4.30", "GLIBCXX_3.4.32", "on `ubuntu-22.04` or `debian-12`"),
        ("libstdc++.so.6", "CXXABI_1.3.9", "CXXABI_1.3.15", "on `ubuntu-22.04` or `debian-12`"),
        ("libc.so.6", "GLIBC_2.2.5", "GLIBC_ABI_DT_RELR", "on `ubuntu-22.04`"),
    ] {
        needing(library, Some(sound), "").finds_nothing("lint out");
        let sandbox = needing(library, Some(new), "");
        sandbox.finds("lint out", "warning minimum-system", &format!("{new} (for `helper`)"));
        assert!(sandbox.told("lint out")[0].ends_with(failing));
        sandbox.finds_nothing("lint out --minimum-system ubuntu-24.04");
    }
}

#[test]
fn the_flag_outranks_the_manifests_oldest_system() {
    let sandbox = needing("libc.so.6", Some("GLIBC_2.34"), "");
    sandbox.finds_nothing("lint out");
    sandbox.write(
        "plugin.yaml",
        format!("{MANIFEST}formats: [clap]\nlinux: {{ minimum-system: debian-11 }}"),
    );
    let bundle = "bundle --binary out/Gain.clap --out-dir bundled --allow placeholder";
    for command in ["lint out", bundle] {
        sandbox.finds(command, "warning minimum-system", "does not load on `debian-11`");
        sandbox.finds_nothing(&format!("{command} --minimum-system rhel-9"));
    }
    assert_eq!(sandbox.run("lint out --minimum-system slackware").code, 2);
}

#[test]
fn an_executable_stack_is_a_warning() {
    needing("libc.so.6", None, "-Wl,-z,noexecstack").finds_nothing("lint out");
    let sandbox = needing("libc.so.6", None, "-Wl,-z,execstack");
    sandbox.finds("lint out", "warning executable-stack", "glibc 2.41");
}

#[test]
fn a_library_that_no_user_has_is_an_error_and_one_that_some_have_a_warning() {
    needing("libX11.so.6", None, "").finds_nothing("lint out");
    for (library, kind, words) in [
        ("libhelper.so", "error missing-library", "no distribution has"),
        ("libstd-0123456789abcdef.so", "error missing-library", "Rust compiler"),
        ("libasan.so.8", "error missing-library", "sanitizer"),
        ("libfftw3f.so.3", "warning uncommon-library", "`libfftw3f.so.3`"),
    ] {
        needing(library, None, "").finds("lint out", kind, words);
    }
}

#[test]
fn a_library_in_the_build_folder_is_missing_though_it_loads_here() {
    let sandbox = needing("libhelper.so", None, "");
    let flags = format!("build/libhelper.so -Wl,-rpath,{}", sandbox.path("build").display());
    link(&sandbox, "out/Gain.clap", PLUG_IN, &flags);
    sandbox.finds("lint out", "error missing-library", "`libhelper.so`");
    // A bundle may still be completed, so making one goes on.
    sandbox.finds(
        "bundle --binary out/Gain.clap --out-dir b",
        "warning missing-library",
        "libhelper",
    );
}

#[test]
fn a_shipped_library_must_be_on_a_run_path_and_is_checked_too() {
    let sandbox = needing("libhelper.so", None, "");
    sandbox.rename("build/libhelper.so", "out/libhelper.so");
    sandbox.finds("lint out", "error missing-library", "where the loader does not look");
    link(&sandbox, "out/Gain.clap", PLUG_IN, "out/libhelper.so -Wl,-rpath,$ORIGIN");
    sandbox.finds_nothing("lint out");
    link(&sandbox, "out/libhelper.so", HELPER, "-Wl,-z,execstack");
    sandbox.finds("lint out", "warning executable-stack", "");
}

#[test]
fn a_run_path_must_move_with_the_plug_in_or_belong_to_the_system() {
    needing("libc.so.6", None, "-Wl,-rpath,$ORIGIN/lib:/usr/lib/gain").finds_nothing("lint out");
    for (path, shown) in [("/home/runner/build", "`/home/runner/build`"), ("$ORIGIN:", "`.`")] {
        let sandbox = needing("libc.so.6", None, &format!("-Wl,-rpath,{path}"));
        sandbox.finds("lint out", "warning run-path", shown);
    }
}

#[test]
fn a_program_is_no_plug_in() {
    let sandbox = Sandbox::new();
    link(&sandbox, "Gain.clap", "int clap_entry; void _start(void) {}", "-pie -rdynamic");
    sandbox.finds("lint Gain.clap", "error invalid-binary", "is a program");
    sandbox.finds("bundle --binary Gain.clap", "error invalid-binary", "is a program");
}

#[test]
fn a_vst2_or_clap_may_lie_in_a_folder_with_its_resources() {
    let sandbox = Sandbox::with(&[("Gain.vst/resources/notes.txt", "")]);
    sandbox.finds("lint Gain.vst", "error bundle-layout", "holds no library");
    link(&sandbox, "Gain.vst/Gain.so", "int VSTPluginMain;", "");
    link(&sandbox, "Gain.clap/Gain.clap", "int clap_entry;", "");
    sandbox.finds_nothing("lint Gain.vst Gain.clap");
    link(&sandbox, "Gain.vst/Gain.so", "int VSTPluginMain;", "-Wl,-z,execstack");
    sandbox.finds("lint Gain.vst", "warning executable-stack", "");
    sandbox.rename("Gain.clap/Gain.clap", "Gain.clap/Gain.so");
    sandbox.finds("lint Gain.clap", "error bundle-layout", "will not find the library");
}

#[test]
fn a_32_bit_vst3_goes_where_uname_leads() {
    let sandbox = Sandbox::new();
    // Only an x86 compiler makes this file.
    if cfg!(not(target_arch = "x86_64")) {
        return eprintln!("skipped: this machine's compiler cannot link for i686");
    }
    link(&sandbox, "Gain.so", "int GetPluginFactory, ModuleEntry, ModuleExit;", "-m32");
    sandbox.run("bundle --binary Gain.so --out-dir out").succeeds();
    assert_eq!(sandbox.files("out"), ["Gain.vst3/Contents/i686-linux/Gain.so"]);
    sandbox.finds_nothing("lint out");
    sandbox.rename("out/Gain.vst3/Contents/i686-linux", "out/Gain.vst3/Contents/i386-linux");
    sandbox.finds("lint out", "warning bundle-layout", "only some hosts");
}
