/// The CRC of MacBinary and BinHex: polynomial 0x1021, starting from zero, as in XMODEM.
pub(super) fn crc16(bytes: &[u8]) -> u16 {
    bytes.iter().fold(0, |crc, &byte| {
        let top = (crc >> 8) ^ u16::from(byte);
        let top = top ^ (top >> 4);
        (crc << 8) ^ (top << 12) ^ (top << 5) ^ top
    })
}

#[test]
fn gives_the_catalogued_check_value() {
    assert_eq!(crc16(b"123456789"), 0x31C3);
}
