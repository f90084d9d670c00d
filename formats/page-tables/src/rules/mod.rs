//! One file for each rule. Errors are for what breaks in a host; guidelines are warnings or notes.

mod fixture;
mod helpers;

pub(crate) mod assumed_display_symbol;
mod automation_order;
mod bad_first_page;
pub(crate) mod bad_page_layout;
mod bad_page_number;
pub(crate) mod bad_page_update;
pub(crate) mod bad_parameter_list;
mod bad_plugin_code;
pub(crate) mod bad_waiver;
mod bypass_alias;
mod bypass_not_first;
mod cell_outside_grid;
mod cell_without_knob;
pub(crate) mod centre_section_category;
mod centre_section_pages;
mod centre_section_role;
pub(crate) mod continuous_on_switch;
pub(crate) mod declared_encoding;
pub(crate) mod display_symbol;
pub(crate) mod doubtful_parameter_list;
mod duplicate_cell;
mod duplicate_control_entry;
mod duplicate_layout;
mod duplicate_page_table;
mod duplicate_plugin;
mod empty_page;
mod eq_band_placement;
mod expanded_cell_not_in_strip;
mod foreign_editor_plugin;
mod grid_buttons_differ;
mod grid_without_short_name;
mod group_split;
pub(crate) mod id_in_dpm;
mod identifier_shown_as_name;
mod identifier_too_long;
mod identifier_whitespace;
pub(crate) mod malformed_xml;
mod meter_on_surface;
mod missing_from_automation_table;
mod missing_page_element;
mod missing_surface_table;
mod mixed_identifiers;
mod name_cut_to_fit;
mod no_automation_table;
mod no_discrete_list;
pub(crate) mod not_a_page_table;
pub(crate) mod not_in_centre_section;
mod page_numbering;
mod page_overfull;
mod page_table_revision;
pub(crate) mod raw_display_symbol;
mod select_before_in;
mod short_name_clash;
mod short_name_side;
pub(crate) mod short_value_clash;
mod stereo_pair_split;
pub(crate) mod surface_full;
mod switch_beside_empty_encoder;
mod template_plugin_code;
mod toggle_on_encoder;
pub(crate) mod told_from_name;
mod too_many_pages;
pub(crate) mod unknown_kinds;
mod unknown_layout;
mod unknown_page_element;
mod unknown_page_parameter;
mod unknown_table_type;
mod unreachable_on_surface;
mod unregistered_type;
mod unused_control_entry;
mod unused_layout;
mod wrong_discrete_list;
mod wrong_page_size;
mod wrong_plugin_code;
mod wrong_slot_element;
pub(crate) mod xml_limit;

use fixture::example;
use helpers::{did_you_mean, one_for_all, repeats};
pub(crate) use helpers::{some_of, suggestion};
use plugwright_diagnostics::{Diagnostics, Rule};

use crate::model::File;

