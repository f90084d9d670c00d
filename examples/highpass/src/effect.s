@ The high-pass filter that the StudioSound manual takes as its example: 6 dB an octave, from a
@ cut-off of 50 to 3200 Hz in semitones.
@
@ It subtracts a one-pole low-pass, which integrates by the trapezium rule:
@     step = (in - state) * w / (frequency + w),  where w = pi * cut-off
@     out = in - (state + step)
@     state += 2 * step

        .include "numbers.s"

        .equ    SILENT,         1               @ on entry
        .equ    MONO,           4
        .equ    CLIPPED_LEFT,   1               @ on exit
        .equ    CLIPPED_RIGHT,  2
        .equ    UNTOUCHED,      4
        .equ    STILL_MONO,     8
        .equ    POINT,          15              @ bits of fraction in the state and the coefficient

start:  mov     r0, #0
kill:   mov     pc, lr

@ In: R0 = semitones above 50 Hz. Out: R0 = 1024ths of a hertz. Corrupts R1.
cut_off:
        stmfd   sp!, {r2, lr}
        mov     r1, #12
        bl      divide
        adr     r2, lowest_octave
        ldr     r1, [r2, r1, lsl #2]
        mov     r0, r1, lsl r0
        ldmfd   sp!, {r2, pc}

lowest_octave:
        .word   51200, 54245, 57470, 60887, 64508, 68344
        .word   72408, 76713, 81275, 86108, 91228, 96653

text_frequency:
        stmfd   sp!, {r1, lr}
        bl      cut_off
        add     r0, r0, #512
        mov     r0, r0, lsr #10
        ldmfd   sp!, {r1, lr}
        b       decimal

prepare:
        ldr     r0, effect_size
        mov     pc, lr

create: stmfd   sp!, {r1-r5, lr}
        mov     r4, r1
        adr     r3, effect
        ldr     r5, effect_size
1:      subs    r5, r5, #4
        ldr     r1, [r3, r5]
        str     r1, [r4, r5]
        bne     1b

        ldr     r0, [r0, #param_frequency]
        bl      cut_off
        mov     r1, #201                        @ pi is 201 / 64
        mul     r0, r1, r0                      @ w, with 16 bits of fraction
        add     r1, r2, r0, lsr #16
        add     r0, r0, r1                      @ to round to the nearest
        mov     r0, r0, lsr #16 - POINT
        bl      divide
        str     r0, [r4, #coefficient - effect]
        ldmfd   sp!, {r1-r5, pc}

effect_size:
        .word   effect_end - effect

@ Filters the signed value in \channel. R6 is the coefficient, and LR the largest value of a channel.
        .macro  filter channel, state, clipped
        sub     r11, \channel, \state, asr #POINT
        mla     r12, r6, r11, \state            @ state + step
        sub     \channel, \channel, r12, asr #POINT
        rsb     \state, \state, r12, lsl #1
        mov     r11, \channel, asr #15
        teq     r11, \channel, asr #31
        eorne   \channel, lr, \channel, asr #31
        orrne   r0, r0, #\clipped
        .endm

@ The buffer holds only what has been filtered, so each copy of the effect keeps its own state.
effect: stmfd   sp!, {r3, r6-r12, lr}
        adr     r0, coefficient
        ldmia   r0, {r6-r8}

        @ Silence stays silence once both states have died away.
        orr     r0, r7, r8
        movs    r0, r0, asr #POINT
        andeq   r0, r5, #SILENT
        teqeq   r0, #SILENT
        moveq   r0, #UNTOUCHED | STILL_MONO
        ldmeqfd sp!, {r3, r6-r12, pc}

        @ Mono stays mono if both channels start alike.
        and     r0, r5, #MONO
        teq     r0, #MONO
        teqeq   r7, r8
        moveq   r0, #STILL_MONO
        movne   r0, #0
        mov     lr, #0x8000
        sub     lr, lr, #1
        b       more

next:   ldr     r9, [r1, r3, lsl #2]
        mov     r10, r9, asr #16
        mov     r9, r9, lsl #16
        mov     r9, r9, asr #16
        filter  r9, r7, CLIPPED_LEFT
        filter  r10, r8, CLIPPED_RIGHT
        mov     r9, r9, lsl #16
        mov     r9, r9, lsr #16
        orr     r9, r9, r10, lsl #16
        str     r9, [r1, r3, lsl #2]

        add     r3, r3, #1
        teq     r3, r2
        moveq   r3, #0
more:   teq     r3, r4
        bne     next

        adr     r6, states
        stmia   r6, {r7, r8}
        ldmfd   sp!, {r3, r6-r12, pc}

coefficient:
        .word   0                               @ filled in by create
states: .word   0, 0
effect_end:
