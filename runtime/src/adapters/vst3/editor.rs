//! The view.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_void};
use std::ptr;
use std::sync::{Arc, Weak};

use ::vst3::Steinberg::*;
use ::vst3::{Class, ComPtr, ComRef, ComWrapper};

use super::abi::{attempt, fill, yes_if};
use super::component::Component;
use super::parameters::Target;
use super::requests::Link;
use super::timer::{Tick, Timer};
use crate::Plugin;
use crate::adapters::editor::{Frame, Size};
use crate::adapters::guard;
use crate::editor::Source;

const PLATFORM: &CStr = match () {
    () if cfg!(windows) => c"HWND",
    () if cfg!(target_os = "macos") => c"NSView",
    () => c"X11EmbedWindowID",
};

struct View<P: Plugin>(Arc<Shared<P>>);

/// What the view shares with its timer.
struct Shared<P: Plugin> {
    frame: Frame,
    link: Arc<Link<P>>,
    /// Not counted, as the host sets it to null before it lets go. Some hosts free it regardless.
    host: Cell<*mut IPlugFrame>,
    /// The view as the host knows it, or null once that is gone.
    view: Cell<*mut IPlugView>,
    timer: RefCell<Option<Timer>>,
}

// SAFETY: a view and its timer are only ever called on the host's main thread.
unsafe impl<P: Plugin> Send for Shared<P> {}
// SAFETY: the same.
unsafe impl<P: Plugin> Sync for Shared<P> {}

impl<P: Plugin> Class for View<P> {
    type Interfaces = (IPlugView, IPlugViewContentScaleSupport);
}

impl<P: Plugin> Component<P> {
    /// # Safety
    ///
    /// `name` is null, or a C string.
    pub(super) unsafe fn create_view(&self, name: FIDString) -> Option<ComPtr<IPlugView>> {
        // SAFETY: as the caller promises.
        let source = Source::of(&self.instance).filter(|_| unsafe { is(name, c"editor") })?;
        let parameters = Arc::clone(&self.parameters);
        let shown =
            move |index| parameters.value_at(index, parameters.position(Target::Own(index)));
        let shared = Arc::new(Shared {
            frame: Frame::new(source.with_values(Arc::new(shown)))?,
            link: Arc::clone(&self.link),
            host: Cell::new(ptr::null_mut()),
            view: Cell::new(ptr::null_mut()),
            timer: RefCell::new(None),
        });
        let view = ComWrapper::new(View(Arc::clone(&shared))).to_com_ptr::<IPlugView>()?;
        shared.view.set(view.as_ptr());
        Some(view)
    }
}

/// # Safety
///
/// `text` is null, or a C string.
unsafe fn is(text: FIDString, wanted: &CStr) -> bool {
    // SAFETY: as the caller promises.
    !text.is_null() && unsafe { CStr::from_ptr(text) } == wanted
}

fn rectangle([width, height]: Size) -> ViewRect {
    ViewRect { left: 0, top: 0, right: width as i32, bottom: height as i32 }
}

fn size_of(rectangle: &ViewRect) -> Size {
    let ViewRect { left, top, right, bottom } = *rectangle;
    [right.saturating_sub(left), bottom.saturating_sub(top)].map(|side| side.max(0) as u32)
}

impl<P: Plugin> Shared<P> {
    fn host(&self) -> Option<ComRef<'_, IPlugFrame>> {
        // SAFETY: the host keeps its frame until it has given us another, or removed the view.
        unsafe { ComRef::from_raw(self.host.get()) }
    }

    fn serve_size(&self) {
        if let Some(host) = self.host() {
            // SAFETY: the view is there for as long as its window is open.
            let ask = |size| unsafe { host.resizeView(self.view.get(), &mut rectangle(size)) };
            guard(|| self.frame.serve(|size| ask(size) == kResultOk));
        }
    }

    fn close(&self) {
        drop(self.timer.take());
        self.frame.close();
    }
}

/// Many Linux hosts offer their run loop only through the frame, so edits are reported from here too.
impl<P: Plugin> Tick for Shared<P> {
    fn tick(&self) {
        self.link.serve();
        self.serve_size();
    }
}

impl<P: Plugin> Drop for View<P> {
    fn drop(&mut self) {
        guard(|| self.0.close());
        self.0.view.set(ptr::null_mut());
    }
}

impl<P: Plugin> IPlugViewTrait for View<P> {
    unsafe fn isPlatformTypeSupported(&self, kind: FIDString) -> tresult {
        // SAFETY: the host passes a C string.
        yes_if(unsafe { is(kind, PLATFORM) })
    }

    unsafe fn attached(&self, parent: *mut c_void, kind: FIDString) -> tresult {
        attempt(|| {
            // SAFETY: the host passes that kind of window, and keeps it until `removed`.
            unsafe { is(kind, PLATFORM) && self.0.frame.open(parent) }.then_some(())?;
            let context = self.0.host().and_then(|host| host.cast::<FUnknown>());
            let target: Weak<Shared<P>> = Arc::downgrade(&self.0);
            self.0.timer.replace(Timer::start(context.iter().map(ComPtr::as_com_ref), target));
            Some(())
        })
    }

    unsafe fn removed(&self) -> tresult {
        attempt(|| {
            self.0.close();
            // Closing ends any gesture, and the view's timer is no longer there to say so.
            self.0.link.serve();
            Some(())
        })
    }

    /// The window gets its events from the system, so these that a host offers stay the host's.
    unsafe fn onWheel(&self, _distance: f32) -> tresult {
        kResultFalse
    }

    unsafe fn onKeyDown(&self, _key: char16, _code: i16, _modifiers: i16) -> tresult {
        kResultFalse
    }

    unsafe fn onKeyUp(&self, _key: char16, _code: i16, _modifiers: i16) -> tresult {
        kResultFalse
    }

    unsafe fn onFocus(&self, _has_focus: TBool) -> tresult {
        kResultOk
    }

    unsafe fn getSize(&self, size: *mut ViewRect) -> tresult {
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(size, || Some(rectangle(self.0.frame.size()))) }
    }

    unsafe fn onSize(&self, size: *mut ViewRect) -> tresult {
        // SAFETY: the host passes a rectangle.
        attempt(|| unsafe { size.as_ref() }.map(|size| self.0.frame.set_size(size_of(size))))
    }

    unsafe fn setFrame(&self, frame: *mut IPlugFrame) -> tresult {
        self.0.host.set(frame);
        kResultOk
    }

    unsafe fn canResize(&self) -> tresult {
        kResultTrue
    }

    unsafe fn checkSizeConstraint(&self, size: *mut ViewRect) -> tresult {
        attempt(|| {
            // SAFETY: the host passes a rectangle to change.
            let size = unsafe { size.as_mut() }?;
            let fitted = rectangle(self.0.frame.constrain(size_of(size)));
            size.right = size.left.saturating_add(fitted.right);
            size.bottom = size.top.saturating_add(fitted.bottom);
            Some(())
        })
    }
}

impl<P: Plugin> IPlugViewContentScaleSupportTrait for View<P> {
    unsafe fn setContentScaleFactor(&self, scale: f32) -> tresult {
        let is_taken = self.0.frame.set_scale(scale.into());
        self.0.serve_size();
        yes_if(is_taken)
    }
}
