//! Shortens a name the way that the label on a console would.

/// The short forms that engineers already read, longest first.
#[rustfmt::skip]
const CUSTOMARY: &[(&str, &[&str])] = &[
    ("amount", &["Amt"]), ("attack", &["Attk", "Atk"]), ("auto", &["Aut"]), ("balance", &["Bal"]),
    ("band", &["Bnd", "B"]), ("bandwidth", &["BW"]), ("bypass", &["Byps", "Byp"]),
    ("ceiling", &["Ceil"]), ("channel", &["Chan", "Ch"]), ("chorus", &["Chor"]),
    ("compressor", &["Comp", "Cmp"]), ("crossover", &["Xover", "Xov"]), ("cutoff", &["Cut"]),
    ("damping", &["Damp", "Dmp"]), ("decay", &["Dcy"]), ("delay", &["Dly"]),
    ("depth", &["Dpth", "Dpt"]), ("detune", &["Detn", "Dtn"]), ("diffusion", &["Diff", "Dif"]),
    ("distortion", &["Dist", "Dst"]), ("enable", &["On"]), ("envelope", &["Env"]),
    ("expander", &["Exp"]), ("external", &["Ext"]), ("feedback", &["Fdbk", "FB"]),
    ("filter", &["Filt", "Flt"]), ("frequency", &["Freq", "Frq", "Fq"]), ("gain", &["Gn"]),
    ("high", &["Hi"]), ("highpass", &["HiPass", "HP"]), ("hysteresis", &["Hyst", "Hys"]),
    ("input", &["Inpt", "Inp", "In"]), ("invert", &["Inv"]), ("knee", &["Kne"]),
    ("level", &["Lvl", "Lv"]), ("limiter", &["Limit", "Lim"]), ("low", &["Lo"]),
    ("lowpass", &["LoPass", "LP"]), ("makeup", &["MkUp", "MkU"]), ("master", &["Mstr", "Mst"]),
    ("modulation", &["Mod"]), ("mute", &["Mut"]), ("octave", &["Oct"]), ("oscillator", &["Osc"]),
    ("output", &["Out"]), ("parameter", &["Param", "Par"]), ("phase", &["Phs", "Ph"]),
    ("pitch", &["Ptch", "Pit"]), ("polarity", &["Pol"]), ("position", &["Pos"]),
    ("predelay", &["PreDly", "PDly", "Pre"]), ("ratio", &["Rato", "Rat"]), ("release", &["Rel"]),
    ("resonance", &["Reso", "Res"]), ("reverb", &["Verb", "Rvb"]), ("saturation", &["Sat"]),
    ("sensitivity", &["Sens", "Sns"]), ("shelf", &["Shlf", "Shf", "Sh"]),
    ("sidechain", &["SideCh", "SC"]), ("solo", &["Sol"]), ("stereo", &["Ster", "St"]),
    ("sustain", &["Sust", "Sus"]), ("threshold", &["Thresh", "Thrsh", "Thr"]),
    ("time", &["Tim", "Tm"]), ("velocity", &["Vel"]), ("volume", &["Vol"]),
    ("waveform", &["Wave", "Wav"]), ("width", &["Wdth", "Wid"]),
];

const FILLERS: [&str; 6] = ["of", "to", "the", "and", "for", "in"];

/// The text in ASCII, which is all that the displays have. Accents go, and other scripts with them.
pub(super) fn to_ascii(text: &str) -> String {
    #[rustfmt::skip]
    const LETTERS: [(&str, &str); 16] = [
        ("àáâãäåāą", "a"), ("çćč", "c"), ("ðď", "d"), ("èéêëēěę", "e"), ("ìíîïī", "i"), ("ł", "l"), ("ñńň", "n"),
        ("òóôõöøō", "o"), ("ř", "r"), ("śš", "s"), ("ùúûüūůµ", "u"), ("ýÿ", "y"), ("źżž", "z"),
        ("ß", "ss"), ("æ", "ae"), ("œ", "oe"),
    ];
    let plain = |character: char| {
        let small = character.to_lowercase().next().unwrap_or(character);
        match LETTERS.iter().find(|(accented, _)| accented.contains(small)) {
            Some((_, plain)) if small == character => (*plain).to_owned(),
            Some((_, plain)) => plain.to_ascii_uppercase(),
            None => " ".to_owned(),
        }
    };
    if text.is_ascii() {
        return text.into();
    }
    text.chars()
        .map(|it| if it.is_ascii() { it.into() } else { plain(it) })
        .collect::<String>()
        .trim()
        .into()
}

/// ASCII words in at most `width` characters. Spaces stay only if all of them fit.
pub(super) fn fit(words: &[&str], width: usize) -> String {
    let parts = parts(words, width);
    let length: usize = parts.iter().map(String::len).sum();
    let mut name = if length + parts.len() <= width + 1 { parts.join(" ") } else { parts.concat() };
    name.truncate(width);
    name
}

