; The gain on a DSP. The shells in effect-layer/ include this, and run ProcessChannel once a sample
; for each channel of each instance.

; In Y memory: a quarter of the factor, then the peak. src/PlugIn.cpp and `memory` in plugin.yaml
; must agree.
WordsPerChannel equ     2

; Reads a sample from x:(r1), writes one to x:(r4), and finds its words at y:(r5). It must move each
; pointer on to the next channel, and leave r3 and n3 alone.
ProcessChannel  macro
        move    x:(r1)+,x0  y:(r5)+,y0
        mpy     x0,y0,a     y:(r5),b
        asl     #2,a,a
        rnd     a
        maxm    a,b
        abs     b           a,x:(r4)+   ; a move limits, so a sample that is too loud clips
        move    b,y:(r5)+
        endm
