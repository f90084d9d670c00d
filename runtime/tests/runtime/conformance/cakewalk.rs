/// The renderer that DirectX and DXi share, driven as their filter drives it.
#[allow(clippy::undocumented_unsafe_blocks, clippy::unwrap_used, unreachable_pub, dead_code)]
mod conformance {
    mod suite {
        include!("suite.rs");
    }

    use std::sync::atomic::Ordering::SeqCst;
    use std::sync::{Arc, Mutex};

    use suite::{Heard, Input, Rig, Sent, Subject};

    use super::renderer::{Job, Renderer};
    use super::wave::{Encoding, Wave};
    use crate as runtime;
    use crate::adapters::heap_counter::heap_uses;
    use crate::adapters::lifecycle::{Helper, Instance, Listener};
    use crate::host::Edit;
    use crate::saved::Saved;
    use crate::{Host, Midi, Plugin, Tail, Transport};

    suite::conformance_tests!(CakewalkRig);

    const MOST_FRAMES: usize = 1 << 17;

    struct CakewalkRig {
        instance: Arc<Instance<Subject>>,
        stream: Mutex<Option<Stream>>,
        heard: Heard,
    }

    struct Stream {
        helper: Option<Helper>,
        renderer: Renderer<Subject>,
        bytes: Vec<u8>,
    }

    impl Listener for CakewalkRig {
        fn latency_changed(&self) {
            self.heard.latency.store(self.instance.latency() as usize, SeqCst);
        }

        fn refresh(&self) {
            self.heard.refreshes.fetch_add(1, SeqCst);
        }

        fn edits_waiting(&self, requests: &Host) {
            requests.take_edits(|_, edit| {
                if let Edit::Value(value) = edit {
                    self.heard.edited_gain.store(value as usize, SeqCst);
                }
            });
        }
    }

    impl Rig for CakewalkRig {
        // Timed changes are envelopes here, which have tests of their own.
        const HAS_TIMED_CHANGES: bool = false;

        fn new() -> Self {
            let instance = Arc::new(Instance::new());
            instance.latency();
            Self { instance, stream: Mutex::new(None), heard: Heard::default() }
        }

        fn activate(&self, sample_rate: f64, max_frames: usize) {
            let sample_rate = sample_rate as u32;
            let wave = Wave { encoding: Encoding::Float32, channels: 2, sample_rate };
            // The filter cuts up a buffer that is longer than it announced.
            let (layout, frames) = (&Subject::LAYOUTS[0], max_frames.max(200));
            let renderer = Renderer::new(&self.instance, wave, layout, frames).unwrap();
            let (helper, bytes) =
                (Helper::spawn(&self.instance), Vec::with_capacity(8 * MOST_FRAMES));
            *self.stream.lock().unwrap() = Some(Stream { helper, renderer, bytes });
        }

        fn deactivate(&self) {
            let Stream { helper, renderer, .. } = self.stream.lock().unwrap().take().unwrap();
            drop(helper);
            renderer.close();
        }

        fn process(&self, audio: [&mut [f32]; 2], inputs: &[(usize, Input)], sent: &mut Sent) {
            let mut stream = self.stream.lock().unwrap();
            let Stream { renderer, bytes, .. } = stream.as_mut().unwrap();
            for &(frame, input) in inputs {
                match input {
                    Input::Set(index, value) => self.instance.host.set_value(index, value),
                    Input::Midi(bytes) => {
                        _ = renderer.midi.push(frame, Midi::from_bytes(bytes).unwrap())
                    }
                }
            }
            let frames = audio[0].len();
            bytes.clear();
            for frame in 0..frames {
                bytes.extend(audio.iter().flat_map(|channel| channel[frame].to_le_bytes()));
            }
            let (input, transport) = (Some(&bytes[..]), &Transport::default);
            renderer.render(Job { frames, input, envelopes: &mut [], held: None, transport });
            for (index, channel) in audio.into_iter().enumerate() {
                match renderer.sound(0, frames) {
                    Some(planes) => channel.copy_from_slice(&planes[index][..frames]),
                    None => channel.fill(0.0),
                }
            }
            let messages = renderer.processor.engine.sent().iter();
            sent.extend(messages.map(|(frame, message)| (frame, message.to_bytes().unwrap())));
        }

        fn idle(&self) {
            self.instance.serve(self);
        }

        fn save(&self) -> Vec<u8> {
            self.instance.save().to_bytes()
        }

        fn load(&self, state: &[u8]) -> bool {
            Saved::read(state).and_then(|saved| self.instance.load(&saved)).is_ok()
        }

        fn tail(&self) -> usize {
            let Tail::Frames(frames) = self.instance.tail() else { panic!("the tail is known") };
            frames as usize
        }

        fn heard(&self) -> &Heard {
            &self.heard
        }
    }
}
