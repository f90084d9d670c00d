//! The `gui` extension. The window is always inside one of the host's.

use std::rc::Rc;

use clack_extensions::gui::{
    AspectRatioStrategy, GuiApiType, GuiConfiguration, GuiResizeHints, GuiSize, HostGui,
    PluginGuiImpl, Window,
};
use clack_plugin::prelude::PluginError;

use super::MainThread;
use crate::Plugin;
use crate::adapters::editor::Frame;
use crate::editor::Source;

impl<P: Plugin> MainThread<'_, P> {
    /// A clone, since the host may destroy the window from inside a call that we make.
    fn frame(&self) -> Option<Rc<Frame>> {
        self.frame.borrow().clone()
    }

    fn attempt(
        &self,
        what: &'static str,
        call: impl FnOnce(&Frame) -> bool,
    ) -> Result<(), PluginError> {
        let is_done = self.frame().is_some_and(|frame| call(&frame));
        is_done.then_some(()).ok_or(PluginError::Message(what))
    }

    pub(super) fn serve_editor(&self) {
        if let (Some(frame), Some(gui)) = (self.frame(), self.host.get_extension::<HostGui>()) {
            frame.serve(|[width, height]| {
                gui.request_resize(&self.host.shared(), width, height).is_ok()
            });
        }
    }
}

impl<P: Plugin> PluginGuiImpl for MainThread<'_, P> {
    fn is_api_supported(&self, configuration: GuiConfiguration) -> bool {
        self.get_preferred_api() == Some(configuration)
    }

    fn get_preferred_api(&self) -> Option<GuiConfiguration<'_>> {
        let api_type = GuiApiType::default_for_current_platform()?;
        Some(GuiConfiguration { api_type, is_floating: false })
    }

    fn create(&self, configuration: GuiConfiguration) -> Result<(), PluginError> {
        let source =
            Source::of(&self.shared.instance).filter(|_| self.is_api_supported(configuration));
        self.frame.replace(source.and_then(Frame::new).map(Rc::new));
        self.attempt("there is no such kind of window", |_| true)
    }

    fn destroy(&self) {
        self.frame.take().into_iter().for_each(|frame| frame.close());
    }

    fn set_scale(&self, scale: f64) -> Result<(), PluginError> {
        self.attempt("the scale is not used", |frame| frame.set_scale(scale))?;
        self.serve_editor();
        Ok(())
    }

    fn get_size(&self) -> Option<GuiSize> {
        let [width, height] = self.frame()?.size();
        Some(GuiSize { width, height })
    }

    fn can_resize(&self) -> bool {
        true
    }

    fn get_resize_hints(&self) -> Option<GuiResizeHints> {
        let [width, height] = self.frame()?.constrain([u32::MAX; 2]);
        let strategy = AspectRatioStrategy::Preserve { width, height };
        Some(GuiResizeHints {
            can_resize_horizontally: true,
            can_resize_vertically: true,
            strategy,
        })
    }

    fn adjust_size(&self, size: GuiSize) -> Option<GuiSize> {
        let [width, height] = self.frame()?.constrain([size.width, size.height]);
        Some(GuiSize { width, height })
    }

    fn set_size(&self, size: GuiSize) -> Result<(), PluginError> {
        self.attempt("there is no window", |frame| {
            frame.set_size([size.width, size.height]);
            true
        })
    }

    fn set_parent(&self, window: Window) -> Result<(), PluginError> {
        let parent = window.as_x11_handle().map(|id| std::ptr::without_provenance_mut(id as usize));
        let parent = parent.unwrap_or_else(|| window.as_generic_ptr());
        // SAFETY: the host passes the kind of window that it asked for, and keeps it until `destroy`.
        self.attempt("the window cannot be opened", |frame| unsafe { frame.open(parent) })
    }

    fn set_transient(&self, _window: Window) -> Result<(), PluginError> {
        Err(PluginError::Message("the window does not float"))
    }

    fn show(&self) -> Result<(), PluginError> {
        self.attempt("the window is not open", |frame| frame.set_visible(true))
    }

    fn hide(&self) -> Result<(), PluginError> {
        self.attempt("the window is not open", |frame| frame.set_visible(false))
    }
}
