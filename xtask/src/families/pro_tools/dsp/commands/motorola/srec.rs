//! `srec`, after chapter 5 of the DSP Linker/Librarian Reference Manual.

use plugwright_dsp56k_image::cld;
use plugwright_dsp56k_image::srec::{self, Files, Options};

use super::Args;
use super::flags::{Flags, Grammar, path, wrong_call};
use crate::base::report::Report;
use crate::base::{Outcome, input};
use crate::families::pro_tools::dsp::commands::chip::in_space;
use crate::families::pro_tools::dsp::rules::empty;
use crate::families::pro_tools::dsp::{disk, load_file};

const GRAMMAR: Grammar = Grammar {
    variable: "",
    switches: "blmqrsuwx",
    with_value: "aopt",
    with_optional_file: "",
    input: "cld",
};

pub fn srec(args: &Args, report: &mut Report) -> Outcome {
    let flags = Flags::parse(&GRAMMAR, &args.words)?;
    let (mut options, mut files, mut findings) = (options(&flags)?, Vec::new(), Default::default());
    for name in &flags.inputs {
        let file = Some(disk::locate(&path(name), "cld")).filter(|it| it.exists());
        let file = file.unwrap_or_else(|| disk::locate(&path(name), "lod"));
        let image = load_file::read(&file)?;
        empty::check(&file, &image, &mut findings);
        // Motorola's version for `.lod` files names the module, and the one for COFF does not.
        let is_coff = cld::is_coff(&input::head(&file, 4)?);
        options.name =
            image.ident.as_ref().filter(|_| !is_coff).map_or(String::new(), |it| it.name.clone());
        for (extension, text) in srec::write(&file, &image, &options)? {
            files.push((file.with_extension(extension), text.into_bytes()));
        }
    }
    report.check(findings)?;
    disk::write(files, None)
}

fn options(flags: &Flags) -> Outcome<Options> {
    if let Some([one, other]) =
        [['m', 's'], ['b', 'w']].into_iter().find(|it| it.iter().all(|&it| flags.has(it)))
    {
        return Err(wrong_call(format!("`-{one}` and `-{other}` cannot be given together")));
    }
    let length = |letter: char| {
        let read = |text: &str| text.parse().ok().filter(|bytes| (2..=4).contains(bytes));
        let refusal = || wrong_call(format!("`-{letter}` takes 2, 3 or 4"));
        flags.all(letter).last().map(|text| read(text).ok_or_else(refusal)).transpose()
    };
    let of_chip = flags.all('p').last().map(|chip| match chip.get(..3) {
        Some("560") => Ok(2),
        Some("563") => Ok(3),
        _ => Err(wrong_call(format!("`-p{chip}` is not of the 56000 or the 56300 family"))),
    });
    let mut options = Options::default();
    options.files = match (flags.has('m'), flags.has('s')) {
        (true, _) => Files::ByByte,
        (_, true) => Files::Single,
        _ => Files::BySpace,
    };
    options.byte_addresses = flags.has('b');
    options.high_byte_first = flags.has('r');
    options.long_addresses = flags.has('l');
    options.high_word_first = flags.has('u');
    options.splits_long = flags.has('x');
    options.address_bytes = length('a')?.or(of_chip.transpose()?);
    options.word_bytes = length('t')?;
    for text in flags.all('o') {
        let offset =
            in_space(text).and_then(|(space, it)| Some((space, u32::from_str_radix(it, 16).ok()?)));
        options.offsets.push(
            offset
                .ok_or_else(|| wrong_call(format!("`{text}` is not an offset such as `p:100`")))?,
        );
    }
    Ok(options)
}
