//! Passes on what a plug-in has asked of its host.

use std::sync::atomic::Ordering::Relaxed;

use super::Instance;
use crate::adapters::lock;
use crate::{Host, Plugin};

/// How a format tells its host things. The host may call back in before any of these returns, so no
/// lock is held meanwhile.
pub(crate) trait Listener {
    /// The format has a way to make every host deactivate and activate the plug-in. If not, the
    /// runtime makes the plug-in anew by itself.
    const HOST_RESTARTS: bool = false;

    /// Asks for that.
    fn restart(&self) {}

    /// [`Instance::latency`] is no longer what the host was told.
    fn latency_changed(&self);

    /// The state has changed, or the text of parameters.
    fn refresh(&self);

    /// [`Host::take_edits`] has something to report.
    fn edits_waiting(&self, requests: &Host);
}

impl<P: Plugin> Instance<P> {
    /// Meets the plug-in's requests. Call it on the host's main thread.
    pub(crate) fn serve<L: Listener>(&self, listener: &L) {
        self.host.answer_alarm();
        self.drop_replaced();
        if !L::HOST_RESTARTS {
            self.restart_if_asked();
            self.announce_latency(listener);
        } else if self.host.take_restart() && !self.is_surely_inactive() {
            listener.restart();
        }
        if self.host.has_edits() {
            listener.edits_waiting(&self.host);
        }
        if self.host.take_refresh() {
            listener.refresh();
        }
    }

    /// It does not wait, since a host may answer the alarm from inside the call that raised it.
    fn is_surely_inactive(&self) -> bool {
        self.activity.try_lock().is_ok_and(|activity| activity.settings.is_none())
    }

    /// Tells the host if its idea of the latency is out of date, as it may be after an activation.
    pub(crate) fn announce_latency(&self, listener: &impl Listener) {
        let latency = self.latency.load(Relaxed);
        let told = lock(&self.told_latency).as_mut().map(|told| std::mem::replace(told, latency));
        if told.is_some_and(|told| told != latency) {
            listener.latency_changed();
        }
    }
}
