//! The editor in a host's window, which is the same in every format.
//!
//! An adapter keeps a [`Frame`], calls it on the host's main thread, and translates the sizes. On
//! X11 the window has a thread of its own. It reaches the adapter only through the plug-in's
//! [`Host`](crate::Host), as the audio thread does.

mod handler;
mod keys;

use std::cell::{Cell, RefCell};
use std::ffi::c_void;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use baseview::dpi::NativeSize;
use baseview::{Window, WindowSettings};
use raw_window_handle::{HandleError, HasWindowHandle, RawWindowHandle, WindowHandle};

use self::handler::Handler;
use super::guard;
use crate::editor::{Source, natural_size};
use crate::host::ZOOMS;

/// Width and height as hosts count them: in points on macOS, and in pixels elsewhere.
pub(super) type Size = [u32; 2];

/// A window that may be open, and its size. Hosts call back in while they resize it, so no method
/// needs it alone.
pub(super) struct Frame {
    source: Source,
    natural: [f64; 2],
    /// The screen's pixels to a unit, if the host has said. Otherwise the system is asked.
    host_scale: Cell<Option<f64>>,
    system_scale: Cell<f64>,
    /// The size that the window has, or will open with.
    size: Cell<Size>,
    /// What [`wanted_size`](Self::wanted_size) was when the host last heard of it.
    agreed: Cell<Size>,
    open: RefCell<Option<Open>>,
}

struct Open {
    window: Window,
    is_closing: Arc<AtomicBool>,
}

impl Frame {
    /// `None` if laying it out panics. It needs no display.
    pub(super) fn new(source: Source) -> Option<Self> {
        let natural = guard(|| natural_size(&source))?.map(f64::from);
        let (host_scale, size, agreed, open) = Default::default();
        Some(Self { source, natural, host_scale, system_scale: Cell::new(1.0), size, agreed, open })
    }

    /// For a host that asks. A closed window follows the saved state and the screen.
    pub(super) fn size(&self) -> Size {
        if !self.is_open() && self.agreed.get() != self.wanted_size() {
            self.agreed.set(self.wanted_size());
            self.size.set(self.wanted_size());
        }
        self.size.get()
    }

    /// Returns whether the scale is taken. On macOS the system deals with it.
    pub(super) fn set_scale(&self, scale: f64) -> bool {
        let is_taken = !cfg!(target_os = "macos") && (0.25..=8.0).contains(&scale);
        if is_taken {
            self.host_scale.set(Some(scale));
        }
        is_taken
    }

    /// The size of the window's shape that comes nearest to fitting in `size`.
    pub(super) fn constrain(&self, size: Size) -> Size {
        self.size_at(self.zoom_for(size))
    }

    /// The host has chosen a size. It may have any shape, and is saved as the zoom that fits in it.
    pub(super) fn set_size(&self, size: Size) {
        if size != self.size() && size.iter().all(|&side| (1..=i16::MAX as u32).contains(&side)) {
            if self.constrain(size) != self.agreed.get() {
                self.source.host.set_zoom(self.zoom_for(size));
                self.agreed.set(self.wanted_size());
            }
            self.resize(size);
        }
    }

    /// Asks the host for a new size, if the user, the state or the screen calls for one. `ask`
    /// returns whether the host agrees, and may call [`set_size`](Self::set_size) first.
    pub(super) fn serve(&self, ask: impl FnOnce(Size) -> bool) {
        let (wanted, before) = (self.wanted_size(), self.size.get());
        if !self.is_open() || self.agreed.replace(wanted) == wanted {
            return;
        }
        if !ask(wanted) {
            self.source.host.set_zoom(self.zoom_for(self.size.get()));
            self.agreed.set(self.wanted_size());
        } else if self.size.get() == before {
            self.resize(wanted);
        }
    }

