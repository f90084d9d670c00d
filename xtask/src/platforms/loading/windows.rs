//! What Windows' loader will make of a DLL, by Microsoft's "Dynamic-link library search order".

use plugwright_diagnostics::{Diagnostic, Severity, quoted_list};

use super::rules::{COMPILER_DLL, MINIMUM_SYSTEM, MISSING_LIBRARY, UNCOMMON_LIBRARY};
use super::{Lack, Module, Origin, Shipment, is_listed};
use crate::base::input;
use crate::model::binary::Arch;
use crate::model::manifest::WindowsVersion;

const USUAL_MINIMUM: WindowsVersion = WindowsVersion::Ten;

/// The DLLs that Windows 10 has and that programs link to, without `.dll`.
const IN_WINDOWS: &str = "
    api-ms-win-* ext-ms-* windows.* activeds advapi32 advpack amsi atl atlthunk audioses authz avicap32
    avifil32 avrt bcrypt bcryptprimitives bluetoothapis bthprops.cpl cabinet cfgmgr32 chakra cldapi combase
    comctl32 comdlg32 coremessaging credui crtdll crypt32 cryptbase cryptnet cryptsp cryptui d2d1 d3d8 d3d9
    d3d10 d3d10_1 d3d11 d3d12 d3dcompiler_47 dbgcore dbgeng dbghelp dciman32 dcomp ddraw devobj dhcpcsvc
    dhcpcsvc6 dinput dinput8 directml dnsapi dsound dwmapi dwrite dxcore dxgi dxva2 elscore esent evr
    faultrep fltlib fontsub fwpuclnt gdi32 gdiplus glu32 hhctrl.ocx hid hlink httpapi icm32 icu icuin icuuc
    ieframe imagehlp imm32 iphlpapi kernel32 kernelbase ksuser ktmw32 logoncli lz32 magnification mapi32 mf
    mfc42 mfc42u mfcore mfplat mfplay mfreadwrite mfsensorgroup mlang mmdevapi mpr mprapi msacm32 msasn1 mscms
    mscoree msctf msdelta msdmo msftedit mshtml msi msimg32 msvbvm60 msvcirt msvcp60 msvcp_win msvcrt msvfw32
    mswsock msxml3 msxml6 ncrypt netapi32 netutils newdev ninput normaliz ntdll ntdsapi odbc32 odbccp32 ole32
    oleacc oleaut32 oledlg olepro32 opengl32 pdh powrprof prntvpt propsys psapi quartz qwave rasapi32 rasdlg
    riched20 riched32 rometadata rpcrt4 rstrtmgr rtutils rtworkq samcli schannel sechost secur32 security
    sensapi setupapi sfc shcore shdocvw shell32 shfolder shlwapi slc snmpapi srvcli sspicli sti sxs t2embed
    tapi32 tbs tdh traffic ucrtbase uiautomationcore url urlmon user32 userenv usp10 uxtheme version virtdisk
    vssapi webauthn webservices websocket wer wevtapi win32u windowscodecs winhttp wininet winmm winscard
    winspool.drv winsqlite3 winsta wintrust wintypes winusb wkscli wlanapi wldap32 wmvcore ws2_32 wsdapi
    wsock32 wtsapi32 xaudio2_8 xaudio2_9 xinput1_4 xinput9_1_0 xmllite xpsprint";

/// Those of them that came after Windows 7, by the first version to have them with no update.
const ADDED_LATER: [(WindowsVersion, &str); 3] = [
    (
        WindowsVersion::Eight,
        "api-ms-win-core-synch-l1-2-0 api-ms-win-core-path-* api-ms-win-core-winrt-* combase dcomp xaudio2_8 xinput1_4",
    ),
    (WindowsVersion::EightOne, "api-ms-win-shcore-scaling-* d3dcompiler_47 shcore"),
    (
        WindowsVersion::Ten,
        "api-ms-win-crt-* coremessaging d3d12 directml dxcore icu icuin icuuc ucrtbase xaudio2_9",
    ),
];

const FROM_DRIVERS: &str =
    "d3dcompiler_* d3dx* nvcuda opencl vulkan-1 wintab32 xaudio2_* xinput1_*";
/// A digit follows each.
const VISUAL_CPP: [&str; 8] =
    ["concrt", "mfc", "msvcp", "msvcr", "vcamp", "vccorlib", "vcomp", "vcruntime"];
