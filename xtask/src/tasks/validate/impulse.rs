//! What the response to an impulse shows of a plug-in's latency.
//!
//! Sound that comes sooner than reported is always wrong. Sound that comes later may be the effect
//! itself, as in a reverb, so that is only held against a response that is a plain copy.

/// Of the peak: anything less is ringing or noise, not the sound's arrival.
const ARRIVAL: f32 = 0.1;
/// Of the peak: where a response that swells has begun.
const ONSET: f32 = 0.001;
/// How far a filter may spread an impulse each way, for it to count as one arrival.
const SPREAD: usize = 32;
/// The share of energy that makes a sample, or a stretch, all that matters.
const NEARLY_ALL: f64 = 0.9;

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Agrees,
    /// The sound arrives at this frame, which is sooner than reported.
    Early(usize),
    /// A copy of the impulse arrives at this frame, which is later than reported.
    Late(usize),
    /// The response starts later than reported, but is not a copy.
    Unclear,
    /// Nothing stands out from what the plug-in puts out by itself.
    Silent,
}

/// `floor` is the level of its output with no input.
pub fn judge(response: &[f32], floor: f32, reported: usize) -> Verdict {
    let level = peak(response);
    let first_above =
        |share: f32| response.iter().position(|it| it.abs() > (level * share).max(floor));
    let (Some(onset), Some(first)) = (first_above(ONSET), first_above(ARRIVAL)) else {
        return Verdict::Silent;
    };
    if level * ARRIVAL < floor {
        return Verdict::Silent;
    }
    let near = &response[first..response.len().min(first + SPREAD)];
    let top = peak(near);
    let arrival = first + near.iter().position(|it| it.abs() == top).unwrap_or(0);
    let around =
        energy(&response[arrival.saturating_sub(SPREAD)..response.len().min(arrival + SPREAD)]);
    let is_sharp = f64::from(top).powi(2) >= NEARLY_ALL * around;
    let is_alone = around >= NEARLY_ALL * energy(response);

    // A spread impulse gives no exact frame, so anywhere within it will do.
    let spread = (onset.saturating_sub(SPREAD), arrival + SPREAD);
    let (from, to) = if is_sharp { (arrival, arrival) } else { spread };
    if reported < from {
        if is_alone { Verdict::Late(arrival) } else { Verdict::Unclear }
    } else if reported > to && (is_sharp || is_alone) {
        Verdict::Early(arrival)
    } else {
        Verdict::Agrees
    }
}

pub fn peak(samples: &[f32]) -> f32 {
    samples.iter().fold(0.0, |peak, sample| sample.abs().max(peak))
}

fn energy(samples: &[f32]) -> f64 {
    samples.iter().map(|&sample| f64::from(sample * sample)).sum()
}

#[cfg(test)]
mod tests {
    use super::Verdict::*;
    use super::*;

    fn response(sample: impl Fn(f32) -> f32) -> Vec<f32> {
        (0..2000).map(|frame| sample(frame as f32)).collect()
    }

    fn taps(taps: &[(f32, f32)]) -> Vec<f32> {
        response(|frame| taps.iter().find(|tap| tap.0 == frame).map_or(0.0, |tap| tap.1))
    }

    #[test]
    fn a_copy_must_be_exact() {
        let copy = taps(&[(64.0, -0.1)]);
        let verdicts = [0, 63, 64, 65, 5000].map(|reported| judge(&copy, 0.0, reported));
        assert_eq!(verdicts, [Late(64), Late(64), Agrees, Early(64), Early(64)]);
    }

    #[test]
    fn an_echo_does_not_hide_the_dry_sound() {
        let echo = taps(&[(0.0, 0.5), (900.0, 1.0)]);
        assert_eq!([0, 64].map(|reported| judge(&echo, 0.0, reported)), [Agrees, Early(0)]);
    }

    #[test]
    fn filters_are_not_blamed_for_their_spread() {
        let low_pass = response(|frame| frame * (-frame / 6.0).exp());
        assert_eq!(judge(&low_pass, 0.0, 0), Agrees);
        assert_eq!(judge(&low_pass, 0.0, 256), Early(6));
        let linear_phase = response(|frame| (-((frame - 500.0) / 4.0).powi(2)).exp());
        let verdicts = [0, 500].map(|reported| judge(&linear_phase, 0.0, reported));
        assert_eq!(verdicts, [Late(500), Agrees]);
    }

    #[test]
    fn a_reverb_or_a_hum_gives_no_verdict() {
        let reverb = response(|frame| if frame < 300.0 { 0.0 } else { (frame * frame).sin() });
        assert_eq!(judge(&reverb, 0.0, 0), Unclear);
        assert_eq!(judge(&response(f32::sin), 0.99, 0), Silent);
        assert_eq!(judge(&[0.0; 9], 0.0, 0), Silent);
    }
}
