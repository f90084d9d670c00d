//! The rules on any manifest. Each is one file, with a `RULE` and a `check`.

pub mod audio_buses;
mod bypass_parameter;
pub mod constant_clash;
mod duplicate_parameter_id;
mod duplicate_parameter_name;
pub mod file_name;
mod id_characters;
pub mod id_collision;
mod id_length;
pub mod identities;
mod invalid_meter;
mod invalid_name;
mod invalid_preset;
mod missing_binaries;
mod name_length;
mod parameter_id;
mod parameter_range;
pub mod placeholder;
mod reverse_domain_id;
pub mod stale_generated_code;
pub mod unused_key;
mod vendor_id;

use super::toolkit::Toolkit;
use super::{built, hosted, lock, pin, render};
use crate::base::faults;

/// The rules that belong to no family.
pub static TOOLKIT: Toolkit = Toolkit {
    manifest_rules: &[
        (&audio_buses::RULE, audio_buses::check),
        (&bypass_parameter::RULE, bypass_parameter::check),
        (&duplicate_parameter_id::RULE, duplicate_parameter_id::check),
        (&duplicate_parameter_name::RULE, duplicate_parameter_name::check),
        (&file_name::RULE, file_name::check),
        (&id_characters::RULE, id_characters::check),
        (&id_length::RULE, id_length::check),
        (&invalid_meter::RULE, invalid_meter::check),
        (&invalid_name::RULE, invalid_name::check),
        (&invalid_preset::RULE, invalid_preset::check),
        (&missing_binaries::RULE, missing_binaries::check),
        (&name_length::RULE, name_length::check),
        (&parameter_id::RULE, parameter_id::check),
        (&parameter_range::RULE, parameter_range::check),
        (&placeholder::RULE, placeholder::check),
        (&reverse_domain_id::RULE, reverse_domain_id::check),
        (&unused_key::RULE, unused_key::check),
    ],
    rules: &[
        &[
            &constant_clash::RULE,
            &id_collision::RULE,
            &identities::VERSION_MISMATCH,
            &pin::TOOL_SOURCE,
            &render::CLIPPING,
            &stale_generated_code::RULE,
            &vendor_id::RULE,
            &plugwright_text::TEXT_ENCODING,
        ],
        built::rules::RULES,
        faults::RULES,
        hosted::rules::RULES,
        lock::rules::BREAKS,
        lock::rules::OTHER_RULES,
        plugwright_midi::RULES,
        plugwright_wav::RULES,
        plugwright_yaml::RULES,
    ],
    project_checks: &[constant_clash::check_rust],
    built_checks: &[built::check::check],
    ..Toolkit::EMPTY
};
