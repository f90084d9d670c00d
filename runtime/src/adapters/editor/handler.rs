//! Gives the system's events to the editor, and the editor's pixels to the system.

use std::cell::{Cell, RefCell};
use std::num::NonZeroU32;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use baseview::{
    DamageArea, EventStatus, HandlerError, MouseButton, MouseEvent, PlatformHandle, ScrollDelta,
    TimerHandle, WindowContext, WindowEvent, WindowHandler, WindowSize,
};
use keyboard_types::{KeyState, KeyboardEvent};
use softbuffer::{SoftBufferError, Surface};

use super::keys::{self, Forwarder};
use crate::adapters::guard;
use crate::editor::{Editor, Event, Point, Source};

/// How often the editor looks for changes. It draws only when it finds one.
const POLL: Duration = Duration::from_millis(16);
/// On X11, a redraw that is asked of baseview before the window shows stops all later ones.
const DRAWS_IN_TIMER: bool = cfg!(target_os = "linux");
/// How far a touchpad scrolls for one notch of a wheel.
const PIXELS_IN_NOTCH: f32 = 24.0;

pub(super) struct Handler {
    /// `None` after a panic, which leaves the window as it last looked.
    editor: RefCell<Option<Editor>>,
    surface: RefCell<Surface<PlatformHandle, PlatformHandle>>,
    forwarder: Forwarder,
    context: WindowContext,
    opened: Instant,
    pointer: Cell<Point>,
    /// The system has lost some of the pixels.
    is_exposed: Cell<bool>,
    /// It waits for the timer, since X11 takes the focus away just before it gives it.
    has_lost_focus: Cell<bool>,
    is_closing: Arc<AtomicBool>,
    _timer: TimerHandle,
}

impl Handler {
    pub(super) fn new(
        context: WindowContext,
        source: Source,
        parent: usize,
        is_closing: Arc<AtomicBool>,
    ) -> Result<Self, HandlerError> {
        let create = || {
            let display = softbuffer::Context::new(context.platform_handle())?;
            Ok(Self {
                editor: RefCell::new(Some(Editor::new(source, context.size().physical.into()))),
                surface: RefCell::new(Surface::new(&display, context.platform_handle())?),
                forwarder: Forwarder::new(parent),
                opened: Instant::now(),
                pointer: Cell::default(),
                is_exposed: Cell::new(true),
                has_lost_focus: Cell::new(false),
                is_closing,
                _timer: context.create_timer(POLL)?,
                context,
            })
        };
        guard(create).unwrap_or_else(|| Err(std::io::Error::other("the editor panicked").into()))
    }

    /// Every call into the editor goes through here, since the system's own code is below it.
    fn with_editor<T>(&self, call: impl FnOnce(&mut Editor) -> T) -> Option<T> {
        let mut slot = self.editor.try_borrow_mut().ok()?;
        let editor = slot.as_mut()?;
        let Some(result) = guard(|| call(editor)) else {
            guard(|| *slot = None);
            return None;
        };
        if editor.needs_drawing() && !DRAWS_IN_TIMER {
            self.context.request_redraw();
        }
        Some(result)
    }

    fn send(&self, event: Event, modifiers: keyboard_types::Modifiers) -> bool {
        self.with_editor(|editor| editor.handle(event, keys::modifiers(modifiers))) == Some(true)
    }

    fn mouse(&self, event: MouseEvent) -> bool {
        let at = self.pointer.get();
        match event {
            MouseEvent::CursorMoved { position, modifiers } => {
                self.pointer.set([position.x as f32, position.y as f32]);
                self.send(Event::Move(self.pointer.get()), modifiers)
            }
            MouseEvent::ButtonPressed { button, modifiers } => {
                let is_used = match button {
                    MouseButton::Left => self.send(Event::Press(at), modifiers),
                    MouseButton::Right => self.send(Event::MenuPress(at), modifiers),
                    _ => false,
                };
                if self.with_editor(|editor| editor.wants_keys()) == Some(true) {
                    // Without the focus, the mouse still works.
                    let _ = self.context.focus();
                }
                is_used
            }
            MouseEvent::ButtonReleased { button: MouseButton::Left, modifiers } => {
                self.send(Event::Release(at), modifiers)
            }
            MouseEvent::WheelScrolled { delta, modifiers } => {
                // With Shift, macOS turns the wheel's movement sideways.
                let along = |x: f32, y: f32| if y == 0.0 && modifiers.shift() { x } else { y };
                let notches = match delta {
                    ScrollDelta::Lines { x, y } => along(x, y),
                    ScrollDelta::Pixels { x, y } => along(x, y) / PIXELS_IN_NOTCH,
                };
                notches != 0.0 && self.send(Event::Wheel(at, notches), modifiers)
            }
            MouseEvent::CursorLeft => self.send(Event::Leave, Default::default()),
            _ => false,
        }
    }