    /// Opens inside `parent`. Returns `false` if it cannot, as when there is no display.
    ///
    /// # Safety
    ///
    /// `parent` is null, or the system's kind of window, which lasts until [`close`](Self::close).
    pub(super) unsafe fn open(&self, parent: *mut c_void) -> bool {
        self.close();
        let [width, height] = self.size();
        let Some(parent) = Parent::new(parent) else { return false };
        #[cfg(windows)]
        keep_library_loaded();
        let (source, is_closing) = (self.source.clone(), Arc::new(AtomicBool::new(false)));
        let create = || {
            let settings = WindowSettings::new()
                .with_title("Plug-in editor")
                .with_size(NativeSize::new(width, height))
                .with_parent(&parent);
            let (address, flag) = (parent.address, Arc::clone(&is_closing));
            let handler = move |context| Handler::new(context, source, address, flag);
            let window = Window::create(settings, handler).ok()?;
            window.show().ok().map(|()| window)
        };
        let Some(window) = guard(create).flatten() else { return false };
        if !cfg!(target_os = "macos") {
            self.system_scale.set(window.size().scale_factor.clamp(0.25, 8.0));
        }
        self.open.replace(Some(Open { window, is_closing }));
        // The screen may call for another size.
        self.source.host.request_zoom(self.source.host.zoom());
        true
    }

    pub(super) fn set_visible(&self, is_visible: bool) -> bool {
        self.with_window(|window| if is_visible { window.show() } else { window.hide() }.is_ok())
    }

    pub(super) fn close(&self) {
        let open = self.open.try_borrow_mut().ok().and_then(|mut open| open.take());
        guard(|| drop(open));
    }

    fn is_open(&self) -> bool {
        self.open.borrow().is_some()
    }

    fn with_window(&self, call: impl FnOnce(&Window) -> bool) -> bool {
        self.open.borrow().as_ref().and_then(|open| guard(|| call(&open.window))).unwrap_or(false)
    }

    fn resize(&self, size @ [width, height]: Size) {
        self.size.set(size);
        self.with_window(|window| window.resize(NativeSize::new(width, height)).is_ok());
    }

    fn scale(&self) -> f64 {
        self.host_scale.get().unwrap_or(self.system_scale.get())
    }

    fn wanted_size(&self) -> Size {
        self.size_at(self.source.host.zoom())
    }

    fn size_at(&self, zoom: f64) -> Size {
        self.natural.map(|side| (side * zoom * self.scale()).round() as u32)
    }

    /// In hundredths, so that a size that was constrained gives the same zoom again.
    fn zoom_for(&self, size: Size) -> f64 {
        let fit = |axis: usize| (f64::from(size[axis]) + 0.5) / (self.natural[axis] * self.scale());
        let zoom = (fit(0).min(fit(1)) * 100.0 + 1e-9).floor() / 100.0;
        zoom.clamp(ZOOMS[0], ZOOMS[1])
    }
}

impl Drop for Frame {
    fn drop(&mut self) {
        self.close();
    }
}

/// On X11, baseview only waits for the window's thread if that has already stopped. The library may
/// be unloaded next, so the thread is stopped first.
impl Drop for Open {
    fn drop(&mut self) {
        if cfg!(target_os = "linux") {
            self.is_closing.store(true, Ordering::Release);
            while self.window.is_open() && self.window.request_poll().is_ok() {
                std::thread::sleep(std::time::Duration::from_millis(1));
            }
        }
    }
}

/// On Windows, softbuffer starts a thread that never ends, and that wakes just after a window has
/// closed. Its code must still be there, even if the host has unloaded the library by then.
#[cfg(windows)]
fn keep_library_loaded() {
    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn GetModuleHandleExW(flags: u32, address: *const c_void, module: *mut usize) -> i32;
    }
    const PIN: u32 = 1;
    const FROM_ADDRESS: u32 = 4;
    // SAFETY: the address is in this library, and the handle has a place to go.
    unsafe { GetModuleHandleExW(PIN | FROM_ADDRESS, keep_library_loaded as *const c_void, &mut 0) };
}

/// The host's window.
struct Parent {
    address: usize,
    handle: RawWindowHandle,
}

impl Parent {
    fn new(pointer: *mut c_void) -> Option<Self> {
        use raw_window_handle::{AppKitWindowHandle, Win32WindowHandle, XcbWindowHandle};
        let address = pointer.expose_provenance();
        let handle = if cfg!(windows) {
            Win32WindowHandle::new((address as isize).try_into().ok()?).into()
        } else if cfg!(target_os = "macos") {
            AppKitWindowHandle::new(std::ptr::NonNull::new(pointer)?).into()
        } else {
            XcbWindowHandle::new((address as u32).try_into().ok()?).into()
        };
        Some(Self { address, handle })
    }
}

impl HasWindowHandle for Parent {
    fn window_handle(&self) -> Result<WindowHandle<'_>, HandleError> {
        // SAFETY: the caller of `Frame::open` promises that the window lasts.
        Ok(unsafe { WindowHandle::borrow_raw(self.handle) })
    }
}
