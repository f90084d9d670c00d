use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use crate::meter::MeterSlot;
use crate::{Descriptor, Meter, MeterInfo, Param, Parameter, Value};

/// How far a window can be shrunk and enlarged.
pub(crate) const ZOOMS: [f64; 2] = [0.5, 3.0];

/// A plug-in's line to its host, and the home of its parameter values.
///
/// It can be cloned and used on any thread, the audio thread too: requests are only noted here, and
/// the adapter passes them on when the format allows.
#[derive(Clone)]
pub struct Host(Arc<Shared>);

/// What a host says about itself. A field is empty when it does not say.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct HostInfo {
    /// The product's name.
    pub name: String,
    /// The maker's name.
    pub vendor: String,
    /// The version, in the host's own form.
    pub version: String,
}

struct Shared {
    parameters: &'static [Parameter],
    slots: Box<[Slot]>,
    meters: Box<[MeterSlot]>,
    /// How much the user has enlarged the window.
    zoom: AtomicNumber,
    info: OnceLock<HostInfo>,
    offline: AtomicBool,
    /// The host's own bypass switch, which works beside any bypass parameter.
    bypassed: AtomicBool,
    /// The audio thread has values to pick up.
    changed: Flag,
    edits: Flag,
    /// As `edits`, for a format that reports values on the audio thread and gestures on another.
    edited_values: Flag,
    restart: Flag,
    refresh: Flag,
    /// The alarm has been raised, and no one has come yet.
    ringing: AtomicBool,
    alarm: RwLock<Option<Alarm>>,
}

/// Has requests served soon. Any thread may call it, so it must not allocate or wait.
pub(crate) type Alarm = Box<dyn Fn() + Send + Sync>;

#[derive(Default)]
struct Slot {
    value: AtomicNumber,
    edited: Flag,
    /// The value to report. `value` may by then hold an earlier one that the host has echoed.
    edited_to: AtomicNumber,
    value_edited: Flag,
    held: AtomicBool,
    /// Whether the host believes that a gesture is under way.
    reported_held: AtomicBool,
}

/// One step of a change that the plug-in made itself.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Edit {
    Begin,
    Value(f64),
    End,
}

impl Host {
    /// A parameter's latest value. While processing, prefer [`Block::get`](crate::Block::get).
    pub fn get<T: Value>(&self, param: Param<T>) -> T {
        T::from_number(self.value(param.index))
    }

    /// Starts a gesture, as when a control is grabbed: the host records the edits as one.
    pub fn begin_edit<T>(&self, param: Param<T>) {
        self.hold(param.index, true);
    }

    /// Changes a parameter and tells the host. Outside a gesture, it is a gesture of its own.
    pub fn edit<T: Value>(&self, param: Param<T>, value: T) {
        self.note_edit(param.index, value.to_number());
        self.mark_value_edited(param.index);
        self.request(&self.0.edits);
    }

    /// Ends a gesture.
    pub fn end_edit<T>(&self, param: Param<T>) {
        self.hold(param.index, false);
    }

    /// Gives a meter a value, in its own unit. A level or a reduction shows the highest value since
    /// it was last drawn, so report each block's.
    #[inline]
    pub fn report(&self, meter: Meter, value: f32) {
        self.0.meters[meter.index].report(value);
    }

    /// The value that a meter was last given. At first it is the lowest on its scale.
    pub fn reading(&self, meter: Meter) -> f32 {
        self.0.meters[meter.index].latest()
    }

    /// Asks to be made anew by [`Plugin::new`](crate::Plugin::new), as when the latency must change.
    /// That happens a little later, and not on the audio thread.
    pub fn request_restart(&self) {
        self.request(&self.0.restart);
    }

    /// Tells the host that the plug-in's state or the text of its parameters has changed.
    pub fn request_refresh(&self) {
        self.request(&self.0.refresh);
    }

    /// Whether the host is rendering to a file, with no deadline.
    pub fn is_offline(&self) -> bool {
        self.0.offline.load(Relaxed)
    }

    /// Who the host is. `None` until it has opened the plug-in.
    pub fn info(&self) -> Option<&HostInfo> {
        self.0.info.get()
    }

    fn note_edit(&self, index: usize, value: f64) {
        self.0.slots[index].edited_to.set(self.publish(index, value));
        self.0.changed.raise();
        self.0.slots[index].edited.raise();
    }

    pub(crate) fn hold(&self, index: usize, held: bool) {
        self.0.slots[index].held.store(held, Relaxed);
        self.request(&self.0.edits);
    }

    fn request(&self, flag: &Flag) {
        flag.raise();
        self.ring();
    }

    fn ring(&self) {
        // The lock is only ever held against us while the instance is made or destroyed.
        if let Ok(alarm) = self.0.alarm.try_read()
            && let Some(alarm) = &*alarm
            && !self.0.ringing.swap(true, AcqRel)
        {
            alarm();
        }
    }
}

/// The adapters' side.
impl Host {
    pub(crate) fn new(descriptor: &Descriptor, meters: &[MeterInfo]) -> Self {
        let slot = |parameter: &Parameter| Slot {
            value: AtomicNumber::new(parameter.default),
            ..Slot::default()
        };
        Self(Arc::new(Shared {
            parameters: descriptor.parameters,
            slots: descriptor.parameters.iter().map(slot).collect(),
            meters: meters.iter().map(MeterSlot::new).collect(),
            zoom: AtomicNumber::new(1.0),
            info: OnceLock::new(),
            offline: AtomicBool::new(false),
            bypassed: AtomicBool::new(false),
            changed: Flag::default(),
            edits: Flag::default(),
            edited_values: Flag::default(),
            restart: Flag::default(),
            refresh: Flag::default(),
            ringing: AtomicBool::new(false),
            alarm: RwLock::new(None),
        }))
    }

