use std::ops::RangeInclusive;

use plugwright_diagnostics::quoted_list;
use plugwright_yaml::{Spanned, choice, record};

use super::page_tables::{Band, Channel, Role, Section};

record! {
    /// One control.
    pub struct Parameter {
        /// What saved state and automation know it by: up to 31 ASCII letters, digits, `_`, `-` and
        /// `.`. Never change it after a release.
        pub id: Spanned<String>,
        /// The name that hosts show. Pro Tools links automation by it.
        pub name: Spanned<String>,
        /// How it moves. Default: `linear`.
        pub kind: ParameterKind = ParameterKind::Linear,
        /// The lowest value. Default: 0.
        pub min: Option<Spanned<f64>>,
        /// The highest value. Default: 1.
        pub max: Option<Spanned<f64>>,
        /// A number; `true` or `false` for a toggle; one of `values`, or its index from 0, for a list.
        /// Default: the value nearest to 0.
        pub default: Option<Spanned<String>>,
        /// The choices of a list, or the two labels of a toggle.
        pub values: Vec<Spanned<String>>,
        /// A text for each of `values`, for Pro Tools' control surfaces where the value is too long.
        /// Default: made from the values.
        pub short_values: Vec<Spanned<String>>,
        /// What follows the value on a display.
        pub unit: Option<Spanned<String>>,
        /// How many decimals a display shows. Default: what suits the value.
        pub decimals: Option<u8>,
        /// In Pro Tools, how many steps a `linear` or `log` value has under a surface's fine control.
        /// Default: for a `linear` value with `decimals`, one for each that it shows, and else 480.
        pub steps: Option<u16>,
        /// How many milliseconds a `linear` or `log` value takes to reach a new setting.
        pub smoothing: Option<Spanned<f64>>,
        /// The heading that hosts and control surfaces keep it under.
        pub group: Option<Spanned<String>>,
        /// Shorter names for narrow displays.
        pub short: Vec<Spanned<String>>,
        /// Whether this is the toggle that hosts bypass the plug-in with.
        pub bypass: bool,
        /// Whether hosts may automate it. Default: true.
        pub automatable: bool = true,
        /// Whether only the plug-in sets it, so that page tables leave it out. It changes nothing else.
        pub meter: bool,
        /// The number that CLAP and VST3 hosts know it by. Default: derived from `id`.
        pub number: Option<Spanned<u32>>,
        /// The words from which generated code names it, as `pitch up` gives `PITCH_UP`.
        /// Default: `name`.
        pub constant: Option<Spanned<String>>,
        /// On control surfaces, a higher number comes on an earlier page and nearer the operator.
        /// Default: 0.
        pub priority: i32 = 0,
        /// For a switch on a control surface, the ID of the parameter whose encoder it sits beside.
        /// Default: told from roles and names.
        pub beside: Option<String>,
        /// Whether to repeat it on a control surface's pages that have room. Default: true for the
        /// roles `input` and `output`.
        pub repeat: Option<bool>,
        /// What it does in an EQ or a dynamics processor, which gives it a centre-section control.
        pub role: Option<Role>,
        /// The filter band that its `role` is in. Default: each group is a band, from the lowest.
        pub band: Option<Band>,
        /// The part of the plug-in that it is in, for a surface's EQ and Dynamics buttons.
        /// Default: told from `role`.
        pub section: Option<Section>,
        /// The one channel that it affects. Default: left or right, if two names differ only in that.
        pub channel: Option<Channel>,
    }
}

choice! {
    pub enum ParameterKind {
        Toggle = "toggle",
        Linear = "linear",
        Log = "log",
        Integer = "integer",
        List = "list",
    }
}

impl Parameter {
    /// The text that its name in generated code is made from.
    pub fn name_in_code(&self) -> &Spanned<String> {
        self.constant.as_ref().unwrap_or(&self.name)
    }

    /// The values it takes. A toggle's are 0 and 1, and a list's are the indices.
    pub fn range(&self) -> RangeInclusive<f64> {
        let given =
            |bound: &Option<Spanned<f64>>, fallback| bound.as_deref().copied().unwrap_or(fallback);
        match self.kind {
            ParameterKind::Toggle => 0.0..=1.0,
            ParameterKind::List => 0.0..=self.values.len().saturating_sub(1) as f64,
            _ => given(&self.min, 0.0)..=given(&self.max, 1.0),
        }
    }

