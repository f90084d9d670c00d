//! Stand-ins for the headers that macOS no longer ships.

use plugwright_ids::FourCc;

pub(crate) struct Header {
    /// The path that messages show.
    pub path: &'static str,
    pub text: &'static str,
    /// Whether it is written in terms of the project's macros, and so is read each time that it is
    /// included. The others mean the same whatever a project defines.
    pub takes_macros: bool,
}

macro_rules! header {
    ($name:literal) => {
        Header {
            path: concat!("<built in>/", $name),
            text: include_str!(concat!("../include/", $name)),
            takes_macros: false,
        }
    };
}

static TOOLBOX: [Header; 10] = [
    header!("targets.r"),
    header!("text.r"),
    header!("code.r"),
    header!("graphics.r"),
    header!("windows.r"),
    header!("controls.r"),
    header!("help.r"),
    header!("finder.r"),
    header!("scripting.r"),
    header!("media.r"),
];
static AUDIO_UNIT: [Header; 1] = [header!("audio-unit.r")];
static COMPONENT: [Header; 1] = [Header { takes_macros: true, ..header!("au-resources.r") }];

/// Apple spread the system's templates over these files. Here any of them brings in all.
const TOOLBOX_NAMES: &str = "\
    AE AEDataModel AEObjects AERegistry AEUserTermTypes Appearance AppleEvents ApplicationServices \
    ASRegistry Balloons BalloonTypes Carbon CarbonCore CarbonSound CodeFragments CodeFragmentTypes \
    Components ConditionalMacros ControlDefinitions Controls CoreServices Devices Dialogs Finder \
    Folders Fonts HIServices HIToolbox Icons ImageCodec ImageCompression MacErrors MacHelp MacTypes \
    MacWindows Menus MixedMode OpenScripting OSUtils Palettes PictUtils Processes QD Quickdraw \
    QuickTime QuickTimeComponents Script Sound SysTypes TextEdit TranslationExtensions Types Windows";
const AUDIO_UNIT_NAMES: &str = "AudioUnit AudioUnitCarbonView AUComponent";

/// The built-in headers that stand for `name`, in the order to read them.
pub(crate) fn headers(name: &str) -> &'static [Header] {
    let file = name.rsplit(['/', '\\', ':']).next().unwrap_or_default().to_ascii_lowercase();
    let stem = file.strip_suffix(".r").unwrap_or_default();
    let is_among = |names: &str| names.split(' ').any(|known| known.eq_ignore_ascii_case(stem));
    if is_among(TOOLBOX_NAMES) {
        &TOOLBOX
    } else if is_among(AUDIO_UNIT_NAMES) {
        &AUDIO_UNIT
    } else if is_among("AUResources") {
        &COMPONENT
    } else {
        &[]
    }
}

/// Whether a built-in header has a template for `kind`.
pub(crate) fn declares(kind: FourCc) -> bool {
    let statement = format!("\ntype '{kind}'");
    TOOLBOX.iter().any(|header| header.text.contains(&statement))
}
