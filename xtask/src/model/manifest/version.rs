use std::fmt;
use std::str::FromStr;

use plugwright_diagnostics::Diagnostics;
use plugwright_yaml::{FromYaml, INVALID_VALUE, Node, Schema, Schemas};

use crate::base::Outcome;
use crate::base::cargo::Package;

#[derive(Clone, Debug, PartialEq)]
pub struct Version {
    /// Major, minor, patch and build. Windows stores each in 16 bits.
    pub numbers: [u16; 4],
    /// As written, with any suffix such as `-beta.1`.
    text: String,
}

impl Version {
    /// Cargo's numbers may be larger than ours.
    pub fn of_package(package: &Package) -> Outcome<Self> {
        package.version.to_string().parse().map_err(|_| {
            let message = format!(
                "the version {} has a number above {}, which is the limit in a plug-in's resources",
                package.version,
                u16::MAX
            );
            let help =
                "use smaller numbers, or give the plug-in a `version` of its own in plugin.yaml";
            INVALID_VALUE.at(package.place(), message).help(help).into()
        })
    }

    pub fn is_prerelease(&self) -> bool {
        self.text.split('+').next().is_some_and(|release| release.contains('-'))
    }

    /// Three numbers and no suffix, which is all that Apple's keys may hold.
    pub fn triple(&self) -> String {
        let [major, minor, patch, _] = self.numbers;
        format!("{major}.{minor}.{patch}")
    }
}

impl Default for Version {
    fn default() -> Self {
        Self { numbers: [0, 1, 0, 0], text: "0.1.0".into() }
    }
}

impl FromStr for Version {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const EXPECTED: &str =
            "a version is one to four numbers up to 65535, such as 1.2.3 or 1.2.3-beta";
        let (dotted, suffix) = text.split_at(text.find(['-', '+']).unwrap_or(text.len()));
        let parts: Vec<u16> =
            dotted.split('.').map(str::parse).collect::<Result<_, _>>().or(Err(EXPECTED))?;
        if parts.len() > 4
            || !suffix.chars().all(|c| c.is_ascii_alphanumeric() || "-+.".contains(c))
        {
            return Err(EXPECTED);
        }
        let numbers = std::array::from_fn(|index| parts.get(index).copied().unwrap_or(0));
        Ok(Self { numbers, text: text.into() })
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl FromYaml for Version {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        node.parse(faults)
    }

    fn schema(schemas: &mut Schemas) -> Schema {
        String::schema(schemas)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_what_cargo_and_people_write() {
        assert_eq!("1.10".parse::<Version>().unwrap().numbers, [1, 10, 0, 0]);
        let beta: Version = "2.0.1-beta.3+abc".parse().unwrap();
        assert_eq!(
            (beta.triple().as_str(), beta.to_string().as_str()),
            ("2.0.1", "2.0.1-beta.3+abc")
        );
        for bad in ["", "v1", "1..2", "1.2.3.4.5", "70000", "1.0-\"x"] {
            assert!(bad.parse::<Version>().is_err(), "{bad}");
        }
    }
}
