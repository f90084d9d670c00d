/// The numbers of a resource, which each system stores in its own byte order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Payload(pub(crate) Vec<Number>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Number {
    Short(u16),
    Long(u32),
}

/// Which byte of a number comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    /// The highest, as in a resource fork on any system.
    Big,
    /// The lowest, as in a DLL.
    Little,
}

impl Payload {
    /// The resource's data.
    pub fn to_bytes(&self, order: ByteOrder) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(self.0.len() * 4);
        for number in &self.0 {
            let start = bytes.len();
            match number {
                Number::Short(value) => bytes.extend(value.to_be_bytes()),
                Number::Long(value) => bytes.extend(value.to_be_bytes()),
            }
            if order == ByteOrder::Little {
                bytes[start..].reverse();
            }
        }
        bytes
    }
}
