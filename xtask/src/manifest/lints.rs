use plugwright_diagnostics::Diagnostics;
use plugwright_yaml::{FromYaml, INVALID_VALUE, Node, Schema, Schemas, record};

use crate::levels::{Levels, Selector};

record! {
    /// Changes to the severity of rules. The command line outranks them.
    pub struct Lints {
        /// Rules whose findings are dropped.
        allow: Vec<Waived>,
        /// Rules whose findings are warnings.
        warn: Vec<Waived>,
        /// Rules whose findings are errors, or `warnings` for all of those.
        deny: Vec<Denied>,
    }
}

type Waived = RuleName<true>;
type Denied = RuleName<false>;

#[derive(Clone, Debug)]
struct RuleName<const WAIVED: bool>(Selector);

impl Lints {
    /// `findings` at the manifest's levels, except for the rules that the command line names.
    pub fn apply(&self, findings: Diagnostics, command_line: &Levels) -> Diagnostics {
        let levels = Levels {
            allow: self.allow.iter().map(|name| name.0).collect(),
            warn: self.warn.iter().map(|name| name.0).collect(),
            deny: self.deny.iter().map(|name| name.0).collect(),
        };
        levels.yielding_to(command_line).apply(findings)
    }
}

impl<const WAIVED: bool> FromYaml for RuleName<WAIVED> {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        let name = node.text("the name of a rule", faults)?;
        let selector = if WAIVED { Selector::parse_waivable(name) } else { Selector::parse(name) };
        faults.keep(selector.map(Self).map_err(|cause| INVALID_VALUE.at(&node.at, cause)))
    }

    fn schema(_: &mut Schemas) -> Schema {
        serde_json::json!({ "type": "string" })
    }
}