/// Every rule that this crate reports.
pub static RULES: &[&Rule] = &[
    &assumed_display_symbol::RULE,
    &automation_order::RULE,
    &bad_first_page::RULE,
    &bad_page_layout::RULE,
    &bad_page_number::RULE,
    &bad_page_update::RULE,
    &bad_parameter_list::RULE,
    &bad_plugin_code::RULE,
    &bad_waiver::RULE,
    &bypass_alias::RULE,
    &bypass_not_first::RULE,
    &cell_outside_grid::RULE,
    &cell_without_knob::RULE,
    &centre_section_category::RULE,
    &centre_section_pages::RULE,
    &centre_section_role::RULE,
    &continuous_on_switch::RULE,
    &declared_encoding::RULE,
    &display_symbol::RULE,
    &doubtful_parameter_list::RULE,
    &duplicate_cell::RULE,
    &duplicate_control_entry::RULE,
    &duplicate_layout::RULE,
    &duplicate_page_table::RULE,
    &duplicate_plugin::RULE,
    &empty_page::RULE,
    &eq_band_placement::RULE,
    &expanded_cell_not_in_strip::RULE,
    &foreign_editor_plugin::RULE,
    &grid_buttons_differ::RULE,
    &grid_without_short_name::RULE,
    &group_split::RULE,
    &id_in_dpm::RULE,
    &identifier_shown_as_name::RULE,
    &identifier_too_long::RULE,
    &identifier_whitespace::RULE,
    &malformed_xml::RULE,
    &meter_on_surface::RULE,
    &missing_from_automation_table::RULE,
    &missing_page_element::RULE,
    &missing_surface_table::RULE,
    &mixed_identifiers::RULE,
    &name_cut_to_fit::RULE,
    &no_automation_table::RULE,
    &no_discrete_list::RULE,
    &not_a_page_table::RULE,
    &not_in_centre_section::RULE,
    &page_numbering::RULE,
    &page_overfull::RULE,
    &page_table_revision::RULE,
    &raw_display_symbol::RULE,
    &select_before_in::RULE,
    &short_name_clash::RULE,
    &short_name_side::RULE,
    &short_value_clash::RULE,
    &stereo_pair_split::RULE,
    &surface_full::RULE,
    &switch_beside_empty_encoder::RULE,
    &template_plugin_code::RULE,
    &toggle_on_encoder::RULE,
    &told_from_name::RULE,
    &too_many_pages::RULE,
    &unknown_kinds::RULE,
    &unknown_layout::RULE,
    &unknown_page_element::RULE,
    &unknown_page_parameter::RULE,
    &unknown_table_type::RULE,
    &unreachable_on_surface::RULE,
    &unregistered_type::RULE,
    &unused_control_entry::RULE,
    &unused_layout::RULE,
    &wrong_discrete_list::RULE,
    &wrong_page_size::RULE,
    &wrong_plugin_code::RULE,
    &wrong_slot_element::RULE,
    &xml_limit::RULE,
];

/// Guidelines that nearly every shipped table breaks. Their notes are only for a user who asks for
/// the rule by name.
pub static OPTIONAL_RULES: &[&Rule] = &[&bypass_not_first::RULE, &cell_without_knob::RULE];

/// The rules that look at a whole file. The reader and the generator report the others.
pub(crate) const CHECKS: &[fn(&File, &mut Diagnostics)] = &[
    automation_order::check,
    bad_first_page::check,
    bad_page_number::check,
    bad_plugin_code::check,
    bypass_alias::check,
    bypass_not_first::check,
    cell_outside_grid::check,
    cell_without_knob::check,
    centre_section_category::check,
    centre_section_pages::check,
    centre_section_role::check,
    continuous_on_switch::check,
    display_symbol::check,
    duplicate_cell::check,
    duplicate_control_entry::check,
    duplicate_layout::check,
    duplicate_page_table::check,
    duplicate_plugin::check,
    empty_page::check,
    eq_band_placement::check,
    expanded_cell_not_in_strip::check,
    foreign_editor_plugin::check,
    grid_buttons_differ::check,
    grid_without_short_name::check,
    group_split::check,
    id_in_dpm::check,
    identifier_shown_as_name::check,
    identifier_too_long::check,
    identifier_whitespace::check,
    meter_on_surface::check,
    missing_from_automation_table::check,
    missing_page_element::check,
    missing_surface_table::check,
    mixed_identifiers::check,
    name_cut_to_fit::check,
    no_automation_table::check,
    no_discrete_list::check,
    page_numbering::check,
    page_overfull::check,
    page_table_revision::check,
    select_before_in::check,
    short_name_clash::check,
    short_name_side::check,
    stereo_pair_split::check,
    switch_beside_empty_encoder::check,
    template_plugin_code::check,
    toggle_on_encoder::check,
    too_many_pages::check,
    unknown_layout::check,
    unknown_page_element::check,
    unknown_page_parameter::check,
    unknown_table_type::check,
    unreachable_on_surface::check,
    unregistered_type::check,
    unused_control_entry::check,
    unused_layout::check,
    wrong_discrete_list::check,
    wrong_page_size::check,
    wrong_plugin_code::check,
    wrong_slot_element::check,
];
