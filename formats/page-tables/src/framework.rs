//! What JUCE and iPlug2 register with Pro Tools, which is not quite what their users declare.
//!
//! The facts are from `juce_audio_plugin_client_AAX.cpp` and `juce_AAXClientExtensions.cpp` of
//! JUCE 8, and from `IPlugAAX.cpp` and `IPlugAAX_Describe.cpp` of iPlug2.

use std::collections::BTreeSet;
use std::fmt;

use plugwright_ids::FourCc;

use crate::parameter::word_enum;
use crate::words::words;
use crate::{Kind, Parameter, PluginType, Stem};

/// The ID that both frameworks give to the master bypass.
pub(crate) const BYPASS_ID: &str = "MasterBypassID";
/// The name of the bypass that they add.
const BYPASS_NAME: &str = "Master Bypass";
/// JUCE writes a stem as the character at its place in [`Stem::WORDS`].
const STEM_LETTERS: &[u8] = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

word_enum! {
    /// A C++ framework that builds AAX plug-ins.
    Framework {
        Juce = "juce",
        Iplug2 = "iplug2",
    }
}

impl Framework {
    /// Its name, as its makers write it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Juce => "JUCE",
            Self::Iplug2 => "iPlug2",
        }
    }

    /// The parameters as the framework registers them, given those that its user declares. An ID
    /// that cannot be known is empty. Doing this twice changes nothing more.
    pub fn register(self, declared: &[Parameter]) -> Vec<Parameter> {
        let mut all = declared.to_vec();
        let bypass = all.iter().position(|it| it.bypass && it.id == BYPASS_ID);
        let bypass = bypass.or_else(|| all.iter().position(|it| it.bypass));
        for (index, parameter) in all.iter_mut().enumerate() {
            parameter.declared_id.get_or_insert_with(|| parameter.id.clone());
            parameter.bypass = Some(index) == bypass;
            if parameter.integer {
                parameter.kind = Some(Kind::Continuous);
            }
        }
        match self {
            Self::Juce => keep_confirmed_ids(&mut all),
            Self::Iplug2 => number_from_one(&mut all),
        }
        let bypass = bypass.unwrap_or_else(|| {
            let at = if self == Self::Juce { all.len() } else { 0 };
            all.insert(at, Parameter::new(BYPASS_ID, BYPASS_NAME, None));
            all[at].declared_id = Some(BYPASS_ID.into());
            at
        });
        let bypass = &mut all[bypass];
        // This is the number of the bypass that JUCE adds to a VST3. In AAX it has another name.
        if self == Self::Iplug2 || bypass.number == Some(u32::from_be_bytes(*b"byps")) {
            bypass.name = BYPASS_NAME.into();
        }
        (bypass.id, bypass.bypass) = (BYPASS_ID.into(), true);
        (bypass.kind, bypass.integer) = (Some(Kind::Toggle), false);
        all
    }

    /// The types that it registers for these inputs and outputs: native ones, then AudioSuite's.
    ///
    /// iPlug2 has no rule, and takes the IDs from `config.h`. These are its example project's.
    pub fn types(self, layouts: &[[Stem; 2]]) -> Vec<PluginType> {
        let engines = [("AAX Native", b'c', b'F'), ("AAX AudioSuite", b'y', b'A')];
        let of_engine = |(format, juce, iplug)| {
            let numbers = b"123456789".iter().chain(STEM_LETTERS);
            layouts.iter().zip(numbers).map(move |(&[input, output], &number)| {
                let letter = |stem: Stem| STEM_LETTERS[stem.index()];
                let id = match self {
                    Self::Juce => [b'j', juce, letter(input), letter(output)],
                    Self::Iplug2 => [b'I', b'E', iplug, number],
                };
                PluginType::new(FourCc(id), format, input.channels(), output.channels())
            })
        };
        engines.into_iter().flat_map(of_engine).collect()
    }

    /// The framework, and the manufacturer's and the product's codes, that are in a VST3's class
    /// ID if the framework made that in its usual way.
    pub fn of_class_id(id: u128) -> Option<(Self, [FourCc; 2])> {
        let framework = match id >> 64 {
            0xABCD_EF01_9182_FAEB => Self::Juce,
            0xF2AE_E70D_00DE_4F4E => Self::Iplug2,
            _ => return None,
        };
        Some((framework, [id >> 32, id].map(|code| FourCc((code as u32).to_be_bytes()))))
    }

    /// The ID of the parameter that has this name, and this number in a VST3 or a CLAP.
    ///
    /// JUCE's numbers are hashes of its IDs, so a guess from the name can be confirmed.
    pub fn recover_id(self, name: &str, number: u32) -> Option<String> {
        let mut guesses = (self == Self::Juce).then(|| spellings(name)).into_iter().flatten();
        guesses.find(|id| juce_number(id) == in_31_bits(number))
    }

    /// What makes a build use the page tables in the file of this name, in lines to show its author.
    pub fn setup(self, file_name: &str, types: &[PluginType]) -> String {
        let literal = file_name.replace('\\', "\\\\").replace('"', "\\\"");
        match self {
            Self::Juce => {
                let in_cmake = literal.replace('$', "\\$");
                format!(
                    "In CMakeLists.txt, with your target's name for MyPlugin:\n  \
                     add_custom_command(TARGET MyPlugin_AAX POST_BUILD\n    \
                     COMMAND ${{CMAKE_COMMAND}} -E make_directory \"$<TARGET_FILE_DIR:MyPlugin_AAX>/../Resources\"\n    \
                     COMMAND ${{CMAKE_COMMAND}} -E copy \"${{CMAKE_CURRENT_SOURCE_DIR}}/{in_cmake}\" \"$<TARGET_FILE_DIR:MyPlugin_AAX>/../Resources\")\n\
                     In your AudioProcessor:\n  \
                     struct : juce::AAXClientExtensions {{\n    \
                     juce::String getPageFileName() const override {{ return \"{literal}\"; }}\n  \
                     }} pageTables;\n  \
                     juce::AAXClientExtensions& getAAXClientExtensions() override {{ return pageTables; }}\n\
                     Older JUCE takes the name from the definition JucePlugin_AAXPageTableFile=\"{literal}\"."
                )
            }
            Self::Iplug2 => {
                let native = types.iter().filter(|it| !it.format.ends_with("AudioSuite"));
                let ids: Vec<_> = native.map(|it| format!("'{}'", it.id)).collect();
                format!(
                    "Keep the file as resources/NAME-Pages.xml, with your project's name for NAME. The build copies that.\n\
                     config.h must have these types, in the order of PLUG_CHANNEL_IO:\n  \
                     #define AAX_TYPE_IDS {}\n\
                     No setting registers the file. In IPlug/AAX/IPlugAAX_Describe.cpp, replace the line that is commented out with:\n  \
                     err |= pDesc->AddResourceInfo(AAX_eResourceType_PageTable, BUNDLE_NAME \"-Pages.xml\");",
                    ids.join(", ")
                )
            }
        }
    }
}

