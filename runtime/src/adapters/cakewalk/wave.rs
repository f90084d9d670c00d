//! The audio formats that pins agree on, and their bytes.

const PCM: u16 = 1;
const IEEE_FLOAT: u16 = 3;
const EXTENSIBLE: u16 = 0xFFFE;
/// What follows the format's tag in the ID of its subformat.
const SUBFORMAT_TAIL: &[u8] = b"\0\0\0\0\x10\0\x80\0\0\xAA\0\x38\x9B\x71";
const MAX_SAMPLE_RATE: u32 = 3_072_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    Float32,
    Pcm16,
}

/// Interleaved mono or stereo.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Wave {
    pub(super) encoding: Encoding,
    pub(super) channels: usize,
    pub(super) sample_rate: u32,
}

impl Encoding {
    pub(super) fn tag(self) -> u16 {
        if self == Self::Float32 { IEEE_FLOAT } else { PCM }
    }

    fn bytes(self) -> usize {
        if self == Self::Float32 { 4 } else { 2 }
    }

    fn read(self, bytes: &[u8]) -> f32 {
        match *bytes {
            [a, b, c, d] => f32::from_le_bytes([a, b, c, d]),
            [a, b] => f32::from(i16::from_le_bytes([a, b])) / 32768.0,
            _ => 0.0,
        }
    }

    fn write(self, sample: f32, bytes: &mut [u8]) {
        match self {
            Self::Float32 => bytes.copy_from_slice(&sample.to_le_bytes()),
            // The cast clips.
            Self::Pcm16 => {
                bytes.copy_from_slice(&((sample * 32768.0).round() as i16).to_le_bytes())
            }
        }
    }
}

impl Wave {
    /// Reads a `WAVEFORMATEX`. Cakewalk's hosts call float PCM elsewhere, so only this can tell.
    pub(super) fn parse(bytes: &[u8]) -> Option<Self> {
        let word = |at: usize| Some(u16::from_le_bytes(*bytes.get(at..)?.first_chunk()?));
        let tag = match word(0)? {
            EXTENSIBLE if bytes.get(26..40)? == SUBFORMAT_TAIL => word(24)?,
            tag => tag,
        };
        let encoding = match (tag, word(14)?) {
            (IEEE_FLOAT, 32) => Encoding::Float32,
            (PCM, 16) => Encoding::Pcm16,
            _ => return None,
        };
        let sample_rate = u32::from(word(4)?) | u32::from(word(6)?) << 16;
        let wave = Self { encoding, channels: word(2)?.into(), sample_rate };
        let is_usable = (1..=2).contains(&wave.channels)
            && (1..=MAX_SAMPLE_RATE).contains(&sample_rate)
            && usize::from(word(12)?) == wave.frame_bytes();
        is_usable.then_some(wave)
    }

    /// The `WAVEFORMATEX`.
    pub(super) fn to_bytes(self) -> Vec<u8> {
        let frame = self.frame_bytes() as u16;
        let head = [self.encoding.tag(), self.channels as u16].map(u16::to_le_bytes);
        let rates = [self.sample_rate, self.sample_rate * u32::from(frame)].map(u32::to_le_bytes);
        let tail = [frame, self.encoding.bytes() as u16 * 8, 0].map(u16::to_le_bytes);
        [head.as_flattened(), rates.as_flattened(), tail.as_flattened()].concat()
    }

    pub(super) fn frame_bytes(self) -> usize {
        self.channels * self.encoding.bytes()
    }

    /// Fills one of the `of` channels of a bus. Mono goes to each, and stereo to mono is the mean.
    pub(super) fn read(self, bytes: &[u8], channel: usize, of: usize, samples: &mut [f32]) {
        let width = self.encoding.bytes();
        for (sample, frame) in samples.iter_mut().zip(bytes.chunks_exact(self.frame_bytes())) {
            let get = |channel: usize| self.encoding.read(&frame[channel * width..][..width]);
            *sample = remix(get, self.channels, channel, of);
        }
    }

    /// Fills `bytes` from the start of a bus's channels, of which there is at least one.
    pub(super) fn write(self, bus: &[Box<[f32]>], bytes: &mut [u8]) {
        for (index, frame) in bytes.chunks_exact_mut(self.frame_bytes()).enumerate() {
            for (channel, slot) in frame.chunks_exact_mut(self.encoding.bytes()).enumerate() {
                let sample =
                    remix(|channel| bus[channel][index], bus.len(), channel, self.channels);
                self.encoding.write(sample, slot);
            }
        }
    }
}

/// One of the `of` channels that are wanted, from the `available` ones.
#[inline]
pub(super) fn remix(
    get: impl Fn(usize) -> f32,
    available: usize,
    channel: usize,
    of: usize,
) -> f32 {
    match (available, of) {
        (1, _) => get(0),
        (_, 1) => (get(0) + get(1)) / 2.0,
        _ if channel < available => get(channel),
        _ => 0.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CD: &[u8] = b"\x01\0\x02\0\x44\xAC\0\0\x10\xB1\x02\0\x04\0\x10\0\0\0";
    const STEREO: Wave = Wave { encoding: Encoding::Pcm16, channels: 2, sample_rate: 44100 };

    #[test]
    fn reads_and_writes_the_format_of_a_cd() {
        assert_eq!(Wave::parse(CD), Some(STEREO));
        assert_eq!(STEREO.to_bytes(), CD);
        let extensible = [b"\xFE\xFF", &CD[2..16], b"\x16\0\x10\0\x03\0\0\0\x01\0", SUBFORMAT_TAIL];
        assert_eq!(Wave::parse(&extensible.concat()), Some(STEREO));
    }

    #[test]
    fn refuses_other_formats_and_short_ones() {
        for (at, byte) in [(0, 2), (0, 3), (2, 0), (2, 6), (7, 1), (12, 2), (14, 24)] {
            let mut bytes = CD.to_vec();
            bytes[at] = byte;
            assert_eq!(Wave::parse(&bytes), None, "{at}");
        }
        assert!((0..16).all(|length| Wave::parse(&CD[..length]).is_none()));
    }

    #[test]
    fn sixteen_bits_come_back_exactly_and_louder_ones_clip() {
        let mono = Wave { channels: 1, ..STEREO };
        let bytes: Vec<u8> = (i16::MIN..=i16::MAX).flat_map(i16::to_le_bytes).collect();
        let (mut bus, mut again) = ([vec![0.0; 65536].into_boxed_slice()], vec![0; bytes.len()]);
        mono.read(&bytes, 0, 1, &mut bus[0]);
        mono.write(&bus, &mut again);
        assert!(bytes == again);
        mono.write(&[[1.5, -1.5].into()], &mut again[..4]);
        assert_eq!(again[..4], [0xFF, 0x7F, 0, 0x80]);
    }

    #[test]
    fn stereo_to_mono_is_the_mean() {
        let mut sample = [0.0];
        STEREO.read(b"\0\x40\0\x20", 0, 1, &mut sample);
        assert_eq!(sample, [0.375]);
    }
}
