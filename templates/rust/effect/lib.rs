//! A gain.

mod manifest;

use manifest::param;
use plugwright_runtime::{Block, Plugin, Setup, Tail, decibels_to_gain};

manifest::export!(Gain);

struct Gain;

impl Plugin for Gain {
    type Sample = f32;
    type State = ();

    fn new(_setup: &Setup) -> Self {
        Self
    }

    fn process(&mut self, block: &mut Block) {
        let gain = block.smoothed(param::GAIN).through(decibels_to_gain);
        for channel in block.channels() {
            gain.multiply(channel);
        }
    }

    // Change this if you add anything that rings on, or hosts will cut it off.
    fn tail(&self) -> Tail {
        Tail::Frames(0)
    }
}

#[cfg(test)]
mod tests {
    use plugwright_runtime::testing::TestHost;

    use super::*;

    #[test]
    fn starts_at_unity() {
        let output = TestHost::<Gain>::new(48000.0).process(&[&[0.5, -0.25]]);
        assert_eq!(output, [[0.5, -0.25], [0.5, -0.25]]);
    }

    #[test]
    fn twenty_decibels_down_is_a_tenth() {
        let mut host = TestHost::<Gain>::new(48000.0);
        host.set(param::GAIN, -20.0);
        assert!((host.process(&[&[1.0]])[0][0] - 0.1).abs() < 1e-6);
    }
}
