//! Why a library may not load on a user's machine. None has an example, since each takes a library.

use plugwright_diagnostics::{Rule, Severity};

pub static RULES: &[&Rule] = &[
    &COMPILER_DLL,
    &EXECUTABLE_STACK,
    &MINIMUM_SYSTEM,
    &MISSING_LIBRARY,
    &RUN_PATH,
    &UNCOMMON_LIBRARY,
];

pub static COMPILER_DLL: Rule = Rule {
    name: "compiler-dll",
    severity: Severity::Warning,
    waivable: true,
    summary: "A Windows plug-in needs a DLL that comes with its compiler, and not with Windows.",
    explanation: "\
It loads on the machine that built it. Visual C++'s runtime is only on machines where some installer \
has put it, and an older copy than the build needs can crash the host. MinGW's libraries and Visual \
C++'s debug runtime are on no user's machine, so for those `lint` gives an error.

| Built with | Link the runtime statically with |
|---|---|
| Visual C++ | `/MT`, or in CMake `-DCMAKE_MSVC_RUNTIME_LIBRARY=MultiThreaded`, in a release build |
| MinGW | `-static` |
| Rust for MSVC | `-C target-feature=+crt-static` in `.cargo/config.toml`, as in a project from `new` |

If your installer brings the Visual C++ Redistributable, allow this rule.",
    example: None,
};

pub static EXECUTABLE_STACK: Rule = Rule {
    name: "executable-stack",
    severity: Severity::Warning,
    waivable: true,
    summary: "A Linux library asks for an executable stack.",
    explanation: "\
Since version 2.41, glibc refuses to load such a library into a running program. The request mostly \
comes by accident, from an assembly file with no `.note.GNU-stack` section.",
    example: None,
};

pub static MINIMUM_SYSTEM: Rule = Rule {
    name: "minimum-system",
    severity: Severity::Warning,
    waivable: true,
    summary: "A library needs a newer system than the oldest that it is meant for.",
    explanation: "\
On Linux a library needs the glibc and libstdc++ that it was linked against, so build it on the oldest \
distribution that you support. On macOS it needs its deployment target, which is the build machine's \
own version unless one is set. Say what you support with `--minimum-system`, or with `minimum-system` \
under `linux`, `macos` or `windows` in the manifest. A Mac bundle is also held to the \
`LSMinimumSystemVersion` of its own Info.plist.",
    example: None,
};

pub static MISSING_LIBRARY: Rule = Rule {
    name: "missing-library",
    severity: Severity::Error,
    waivable: true,
    summary: "A plug-in needs a library that is neither part of the system nor shipped with it.",
    explanation: "\
It loads on the machine that built it, and hosts on any other pass over it, mostly without a word. \
Link the library statically, or ship it where the loader will look. If your installer puts it on the \
system's search path, allow this rule.",
    example: None,
};

pub static RUN_PATH: Rule = Rule {
    name: "run-path",
    severity: Severity::Warning,
    waivable: true,
    summary: "A Linux library searches a folder of the machine that built it, or the current folder.",
    explanation: "\
The loader tries a run path before the system's own folders. So the plug-in that you test is not the one \
that users get, and on their machines it loads whatever someone has put in that folder. Only paths that \
start with `$ORIGIN` move with the plug-in.",
    example: None,
};

pub static UNCOMMON_LIBRARY: Rule = Rule {
    name: "uncommon-library",
    severity: Severity::Warning,
    waivable: true,
    summary: "A plug-in needs a library that only some systems have, or only some hosts find.",
    explanation: "\
Every Linux desktop has the C and C++ libraries, X11, OpenGL, ALSA, FreeType, Cairo and a few more. \
Others, such as FFTW, curl or WebKitGTK, come from packages that a user may lack, and their names \
change between distributions. Windows does not search a plug-in's own folder unless the host asks it \
to, which Steinberg's loader does not. If your package or installer brings the library, allow this rule.",
    example: None,
};
