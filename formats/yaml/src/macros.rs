/// Declares a struct that is read from a YAML map.
///
/// A field `product_id` has the key `product-id`, and its doc comment becomes its description in the
/// schema. A field may be left out if it has `= default`, or is an `Option`, a `Vec`, an
/// [`Entries`](crate::Entries), a `bool`, or a record whose fields may all be left out.
///
/// ```
/// plugwright_yaml::record! {
///     /// An audio port.
///     pub struct Bus {
///         /// What the host calls it.
///         pub name: String,
///         /// How many channels it carries.
///         pub channels: u8 = 2,
///     }
/// }
///
/// let source = plugwright_diagnostics::Source::new("bus.yaml", "name: Main");
/// let bus: Bus = plugwright_yaml::read(&source, &mut Default::default()).unwrap();
/// assert_eq!(bus.channels, 2);
/// ```
#[macro_export]
macro_rules! record {
    (@fallback $type:ty) => { <$type as $crate::FromYaml>::absent() };
    (@fallback $type:ty, $default:expr) => { Some::<$type>($default) };
    ($(
        $(#[doc = $doc:literal])+
        $visibility:vis struct $name:ident {$(
            $(#[doc = $field_doc:literal])+
            $field_visibility:vis $field:ident: $type:ty $(= $default:expr)?,
        )+}
    )+) => {$(
        $(#[doc = $doc])+
        #[derive(Clone, Debug)]
        $visibility struct $name {$(
            $(#[doc = $field_doc])+
            $field_visibility $field: $type,
        )+}

        impl $crate::FromYaml for $name {
            fn read(node: &$crate::Node, faults: &mut $crate::Diagnostics) -> Option<Self> {
                let fields = $crate::Fields::new(node, &[$(stringify!($field)),+], faults)?;
                // Every field is read before any `?`, so that each reports its faults.
                $(let $field = fields.read(
                    stringify!($field),
                    $crate::record!(@fallback $type $(, $default)?),
                    faults,
                );)+
                Some(Self { $($field: $field?),+ })
            }

            fn schema(schemas: &mut $crate::Schemas) -> $crate::Schema {
                schemas.record(module_path!(), stringify!($name), concat!($($doc),+), |schemas| {
                    vec![$($crate::Property {
                        field: stringify!($field),
                        doc: concat!($($field_doc),+),
                        required: $crate::record!(@fallback $type $(, $default)?).is_none(),
                        schema: <$type as $crate::FromYaml>::schema(schemas),
                    }),+]
                })
            }

            fn absent() -> Option<Self> {
                Some(Self { $($field: $crate::record!(@fallback $type $(, $default)?)?),+ })
            }
        }
    )+};
}

/// Declares an enum that is read from one of a fixed set of words, and displays as that word.
///
/// ```
/// plugwright_yaml::choice! {
///     /// How a value moves.
///     pub enum Curve {
///         /// In equal steps.
///         Linear = "linear",
///         /// In equal ratios.
///         Logarithmic = "log",
///     }
/// }
///
/// assert_eq!(Curve::Logarithmic.name(), "log");
/// ```
#[macro_export]
macro_rules! choice {
    ($(
        $(#[$attribute:meta])*
        $visibility:vis enum $name:ident {$(
            $(#[$variant_attribute:meta])*
            $variant:ident = $word:literal,
        )+}
    )+) => {$(
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility enum $name {$(
            $(#[$variant_attribute])*
            $variant,
        )+}

        impl $name {
            /// Every value, in the order declared.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The word for this value.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)+
                }
            }
        }

        impl ::std::fmt::Display for $name {
            fn fmt(&self, f: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl $crate::FromYaml for $name {
            fn read(node: &$crate::Node, faults: &mut $crate::Diagnostics) -> Option<Self> {
                $crate::read_choice(node, &[$($word),+], faults).map(|index| Self::ALL[index])
            }

            fn schema(_: &mut $crate::Schemas) -> $crate::Schema {
                $crate::Schemas::choice(&[$($word),+])
            }
        }
    )+};
}
