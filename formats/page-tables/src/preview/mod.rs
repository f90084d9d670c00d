//! Draws a file's tables as one HTML page, with no script and nothing to fetch.

mod surfaces;

use std::fmt::Write;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Source, Span};
use surfaces::Drawing;

use crate::model::{File, Layout, Table, codes, layout_of};
use crate::xml::{self, escape};
use crate::{Known, MAX_FILE_BYTES};

const STYLE: &str = include_str!("style.css");

/// Each surface's pages, with the names as its display would cut them.
///
/// `findings` are listed first, and those that are about a slot, a page or a table mark it. A
/// malformed file is drawn as far as it can be read. `None` if it is not a page table at all.
/// Drawing stops once the page is larger than [`MAX_FILE_BYTES`].
pub fn preview(source: &Source, known: Known, findings: &[Diagnostic]) -> Option<String> {
    let document = xml::parse(source, &mut Diagnostics::new());
    let file =
        File::new(source, crate::lint::root(source, &document, &mut Diagnostics::new())?, known);
    let title = source.path().file_name().unwrap_or_default().to_string_lossy();
    let title = escape(&title);
    let marks = Marks::new(source, findings);
    let mut html = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n<h1>{title}</h1>\n"
    );
    list_findings(&mut html, &marks);
    for layout in &file.layouts {
        draw_layout(&mut html, &file, layout, &marks);
    }
    Some(html + "</body>\n</html>\n")
}

/// The findings in the file, by where they start.
struct Marks<'a>(Vec<(usize, &'a Diagnostic)>);

impl<'a> Marks<'a> {
    fn new(source: &Source, findings: &'a [Diagnostic]) -> Self {
        let start = |found: &'a Diagnostic| {
            let location = found.place.location().filter(|it| it.source.path() == source.path())?;
            Some((location.span.start, found))
        };
        let mut marks: Vec<_> = findings.iter().filter_map(start).collect();
        marks.sort_by_key(|(start, _)| *start);
        Self(marks)
    }

    /// A numbered badge for each finding that starts in `span`. It links to the list.
    fn badges(&self, span: &Span) -> String {
        let first = self.0.partition_point(|(start, _)| *start < span.start);
        let within = self.0[first..].iter().take_while(|(start, _)| *start < span.end);
        within.zip(first + 1..).fold(String::new(), |mut html, ((_, found), number)| {
            let (severity, message) = (found.severity, escape(&found.message));
            _ = write!(html, "<a class=\"mark {severity}\" href=\"#finding-{number}\" title=\"{message}\">{number}</a>");
            html
        })
    }
}

fn list_findings(html: &mut String, marks: &Marks) {
    if marks.0.is_empty() {
        return html.push_str("<p class=\"clean\">No findings.</p>\n");
    }
    html.push_str("<ol class=\"findings\">\n");
    for ((_, found), number) in marks.0.iter().zip(1..) {
        let (severity, rule, line) =
            (found.severity, found.rule.name, found.place.line().unwrap_or_default());
        // Backticks alternate between the start and the end of a quoted name.
        let pieces = found.message.split('`').map(escape).zip([false, true].into_iter().cycle());
        let message: String = pieces
            .map(|(text, quoted)| if quoted { format!("<code>{text}</code>") } else { text })
            .collect();
        _ = writeln!(
            html,
            "<li id=\"finding-{number}\"><span class=\"mark {severity}\">{number}</span> {severity}: {message} <small>{rule}, line {line}</small></li>"
        );
    }
    html.push_str("</ol>\n");
}

fn draw_layout(html: &mut String, file: &File, layout: &Layout, marks: &Marks) {
    let users =
        file.plugins.iter().filter(|it| layout_of(it).is_some_and(|it| it.value == layout.name()));
    let users: Vec<_> = users.map(|plugin| escape(&codes(plugin).join(" "))).collect();
    _ = writeln!(
        html,
        "<h2>{} <small>{}</small></h2>\n<main>",
        escape(layout.name()),
        users.join(", ")
    );
    // The surfaces that most people have come first, and the generic tables last.
    let mut tables: Vec<_> = layout.tables.iter().collect();
    tables.sort_by_key(|table| {
        table
            .kind
            .map_or((true, true, true), |it| (it.width.is_none(), it.is_grid(), it.is_centre()))
    });
    for table in tables {
        let surface = table.kind.map_or("unknown surface", |kind| kind.surface);
        match table.code {
            // Two surfaces share this table, and the Command|8's displays are wider.
            "HgTL" => {
                draw_table(html, file, table, marks, ("002 and 003", None));
                draw_table(html, file, table, marks, ("Command|8", Some(6)));
            }
            _ => draw_table(html, file, table, marks, (surface, None)),
        }
    }
    html.push_str("</main>\n");
}

fn draw_table(
    html: &mut String,
    file: &File,
    table: &Table,
    marks: &Marks,
    (surface, width): (&str, Option<usize>),
) {
    if html.len() > MAX_FILE_BYTES {
        return;
    }
    let size = table.size.map(|size| format!(", size {size}")).unwrap_or_default();
    let badges = marks.badges(&table.element.start_tag);
    _ = writeln!(
        html,
        "<section>\n<h3>{surface} <small>{}{size}</small>{badges}</h3>",
        escape(table.code)
    );
    for (page, number) in table.pages.iter().zip(1..) {
        let badges = marks.badges(&page.element.start_tag);
        _ = write!(html, "<figure><figcaption>Page {number}{badges}</figcaption>");
        Drawing { html, file, table, page, marks, width }.draw();
        html.push_str("</figure>\n");
        if html.len() > MAX_FILE_BYTES {
            break;
        }
    }
    html.push_str("</section>\n");
}
