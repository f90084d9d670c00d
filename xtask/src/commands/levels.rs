//! The flags that change the severity of rules.

use crate::base::levels::Levels;
use crate::catalogue::rules::{deniable, optional, waivable};

#[derive(clap::Args)]
#[group(id = "levels")]
pub struct Args {
    /// Drop the findings of a rule, or all `warnings`
    #[arg(long, global = true, value_name = "RULE", value_delimiter = ',', value_parser = waivable)]
    allow: Vec<String>,
    /// Make the findings of a rule warnings
    #[arg(long, global = true, value_name = "RULE", value_delimiter = ',', value_parser = waivable)]
    warn: Vec<String>,
    /// Make the findings of a rule, or all `warnings`, errors
    #[arg(long, global = true, value_name = "RULE", value_delimiter = ',', value_parser = deniable)]
    deny: Vec<String>,
}

impl From<Args> for Levels {
    fn from(Args { allow, warn, deny }: Args) -> Self {
        Self { allow, warn, deny, optional: optional() }
    }
}
