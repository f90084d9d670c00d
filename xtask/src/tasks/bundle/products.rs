//! Names the plug-ins to bundle, and chooses their formats.

use std::path::Path;

use plugwright_diagnostics::Place;

use super::{Request, bundler_toml};
use crate::base::Outcome;
use crate::base::cargo::Package;
use crate::model::format::Format;
use crate::model::manifest::Version;
use crate::model::product::Product;
use crate::model::rules::file_name;
use crate::model::workspace::Member;

/// The name of a member's bundles.
pub fn stem_of<'a>(member: &'a Member, names: &'a bundler_toml::Names) -> &'a str {
    let from_manifest = member.project.as_ref().map(|project| project.manifest.file_stem());
    from_manifest.or_else(|| names.get(member.name())?.as_ref()).map_or(member.name(), |name| name)
}

pub fn of_member<'a>(
    member: &'a Member,
    names: &bundler_toml::Names,
    request: &Request,
) -> Outcome<Product<'a>> {
    let package = member.package.as_ref();
    let mut product = named(stem_of(member, names).to_owned(), request);
    product.package = package;
    if let Some(project) = &member.project {
        product.version = project.checked_version();
        product.formats = request.narrow(project.manifest.formats());
        product.project = Some(project);
        return Ok(product);
    }
    product.version = package.map_or(Ok(Version::default()), Version::of_package);
    product.is_claimed = names.contains_key(member.name()) || request.names_packages();
    if let Some(Some(name)) = names.get(member.name()) {
        rename(&mut product, name, name.at.clone().into())?;
    }
    Ok(product)
}

/// The examples of a package that Cargo's flags ask for, as far as they are dynamic libraries.
pub fn of_examples<'a>(package: &'a Package, request: &Request) -> Vec<Product<'a>> {
    let asked = package.library_examples().filter(|name| request.cargo.asks_for_example(name));
    let product = |name: &'a str| Product {
        version: Version::of_package(package),
        package: Some(package),
        example: Some(name),
        is_claimed: false,
        ..named(name.to_owned(), request)
    };
    asked.map(product).collect()
}

/// A library outside any project, named after its file.
pub fn of_library<'a>(path: &Path, request: &Request) -> Outcome<Product<'a>> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let is_unix =
        path.extension().is_some_and(|extension| extension == "so" || extension == "dylib");
    let mut product = named(String::new(), request);
    rename(
        &mut product,
        stem.strip_prefix("lib").filter(|_| is_unix).unwrap_or(&stem),
        path.into(),
    )?;
    Ok(product)
}

fn named<'a>(stem: String, request: &Request) -> Product<'a> {
    let formats = request.narrow(Format::detectable());
    Product {
        stem,
        version: Ok(Version::default()),
        project: None,
        package: None,
        example: None,
        is_claimed: true,
        formats,
    }
}

fn rename(product: &mut Product, stem: &str, given_at: Place) -> Outcome {
    product.stem = stem.to_owned();
    file_name::fault_in(stem)
        .map_or(Ok(()), |cause| Err(file_name::RULE.at(given_at, cause).into()))
}
