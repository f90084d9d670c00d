//! The flags by which a plug-in tells Pro Tools what it can do.

use plugwright_yaml::choice;

use super::Platform;

choice! {
    /// The gestalts that have no key of their own.
    pub enum Gestalt {
        IsCacheable = "is-cacheable",
        SupportsDeckChange = "supports-deck-change",
        CanBypass = "can-bypass",
        SupportsClipMeter = "supports-clip-meter",
        DoesNotUseDigiUi = "does-not-use-digi-ui",
        SupportsDnd = "supports-dnd",
        SupportsCustomDndHighlight = "supports-custom-dnd-highlight",
        UsesCustomSettingsFile = "uses-custom-plug-in-settings-file",
        WantsFindAndRelink = "wants-find-and-relink",
        WantsLoadSettingsFileCallback = "wants-load-settings-file-callback",
        SupportsVariableQuanta = "supports-variable-quanta",
        WantsCallbackOnNullConnections = "wants-callback-on-null-connections",
        WantsTdmRunningTime = "wants-tdm-running-time",
        AnalyzeOnTheFly = "analyze-on-the-fly",
        ContinuousOnly = "continuous-only",
        DisablePreview = "disable-preview",
        DoesntIncrOutputSample = "doesnt-incr-output-sample",
        MultiInputModeOnly = "multi-input-mode-only",
        NeedsOutputDithered = "needs-output-dithered",
        OptionalAnalysis = "optional-analysis",
        PlayListSource = "play-list-source",
        RequestsAllTrackData = "requests-all-track-data",
        RequiresAnalysis = "requires-analysis",
        UsesRandomAccess = "uses-random-access",
    }
}

impl Gestalt {
    /// Whether it describes the whole file, and not one type.
    pub fn is_of_group(self) -> bool {
        matches!(self, Self::IsCacheable | Self::SupportsDeckChange)
    }

    /// Whether it means anything for a type that runs on `platform`.
    pub fn applies_to(self, platform: Platform) -> bool {
        match self {
            Self::IsCacheable | Self::SupportsDeckChange => false,
            Self::CanBypass
            | Self::SupportsClipMeter
            | Self::DoesNotUseDigiUi
            | Self::SupportsDnd
            | Self::SupportsCustomDndHighlight
            | Self::UsesCustomSettingsFile
            | Self::WantsFindAndRelink
            | Self::WantsLoadSettingsFileCallback => true,
            Self::SupportsVariableQuanta | Self::WantsCallbackOnNullConnections => {
                platform == Platform::Rtas
            }
            Self::WantsTdmRunningTime => platform.is_dsp(),
            Self::AnalyzeOnTheFly
            | Self::ContinuousOnly
            | Self::DisablePreview
            | Self::DoesntIncrOutputSample
            | Self::MultiInputModeOnly
            | Self::NeedsOutputDithered
            | Self::OptionalAnalysis
            | Self::PlayListSource
            | Self::RequestsAllTrackData
            | Self::RequiresAnalysis
            | Self::UsesRandomAccess => platform.is_offline(),
        }
    }

    /// The gestalt that it only works together with.
    pub fn needs(self) -> Option<Self> {
        match self {
            Self::AnalyzeOnTheFly => Some(Self::RequiresAnalysis),
            Self::RequestsAllTrackData => Some(Self::UsesRandomAccess),
            Self::SupportsCustomDndHighlight => Some(Self::SupportsDnd),
            _ => None,
        }
    }

    /// The SDK's name for it.
    pub fn constant(self) -> String {
        let capitalise = |word: &str| match word {
            "dnd" | "tdm" | "ui" => word.to_ascii_uppercase(),
            _ => word[..1].to_ascii_uppercase() + &word[1..],
        };
        // The manual spells these two with a capital I, every time.
        let is_drag = matches!(self, Self::SupportsDnd | Self::SupportsCustomDndHighlight);
        let prefix = if is_drag { "plugInGestalt_" } else { "pluginGestalt_" };
        prefix.to_owned() + &self.name().split('-').map(capitalise).collect::<String>()
    }
}
