//! A short rendering, summed up in a few levels.
//!
//! Locks hold these levels, so neither the signal nor the way of measuring it can ever change.

use plugwright_host::{Description, Midi, Stretch};

use crate::model::lock::Sound;

const SLICES: usize = 8;
const BANDS: usize = 8;
/// About half a second. The input stops after five of its eight slices, which leaves the tail.
const FRAMES: usize = 24_576;
const SOUNDING_FRAMES: usize = FRAMES / SLICES * 5;
const KEYS: [u8; 3] = [36, 60, 67];
const MOST_OUTPUTS: usize = 8;
/// In decibels. Below the floor, builds differ by their rounding alone.
const FLOOR: f64 = -90.0;
const NOT_FINITE: f64 = 999.0;
const LEAST_TOLERANCE: f64 = 0.5;

/// For each output, its level in each slice of time, and then in each octave from the highest down.
pub type Levels = Vec<Vec<f64>>;

/// Noise, other in each channel, and a chord.
pub fn signal(description: &Description) -> Stretch {
    let mut state = 1_u32;
    let mut noise = move || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        f32::from((state >> 16) as u16) / 65_536.0 - 0.5
    };
    let channel = |_| Vec::from_iter((0..SOUNDING_FRAMES).map(|_| noise()));
    let chord = |frame, status| KEYS.map(|key| Midi { frame, bytes: vec![status, key, 100] });
    let (note_on, note_off) = (0x90, 0x80);
    let notes = [chord(0, note_on), chord(SOUNDING_FRAMES, note_off)].concat();
    Stretch {
        frames: FRAMES,
        channels: (0..description.inputs.iter().sum()).map(channel).collect(),
        midi: if description.takes_midi { notes } else { Vec::new() },
        ..Stretch::default()
    }
}

pub fn measure(outputs: &[Vec<f32>]) -> Levels {
    outputs.iter().take(MOST_OUTPUTS).map(|output| levels(output)).collect()
}

fn levels(output: &[f32]) -> Vec<f64> {
    let mut rest: Vec<f64> = output.iter().copied().map(f64::from).collect();
    rest.resize(FRAMES, 0.0);
    let mut levels: Vec<f64> = rest.chunks(FRAMES / SLICES).map(decibels).collect();
    // Haar's split: the differences of pairs hold the top octave, and their means all that is below.
    for _ in 1..BANDS {
        let top: Vec<f64>;
        (top, rest) =
            rest.as_chunks().0.iter().map(|[a, b]| ((a - b) / 2.0, (a + b) / 2.0)).unzip();
        levels.push(decibels(&top));
    }
    levels.push(decibels(&rest));
    levels
}

fn decibels(samples: &[f64]) -> f64 {
    let power = samples.iter().map(|sample| sample * sample).sum::<f64>() / samples.len() as f64;
    if power.is_finite() {
        ((100.0 * power.log10()).round() / 10.0).max(FLOOR) + 0.0
    } else {
        NOT_FINITE
    }
}

/// The summary of several `takes` of one setting. A plug-in that sounds other each time, as one with
/// free-running oscillators does, is allowed well over the spread that they show.
pub fn summary(takes: &[&Levels]) -> Option<Sound> {
    let first = takes.first().filter(|levels| !levels.is_empty())?;
    let spread = takes
        .iter()
        .filter_map(|take| widest(first, take))
        .map(|it| it.by.abs())
        .fold(0.0, f64::max);
    let tolerance = if spread == 0.0 { LEAST_TOLERANCE } else { (3.0 + 3.0 * spread).ceil() };
    Some(Sound { tolerance, levels: (*first).clone() })
}

/// Words for how `now` sounds otherwise than what shipped, if it does.
pub fn difference(shipped: &Sound, now: &Levels) -> Option<String> {
    let Gap { output, index, by } =
        widest(&shipped.levels, now).filter(|it| it.by.abs() > shipped.tolerance)?;
    let part = match index.checked_sub(SLICES) {
        None => format!("{} ms into the rendering", index * FRAMES / SLICES / 48),
        Some(band) => format!("below {} Hz", 24_000 >> band),
    };
    Some(match now[output][index] {
        NOT_FINITE => format!("output {} is not finite", output + 1),
        _ => {
            let direction = if by > 0.0 { "louder" } else { "quieter" };
            format!("output {} is {:.1} dB {direction} {part}", output + 1, by.abs())
        }
    })
}

struct Gap {
    output: usize,
    index: usize,
    by: f64,
}

fn widest(old: &Levels, new: &Levels) -> Option<Gap> {
    let gaps = old.iter().zip(new).enumerate().flat_map(|(output, (old, new))| {
        old.iter().zip(new).enumerate().map(move |(index, (old, new))| Gap {
            output,
            index,
            by: new - old,
        })
    });
    gaps.min_by(|a, b| b.by.abs().total_cmp(&a.by.abs()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn through(effect: impl Fn(&[f32], usize) -> f32) -> Levels {
        let input =
            signal(&Description { inputs: vec![1], ..Description::default() }).channels.remove(0);
        measure(&[(0..input.len()).map(|frame| effect(&input, frame)).collect()])
    }

    // The levels are NumPy's, for the same generator and the same split.
    #[test]
    fn the_signal_and_its_levels_never_change() {
        let expected = [
            -10.8, -10.7, -10.8, -10.7, -10.7, -90.0, -90.0, -90.0, -15.7, -19.1, -21.6, -25.0,
            -28.3, -30.3, -34.5, -33.2,
        ];
        assert_eq!(through(|input, frame| input[frame]), [expected]);
    }

    #[test]
    fn a_gain_or_a_filter_is_heard_and_rounding_is_not() {
        let shipped = summary(&[&through(|input, frame| input[frame])]).unwrap();
        let heard = |effect: fn(&[f32], usize) -> f32| difference(&shipped, &through(effect));
        assert_eq!(heard(|input, frame| input[frame] * 1.001 + 1e-7), None);
        assert!(heard(|input, frame| input[frame] / 2.0).unwrap().contains("dB quieter"));
        let dull = heard(|input, frame| (input[frame] + input[frame.saturating_sub(1)]) * 0.707);
        assert!(dull.unwrap().contains("below"));
        assert_eq!(heard(|_, _| f32::NAN).unwrap(), "output 1 is not finite");
    }
}
