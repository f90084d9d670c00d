//! Lists of pins and of media types, each as it was when it was asked for.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::super::com::{
    Class, E_INVALIDARG, E_POINTER, Face, Interface, Object, Out, Outcome, S_FALSE, require,
};
use super::abi::{EnumMediaTypes, EnumPins, IEnumMediaTypes, IEnumPins, IPin};
use super::media_type::{Format, MediaType};

pub(super) struct Enumerator<T> {
    items: Vec<T>,
    next: AtomicUsize,
}

impl<T: Clone> Enumerator<T>
where
    Self: Class,
{
    pub(super) fn create<I: Interface>(items: Vec<T>) -> Outcome<I> {
        Object::create(Self { items, next: AtomicUsize::new(0) }).interface()
    }

    fn duplicate<I: Interface>(&self) -> Outcome<I> {
        let next = AtomicUsize::new(self.next.load(Relaxed));
        Object::create(Self { items: self.items.clone(), next }).interface()
    }

    fn step(&self, count: u32) -> &[T] {
        let rest = &self.items[self.next.load(Relaxed)..];
        let taken = &rest[..rest.len().min(count as usize)];
        self.next.store(self.items.len() - rest.len() + taken.len(), Relaxed);
        taken
    }

    fn pass(&self, count: u32) -> Outcome {
        require(self.step(count).len() == count as usize, S_FALSE)
    }

    fn rewind(&self) -> Outcome {
        self.next.store(0, Relaxed);
        Ok(())
    }

    /// # Safety
    ///
    /// `places` is null, or has room for `count`.
    unsafe fn hand_out<R>(
        &self,
        count: u32,
        places: *mut R,
        given: Out<u32>,
        raw: fn(&T) -> Outcome<R>,
    ) -> Outcome {
        require(!places.is_null(), E_POINTER)?;
        require(count <= 1 || !given.is_null(), E_INVALIDARG)?;
        let mut made = 0;
        for item in self.step(count).iter().map_while(|item| raw(item).ok()) {
            // SAFETY: as the caller promises.
            unsafe { places.add(made as usize).write(item) };
            made += 1;
        }
        let _ = given.set(made);
        require(made == count, S_FALSE)
    }
}

impl Class for Enumerator<IPin> {
    fn faces(&self) -> Vec<Face<Self>> {
        vec![Face::of::<IEnumPins>()]
    }
}

impl Class for Enumerator<Format> {
    fn faces(&self) -> Vec<Face<Self>> {
        vec![Face::of::<IEnumMediaTypes>()]
    }
}

macro_rules! enumerate {
    ($item:ty, $methods:ident, $interface:ty, $raw:ty, $to_raw:expr) => {
        impl $methods for Object<Enumerator<$item>> {
            unsafe fn next(&self, count: u32, places: *mut $raw, given: Out<u32>) -> Outcome {
                // SAFETY: the host has room for as many as it asks for.
                unsafe { self.hand_out(count, places, given, $to_raw) }
            }

            fn skip(&self, count: u32) -> Outcome {
                self.pass(count)
            }

            fn reset(&self) -> Outcome {
                self.rewind()
            }

            fn copy(&self, copy: Out<Option<$interface>>) -> Outcome {
                copy.give(|| self.duplicate())
            }
        }
    };
}

enumerate!(IPin, EnumPins, IEnumPins, Option<IPin>, |pin| Ok(Some(pin.clone())));
enumerate!(Format, EnumMediaTypes, IEnumMediaTypes, *mut MediaType, |format| format
    .media_type()?
    .give());
