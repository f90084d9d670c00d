//! `clack-judge PLUGIN IN OUT [STEP...]` plays a stereo plug-in at 48 kHz.
//!
//! IN is one channel of raw floats, and OUT is the left output. The steps are `set NAME TEXT`,
//! `note KEY FRAME`, `load FILE` and `save FILE`, which happens last. It prints the latency, and
//! each note that the plug-in starts.

use std::ffi::CString;
use std::{env, fs};

use clack_extensions::latency::PluginLatency;
use clack_extensions::params::{ParamInfoBuffer, PluginParams};
use clack_extensions::state::PluginState;
use clack_host::events::Match;
use clack_host::events::event_types::{NoteOnEvent, ParamValueEvent};
use clack_host::prelude::*;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const BLOCK: usize = 333;

fn main() -> Result {
    let args: Vec<String> = env::args().skip(1).collect();
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    let [library, input, output, ..] = args[..] else { return Err("too few arguments".into()) };
    // SAFETY: the library is one that the test has just built.
    let entry = unsafe { PluginEntry::load(library)? };
    let factory = entry.get_plugin_factory().ok_or("no factory")?;
    let id = factory.plugin_descriptor(0).and_then(|found| found.id()).ok_or("no plug-in")?;
    let host = HostInfo::new("Judge", "Plugwright", "", "1")?;
    let mut plugin = PluginInstance::<()>::new(|_| (), |_| (), &entry, id, &host)?;
    let state: PluginState = plugin.plugin_handle().get_extension().ok_or("no state")?;

    let (mut steps, mut notes, mut save_to) = (&args[3..], Vec::new(), None);
    while !steps.is_empty() {
        let used = match *steps {
            ["set", name, text, ..] => set(&mut plugin, name, text).map(|()| 3)?,
            ["note", key, frame, ..] => {
                notes.push((key.parse()?, frame.parse()?));
                3
            }
            ["load", path, ..] => {
                state.load(&plugin.plugin_handle(), &mut fs::File::open(path)?).map(|()| 2)?
            }
            ["save", path, ..] => {
                save_to = Some(path);
                2
            }
            _ => return Err(format!("unknown step: {steps:?}").into()),
        };
        steps = &steps[used..];
    }

    let input: Vec<f32> =
        fs::read(input)?.as_chunks().0.iter().copied().map(f32::from_ne_bytes).collect();
    let played = play(&mut plugin, &input, &notes)?;
    fs::write(output, Vec::from_iter(played.into_iter().flat_map(f32::to_ne_bytes)))?;
    if let Some(path) = save_to {
        state.save(&plugin.plugin_handle(), &mut fs::File::create(path)?)?;
    }
    Ok(())
}

fn set(plugin: &mut PluginInstance<()>, name: &str, text: &str) -> Result {
    let handle = plugin.plugin_handle();
    let params: PluginParams = handle.get_extension().ok_or("no parameters")?;
    let named = |index| {
        let mut buffer = ParamInfoBuffer::new();
        let info = params.get_info(&handle, index, &mut buffer)?;
        (info.name == name.as_bytes()).then_some(info.id)
    };
    let id = (0..params.count(&handle)).find_map(named).ok_or("no such parameter")?;
    let value = params.text_to_value(&handle, id, &CString::new(text)?).ok_or("not a value")?;
    let change = [ParamValueEvent::new(0, id, Pckn::match_all(), value)];
    let mut handle = plugin.inactive_plugin_handle().ok_or("already active")?;
    params.flush(&mut handle, &InputEvents::from_buffer(&change), &mut OutputEvents::void());
    Ok(())
}

fn play(
    plugin: &mut PluginInstance<()>,
    input: &[f32],
    notes: &[(u16, usize)],
) -> Result<Vec<f32>> {
    let configuration = PluginAudioConfiguration {
        sample_rate: 48000.0,
        min_frames_count: 1,
        max_frames_count: BLOCK as u32,
    };
    let mut processor = plugin.activate(|_, _| (), configuration)?.start_processing()?;
    let latency: PluginLatency = plugin.plugin_handle().get_extension().ok_or("no latency")?;
    println!("latency {}", latency.get(&plugin.plugin_handle()));

    let mut played = Vec::new();
    for block in input.chunks(BLOCK) {
        let start = played.len();
        let due = notes.iter().filter(|(_, frame)| (start..start + block.len()).contains(frame));
        let events = Vec::from_iter(due.map(|&(key, frame)| {
            NoteOnEvent::new((frame - start) as u32, Pckn::new(0_u16, 0_u16, key, Match::All), 0.8)
        }));
        let (left, sent) = process(&mut processor, block, &InputEvents::from_buffer(&events))?;
        for note in sent.iter().filter_map(|event| event.as_event::<NoteOnEvent>()) {
            println!("note {} {}", note.pckn().raw_key(), start + note.header().time() as usize);
        }
        played.extend(left);
    }
    plugin.deactivate(processor.stop_processing());
    Ok(played)
}

fn process(
    processor: &mut StartedPluginAudioProcessor<()>,
    block: &[f32],
    events: &InputEvents,
) -> Result<(Vec<f32>, EventBuffer)> {
    let (mut inputs, mut outputs) =
        ([block.to_vec(), block.to_vec()], [(); 2].map(|()| vec![f32::NAN; block.len()]));
    let [mut input_ports, mut output_ports] = [(); 2].map(|()| AudioPorts::with_capacity(2, 1));
    let channels =
        AudioPortBufferType::f32_input_only(inputs.iter_mut().map(InputChannel::variable));
    let audio_in = input_ports.with_input_buffers([AudioPortBuffer { latency: 0, channels }]);
    let channels = AudioPortBufferType::f32_output_only(outputs.iter_mut().map(Vec::as_mut_slice));
    let mut audio_out =
        output_ports.with_output_buffers([AudioPortBuffer { latency: 0, channels }]);
    let mut sent = EventBuffer::new();
    processor.process(&audio_in, &mut audio_out, events, &mut sent.as_output(), None, None)?;
    let [left, _] = outputs;
    Ok((left, sent))
}
