//! Every type that the first release let a plug-in match or build in full. This stops compiling if
//! one of them gains a variant or a field. Those documented to end in `..EMPTY` are left out.
#![allow(unused)]

use plugwright_runtime::vst2::*;
use plugwright_runtime::*;

fn enums(tail: Tail, law: PanLaw, action: FileAction, level: ProcessLevel) {
    let (Tail::Unknown | Tail::Frames(_) | Tail::Infinite) = tail;
    let (PanLaw::Linear | PanLaw::EqualPower) = law;
    let (FileAction::Load | FileAction::Save | FileAction::LoadMany | FileAction::Folder) = action;
    use ProcessLevel::*;
    let (Unknown | User | Realtime | Prefetch | Offline) = level;
}

fn automation(automation: Automation) {
    use Automation::*;
    let (Unknown | Off | Read | Write | ReadWrite) = automation;
}

fn language(language: Language) {
    use Language::*;
    let (Unknown | English | German | French | Italian | Spanish | Japanese) = language;
}

fn structs(layout: Layout, bus: Bus, preset: Preset, program: saved::Program) {
    let Layout { inputs, outputs } = layout;
    let Bus { name, speakers } = bus;
    let Preset { name, values } = preset;
    let saved::Program { name, values } = program;
}

fn vst2_structs(io: VariableIo, progress: Progress, selector: FileSelector, kind: FileType) {
    let VariableIo { inputs, outputs } = io;
    let Progress { read, written } = progress;
    let FileSelector { action, title, initial_path, types } = selector;
    let FileType { name, extension } = kind;
}

fn messages(channel: u8, key: u8, value: u8) -> [impl Copy + Eq + Send + Sync; 9] {
    [
        Midi::NoteOn { channel, key, velocity: value },
        Midi::NoteOff { channel, key, velocity: value },
        Midi::KeyPressure { channel, key, pressure: value },
        Midi::Controller { channel, controller: key, value },
        Midi::Program { channel, program: value },
        Midi::ChannelPressure { channel, pressure: value },
        Midi::PitchBend { channel, bend: 0 },
        Midi::System([0; 3]),
        Midi::SysEx(&[]),
    ]
}

fn threads(
    host: Host,
    vst2: &Vst2Host,
) -> impl Clone + Send + Sync + std::panic::UnwindSafe + use<> {
    #[allow(deprecated)]
    vst2.vendor_specific_with(0, 0, &mut [], 0.0);
    host
}
