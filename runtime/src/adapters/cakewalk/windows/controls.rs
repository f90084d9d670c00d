//! What all three kinds of plug-in share: their parameters, saved state and property page.

use std::ffi::c_void;
use std::io;
use std::ptr;
use std::sync::{Arc, Mutex};

use super::com::{
    Class, E_FAIL, E_NOINTERFACE, Face, Guid, HResult, IUnknown, LIVE_OBJECTS, Object, Out,
    Outcome, Ref, S_FALSE, fetch, require, task_copy,
};
use super::media_params::Automation;
use crate::adapters::lifecycle::{Instance, Listener};
use crate::adapters::lock;
use crate::host::Flag;
use crate::saved::{Error, Saved};
use crate::{Host, Plugin};

const STG_E_READFAULT: HResult = HResult(0x8003_001E);
const STG_E_MEDIUMFULL: HResult = HResult(0x8003_0070);

/// `CAUUID`.
#[derive(Default)]
#[repr(C)]
pub(crate) struct ClassList {
    count: u32,
    classes: *mut Guid,
}

interfaces! {
    // IStream has more slots, which are not called.
    IStream: IUnknown = 0x0000000C_0000_0000_C000_000000000046 {
        unsafe fn read(buffer: *mut u8, size: u32, read: Out<u32>);
        unsafe fn write(bytes: *const u8, size: u32, written: Out<u32>);
    }

    IPersist: IUnknown = 0x0000010C_0000_0000_C000_000000000046, served as Persist {
        safe fn class_id(class: Out<Guid>);
    }

    IPersistStream: IPersist = 0x00000109_0000_0000_C000_000000000046, served as PersistStream {
        safe fn is_dirty();
        safe fn load(stream: Ref<IStream>);
        safe fn save(stream: Ref<IStream>, clears_dirty: i32);
        safe fn size_max(size: Out<u64>);
    }

    ISpecifyPropertyPages: IUnknown = 0xB196B28B_BAB4_101A_B69C_00AA00341D07, served as SpecifyPages {
        safe fn pages(pages: Out<ClassList>);
    }

    // Our own: how a page reaches its plug-in. The token proves that both are from this library.
    IShareControls: IUnknown = 0x7C1B0E52_93A4_4D6F_8B21_5E0AC4D7F318, served as ShareControls {
        unsafe fn share(token: *const c_void, controls: *mut c_void);
    }
}

pub(super) struct Controls<P: Plugin> {
    pub(super) instance: Arc<Instance<P>>,
    /// The property page must write its text again.
    pub(super) has_new_text: Flag,
    pub(super) automation: Automation,
    class: Guid,
    /// The state as it was last loaded or saved.
    clean: Mutex<Saved>,
}

/// A COM class that is a plug-in.
pub(super) trait Controlled: Class {
    type Plugin: Plugin;

    fn controls(&self) -> &Arc<Controls<Self::Plugin>>;

    fn common_faces() -> [Face<Self>; 3] {
        [
            Face::of::<IPersistStream>(),
            Face::of::<ISpecifyPropertyPages>(),
            Face::of::<IShareControls>(),
        ]
    }
}

impl<P: Plugin> Controls<P> {
    pub(super) fn new(class: Guid) -> Arc<Self> {
        let instance = Arc::new(Instance::new());
        let clean = Mutex::new(instance.save());
        Arc::new(Self {
            instance,
            has_new_text: Flag::default(),
            automation: Automation::new(P::DESCRIPTOR.parameters),
            class,
            clean,
        })
    }

    /// The controls of an object, if it is this library's plug-in.
    pub(super) fn of(object: &IUnknown) -> Outcome<Arc<Self>> {
        let (shared, mut found) = (object.cast::<IShareControls>().ok_or(E_NOINTERFACE)?, None);
        // SAFETY: a library exports one plug-in, so an object that knows the token has this type.
        unsafe { shared.share(token(), ptr::from_mut::<Option<Arc<Self>>>(&mut found).cast()) };
        found.ok_or(E_NOINTERFACE)
    }
}

impl<P: Plugin> Listener for Controls<P> {
    /// These formats have no way to say it.
    fn latency_changed(&self) {}

    /// The host finds changed state by itself, when it asks whether there is something to save.
    fn refresh(&self) {
        self.has_new_text.raise();
    }

    fn edits_waiting(&self, _requests: &Host) {
        self.pass_on_edits();
    }
}

fn token() -> *const c_void {
    ptr::from_ref(&LIVE_OBJECTS).cast()
}

impl<C: Controlled> ShareControls for Object<C> {
    unsafe fn share(&self, given: *const c_void, controls: *mut c_void) -> Outcome {
        require(given == token(), E_NOINTERFACE)?;
        // SAFETY: only `Controls::of` has the token.
        unsafe { Out::from_raw(controls.cast()) }.set(Some(Arc::clone(self.controls())))
    }
}

impl<C: Controlled> Persist for Object<C> {
    fn class_id(&self, class: Out<Guid>) -> Outcome {
        class.set(self.controls().class)
    }
}

impl<C: Controlled> PersistStream for Object<C> {
    fn is_dirty(&self) -> Outcome {
        let Controls { instance, clean, .. } = &**self.controls();
        require(instance.save() != *lock(clean), S_FALSE)
    }

    fn load(&self, stream: Ref<IStream>) -> Outcome {
        let Controls { instance, clean, .. } = &**self.controls();
        let loaded = Saved::read(Reader(stream.get()?)).and_then(|saved| instance.load(&saved));
        loaded.map_err(|error| if error == Error::Truncated { STG_E_READFAULT } else { E_FAIL })?;
        *lock(clean) = instance.save();
        instance.serve(&**self.controls());
        Ok(())
    }

    fn save(&self, stream: Ref<IStream>, clears_dirty: i32) -> Outcome {
        let (stream, saved) = (stream.get()?, self.controls().instance.save());
        let bytes = saved.to_bytes();
        let size = u32::try_from(bytes.len()).map_err(|_| STG_E_MEDIUMFULL)?;
        // SAFETY: the size is that of the bytes.
        let written = fetch(|written| unsafe { stream.write(bytes.as_ptr(), size, written) })?;
        require(written == size, STG_E_MEDIUMFULL)?;
        if clears_dirty != 0 {
            *lock(&self.controls().clean) = saved;
        }
        Ok(())
    }

    fn size_max(&self, size: Out<u64>) -> Outcome {
        size.fill(|| Ok(self.controls().instance.save().to_bytes().len() as u64))
    }
}

impl<C: Controlled> SpecifyPages for Object<C> {
    fn pages(&self, pages: Out<ClassList>) -> Outcome {
        let page = Guid::new(<C::Plugin as crate::Described>::DESCRIPTOR.com_server.page);
        pages.fill(|| Ok(ClassList { count: 1, classes: task_copy(&[page])? }))
    }
}

struct Reader<'a>(&'a IStream);

impl io::Read for Reader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let size = u32::try_from(buffer.len()).unwrap_or(u32::MAX);
        // SAFETY: the buffer has at least that size.
        let read = fetch(|read| unsafe { self.0.read(buffer.as_mut_ptr(), size, read) });
        read.map(|read| read.min(size) as usize).map_err(|_| io::ErrorKind::Other.into())
    }
}
