//! Apple's embedded signature, as `<kern/cs_blobs.h>` lays it out. A code directory lists a digest
//! of each page and of each other part, and the certificate signs the first directory.

use std::io::{BufRead, Read, Seek};

use object::macho::{self, CsSlot};
use object::read::macho::{
    CodeDirectory, CodeSignatureBlob, LoadCommandVariant, MachHeader, MachOFile,
};
use object::{BigEndian, ReadRef};

use super::{Breach, Code, Digest, MAX_SIGNATURE_BYTES, Signature, Signer, damaged, is_signed_by};

/// Apple's tools write at most six code directories and a dozen other parts.
const MAX_PARTS: usize = 32;

/// The files outside the executable that its code directories cover.
#[derive(Clone, Copy)]
pub struct Bundle<'a> {
    pub info_plist: Option<&'a [u8]>,
    pub seal: Option<&'a [u8]>,
}

pub fn verify<'data, Mach: MachHeader>(
    file: &MachOFile<'data, Mach, impl ReadRef<'data>>,
    code: &Code<impl Read + Seek + Clone>,
    bundle: Option<Bundle>,
    signature: &mut Signature,
) -> Result<(), Breach> {
    let endian = file.endian();
    let mut found = None;
    for command in file.macho_load_commands()? {
        let command = command?;
        if let LoadCommandVariant::LinkeditData(place) = command.variant()?
            && command.cmd() == macho::LC_CODE_SIGNATURE
        {
            found = Some(place);
        }
    }
    let Some(place) = found else { return Ok(()) };
    signature.signer = Some(Signer::AdHoc);
    let [start, size] = [place.dataoff, place.datasize].map(|it| u64::from(it.get(endian)));
    if size > MAX_SIGNATURE_BYTES {
        return Err(damaged("it is too large"));
    }
    let embedded = place.code_signature(endian, file.data())?;
    if embedded.index().len() > MAX_PARTS {
        return Err(damaged("it has too many parts"));
    }
    let parts: Vec<CodeSignatureBlob> = embedded.blobs().collect::<Result<_, _>>()?;
    let part = |slot| parts.iter().find(|part| part.slot() == slot);

    if start + size != code.size {
        signature.add(Breach::Code);
    }
    let missing = || damaged("it has no code directory");
    let first = part(macho::CSSLOT_CODEDIRECTORY).ok_or_else(missing)?;
    let directory = first.code_directory()?.ok_or_else(missing)?;
    let flags = directory.header().flags.get(BigEndian);
    signature.team = directory.team_id()?.map(|team| String::from_utf8_lossy(team).into_owned());
    signature.seals_resources = special_hash(&directory, macho::CSSLOT_RESOURCEDIR).is_some();
    if flags.contains(macho::CS_LINKER_SIGNED) {
        signature.signer = Some(Signer::Linker);
    } else if !flags.contains(macho::CS_ADHOC) {
        signature.signer = Some(Signer::Certificate);
        let message = part(macho::CSSLOT_SIGNATURESLOT).map_or(&[][..], |part| part.contents());
        if !is_signed_by(message, first.data())? {
            signature.add(damaged("its code directory is not the one that was signed"));
        }
    }

    for blob in &parts {
        let Some(directory) = blob.code_directory()? else { continue };
        let digest = digest_of(&directory)?;
        signature.code_hashes.extend(digest.of(blob.data()).first_chunk::<20>());
        if !has_same_pages(&directory, digest, start, code.reader(0..start)?)? {
            signature.add(Breach::Code);
        }
        let is_same = |slot, bytes: Option<&[u8]>| match (special_hash(&directory, slot), bytes) {
            (Some(hash), Some(bytes)) => digest.of(bytes).starts_with(hash),
            (hash, bytes) => hash.is_none() && bytes.is_none(),
        };
        // A signature that seals nothing was made before the file went into its bundle.
        if let Some(bundle) = bundle.filter(|_| signature.seals_resources) {
            if !is_same(macho::CSSLOT_INFOSLOT, bundle.info_plist) {
                signature.add(Breach::InfoPlist);
            }
            if !is_same(macho::CSSLOT_RESOURCEDIR, bundle.seal) {
                signature.add(Breach::Seal);
            }
        }
        let inner = [
            macho::CSSLOT_REQUIREMENTS,
            macho::CSSLOT_ENTITLEMENTS,
            macho::CSSLOT_DER_ENTITLEMENTS,
        ];
        let is_changed = |slot| {
            special_hash(&directory, slot).is_some()
                && !is_same(slot, part(slot).map(|part| part.data()))
        };
        if inner.into_iter().any(is_changed) {
            signature
                .add(damaged("its requirements or entitlements are not those that were signed"));
        }
    }
    Ok(())
}

fn digest_of(directory: &CodeDirectory) -> Result<Digest, Breach> {
    let header = directory.header();
    match (header.hash_type.0, header.hash_size) {
        (1, 20) => Ok(Digest::Sha1),
        (2, 32) | (3, 20) => Ok(Digest::Sha256),
        (4, 48) => Ok(Digest::Sha384),
        _ => Err(damaged("it names no hash function that macOS knows")),
    }
}

/// A slot that is not in use is left out, or holds zeros.
fn special_hash<'a>(directory: &CodeDirectory<'a>, slot: CsSlot) -> Option<&'a [u8]> {
    directory.special_hash(slot).ok().filter(|hash| hash.iter().any(|&byte| byte != 0))
}

fn has_same_pages(
    directory: &CodeDirectory,
    digest: Digest,
    length: u64,
    mut code: impl BufRead,
) -> Result<bool, Breach> {
    let header = directory.header();
    let page_size = match header.page_size {
        0 => length.max(1),
        power @ 1..=30 => 1 << power,
        _ => return Err(damaged("its pages have no possible size")),
    };
    let pages = header.n_code_slots.get(BigEndian);
    if directory.code_limit() != length || length.div_ceil(page_size) != u64::from(pages) {
        return Ok(false);
    }
    for index in 0..pages {
        if !digest
            .of_reader(code.by_ref().take(page_size))?
            .starts_with(directory.code_hash(index)?)
        {
            return Ok(false);
        }
    }
    Ok(true)
}
