//! What each of the page's buttons does to the file, and what is then shown of it.

use plugwright_diagnostics::{Diagnostics, Place, Severity, apply_fixes, render};
use plugwright_page_tables::{
    self as tables, Change, Hints, Known, MAX_FILE_BYTES, OPTIONAL_RULES, Options, Stem,
};
use plugwright_text::Decoded;
use serde_json::{Value, json};

use crate::request::{REFUSED, Request};

/// As in `lint --fix`: one repair can uncover another.
const MAX_PASSES: usize = 8;

/// Carries out the request on `bytes`, which stay as they are if it fails, and describes them.
pub(crate) fn answer(request: &Request, bytes: &mut Vec<u8>) -> Value {
    let mut problems = Diagnostics::new();
    let parameters = request.parameters(&mut problems);
    let known = Known::new(parameters.as_deref(), None).built_with(request.framework());
    let mut job = Job { request, known, bytes, problems };
    let outcome = job.act();
    let said = job.problems.keep(outcome).unwrap_or_default();
    let (text, findings, preview) = match job.file() {
        Ok(file) => {
            let findings = job.findings(&file);
            let preview = tables::preview(&file.source, known, &findings);
            (
                file.source.text().to_owned(),
                findings,
                preview.filter(|it| it.len() <= MAX_FILE_BYTES),
            )
        }
        Err(faults) => (String::new(), faults, None),
    };
    let rules = findings.iter().map(|it| (it.rule.name, it.rule.explanation));
    json!({
        "said": said,
        "problems": as_json(&job.problems),
        "text": text,
        "findings": as_json(&findings),
        "explanations": rules.collect::<Value>(),
        "preview": preview,
    })
}

/// Each finding as `--message-format json` prints it, with all its `places`: the line and column
/// where each starts, and where it ends.
fn as_json(findings: &Diagnostics) -> Value {
    let each = findings.iter().map(|found| {
        let mut value: Value = serde_json::from_str(&render::json(found)).unwrap_or_default();
        let places =
            found.locations().map(|it| [it.start(), it.end()].map(|at| [at.line, at.column]));
        value["places"] = json!(Vec::from_iter(places));
        value
    });
    each.collect()
}

struct Job<'a> {
    request: &'a Request,
    known: Known<'a>,
    bytes: &'a mut Vec<u8>,
    /// What is wrong with the request, as opposed to the file.
    problems: Diagnostics,
}

impl Job<'_> {
    /// Says what it did.
    fn act(&mut self) -> Result<String, Diagnostics> {
        match self.request.field("action") {
            "edit" => self.edit(),
            "fix" => self.fix(),
            "format" => self.format(),
            "update" => self.update(),
            "generate" => self.generate(),
            _ => Ok(String::new()),
        }
    }

    fn file(&self) -> Result<Decoded, Diagnostics> {
        tables::decode(self.request.path(), self.bytes)
    }

    fn findings(&self, file: &Decoded) -> Diagnostics {
        let all = tables::lint(file, self.known).into_iter();
        all.filter(|it| it.severity > Severity::Note || !OPTIONAL_RULES.contains(&it.rule))
            .collect()
    }

    fn store(&mut self, file: &Decoded, text: &str) -> Result<(), Diagnostics> {
        let refusal = |cause| REFUSED.at(Place::Nowhere, format!("cannot save the file: {cause}"));
        *self.bytes = file.encoding.encode(text).map_err(refusal)?;
        Ok(())
    }

    /// A text field knows only LF, and no encoding. The file keeps its own.
    fn edit(&mut self) -> Result<String, Diagnostics> {
        let text = self.request.field("text");
        let Ok(file) = self.file() else {
            *self.bytes = text.into();
            return Ok(String::new());
        };
        let line_end = ["\r\n", "\r"].into_iter().find(|it| file.source.text().contains(it));
        self.store(&file, &text.replace('\n', line_end.unwrap_or("\n"))).map(|()| String::new())
    }

    fn fix(&mut self) -> Result<String, Diagnostics> {
        let mut total = 0;
        for _ in 0..MAX_PASSES {
            let file = self.file()?;
            let findings = self.findings(&file);
            let fixes = findings.iter().filter_map(|it| it.fix.as_ref()).filter(|fix| fix.safe);
            let (text, applied) = apply_fixes(file.source.text(), &Vec::from_iter(fixes));
            if applied == 0 {
                break;
            }
            self.store(&file, &text)?;
            total += applied;
        }
        Ok(match total {
            0 => "No finding has a safe fix.".into(),
            1 => "Fixed 1 finding.".into(),
            _ => format!("Fixed {total} findings."),
        })
    }

    fn format(&mut self) -> Result<String, Diagnostics> {
        let file = self.file()?;
        let text = tables::format(&file)?;
        self.store(&file, &text)?;
        let is_same = text == file.source.text();
        Ok(if is_same { "It is already in the editor's style." } else { "Formatted." }.into())
    }

    fn update(&mut self) -> Result<String, Diagnostics> {
        self.need_parameters()?;
        let file = self.file()?;
        let updated = tables::update(&file, self.known, &Hints::default())?;
        self.store(&file, &updated.text)?;
        let changes = Vec::from_iter(updated.changes.iter().map(Change::to_string));
        Ok(match changes.join(", ") {
            none if none.is_empty() => "The table already has these parameters.".into(),
            some => format!("Updated: {some}."),
        })
    }

    fn generate(&mut self) -> Result<String, Diagnostics> {
        self.need_parameters()?;
        let (mut product, framework) = (self.request.product()?, self.known.framework);
        if let Some(framework) = framework.filter(|_| product.types.is_empty()) {
            product.types = framework.types(&Stem::USUAL_LAYOUTS);
        }
        let (parameters, mut found) =
            (self.known.parameters.unwrap_or_default(), Diagnostics::new());
        let options = Options::default().built_with(framework);
        tables::check_values(parameters, &mut found);
        let xml = tables::generate(&product, parameters, &options, &mut found);
        if found.has_errors() {
            return Err(found);
        }
        self.problems.extend(found);
        *self.bytes = xml.into();
        let setup = framework.map(|it| it.setup(self.request.field("file"), &product.types));
        Ok(format!("Generated the table.\n{}", setup.unwrap_or_default()))
    }

    fn need_parameters(&self) -> Result<(), Diagnostics> {
        match self.known.parameters {
            Some(_) => Ok(()),
            // The list's own faults say why there are none.
            None if self.problems.has_errors() => Err(Diagnostics::new()),
            None => Err(REFUSED.at(Place::Nowhere, "paste a parameter list first").into()),
        }
    }
}
