use plugwright_yaml::{Entries, Spanned, record};

use super::{Manifest, Parameter};

record! {
    /// A named set of parameter values.
    pub struct Preset {
        /// The name that hosts show. VST2 hosts see its first 23 bytes.
        pub name: Spanned<String>,
        /// Values by parameter ID, each written like a `default`. The others keep their defaults.
        pub values: Entries<Spanned<String>>,
    }
}

impl Manifest {
    /// The values that a preset sets, each with its parameter's number.
    pub fn values_of(&self, preset: &Preset) -> Vec<(u32, f64)> {
        let value = |(id, text): &(Spanned<String>, Spanned<String>)| {
            let parameter = self.parameter(id)?;
            Some((parameter.number(), parameter.value_of(text).ok()?))
        };
        preset.values.iter().filter_map(value).collect()
    }

    pub fn parameter(&self, id: &str) -> Option<&Parameter> {
        self.parameters.iter().find(|parameter| parameter.id.as_str() == id)
    }
}
