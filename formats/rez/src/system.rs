//! Stand-ins for the system includes that macOS no longer ships.

/// Apple spread the system's templates over these files. Here any of them brings in all.
const TOOLBOX_NAMES: &[&str] = &[
    "AppleEvents.r",
    "Appearance.r",
    "ApplicationServices.r",
    "Carbon.r",
    "CarbonCore.r",
    "CodeFragments.r",
    "CodeFragmentTypes.r",
    "Components.r",
    "ConditionalMacros.r",
    "ControlDefinitions.r",
    "Controls.r",
    "CoreServices.r",
    "Dialogs.r",
    "Finder.r",
    "Icons.r",
    "MacTypes.r",
    "MacWindows.r",
    "Menus.r",
    "Palettes.r",
    "Processes.r",
    "Quickdraw.r",
    "Script.r",
    "SysTypes.r",
    "TextEdit.r",
    "Types.r",
    "Windows.r",
];
const AUDIO_NAMES: &[&str] = &["AudioUnit.r", "AUComponent.r", "AudioUnitCarbonView.r"];

/// The path to show and the text of the built-in include that stands for `name`.
pub(crate) fn include(name: &str) -> Option<(&'static str, &'static str)> {
    let file = name.rsplit(['/', '\\', ':']).next()?;
    let is_among = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(file));
    if is_among(TOOLBOX_NAMES) {
        Some(("<built in>/Types.r", include_str!("../include/Types.r")))
    } else if is_among(AUDIO_NAMES) {
        Some(("<built in>/AudioUnit.r", include_str!("../include/AudioUnit.r")))
    } else {
        None
    }
}
