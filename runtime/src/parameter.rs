use std::marker::PhantomData;

/// What the manifest says about a parameter. Values are in its own unit, never from 0 to 1.
///
/// Fields will be added, so end a literal with `..Parameter::EMPTY`.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    /// The number that saved state and automation know it by.
    pub id: u32,
    /// Its full name.
    pub name: &'static str,
    /// Shorter names for small displays.
    pub short_names: &'static [&'static str],
    /// Its unit, or nothing.
    pub unit: &'static str,
    /// The group that hosts list it in, or nothing.
    pub group: &'static str,
    /// The values that it can take.
    pub scale: Scale,
    /// Its first value.
    pub default: f64,
    /// How many decimals its text has. `None` gives four digits in all.
    pub decimals: Option<u8>,
    /// How long [`Block::smoothed`](crate::Block::smoothed) takes to reach a new value.
    pub smoothing_seconds: f32,
    /// Whether hosts may automate it.
    pub automatable: bool,
    /// Whether it is the switch that bypasses the plug-in.
    pub bypass: bool,
}

/// The values that a parameter can take, and how they lie along a control.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Scale {
    /// From the first number to the second, in equal steps.
    Linear(f64, f64),
    /// From the first number to the second, in equal ratios. Both are above zero.
    Log(f64, f64),
    /// Whole numbers, from the first to the second.
    Integer(i32, i32),
    /// 0 for off and 1 for on, with the name of each.
    Toggle(&'static str, &'static str),
    /// An index into these names.
    List(&'static [&'static str]),
}

impl Parameter {
    /// A parameter with nothing filled in.
    pub const EMPTY: Self = Self {
        id: 0,
        name: "",
        short_names: &[],
        unit: "",
        group: "",
        scale: Scale::Linear(0.0, 1.0),
        default: 0.0,
        decimals: None,
        smoothing_seconds: 0.02,
        automatable: true,
        bypass: false,
    };

    /// The nearest value that the parameter can take. NaN gives the default.
    pub(crate) fn constrain(&self, value: f64) -> f64 {
        let (min, max) = self.scale.bounds();
        match value {
            _ if value.is_nan() => self.default,
            _ if self.scale.is_stepped() => value.round().max(min).min(max),
            _ => value.max(min).min(max),
        }
    }

    /// Where `value` lies along the control, from 0 to 1.
    pub(crate) fn position_of(&self, value: f64) -> f64 {
        let (min, max) = self.scale.bounds();
        match self.scale {
            _ if min >= max => 0.0,
            Scale::Log(..) => (value / min).ln() / (max / min).ln(),
            _ => (value - min) / (max - min),
        }
    }

    /// The value at a position along the control.
    pub(crate) fn value_at(&self, position: f64) -> f64 {
        let (min, max) = self.scale.bounds();
        self.constrain(match self.scale {
            Scale::Log(..) => min * (max / min).powf(position),
            _ => min + (max - min) * position,
        })
    }

    /// The value that a list of IDs and values gives this parameter, or else its default.
    pub(crate) fn value_in(&self, values: &[(u32, f64)]) -> f64 {
        let found = values.iter().find(|(id, _)| *id == self.id);
        found.map_or(self.default, |&(_, value)| self.constrain(value))
    }
}

impl Scale {
    pub(crate) fn bounds(self) -> (f64, f64) {
        match self {
            Self::Linear(min, max) | Self::Log(min, max) => (min, max),
            Self::Integer(min, max) => (min.into(), max.into()),
            Self::Toggle(..) => (0.0, 1.0),
            Self::List(names) => (0.0, names.len().saturating_sub(1) as f64),
        }
    }

    pub(crate) fn is_stepped(self) -> bool {
        !matches!(self, Self::Linear(..) | Self::Log(..))
    }
}

/// Names a parameter whose value is a `T`. The generated `manifest.rs` has one for each.
#[derive(Clone, Copy, Debug)]
pub struct Param<T> {
    pub(crate) index: usize,
    value: PhantomData<T>,
}

impl<T> Param<T> {
    /// The parameter at `index` in [`Descriptor::parameters`](crate::Descriptor::parameters).
    pub const fn at(index: usize) -> Self {
        Self { index, value: PhantomData }
    }

    /// Its place in [`Descriptor::parameters`](crate::Descriptor::parameters).
    pub const fn index(self) -> usize {
        self.index
    }
}

/// A type that code reads a parameter as: `f32`, `i32`, `bool`, or the enum generated for a list.
pub trait Value: Copy {
    /// Converts a value that the parameter can take.
    fn from_number(number: f64) -> Self;

    /// Converts back.
    fn to_number(self) -> f64;
}

impl Value for f32 {
    #[inline]
    fn from_number(number: f64) -> Self {
        number as Self
    }

    fn to_number(self) -> f64 {
        self.into()
    }
}

impl Value for i32 {
    #[inline]
    fn from_number(number: f64) -> Self {
        number as Self
    }

    fn to_number(self) -> f64 {
        self.into()
    }
}

impl Value for bool {
    #[inline]
    fn from_number(number: f64) -> Self {
        number != 0.0
    }

    fn to_number(self) -> f64 {
        self.into()
    }
}
