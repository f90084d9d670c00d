use plugwright_diagnostics::Diagnostics;
use plugwright_yaml::{FromYaml, Node, Schema, Schemas, Spanned, record};

use crate::base::levels::Levels;

record! {
    /// Changes to the severity of rules. The command line outranks them.
    pub struct Lints {
        /// Rules whose findings are dropped.
        pub allow: Vec<RuleName>,
        /// Rules whose findings are warnings.
        pub warn: Vec<RuleName>,
        /// Rules whose findings are errors, or `warnings` for all of those.
        pub deny: Vec<RuleName>,
    }
}

/// As it was written. The catalogue checks that there is such a rule.
#[derive(Clone, Debug)]
pub struct RuleName(pub Spanned<String>);

impl Lints {
    /// `findings` at the manifest's levels, except for the rules that the command line names.
    pub fn apply(&self, findings: Diagnostics, command_line: &Levels) -> Diagnostics {
        let [allow, warn, deny] = [&self.allow, &self.warn, &self.deny]
            .map(|names| names.iter().map(|name| name.0.value.clone()).collect());
        let levels = Levels { allow, warn, deny, optional: Vec::new() };
        levels.yielding_to(command_line).apply(findings)
    }
}

impl FromYaml for RuleName {
    fn read(node: &Node, faults: &mut Diagnostics) -> Option<Self> {
        let name = node.text("the name of a rule", faults)?;
        Some(Self(Spanned { value: name.to_owned(), at: node.at.clone() }))
    }

    fn schema(_: &mut Schemas) -> Schema {
        serde_json::json!({ "type": "string" })
    }
}
