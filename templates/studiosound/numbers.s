@ Arithmetic that an ARMv3 has no instruction for. Both routines preserve R2 to R12.

@ In:  R0 = dividend, R1 = divisor, both unsigned and below 2^31.
@ Out: R0 = quotient, R1 = remainder.
divide: stmfd   sp!, {r2, lr}
        mov     r2, #0
        mov     lr, #32
1:      adds    r0, r0, r0                      @ the dividend moves into R2, a bit at a time
        adc     r2, r2, r2
        cmp     r2, r1
        subcs   r2, r2, r1
        addcs   r0, r0, #1
        subs    lr, lr, #1
        bne     1b
        mov     r1, r2
        ldmfd   sp!, {r2, pc}

@ In:  R0 = number.
@ Out: R0 -> its digits, which last until the next call. R1 is preserved too.
decimal:
        stmfd   sp!, {r1, r2, lr}
        adr     r2, digits_end
1:      mov     r1, #10
        bl      divide
        add     r1, r1, #'0'
        strb    r1, [r2, #-1]!
        teq     r0, #0
        bne     1b
        mov     r0, r2
        ldmfd   sp!, {r1, r2, pc}

        .space  11
digits_end:
        .byte   0