/// The longest word gives way first, and of equals the earlier: the last usually says what it is.
fn parts(words: &[&str], width: usize) -> Vec<String> {
    let words = that_can_fit(words, width);
    let mut parts: Vec<_> = words.iter().map(|word| shorten(word, word.len())).collect();
    let length = |parts: &[String]| parts.iter().map(String::len).sum::<usize>();
    while length(&parts) > width {
        let shrinkable = (0..words.len()).rev().filter(|&it| parts[it].len() > least(words[it]));
        let Some(longest) =
            shrinkable.max_by_key(|&it| parts[it].len() - usize::from(is_acronym(words[it])))
        else {
            break;
        };
        parts[longest] = shorten(words[longest], parts[longest].len() - 1);
    }
    // A word may have given up more than was needed.
    for index in (0..words.len()).rev() {
        let spare = width.saturating_sub(length(&parts));
        parts[index] = shorten(words[index], parts[index].len() + spare);
    }
    parts
}

/// The words, less any that must go for the initials of the rest to fit.
fn that_can_fit<'a>(words: &[&'a str], width: usize) -> Vec<&'a str> {
    let mut words = words.to_vec();
    if words.iter().map(|word| word.len()).sum::<usize>() > width && words.len() > 2 {
        let inner = words
            .drain(1..words.len() - 1)
            .filter(|word| !FILLERS.contains(word))
            .collect::<Vec<_>>();
        words.splice(1..1, inner);
    }
    while words.iter().map(|word| least(word)).sum::<usize>() > width && words.len() > 1 {
        words.remove(words.iter().position(|word| !is_number(word)).unwrap_or(0));
    }
    words
}

pub(super) fn is_number(word: &str) -> bool {
    word.starts_with(|it: char| it.is_ascii_digit())
}

fn is_acronym(word: &str) -> bool {
    !word.bytes().any(|it| it.is_ascii_lowercase())
}

fn least(word: &str) -> usize {
    if is_number(word) { word.len() } else { 1 }
}

/// A word in at most `length` letters, with a capital.
fn shorten(word: &str, length: usize) -> String {
    let customary = CUSTOMARY.iter().find(|(long, _)| long.eq_ignore_ascii_case(word));
    let mut short = match customary.map(|(_, forms)| *forms) {
        _ if word.len() <= length => word.into(),
        Some(forms) => {
            (*forms.iter().find(|form| form.len() <= length).or(forms.last()).unwrap_or(&word))
                .into()
        }
        None if is_acronym(word) => word.into(),
        None => skeleton(word, length),
    };
    short.truncate(length);
    // `dB` and `kHz` keep their spelling.
    if !short.bytes().skip(1).any(|it| it.is_ascii_uppercase())
        && let Some(first) = short.get_mut(..1)
    {
        first.make_ascii_uppercase();
    }
    short
}

/// The word without its inner vowels, from the end, and then without doubled letters, until it fits.
fn skeleton(word: &str, length: usize) -> String {
    let is_vowel = |letter: &u8| b"aeiou".contains(letter);
    let mut letters = word.as_bytes().to_vec();
    let mut end = letters.len() - 1;
    while letters.len() > length
        && let Some(last @ 1..) = letters[..end].iter().rposition(is_vowel)
    {
        end = letters[..last].iter().rposition(|it| !is_vowel(it)).map_or(1, |before| before + 1);
        letters.drain(end..=last);
    }
    if letters.len() > length {
        letters.dedup();
    }
    // The start of a long word reads better than the start of its skeleton.
    let start = &word.as_bytes()[..length];
    if letters.len() > length && length > 2 && start.last().is_some_and(|it| !is_vowel(it)) {
        letters = start.to_vec();
    }
    letters.into_iter().map(char::from).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_shorten_as_on_a_console() {
        for (name, width, short) in [
            ("Groove", 4, "Grve"),
            ("Groove", 3, "Grv"),
            ("Note", 3, "Nte"),
            ("Input", 4, "Inpt"),
            ("Delay", 3, "Dly"),
            ("Feedback", 3, "FB"),
            ("Proximity", 4, "Prox"),
            ("Speed", 4, "Spd"),
            ("High Mid Q", 3, "HMQ"),
            ("Band 12 Gain", 3, "12G"),
            ("Number of Steps", 6, "NumStp"),
            ("LFO Range", 5, "LFORn"),
            ("Low Gain", 8, "Low Gain"),
        ] {
            assert_eq!(fit(&name.split(' ').collect::<Vec<_>>(), width), short);
        }
    }

    #[test]
    fn accents_give_way_to_plain_letters() {
        assert_eq!(to_ascii("Größe É 語"), "Grosse E");
    }
}
