/// What Windows is told about a library of MFX, DXi or DirectX plug-ins.
///
/// Class IDs have their digits in the order that the registry shows them. Fields will be added, so
/// end a literal with `..ComServer::EMPTY`.
#[derive(Clone, Copy, Debug)]
pub struct ComServer {
    /// The class ID of the MIDI effect, if there is one.
    pub mfx: Option<u128>,
    /// The class ID of the synthesizer, if there is one.
    pub dxi: Option<u128>,
    /// The class ID of the audio effect, if there is one.
    pub directx: Option<u128>,
    /// The class ID of the property page that they share.
    pub page: u128,
    /// The keys that registering writes and unregistering deletes. Each has its path below the
    /// machine's or the user's root, and its values by name.
    pub keys: &'static [(&'static str, &'static [(&'static str, RegistryData)])],
}

/// What a registry value holds.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum RegistryData {
    /// A string.
    Text(&'static str),
    /// Binary data.
    Bytes(&'static [u8]),
    /// A string with the library's full path.
    LibraryPath,
}

impl ComServer {
    /// A library with no classes.
    pub const EMPTY: Self = Self { mfx: None, dxi: None, directx: None, page: 0, keys: &[] };
}
