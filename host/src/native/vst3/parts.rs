//! The component and the controller, which are one object or two.

use std::cell::Cell;
use std::ptr::null_mut;

use vst3::ComPtr;
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::{IPluginBaseTrait, TUID, kResultOk};

use super::application::HANDLER;
use super::changes::Point;
use super::factory::{Class, Factory};
use super::{context, lend};
use crate::native::{habits, watch};
use crate::{Fault, Habit};

pub struct Parts {
    pub component: ComPtr<IComponent>,
    pub processor: ComPtr<IAudioProcessor>,
    pub controller: Option<ComPtr<IEditController>>,
    /// Whether the controller is an object of its own.
    pub is_split: bool,
    has_handler: Cell<bool>,
}

impl Parts {
    pub fn new(factory: &Factory, class: &Class) -> Result<Self, Fault> {
        let component: ComPtr<IComponent> = factory.create(&class.cid).ok_or_else(|| {
            Fault::Refused(format!("the factory lists `{}`, but cannot make it", class.name))
        })?;
        // SAFETY: this is the first call to the object, and the context is static.
        if unsafe { call!(component, IComponent::initialize(context())) } != kResultOk {
            return Err(Fault::refused("`IComponent::initialize` failed"));
        }
        let processor = (component.cast())
            .ok_or_else(|| Fault::refused("the component has no `IAudioProcessor`"))?;
        let (controller, is_split) = match component.cast() {
            Some(controller) => (Some(controller), false),
            None => (separate_controller(factory, &component)?, true),
        };
        let parts =
            Self { component, processor, controller, is_split, has_handler: Cell::new(false) };
        if !habits::has(Habit::LateHandler) {
            parts.give_handler();
        }
        if let Some([ours, theirs]) = parts.connection_points() {
            // SAFETY: both are initialised, and are disconnected before either is released.
            unsafe {
                call!(ours, IConnectionPoint::connect(theirs.as_ptr()));
                call!(theirs, IConnectionPoint::connect(ours.as_ptr()));
            }
        }
        Ok(parts)
    }

    pub fn give_handler(&self) {
        if let Some(controller) = &self.controller
            && !self.has_handler.replace(true)
        {
            // SAFETY: the handler is static.
            unsafe { call!(controller, IEditController::setComponentHandler(lend(&HANDLER))) };
        }
    }

    /// Tells the controller of a value.
    pub fn show(&self, Point { id, value, .. }: Point) {
        if let Some(controller) = &self.controller {
            // SAFETY: a live controller, on the main thread.
            unsafe { call!(controller, IEditController::setParamNormalized(id, value)) };
        }
    }

    /// For a plug-in that is not active.
    pub fn close(self) {
        self.terminate();
        watch::enter("IComponent::release");
    }

    /// Like [`close`](Self::close), with another life in between.
    pub fn close_twice(self) {
        self.terminate();
        // SAFETY: it has been terminated, which is the state that it was made in.
        unsafe {
            if call!(self.component, IComponent::initialize(context())) != kResultOk {
                watch::violation("`IComponent::initialize` fails after `terminate`");
            }
            call!(self.component, IComponent::terminate());
        }
        watch::enter("IComponent::release");
    }

    fn terminate(&self) {
        // SAFETY: live objects, in the reverse of the order that set them up.
        unsafe {
            if let Some([ours, theirs]) = self.connection_points() {
                call!(ours, IConnectionPoint::disconnect(theirs.as_ptr()));
                call!(theirs, IConnectionPoint::disconnect(ours.as_ptr()));
            }
            if let Some(controller) = &self.controller {
                call!(controller, IEditController::setComponentHandler(null_mut()));
                if self.is_split {
                    call!(controller, IEditController::terminate());
                }
            }
            call!(self.component, IComponent::terminate());
        }
    }

    fn connection_points(&self) -> Option<[ComPtr<IConnectionPoint>; 2]> {
        let controller = self.controller.as_ref().filter(|_| self.is_split)?;
        Some([self.component.cast()?, controller.cast()?])
    }
}

fn separate_controller(
    factory: &Factory,
    component: &ComPtr<IComponent>,
) -> Result<Option<ComPtr<IEditController>>, Fault> {
    let mut cid = TUID::default();
    // SAFETY: a live component, and a place for an ID.
    let result = unsafe { call!(component, IComponent::getControllerClassId(&mut cid)) };
    if result != kResultOk || cid == TUID::default() {
        return Ok(None);
    }
    let controller: ComPtr<IEditController> = factory.create(&cid).ok_or_else(|| {
        Fault::refused("the component names a controller that the factory cannot make")
    })?;
    // SAFETY: this is the first call to the object, and the context is static.
    if unsafe { call!(controller, IEditController::initialize(context())) } != kResultOk {
        return Err(Fault::refused("`IEditController::initialize` failed"));
    }
    Ok(Some(controller))
}
