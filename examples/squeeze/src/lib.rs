//! A feed-forward compressor. Its window is laid out from the manifest, but for the graph.

mod curve;
mod graph;
mod manifest;
#[cfg(all(test, target_os = "linux", target_arch = "x86_64"))]
mod picture;

use curve::Curve;
use graph::Graph;
use manifest::{meter, param};
use plugwright_runtime::{Block, Plugin, Setup, Tail, decibels_to_gain, gain_to_decibels};

manifest::export!(Squeeze);

const RMS_MILLISECONDS: f32 = 10.0;

struct Squeeze {
    sample_rate: f32,
    /// The mean square of the input.
    power: f32,
    /// In decibels.
    reduction: f32,
}

impl Squeeze {
    /// How much of the way to its goal a follower goes in one frame.
    fn pace(&self, milliseconds: f32) -> f32 {
        1.0 - (-1000.0 / (milliseconds * self.sample_rate)).exp()
    }
}

impl Plugin for Squeeze {
    type Sample = f32;
    type State = ();

    fn new(setup: &Setup) -> Self {
        Self { sample_rate: setup.sample_rate, power: 0.0, reduction: 0.0 }
    }

    fn process(&mut self, block: &mut Block) {
        let curve = Curve::new(|param| block.get(param));
        let [attack, release] =
            [param::ATTACK, param::RELEASE].map(|time| self.pace(block.get(time)));
        let (is_rms, window) =
            (block.get(param::DETECTOR) == param::Detector::Rms, self.pace(RMS_MILLISECONDS));
        let make_up = if block.get(param::AUTO_GAIN) { curve.reduction(0.0) / 2.0 } else { 0.0 };
        let mut settings = block.smoothed(param::GAIN).zip(block.smoothed(param::MIX));
        let (mut input, mut output, mut deepest) = (0.0_f32, 0.0_f32, 0.0_f32);
        block.for_each_frame(|_, samples| {
            let (gain, mix) = settings.next().unwrap_or_default();
            let peak = samples.iter().fold(0.0_f32, |peak, sample| peak.max(sample.abs()));
            self.power += (peak * peak - self.power) * window;
            let goal =
                curve.reduction(gain_to_decibels(if is_rms { self.power.sqrt() } else { peak }));
            self.reduction +=
                (goal - self.reduction) * if goal > self.reduction { attack } else { release };
            let wet = decibels_to_gain(gain + make_up - self.reduction);
            let factor = 1.0 + (wet - 1.0) * mix / 100.0;
            samples.iter_mut().for_each(|sample| *sample *= factor);
            (input, output) = (input.max(peak), output.max(peak * factor));
            deepest = deepest.max(self.reduction);
        });
        let host = block.host();
        host.report(meter::IN, gain_to_decibels(input));
        host.report(meter::REDUCTION, deepest);
        host.report(meter::OUT, gain_to_decibels(output));
    }

    fn reset(&mut self) {
        (self.power, self.reduction) = (0.0, 0.0);
    }

    fn tail(&self) -> Tail {
        Tail::Frames(0)
    }
}

#[cfg(test)]
mod tests {
    use plugwright_runtime::editor::TestEditor;
    use plugwright_runtime::testing::TestHost;

    use super::*;

    #[test]
    fn twelve_decibels_over_at_four_to_one_are_turned_down_by_nine() {
        let mut host = TestHost::<Squeeze>::new(48000.0);
        let output = host.process(&[&[decibels_to_gain(-6.0); 9600]]);
        assert!((gain_to_decibels(output[0][9599]) + 15.0).abs() < 0.01);
        assert!((host.host().reading(meter::REDUCTION) - 9.0).abs() < 0.01);
    }

    #[test]
    fn dragging_in_the_graph_moves_the_threshold() {
        let host = TestHost::<Squeeze>::new(48000.0);
        let mut editor = TestEditor::open(&host);
        let graph = editor.area_of_view("Graph").unwrap();
        editor.drag([graph.x + 5.0, graph.y + 5.0], graph.center());
        assert_eq!(host.text(param::THRESHOLD), "-30.0 dB");
    }
}