/// Whether JUCE's rule gives this type ID for some layout.
pub(crate) fn is_juce_type(id: &str) -> bool {
    let is_stem = |letter| STEM_LETTERS[..Stem::WORDS.len()].contains(letter);
    matches!(id.as_bytes(), [b'j', b'c' | b'y', input, output] if is_stem(input) && is_stem(output))
}

/// The number that JUCE gives to the parameter with this ID in a VST3 or a CLAP.
pub(crate) fn juce_number(id: &str) -> u32 {
    in_31_bits(id.chars().fold(0, |hash: u32, it| hash.wrapping_mul(31).wrapping_add(it.into())))
}

/// Whether JUCE keeps a hash's top bit depends on the format, and on a setting.
pub(crate) fn in_31_bits(number: u32) -> u32 {
    number & 0x7FFF_FFFF
}

/// Where a parameter's number is known, its ID is what that number confirms.
fn keep_confirmed_ids(all: &mut [Parameter]) {
    // With JUCE_FORCE_USE_LEGACY_PARAM_IDS, both are the parameter's index.
    let is_legacy = all.iter().zip(0..).all(|(it, index)| it.bypass || it.number == Some(index));
    for parameter in all.iter_mut().filter(|it| !it.bypass) {
        let Some(number) = parameter.number else { continue };
        if is_legacy {
            parameter.id = number.to_string();
        } else if juce_number(&parameter.id) != in_31_bits(number) {
            parameter.id = Framework::Juce.recover_id(&parameter.name, number).unwrap_or_default();
        }
    }
}

/// iPlug2's ID is a parameter's index plus one. A list of numerals gives the indices if it has a
/// 0, and otherwise the IDs.
fn number_from_one(all: &mut [Parameter]) {
    let own = || all.iter().filter(|it| !it.bypass);
    let numerals: Option<Vec<u64>> =
        own().map(|it| it.id.parse::<u32>().ok().map(u64::from)).collect();
    let numbers: Option<Vec<u64>> = own().map(|it| it.number.map(u64::from)).collect();
    let ids: Vec<u64> = match (numbers, numerals) {
        (None, Some(ids)) if !ids.contains(&0) => ids,
        (Some(indices), _) | (None, Some(indices)) => indices.iter().map(|it| it + 1).collect(),
        (None, None) => (1..).take(own().count()).collect(),
    };
    for (parameter, id) in all.iter_mut().filter(|it| !it.bypass).zip(ids) {
        parameter.id = id.to_string();
    }
}

/// The ways in which programmers make an ID of a name.
fn spellings(name: &str) -> BTreeSet<String> {
    let bare = name.split(['(', '[']).next().unwrap_or(name);
    let mut all = BTreeSet::from([name.to_owned()]);
    for words in [words(name), words(bare)] {
        let each = |change: fn(&str) -> String| Vec::from_iter(words.iter().map(|it| change(it)));
        let capitalised = |word: &str| {
            let mut letters = word.chars();
            let first = letters.next().into_iter().flat_map(char::to_uppercase);
            first.chain(letters.flat_map(char::to_lowercase)).collect()
        };
        let mut cases = vec![each(str::to_lowercase), each(str::to_uppercase)];
        for mut words in [each(str::to_owned), each(capitalised)] {
            cases.push(words.clone());
            words.iter_mut().take(1).for_each(|first| *first = first.to_lowercase());
            cases.push(words);
        }
        all.extend(cases.iter().flat_map(|it| ["", "_", "-", " "].map(|joint| it.join(joint))));
    }
    all
}
