//! `dsp run`: what comes out, what it counts, and how it stops.

use plugwright_wav::{Audio, Encoding};
use serde_json::Value;

use crate::support::Sandbox;

const STEP: f64 = 1.0 / 8_388_608.0;
const FRAMES: usize = 600;
const RUN: &str = "dsp run --input in.wav -o out.wav";

/// Two tones on each of two channels, in 16 bits.
fn input() -> Vec<Vec<f64>> {
    let tones = |pitch: f64, time: f64| 0.3 * (pitch * time).sin() + 0.1 * (1.9 * time).cos();
    let channel = |pitch| {
        (0..FRAMES).map(|time| (tones(pitch, time as f64) * 32768.0).round() / 32768.0).collect()
    };
    vec![channel(0.05), channel(0.4)]
}

fn with_input(sandbox: Sandbox) -> Sandbox {
    let channels =
        input().iter().map(|it| it.iter().map(|&sample| sample as f32).collect()).collect();
    let audio = Audio { rate: 48_000, encoding: Encoding::Int16, channels };
    sandbox.write("in.wav", plugwright_wav::write(&audio).unwrap());
    sandbox
}

fn project(formats: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("new Trim --format {formats} --vendor Example --path .")).succeeds();
    with_input(sandbox)
}

/// The report and the sound, once the run is seen to keep within its budget.
fn play(sandbox: &Sandbox, flags: &str) -> (Value, Vec<Vec<f64>>) {
    let report =
        sandbox.run(&format!("{RUN} --json --deny warnings {flags}")).succeeds().json().remove(0);
    let [worst, budget] = ["worst", "budget"].map(|key| report[key]["total"].as_u64());
    assert!(worst > Some(0) && (budget.is_none() || worst <= budget), "{report}");
    let audio =
        plugwright_wav::read("out.wav".as_ref(), &sandbox.read("out.wav"), &mut Default::default());
    (
        report,
        audio
            .unwrap()
            .channels
            .iter()
            .map(|it| it.iter().map(|&sample| sample.into()).collect())
            .collect(),
    )
}

fn scaled(factor: impl Fn(usize, usize) -> f64) -> Vec<Vec<f64>> {
    let scale = |(channel, it): (usize, &Vec<f64>)| {
        it.iter().zip(0..).map(|(x, time)| x * factor(channel, time)).collect()
    };
    input().iter().enumerate().map(scale).collect()
}

#[test]
fn a_new_project_halves_the_signal_exactly_in_the_cycles_of_its_budget() {
    for (format, cycles) in [("tdm", 39 + 2 * 23), ("mush", 12 + 2 * 8)] {
        let sandbox = project(format);
        for chip in ["onyx", "presto", "56321"] {
            let (report, output) = play(&sandbox, &format!("--chip {chip} --word 0=0.125"));
            assert_eq!(output, scaled(|_, _| 0.5), "{format} on {chip}");
            assert_eq!([&report["worst"]["total"], &report["budget"]["total"]], [cycles; 2]);
            assert_eq!(
                (report["format"].as_str(), report["mean"].as_f64()),
                (Some(format), Some(cycles.into()))
            );
            let (full, _) = play(&sandbox, &format!("--chip {chip} --instances 16"));
            assert_eq!((&full["channels"], &full["worst"]), (&32.into(), &full["budget"]));
        }
    }
}

#[test]
fn a_word_is_set_by_name_on_one_channel_and_in_time() {
    let sandbox = project("tdm,mush");
    for format in ["tdm", "mush"] {
        let words = "--word factor=0.25 --word 1:0=-0.125 --word 0=$400000@0.005";
        let (_, output) = play(&sandbox, &format!("--format {format} {words}"));
        assert_eq!(
            output,
            scaled(|channel, time| if time >= 240 { 2.0 } else { [1.0, -0.5][channel] })
        );
        for (word, cause) in [
            ("2=0", "a channel has 2"),
            ("gain=0", "`Factor` and `Peak`"),
            ("2:0=0", "no channel 2"),
            ("0=0@1", "after the sound"),
        ] {
            let ran = sandbox.run(&format!("{RUN} --format {format} --word {word}"));
            assert!(ran.code != 0 && ran.stderr.contains(cause), "{}", ran.stderr);
        }
    }
    assert_eq!(sandbox.run(&format!("{RUN} --word 0=1.5")).code, 2);
}

