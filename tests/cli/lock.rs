//! `plugin.lock`: which changes fail, for which formats, and which pass.

pub mod builds;
mod changes;

use crate::support::Sandbox;

const SHIPPED: &str = r#"name: Wobble
vendor: { name: Example Audio, id: Exmp, domain: example.com }
product-id: Wobl
formats: [clap, vst3, vst2, aax]
parameters:
  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true }
  - { id: rate, name: Rate, kind: log, min: 0.1, max: 20, default: 1 }
  - { id: wave, name: "Wave \"ö\"", kind: list, values: [Sine, Square] }
"#;
const DEPTH: &str = "  - { id: dpth, name: Depth }\n";

/// A project that was locked as `shipped`, and then had `from` changed to `to`.
fn changed(shipped: &str, from: &str, to: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("plugin.yaml", shipped)]);
    sandbox.run("lock").succeeds();
    assert!(shipped.contains(from), "{from}");
    sandbox.write("plugin.yaml", shipped.replace(from, to));
    sandbox
}

/// The first release of the format. Every later tool must read it, and find nothing changed.
#[test]
fn a_version_1_lock_stays_valid() {
    let lock = r#"# What has shipped. `plugwright lock` writes this file; commit it.
lock-version: 1
formats: [clap, vst3, vst2, aax]
ids:
  clap: "com.example.Wobl"
  vst3: "7AA1A1B1-69E8-5000-9E86-10653F0225EE"
  vst2: "Wobl"
  aax.AX11: "Exmp/Wobl/AX11"
  aax.AX22: "Exmp/Wobl/AX22"
parameters:
  - { id: "bypa", number: 1652125793, name: "Master Bypass", kind: toggle, min: 0, max: 1 }
  - { id: "rate", number: 1918989413, name: "Rate", kind: log, min: 0.1, max: 20 }
  - { id: "wave", number: 2002876005, name: "Wave \"ö\"", kind: list, min: 0, max: 1, values: ["Sine", "Square"] }
page-tables: { vers: 1.0.0.9, digest: 974715f97491eff85f839968b6f10c8828ab071cb85f078653f200dc3422541b }
"#;
    let manifest = SHIPPED.replace("aax]", "aax]\npage-tables: { file: Pages.xml }");
    let sandbox = Sandbox::with(&[("plugin.yaml", &manifest), ("Pages.xml", PAGES)]);
    sandbox.write("plugin.lock", lock.replace('\n', "\r\n"));
    assert_eq!(sandbox.findings("lock --check"), sandbox.findings("lint plugin.yaml"));
    sandbox.run("lock --check --deny lock-behind").succeeds();

    // It recorded none of this, so none of it is a break.
    let keys = "default: 2, unit: Hz, automatable: false }";
    let other = manifest.replace("default: 1 }", keys) + "kind: instrument\nversion: 0.0.1\n";
    sandbox.write("plugin.yaml", other);
    sandbox.run("lock --check --deny lock-behind").succeeds();

    // Locking again carries every line over.
    sandbox.write("plugin.yaml", manifest);
    sandbox.run("lock").succeeds();
    let newer = sandbox.text("plugin.lock");
    assert!(
        lock.lines().skip(2).all(|line| newer.contains(line.trim_end_matches(" }"))),
        "{newer}"
    );
    sandbox.write("plugin.lock", newer.replace("lock-version: 2", "lock-version: 3\nnew-key: 1"));
    sandbox.run("lock").fails_with("a newer Plugwright wrote this lock");
}

#[test]
fn each_break_names_its_formats_and_its_reason() {
    let every_format = "`clap`, `vst3`, `vst2` and `aax`";
    for (from, to, said) in [
        (
            "product-id: Wobl",
            "product-id: Wob2",
            "from `Wobl` to `Wob2`, which breaks saved projects in `vst2`",
        ),
        (
            "example.com",
            "example.org",
            "CLAP ID changed from `com.example.Wobl` to `org.example.Wobl`",
        ),
        (
            "id: Exmp",
            "id: Exm2",
            "from `Exmp/Wobl/AX22` to `Exm2/Wobl/AX22`, which breaks saved projects in `aax`",
        ),
        ("vst2, ", "", "the format vst2 has shipped and is now gone"),
        ("id: rate", "id: freq", "the ID of the parameter `Rate` changed from `rate` to `freq`"),
        ("id: rate,", "id: rate, number: 7,", "in `clap` and `vst3`: hosts link automation by it"),
        ("  - { id: wave", "# - { id: wave", "the parameter `wave` was removed"),
        ("name: Rate", "name: Speed", "in `aax`: Pro Tools relinks automation by name"),
        (
            "  - { id: rate",
            &format!("{DEPTH}  - {{ id: rate"),
            "from index 1 to 2, and 1 more moved too, which breaks saved projects in `vst3` and `vst2`",
        ),
        (
            "max: 20",
            "max: 40",
            &format!("from 0.1..20 to 0.1..40, which breaks saved projects in {every_format}"),
        ),
        ("kind: log", "kind: linear", "the curve of `rate` changed"),
        ("Square]", "Square, Saw]", "the step count of `wave` changed from 2 to 3"),
        ("Sine, Square", "Square, Sine", "the value `Sine` of `wave` moved"),
    ] {
        let sandbox = changed(SHIPPED, from, to);
        let lock = sandbox.read("plugin.lock");
        for command in ["lock --check", "lint", "bundle", "lock"] {
            sandbox.run(command).fails_with(said);
        }
        assert_eq!(sandbox.read("plugin.lock"), lock);
        sandbox.run("lock --accept-breaks").succeeds();
        sandbox.run("lock --check --deny lock-behind").succeeds();
    }
}