const MINGW: &str = "libatomic-1 libc++ libgcc_s_* libgomp-1 libmcfgthread-* libssp-0 libstdc++-* libunwind libwinpthread-*";

const REDISTRIBUTABLE: Lack = Lack::new(
    &COMPILER_DLL,
    "and does not load on a Windows that lacks the Visual C++ Redistributable",
    "link the runtime statically: `/MT` with Visual C++, or `-C target-feature=+crt-static` with Rust",
);
const DEBUG_RUNTIME: Lack = Lack {
    severity: Severity::Error,
    ..Lack::new(
        &COMPILER_DLL,
        "which only machines with Visual Studio have",
        "ship a release build",
    )
};
const MINGW_RUNTIME: Lack = Lack {
    severity: Severity::Error,
    ..Lack::new(
        &COMPILER_DLL,
        "which Windows does not have",
        "link MinGW's libraries with `-static`",
    )
};
const DRIVER: Lack = Lack::new(
    &UNCOMMON_LIBRARY,
    "which only comes with some drivers and games",
    "load it on first use, with `/DELAYLOAD` or `LoadLibrary`",
);
const BESIDE: Lack = Lack::new(
    &UNCOMMON_LIBRARY,
    "which lies beside it, where only some hosts let Windows look",
    "link it statically, or use `/DELAYLOAD` and load it by its full path",
);
const ABSENT: Lack = Lack::new(
    &MISSING_LIBRARY,
    "which is neither part of Windows nor shipped with it",
    "link it statically, or ship it, use `/DELAYLOAD` and load it by its full path",
);

pub(super) fn origin(name: &str, module: &Module) -> Origin {
    let stem = stem_of(name);
    if is_listed(&stem, IN_WINDOWS) {
        return Origin::System;
    }
    let entries = input::entries(module.folder()).unwrap_or_default();
    if let Some(beside) = entries.iter().find(|entry| entry.file_name().eq_ignore_ascii_case(name))
    {
        return Origin::Doubtful(beside.path().to_owned(), BESIDE);
    }
    let has_version = |rest: &str| rest.starts_with(|first: char| first.is_ascii_digit());
    let is_visual_cpp = VISUAL_CPP.iter().any(|it| stem.strip_prefix(it).is_some_and(has_version));
    // As in `msvcp140d`, `mfc140ud`, `vcruntime140_1d` and `msvcp140d_atomic_wait`.
    let is_debug = stem.split('_').any(|part| part.ends_with('d'));
    Origin::Lacking(match () {
        () if is_listed(&stem, "msvcrtd ucrtbased") || (is_visual_cpp && is_debug) => DEBUG_RUNTIME,
        () if is_visual_cpp => REDISTRIBUTABLE,
        () if is_listed(&stem, MINGW) => MINGW_RUNTIME,
        () if is_listed(&stem, FROM_DRIVERS) => DRIVER,
        () => ABSENT,
    })
}

/// Arm64EC code shares a process with x86-64 code.
pub(super) fn can_mix(one: Arch, other: Arch) -> bool {
    one == other || [one, other].iter().all(|arch| [Arch::X86_64, Arch::Arm64Ec].contains(arch))
}

/// It goes by the DLLs that are named, and not by each function in them.
pub(super) fn too_new(module: &Module, shipment: Shipment) -> Option<Diagnostic> {
    let minimum = shipment.minimum.windows.unwrap_or(USUAL_MINIMUM);
    let needed = module.linkage.dependencies.iter().filter(|it| !it.is_optional).map(|it| &it.name);
    let (version, dlls) = ADDED_LATER.iter().rev().find_map(|&(version, list)| {
        let dlls: Vec<_> = needed.clone().filter(|name| is_listed(&stem_of(name), list)).collect();
        (version as u8 > minimum as u8 && !dlls.is_empty()).then_some((version, dlls))
    })?;
    let message = format!(
        "the library needs {}, so it does not load on Windows {minimum} as it is installed",
        quoted_list(dlls, "and")
    );
    let fault = module.fault(&MINIMUM_SYSTEM, message);
    let help =
        format!("link the runtime statically, with a toolchain that supports Windows {minimum}");
    Some(
        fault
            .help(help)
            .help(format!("or, to give it up, pass `--minimum-system windows-{version}`")),
    )
}

fn stem_of(name: &str) -> String {
    let lower = name.to_lowercase();
    lower.strip_suffix(".dll").unwrap_or(&lower).into()
}
