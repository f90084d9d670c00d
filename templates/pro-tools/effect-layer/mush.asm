; The shell of a MultiShell type with as many inputs as outputs, around algorithm.asm.
;
; MultiShell calls this once a sample for all instances of the type together, with r0 at a table.
; Assumed, since the manual does not say: the table and the audio are in X memory.

        opt     cc
        include 'algorithm.asm'

        org     p:0
Process
        move    x:(r0)+,r4              ; the output samples
        move    x:(r0)+,r1              ; the input samples
        move    x:(r0)+,x1              ; how many channels there are
        move    x:(r0)+,r5              ; the first block of `memory`
        dor     x1,Done
        ProcessChannel
Done
        rts
