; A direct-form I biquad for MultiShell. For each stream, block 1, in Y, has half of each of
; b0, b1, b2, -a1 and -a2, and block 2, in X, has the last two inputs and the last two outputs.

; Adds two taps of one delay line to A, and shifts `newest` into that line.
taps    macro   newest
        move    x:(r3),x0 y:(r4)+,y0
        mac     x0,y0,a newest,x:(r3)+
        move    x:(r3),x1 y:(r4)+,y0
        mac     x1,y0,a x0,x:(r3)+
        endm

        org     p:0
        move    x:(r0)+,r1              ; outputs
        move    x:(r0)+,r2              ; inputs
        move    x:(r0)+,n0              ; streams
        move    x:(r0)+,r4              ; block 1
        move    x:(r0)+,r3              ; block 2
        dor     n0,_done
        move    x:(r2)+,x1 y:(r4)+,y0
        mpy     x1,y0,a
        taps    x1
        move    r3,r5
        taps    x1                      ; the output is put in its place below
        asl     a
        rnd     a
        move    a,x:(r5)
        move    a,x:(r1)+
_done   rts