#[test]
fn harmless_changes_pass() {
    for (from, to) in [
        ("Square] }\n", &*format!("Square] }}\n{DEPTH}")),
        ("name: Wobble", "name: Wobble II"),
        ("default: 1", "default: 2, unit: Hz, short: [Rte]"),
        ("Square", "Pulse"),
        ("aax]", "aax, rtas]"),
    ] {
        changed(SHIPPED, from, to).run("lock --check").succeeds();
    }
}

#[test]
fn formats_that_go_by_id_allow_renaming_and_reordering() {
    let by_id = SHIPPED.replace(", vst3, vst2, aax", "");
    let sandbox = changed(
        &by_id,
        "  - { id: rate, name: Rate",
        &format!("{DEPTH}  - {{ id: rate, name: Speed"),
    );
    assert_eq!(sandbox.findings("lock --check --deny warnings"), ["lock-behind"]);
}

#[test]
fn generated_tables_raise_their_own_revision() {
    let sandbox = changed(SHIPPED, "Square] }\n", &format!("Square] }}\n{DEPTH}"));
    for _ in 0..2 {
        sandbox.run("pages generate -o Pages.xml").succeeds();
        assert!(sandbox.text("Pages.xml").contains("<PageTables vers='0.1.0.1'>"));
        sandbox.run("lock").succeeds();
    }
}

const PAGES: &str = r#"<PageTables vers='1.0.0.9'><PageTableLayouts>
<Plugin manID='Exmp' prodID='Wobl' plugID='AX11'><Desc>W</Desc><Layout>L</Layout></Plugin>
<Plugin manID='Exmp' prodID='Wobl' plugID='AX22'><Desc>W</Desc><Layout>L</Layout></Plugin>
<PTLayout name='L'><PageTable type='PgTL' pgsz='1'>
<Page num='1'><ID>bypa</ID></Page><Page num='2'><ID>rate</ID></Page><Page num='3'><ID>wave</ID></Page>
</PageTable></PTLayout></PageTableLayouts></PageTables>"#;

#[test]
fn hand_made_tables_need_a_higher_revision_only_when_their_meaning_changes() {
    let sandbox = Sandbox::with(&[
        ("plugin.yaml", &format!("{SHIPPED}page-tables: {{ file: Pages.xml }}")),
        ("Pages.xml", PAGES),
    ]);
    sandbox.run("lock").succeeds();
    sandbox.run("pages fmt Pages.xml").succeeds();
    sandbox.run("lock --check --deny lock-behind").succeeds();

    let swapped = PAGES.replace("rate", "@").replace("wave", "rate").replace('@', "wave");
    sandbox.write("Pages.xml", &swapped);
    sandbox
        .run("lock --check")
        .fails_with("`vers` 1.0.0.9 is no higher")
        .fails_with("Pages.xml:1:19");
    sandbox.write("Pages.xml", swapped.replace("1.0.0.9", "1.0.0.10"));
    sandbox.run("lock --check").succeeds();
}

#[test]
fn a_check_with_no_lock_fails() {
    Sandbox::with(&[("plugin.yaml", SHIPPED)]).run("lock --check").fails_with("has no plugin.lock");
}

#[test]
fn a_vst2_may_be_dropped_for_a_vst3_that_replaces_it() {
    const BEFORE: &str = "vst3, vst2, aax]";
    const AFTER: &str = "vst3, aax]\nvst3: { replaces-vst2: true }";
    changed(SHIPPED, BEFORE, "vst3, aax]").run("lock --check").fails_with("vst2 has shipped");
    let another_vst2 = format!("{AFTER}\nids: {{ vst2: Othr }}");
    changed(SHIPPED, BEFORE, &another_vst2).run("lock --check").fails_with("vst2 has shipped");

    let sandbox = changed(SHIPPED, BEFORE, AFTER);
    sandbox.run("lock").succeeds();
    assert!(
        sandbox
            .text("plugin.lock")
            .contains(r#"vst3.replaces: "565354576F626C776F62626C65000000""#)
    );
    let replacing = sandbox.text("plugin.yaml");
    let renamed = replacing.replace("name: Wobble", "name: Warble");
    for broken in [replacing.replace("vst2: true", "vst2: false"), renamed.clone()] {
        sandbox.write("plugin.yaml", broken);
        sandbox.run("lock --check").fails_with("565354576F626C776F62626C65000000");
    }
    sandbox
        .write("plugin.yaml", renamed.replace("vst2: true", "vst2: Wobble").replace(", aax]", "]"));
    assert!(!sandbox.run("lock --check").stderr.contains("565354"));
}
