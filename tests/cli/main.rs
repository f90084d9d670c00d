//! Runs the built tool as a user would. These tests need only Rust and a C++ compiler.
#![cfg(test)]

mod as_typed;
mod bundle;
mod cakewalk;
mod doctor;
mod dsp;
mod editor;
mod encodings;
mod guard;
mod install;
mod interrupted;
mod kept_pages;
mod kept_parts;
mod limits;
mod lint;
mod lock;
mod new;
mod package;
mod pages;
mod pages_frameworks;
mod paths;
mod pro_tools;
mod release;
mod reporting;
mod rsrc;
mod rsrc_apple;
mod rules;
mod studiosound;
mod support;
mod validate;
mod views;
