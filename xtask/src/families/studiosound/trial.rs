//! A short run of a finished plug-in on the emulator, which holds it to the manual's contract.

use plugwright_diagnostics::{Diagnostic, Place, Severity};
use plugwright_studiosound::{Parameter, PlugIn};
use plugwright_studiosound_host::{Breach, Frame, Host, Values};

const RATE: u32 = 44_100;
/// Few, since every `bundle` waits for this, and `cargo xtask` runs the emulator unoptimised.
const FRAMES: usize = 32;
/// How the emulator speaks of what it lacks and a real machine may have.
const NOT_EMULATED: [&str; 3] = ["is not emulated", "for a coprocessor", "claims more than"];

/// The first breach, with the parameters at their defaults and then at both ends of their ranges.
pub fn check(plug_in: &PlugIn, place: impl Into<Place>) -> Option<Diagnostic> {
    let ends: [fn(&Parameter) -> u32; 3] = [|it| it.default, |it| it.min, |it| it.max];
    let values = ends.map(|end| {
        let mut values = plug_in.description.defaults();
        plug_in.description.parameters().for_each(|(slot, it)| values[slot] = end(it));
        values
    });
    let of_effect = || values.into_iter().find_map(|values| run(plug_in, values).err());
    let breach = show_every_value(plug_in).err().or_else(of_effect)?;
    let fault = breach.at(place);
    Some(match NOT_EMULATED.iter().any(|words| fault.message.contains(words)) {
        true => fault.severity(Severity::Warning).help("the rest of its code was not checked"),
        false => fault,
    })
}

fn show_every_value(plug_in: &PlugIn) -> Result<(), Breach> {
    let mut host = Host::start(plug_in, RATE)?;
    for (slot, parameter) in plug_in.description.parameters() {
        let mut values = plug_in.description.defaults();
        for value in parameter.min..=parameter.max {
            values[slot] = value;
            host.text(slot, values)?;
        }
    }
    Ok(())
}

fn run(plug_in: &PlugIn, values: Values) -> Result<(), Breach> {
    let mut host = Host::start(plug_in, RATE)?;
    for (slot, _) in plug_in.description.parameters() {
        if host.text(slot, values)?.is_none() {
            // The plug-in does not allow these values together.
            return host.kill().map(drop);
        }
    }
    // Effects take other paths for stereo, mono and silence.
    let saw = |frame: usize| (frame * 4099) as i16;
    let signals: [&dyn Fn(usize) -> Frame; 3] =
        [&|frame| [saw(frame), saw(3 * frame)], &|frame| [saw(frame); 2], &|_| [0; 2]];
    for order in [[0, 2], [1, 0], [2, 1]] {
        let mut effect = host.create(values)?;
        for signal in order {
            effect.process(&mut Vec::from_iter((0..FRAMES).map(signals[signal])))?;
        }
    }
    host.kill().map(drop)
}
