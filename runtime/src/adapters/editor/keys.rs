//! Keys: which the editor knows, and how the rest get to the host.
//!
//! On macOS, baseview passes on a key that was not used. On X11 and Windows it does not, and the
//! space bar would stop working whenever the pointer or the focus was in the window.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use baseview::WindowContext;
use keyboard_types::{Code, KeyState, KeyboardEvent, NamedKey};

use crate::editor::{Key, Modifiers};

/// Some hosts give the plug-in every key that they get. One that comes back this soon is an echo.
const ECHO: Duration = Duration::from_millis(30);

/// The keys of a PC's keyboard in the order of their scan codes, from 1.
const SCAN_CODES: &str = "Escape Digit1 Digit2 Digit3 Digit4 Digit5 Digit6 Digit7 Digit8 Digit9 \
    Digit0 Minus Equal Backspace Tab KeyQ KeyW KeyE KeyR KeyT KeyY KeyU KeyI KeyO KeyP BracketLeft \
    BracketRight Enter ControlLeft KeyA KeyS KeyD KeyF KeyG KeyH KeyJ KeyK KeyL Semicolon Quote \
    Backquote ShiftLeft Backslash KeyZ KeyX KeyC KeyV KeyB KeyN KeyM Comma Period Slash ShiftRight \
    NumpadMultiply AltLeft Space CapsLock F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 NumLock ScrollLock Numpad7 \
    Numpad8 Numpad9 NumpadSubtract Numpad4 Numpad5 Numpad6 NumpadAdd Numpad1 Numpad2 Numpad3 \
    Numpad0 NumpadDecimal - - IntlBackslash F11 F12";

/// The keys that were added later, each with its number on Linux and its virtual key on Windows.
const EXTENDED: [(Code, u8, u8); 14] = [
    (Code::NumpadEnter, 96, 0x0D),
    (Code::ControlRight, 97, 0x11),
    (Code::NumpadDivide, 98, 0x6F),
    (Code::AltRight, 100, 0x12),
    (Code::Home, 102, 0x24),
    (Code::ArrowUp, 103, 0x26),
    (Code::PageUp, 104, 0x21),
    (Code::ArrowLeft, 105, 0x25),
    (Code::ArrowRight, 106, 0x27),
    (Code::End, 107, 0x23),
    (Code::ArrowDown, 108, 0x28),
    (Code::PageDown, 109, 0x22),
    (Code::Insert, 110, 0x2D),
    (Code::Delete, 111, 0x2E),
];

pub(super) fn modifiers(held: keyboard_types::Modifiers) -> Modifiers {
    // Windows reports AltGr, which types characters, as Control and Alt.
    Modifiers { shift: held.shift(), command: held.ctrl() != held.alt() || held.meta() }
}

pub(super) fn key(event: &KeyboardEvent) -> Option<Key> {
    Some(match &event.key {
        keyboard_types::Key::Character(text) => {
            Key::Character(text.chars().next().filter(|first| !first.is_control())?)
        }
        keyboard_types::Key::Named(name) => match name {
            NamedKey::Enter => Key::Enter,
            NamedKey::Escape => Key::Escape,
            NamedKey::Tab => Key::Tab,
            NamedKey::Backspace => Key::Backspace,
            NamedKey::Delete => Key::Delete,
            NamedKey::ArrowLeft => Key::Left,
            NamedKey::ArrowRight => Key::Right,
            NamedKey::ArrowUp => Key::Up,
            NamedKey::ArrowDown => Key::Down,
            NamedKey::Home => Key::Home,
            NamedKey::End => Key::End,
            NamedKey::PageUp => Key::PageUp,
            NamedKey::PageDown => Key::PageDown,
            _ => return None,
        },
    })
}

/// Sends keys to the host's window.
pub(super) struct Forwarder {
    parent: usize,
    /// The keys that the host believes to be down, and when the last press was sent.
    down: RefCell<Vec<Code>>,
    last_press: RefCell<Option<(Code, Instant)>>,
}

impl Forwarder {
    pub(super) fn new(parent: usize) -> Self {
        Self { parent, down: RefCell::default(), last_press: RefCell::default() }
    }

    /// Returns whether the key was dealt with. A release goes only where its press went.
    pub(super) fn forward(&self, event: &KeyboardEvent, context: &WindowContext) -> bool {
        let (code, mut down) = (event.code, self.down.borrow_mut());
        let was_down = down.contains(&code);
        if event.state == KeyState::Up {
            down.retain(|other| *other != code);
            return was_down && send(self.parent, event, context).is_some();
        }
        let last = self.last_press.replace(Some((code, Instant::now())));
        if last.is_some_and(|(other, time)| other == code && time.elapsed() < ECHO) {
            return cfg!(not(target_os = "macos"));
        }
        down.extend((!was_down).then_some(code));
        send(self.parent, event, context).is_some()
    }
}

