//! Fills a template in: first its sections are chosen, and then its blanks get their values.

#[derive(Clone, Default)]
pub struct Blanks {
    /// What is true of the project, for `{{#if name}}` and `{{#unless name}}`.
    pub facts: Vec<&'static str>,
    /// Each is already escaped for the language of the files that have the blank.
    pub values: Vec<(&'static str, String)>,
}

impl Blanks {
    pub fn state(&mut self, fact: &'static str, is_true: bool) {
        self.facts.extend(is_true.then_some(fact));
    }

    pub fn fill(&self, template: &str) -> String {
        let (mut sections, mut kept) = (Vec::new(), String::new());
        for line in template.split_inclusive('\n') {
            let tag = line.trim_end().strip_prefix("{{").and_then(|it| it.strip_suffix("}}"));
            match tag.map(|tag| tag.split_once(' ').unwrap_or((tag, ""))) {
                Some(("#if", fact)) => sections.push(self.facts.contains(&fact)),
                Some(("#unless", fact)) => sections.push(!self.facts.contains(&fact)),
                Some(("/if", _)) => drop(sections.pop()),
                _ if sections.contains(&false) => {}
                _ => kept += line,
            }
        }
        plugwright_templates::fill(&kept, &self.values)
    }
}

#[test]
fn sections_nest_and_values_open_none() {
    let blanks = Blanks { facts: vec!["a"], values: vec![("v", "{{#if b}}".into())] };
    let template =
        "{{#if a}}\n{{v}}\n{{#unless a}}\nno\n{{/if}}\nyes\n{{/if}}\n{{#if b}}\nno\n{{/if}}\n";
    assert_eq!(blanks.fill(template), "{{#if b}}\nyes\n");
}
