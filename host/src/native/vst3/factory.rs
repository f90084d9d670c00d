//! A VST3 library, up to the making of an object.

use std::ffi::c_void;
use std::path::Path;
use std::ptr::{null, null_mut};

use vst3::Steinberg::*;
use vst3::{ComPtr, Interface};

use crate::Fault;
use crate::native::text::{self, Guarded};
use crate::native::watch::{self, Call};
use crate::native::{Files, Module, count, limit};

const AUDIO_CLASS: &str = "Audio Module Class";
/// What is called as the library is loaded and unloaded. Only Windows lets it lack them.
const ENTRY_AND_EXIT: [&str; 2] = if cfg!(windows) {
    ["InitDll", "ExitDll"]
} else if cfg!(target_os = "macos") {
    ["bundleEntry", "bundleExit"]
} else {
    ["ModuleEntry", "ModuleExit"]
};

pub struct Factory {
    module: Module,
    /// `None` once it is closed.
    object: Option<ComPtr<IPluginFactory>>,
}

/// One of the plug-ins in a library.
#[derive(Clone)]
pub struct Class {
    pub cid: TUID,
    /// `cid` as moduleinfo.json and presets write it.
    pub id: String,
    pub name: String,
    pub vendor: String,
    pub version: String,
    pub categories: Vec<String>,
}

impl Factory {
    pub fn open(files: Files) -> Result<Self, Fault> {
        type GetFactory = unsafe extern "system" fn() -> *mut IPluginFactory;
        let module = Module::open(files.library)?;
        // SAFETY: that is the type of this export.
        let get_factory = unsafe { module.function::<GetFactory>("GetPluginFactory") }
            .ok_or_else(|| Fault::refused("the library does not export `GetPluginFactory`"))?;
        enter(&module, files.bundle)?;
        watch::enter("GetPluginFactory");
        // SAFETY: the library has been entered, and gives its caller a reference.
        let object = unsafe { ComPtr::from_raw(get_factory()) }
            .ok_or_else(|| Fault::refused("`GetPluginFactory` returned no factory"))?;
        if let Some(third) = object.cast::<IPluginFactory3>() {
            // SAFETY: the context is static.
            unsafe { call!(third, IPluginFactory3::setHostContext(super::context())) };
        }
        Ok(Self { module, object: Some(object) })
    }

    /// The classes that process audio.
    pub fn classes(&self) -> Result<Vec<Class>, Fault> {
        let Some(factory) = &self.object else { return Ok(Vec::new()) };
        let mut buffer = Guarded::new(size_of::<PFactoryInfo>());
        let info = buffer.pointer::<PFactoryInfo>();
        // SAFETY: the buffer is aligned and large enough, and any bits make such a structure.
        let (vendor, claimed) = unsafe {
            call!(factory, IPluginFactory::getFactoryInfo(info));
            let vendor = text::field("IPluginFactory::getFactoryInfo".into(), &(*info).vendor);
            (vendor, call!(factory, IPluginFactory::countClasses()))
        };
        let indexes = 0..count(claimed, "classes", limit::PLUGINS)?;
        indexes.filter_map(|index| class(factory, index, &vendor).transpose()).collect()
    }

    /// A new object of the class `cid`.
    pub fn create<I: Interface>(&self, cid: &TUID) -> Option<ComPtr<I>> {
        let (factory, mut object) = (self.object.as_ref()?, null_mut());
        let (cid, iid) = (cid.as_ptr(), I::IID);
        // SAFETY: both IDs have 16 bytes, and the object comes with a reference that is ours.
        unsafe {
            let result = call!(
                factory,
                IPluginFactory::createInstance(cid, iid.as_ptr().cast(), &mut object)
            );
            if result == kResultOk { ComPtr::from_raw(object.cast()) } else { None }
        }
    }

    /// For a library whose objects have all been released.
    pub fn close(&mut self) {
        watch::enter("IPluginFactory::release");
        drop(self.object.take());
        watch::enter(ENTRY_AND_EXIT[1]);
        // SAFETY: that is the type of this export, which is the last to be called.
        unsafe {
            let exit = self.module.function::<unsafe extern "C" fn() -> bool>(ENTRY_AND_EXIT[1]);
            exit.map(|exit| exit());
        }
        self.module.unload();
    }
}

