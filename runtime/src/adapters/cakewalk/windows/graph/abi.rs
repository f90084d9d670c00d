//! DirectShow.

use std::ffi::c_void;
use std::mem::offset_of;

use super::super::com::{Guid, HResult, IUnknown, Out, Ref};
use super::super::controls::IPersist;
use super::media_type::MediaType;

pub(super) const VFW_E_INVALIDMEDIATYPE: HResult = HResult(0x8004_0200);
pub(super) const VFW_E_ALREADY_CONNECTED: HResult = HResult(0x8004_0204);
pub(super) const VFW_E_NO_ACCEPTABLE_TYPES: HResult = HResult(0x8004_0207);
pub(super) const VFW_E_INVALID_DIRECTION: HResult = HResult(0x8004_0208);
pub(super) const VFW_E_NOT_CONNECTED: HResult = HResult(0x8004_0209);
pub(super) const VFW_E_BUFFER_OVERFLOW: HResult = HResult(0x8004_020D);
pub(super) const VFW_E_NOT_FOUND: HResult = HResult(0x8004_0216);
pub(super) const VFW_E_NOT_STOPPED: HResult = HResult(0x8004_0224);
pub(super) const VFW_E_WRONG_STATE: HResult = HResult(0x8004_0227);
pub(super) const VFW_E_TYPE_NOT_ACCEPTED: HResult = HResult(0x8004_022A);
pub(super) const VFW_E_NO_TRANSPORT: HResult = HResult(0x8004_0266);

pub(super) const MEMORY_ALLOCATOR: Guid = Guid::new(0x1E651CC0_B199_11D0_8212_00C04FC32C45);
pub(super) const SEEKING_PASS_THRU: Guid = Guid::new(0x060AF76C_68DD_11D0_8FC1_00C04FD9189D);
/// `IMediaSeeking` and `IMediaPosition`.
pub(super) const SEEKING: [Guid; 2] = [
    Guid::new(0x36B73880_C2C8_11CF_8B46_00805F6CEF60),
    Guid::new(0x56A868B2_0AD4_11CE_B03A_0020AF0BA770),
];

pub(super) const INPUT: i32 = 0;
pub(super) const OUTPUT: i32 = 1;

/// `PIN_INFO`.
#[repr(C)]
pub(crate) struct PinInfo {
    pub(super) filter: IBaseFilter,
    pub(super) direction: i32,
    pub(super) name: [u16; 128],
}

/// `FILTER_INFO`.
#[repr(C)]
pub(crate) struct FilterInfo {
    pub(super) name: [u16; 128],
    pub(super) graph: Option<IUnknown>,
}

/// `ALLOCATOR_PROPERTIES`.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(crate) struct Properties {
    pub(super) buffers: i32,
    pub(super) bytes: i32,
    pub(super) alignment: i32,
    pub(super) prefix: i32,
}

const _: () = {
    let is_wide = cfg!(target_pointer_width = "64");
    assert!(size_of::<PinInfo>() == if is_wide { 272 } else { 264 });
    assert!(offset_of!(PinInfo, name) == if is_wide { 12 } else { 8 });
    assert!(size_of::<FilterInfo>() == if is_wide { 264 } else { 260 });
    assert!(offset_of!(FilterInfo, graph) == 256 && size_of::<Properties>() == 16);
};

