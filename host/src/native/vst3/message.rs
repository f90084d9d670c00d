//! What a processor and a separate controller say to each other.

use std::collections::BTreeMap;
use std::ffi::{CString, c_void};
use std::slice;
use std::sync::Mutex;

use vst3::Steinberg::Vst::IAttributeList_::AttrID;
use vst3::Steinberg::Vst::{IAttributeList, IAttributeListTrait, IMessage, IMessageTrait, TChar};
use vst3::Steinberg::{FIDString, kInvalidArgument, kResultFalse, kResultOk, tresult};
use vst3::{Class, ComWrapper};

use crate::native::{lock, text};

pub struct Message {
    id: Mutex<CString>,
    attributes: ComWrapper<Attributes>,
}

impl Message {
    pub fn new() -> Self {
        Self { id: Mutex::default(), attributes: ComWrapper::new(Attributes::default()) }
    }
}

impl Class for Message {
    type Interfaces = (IMessage,);
}

impl IMessageTrait for Message {
    unsafe fn getMessageID(&self) -> FIDString {
        lock(&self.id).as_ptr()
    }

    unsafe fn setMessageID(&self, id: FIDString) {
        // SAFETY: the plug-in passes null or a C string.
        *lock(&self.id) = CString::new(unsafe { text::at(id) }).unwrap_or_default();
    }

    unsafe fn getAttributes(&self) -> *mut IAttributeList {
        super::lend(&self.attributes)
    }
}

enum Value {
    Integer(i64),
    Float(f64),
    Text(Vec<TChar>),
    Bytes(Vec<u8>),
}

#[derive(Default)]
pub struct Attributes(Mutex<BTreeMap<String, Value>>);

impl Class for Attributes {
    type Interfaces = (IAttributeList,);
}

impl Attributes {
    /// # Safety
    ///
    /// `id` is null or a C string.
    unsafe fn set(&self, id: AttrID, value: Value) -> tresult {
        // SAFETY: as the caller promises.
        lock(&self.0).insert(unsafe { text::at(id) }, value);
        kResultOk
    }
}

/// Runs `$give` if the attribute is there and is of that kind.
macro_rules! get {
    ($list:expr, $id:expr, $kind:pat => $give:expr) => {
        match lock(&$list.0).get(&text::at($id)) {
            Some($kind) => {
                $give;
                kResultOk
            }
            _ => kResultFalse,
        }
    };
}

impl IAttributeListTrait for Attributes {
    unsafe fn setInt(&self, id: AttrID, value: i64) -> tresult {
        // SAFETY: the plug-in passes a C string.
        unsafe { self.set(id, Value::Integer(value)) }
    }

    unsafe fn getInt(&self, id: AttrID, out: *mut i64) -> tresult {
        // SAFETY: the plug-in passes a C string and a place for the value.
        unsafe { get!(self, id, Value::Integer(value) => *out = *value) }
    }

    unsafe fn setFloat(&self, id: AttrID, value: f64) -> tresult {
        // SAFETY: the plug-in passes a C string.
        unsafe { self.set(id, Value::Float(value)) }
    }

    unsafe fn getFloat(&self, id: AttrID, out: *mut f64) -> tresult {
        // SAFETY: the plug-in passes a C string and a place for the value.
        unsafe { get!(self, id, Value::Float(value) => *out = *value) }
    }

    unsafe fn setString(&self, id: AttrID, text: *const TChar) -> tresult {
        if text.is_null() {
            return kInvalidArgument;
        }
        // SAFETY: the plug-in passes a C string, and UTF-16 that ends with a zero.
        unsafe {
            let units = (0..).map(|index| *text.add(index)).take_while(|&unit| unit != 0);
            self.set(id, Value::Text(units.collect()))
        }
    }

    unsafe fn getString(&self, id: AttrID, out: *mut TChar, bytes: u32) -> tresult {
        let Some(room) = (bytes as usize / size_of::<TChar>()).checked_sub(1) else {
            return kInvalidArgument;
        };
        // SAFETY: the plug-in passes a C string, and a buffer of that many bytes.
        unsafe {
            get!(self, id, Value::Text(units) => {
                let cut = [&units[..units.len().min(room)], &[0]].concat();
                out.copy_from_nonoverlapping(cut.as_ptr(), cut.len());
            })
        }
    }

    unsafe fn setBinary(&self, id: AttrID, data: *const c_void, size: u32) -> tresult {
        // SAFETY: the plug-in passes a C string, and that many bytes.
        unsafe {
            let bytes =
                (!data.is_null()).then(|| slice::from_raw_parts(data.cast(), size as usize));
            self.set(id, Value::Bytes(bytes.unwrap_or_default().to_vec()))
        }
    }

    unsafe fn getBinary(&self, id: AttrID, data: *mut *const c_void, size: *mut u32) -> tresult {
        // SAFETY: the plug-in passes a C string and two places. The bytes stay until they are set.
        unsafe {
            get!(self, id, Value::Bytes(it) => (*data, *size) = (it.as_ptr().cast(), it.len() as u32))
        }
    }
}
