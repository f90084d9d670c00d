; A one-pole low-pass filter and a level, for one channel.

WordCoefficient equ     0
WordLevel       equ     1
WordLast        equ     2               ; the filter's last output
WordPeak        equ     3
WordsPerChannel equ     4

ProcessChannel  macro
        move    x:(r1)+,x0  y:(r5)+,y0
        move    y:(r5)+,y1
        move    y:(r5),x1
        tfr     x1,a
        mac     x0,y0,a                 ; last + coefficient * (input - last)
        macr    -x1,y0,a
        move    a,y:(r5)+
        move    a,x0
        mpyr    x0,y1,a     y:(r5),b
        maxm    a,b
        abs     b           a,x:(r4)+
        move    b,y:(r5)+
        endm
