@ An echo:  out[n] = in[n] + level * out[n - delay]
@
@ Plugwright makes the header from plugin.yaml. For each parameter it defines param_ID, its offset in
@ the parameter block, and min_ID, max_ID and default_ID. For a list it adds the macro labels_ID.
@
@ The plug-in may be loaded anywhere, so reach labels with adr, and never with "ldr r0, =label".

        .include "numbers.s"

@ What StudioSound says of the buffer, in R5.
        .equ    SILENT,         1 | 2           @ these samples, and the rest
        .equ    MONO,           4 | 8           @ likewise

@ What the effect answers, in R0.
        .equ    CLIPPED_LEFT,   1
        .equ    CLIPPED_RIGHT,  2
        .equ    UNTOUCHED,      4
        .equ    STILL_MONO,     8

@ The buffer is only sure to hold the last half second.
        .if     max_delay > 500
        .error  "the delay cannot be more than 500 ms"
        .endif
@ Any more would never die away.
        .if     max_level > 99
        .error  "the level must stay below 100%"
        .endif


@ Called after loading. Out: R0 = 0, or points to an error block.
start:  mov     r0, #0
        mov     pc, lr

@ Called before unloading.
kill:   mov     pc, lr


@ Each turns a value into text, to which StudioSound adds the unit.
@ In:  R0 = value, R1 -> parameter block, R2 = project frequency.
@ Out: R0 -> text, or 0 to refuse the value.
text_delay:
text_level:
        b       decimal

text_mode:
        add     r0, r0, r0, lsl #1
        add     r0, pc, r0, lsl #2              @ PC is at the labels, which take 12 bytes each
        mov     pc, lr
        labels_mode


@ In: R0 -> parameter block, R2 = project frequency. Out: R0 = size of the effect.
prepare:
        ldr     r0, effect_size
        mov     pc, lr

@ Copies the effect, and builds the settings into the copy.
@ In: R0 -> parameter block, R1 -> room for the effect, R2 = project frequency, R3 -> sine table.
create: stmfd   sp!, {r1-r6, lr}
        mov     r4, r0
        mov     r5, r1
        adr     r3, effect
        ldr     r6, effect_size
1:      subs    r6, r6, #4
        ldr     r0, [r3, r6]
        str     r0, [r5, r6]
        bne     1b

        ldr     r1, [r4, #param_delay]
        mul     r0, r1, r2
        mov     r1, #1000
        bl      divide
        str     r0, [r5, #distance - effect]

        ldr     r0, [r4, #param_level]
        mov     r0, r0, lsl #8
        mov     r1, #100
        bl      divide
        str     r0, [r5, #gain - effect]

        ldr     r0, [r4, #param_mode]
        teq     r0, #0
        ldrne   r0, swap_sides
        strne   r0, [r5, #sides - effect]
        ldmfd   sp!, {r1-r6, pc}

swap_sides:
        mov     r9, r9, ror #16
effect_size:
        .word   effect_end - effect


@ Adds the echo in R11 to the channel in \channel. Both are signed, and R7 is the gain.
        .macro  add_echo channel, clipped
        muls    r11, r7, r11
        addmi   r11, r11, #255                  @ round towards zero, so that echoes end in silence
        add     \channel, \channel, r11, asr #8
        mov     r11, \channel, asr #15
        teq     r11, \channel, asr #31          @ equal if it fits in 16 bits
        eorne   \channel, lr, \channel, asr #31
        orrne   r0, r0, #\clipped
        .endm

@ The effect. It runs from its copy, so it must use nothing outside effect to effect_end.
@ In:  R1 -> circular buffer, R2 = its size, R3 = first sample, R4 = the one after the last, R5 = flags.
@ Out: R0 = flags. R1 to R12 are preserved.
@ A sample is one word, with the left channel in its low half.
effect: and     r0, r5, #SILENT
        teq     r0, #SILENT
        moveq   r0, #UNTOUCHED | STILL_MONO
        moveq   pc, lr

        stmfd   sp!, {r3, r6-r11, lr}
        and     r0, r5, #MONO
        teq     r0, #MONO
        moveq   r0, #STILL_MONO
        movne   r0, #0
        ldr     r6, distance
        subs    r6, r3, r6                      @ R6 = the sample to repeat
        addmi   r6, r6, r2
        ldr     r7, gain
        mov     lr, #0x8000
        sub     lr, lr, #1                      @ the largest value of a channel
        b       more

next:   ldr     r8, [r1, r3, lsl #2]
        ldr     r9, [r1, r6, lsl #2]            @ it has been through the effect, so echoes repeat
sides:  mov     r9, r9                          @ create may put swap_sides here

        mov     r10, r8, asr #16
        mov     r11, r9, asr #16
        add_echo r10, CLIPPED_RIGHT
        tst     r0, #STILL_MONO
        movne   r8, r10                         @ in mono, one channel's work does for both
        bne     store

        mov     r8, r8, lsl #16
        mov     r8, r8, asr #16
        mov     r11, r9, lsl #16
        mov     r11, r11, asr #16
        add_echo r8, CLIPPED_LEFT

store:  mov     r8, r8, lsl #16
        mov     r8, r8, lsr #16
        orr     r8, r8, r10, lsl #16
        str     r8, [r1, r3, lsl #2]

        add     r3, r3, #1
        teq     r3, r2
        moveq   r3, #0
        add     r6, r6, #1
        teq     r6, r2
        moveq   r6, #0
more:   teq     r3, r4
        bne     next

        teq     r0, #STILL_MONO | CLIPPED_RIGHT
        orreq   r0, r0, #CLIPPED_LEFT
        ldmfd   sp!, {r3, r6-r11, pc}

@ Filled in by create.
distance:
        .word   0                               @ in samples
gain:   .word   0                               @ in 256ths
effect_end:
