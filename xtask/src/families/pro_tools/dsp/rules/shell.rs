use plugwright_diagnostics::{Diagnostics, Example, Location, Rule, Severity};
use plugwright_dsp56k_cards::run::constant;
use plugwright_dsp56k_image::Image;
use plugwright_yaml::Spanned;

use crate::families::pro_tools::dsp::words::Words;
use crate::model::manifest::pro_tools::{MemorySpace, Platform, PluginType};

pub static RULE: Rule = Rule {
    name: "dsp-shell-mismatch",
    severity: Severity::Error,
    waivable: true,
    summary: "The manifest asks for something that the template's 56k shell does not do.",
    explanation: "\
The shells in `effect-layer/` give each channel one input, one output and `WordsPerChannel` words of \
Y memory, and have room for `MaxChannels` channels. With a sidechain, an auxiliary output, stems of \
two widths or another first block of `memory`, the DSP would use another channel's words. Only code \
that defines `WordsPerChannel` is checked. Allow this rule once you have changed the shell to suit.",
    example: Some(Example {
        command: "lint",
        files: &[
            manifest_with!(
                "formats: [mush]\npro-tools:\n  memory: [{ space: y, per-channel: 2 }]\n\
                 dsp:\n  sources: [{ file: a.asm }]\n"
            ),
            ("a.asm", "WordsPerChannel equ 3\n rts\n"),
        ],
    }),
};

/// Checks the code against itself, and against the channels that the manifest claims for it.
pub fn check_code(
    image: &Image,
    claims: &[Spanned<u16>],
    named_at: &Location,
    findings: &mut Diagnostics,
) {
    let Some(words) = Words::of(image) else { return };
    for (name, index) in words.named.iter().filter(|(_, index)| *index >= words.count) {
        let message =
            format!("`Word{name}` is {index}, but `WordsPerChannel` is only {}", words.count);
        findings.push(RULE.at(named_at, message));
    }
    let Some(room) = constant(image, "MaxChannels") else { return };
    if let Some(claim) = claims.iter().find(|claim| u32::from(claim.value) > room) {
        let message = format!("{claim} channels are claimed, but the code has room for {room}");
        findings
            .push(RULE.at(&claim.at, message).help("write `MaxChannels equ PLUGWRIGHT_CHANNELS`"));
    }
}

pub fn check_type(plugin_type: &PluginType, words: &Words, findings: &mut Diagnostics) {
    let (platform, count) = (plugin_type.platform, words.count);
    let unserved = [
        (plugin_type.input.channels() != plugin_type.output.channels(), "stems of two widths"),
        (plugin_type.has_sidechain(), "a sidechain"),
        (!plugin_type.aux_outputs().is_empty(), "an auxiliary output"),
    ];
    for (_, what) in unserved.into_iter().filter(|(is_asked, _)| *is_asked) {
        let message = format!("the {platform} shell does not serve a type with {what}");
        let help = "list a type without that under `pro-tools.types`, or change the shell and allow this rule";
        findings.push(RULE.at(plugin_type.at, message).help(help));
    }
    let Some(first) = plugin_type.memory().first().filter(|_| platform == Platform::MultiShell)
    else {
        return;
    };
    let message = if first.space != MemorySpace::Y {
        format!("the first block is in {} memory, but the code finds its words in y", first.space)
    } else if first.per_channel != count {
        format!(
            "the first block has {} words for each channel, but `WordsPerChannel` is {count}",
            first.per_channel
        )
    } else if first.per_instance + first.shared > 0 {
        "the first block has words that belong to no channel, which the shell does not step over"
            .into()
    } else {
        return;
    };
    findings.push(
        RULE.at(&first.at, message).help("without `memory`, the block is what the code asks for"),
    );
}