#[test]
fn every_kind_of_load_file_plays() {
    let sandbox = project("tdm,mush");
    sandbox.run("dsp build").succeeds();
    for shell in ["tdm", "mush"] {
        for kind in ["lod", "cld", "p56", "srec"] {
            sandbox
                .run(&format!("dsp convert effect-layer/out/{shell}.P.cld -o a.{kind}"))
                .succeeds();
            let (report, output) = play(&sandbox, &format!("a.{kind} --word 0=0.125 --block y:2"));
            assert_eq!(
                (report["format"].as_str(), output),
                (Some(shell), scaled(|_, _| 0.5)),
                "{kind}"
            );
        }
    }
}

#[test]
fn a_biquad_is_within_its_rounding() {
    let sandbox = project("tdm,mush");
    sandbox.write("dsp/algorithm.asm", include_str!("biquad.asm"));
    let (alpha, cos) = (0.3_f64.sin() / 2_f64.sqrt(), 0.3_f64.cos());
    let b = (1.0 - cos) / 2.0;
    let halves = [b, 2.0 * b, b, 2.0 * cos, alpha - 1.0]
        .map(|it| (it / (1.0 + alpha) / 2.0 / STEP).round() * STEP);
    let filter = |halves: [f64; 5], input: &[f64]| -> Vec<f64> {
        let mut last = [0.0; 4];
        let next = |&x: &f64| {
            let y =
                2.0 * (halves[0] * x + (0..4).map(|tap| halves[tap + 1] * last[tap]).sum::<f64>());
            last = [x, last[0], y, last[2]];
            y
        };
        input.iter().map(next).collect()
    };
    // Each output is rounded by half a step at most, and the poles carry that error on.
    let impulse = Vec::from_iter((0..FRAMES).map(|time| f64::from(time == 0)));
    let poles = filter([0.5, 0.0, 0.0, halves[3], halves[4]], &impulse);
    let bound = poles.iter().map(|it| it.abs()).sum::<f64>() * STEP / 2.0;
    let words: String =
        halves.iter().zip(0..).map(|(half, index)| format!(" --word {index}={half:?}")).collect();
    for flags in ["--format tdm", "--format mush", "--format tdm --chip 56321"] {
        for (output, input) in play(&sandbox, &format!("{flags}{words}")).1.iter().zip(input()) {
            let errors =
                output.iter().zip(filter(halves, &input)).map(|(got, model)| (got - model).abs());
            assert!(errors.fold(0.0, f64::max) <= bound && bound < 8.0 * STEP, "{flags}");
        }
    }
}

#[test]
fn a_delay_is_within_its_rounding_inside_the_chip_and_outside() {
    let sandbox = project("mush");
    sandbox.write("effect-layer/mush.asm", include_str!("echo.asm"));
    let manifest = sandbox.text("plugin.yaml");
    for (ram, waits) in [("internal", 0), ("sram", 4)] {
        let memory = format!(
            "pro-tools:\n  memory: [{{ space: y, per-channel: 2 }}, {{ space: x, per-channel: 128, modulo-bits: 7, ram: {ram} }}]\n"
        );
        sandbox.write("plugin.yaml", manifest.replace("pro-tools:\n", &memory));
        let (report, output) = play(&sandbox, "--word 0=0.59375 --tail 0.01");
        assert_eq!(report["worst"]["waits"], waits);
        for (output, mut model) in output.iter().zip(input()) {
            model.resize(FRAMES + 480, 0.0);
            (100..model.len()).for_each(|time| model[time] += 0.59375 * model[time - 100]);
            let errors = output.iter().zip(&model).map(|(got, model)| (got - model).abs());
            assert!(errors.fold(0.0, f64::max) <= STEP / 2.0 / (1.0 - 0.59375));
            assert!(output.len() == model.len() && output[FRAMES + 400].abs() > 1e-4);
        }
    }
}

