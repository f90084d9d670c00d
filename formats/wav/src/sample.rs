//! One sample, to and from its bytes.

/// How a file stores each sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Unsigned 8-bit.
    Int8,
    /// Signed 16-bit.
    Int16,
    /// Signed 24-bit.
    Int24,
    /// Signed 32-bit.
    Int32,
    /// IEEE single precision.
    Float32,
    /// IEEE double precision.
    Float64,
}

const FULL_SCALE: f64 = 2_147_483_648.0;

impl Encoding {
    /// The size of one sample.
    pub fn bytes(self) -> usize {
        match self {
            Self::Int8 => 1,
            Self::Int16 => 2,
            Self::Int24 => 3,
            Self::Int32 | Self::Float32 => 4,
            Self::Float64 => 8,
        }
    }

    /// Whether samples may go past full scale.
    pub fn is_float(self) -> bool {
        matches!(self, Self::Float32 | Self::Float64)
    }

    /// `stored` has the sample's bytes at its low end.
    pub(crate) fn decode(self, stored: u64) -> f32 {
        match self {
            Self::Float32 => f32::from_bits(stored as u32),
            Self::Float64 => f64::from_bits(stored) as f32,
            Self::Int8 => (stored as f32 - 128.0) / 128.0,
            _ => (f64::from((stored << (32 - 8 * self.bytes())) as i32) / FULL_SCALE) as f32,
        }
    }

    /// Rounds to the nearest step, and clips to the range of whole-number encodings.
    pub(crate) fn encode(self, sample: f32) -> u64 {
        let whole = || {
            let scale = f64::from(1_u32 << (8 * self.bytes() - 1));
            (f64::from(sample) * scale).round().clamp(-scale, scale - 1.0) as i64
        };
        match self {
            Self::Float32 => sample.to_bits().into(),
            Self::Float64 => f64::from(sample).to_bits(),
            Self::Int8 => (whole() + 128) as u64,
            _ => whole() as u64,
        }
    }
}

/// ITU-T G.711: a sign, a 3-bit exponent and a 4-bit fraction, with every other bit inverted.
pub fn a_law(stored: u8) -> f32 {
    let code = stored ^ 0x55;
    let fraction = i32::from(code & 15) << 4 | 8;
    let size = match code >> 4 & 7 {
        0 => fraction,
        exponent => (fraction + 256) << (exponent - 1),
    };
    (if code < 0x80 { -size } else { size }) as f32 / 32768.0
}

/// ITU-T G.711: the same fields, with every bit inverted and a bias on the size.
pub fn mu_law(stored: u8) -> f32 {
    const BIAS: i32 = 0x84;
    let code = !stored;
    let size = (((i32::from(code & 15) << 3) + BIAS) << (code >> 4 & 7)) - BIAS;
    (if code < 0x80 { size } else { -size }) as f32 / 32768.0
}
