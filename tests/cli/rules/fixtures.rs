//! Inputs that break the rules whose examples cannot be printed, because they are not text.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::process::Command;

use crate::lock::builds::{self, LONGER_STATE, LOUDER};
use crate::release::files::{Dll, MachO, PAGE};
use crate::release::pro_tools::AAX;
use crate::support::{MANIFEST, Ran, Sandbox, silent_wav};
use crate::{release, studiosound};

const CLAP: &[&str] = &["clap_entry"];

/// Writes the rule's fixture if it has one, and gives the command to run on it.
pub fn write(rule: &str, sandbox: &Sandbox) -> Option<&'static str> {
    let kinds = [running, locked, finished, packaged, pro_tools, dsp_runs, arm_code, other_files];
    kinds.iter().find_map(|write| write(rule, sandbox))
}

fn compile(sandbox: &Sandbox, source: &str, library: &str, flags: &str) {
    let mut compiler = Command::new("cc");
    compiler.args(["-shared", "-fPIC", "-o", library]).args(flags.split_whitespace());
    let source = super::tests_folder().join("cli/plugins").join(source);
    Ran::from(compiler.arg(source).current_dir(sandbox.path(""))).succeeds();
}

/// The gain in `plugins/`, with one of its faults.
fn running(rule: &str, sandbox: &Sandbox) -> Option<&'static str> {
    const VALIDATE: &str = "validate Gain.clap --no-external";
    let (fault, command) = match rule {
        "buffer-overrun" => ("AUDIO_OVERRUN", VALIDATE),
        "false-latency" => ("LATENCY_HIDDEN", VALIDATE),
        "host-dependent-output" => ("NOT_IN_PLACE", VALIDATE),
        "invalid-description" => ("BAD_DEFAULT", VALIDATE),
        "lost-state" => ("LOST_STATE", VALIDATE),
        "non-finite-output" => ("NAN_ALWAYS", VALIDATE),
        "not-checked" => ("NONE", VALIDATE),
        "plugin-crash" => ("CRASH_AT_LOAD", VALIDATE),
        "plugin-hang" => ("HANG", "render Gain.clap in.wav -o out.wav --timeout 3"),
        "plugin-panic" => ("PANICS", "render Gain.clap in.wav -o out.wav"),
        "spec-violation" => ("NO_KIND", VALIDATE),
        "guessed-code" => ("NONE", "pages generate --from Gain.clap -o Pages.xml"),
        "manifest-mismatch" => {
            sandbox.write("plugin.yaml", MANIFEST);
            ("NONE", "validate Gain.clap --no-external --manifest plugin.yaml")
        }
        "formats-disagree" => {
            let library = "Gain.vst3/Contents/x86_64-linux/Gain.so";
            sandbox.write(library, "");
            compile(sandbox, "vst3.c", library, "");
            ("WRONG_PARAMETER", "validate Gain.vst3 Gain.clap --no-external")
        }
        "long-parameter-text" => {
            compile(sandbox, "vst2.c", "Gain.so", "-DFAULT=WORDY");
            return Some("validate Gain.so --no-external");
        }
        "plugin-failed" => ("NONE -DHELPER -Wl,-z,now", VALIDATE),
        "external-validator" => {
            sandbox.write("bin/clap-validator", "#!/bin/sh\necho 1 test failed\nexit 1\n");
            let path = sandbox.path("bin/clap-validator");
            fs::set_permissions(path, Permissions::from_mode(0o755)).unwrap();
            ("NONE", "validate Gain.clap")
        }
        "clipping" => {
            let mut loud = silent_wav(100);
            loud[44..].fill(0x70);
            sandbox.write("loud.wav", loud);
            ("NONE", "render Gain.clap loud.wav -o out.wav --set Gain=1")
        }
        "midi-file" => ("NONE", "render Gain.clap in.wav -o out.wav --midi in.wav"),
        "wav-truncated" => {
            sandbox.write("cut.wav", &silent_wav(100)[..200]);
            ("NONE", "render Gain.clap cut.wav -o out.wav")
        }
        _ => return None,
    };
    sandbox.write("in.wav", silent_wav(100));
    compile(sandbox, "clap.c", "Gain.clap", &format!("-DFAULT={fault}"));
    Some(command)
}

