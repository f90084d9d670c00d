use plugwright_diagnostics::Diagnostics;
use plugwright_yaml::{Entries, FromYaml, Node, Schema, Schemas, Spanned, record};

use super::Manifest;

record! {
    /// What only a StudioSound plug-in has.
    pub struct StudioSound {
        /// The ARM assembly source, which may `.include` others. Default: `src/effect.s`.
        pub source: Option<Spanned<String>>,
        /// The number that tells this effect from others. Default: 128, plus the sum of the bytes of
        /// the vendor and product IDs modulo 128.
        pub effect_type: Option<Spanned<u8>>,
        /// A number with two decimals. Default: from the plug-in's version, so that 1.2.3 is 1.23.
        pub version: Option<Spanned<String>>,
        /// The day of the release, such as 1997-01-31. Default: that of `SOURCE_DATE_EPOCH`.
        pub date: Option<Spanned<Date>>,
        /// Up to 32 characters. Default: the plug-in's `copyright`, else © and the vendor's name.
        pub copyright: Option<Spanned<String>>,
        /// Up to 200 characters for interactive help. Default: the plug-in's `description`.
        pub help: Option<Spanned<String>>,
        /// The same for each parameter, by its ID.
        pub parameter_help: Entries<Spanned<String>>,
        /// A Drawfile that explains the effect, best at about 800 by 600 OS units.
        pub drawfile: Option<Spanned<String>>,
        /// Where the header points to the routines `save_choices` and `load_choices`. The manual gives
        /// them no place, so any choice is assumed.
        pub choices: Option<Choices>,
        /// Whether to bundle a zip too, which keeps the file's type on the way to RISC OS.
        pub zip: bool,
    }

    /// Two of the header's reserved words.
    pub struct Choices {
        /// The word for `save_choices`, from 18 to 31.
        pub save_slot: Spanned<u8>,
        /// The word for `load_choices`, from 18 to 31.
        pub load_slot: Spanned<u8>,
    }
}

impl Manifest {
    /// StudioSound's effect type. A derived one is clear of every allocated type, by a rule that
    /// can never change.
    pub fn effect_type(&self) -> u8 {
        let bytes = self.vendor.code().0.into_iter().chain(self.product_id.four_cc().0);
        let derived = bytes.fold(0, u8::wrapping_add) | 0x80;
        self.studiosound.effect_type.as_deref().copied().unwrap_or(derived)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Date(pub plugwright_studiosound::Date);

impl FromYaml for Date {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        node.parse(faults).map(Self)
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        String::schema(schemas)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_derived_effect_type_never_changes() {
        let manifest = super::Manifest::from_text("name: A\nvendor: Example\nproduct-id: Wobl");
        // The bytes of `Exam` and `Wobl` add up to 799.
        assert_eq!(manifest.effect_type(), 128 + 31);
    }
}
