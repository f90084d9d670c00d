//! The short forms that engineers already read.

use std::collections::HashMap;
use std::sync::LazyLock;

/// Each word, then its forms from the longest. Two words are looked up as one.
const CUSTOMARY: &str = "\
    amount Amt Am; analyser Anlysr Anls Anl; analysis Anlys Anl; analyzer Anlyzr Anlz Anl; \
    attack Attk Atk At; auto Aut; automatic Auto Aut; balance Bal; band Bnd; bandwidth BW; \
    bell Bel; boost Bst; boostcut BstCut Gain Gn G; bypass Byps Byp; bypassed Bypass Byps Byp; \
    ceiling Ceil Cei; channel Chan Chn Ch; channels Chans Chn Ch; chorus Chor Cho; comp Cmp; \
    compression Comp Cmp; compressor Comp Cmp; crossover Xover Xovr Xov X; cutoff Cut; \
    damping Damp Dmp; decay Dcay Dcy; delay Dly Dl; density Dens Dns; depth Dpth Dpt Dp; \
    detection Detect Det; detector Detect Det; detune Detn Dtn; diffuse Diff Dif; \
    diffusion Diff Dif; distortion Dist Dst; dither Dith Dth; dithering Dither Dith Dth; \
    dotted Dot D; drive Driv Drv; drywet DryWet Mix; early Erly Erl; enable On; enabled On; \
    enablement Enable On; envelope Env; equalizer EQ; expander Exp; external Ext; \
    externalsidechain ExtSC ExSC Ext; feedback Fdbk FB; filter Filt Flt; \
    frequency Freq Frq Fr F; freq Frq Fr F; gain Gn G; gate Gat Gt; harmonic Harm Har; high Hi; \
    highcut HiCut HCut HC; highmid HiMid HMid HM; highpass HiPass HPF HP; highs Hi; \
    highshelf HiShelf HiShf HShf HS; hmf HM; hold Hld; hpf HP; hysteresis Hyst Hys; \
    input Inpt Inp In; invert Inv; knee Kne Kn; level Lvl Lv; limiter Limit Lim; link Lnk Lk; \
    listen Lstn Lsn; lmf LM; lookahead LkAhead LkAhd Look LkA; low Lo; lowcut LoCut LCut LC; \
    lowmid LoMid LMid LM; lowpass LoPass LPF LP; lows Lo; lowshelf LoShelf LoShf LShf LS; \
    lpf LP; makeup MkUp MkU Mk; makup MkUp MkU Mk; master Mstr Mst; maximum Max; minimum Min; \
    mode Mod Md; modulation Mod; mute Mut Mt; normalization Norm Nrm; number Num; octave Oct; \
    order Ordr Ord; oscillator Osc; output Out; outputceiling Ceiling Ceil Cei; \
    oversampling OvrSmpl OvrSmp OvrS OS; parameter Param Par; phase Phas Phs Ph; \
    phaseinvert PhsInv Phas Inv; pitch Ptch Pit; polarity Pol; position Pos; \
    predelay PreDly PDly Pre; qfactor Q; quality Q; qualityfactor Q; range Rng Rg; ratio Rat Rt; \
    reduction Reduct Redu Red; release Releas Rel Rl; resonance Reso Res; reverb Verb Rvb; \
    reverberation Reverb Verb Rvb; roomsize Size Siz; rotation Rot; saturation Sat; \
    sawtooth Saw; sensitivity Sens Sns; shelf Shlf Shf Sh; sidechain SideCh SC; \
    slope Slop Slp Sl; solo Sol So; source Src; square Sqr; stereo Ster St; sustain Sust Sus; \
    threshold Thresh Thrsh Thrs Thr Th; time Tim Tm; transient Trans Trn; treble Treb Trb; \
    triangle Tri; triplet Trip Trp T; type Typ Ty; velocity Vel; visibility Vis; volume Vol; \
    waveform Wave Wav; wetdry WetDry Mix; width Wdth Wid; xover Xovr Xov X";

/// The forms of one or two letters that are as good as a longer one.
const WELL_KNOWN: &str = "BW Ch EQ FB Fr Gn HC HM HP HS Hi In LC LM LP LS Lo OS On Q SC St";

/// The forms of a word in lower case. Most have none.
pub(super) fn forms(word: &str) -> &'static [&'static str] {
    static FORMS: LazyLock<HashMap<&str, Vec<&str>>> = LazyLock::new(|| {
        let entries = CUSTOMARY.split(';').map(str::split_whitespace);
        entries.filter_map(|mut words| Some((words.next()?, words.collect()))).collect()
    });
    FORMS.get(word).map_or(&[], Vec::as_slice)
}

pub(super) fn is_well_known(form: &str) -> bool {
    WELL_KNOWN.split(' ').any(|it| it == form)
}