/// The same gain, changed after it was locked.
fn locked(rule: &str, sandbox: &Sandbox) -> Option<&'static str> {
    let (fault, edits) = match rule {
        "changed-sound" => ("NONE", &[LOUDER][..]),
        "changed-value" => ("LOST_STATE", &[][..]),
        "refused-state" => ("NONE", &[LONGER_STATE][..]),
        "not-imported" => {
            builds::build(sandbox, "NONE", &[("\"1.2.3\")", "\"the latest\")")]);
            return Some("import Gain.clap -o plugin.yaml");
        }
        _ => return None,
    };
    builds::build(sandbox, "NONE", &[]);
    sandbox.run("lock --from Gain.clap").succeeds();
    builds::build(sandbox, fault, edits);
    Some("lock --check --from Gain.clap")
}

/// A plug-in that is only read.
fn finished(rule: &str, sandbox: &Sandbox) -> Option<&'static str> {
    let mac = |library, keys| sandbox.mac_bundle("Gain.clap", library, keys);
    let sound = MachO::new(CLAP);
    match rule {
        "executable-stack" => compile(sandbox, "clap.c", "Gain.clap", "-Wl,-z,execstack"),
        "run-path" => compile(sandbox, "clap.c", "Gain.clap", "-Wl,-rpath,/home/me/build"),
        "missing-export" => sandbox.write("Gain.clap", Dll::new(&["other"]).bytes()),
        "compiler-dll" => {
            let needy = Dll { imports: &["libstdc++-6.dll"], ..Dll::new(CLAP) };
            sandbox.write("Gain.clap", needy.bytes());
        }
        "missing-library" => {
            mac(MachO { paths: &[(MachO::LOAD, "/opt/homebrew/lib/libfftw3.dylib")], ..sound }, "");
        }
        "uncommon-library" => {
            mac(
                MachO { paths: &[(MachO::LOAD, "/Library/Frameworks/E.framework/E")], ..sound },
                "",
            );
        }
        "minimum-system" => mac(MachO { minimum: [15, 0], ..sound }, ""),
        "unsigned-bundle" => mac(sound, ""),
        "info-plist" => mac(sound, "<key>R&D</key>"),
        "stray-file" => {
            mac(sound, "");
            sandbox.write("Gain.clap/Contents/.DS_Store", "");
        }
        "broken-signature" => {
            mac(sound, "");
            let mut code = sound.signed(None);
            code[PAGE - 1] ^= 1;
            sandbox.write("Gain.clap/Contents/MacOS/Gain", code);
        }
        "unverified-signature" => release::signatures::with_signed_script(sandbox),
        "version-mismatch" | "module-info" => {
            let version =
                |it| format!("<key>CFBundleShortVersionString</key><string>{it}</string>");
            sandbox.mac_bundle("Gain.clap", sound, &version("1.1"));
            sandbox.mac_bundle("Gain.vst3", MachO::new(&["GetPluginFactory"]), &version("1.2"));
            sandbox.write("Gain.vst3/Contents/Resources/moduleinfo.json", "{");
            return Some("lint .");
        }
        "unconfirmed-class-id" | "skipped" => {
            sandbox.write("plugin.yaml", format!("{MANIFEST}formats: [vst3, directx]\n"));
            compile(sandbox, "vst3.c", "gain.so", "");
            return Some("bundle --binary gain.so");
        }
        "lost-from-archive" => {
            sandbox.write("gain.dll", Dll::new(&["VSTPluginMain", "clap_entry"]).bytes());
            sandbox.run("package --binary gain.dll").succeeds();
            return Some("package --binary gain.dll --format clap");
        }
        _ => return None,
    }
    Some("lint Gain.clap")
}

fn packaged(rule: &str, sandbox: &Sandbox) -> Option<&'static str> {
    let command = match rule {
        "dropped-signature" => {
            sandbox.write("target/bundled/Gain.clap", Dll::new(&["clap_entry", "old"]).signed());
            "package --binary Gain.clap"
        }
        "left-unsigned" => "package Gain.clap --sign-command true",
        "signing-failed" => "package Gain.clap --sign-command false",
        "unknown-version" => "package Gain.clap",
        "not-installed" | "suite-name" => {
            sandbox.mac_bundle("Echo.clap", MachO::new(CLAP), "");
            "package . --installer pkg --vendor Northwind"
        }
        _ => return None,
    };
    sandbox.write("Gain.clap", Dll::new(CLAP).bytes());
    Some(command)
}

