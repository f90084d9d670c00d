use std::ptr;

use windows_sys::Win32::System::Com::CoTaskMemFree;

use super::super::com::{HResult, IUnknown, Out, fetch, fetch_object};
use super::super::text;
use super::abi::{
    IMfxInstruments, IMfxKeySigMap, IMfxMarkerMap, IMfxMarkerMap2, IMfxMeterMap, IMfxNameList,
    IMfxSelection, IMfxTempoMap, IMfxTimeConverter,
};
use crate::adapters::cakewalk::time::RawTime;
use crate::adapters::cakewalk::{
    KeySignature, Marker, MarkerTime, Meter, NameKind, NameList, Selection, Song, Tempo, Time,
    TimeFormat,
};

/// The song, as a host's context tells it. What the host lacks is taken from the song `()`.
pub(super) struct HostSong {
    tempos: Option<IMfxTempoMap>,
    meters: Option<IMfxMeterMap>,
    keys: Option<IMfxKeySigMap>,
    markers: Option<IMfxMarkerMap>,
    pitches: Option<IMfxMarkerMap2>,
    selection: Option<IMfxSelection>,
    instruments: Option<IMfxInstruments>,
    converter: Option<IMfxTimeConverter>,
}

impl HostSong {
    pub(super) fn new(context: &IUnknown) -> Self {
        let markers: Option<IMfxMarkerMap> = context.cast();
        Self {
            tempos: context.cast(),
            meters: context.cast(),
            keys: context.cast(),
            pitches: context.cast().or_else(|| markers.as_ref()?.cast()),
            markers,
            selection: context.cast(),
            instruments: context.cast(),
            converter: context.cast(),
        }
    }

    pub(super) fn has_tempo_map(&self) -> bool {
        self.tempos.is_some()
    }
}

impl Song for HostSong {
    fn ticks_per_quarter(&self) -> i32 {
        let given = self.tempos.as_ref().map(IMfxTempoMap::ticks_per_quarter);
        given.filter(|&ticks| ticks > 0).unwrap_or(().ticks_per_quarter())
    }

    fn ticks_to_milliseconds(&self, tick: i32) -> i32 {
        self.tempos
            .as_ref()
            .map_or(().ticks_to_milliseconds(tick), |map| map.ticks_to_milliseconds(tick))
    }

    fn milliseconds_to_ticks(&self, time: i32) -> i32 {
        self.tempos
            .as_ref()
            .map_or(().milliseconds_to_ticks(time), |map| map.milliseconds_to_ticks(time))
    }

    fn tempo_at(&self, tick: i32) -> Option<Tempo> {
        self.tempos.as_ref().and_then(|map| tempo(map, map.index_for(tick)))
    }

    fn meter_at(&self, tick: i32) -> Option<Meter> {
        self.meters.as_ref().and_then(|map| meter(map, map.index_for(tick)))
    }

    fn key_signature_at(&self, tick: i32) -> Option<KeySignature> {
        self.keys.as_ref().and_then(|map| key_signature(map, map.index_for(tick)))
    }

    fn ticks_to_measure(&self, tick: i32) -> Option<(i32, i32, i32)> {
        let map = self.meters.as_ref()?;
        numbers(|[measure, beat, ticks]| map.ticks_to_measure(tick, measure, beat, ticks))
            .map(Into::into)
    }

    fn measure_to_ticks(&self, measure: i32, beat: i32, ticks: i32) -> Option<i32> {
        Some(self.meters.as_ref()?.measure_to_ticks(measure, beat, ticks))
    }

    fn pitch_at(&self, time: Time) -> Option<i32> {
        let map = self.pitches.as_ref()?;
        fetch(|pitch| map.pitch_at(&mut time.into(), pitch)).ok()
    }

    fn selection(&self) -> Option<Selection> {
        self.selection.as_ref().map(|selection| Selection {
            from: selection.first_tick(),
            through: selection.last_tick(),
            first_start: selection.first_start(),
            last_start: selection.last_start(),
            last_end: selection.last_end(),
        })
    }

    fn convert(&self, time: Time, format: TimeFormat) -> Option<Time> {
        let mut raw = RawTime::from(time);
        self.converter.as_ref()?.convert(&mut raw, format as i32).check().ok()?;
        raw.decode()
    }

    fn marker_at(&self, tick: i32) -> Option<Marker> {
        let map = self.markers.as_ref()?;
        marker(map, Some(map.index_for(tick)).filter(|index| (0..map.count()).contains(index))?)
    }

