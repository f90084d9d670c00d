use plugwright_diagnostics::{Diagnostics, Example, Location, Rule, Severity};
use plugwright_dsp56k_cards::{Budget, Fit, Rate};
use plugwright_yaml::Spanned;

pub static RULE: Rule = Rule {
    name: "dsp-channels",
    severity: Severity::Error,
    waivable: true,
    summary: "The manifest claims more channels for a DSP than fit in a sample period.",
    explanation: "\
Pro Tools fills a DSP with as many channels as the plug-in claims. If their cycles pass the sample \
period, audio breaks up, and perhaps only when the session's rate is pulled up. `dsp budget` shows \
what fits. Code that fits no channel at 48 kHz is an error whatever the manifest claims.",
    example: Some(Example {
        command: "lint",
        files: &[
            manifest_with!(
                "dsp:\n  sources:\n    - { file: a.asm, cards: [{ chip: presto, channels: [32] }] }\n"
            ),
            ("a.asm", " dor x:(r0),done\n rep #100\n nop\n nop\ndone rts\n"),
        ],
    }),
};

/// `claims` are at 48, 96 and 192 kHz.
pub fn check(
    claims: &[Spanned<u16>],
    budget: &Budget,
    source: &Location,
    findings: &mut Diagnostics,
) {
    let (card, fixed, each) = (budget.card, budget.fixed.total(), budget.per_instance.total());
    let cost = |rate| {
        format!(
            "the code takes {fixed} cycles and {each} for each channel, of {}",
            card.cycles(rate).unwrap_or(0)
        )
    };
    for (claim, rate) in claims.iter().zip(Rate::ALL).filter(|(claim, _)| claim.value > 0) {
        let kilohertz = rate.kilohertz();
        match budget.fit(rate) {
            None => findings
                .push(RULE.at(&claim.at, format!("{card} cards do not run at {kilohertz} kHz"))),
            Some(Fit::Instances(most)) if most < claim.value.into() => {
                let message = format!(
                    "{claim} channels are claimed on {card} at {kilohertz} kHz, but {most} fit"
                );
                findings.push(RULE.at(&claim.at, message).help(cost(rate)));
            }
            Some(_) => {}
        }
    }
    if let Some(extra) = claims.get(Rate::ALL.len()) {
        findings.push(RULE.at(&extra.at, "there are only three rates: 48, 96 and 192 kHz"));
    }
    if claims.is_empty() && budget.fit(Rate::Single) == Some(Fit::Instances(0)) {
        findings.push(
            RULE.at(source, format!("not one channel fits on {card}")).help(cost(Rate::Single)),
        );
    }
}
