; The gain on a DSP. The shells in effect-layer/ include this, and run ProcessChannel once a sample
; for each channel of each instance. To hear it:
;
;   plugwright dsp run --input in.wav -o out.wav --word factor=0.125

; Each channel's words, in Y memory. They start at 0, and are named only here: `WordFactor` is
; `manifest::word::kFactor` in C++, and `factor` to `dsp run`.
WordFactor      equ     0               ; a quarter of the factor
WordPeak        equ     1
WordsPerChannel equ     2

; Reads a sample from x:(r1), writes one to x:(r4), and finds its words at y:(r5). It must move each
; pointer on to the next channel, leave r3 and n3 alone, and leave each modifier register linear.
ProcessChannel  macro
        move    x:(r1)+,x0  y:(r5)+,y0
        mpy     x0,y0,a     y:(r5),b
        asl     #2,a,a
        rnd     a
        maxm    a,b
        abs     b           a,x:(r4)+   ; a move limits, so a sample that is too loud clips
        move    b,y:(r5)+
        endm