fn enter(module: &Module, bundle: &Path) -> Result<(), Fault> {
    type Entry = unsafe extern "C" fn(*mut c_void) -> bool;
    let name = ENTRY_AND_EXIT[0];
    // SAFETY: that is the type of this export. `InitDll` takes nothing, and ignores the argument.
    let Some(entry) = (unsafe { module.function::<Entry>(name) }) else {
        let missing = Fault::Refused(format!("the library does not export `{name}`"));
        return if cfg!(windows) { Ok(()) } else { Err(missing) };
    };
    let handle = if cfg!(target_os = "macos") { mac_bundle(bundle)? } else { module.handle };
    watch::enter(name);
    // SAFETY: this is the first call, with what the system knows the library by.
    if unsafe { entry(handle) } { Ok(()) } else { Err(Fault::Refused(format!("`{name}` failed"))) }
}

/// A `CFBundleRef` that lives as long as the process. The framework is loaded and not linked, so
/// that the tool builds for macOS with no Apple SDK.
fn mac_bundle(path: &Path) -> Result<*mut c_void, Fault> {
    const FRAMEWORK: &str = "/System/Library/Frameworks/CoreFoundation.framework/CoreFoundation";
    type CreateUrl = unsafe extern "C" fn(*const c_void, *const u8, isize, u8) -> *mut c_void;
    type CreateBundle = unsafe extern "C" fn(*const c_void, *mut c_void) -> *mut c_void;
    let (framework, path) =
        (Module::open(Path::new(FRAMEWORK))?, path.as_os_str().as_encoded_bytes());
    // SAFETY: those are the types of these functions, and the path has that length.
    let create = || unsafe {
        let create_url =
            framework.function::<CreateUrl>("CFURLCreateFromFileSystemRepresentation")?;
        let create_bundle = framework.function::<CreateBundle>("CFBundleCreate")?;
        let url = create_url(null(), path.as_ptr(), path.len() as isize, 1);
        (!url.is_null()).then(|| create_bundle(null(), url)).filter(|it| !it.is_null())
    };
    create().ok_or_else(|| Fault::refused("the system does not take the plug-in for a bundle"))
}

/// Each later form of the factory says more, or says it in Unicode.
fn class(
    factory: &ComPtr<IPluginFactory>,
    index: usize,
    vendor: &str,
) -> Result<Option<Class>, Fault> {
    let (at, mut buffers) =
        (index as i32, [(); 3].map(|()| Guarded::new(size_of::<PClassInfoW>())));
    let first = buffers[0].pointer::<PClassInfo>();
    let (second, third) =
        (buffers[1].pointer::<PClassInfo2>(), buffers[2].pointer::<PClassInfoW>());
    // SAFETY: each buffer is aligned and large enough, and any bits make such structures.
    let (first, second, third) = unsafe {
        if call!(factory, IPluginFactory::getClassInfo[index](at, first)) != kResultOk {
            return Err(Fault::Refused(format!("`IPluginFactory::getClassInfo({index})` failed")));
        }
        let has_second = (factory.cast::<IPluginFactory2>()).is_some_and(|it| {
            call!(it, IPluginFactory2::getClassInfo2[index](at, second)) == kResultOk
        });
        let has_third = factory.cast::<IPluginFactory3>().is_some_and(|it| {
            call!(it, IPluginFactory3::getClassInfoUnicode[index](at, third)) == kResultOk
        });
        (&*first, has_second.then(|| &*second), has_third.then(|| &*third))
    };
    let narrow =
        |field: &[_]| text::field(Call("IPluginFactory::getClassInfo", Some(index)), field);
    let wide = |field: &[_]| {
        text::wide_field(Call("IPluginFactory3::getClassInfoUnicode", Some(index)), field)
    };
    if narrow(&first.category) != AUDIO_CLASS {
        return Ok(None);
    }
    let best = |texts: [Option<String>; 3]| {
        texts.into_iter().flatten().find(|it| !it.is_empty()).unwrap_or_default()
    };
    let categories = second.map(|it| narrow(&it.subCategories)).unwrap_or_default();
    Ok(Some(Class {
        cid: first.cid,
        id: id_text(&first.cid),
        name: best([third.map(|it| wide(&it.name)), Some(narrow(&first.name)), None]),
        vendor: best([
            third.map(|it| wide(&it.vendor)),
            second.map(|it| narrow(&it.vendor)),
            Some(vendor.into()),
        ]),
        version: best([
            third.map(|it| wide(&it.version)),
            second.map(|it| narrow(&it.version)),
            None,
        ]),
        categories: categories.split('|').filter(|it| !it.is_empty()).map(Into::into).collect(),
    }))
}

fn id_text(cid: &TUID) -> String {
    let mut bytes = cid.map(|byte| byte as u8);
    // There it is laid out as a GUID, whose first three fields are little-endian.
    if cfg!(windows) {
        [0..4, 4..6, 6..8].into_iter().for_each(|field| bytes[field].reverse());
    }
    format!("{:032X}", u128::from_be_bytes(bytes))
}