#[test]
fn a_fault_stops_it_at_its_line_and_nothing_is_written() {
    let sandbox = with_input(Sandbox::new());
    for (source, found, cause) in [
        (" nop\nagain bra again", "dsp-runaway:2", "waits for ever"),
        (
            " nop\nagain btst #0,x0\n bcc again",
            "dsp-runaway:",
            "has not returned after 192000 cycles",
        ),
        (" nop\n illegal\n rts", "dsp-run-fault:2", "illegal instruction"),
        (" nop\n dc $000007\n rts", "dsp-run-fault:2", "$000007 is an illegal"),
        (" move #$1400,r1\n nop\n move a,y:(r1)\n rts", "dsp-run-fault:3", "writes Y:$1400, where"),
        (
            " move #$30000,r1\n nop\n move x:(r1),a\n rts",
            "dsp-run-fault:3",
            "reads X:$30000, where",
        ),
        (" nop\n nop", "dsp-run-fault:2", "P:$2, which holds no code"),
        ("again bsr again\n rts", "dsp-run-fault:1", "the stack overflows"),
        (" bset #17,sr\n nop\n rts", "dsp-run-fault:1", "sixteen-bit arithmetic mode is not"),
    ] {
        sandbox.write("a.asm", source);
        let findings = sandbox.findings(&format!("{RUN} a.asm"));
        assert!(findings.last().unwrap().starts_with(found), "{source}: {findings:?}");
        sandbox.run(&format!("{RUN} a.asm")).fails_with(cause).fails_with("(in sample 0)");
        assert_eq!(sandbox.files("."), ["a.asm", "in.wav"]);
    }
    sandbox.write("a.lod", "_DATA P 000040\n000000 000005\n_END 000000\n");
    sandbox.run(&format!("{RUN} a.lod")).fails_with("at P:$41: $000005 is an illegal");
}

#[test]
fn a_fault_in_the_algorithm_names_its_line_through_the_shell() {
    let sandbox = project("tdm");
    let algorithm = sandbox.text("dsp/algorithm.asm");
    sandbox.write("dsp/algorithm.asm", algorithm.replace("        rnd     a\n", " illegal\n"));
    let line = algorithm.lines().position(|line| line.contains("rnd ")).unwrap() + 1;
    sandbox.run(RUN).fails_with(&format!("algorithm.asm:{line}"));
}

#[test]
fn it_traces_and_dumps() {
    let sandbox = project("tdm");
    let text = sandbox
        .run(&format!("{RUN} --word 0=0.125 --trace 1 --dump y:Words..4 --dump x:$13ff..$1400"))
        .succeeds()
        .text();
    let product = text.lines().find(|line| line.contains("mpy ")).unwrap();
    assert!(
        text.starts_with("sample 1\nP:000010 tdm.asm:")
            && product.contains("algorithm.asm:")
            && product.contains(" a1="),
        "{text}"
    );
    assert!(
        text.contains("\nY:000002 100000 ") && text.contains("\nX:0013FF ?????? ------\n"),
        "{text}"
    );
}

#[test]
fn a_background_loop_runs_between_samples() {
    let sandbox = project("tdm");
    let counting = "Count   inc a\n nop\n move a0,x:$1000\n jmp Count\n";
    sandbox.write(
        "effect-layer/tdm.asm",
        sandbox.text("effect-layer/tdm.asm").replace("        jmp     *\n", counting),
    );
    let report = sandbox.run(&format!("{RUN} --json --dump x:$1000")).succeeds().json().remove(0);
    assert!(report["dumps"][0]["words"][0].as_u64() > Some(100), "{report}");
}

#[test]
fn the_dsp56000_runs_too() {
    let source = " move x:(r0)+,r4\n move x:(r0)+,r1\n move x:(r0)+,x1\n move x:(r0)+,r5\n do x1,done\n \
                  move x:(r1)+,x0 y:(r5)+,y0\n mpyr x0,y0,a\n move a,x:(r4)+\ndone rts\n";
    let sandbox = with_input(Sandbox::with(&[("a.asm", source)]));
    let (report, output) = play(&sandbox, "a.asm --chip merle --format mush --word 0=-0.5");
    assert_eq!(
        (report["worst"]["total"].as_u64(), output),
        (Some(8 + 6 + 2 * 6 + 4), scaled(|_, _| -0.5))
    );
}
