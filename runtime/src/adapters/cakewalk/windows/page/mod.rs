//! A property page with a row for each parameter. Changes are heard at once, so it has nothing to
//! apply.

mod dialog;
mod rows;

use std::ffi::c_void;
use std::mem::offset_of;
use std::ptr;
use std::sync::Arc;
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::Relaxed;

use windows_sys::Win32::Foundation::{HWND, RECT, SIZE};
use windows_sys::Win32::UI::WindowsAndMessaging::MSG;

use super::com::{
    Class, E_INVALIDARG, E_NOTIMPL, E_POINTER, E_UNEXPECTED, Face, IUnknown, Object, Out, Outcome,
    Ref, S_FALSE, require, task_copy,
};
use super::controls::Controls;
use super::shared::Shared;
use super::text::wide;
use crate::Plugin;

/// `PROPPAGEINFO`.
#[derive(Default)]
#[repr(C)]
pub(crate) struct PageInfo {
    bytes: u32,
    title: *mut u16,
    size: SIZE,
    description: *mut u16,
    help_file: *mut u16,
    help_topic: u32,
}

const _: () = {
    let is_wide = cfg!(target_pointer_width = "64");
    assert!(size_of::<PageInfo>() == if is_wide { 48 } else { 28 });
    assert!(offset_of!(PageInfo, size) == if is_wide { 16 } else { 8 });
};

interfaces! {
    IPropertyPage: IUnknown = 0xB196B28D_BAB4_101A_B69C_00AA00341D07, served as PropertyPage {
        safe fn set_site(site: Ref<IUnknown>);
        safe fn activate(parent: HWND, place: Option<&RECT>, is_modal: i32);
        safe fn deactivate();
        safe fn info(info: Out<PageInfo>);
        unsafe fn set_objects(count: u32, objects: *const Ref<IUnknown>);
        safe fn show(command: u32);
        safe fn place(place: Option<&RECT>);
        safe fn is_dirty();
        safe fn apply();
        safe fn help(folder: *const u16);
        safe fn translate_accelerator(message: Option<&MSG>);
    }
}

pub(super) struct Page<P: Plugin> {
    controls: Shared<Arc<Controls<P>>>,
    window: AtomicPtr<c_void>,
}

impl<P: Plugin> Page<P> {
    pub(super) fn new() -> Self {
        Self { controls: Shared::empty(), window: AtomicPtr::default() }
    }

    fn window(&self) -> Outcome<HWND> {
        Some(self.window.load(Relaxed)).filter(|window| !window.is_null()).ok_or(E_UNEXPECTED)
    }

    fn close(&self) -> Outcome {
        dialog::close(self.window()?);
        self.window.store(ptr::null_mut(), Relaxed);
        Ok(())
    }
}

impl<P: Plugin> Drop for Page<P> {
    fn drop(&mut self) {
        let _ = self.close();
    }
}

impl<P: Plugin> Class for Page<P> {
    fn faces(&self) -> Vec<Face<Self>> {
        vec![Face::of::<IPropertyPage>()]
    }
}

impl<P: Plugin> PropertyPage for Object<Page<P>> {
    fn set_site(&self, _site: Ref<IUnknown>) -> Outcome {
        Ok(())
    }

    fn activate(&self, parent: HWND, place: Option<&RECT>, _is_modal: i32) -> Outcome {
        let place = place.ok_or(E_POINTER)?;
        require(self.window().is_err(), E_UNEXPECTED)?;
        let window = dialog::open(parent, self.controls.get().ok_or(E_UNEXPECTED)?)?;
        self.window.store(window, Relaxed);
        dialog::place(window, place);
        Ok(())
    }

    fn deactivate(&self) -> Outcome {
        self.close()
    }

    fn info(&self, info: Out<PageInfo>) -> Outcome {
        info.fill(|| {
            let (title, size) = (
                task_copy(&wide(P::DESCRIPTOR.name))?,
                rows::page_size(P::DESCRIPTOR.parameters.len()),
            );
            Ok(PageInfo { bytes: size_of::<PageInfo>() as u32, title, size, ..PageInfo::default() })
        })
    }

    unsafe fn set_objects(&self, count: u32, objects: *const Ref<IUnknown>) -> Outcome {
        require(count <= 1, E_INVALIDARG)?;
        // SAFETY: the host passes as many as it counts.
        let controls = (count == 1)
            .then(|| Controls::of(unsafe { objects.as_ref() }.ok_or(E_POINTER)?.get()?));
        self.controls.set(controls.transpose()?);
        Ok(())
    }

    fn show(&self, command: u32) -> Outcome {
        self.window().map(|window| dialog::show(window, command))
    }

    fn place(&self, place: Option<&RECT>) -> Outcome {
        let place = place.ok_or(E_POINTER)?;
        self.window().map(|window| dialog::place(window, place))
    }

    fn is_dirty(&self) -> Outcome {
        Err(S_FALSE)
    }

    fn apply(&self) -> Outcome {
        Ok(())
    }

    fn help(&self, _folder: *const u16) -> Outcome {
        Err(E_NOTIMPL)
    }

    /// The page is part of the host's dialog, which moves the focus through it.
    fn translate_accelerator(&self, message: Option<&MSG>) -> Outcome {
        Err(message.map_or(E_POINTER, |_| S_FALSE))
    }
}
