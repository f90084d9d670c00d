use std::fmt;
use std::str::FromStr;

/// A 128-bit class ID, as VST3 and COM use. The bytes are in the order that the text shows them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ClassId(pub [u8; 16]);

/// The text is not a class ID.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[error("a class ID is 32 hexadecimal digits, plain or grouped 8-4-4-4-12")]
pub struct ClassIdError;

/// The number of digits in each group of the usual spelling.
const GROUPS: [usize; 5] = [8, 4, 4, 4, 12];

impl ClassId {
    /// The namespace that RFC 9562 gives to domain names.
    pub const DNS_NAMESPACE: Self = Self(0x6BA7B810_9DAD_11D1_80B4_00C04FD430C8_u128.to_be_bytes());

    /// The version 5 UUID of `name`, with this ID as the namespace (RFC 9562).
    pub fn derive(self, name: &str) -> Self {
        let mut hash = sha1_smol::Sha1::from(self.0);
        hash.update(name.as_bytes());
        let digest = hash.digest().bytes();
        let mut bytes: [u8; 16] = std::array::from_fn(|index| digest[index]);
        bytes[6] = bytes[6] & 0x0F | 0x50;
        bytes[8] = bytes[8] & 0x3F | 0x80;
        Self(bytes)
    }

    /// The ID as one number, with the first digit highest.
    pub const fn to_u128(self) -> u128 {
        u128::from_be_bytes(self.0)
    }
}

impl FromStr for ClassId {
    type Err = ClassIdError;

    /// Also accepts the braces that the Windows registry puts around an ID.
    fn from_str(text: &str) -> Result<Self, ClassIdError> {
        let text = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
        let lengths: Vec<usize> = text.split('-').map(str::len).collect();
        let digits = text.replace('-', "");
        if (lengths != GROUPS && lengths != [32]) || !digits.bytes().all(|b| b.is_ascii_hexdigit())
        {
            return Err(ClassIdError);
        }
        u128::from_str_radix(&digits, 16).map(|n| Self(n.to_be_bytes())).map_err(|_| ClassIdError)
    }
}

impl fmt::Display for ClassId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hex = format!("{:032X}", self.to_u128());
        write!(f, "{}-{}-{}-{}-{}", &hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..])
    }
}

impl fmt::Debug for ClassId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{{{self}}}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn derives_the_rfc_test_vector() {
        let id = ClassId::DNS_NAMESPACE.derive("www.example.com");
        assert_eq!(id.to_string(), "2ED6657D-E927-568B-95E1-2665A8AEA6A2");
    }

    #[test]
    fn reads_the_usual_spellings_only() {
        for text in ["{6ba7b810-9dad-11d1-80b4-00c04fd430c8}", "6BA7B8109DAD11D180B400C04FD430C8"] {
            assert_eq!(text.parse(), Ok(ClassId::DNS_NAMESPACE));
        }
        for text in ["", "+BA7B8109DAD11D180B400C04FD430C8", "6BA7B8109DAD-11D180B400C04FD430C8"] {
            assert_eq!(text.parse::<ClassId>(), Err(ClassIdError));
        }
    }
}
