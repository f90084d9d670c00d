use plugwright_runtime::testing::TestHost;

use crate::probe::*;

#[test]
fn typed_text_is_understood() {
    let mut host = TestHost::<Probe>::new(1000.0);
    for (typed, shown) in [
        ("440", "440.0 Hz"),
        (" 0,5hz ", "0.5000 Hz"),
        ("1.5 kHz", "1500 Hz"),
        ("99.9999", "100.0 Hz"),
        ("1e9", "20000 Hz"),
    ] {
        assert!(host.enter(RATE, typed), "{typed}");
        assert_eq!(host.text(RATE), shown);
    }
    for typed in ["", "Hz", "NaN", "fast", "é"] {
        assert!(!host.enter(RATE, typed), "{typed}");
    }
    assert!(host.enter(MODE, "beats") && host.enter(BYPASS, "on") && host.enter(LATENCY, "6.6"));
    assert_eq!([host.text(MODE), host.text(BYPASS), host.text(LATENCY)], ["Beats", "Out", "7"]);
}

#[test]
fn shown_text_reads_back_as_itself() {
    let mut host = TestHost::<Probe>::new(1000.0);
    for step in 0..3000 {
        host.set(RATE, 0.1 * 1.0041_f32.powi(step));
        let shown = host.text(RATE);
        assert!(host.enter(RATE, &shown));
        assert_eq!(host.text(RATE), shown);
    }
}
