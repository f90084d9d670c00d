; An echo with feedback, for MultiShell. Block 1, in Y, has each channel's feedback and its place in
; its line. Block 2, in X, has a line for each channel, in 128 words.
Length  equ     100

        org     p:0
        move    x:(r0)+,r4
        move    x:(r0)+,r1
        move    x:(r0)+,x1
        move    x:(r0)+,r5
        move    x:(r0)+,r3
        move    #Length-1,m2
        move    #128,n3
        dor     x1,Done
        move    r3,r2
        move    y:(r5)+,y0
        move    y:(r5),n2
        move    x:(r1)+,a
        move    (r2)+n2
        move    x:(r2),x0
        macr    x0,y0,a     (r3)+n3
        move    a,x:(r2)+
        move    r2,b
        and     #>127,b
        move    a,x:(r4)+
        move    b1,y:(r5)+
Done    move    #-1,m2
        rts
