//! A repository's address, from the ways that git takes it to the one that Cargo does.

use std::path::Path;

use crate::base::paths;

const SCHEMES: [&str; 5] = ["https", "http", "ssh", "git", "file"];

/// The error never repeats a password.
pub fn for_cargo(given: &str) -> Result<String, String> {
    let url = match (given.split_once("://"), given.split_once(':')) {
        (Some(_), _) => given.to_owned(),
        (None, Some((host, path))) if host.len() > 1 && !host.contains(['/', '\\']) => {
            format!("ssh://{host}/{}", path.trim_start_matches('/'))
        }
        (None, _) => return Ok(of_folder(Path::new(given))),
    };
    if without_login(&url) != url {
        return Err("the URL holds a password or a token, which would be committed".into());
    }
    if !url.split_once("://").is_some_and(|(scheme, _)| SCHEMES.contains(&scheme)) {
        return Err(format!("`{url}` is no kind of URL that Cargo can fetch"));
    }
    Ok(escaped(&url, b"%"))
}

/// SSH needs a user's name, which is no secret. Over HTTP, a lone name is usually a token.
pub fn without_login(url: &str) -> String {
    let Some((scheme, rest)) = url.split_once("://") else { return url.to_owned() };
    let authority = rest.split('/').next().unwrap_or_default();
    match authority.rsplit_once('@') {
        Some((login, _)) if scheme != "ssh" || login.contains(':') => {
            format!("{scheme}://{}", &rest[login.len() + 1..])
        }
        _ => url.to_owned(),
    }
}

pub fn is_local(url: &str) -> bool {
    url.starts_with("file:")
}

fn of_folder(folder: &Path) -> String {
    let path = paths::resolved(folder).to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", escaped(path.trim_start_matches('/'), b""))
}

fn escaped(text: &str, also_plain: &[u8]) -> String {
    let spell = |byte: u8| {
        if byte.is_ascii_alphanumeric()
            || b"/:@._~+-[]".contains(&byte)
            || also_plain.contains(&byte)
        {
            char::from(byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    text.bytes().map(spell).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_to_name_a_repository_becomes_a_plain_url() {
        for (given, url) in [
            ("https://example.com/a/b.git", "https://example.com/a/b.git"),
            ("git@example.com:a/b.git", "ssh://git@example.com/a/b.git"),
            ("ssh://git@example.com:22/b", "ssh://git@example.com:22/b"),
            ("https://example.com/a%20b/\"'\\\n", "https://example.com/a%20b/%22%27%5C%0A"),
        ] {
            assert_eq!(for_cargo(given).as_deref(), Ok(url));
        }
        let folder = for_cargo("/no such/100%/ö").unwrap();
        assert!(is_local(&folder) && folder.ends_with("/no%20such/100%25/%C3%B6"), "{folder}");
    }

    #[test]
    fn a_secret_is_refused_and_not_repeated() {
        for given in ["https://secret@example.com/a", "ssh://me:secret@example.com/a"] {
            assert!(!for_cargo(given).unwrap_err().contains("secret"));
        }
        assert!(for_cargo("ext://program").is_err());
    }
}
