//! The smallest Mach-O and PE files that hold what the checks read. The interop tests have real
//! linkers and signers make theirs.

use plugwright_binary::signature::Digest;

use crate::support::Sandbox;

pub const PAGE: usize = 4096;

fn words(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_le_bytes()).collect()
}

fn big_words(numbers: &[u32]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_be_bytes()).collect()
}

fn put(file: &mut [u8], offset: usize, bytes: &[u8]) {
    file[offset..][..bytes.len()].copy_from_slice(bytes);
}

#[derive(Clone, Copy)]
pub struct MachO<'a> {
    pub cpu: u32,
    pub file_type: u32,
    pub platform: u32,
    pub minimum: [u32; 2],
    pub exports: &'a [&'a str],
    /// Load commands that hold one path.
    pub paths: &'a [(u32, &'a str)],
}

impl<'a> MachO<'a> {
    pub const ARM64: u32 = 0x0100_000C;
    pub const PROGRAM: u32 = 2;
    pub const IOS: u32 = 2;
    pub const LOAD: u32 = 0xC;
    pub const LOAD_WEAKLY: u32 = 0x8000_0018;
    pub const RUN_PATH: u32 = 0x8000_001C;

    /// A dynamic library for macOS 10.13 on Intel.
    pub fn new(exports: &'a [&'a str]) -> Self {
        Self { cpu: 0x0100_0007, file_type: 6, platform: 1, minimum: [10, 13], exports, paths: &[] }
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.with_room_for(0)
    }

    /// With an ad hoc signature, over a bundle's Info.plist and seal if they are given.
    pub fn signed(&self, bundle: Option<[&[u8]; 2]>) -> Vec<u8> {
        const HEADER: u32 = 44;
        const NAME: &[u8] = b"own\0";
        const SIZE: u32 = HEADER + 4 + 5 * 32;
        let code = self.with_room_for(20 + SIZE);
        let hash = |bytes: &[u8]| Digest::Sha256.of(bytes);
        let [plist, seal] = bundle.map_or([vec![0; 32], vec![0; 32]], |files| files.map(hash));
        let flags = if bundle.is_some() { 0x2 } else { 0x20002 };
        let limit = code.len() as u32;
        let directory =
            [0xFADE_0C02, SIZE, 0x20001, flags, SIZE - 64, HEADER, 3, 2, limit, 0x2002_000C, 0];
        let hashes = [seal, vec![0; 32], plist, hash(&code[..PAGE]), hash(&code[PAGE..])].concat();
        let index = big_words(&[0xFADE_0CC0, 20 + SIZE, 1, 0, 20]);
        [&code, &index, &big_words(&directory), NAME, &hashes].concat()
    }

    fn with_room_for(&self, signature: u32) -> Vec<u8> {
        const LINKEDIT: u32 = 256;
        let page = PAGE as u32;
        let segment = |name: &str, at, size| {
            let name = format!("{name:\0<16}").into_bytes();
            [words(&[0x19, 72]), name, words(&[at, 0, page, 0, at, 0, size, 0, 5, 5, 0, 0])]
                .concat()
        };
        let system = self.minimum[0] << 16 | self.minimum[1] << 8;
        let mut commands = vec![
            segment("__TEXT", 0, page),
            segment("__LINKEDIT", page, LINKEDIT + signature),
            words(&[0x32, 24, self.platform, system, system, 0]),
            words(&[0x8000_0033, 16, page, LINKEDIT]),
        ];
        for (command, path) in self.paths {
            let mut bytes = [&words(&[*command, 128, 24, 0, 0, 0]), path.as_bytes()].concat();
            bytes.resize(128, 0);
            commands.push(bytes);
        }
        commands.extend((signature > 0).then(|| words(&[0x1D, 16, page + LINKEDIT, signature])));

        // A trie whose root has every name as a child. Offsets take two bytes.
        let root = 2 + self.exports.iter().map(|name| name.len() + 4).sum::<usize>();
        let mut trie = vec![0, self.exports.len() as u8];
        for (index, name) in self.exports.iter().enumerate() {
            let leaf = root + 4 * index;
            trie.extend(
                [b"_", name.as_bytes(), &[0, leaf as u8 | 0x80, (leaf >> 7) as u8]].concat(),
            );
        }
        trie.extend([2, 0, 0x10, 0].repeat(self.exports.len()));

        let (count, commands) = (commands.len() as u32, commands.concat());
        let header = [0xFEED_FACF, self.cpu, 0, self.file_type, count, commands.len() as u32, 0, 0];
        let mut file = vec![0; PAGE + LINKEDIT as usize];
        put(&mut file, 0, &[words(&header), commands].concat());
        put(&mut file, PAGE, &trie);
        file
    }
}

/// `keys` is XML that follows the executable's name and the identifier.
pub fn info_plist(name: &str, keys: &str) -> String {
    format!(
        "<plist><dict><key>CFBundleExecutable</key><string>{name}</string>\
         <key>CFBundleIdentifier</key><string>com.example.{name}</string>{keys}</dict></plist>"
    )
}

impl Sandbox {
    /// Writes an unsigned bundle, such as `out/Gain.clap`.
    pub fn mac_bundle(&self, bundle: &str, library: MachO, keys: &str) {
        let name = std::path::Path::new(bundle).file_stem().unwrap().to_str().unwrap();
        self.write(&format!("{bundle}/Contents/Info.plist"), info_plist(name, keys));
        self.write(&format!("{bundle}/Contents/MacOS/{name}"), library.bytes());
    }
}

