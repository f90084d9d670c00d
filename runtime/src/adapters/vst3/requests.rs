//! Calls to the host's handler, which may only be made on its main thread.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, Mutex};

use ::vst3::ComPtr;
use ::vst3::Steinberg::Vst::RestartFlags_::{kLatencyChanged, kParamValuesChanged};
use ::vst3::Steinberg::Vst::*;

use super::parameters::{Parameters, Target};
use super::timer::{Tick, this_thread};
use crate::adapters::lifecycle::{Helper, Instance, Listener};
use crate::adapters::{guard, lock};
use crate::host::Edit;
use crate::{Host, Plugin};

/// The line to the host. It outlives activations, and an editor can share it.
pub(super) struct Link<P: Plugin> {
    instance: Arc<Instance<P>>,
    parameters: Arc<Parameters>,
    /// A host may set it late, or never. Requests that are served before then need no telling, since
    /// the host has yet to read anything from the controller.
    handler: Mutex<Option<ComPtr<IComponentHandler>>>,
    main_thread: AtomicUsize,
    is_serving: AtomicBool,
    /// Stands in for the timer until that has shown itself. Some hosts never run their main loop.
    helper: Mutex<Option<Helper>>,
    has_ticked: AtomicBool,
}

impl<P: Plugin> Link<P> {
    pub(super) fn new(instance: Arc<Instance<P>>, parameters: Arc<Parameters>) -> Self {
        let (handler, main_thread, is_serving, helper, has_ticked) = Default::default();
        Self { instance, parameters, handler, main_thread, is_serving, helper, has_ticked }
    }

    pub(super) fn engage_helper(&self) {
        let mut helper = lock(&self.helper);
        if helper.is_none() && !self.has_ticked.load(Relaxed) {
            *helper = Helper::spawn(&self.instance);
        }
    }

    pub(super) fn dismiss_helper(&self) {
        *lock(&self.helper) = None;
    }

    pub(super) fn set_handler(&self, handler: Option<ComPtr<IComponentHandler>>) {
        self.main_thread.store(this_thread(), Relaxed);
        let old = std::mem::replace(&mut *lock(&self.handler), handler);
        // Releasing it runs the host's code, which must not find the lock held.
        drop(old);
    }

    /// Hosts answer a request by calling back in, and such a call must not serve the next one.
    pub(super) fn serve(&self) {
        if !self.is_serving.swap(true, Relaxed) {
            guard(|| self.instance.serve(self));
            self.is_serving.store(false, Relaxed);
        }
    }

    /// For a call that some hosts make on their audio thread too.
    pub(super) fn serve_if_on_main_thread(&self) {
        if self.main_thread.load(Relaxed) == this_thread() {
            self.serve();
        }
    }

    pub(super) fn announce_new_values(&self) {
        self.restart_component(kParamValuesChanged as i32);
    }

    fn handler(&self) -> Option<ComPtr<IComponentHandler>> {
        lock(&self.handler).clone()
    }

    fn restart_component(&self, flags: i32) {
        if let Some(handler) = self.handler() {
            // SAFETY: we hold a reference to the handler.
            unsafe { handler.restartComponent(flags) };
        }
    }
}

impl<P: Plugin> Tick for Link<P> {
    fn tick(&self) {
        if !self.has_ticked.swap(true, Relaxed) {
            self.dismiss_helper();
        }
        self.serve();
    }
}

impl<P: Plugin> Listener for Link<P> {
    fn latency_changed(&self) {
        self.restart_component(kLatencyChanged as i32);
    }

    fn refresh(&self) {
        self.announce_new_values();
        if let Some(handler) =
            self.handler().and_then(|handler| handler.cast::<IComponentHandler2>())
        {
            // SAFETY: we hold a reference to the handler.
            unsafe { handler.setDirty(1) };
        }
    }

    fn edits_waiting(&self, requests: &Host) {
        let Some(handler) = self.handler() else { return };
        requests.take_edits(|index, edit| {
            let id = self.parameters.id(Target::Own(index));
            // SAFETY: we hold a reference to the handler.
            unsafe {
                match edit {
                    Edit::Begin => handler.beginEdit(id),
                    Edit::Value(value) => {
                        self.parameters.withdraw(Target::Own(index));
                        handler.performEdit(id, P::DESCRIPTOR.parameters[index].position_of(value))
                    }
                    Edit::End => handler.endEdit(id),
                }
            };
        });
    }
}