    fn keyboard(&self, event: &KeyboardEvent) -> bool {
        let key = keys::key(event).filter(|_| event.state == KeyState::Down);
        let is_used = key.is_some_and(|key| self.send(Event::Key(key), event.modifiers));
        is_used || guard(|| self.forwarder.forward(event, &self.context)) == Some(true)
    }

    fn show_changes(&self) {
        if self.with_editor(|editor| self.present(editor).is_err()) == Some(true) {
            self.is_exposed.set(true);
        }
    }

    fn present(&self, editor: &mut Editor) -> Result<(), SoftBufferError> {
        let (drawn, is_exposed) = (editor.draw(), self.is_exposed.take());
        if drawn.is_empty() && !is_exposed {
            return Ok(());
        }
        let side = |pixels: i32| NonZeroU32::new(pixels as u32).unwrap_or(NonZeroU32::MIN);
        let ((pixels, [width, height]), mut surface) = (editor.pixels(), self.surface.borrow_mut());
        surface.resize(side(width as i32), side(height as i32))?;
        let mut buffer = surface.buffer_mut()?;
        // Only a buffer that still holds the last frame can be brought up to date in parts.
        if is_exposed || buffer.age() != 1 {
            buffer.copy_from_slice(pixels);
            return buffer.present();
        }
        let mut damage = Vec::new();
        for region in drawn {
            region.copy(pixels, &mut buffer, width);
            damage.push(softbuffer::Rect {
                x: region.left as u32,
                y: region.top as u32,
                width: side(region.right - region.left),
                height: side(region.bottom - region.top),
            });
        }
        buffer.present_with_damage(&damage)
    }
}

impl WindowHandler for Handler {
    fn draw(&self) -> Result<(), HandlerError> {
        self.show_changes();
        Ok(())
    }

    fn damage(&self, _area: DamageArea) {
        self.is_exposed.set(true);
    }

    fn poll(&self) {
        if self.is_closing.load(Ordering::Acquire) {
            self.context.request_close();
        }
    }

    fn resized(&self, size: WindowSize) -> Result<(), HandlerError> {
        self.with_editor(|editor| editor.resize(size.physical.into()));
        Ok(())
    }

    fn on_timer(&self, _timer: &TimerHandle) {
        if self.has_lost_focus.take() {
            // X11 reports the end of a drag wherever the focus has gone. Others may not.
            self.with_editor(|editor| editor.lose_focus(!cfg!(target_os = "linux")));
        }
        self.with_editor(|editor| editor.poll(self.opened.elapsed()));
        if DRAWS_IN_TIMER {
            self.show_changes();
        }
    }

    fn on_event(&self, event: baseview::Event) -> EventStatus {
        let is_used = match event {
            baseview::Event::Mouse(event) => self.mouse(event),
            baseview::Event::Keyboard(event) => self.keyboard(&event),
            baseview::Event::Window(event @ (WindowEvent::Focused | WindowEvent::Unfocused)) => {
                self.has_lost_focus.set(matches!(event, WindowEvent::Unfocused));
                true
            }
            _ => false,
        };
        if is_used { EventStatus::Captured } else { EventStatus::Ignored }
    }
}

/// The author's views are dropped here, on the system's stack.
impl Drop for Handler {
    fn drop(&mut self) {
        guard(|| drop(self.editor.take()));
    }
}
