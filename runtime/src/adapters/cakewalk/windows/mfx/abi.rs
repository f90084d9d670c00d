use super::super::com::{IUnknown, Out, Ref};
use crate::adapters::cakewalk::raw::{RawData, RawEvent, RawNotice};
use crate::adapters::cakewalk::time::RawTime;

// What hosts provide.
interfaces! {
    IMfxEventQueue: IUnknown = 0xFF76F7C2_F166_11D1_A8E0_0000A0090DAF {
        safe fn add(event: &RawEvent);
        safe fn count(count: Out<i32>);
        safe fn at(index: i32, event: Out<RawEvent>);
    }

    IMfxEventQueue2: IMfxEventQueue = 0xC51273A1_F0EA_11D2_A8E0_0000A0090DAF {
        safe fn buffer_factory(factory: Out<Option<IMfxBufferFactory>>);
    }

    IMfxDataQueue: IUnknown = 0x7A37A621_1B1B_11D2_A8E0_0000A0090DAF {
        safe fn add(data: &RawData);
        safe fn count(count: Out<i32>);
        safe fn at(index: i32, data: Out<RawData>);
    }

    IMfxBufferFactory: IUnknown = 0xC779B641_EDE2_11D2_A8E0_0000A0090DAF {
        safe fn create(length: u32, handle: Out<usize>);
        safe fn create_copy(old: usize, length: u32, handle: Out<usize>);
        safe fn pointer(handle: usize, data: Out<*mut u8>, length: Out<u32>);
    }

    IMfxTempoMap: IUnknown = 0xFF76F7C3_F166_11D1_A8E0_0000A0090DAF {
        safe fn ticks_to_milliseconds(tick: i32) -> i32;
        safe fn milliseconds_to_ticks(milliseconds: i32) -> i32;
        safe fn ticks_per_quarter() -> i32;
        safe fn index_for(tick: i32) -> i32;
        safe fn count() -> i32;
        safe fn at(index: i32, tick: Out<i32>, hundredths: Out<i32>);
    }

    IMfxMeterMap: IUnknown = 0xFF76F7C4_F166_11D1_A8E0_0000A0090DAF {
        safe fn ticks_to_measure(tick: i32, measure: Out<i32>, beat: Out<i32>, ticks: Out<i32>);
        safe fn measure_to_ticks(measure: i32, beat: i32, ticks: i32) -> i32;
        safe fn index_for(tick: i32) -> i32;
        safe fn count() -> i32;
        safe fn at(index: i32, measure: Out<i32>, beats: Out<i32>, power: Out<i32>);
    }

    IMfxKeySigMap: IUnknown = 0xA489E601_0247_11D2_A8E0_0000A0090B97 {
        safe fn index_for(tick: i32) -> i32;
        safe fn count() -> i32;
        safe fn at(index: i32, measure: Out<i32>, sharps: Out<i32>);
    }

    IMfxMarkerMap: IUnknown = 0x1DA99B21_E091_11D2_A8E0_0000A0090B97 {
        safe fn index_for(tick: i32) -> i32;
        safe fn count() -> i32;
        safe fn at(index: i32, time: Out<i32>, unit: Out<i32>, name: Out<*mut u16>);
    }

    IMfxMarkerMap2: IMfxMarkerMap = 0x1516243C_0D2C_4F9D_964D_F3D73D53F5D1 {
        safe fn pitch_at(time: &mut RawTime, pitch: Out<i32>);
    }

    IMfxSelection: IUnknown = 0x838C6961_0C50_11D2_A8E0_0000A0090DAF {
        safe fn first_tick() -> i32;
        safe fn last_tick() -> i32;
        safe fn first_start() -> i32;
        safe fn last_start() -> i32;
        safe fn last_end() -> i32;
    }

    IMfxInstruments: IUnknown = 0x6BFCA001_043D_11D2_A8E0_0000A0090DAF {
        safe fn patch_lists(lists: Out<Option<IMfxNameListSet>>);
        safe fn key_lists(lists: Out<Option<IMfxNameListSet>>);
        safe fn controller_lists(lists: Out<Option<IMfxNameListSet>>);
    }

    IMfxNameListSet: IUnknown = 0x24385AC1_02A8_11D2_A8E0_0000A0090B97 {
        safe fn count(count: Out<i32>);
        safe fn at(index: i32, list: Out<Option<IMfxNameList>>);
    }

    IMfxInputPulse: IUnknown = 0xF5C46121_3C4A_11D2_A8E0_0000A0090DAF {
        safe fn interval(milliseconds: Out<i32>);
        safe fn begin();
        safe fn end();
    }

    IMfxTimeConverter: IUnknown = 0xFF94ABA0_4DF9_4120_947D_5E303E49B81F {
        safe fn convert(time: &mut RawTime, format: i32);
    }

    IMfxNotifyHost: IUnknown = 0x439E1EF6_2CBA_48F8_A857_51C5724A4F6C {
        safe fn notify(message: u32, from: Ref<IUnknown>, value: isize);
    }

    IMfxInputCallback: IUnknown = 0xFA1B1A27_8B1E_4C4C_9EAE_F8C60E05381D {
        safe fn on_event(port: Ref<IMfxInputPort>, event: &RawEvent);
    }
}

