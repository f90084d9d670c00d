use plugwright_yaml::{Spanned, choice, record};

record! {
    /// A value that the audio thread reports, for the window to show. It is never saved.
    pub struct Meter {
        /// What code and views know it by, written like a parameter's `id`. No parameter may have it.
        pub id: Spanned<String>,
        /// The name that is shown.
        pub name: Spanned<String>,
        /// What it measures. `input` and `output` are levels in decibels, and `reduction` is by how
        /// many decibels the gain is turned down. Default: `output`.
        pub kind: Measure = Measure::Output,
        /// The bottom of its scale. Default: -60 for a level, and otherwise 0.
        pub min: Option<f64>,
        /// The top. Default: 6 for a level, 24 for a reduction, and 1 for a `value`.
        pub max: Option<f64>,
        /// What follows its number. Default: dB, but nothing for a `value`.
        pub unit: Option<String>,
        /// How many decimals its number has. Default: 1.
        pub decimals: u8 = 1,
        /// The group of parameters to show it with. Default: it stands at the window's right.
        pub group: Option<String>,
        /// Whether it is only for the plug-in's own views to read.
        pub hidden: bool,
    }
}

choice! {
    pub enum Measure {
        Input = "input",
        Output = "output",
        Reduction = "reduction",
        Value = "value",
    }
}

impl Meter {
    /// The ends of its scale.
    pub fn range(&self) -> [f32; 2] {
        let [min, max] = match self.kind {
            Measure::Input | Measure::Output => [-60.0, 6.0],
            Measure::Reduction => [0.0, 24.0],
            Measure::Value => [0.0, 1.0],
        };
        [self.min.unwrap_or(min) as f32, self.max.unwrap_or(max) as f32]
    }

    pub fn unit(&self) -> &str {
        self.unit.as_deref().unwrap_or(if self.kind == Measure::Value { "" } else { "dB" })
    }
}
