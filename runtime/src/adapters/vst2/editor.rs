//! The manifest's window, for a plug-in whose [`Extension`](super::Extension) brings none.

use std::cell::OnceCell;
use std::ffi::c_void;

use super::effect::Effect;
use crate::Plugin;
use crate::adapters::editor::Frame;
use crate::editor::Source;

/// The frame is made when the host first asks about the window. Only such calls touch it, and
/// hosts make them on their main thread.
#[derive(Default)]
pub(super) struct Slot(OnceCell<Option<Frame>>);

impl<P: Plugin> Effect<P> {
    fn frame(&self) -> Option<&Frame> {
        let source =
            || Source::of(&self.instance).filter(|_| self.extension.editor_size().is_none());
        self.window.0.get_or_init(|| source().and_then(Frame::new)).as_ref()
    }

    pub(super) fn window_size(&self) -> Option<(u16, u16)> {
        let [width, height] = self.frame()?.size();
        Some((width.try_into().ok()?, height.try_into().ok()?))
    }

    /// `None` if the window is not ours.
    ///
    /// # Safety
    ///
    /// `parent` is null, or the system's kind of window, which lasts until the host closes ours.
    pub(super) unsafe fn open_window(&self, parent: *mut c_void) -> Option<bool> {
        // SAFETY: as the caller promises.
        self.frame().map(|frame| unsafe { frame.open(parent) })
    }

    pub(super) fn close_window(&self) {
        if let Some(frame) = self.frame() {
            frame.close();
            // Closing ends any gesture, and no more idle calls will come.
            self.serve();
        }
    }

    pub(super) fn serve_window(&self) {
        if let Some(frame) = self.frame() {
            frame.serve(|[width, height]| self.host.size_window(width as u16, height as u16));
        }
    }
}