    /// Once this returns, the alarm that was set before is no longer in use.
    pub(crate) fn set_alarm(&self, alarm: Option<Alarm>) {
        *self.0.alarm.write().unwrap_or_else(PoisonError::into_inner) = alarm;
        self.answer_alarm();
    }

    /// Lets the next request raise the alarm again. Call it before looking at the requests.
    pub(crate) fn answer_alarm(&self) {
        self.0.ringing.swap(false, AcqRel);
    }

    /// An edit in the window. It is reported once, in its gesture, and not from the audio thread too.
    pub(crate) fn edit_by_hand(&self, index: usize, value: f64) {
        self.note_edit(index, value);
        self.request(&self.0.edits);
    }

    pub(crate) fn is_held(&self, index: usize) -> bool {
        self.0.slots[index].held.load(Relaxed)
    }

    pub(crate) fn meter(&self, index: usize) -> &MeterSlot {
        &self.0.meters[index]
    }

    pub(crate) fn zoom(&self) -> f64 {
        self.0.zoom.get()
    }

    pub(crate) fn set_zoom(&self, zoom: f64) {
        self.0.zoom.set(zoom.clamp(ZOOMS[0], ZOOMS[1]));
    }

    /// Sets the zoom, and has the main thread come to resize the window.
    pub(crate) fn request_zoom(&self, zoom: f64) {
        self.set_zoom(zoom);
        self.ring();
    }

    pub(crate) fn introduce(&self, info: HostInfo) {
        self.0.info.get_or_init(|| info);
    }

    pub(crate) fn set_offline(&self, offline: bool) {
        self.0.offline.store(offline, Relaxed);
    }

    pub(crate) fn is_bypassed(&self) -> bool {
        self.0.bypassed.load(Relaxed)
    }

    pub(crate) fn set_bypassed(&self, bypassed: bool) {
        self.0.bypassed.store(bypassed, Relaxed);
        self.0.changed.raise();
    }

    pub(crate) fn value(&self, index: usize) -> f64 {
        self.0.slots[index].value.get()
    }

    pub(crate) fn set_value(&self, index: usize, value: f64) {
        self.publish(index, value);
        self.0.changed.raise();
    }

    /// Makes the next run pick up every value.
    pub(crate) fn mark_changed(&self) {
        self.0.changed.raise();
    }

    /// Stores a value that the audio thread has already, and returns it as stored.
    pub(crate) fn publish(&self, index: usize, value: f64) -> f64 {
        let value = self.0.parameters[index].constrain(value);
        self.0.slots[index].value.set(value);
        value
    }

    #[inline]
    pub(crate) fn take_changed(&self) -> bool {
        self.0.changed.take()
    }

    #[inline]
    pub(crate) fn take_restart(&self) -> bool {
        self.0.restart.take()
    }

    #[inline]
    pub(crate) fn take_refresh(&self) -> bool {
        self.0.refresh.take()
    }

    pub(crate) fn has_edits(&self) -> bool {
        self.0.edits.0.load(Acquire)
    }

    pub(crate) fn mark_value_edited(&self, index: usize) {
        self.0.slots[index].value_edited.raise();
        self.0.edited_values.raise();
    }

    /// Reports each value that was edited since the last call, and leaves `take_edits` as it is.
    #[inline]
    pub(crate) fn take_edited_values(&self, mut report: impl FnMut(usize, f64)) {
        if self.0.edited_values.take() {
            let slots = self.0.slots.iter().enumerate();
            slots
                .filter(|(_, slot)| slot.value_edited.take())
                .for_each(|(index, slot)| report(index, slot.value.get()));
        }
    }

    /// Reports the edits since the last call. Begins and ends always pair, whatever the plug-in did.
    #[inline]
    pub(crate) fn take_edits(&self, report: impl FnMut(usize, Edit)) {
        if self.0.edits.take() {
            self.report_edits(report);
        }
    }

    #[cold]
    fn report_edits(&self, mut report: impl FnMut(usize, Edit)) {
        for (index, slot) in self.0.slots.iter().enumerate() {
            let (held, edited) = (slot.held.load(Relaxed), slot.edited.take());
            let was_held = slot.reported_held.swap(held, Relaxed);
            if !was_held && (held || edited) {
                report(index, Edit::Begin);
            }
            if edited {
                report(index, Edit::Value(slot.edited_to.get()));
            }
            if !held && (was_held || edited) {
                report(index, Edit::End);
            }
        }
    }
}

/// A signal from one thread to another.
#[derive(Default)]
pub(crate) struct Flag(AtomicBool);

impl Flag {
    pub(crate) fn raise(&self) {
        self.0.store(true, Release);
    }

    /// Lowers the flag. The plain load first spares most blocks a locked instruction.
    #[inline]
    pub(crate) fn take(&self) -> bool {
        self.0.load(Acquire) && self.lower()
    }

    #[cold]
    #[inline(never)]
    fn lower(&self) -> bool {
        self.0.swap(false, AcqRel)
    }
}

#[derive(Default)]
pub(crate) struct AtomicNumber(AtomicU64);

impl AtomicNumber {
    pub(crate) fn new(number: f64) -> Self {
        Self(AtomicU64::new(number.to_bits()))
    }

    pub(crate) fn get(&self) -> f64 {
        f64::from_bits(self.0.load(Relaxed))
    }

    pub(crate) fn set(&self, number: f64) {
        self.0.store(number.to_bits(), Relaxed);
    }
}