interfaces! {
    IMediaFilter: IPersist = 0x56A86899_0AD4_11CE_B03A_0020AF0BA770, served as MediaFilter {
        safe fn stop();
        safe fn pause();
        safe fn run(start: i64);
        safe fn state(timeout: u32, state: Out<u32>);
        safe fn set_clock(clock: Ref<IUnknown>);
        safe fn clock(clock: Out<Option<IUnknown>>);
    }

    IBaseFilter: IMediaFilter = 0x56A86895_0AD4_11CE_B03A_0020AF0BA770, served as BaseFilter {
        safe fn enumerate_pins(pins: Out<Option<IEnumPins>>);
        unsafe fn find_pin(id: *const u16, pin: Out<Option<IPin>>);
        safe fn filter_info(info: Out<FilterInfo>);
        unsafe fn join_graph(graph: *mut c_void, name: *const u16);
        safe fn vendor(vendor: Out<*mut u16>);
    }

    IPin: IUnknown = 0x56A86891_0AD4_11CE_B03A_0020AF0BA770, served as PinMethods {
        safe fn connect(other: Ref<IPin>, kind: Option<&MediaType>);
        safe fn receive_connection(other: Ref<IPin>, kind: Option<&MediaType>);
        safe fn disconnect();
        safe fn connected_to(other: Out<Option<IPin>>);
        safe fn connection_type(kind: Out<MediaType>);
        safe fn pin_info(info: Out<PinInfo>);
        safe fn direction(direction: Out<i32>);
        safe fn id(id: Out<*mut u16>);
        safe fn accepts(kind: Option<&MediaType>);
        safe fn enumerate_types(kinds: Out<Option<IEnumMediaTypes>>);
        safe fn internal_connections(pins: *mut c_void, count: Option<&mut u32>);
        safe fn end_of_stream();
        safe fn begin_flush();
        safe fn end_flush();
        safe fn new_segment(start: i64, stop: i64, rate: f64);
    }

    IEnumPins: IUnknown = 0x56A86892_0AD4_11CE_B03A_0020AF0BA770, served as EnumPins {
        unsafe fn next(count: u32, pins: *mut Option<IPin>, given: Out<u32>);
        safe fn skip(count: u32);
        safe fn reset();
        safe fn copy(copy: Out<Option<IEnumPins>>);
    }

    IEnumMediaTypes: IUnknown = 0x89C31040_846B_11CE_97D3_00AA0055595A, served as EnumMediaTypes {
        unsafe fn next(count: u32, kinds: *mut *mut MediaType, given: Out<u32>);
        safe fn skip(count: u32);
        safe fn reset();
        safe fn copy(copy: Out<Option<IEnumMediaTypes>>);
    }

    IMemInputPin: IUnknown = 0x56A8689D_0AD4_11CE_B03A_0020AF0BA770, served as MemInputPin {
        safe fn allocator(allocator: Out<Option<IMemAllocator>>);
        safe fn notify_allocator(allocator: Ref<IMemAllocator>, is_read_only: i32);
        safe fn requirements(properties: Out<Properties>);
        safe fn receive(sample: Ref<IMediaSample>);
        unsafe fn receive_several(samples: *const Ref<IMediaSample>, count: i32, done: Out<i32>);
        safe fn can_block();
    }

    IMemAllocator: IUnknown = 0x56A8689C_0AD4_11CE_B03A_0020AF0BA770 {
        safe fn set_properties(wanted: &mut Properties, actual: Out<Properties>);
        safe fn properties(properties: Out<Properties>);
        safe fn commit();
        safe fn decommit();
        safe fn buffer(sample: Out<Option<IMediaSample>>, start: Option<&i64>, end: Option<&i64>, flags: u32);
    }

    IMediaSample: IUnknown = 0x56A8689A_0AD4_11CE_B03A_0020AF0BA770 {
        safe fn pointer(data: Out<*mut u8>);
        safe fn size() -> i32;
        safe fn time(start: Out<i64>, end: Out<i64>);
        safe fn set_time(start: Option<&i64>, end: Option<&i64>);
        safe fn is_sync_point();
        safe fn set_sync_point(is_set: i32);
        safe fn is_preroll();
        safe fn set_preroll(is_set: i32);
        safe fn length() -> i32;
        safe fn set_length(length: i32);
        safe fn media_type(kind: Out<*mut MediaType>);
        safe fn set_media_type(kind: Option<&MediaType>);
        safe fn is_discontinuity();
        safe fn set_discontinuity(is_set: i32);
    }

    ISeekingPassThru: IUnknown = 0x36B73883_C2C8_11CF_8B46_00805F6CEF60 {
        safe fn init(is_renderer: i32, input: Ref<IPin>);
    }

    // Cakewalk's way to mark a buffer as silent without touching it.
    IDeferZeroFill: IUnknown = 0x447DA113_4AC8_4833_849A_2BA285E1E52B {
        safe fn is_silent() -> i32;
        safe fn set_silent(is_silent: i32) -> ();
        safe fn raw_pointer(data: Out<*mut u8>);
    }
}
