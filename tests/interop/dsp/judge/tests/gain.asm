; A gain for MultiShell. Block 1, in Y, has one gain for each stream.

        org     p:0
        move    x:(r0)+,r1              ; outputs
        move    x:(r0)+,r2              ; inputs
        move    x:(r0)+,n0              ; streams
        move    x:(r0)+,r4              ; block 1
        dor     n0,_done
        move    x:(r2)+,x0 y:(r4)+,y0
        mpyr    x0,y0,a
        move    a,x:(r1)+
_done   rts
