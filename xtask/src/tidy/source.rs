//! Reads what the tidy tests ask about out of a Rust file. Comments, strings and tests do not count.

use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

pub struct File {
    /// Below `src`, with `/` between folders.
    pub path: String,
    pub module: Vec<String>,
    tokens: Vec<TokenTree>,
}

/// Every Rust file below `folder`.
pub fn files_in(folder: &Path) -> Vec<File> {
    let paths = crate::base::input::files_below(folder).unwrap();
    let read =
        |path: &String| File::new(path, &std::fs::read_to_string(folder.join(path)).unwrap());
    paths.iter().filter(|path| path.ends_with(".rs")).map(read).collect()
}

impl File {
    pub fn new(path: &str, text: &str) -> Self {
        let parts = path.trim_end_matches(".rs").split('/');
        let module = parts.filter(|part| !["mod", "lib"].contains(part)).map(Into::into).collect();
        Self { path: path.into(), module, tokens: without_tests(text.parse().unwrap()) }
    }

    /// Each path of two or more names, with those of `use a::{b, c}` spelt out.
    pub fn paths(&self) -> Vec<Vec<String>> {
        let mut paths = Vec::new();
        add_paths(&self.tokens, &[], &mut paths);
        paths.retain(|path| path.len() > 1);
        paths
    }

    /// The paths that lead into this crate, each from its root.
    pub fn imports(&self) -> Vec<Vec<String>> {
        let from_root = |path: Vec<String>| {
            let steps_up = path.iter().take_while(|name| *name == "super").count();
            match path[0].as_str() {
                "crate" => Some(path[1..].to_vec()),
                "super" => {
                    Some([&self.module[..self.module.len() - steps_up], &path[steps_up..]].concat())
                }
                _ => None,
            }
        };
        self.paths().into_iter().filter_map(from_root).collect()
    }

    /// The patterns of each `match`, as text. A `matches!` counts as one whose last arm is `_`.
    pub fn matches(&self) -> Vec<Vec<String>> {
        let mut found = Vec::new();
        add_matches(&self.tokens, &mut found);
        found
    }

    /// How many `static`s and `const`s have this type.
    pub fn count_of_type(&self, name: &str) -> usize {
        let declares = |run: &&[TokenTree]| {
            (is(&run[0], "static") || is(&run[0], "const")) && is(&run[3], name) && is(&run[4], "=")
        };
        self.tokens.windows(5).filter(declares).count()
    }
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

fn inside(token: &TokenTree) -> Vec<TokenTree> {
    match token {
        TokenTree::Group(group) => group.stream().into_iter().collect(),
        _ => Vec::new(),
    }
}

fn text(tokens: &[TokenTree]) -> String {
    TokenStream::from_iter(tokens.iter().cloned()).to_string()
}

fn without_tests(stream: TokenStream) -> Vec<TokenTree> {
    let (mut kept, mut is_test) = (Vec::new(), false);
    for token in stream {
        if is_test {
            is_test = !is_block(&token) && !is(&token, ";");
        } else if ["[cfg(test)]", "[test]"].contains(&token.to_string().replace(' ', "").as_str()) {
            is_test = true;
        } else {
            kept.push(token);
        }
    }
    kept
}

fn add_paths(tokens: &[TokenTree], prefix: &[String], paths: &mut Vec<Vec<String>>) {
    let mut path = prefix.to_vec();
    for (index, token) in tokens.iter().enumerate() {
        let continues = index >= 2 && is(&tokens[index - 1], ":") && is(&tokens[index - 2], ":");
        if !continues && !is(token, ":") {
            paths.push(std::mem::replace(&mut path, prefix.to_vec()));
        }
        match token {
            TokenTree::Group(_) if continues => {
                add_paths(&inside(token), &std::mem::replace(&mut path, prefix.to_vec()), paths);
            }
            TokenTree::Group(_) => add_paths(&inside(token), &[], paths),
            TokenTree::Ident(name) => path.push(name.to_string()),
            _ if continues && is(token, "*") => path.push("*".into()),
            _ => {}
        }
    }
    paths.push(path);
    paths.retain(|path| path != prefix);
}

fn add_matches(tokens: &[TokenTree], found: &mut Vec<Vec<String>>) {
    for (index, token) in tokens.iter().enumerate() {
        let rest = &tokens[index + 1..];
        if is(token, "match") {
            found.extend(rest.iter().find(|it| is_block(it)).map(|arms| patterns(&inside(arms))));
        } else if is(token, "matches") && rest.len() > 1 && is(&rest[0], "!") {
            let arguments = inside(&rest[1]);
            let pattern = arguments.split(|it| is(it, ",") || is(it, "if")).nth(1);
            found.push(vec![text(pattern.unwrap_or_default()), "_".into()]);
        }
        add_matches(&inside(token), found);
    }
}

fn patterns(arms: &[TokenTree]) -> Vec<String> {
    let arrows = (1..arms.len()).filter(|&at| is(&arms[at - 1], "=") && is(&arms[at], ">"));
    let pattern = |arrow: usize| {
        let is_end_of_arm = |&at: &usize| {
            is(&arms[at], ",") || (at > 0 && is_block(&arms[at]) && is(&arms[at - 1], ">"))
        };
        let start = (0..arrow - 1).rev().find(is_end_of_arm).map_or(0, |end| end + 1);
        text(arms[start..arrow - 1].split(|it| is(it, "if")).next().unwrap())
    };
    arrows.map(pattern).collect()
}