// What plug-ins provide. Against COM's custom, `connect` is given its reference to keep.
interfaces! {
    IMfxEventFilter: IUnknown = 0x8D7FDE01_1B1B_11D2_A8E0_0000A0090DAF, served as MfxEventFilter {
        safe fn connect(context: Option<IUnknown>);
        safe fn disconnect();
        safe fn on_start(tick: i32, output: Ref<IMfxEventQueue>);
        safe fn on_loop(start: i32, end: i32, output: Ref<IMfxEventQueue>);
        safe fn on_stop(tick: i32, output: Ref<IMfxEventQueue>);
        safe fn on_events(from: i32, through: i32, input: Ref<IMfxEventQueue>, output: Ref<IMfxEventQueue>);
        safe fn on_input(input: Ref<IMfxDataQueue>, output: Ref<IMfxDataQueue>);
    }

    IMfxSoftSynth: IUnknown = 0x5BBDF239_3046_4DAA_8ADD_3B9373545B74, served as MfxSoftSynth {
        safe fn connect(context: Option<IUnknown>);
        safe fn disconnect();
        safe fn on_start(tick: i32);
        safe fn on_loop(start: i32, end: i32);
        safe fn on_stop(tick: i32);
        safe fn on_events(from: i32, through: i32, track: i32, input: Ref<IMfxEventQueue>);
        safe fn on_input(track: i32, input: Ref<IMfxDataQueue>);
        safe fn banks(banks: Out<*mut i32>, count: Out<i32>);
        safe fn is_drum_kit(bank: i32, program: i32);
        safe fn is_diatonic(bank: i32, program: i32);
        safe fn patch_names(bank: i32, names: Out<Option<IMfxNameList2>>);
        safe fn key_names(bank: i32, program: i32, names: Out<Option<IMfxNameList2>>);
        safe fn controller_names(names: Out<Option<IMfxNameList2>>);
        safe fn rpn_names(names: Out<Option<IMfxNameList2>>);
        safe fn nrpn_names(names: Out<Option<IMfxNameList2>>);
    }

    IMfxSoftSynth2: IMfxSoftSynth = 0x6E88453F_4A85_4159_B658_88C43D288287, served as MfxSoftSynth2 {
        safe fn instrument(channel: i32, instrument: Out<Option<IMfxInstrument>>);
    }

    IMfxInstrument: IUnknown = 0x2AC171DF_81E3_496C_BA7A_92EF10B417D9, served as MfxInstrument {
        unsafe fn name(buffer: *mut u8, size: i32);
        safe fn banks(banks: Out<*mut i32>, count: Out<i32>);
        safe fn is_drum_kit(bank: i32, program: i32);
        safe fn is_diatonic(bank: i32, program: i32);
        safe fn patch_names(bank: i32, names: Out<Option<IMfxNameList2>>);
        safe fn key_names(bank: i32, program: i32, names: Out<Option<IMfxNameList2>>);
        safe fn controller_names(names: Out<Option<IMfxNameList2>>);
        safe fn rpn_names(names: Out<Option<IMfxNameList2>>);
        safe fn nrpn_names(names: Out<Option<IMfxNameList2>>);
    }

    IMfxNameList: IUnknown = 0x857F3281_02A9_11D2_A8E0_0000A0090B97, served as MfxNameList {
        unsafe fn title(buffer: *mut u8, size: i32);
        safe fn max_names(count: Out<i32>);
        unsafe fn at(index: i32, buffer: *mut u8, size: i32);
    }

    IMfxNameList2: IMfxNameList = 0xBADA6CF9_77A5_4F48_B6FA_66154E4B163B, served as MfxNameList2 {
        safe fn count(count: Out<i32>);
        safe fn start(cursor: Out<usize>);
        unsafe fn next(cursor: Option<&mut usize>, number: Out<i32>, buffer: *mut u8, size: i32);
        unsafe fn look_up(number: i32, buffer: *mut u8, size: i32);
    }

    IMfxNotify: IUnknown = 0x753B2366_6CD2_4E61_999B_9128FCDB7BCD, served as MfxNotify {
        safe fn notify(notice: Option<&RawNotice>);
    }

    IMfxInputPort: IUnknown = 0x49C2EE08_7DCA_4DF3_9A41_35CFDB44F12E, served as MfxInputPort {
        safe fn set_callback(callback: Ref<IMfxInputCallback>);
        safe fn callback(callback: Out<Option<IMfxInputCallback>>);
    }
}
