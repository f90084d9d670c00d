//! The controls: for each parameter its name, then a check box, a list, or a slider and its value.

use std::cell::Cell;
use std::ptr;
use std::sync::Arc;

use windows_sys::Win32::Foundation::{HWND, SIZE};
use windows_sys::Win32::Graphics::Gdi::{DEFAULT_GUI_FONT, GetStockObject};
use windows_sys::Win32::UI::Controls::{
    TB_ENDTRACK, TBM_SETPAGESIZE, TBM_SETPOS, TBM_SETRANGEMAX, TBS_NOTICKS,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    BM_GETCHECK, BM_SETCHECK, BN_CLICKED, BS_AUTOCHECKBOX, CB_ADDSTRING, CB_GETCURSEL,
    CB_SETCURSEL, CBN_SELCHANGE, CBS_DROPDOWNLIST, CreateWindowExW, SendMessageW, SetWindowTextW,
    WM_SETFONT, WM_USER, WS_CHILD, WS_TABSTOP, WS_VISIBLE, WS_VSCROLL,
};

use super::super::controls::Controls;
use super::super::text::wide;
use crate::{Param, Parameter, Plugin, Scale, Value, text};

pub(super) const ROW_HEIGHT: i32 = 28;
const MARGIN: i32 = 8;
const WIDTH: i32 = 470;
const MOST_ROWS_SHOWN: usize = 16;
/// The left edge and the width of each column.
const NAME: (i32, i32) = (8, 140);
const CONTROL: (i32, i32) = (152, 200);
const VALUE: (i32, i32) = (358, 92);
const SLIDER_STEPS: f64 = 1000.0;

const TBM_GETPOS: u32 = WM_USER;
/// Centred in its height, and with any `&` left as it is.
const LABEL_STYLE: u32 = 0x200 | 0x80;

pub(super) fn height(rows: usize) -> i32 {
    rows.max(1) as i32 * ROW_HEIGHT + 2 * MARGIN
}

pub(super) fn page_size(rows: usize) -> SIZE {
    SIZE { cx: WIDTH, cy: height(rows.min(MOST_ROWS_SHOWN)) }
}

pub(super) struct Rows<P: Plugin> {
    controls: Arc<Controls<P>>,
    rows: Vec<Row>,
    /// The row whose slider is being dragged.
    dragged: Cell<Option<usize>>,
}

struct Row {
    control: Control,
    text: Control,
    shown: Cell<f64>,
}

/// A value with all of its precision.
#[derive(Clone, Copy)]
struct Exact(f64);

impl Value for Exact {
    fn from_number(number: f64) -> Self {
        Self(number)
    }

    fn to_number(self) -> f64 {
        self.0
    }
}

impl<P: Plugin> Rows<P> {
    pub(super) fn new(window: HWND, controls: Arc<Controls<P>>) -> Self {
        let rows = P::DESCRIPTOR
            .parameters
            .iter()
            .zip(0..)
            .map(|(parameter, row)| Row::new(window, row, parameter));
        let rows = Self { controls, rows: rows.collect(), dragged: Cell::new(None) };
        rows.refresh();
        rows
    }

    pub(super) fn refresh(&self) {
        self.controls.instance.serve(&*self.controls);
        let has_new_text = self.controls.has_new_text.take();
        for (index, (row, parameter)) in self.rows.iter().zip(P::DESCRIPTOR.parameters).enumerate()
        {
            let value = self.controls.instance.host.value(index);
            if row.shown.replace(value) == value && !has_new_text {
                continue;
            }
            match parameter.scale {
                Scale::Toggle(..) => row.control.send(BM_SETCHECK, value as usize, 0),
                Scale::List(_) => row.control.send(CB_SETCURSEL, value as usize, 0),
                _ => row.control.send(
                    TBM_SETPOS,
                    1,
                    (parameter.position_of(value) * steps(parameter)).round() as isize,
                ),
            };
            row.text.set_text(&text::display_with_unit::<P>(parameter, value));
        }
    }

    pub(super) fn slid(&self, slider: HWND, action: u16) {
        let Some((index, parameter, control)) = self.find(slider) else { return };
        let (host, param) = (&self.controls.instance.host, Param::at(index));
        if u32::from(action) == TB_ENDTRACK {
            self.dragged.set(None);
            host.end_edit(param);
        } else {
            self.dragged.set(Some(index));
            host.begin_edit(param);
            host.edit(
                param,
                Exact(parameter.value_at(control.send(TBM_GETPOS, 0, 0) as f64 / steps(parameter))),
            );
        }
        self.refresh();
    }

