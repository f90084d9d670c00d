//! What Windows asks of a finished DLL.

use plugwright_diagnostics::{Diagnostics, Rule, Severity, quoted_list};

use crate::base::input;
use crate::model::binary::Binary;
use crate::model::built::Built;

pub static COMPILER_DLL: Rule = Rule {
    name: "compiler-dll",
    severity: Severity::Warning,
    waivable: true,
    summary: "A Windows plug-in needs a DLL that only its compiler installs.",
    explanation: "\
It loads on the machine that built it and on no user's. Link MinGW's libraries statically, with \
`-static`; with Visual C++, ship a release build.",
    example: None,
};

pub fn check(built: &Built, findings: &mut Diagnostics) {
    built.main_libraries().for_each(|library| check_needed_dlls(library, findings));
}

pub fn check_needed_dlls(library: &Binary, findings: &mut Diagnostics) {
    const PREFIXES: &[&str] = &[
        "libgcc_s_",
        "libstdc++-",
        "libwinpthread-",
        "libc++.",
        "libunwind.",
        "msvcp140d.",
        "ucrtbased.",
        "vcruntime140d.",
    ];
    let needed = library.slices.iter().flat_map(|slice| &slice.needed_dlls);
    let absent: Vec<_> =
        needed.filter(|dll| PREFIXES.iter().any(|prefix| dll.starts_with(prefix))).collect();
    if !absent.is_empty() {
        let fault = COMPILER_DLL.at(
            input::shown(&library.path),
            format!(
                "the library needs {}, which Windows does not have",
                quoted_list(absent, "and")
            ),
        );
        findings.push(fault.help("link the compiler's libraries statically"));
    }
}