    /// How many values a discrete parameter has. `None` for a continuous one.
    pub fn positions(&self) -> Option<u32> {
        let range = self.range();
        let is_continuous = matches!(self.kind, ParameterKind::Linear | ParameterKind::Log);
        (!is_continuous).then(|| (range.end() - range.start() + 1.0) as u32)
    }

    pub fn default_value(&self) -> f64 {
        let given = self.default.as_ref().and_then(|text| self.value_of(text).ok());
        given.unwrap_or_else(|| 0.0_f64.min(*self.range().end()).max(*self.range().start()))
    }

    /// The value that `text` stands for in a manifest or on a command line, or why there is none.
    pub fn value_of(&self, text: &str) -> Result<f64, String> {
        if let Some(index) =
            self.values.iter().position(|label| label.value == plugwright_text::composed(text))
        {
            return Ok(index as f64);
        }
        let number = match (self.kind, text.to_ascii_lowercase().as_str()) {
            (ParameterKind::Toggle, "true" | "on" | "yes") => Some(1.0),
            (ParameterKind::Toggle, "false" | "off" | "no") => Some(0.0),
            _ => plugwright_yaml::number(text),
        };
        let range = self.range();
        let fits = |value: &f64| {
            range.contains(value) && (self.positions().is_none() || value.fract() == 0.0)
        };
        number.filter(fits).ok_or_else(|| {
            let expected = match self.kind {
                ParameterKind::Toggle => "`true` or `false`".to_owned(),
                ParameterKind::List => quoted_list(&self.values, "or"),
                ParameterKind::Integer => {
                    format!("a whole number from {} to {}", range.start(), range.end())
                }
                _ => format!("a number from {} to {}", range.start(), range.end()),
            };
            let cause = plugwright_yaml::why_no_number(text).filter(|_| self.values.is_empty());
            let cause = cause.map(|cause| format!(": {cause}")).unwrap_or_default();
            format!("`{}` takes {expected}, not `{text}`{cause}", self.id)
        })
    }

    /// Where `value` is in the control's travel, from 0 to 1.
    pub fn normalise(&self, value: f64) -> f64 {
        let (min, max) = self.range().into_inner();
        match self.kind {
            ParameterKind::Log => (value / min).ln() / (max / min).ln(),
            _ => (value - min) / (max - min),
        }
    }

    /// The number that CLAP and VST3 hosts store.
    pub fn number(&self) -> u32 {
        self.number.as_deref().copied().unwrap_or_else(|| derived_number(&self.id))
    }
}

/// The number of a parameter that gives none. The rule can never change: an ID of four bytes is read
/// as a four-character code, and any other is hashed with FNV-1a. VST3 keeps the top bit for the host.
pub fn derived_number(id: &str) -> u32 {
    let step = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    let hash = || id.bytes().fold(0x811C_9DC5, step);
    id.as_bytes().try_into().map_or_else(|_| hash(), u32::from_be_bytes) & 0x7FFF_FFFF
}

#[cfg(test)]
mod tests {
    use crate::model::manifest::Manifest;

    fn parameter(keys: &str) -> super::Parameter {
        let text =
            format!("name: A\nvendor: B\nproduct-id: Wobl\nparameters: [{{name: P, {keys}}}]");
        Manifest::from_text(&text).parameters.remove(0)
    }

    #[test]
    fn numbers_never_change() {
        assert_eq!(parameter("id: rate").number(), 0x7261_7465);
        // FNV-1a's published value for this text is 0xBF9CF968.
        assert_eq!(parameter("id: foobar").number(), 0x3F9C_F968);
        assert_eq!(parameter("id: rate, number: 7").number(), 7);
    }

    #[test]
    fn a_default_is_read_by_kind() {
        for (keys, expected) in [
            ("kind: toggle, default: true", 1.0),
            ("kind: list, values: [Sine, Square], default: Square", 1.0),
            ("kind: list, values: [4, 2, 1], default: 1", 2.0),
            ("kind: log, min: 20, max: 2000", 20.0),
            ("min: -12, max: 12", 0.0),
            ("min: -60, max: -6", -6.0),
        ] {
            assert_eq!(parameter(&format!("id: p, {keys}")).default_value(), expected, "{keys}");
        }
    }

    #[test]
    fn a_log_control_is_half_way_at_the_geometric_mean() {
        let half = parameter("id: p, kind: log, min: 20, max: 2000").normalise(200.0);
        assert!((half - 0.5).abs() < 1e-12);
    }
}