    fn markers(&self) -> Vec<Marker> {
        all(self.markers.as_ref(), IMfxMarkerMap::count, marker)
    }

    fn tempos(&self) -> Vec<Tempo> {
        all(self.tempos.as_ref(), IMfxTempoMap::count, tempo)
    }

    fn meters(&self) -> Vec<Meter> {
        all(self.meters.as_ref(), IMfxMeterMap::count, meter)
    }

    fn key_signatures(&self) -> Vec<KeySignature> {
        all(self.keys.as_ref(), IMfxKeySigMap::count, key_signature)
    }

    fn name_lists(&self, kind: NameKind) -> Vec<NameList> {
        let ask = match kind {
            NameKind::Patches => IMfxInstruments::patch_lists,
            NameKind::Keys => IMfxInstruments::key_lists,
            NameKind::Controllers => IMfxInstruments::controller_lists,
        };
        let set = self
            .instruments
            .as_ref()
            .and_then(|instruments| fetch_object(|set| ask(instruments, set)).ok());
        all(
            set.as_ref(),
            |set| fetch(|count| set.count(count)).unwrap_or(0),
            |set, index| name_list(&fetch_object(|list| set.at(index, list)).ok()?),
        )
    }
}

fn all<M, T>(map: Option<&M>, count: fn(&M) -> i32, at: fn(&M, i32) -> Option<T>) -> Vec<T> {
    map.into_iter()
        .flat_map(|map| (0..count(map)).filter_map(move |index| at(map, index)))
        .collect()
}

/// The answers of a method that gives several numbers.
fn numbers<const N: usize>(call: impl FnOnce([Out<i32>; N]) -> HResult) -> Option<[i32; N]> {
    let mut numbers = [0; N];
    call(numbers.each_mut().map(Out::to)).check().ok().map(|()| numbers)
}

fn tempo(map: &IMfxTempoMap, index: i32) -> Option<Tempo> {
    let [tick, hundredths] = numbers(|[tick, hundredths]| map.at(index, tick, hundredths))?;
    (hundredths > 0).then(|| Tempo { tick, beats_per_minute: f64::from(hundredths) / 100.0 })
}

fn meter(map: &IMfxMeterMap, index: i32) -> Option<Meter> {
    let [measure, beats, power] =
        numbers(|[measure, beats, power]| map.at(index, measure, beats, power))?;
    Some(Meter {
        measure,
        signature: (beats.try_into().ok()?, 1_u16.checked_shl(power.try_into().ok()?)?),
    })
}

fn key_signature(map: &IMfxKeySigMap, index: i32) -> Option<KeySignature> {
    numbers(|[measure, sharps]| map.at(index, measure, sharps))
        .map(|[measure, sharps]| KeySignature { measure, sharps })
}

fn marker(map: &IMfxMarkerMap, index: i32) -> Option<Marker> {
    let mut given = ptr::null_mut();
    let [time, unit] = numbers(|[time, unit]| map.at(index, time, unit, Out::to(&mut given)))?;
    // SAFETY: the name is null or a string, and is ours to free.
    let name = unsafe {
        let name = text::from_wide(given).unwrap_or_default();
        CoTaskMemFree(given.cast());
        name
    };
    let times = [MarkerTime::Ticks(time), MarkerTime::Frames(time), MarkerTime::Samples(time)];
    Some(Marker { time: *times.get(usize::try_from(unit).ok()?)?, name })
}

fn name_list(list: &IMfxNameList) -> Option<NameList> {
    let read = |call: &dyn Fn(*mut u8, i32) -> HResult| {
        let mut buffer = [0; 256];
        call(buffer.as_mut_ptr(), buffer.len() as i32)
            .check()
            .ok()
            .map(|()| text::from_narrow(&buffer))
    };
    let count = fetch(|count| list.max_names(count)).ok()?.clamp(0, u16::MAX.into()) as u16;
    // SAFETY: `read` passes a buffer with its size.
    let name = |number: u16| read(&|buffer, size| unsafe { list.at(number.into(), buffer, size) });
    let names = (0..count)
        .filter_map(|number| Some((number, name(number).filter(|name| !name.is_empty())?)));
    // SAFETY: as above.
    let title = read(&|buffer, size| unsafe { list.title(buffer, size) })?;
    Some(NameList { title, names: names.collect() })
}