    pub(super) fn chosen(&self, window: HWND, action: u16) {
        let Some((index, parameter, control)) = self.find(window) else { return };
        let value = match (parameter.scale, u32::from(action)) {
            (Scale::Toggle(..), BN_CLICKED) => control.send(BM_GETCHECK, 0, 0),
            (Scale::List(_), CBN_SELCHANGE) => control.send(CB_GETCURSEL, 0, 0),
            _ => return,
        };
        self.controls.instance.host.edit(Param::at(index), Exact(value as f64));
        self.refresh();
    }

    fn find(&self, window: HWND) -> Option<(usize, &'static Parameter, Control)> {
        let index = self.rows.iter().position(|row| row.control.0 == window)?;
        Some((index, &P::DESCRIPTOR.parameters[index], self.rows[index].control))
    }
}

/// A page that closes in the middle of a drag must still end the gesture.
impl<P: Plugin> Drop for Rows<P> {
    fn drop(&mut self) {
        if let Some(index) = self.dragged.get() {
            self.controls.instance.host.end_edit(Param::<Exact>::at(index));
            self.controls.pass_on_edits();
        }
    }
}

fn steps(parameter: &Parameter) -> f64 {
    let (min, max) = parameter.scale.bounds();
    if parameter.scale.is_stepped() { (max - min).clamp(1.0, 1e6) } else { SLIDER_STEPS }
}

impl Row {
    fn new(window: HWND, row: i32, parameter: &Parameter) -> Self {
        let add = |class, style, column, height| {
            Control::new(window, class, style, column, MARGIN + row * ROW_HEIGHT, height)
        };
        let height = ROW_HEIGHT - 4;
        // Screen readers name a control after the label before it.
        add("Static", LABEL_STYLE, NAME, height).set_text(parameter.name);
        let control = match parameter.scale {
            Scale::Toggle(..) => {
                add("Button", WS_TABSTOP | BS_AUTOCHECKBOX as u32, CONTROL, height)
            }
            Scale::List(names) => {
                let list = add(
                    "ComboBox",
                    WS_TABSTOP | WS_VSCROLL | CBS_DROPDOWNLIST as u32,
                    CONTROL,
                    10 * height,
                );
                names.iter().for_each(|name| list.add_item(name));
                list
            }
            _ => {
                let slider = add("msctls_trackbar32", WS_TABSTOP | TBS_NOTICKS, CONTROL, height);
                slider.send(TBM_SETRANGEMAX, 0, steps(parameter) as isize);
                slider.send(TBM_SETPAGESIZE, 0, (steps(parameter) / 10.0).ceil() as isize);
                slider
            }
        };
        Self {
            control,
            text: add("Static", LABEL_STYLE, VALUE, height),
            shown: Cell::new(f64::NAN),
        }
    }
}

#[derive(Clone, Copy)]
struct Control(HWND);

impl Control {
    fn new(
        parent: HWND,
        class: &str,
        style: u32,
        (left, width): (i32, i32),
        top: i32,
        height: i32,
    ) -> Self {
        let (class, style, none) = (wide(class), style | WS_CHILD | WS_VISIBLE, ptr::null_mut());
        // SAFETY: the class's name ends in a zero, and a stock font needs no freeing.
        unsafe {
            let window = CreateWindowExW(
                0,
                class.as_ptr(),
                ptr::null(),
                style,
                left,
                top,
                width,
                height,
                parent,
                none,
                none,
                none,
            );
            SendMessageW(window, WM_SETFONT, GetStockObject(DEFAULT_GUI_FONT) as usize, 0);
            Self(window)
        }
    }

    /// For messages whose arguments are only numbers.
    fn send(self, message: u32, first: usize, second: isize) -> isize {
        // SAFETY: no pointer is passed.
        unsafe { SendMessageW(self.0, message, first, second) }
    }

    fn add_item(self, text: &str) {
        // SAFETY: the text ends in a zero, and is copied.
        unsafe { SendMessageW(self.0, CB_ADDSTRING, 0, wide(text).as_ptr() as isize) };
    }

    fn set_text(self, text: &str) {
        // SAFETY: the text ends in a zero, and is copied.
        unsafe { SetWindowTextW(self.0, wide(text).as_ptr()) };
    }
}