fn scan_code(code: Code) -> Option<u8> {
    let name = code.to_string();
    SCAN_CODES.split_whitespace().position(|own| own == name).map(|place| place as u8 + 1)
}

#[cfg(target_os = "linux")]
fn send(parent: usize, event: &KeyboardEvent, context: &WindowContext) -> Option<()> {
    use keyboard_types::Modifiers as Held;
    use raw_window_handle::{HasDisplayHandle, RawDisplayHandle};
    use x11rb::connection::Connection;
    use x11rb::protocol::xproto::{self, ConnectionExt, EventMask, KeyButMask, KeyPressEvent};
    use x11rb::xcb_ffi::XCBConnection;

    /// X11 counts keys from here.
    const FIRST_KEY: u8 = 8;
    let extended = || EXTENDED.iter().find(|(code, ..)| *code == event.code).map(|found| found.1);
    let detail = scan_code(event.code).or_else(extended)? + FIRST_KEY;
    let platform = context.platform_handle();
    let RawDisplayHandle::Xcb(display) = platform.display_handle().ok()?.as_raw() else {
        return None;
    };
    // SAFETY: `platform` keeps the connection open, and `false` leaves it open afterwards.
    let connection =
        unsafe { XCBConnection::from_raw_xcb_connection(display.connection?.as_ptr(), false) }
            .ok()?;
    let masks = [
        (Held::SHIFT, KeyButMask::SHIFT),
        (Held::CAPS_LOCK, KeyButMask::LOCK),
        (Held::CONTROL, KeyButMask::CONTROL),
        (Held::ALT, KeyButMask::MOD1),
        (Held::NUM_LOCK, KeyButMask::MOD2),
        (Held::META, KeyButMask::MOD4),
    ];
    let held = masks.into_iter().filter(|(key, _)| event.modifiers.contains(*key));
    let (response_type, mask) = match event.state {
        KeyState::Down => (xproto::KEY_PRESS_EVENT, EventMask::KEY_PRESS),
        KeyState::Up => (xproto::KEY_RELEASE_EVENT, EventMask::KEY_RELEASE),
    };
    // It goes to the nearest window that listens for keys, as it would have without ours.
    let mut window = parent as u32;
    let root = loop {
        let tree = connection.query_tree(window).ok()?.reply().ok()?;
        let heard = connection.get_window_attributes(window).ok()?.reply().ok()?.all_event_masks;
        if heard.contains(mask) || [0, tree.root].contains(&tree.parent) {
            break tree.root;
        }
        window = tree.parent;
    };
    let state = held.fold(KeyButMask::default(), |all, (_, mask)| all | mask);
    let key = KeyPressEvent {
        response_type,
        detail,
        root,
        event: window,
        state,
        same_screen: true,
        ..KeyPressEvent::default()
    };
    connection.send_event(false, window, mask, key).ok()?.ignore_error();
    connection.flush().ok()
}

#[cfg(windows)]
fn send(parent: usize, event: &KeyboardEvent, _context: &WindowContext) -> Option<()> {
    #[link(name = "user32")]
    unsafe extern "system" {
        safe fn MapVirtualKeyW(code: u32, kind: u32) -> u32;
        fn PostMessageW(window: usize, message: u32, key: usize, details: isize) -> i32;
    }
    const SCAN_CODE_TO_KEY: u32 = 1;
    const WM_KEYDOWN: u32 = 0x100;
    /// Added to a message for a key that comes with Alt.
    const SYSTEM: u32 = 4;

    let (key, mut details) = match EXTENDED.iter().find(|(code, ..)| *code == event.code) {
        Some(&(_, _, key)) => (key.into(), 1 << 24 | 1),
        None => {
            let scan = u32::from(scan_code(event.code)?);
            let key = match (&event.key, event.location) {
                (keyboard_types::Key::Character(text), keyboard_types::Location::Numpad)
                    if let Ok(digit) = text.parse::<u32>() =>
                {
                    0x60 + digit
                }
                _ => MapVirtualKeyW(scan, SCAN_CODE_TO_KEY),
            };
            (key, scan << 16 | 1)
        }
    };
    let (is_up, has_alt) = (event.state == KeyState::Up, event.modifiers.alt());
    details |= u32::from(has_alt) << 29 | u32::from(is_up || event.repeat) << 30;
    details |= u32::from(is_up) << 31;
    let message = WM_KEYDOWN + u32::from(is_up) + if has_alt { SYSTEM } else { 0 };
    // SAFETY: the message has no pointers, and a window that has gone only makes it fail.
    (unsafe { PostMessageW(parent, message, key as usize, details as isize) } != 0).then_some(())
}

#[cfg(not(any(target_os = "linux", windows)))]
fn send(_parent: usize, _event: &KeyboardEvent, _context: &WindowContext) -> Option<()> {
    None
}
