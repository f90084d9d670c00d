//! Halves its input. It knows nothing of Plugwright.

use std::sync::Arc;

use nice_plug::prelude::*;

#[derive(Default)]
struct Half(Arc<NoParameters>);

#[derive(Default, Params)]
struct NoParameters {}

impl Plugin for Half {
    const NAME: &'static str = "My Gain";
    const VENDOR: &'static str = "Example Audio";
    const URL: &'static str = "";
    const EMAIL: &'static str = "";
    const VERSION: &'static str = env!("CARGO_PKG_VERSION");
    const AUDIO_IO_LAYOUTS: &'static [AudioIOLayout] = &[AudioIOLayout {
        main_input_channels: NonZeroU32::new(2),
        main_output_channels: NonZeroU32::new(2),
        ..AudioIOLayout::const_default()
    }];

    type Editor = ();
    type SysExMessage = ();
    type BackgroundTask = ();

    fn params(&self) -> Arc<dyn Params> {
        self.0.clone()
    }

    fn process(
        &mut self,
        buffer: &mut Buffer,
        _: &mut AuxiliaryBuffers,
        _: &mut impl ProcessContext<Self>,
    ) -> ProcessStatus {
        buffer.iter_samples().flatten().for_each(|sample| *sample /= 2.0);
        ProcessStatus::Normal
    }
}

impl ClapPlugin for Half {
    const CLAP_ID: &'static str = "com.example.half";
    const CLAP_DESCRIPTION: Option<&'static str> = None;
    const CLAP_MANUAL_URL: Option<&'static str> = None;
    const CLAP_SUPPORT_URL: Option<&'static str> = None;
    const CLAP_FEATURES: &'static [ClapFeature] = &[ClapFeature::AudioEffect];
}

impl Vst3Plugin for Half {
    const VST3_CLASS_ID: [u8; 16] = *b"ExampleAudioHalf";
    const VST3_SUBCATEGORIES: &'static [Vst3SubCategory] = &[Vst3SubCategory::Fx];
}

nice_export_clap!(Half);
nice_export_vst3!(Half);