fn pro_tools(rule: &str, sandbox: &Sandbox) -> Option<&'static str> {
    const BUNDLE: &str = "bundle --binary gain.dll";
    let dpm = Dll::new(&["NewPlugIn", "_PI_GetRoutineDescriptor"]);
    let (keys, library) = match rule {
        "assumed-layout" | "missing-dsp-code" => {
            ("formats: [tdm]", Dll { machine: Dll::X86, ..dpm })
        }
        "wrong-architecture" => ("formats: [rtas]", dpm),
        "unconfirmed-type-id" => ("formats: [aax]", Dll::new(AAX)),
        "ignored-settings" => (
            "formats: [aax]\npresets: [{ name: Loud, values: {} }]\n\
             pro-tools: { types: [{ format: aax, id: jcbb, input: mono }] }",
            Dll::new(AAX),
        ),
        "missing-page-table" => {
            sandbox.write("Gain.aaxplugin/Contents/x64/Gain.aaxplugin", Dll::new(AAX).bytes());
            return Some("lint Gain.aaxplugin");
        }
        _ => return None,
    };
    sandbox.write("plugin.yaml", format!("{MANIFEST}{keys}\n"));
    sandbox.write("gain.dll", library.bytes());
    Some(BUNDLE)
}

/// MultiShell code, on a few silent samples.
fn dsp_runs(rule: &str, sandbox: &Sandbox) -> Option<&'static str> {
    let source = match rule {
        "dsp-overrun" => " rep #2000\n nop\n rts\n",
        "dsp-run-fault" => " move x:$1400,a\n rts\n",
        "dsp-run-shell" => " org x:0\n dc 1\n",
        "dsp-runaway" => " bra *\n",
        "dsp-unset-memory" => " move x:$100,a\n rts\n",
        _ => return None,
    };
    sandbox.write("a.asm", source);
    sandbox.write("in.wav", silent_wav(4));
    Some("dsp run a.asm --input in.wav -o out.wav --allow dsp-unbounded")
}

/// A StudioSound effect with one word changed.
fn arm_code(rule: &str, sandbox: &Sandbox) -> Option<&'static str> {
    const FLAGS: usize = 0;
    const TITLE: usize = 4;
    const START: usize = 128;
    const TEXT_CODE: usize = 136;
    const EFFECT: usize = 176;
    let (offset, word): (usize, u32) = match rule.strip_prefix("studiosound-")? {
        "header" => (FLAGS, 0x163),
        "offset" => (TITLE, 4),
        "value-text" => (TEXT_CODE, 0xE28F_0068), // adr r0, the version's long text
        "bad-result" => (START, 0xE3A0_0001),     // mov r0, #1
        "cannot-run" => (START, 0xEF00_00FF),     // swi 0xFF
        "header-use" => (START, 0xE51F_0010),     // ldr r0, [pc, #-16]
        "no-return" => (START, 0xEAFF_FFFE),      // b .
        "stray-read" => (START, 0xE710_0000),     // ldr r0, [r0, -r0]
        "stray-write" => (START, 0xE700_0000),    // str r0, [r0, -r0]
        "registers" => (EFFECT, 0xE1E0_7007),     // mvn r7, r7
        "read-too-far" => (EFFECT, 0xE591_0FFC),  // ldr r0, [r1, #4092]
        _ => return None,
    };
    let mut effect = studiosound::plug_in();
    effect[offset..][..4].copy_from_slice(&word.to_le_bytes());
    sandbox.write("Swap,ffd", effect);
    sandbox.write("in.wav", silent_wav(100));
    Some("render Swap,ffd in.wav -o out.wav")
}

fn other_files(rule: &str, sandbox: &Sandbox) -> Option<&'static str> {
    let compiled = |source: &str| {
        sandbox.write("a.r", source);
        sandbox.run("rsrc rez a.r -o a.rsr").succeeds();
    };
    Some(match rule {
        "file-too-large" => {
            File::create(sandbox.path("plugin.yaml")).unwrap().set_len(5 << 20).unwrap();
            "lint"
        }
        "text-encoding" => {
            sandbox.write("plugin.yaml", b"name: Gr\xF6\xDFe\n");
            "lint"
        }
        "assumed-byte-swap" => {
            compiled("data 'STR#' (1) { $\"0001 00\" };");
            "rsrc byteswap a.rsr --to little -o out"
        }
        "picture-incomplete" => {
            // A version 1 picture of 8 by 8, which frames one rectangle and copies one bitmap.
            let square = "0000 0000 0008 0008";
            let bitmap = format!("90 0002 {square} {square} {square} 0000 {}", "AA00".repeat(8));
            compiled(&format!(
                "data 'PICT' (1) {{ $\"0000 {square} 1101 30 {square} {bitmap} FF\" }};"
            ));
            "rsrc extract a.rsr PICT 1 --png -o a.png"
        }
        "fork-lost" => {
            compiled("data 'TEXT' (1) { \"a\" };");
            sandbox.run("rsrc convert a.rsr --to appledouble -o ._a").succeeds();
            sandbox.write("a", "The data fork.");
            "rsrc swap a --to data"
        }
        _ => return None,
    })
}
