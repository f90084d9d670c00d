//! Shows a host what reaches a plug-in, and what has been allocated on the way.

mod manifest;

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicU32, Ordering};

use plugwright_runtime::{Block, Midi, Plugin, Setup};

manifest::export!(Probe);

/// The controller that makes it allocate, to show that the count works.
const ALLOCATE: u8 = 119;

/// The controller that makes it panic. With the value 1 it first keeps Rust from printing that.
const PANIC: u8 = 118;

static ALLOCATIONS: AtomicU32 = AtomicU32::new(0);

#[global_allocator]
static COUNTER: Counter = Counter;

struct Counter;

// SAFETY: the system's allocator does the work.
unsafe impl GlobalAlloc for Counter {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.fetch_add(1, Ordering::Relaxed);
        // SAFETY: as the caller promises.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: as the caller promises.
        unsafe { System.dealloc(memory, layout) }
    }
}

struct Probe {
    /// The count at its first block.
    allocations: Option<u32>,
}

impl Plugin for Probe {
    type Sample = f32;
    type State = ();

    fn new(_setup: &Setup) -> Self {
        Self { allocations: None }
    }

    /// Multiplies each channel by its number from 1. A controller adds 1,000 times its number, and
    /// its value, to the first. Allocations since the first block are added to the last.
    fn process(&mut self, block: &mut Block) {
        for (number, channel) in (1_u8..).zip(block.channels()) {
            channel.iter_mut().for_each(|sample| *sample *= f32::from(number));
        }
        for message in block.midi() {
            if let Midi::Controller { controller, value, .. } = message {
                let mark = f32::from(controller) * 1000.0 + f32::from(value);
                block.channels().flatten().take(1).for_each(|sample| *sample += mark);
                if (controller, value) == (PANIC, 1) {
                    std::panic::set_hook(Box::new(|_| {}));
                }
                assert!(controller != PANIC, "as asked");
                if controller == ALLOCATE {
                    std::hint::black_box(vec![value]);
                }
            }
        }
        let count = ALLOCATIONS.load(Ordering::Relaxed);
        let since = count - *self.allocations.get_or_insert(count);
        block.channels().last().into_iter().flatten().for_each(|sample| *sample += since as f32);
    }
}
