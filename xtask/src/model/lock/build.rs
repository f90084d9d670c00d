//! What the lock keeps of a plug-in that was loaded.

use plugwright_yaml::{Entries, Spanned, record};

use super::{Lock, Outline};
use crate::model::format::Format;

record! {
    /// One plug-in in one format, as it answered a host.
    pub struct Build {
        /// The format.
        pub format: Format,
        /// What hosts find it by.
        pub id: Spanned<String>,
        /// The name that hosts list.
        pub name: String,
        /// The name of its bundle, without the extension.
        pub file: String,
        /// Its version, kind, ports and programs.
        pub outline: Outline,
        /// Its parameters, in order.
        pub parameters: Vec<Control>,
        /// What this build and the earlier ones saved.
        pub states: Vec<Session>,
    }

    /// A parameter of a build.
    pub struct Control {
        /// Its number, or in a format that has none its index.
        pub number: u32,
        /// Its place in the plug-in's list. Absent if no automation can refer to that.
        pub index: Option<u32>,
        /// Its name.
        pub name: Spanned<String>,
        /// Its lowest and highest values. Empty if they are not known.
        pub range: Vec<f64>,
        /// How many values it has, if it moves in steps.
        pub steps: Option<u32>,
        /// Its unit, if the format tells.
        pub unit: String = String::new(),
        /// What it shows at each step, or else at its ends and its middle. In most plug-ins every
        /// range is 0 to 1, and only this tells what a position means.
        pub shows: Vec<String>,
        /// Whether hosts may automate it.
        pub automatable: bool = true,
        /// Whether hosts bypass the plug-in with it.
        pub bypass: bool,
        /// Whether it is a meter, of which hosts store nothing.
        pub read_only: bool,
    }

    /// A state that a shipped build saved, and what came of loading it.
    pub struct Session {
        /// Which of the settings it holds.
        pub name: Spanned<String>,
        /// The version that saved it.
        pub version: String,
        /// The values that it loads as, by their parameters' numbers.
        pub values: Entries<f64>,
        /// What it sounds like.
        pub sound: Option<Sound>,
        /// Its bytes, through zlib and then Base64. Absent if hosts save only the values.
        pub data: Option<String>,
    }

    /// The summary of a short rendering.
    pub struct Sound {
        /// By how many decibels a level may differ.
        pub tolerance: f64,
        /// For each output, its levels in decibels.
        pub levels: Vec<Vec<f64>>,
    }
}

impl Lock {
    /// What the manifest's part says of a build in `format`, for a lock that has no such build.
    pub fn expected_build(&self, format: Format) -> Option<Build> {
        let (_, id) = self.ids.iter().find(|(key, _)| key.value == format.name())?;
        let has_numbers = format.facts().automation.uses_number();
        let control = |(index, it): (u32, &super::file::Parameter)| Control {
            number: if has_numbers { it.number } else { index },
            index: Some(index),
            name: Spanned { value: it.name.clone(), at: it.id.at.clone() },
            range: Vec::new(),
            steps: None,
            unit: String::new(),
            shows: Vec::new(),
            automatable: it.default.is_some() && it.automatable,
            bypass: false,
            read_only: false,
        };
        Some(Build {
            format,
            id: id.clone(),
            name: String::new(),
            file: String::new(),
            outline: plugwright_yaml::FromYaml::absent()?,
            parameters: (0..).zip(&self.parameters).map(control).collect(),
            states: Vec::new(),
        })
    }
}
