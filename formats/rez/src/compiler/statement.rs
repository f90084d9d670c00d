//! The statements. Each stops before its semicolon.

use plugwright_fork::{Resource, mac_roman};

use super::Compiler;
use super::declared::Template;
use crate::Parsed;
use crate::encode::encode;
use crate::lex::Site;
use crate::syntax::Selector;

impl Compiler<'_, '_> {
    pub(super) fn statement(&mut self) -> Parsed<()> {
        let site = self.parser.token.site;
        if self.parser.eat(";") {
            return Ok(());
        }
        let run = match self.parser.sources().name(site).as_str() {
            "enum" => Self::enumeration,
            "type" => Self::declare_type,
            "resource" | "data" | "read" | "include" | "change" | "delete"
                if self.only_declares =>
            {
                self.parser.skip_statement();
                return Ok(());
            }
            "resource" => Self::resource,
            "data" => Self::data,
            "read" => Self::read,
            "include" => Self::include,
            "change" => Self::change,
            "delete" => Self::delete,
            _ if self.parser.sources().is_c_header(site) => {
                self.parser.skip_c_declaration();
                return Ok(());
            }
            _ => return Err(self.parser.unexpected("a statement, such as `resource` or `data`")),
        };
        self.parser.advance();
        run(self, site)?;
        // C may go on to name the enum's type.
        if self.parser.is(";") || self.parser.sources().is_c_header(site) {
            return Ok(());
        }
        let missing = self.parser.unexpected("`;`");
        if self.parser.broken.is_none() {
            self.report(*missing);
        }
        Ok(())
    }

    fn enumeration(&mut self, site: Site) -> Parsed<()> {
        let is_built_in = self.parser.sources().is_built_in(site);
        while self.parser.eat_name().is_some() || self.parser.eat(":") {}
        if !self.parser.is("{") && self.parser.sources().is_c_header(site) {
            return Ok(());
        }
        self.parser.expect("{")?;
        let mut value = 0;
        while !self.parser.eat("}") {
            let name = self.parser.expect_name()?;
            if self.parser.eat("=") {
                let expression = self.parser.expression()?;
                value = self.evaluator().number(&expression)?;
            }
            if !(is_built_in && self.declared.globals.constants.contains_key(&name)) {
                self.declared.globals.constants.insert(name, value);
            }
            value = value.wrapping_add(1);
            if !self.parser.is("}") {
                self.parser.expect(",")?;
            }
        }
        Ok(())
    }

    fn declare_type(&mut self, site: Site) -> Parsed<()> {
        let Selector { kind, ids, .. } = self.selector()?;
        let mut forms = if self.parser.eat("as") {
            let site = self.parser.token.site;
            let model = self.selector()?;
            self.forms(model.kind, model.ids.map(|ids| *ids.start()), site)?
        } else {
            vec![self.parser.template()?.into()]
        };
        let is_built_in = self.parser.sources().is_built_in(site);
        while is_built_in && self.parser.eat("or") {
            forms.push(self.parser.template()?.into());
        }
        let known = self.declared.templates.entry(kind).or_default();
        self.parser.sources().steps(known.len(), site)?;
        known.retain(|old| old.ids != ids || old.is_built_in != is_built_in);
        known.push(Template { ids, is_built_in, forms });
        Ok(())
    }

    fn resource(&mut self, site: Site) -> Parsed<()> {
        let kind_site = self.parser.token.site;
        let mut resource = self.new_resource()?;
        let forms = self.forms(resource.kind, Some(resource.id), kind_site)?;
        let body = self.parser.token.site;
        let (values, _) = self.parser.values()?;
        let evaluator = self.evaluator().about(&resource);
        let mut encoded = encode(evaluator, &forms[0], &values, body);
        for form in &forms[1..] {
            if encoded.is_err() {
                encoded = encode(evaluator, form, &values, body).or(encoded);
            }
        }
        let (data, faults) = encoded?;
        faults.into_iter().for_each(|fault| self.report(*fault));
        resource.data = data;
        self.add(resource, site)
    }

    fn data(&mut self, site: Site) -> Parsed<()> {
        let mut resource = self.new_resource()?;
        let (parts, _) = self.parser.values()?;
        resource.data = self.evaluator().about(&resource).join(&parts)?;
        self.add(resource, site)
    }

    fn read(&mut self, site: Site) -> Parsed<()> {
        let mut resource = self.new_resource()?;
        let file = self.parser.expression()?;
        let name = mac_roman(&self.evaluator().text(&file)?);
        resource.data = self.parser.sources().read(&name, file.site)?.1;
        self.add(resource, site)
    }

    fn include(&mut self, site: Site) -> Parsed<()> {
        let file = self.parser.operand()?;
        let is_inverted = self.parser.eat("not");
        let selector = if self.parser.is(";") { None } else { Some(self.selector()?) };
        let header = if self.parser.eat("as") { Some(self.header()?) } else { None };
        let resources = self.evaluator().fork(&file)?.into_resources();
        self.parser.sources().steps(resources.len(), site)?;
        for mut resource in resources {
            if selector.as_ref().is_none_or(|selector| selector.matches(&resource)) == is_inverted {
                continue;
            }
            if let Some(header) = &header {
                resource = header.apply(self.evaluator(), resource)?;
            }
            self.add(resource, site)?;
        }
        Ok(())
    }

    fn change(&mut self, site: Site) -> Parsed<()> {
        let selector = self.selector()?;
        self.parser.expect("to")?;
        let header = self.header()?;
        for resource in self.remove(&selector, site)? {
            self.add(header.apply(self.evaluator(), resource)?, site)?;
        }
        Ok(())
    }

    fn delete(&mut self, site: Site) -> Parsed<()> {
        let selector = self.selector()?;
        self.remove(&selector, site).map(drop)
    }

    fn remove(&mut self, selector: &Selector, site: Site) -> Parsed<Vec<Resource>> {
        self.parser.sources().steps(self.fork.resources().len(), site)?;
        let removed = self.fork.remove_where(|resource| selector.matches(resource));
        self.size -= removed.iter().map(|resource| resource.data.len()).sum::<usize>();
        Ok(removed)
    }
}
