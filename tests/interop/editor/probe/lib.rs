//! Reports its level, and has a view that is magenta until a click makes it panic.

mod manifest;

use std::sync::Arc;

use plugwright_runtime::editor::{Canvas, Color, Context, Event, View};
use plugwright_runtime::{Block, Plugin, Setup, gain_to_decibels};

manifest::export!(Placed);

struct Placed;

impl Plugin for Placed {
    type Sample = f32;
    type State = ();

    fn new(_setup: &Setup) -> Self {
        Self
    }

    fn process(&mut self, block: &mut Block) {
        let peak = block.channels().flatten().fold(0.0, |peak, sample| sample.abs().max(peak));
        block.host().report(manifest::meter::OUTPUT, gain_to_decibels(peak));
    }
}

struct Trap;

impl View for Trap {
    type State = ();

    fn new(_state: Arc<()>) -> Self {
        Self
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        canvas.fill(context.area(), Color::rgb(0xFF00FF));
    }

    fn handle(&mut self, event: Event, _context: &Context) -> bool {
        assert!(!matches!(event, Event::Press(_)), "as the test asks");
        false
    }
}