#[derive(Clone, Copy)]
pub struct Dll<'a> {
    pub machine: u16,
    pub exports: &'a [&'a str],
    pub imports: &'a [&'a str],
    pub delayed: &'a [&'a str],
    /// Whether it has the CHPE metadata of Arm64EC and Arm64X.
    pub is_hybrid: bool,
}

impl<'a> Dll<'a> {
    pub const X86: u16 = 0x14C;
    pub const ARM64: u16 = 0xAA64;

    /// For x86-64, with no need but `KERNEL32.dll`.
    pub fn new(exports: &'a [&'a str]) -> Self {
        Self {
            machine: 0x8664,
            exports,
            imports: &["KERNEL32.dll"],
            delayed: &[],
            is_hybrid: false,
        }
    }

    /// With an Authenticode signature that has the right digest and no certificate. For 64 bits.
    #[cfg(target_os = "linux")]
    pub fn signed(&self) -> Vec<u8> {
        const CHECKSUM: usize = 64 + 88;
        const ENTRY: usize = 64 + 24 + 112 + 4 * 8;
        let mut file = self.bytes();
        let covered = [&file[..CHECKSUM], &file[CHECKSUM + 4..ENTRY], &file[ENTRY + 8..]].concat();
        // Each DER value is the last of its parent, after so many empty ones.
        let wrap = |inner: Vec<u8>, before: &usize| {
            [[0x30, 0].repeat(*before), vec![0x30, inner.len() as u8], inner].concat()
        };
        let message = [1, 1, 0, 1, 2, 0, 1, 0].iter().fold(Digest::Sha256.of(&covered), wrap);
        let (start, size) = (file.len() as u32, 8 + message.len() as u32);
        put(&mut file, ENTRY, &words(&[start, size]));
        [file, words(&[size, 0x2_0200]), message].concat()
    }

    /// One section holds every table, at an address that equals its offset.
    pub fn bytes(&self) -> Vec<u8> {
        const NT_HEADERS: usize = 64;
        const OPTIONAL_HEADER: usize = NT_HEADERS + 24;
        let mut file = vec![0; PAGE];
        let mut add = |bytes: &[u8]| {
            let start = file.len() as u32;
            file.extend(bytes);
            file.resize((file.len() + 1).next_multiple_of(8), 0);
            start
        };
        let empty = add(&[0; 8]);
        // The export directory must come before its tables, so it is filled in later.
        let directory = add(&[0; 40]);
        let mut addresses =
            |names: &[&str]| names.iter().map(|it| add(it.as_bytes())).collect::<Vec<_>>();
        let [exports, imports, delayed] =
            [self.exports, self.imports, self.delayed].map(&mut addresses);
        let count = exports.len() as u32;
        let ordinals: Vec<u8> = (0..count as u16).flat_map(u16::to_le_bytes).collect();
        let tables =
            [words(&vec![empty; exports.len()]), words(&exports), ordinals].map(|it| add(&it));
        let export_size = add(&[]) - directory;
        let imports = imports.iter().flat_map(|&name| [empty, 0, 0, name, empty]).chain([0; 5]);
        let imports = add(&words(&imports.collect::<Vec<_>>()));
        let delayed =
            delayed.iter().flat_map(|&name| [1, name, empty, empty, empty, 0, 0, 0]).chain([0; 8]);
        let delayed = add(&words(&delayed.collect::<Vec<_>>()));
        let mut configuration = [0; 64];
        (configuration[0], configuration[50]) = (256, self.is_hybrid.into());
        let configuration = add(&words(&configuration));
        file.resize(2 * PAGE, 0);
        put(
            &mut file,
            directory as usize,
            &words(&[&[0, 0, 0, 0, 1, count, count][..], &tables].concat()),
        );

        let page = PAGE as u32;
        let (magic, directories) =
            if self.machine == Self::X86 { (0x10B, 96) } else { (0x20B, 112) };
        let optional_size = directories + 16 * 8;
        put(&mut file, 0, b"MZ");
        put(&mut file, 60, &words(&[NT_HEADERS as u32]));
        let header = [
            0x4550,
            u32::from(self.machine) | 1 << 16,
            0,
            0,
            0,
            optional_size as u32 | 0x2022 << 16,
        ];
        put(&mut file, NT_HEADERS, &words(&[&header[..], &[magic]].concat()));
        put(&mut file, OPTIONAL_HEADER + 32, &words(&[page, 512, 6, 0, 6, 0, 2 * page, page]));
        put(&mut file, OPTIONAL_HEADER + directories - 4, &words(&[16]));
        for (index, address, size) in [
            (0, directory, export_size),
            (1, imports, 20),
            (10, configuration, 256),
            (13, delayed, 32),
        ] {
            put(&mut file, OPTIONAL_HEADER + directories + 8 * index, &words(&[address, size]));
        }
        let section =
            [b".rdata\0\0".to_vec(), words(&[page, page, page, page, 0, 0, 0, 0x4000_0040])];
        put(&mut file, OPTIONAL_HEADER + optional_size, &section.concat());
        file
    }
}
