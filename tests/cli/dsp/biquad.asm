; A biquad in direct form I. The words hold half of each coefficient, with a1 and a2 negated.
WordB0          equ     0
WordB1          equ     1
WordB2          equ     2
WordA1          equ     3
WordA2          equ     4
WordsPerChannel equ     9               ; then the last two inputs, and the last two outputs

ProcessChannel  macro
        lua     (r5+5),r6
        move    x:(r1)+,x1  y:(r5)+,y0
        mpy     x1,y0,a     y:(r5)+,y0
        move    y:(r6),x0
        mac     x0,y0,a     x1,y:(r6)+
        move    y:(r6),x1
        move    y:(r5)+,y0
        mac     x1,y0,a     x0,y:(r6)+
        move    y:(r6)+,x0
        move    y:(r5)+,y0
        mac     x0,y0,a     y:(r6),x1
        move    y:(r5)+,y0
        mac     x1,y0,a     x0,y:(r6)-
        asl     a
        rnd     a
        lua     (r5+4),r5
        move    a,y:(r6)
        move    a,x:(r4)+
        endm
