//! Draws a file's tables as one HTML page, with no script and nothing to fetch.

mod marks;
mod surfaces;
mod views;

use std::fmt::Write;

use marks::Marks;
use plugwright_diagnostics::{Diagnostic, Diagnostics, Source};
use surfaces::Drawing;
use views::View;

use crate::model::{File, Layout, codes, layout_of};
use crate::xml::{self, Element, escape};
use crate::{Known, MAX_FILE_BYTES};

const STYLE: &str = include_str!("style.css");

/// Each surface's pages, with the names as its display would cut them.
///
/// `findings` are listed first, numbered from 1, and each marks every slot, page and table that it is
/// about. An index and the drawings follow, in the element `#surfaces`. A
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
    marks.list(&mut html);
    html.push_str("<main id=\"surfaces\">\n");
    for (layout, number) in file.layouts.iter().zip(1..) {
        draw_layout(&mut html, &file, (layout, number), &marks);
    }
    Some(html + "</main>\n</body>\n</html>\n")
}

fn draw_layout(html: &mut String, file: &File, (layout, number): (&Layout, usize), marks: &Marks) {
    if html.len() > MAX_FILE_BYTES {
        return;
    }
    let users =
        file.plugins.iter().filter(|it| layout_of(it).is_some_and(|it| it.value == layout.name()));
    let users = Vec::from_iter(users.map(|plugin| escape(&codes(plugin).join(" ")))).join(", ");
    let (name, badges) = (escape(layout.name()), marks.badges([layout.element.start_tag.clone()]));
    _ = writeln!(html, "<h2>{name} <small>{users}</small>{badges}</h2>");

    let families = views::families(layout);
    let anchor = |family: usize, view: usize| format!("surface-{number}-{family}-{view}");
    _ = writeln!(html, "<nav id=\"index-{number}\" aria-label=\"Surfaces of {name}\">");
    for (family, (title, views)) in families.iter().enumerate() {
        _ = write!(html, "<p><span>{title}</span>");
        for (index, view) in views.iter().enumerate() {
            _ = write!(html, " <a href=\"#{}\">{}</a>", anchor(family, index), escape(&view.title));
        }
        html.push_str("</p>\n");
    }
    html.push_str("</nav>\n");
    for (family, (title, views)) in families.iter().enumerate() {
        _ = writeln!(html, "<h3>{title} <a href=\"#index-{number}\">Index</a></h3>");
        html.push_str("<div class=\"family\">\n");
        for (index, view) in views.iter().enumerate() {
            draw_view(html, file, view, marks, &anchor(family, index));
        }
        html.push_str("</div>\n");
    }
}

fn draw_view(html: &mut String, file: &File, view: &View, marks: &Marks, anchor: &str) {
    if html.len() > MAX_FILE_BYTES {
        return;
    }
    let View { table, ref title, width } = *view;
    let first_pages = table.element.named("FirstPg").map(Element::span);
    let badges = marks.badges(first_pages.chain([table.element.start_tag.clone()]));
    let (title, code) = (escape(title), escape(table.code));
    _ = writeln!(html, "<section id=\"{anchor}\">\n<h4>{title} <small>{code}</small>{badges}</h4>");
    if table.is_automation_table() {
        surfaces::automation_list(html, file, table, marks);
        return html.push_str("</section>\n");
    }
    for (page, number) in table.pages.iter().zip(1..) {
        let badges = marks.badges([page.element.start_tag.clone()]);
        _ = write!(html, "<figure><figcaption>Page {number}{badges}</figcaption>");
        Drawing { html, file, table, page, marks, width }.draw();
        html.push_str("</figure>\n");
        if html.len() > MAX_FILE_BYTES {
            break;
        }
    }
    html.push_str("</section>\n");
}
