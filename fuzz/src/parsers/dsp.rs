//! The 56k assembler and linker, and the files around them.

use std::hint::black_box;
use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_dsp56k_asm::{self as asm, Layout, Module, Options, Program};
use plugwright_dsp56k_cards::{Card, Makefile, Rate, Target};
use plugwright_dsp56k_image::{Image, cld, disassemble, lod, p56, srec};
use plugwright_dsp56k_isa::Core;
use plugwright_sacd::{ByteOrder, Payload, assumed};

use super::{Parser, path, reported, reporting, source, sources};
use crate::seeds::{Seeds, files, strings};

const ASM: &str = "formats/dsp56k-asm";
const CARDS: &str = "formats/dsp56k-cards";
const IMAGE: &str = "formats/dsp56k-image";
const SACD: &str = "formats/sacd";

pub const PARSERS: &[Parser] = &[
    Parser { name: "asm", code: ASM, read: absolute, seeds: programs },
    Parser { name: "link", code: ASM, read: relocatable, seeds: programs },
    Parser { name: "cln", code: ASM, read: object, seeds: objects },
    Parser { name: "lod", code: IMAGE, read: lod_file, seeds: lod_files },
    Parser { name: "cld", code: IMAGE, read: cld_file, seeds: || written(cld::write) },
    Parser { name: "p56", code: IMAGE, read: p56_file, seeds: || written(as_p56) },
    Parser { name: "srec", code: IMAGE, read: srec_file, seeds: || written(as_srec) },
    Parser { name: "sacd", code: SACD, read: payload, seeds: payloads },
    Parser { name: "makefile", code: CARDS, read: makefile, seeds: || strings(CARDS) },
];

/// The one file that any `include` finds.
struct Included(Source);

impl asm::Files for Included {
    fn read(&mut self, path: &Path) -> Result<Option<Source>, Diagnostics> {
        Ok(Some(Source::new(path, self.0.text())))
    }

    fn list(&mut self, _folder: &Path) -> Vec<String> {
        Vec::new()
    }
}

/// The input's length picks the card, so that any byte can be the source's.
fn card(input: &[u8]) -> Card {
    Card::ALL[input.len() % Card::ALL.len()]
}

fn assemble(source: &Source, included: &Source, options: &Options) -> Option<Module> {
    let mut files = Included(included.clone());
    reporting(|found| asm::assemble(std::slice::from_ref(source), options, &mut files, found))
}

fn build(modules: Vec<Module>, layout: &Layout, card: Card) -> Option<Program> {
    reporting(|findings| {
        let (program, target) = (asm::link(modules, layout, findings)?, Target::new(card));
        black_box((program.listing(), program.map(), cld::write(&program.image)));
        plugwright_dsp56k_cards::check(&program, &target, findings);
        black_box(plugwright_dsp56k_cards::budget(&program, &target, findings).fit(Rate::Single));
        Some(program)
    })
}

/// The input is a source, then the file that it includes.
fn absolute(input: &[u8]) -> Option<()> {
    let (sources, card) = (sources(input, source)?, card(input));
    let mut options = Options::new(card.core());
    options.listing = true;
    let module = assemble(sources.first()?, sources.last()?, &options)?;
    build(vec![module], &Layout::default(), card).map(drop)
}

/// The input is two modules, then a memory control file. One file stands for those that are missing.
fn relocatable(input: &[u8]) -> Option<()> {
    let (sources, card) = (sources(input, source)?, card(input));
    let (last, mut layout) = (sources.last()?, Layout::default());
    layout.set_origin(last.text());
    reporting(|findings| layout.read_control_file(last, findings));
    let options = relocating(card.core());
    let modules = sources.iter().take(2).filter_map(|source| assemble(source, last, &options));
    build(modules.collect(), &layout, card).map(drop)
}

fn relocating(core: Core) -> Options {
    let mut options = Options::new(core);
    options.relocatable = true;
    options
}

fn programs() -> Seeds {
    let texts = [files("*.asm"), strings(ASM), strings(CARDS)].concat();
    let linked: Seeds =
        texts.iter().filter(|it| it.trim_ascii().starts_with(b"section")).cloned().collect();
    [texts, linked.windows(3).map(|three| three.join(&0x0C)).collect()].concat()
}

fn example(options: &Options) -> Module {
    let text = " org x:2\ngain dc 0.5,1\n bsc 9,3\n org l:8\n dc 1\n org p:$40\nstart move x:gain,a\n \
                do #4,done\n mac x0,y0,a x:(r0)+,x0 y:(r4)+,y0\n nop\ndone jmp start\n end start\n";
    let source = Source::new(path(), text);
    assemble(&source, &source, options).unwrap()
}

fn object(input: &[u8]) -> Option<()> {
    reported(asm::object::read(path(), input)).map(drop)
}

fn objects() -> Seeds {
    let mut options = relocating(Core::Dsp56300);
    (options.defines, options.switches) = (vec![("N".into(), "4".into())], vec!["cex".into()]);
    vec![asm::object::write(&example(&options), 1, &options).into()]
}

fn written(write: fn(&Image) -> Vec<u8>) -> Seeds {
    let program =
        |card: Card| build(vec![example(&Options::new(card.core()))], &Layout::default(), card);
    [Card::Merle, Card::Onyx].map(|card| write(&program(card).unwrap().image)).into()
}

fn convert(image: &Image) -> Option<()> {
    black_box((disassemble(image), lod::write(image), cld::write(image)));
    black_box(assumed::words(image, path()).ok());
    assumed::records(image, path()).ok().map(drop)
}

fn lod_file(input: &[u8]) -> Option<()> {
    convert(&reported(lod::read(&source(input)?))?)
}

fn lod_files() -> Seeds {
    [written(|image| lod::write(image).into()), strings(IMAGE)].concat()
}

fn cld_file(input: &[u8]) -> Option<()> {
    black_box(cld::is_coff(input));
    convert(&reported(cld::read(path(), input))?)
}

fn p56_file(input: &[u8]) -> Option<()> {
    convert(&reported(p56::read(path(), input))?)
}

fn as_p56(image: &Image) -> Vec<u8> {
    p56::write(path(), image).unwrap()
}

fn srec_file(input: &[u8]) -> Option<()> {
    convert(&reported(srec::read(&[source(input)?], &srec::Options::default()))?)
}

fn as_srec(image: &Image) -> Vec<u8> {
    srec::write(path(), image, &srec::Options::default()).unwrap().remove(0).1.into()
}

fn payload(input: &[u8]) -> Option<()> {
    assumed::read_records(input, ByteOrder::Big).as_ref().and_then(convert);
    reported(Payload::from_script(&source(input)?)).map(drop)
}

fn payloads() -> Seeds {
    let records = |image: &Image| assumed::records(image, path()).unwrap().to_bytes(ByteOrder::Big);
    [written(records), strings(SACD)].concat()
}

fn makefile(input: &[u8]) -> Option<()> {
    reported(Makefile::read(&source(input)?)).map(drop)
}
