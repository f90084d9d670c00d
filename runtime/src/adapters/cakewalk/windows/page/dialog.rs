//! The page's window. It is a dialog, so there is no window class to outlive the library.

use std::rc::Rc;
use std::sync::Arc;

use windows_sys::Win32::Foundation::{HWND, LPARAM, RECT, WPARAM};
use windows_sys::Win32::UI::Controls::{InitCommonControls, SetScrollInfo};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    CreateDialogIndirectParamW, DS_CONTROL, DestroyWindow, GWLP_USERDATA, GetScrollInfo,
    GetWindowLongPtrW, MoveWindow, SB_LINEDOWN, SB_LINEUP, SB_PAGEDOWN, SB_PAGEUP,
    SB_THUMBPOSITION, SB_THUMBTRACK, SB_VERT, SCROLLINFO, SIF_ALL, SIF_PAGE, SIF_POS, SIF_RANGE,
    SW_ERASE, SW_INVALIDATE, SW_SCROLLCHILDREN, ScrollWindowEx, SetTimer, SetWindowLongPtrW,
    ShowWindow, WM_COMMAND, WM_HSCROLL, WM_NCDESTROY, WM_SIZE, WM_TIMER, WM_VSCROLL, WS_CHILD,
    WS_EX_CONTROLPARENT, WS_VISIBLE, WS_VSCROLL,
};

use super::super::com::{E_FAIL, Outcome, require};
use super::super::controls::Controls;
use super::super::registry::module;
use super::rows::{self, Rows};
use crate::Plugin;
use crate::adapters::guard;

/// How often the rows catch up with automation and presets.
const REFRESH_MILLISECONDS: u32 = 50;

pub(super) fn open<P: Plugin>(parent: HWND, controls: Arc<Controls<P>>) -> Outcome<HWND> {
    // A `DLGTEMPLATE` with no items, size, menu, class or title.
    let template =
        [WS_CHILD | WS_VISIBLE | WS_VSCROLL | DS_CONTROL as u32, WS_EX_CONTROLPARENT, 0, 0, 0, 0];
    // SAFETY: the template is whole. The window owns one count of the rows, until it is destroyed.
    unsafe {
        InitCommonControls();
        let window = CreateDialogIndirectParamW(
            module(),
            template.as_ptr().cast(),
            parent,
            Some(procedure::<P>),
            0,
        );
        require(!window.is_null(), E_FAIL)?;
        let Some(rows) = guard(|| Rc::new(Rows::new(window, controls))) else {
            DestroyWindow(window);
            return Err(E_FAIL);
        };
        SetWindowLongPtrW(window, GWLP_USERDATA, Rc::into_raw(rows) as _);
        SetTimer(window, 1, REFRESH_MILLISECONDS, None);
        Ok(window)
    }
}

pub(super) fn close(window: HWND) {
    // SAFETY: Windows checks the handle.
    unsafe { DestroyWindow(window) };
}

pub(super) fn show(window: HWND, command: u32) {
    // SAFETY: Windows checks the handle.
    unsafe { ShowWindow(window, command.cast_signed()) };
}

pub(super) fn place(window: HWND, &RECT { left, top, right, bottom }: &RECT) {
    // SAFETY: Windows checks the handle.
    unsafe {
        MoveWindow(window, left, top, right.saturating_sub(left), bottom.saturating_sub(top), 1)
    };
}

unsafe extern "system" fn procedure<P: Plugin>(
    window: HWND,
    message: u32,
    first: WPARAM,
    second: LPARAM,
) -> isize {
    // SAFETY: the slot is zero, or what `open` put there. The extra count is for a host that closes
    // the page from inside a call that it makes.
    let rows = unsafe {
        let raw = GetWindowLongPtrW(window, GWLP_USERDATA) as *const Rows<P>;
        if raw.is_null() {
            return 0;
        } else if message == WM_NCDESTROY {
            SetWindowLongPtrW(window, GWLP_USERDATA, 0);
        } else {
            Rc::increment_strong_count(raw);
        }
        Rc::from_raw(raw)
    };
    let content_height = rows::height(P::DESCRIPTOR.parameters.len());
    guard(move || match message {
        WM_TIMER => rows.refresh(),
        WM_HSCROLL => rows.slid(second as HWND, first as u16),
        WM_COMMAND => rows.chosen(second as HWND, (first >> 16) as u16),
        WM_VSCROLL => scroll(window, |bar| request(bar, i32::from(first as u16))),
        WM_SIZE => scroll(window, |bar| {
            (bar.nMax, bar.nPage) = (content_height - 1, u32::from((second >> 16) as u16))
        }),
        _ => {}
    });
    0
}

fn request(bar: &mut SCROLLINFO, request: i32) {
    bar.nPos = match request {
        SB_LINEUP => bar.nPos - rows::ROW_HEIGHT,
        SB_LINEDOWN => bar.nPos + rows::ROW_HEIGHT,
        SB_PAGEUP => bar.nPos - bar.nPage.cast_signed(),
        SB_PAGEDOWN => bar.nPos + bar.nPage.cast_signed(),
        SB_THUMBTRACK | SB_THUMBPOSITION => bar.nTrackPos,
        _ => bar.nPos,
    };
}

/// Changes the scroll bar, and moves the rows by as much as it moved.
fn scroll(window: HWND, change: impl FnOnce(&mut SCROLLINFO)) {
    use std::ptr::{null, null_mut};
    let mut bar = SCROLLINFO {
        cbSize: size_of::<SCROLLINFO>() as u32,
        fMask: SIF_ALL,
        ..SCROLLINFO::default()
    };
    // SAFETY: the structure gives its own size, and the null arguments are optional.
    unsafe {
        GetScrollInfo(window, SB_VERT, &mut bar);
        let before = bar.nPos;
        change(&mut bar);
        bar.fMask = SIF_RANGE | SIF_PAGE | SIF_POS;
        let moved = before - SetScrollInfo(window, SB_VERT, &bar, 1);
        ScrollWindowEx(
            window,
            0,
            moved,
            null(),
            null(),
            null_mut(),
            null_mut(),
            SW_SCROLLCHILDREN | SW_INVALIDATE | SW_ERASE,
        );
    }
}
