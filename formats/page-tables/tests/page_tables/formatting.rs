use plugwright_page_tables::format;

use crate::support::{SOUND, changed, file};

#[track_caller]
fn formatted(text: &str) -> String {
    let once = format(&file(text)).unwrap();
    assert_eq!(format(&file(&once)).unwrap(), once, "a second pass changed it");
    once
}

#[test]
fn the_editor_s_own_file_is_unchanged_with_any_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        assert_eq!(formatted(&SOUND.replace('\n', end)), SOUND.replace('\n', end));
    }
}

#[test]
fn any_spelling_of_the_same_file_becomes_the_editor_s() {
    let mut bare: String =
        SOUND.lines().skip(1).map(|line| line.split("<!--").next().unwrap().trim()).collect();
    for (old, new) in [
        ("'", "\""),
        ("<ID> </ID>", "<ID/>"),
        ("<TDM></TDM>", "<TDM />"),
        ("selectButtonID=\"\"/>", "selectButtonID = '' ></Cell>"),
        ("type=\"MkTL\" pgsz=\"8\"", "pgsz=\"8\"\n   type=\"MkTL\""),
    ] {
        bare = bare.replace(old, new);
    }
    assert_eq!(formatted(&bare), SOUND);
}

#[test]
fn a_list_is_sorted_unless_it_holds_a_comment() {
    let (first, second) =
        ("<name typ='PgTL' sz='1'>Byps</name>", "<name typ='PgTL' sz='6'>Bypass</name>");
    let sorted = format!("{first}\n\t\t\t{second}");
    assert_eq!(formatted(&changed(&sorted, &format!("{second}{first}")).0), SOUND);

    let text = format!("<!-- above -->\n{second}  <!-- beside -->\n{first}\n<!-- below -->");
    let expected = format!(
        "<!-- above -->\n\t\t\t{second} <!-- beside -->\n\t\t\t{first}\n\t\t\t<!-- below -->"
    );
    assert_eq!(formatted(&changed(&sorted, &text).0), changed(&sorted, &expected).0);
}

#[test]
fn a_comment_beside_a_start_tag_stays_there() {
    let text = changed("<Page num='1'>", "<Page num='1'> <!-- the main page -->").0;
    assert_eq!(formatted(&text), text);
}

#[test]
fn an_echo_is_renewed_but_a_remark_that_looks_like_one_is_kept() {
    assert_eq!(formatted(&changed("<!--name='Main'-->", "<!--name='Old'-->").0), SOUND);
    let remark = "<!--name='Main' was once 'Old'-->";
    let text = changed("<!--name='Main'-->", remark).0;
    assert!(formatted(&text).contains(&format!("<!--name='Main'--> {remark}")));
    assert!(
        !formatted(&SOUND.replace("<!--name='Main'-->", "").replace("Main", "A--B"))
            .contains("<!--name")
    );
}

#[test]
fn what_is_not_known_is_kept_as_written() {
    let unknown = "\t\t<Vendor  key=\"a\"><x/>\n text &amp; <![CDATA[<more>]]></Vendor><!--key='a'-->\n\t\t<?tool on?>\n\t\t<DiscCtrls>";
    let text = changed("\t\t<DiscCtrls>", unknown)
        .0
        .replace("<FirstPg cat='0'>", "<FirstPg cat='0' own='it&apos;s'>");
    assert_eq!(formatted(&text), text.replace("</Vendor><!--", "</Vendor> <!--"));
}

#[test]
fn a_malformed_file_is_refused() {
    assert_eq!(format(&file(changed("</Page>", "").0)).unwrap_err()[0].rule.name, "malformed-xml");
}
