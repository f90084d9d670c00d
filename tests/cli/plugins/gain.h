/* A gain with a delay, which vst2.c and clap.c each offer to hosts. Built as it is, it has no fault.
 * -DFAULT=NAME adds one. */

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

#ifndef FAULT
#define FAULT NONE
#endif

enum {
    NONE,
    CRASH,
    CRASH_AT_LOAD,
    CRASH_AT_CLOSE,
    EXITS,
    HANG,
    LONG_NAME,
    LONG_VALUE,
    AUDIO_OVERRUN,
    NAN_ALWAYS,
    NAN_AT_ODD_BLOCK,
    NAN_AT_LOW_RATE,
    NAN_AT_ZERO_GAIN,
    LATENCY_HIDDEN,
    LATENCY_INVENTED,
    LATENCY_LOST_IN_BYPASS,
    WRONG_ID,
    WRONG_PARAMETER,
    LOST_STATE,
    BAD_DEFAULT,
    /* These are not faults. */
    HIDDEN_STEPS,
    CHATTY,
    SEVERAL,
};

enum { GAIN, MIX, PARAMETERS };
enum { DELAY = 32, RING = 64 };

static struct {
    float values[PARAMETERS];
    bool is_bypassed;
    double rate;
    double tempo;
    /* A held note adds its key, over 128, to the left. The right then has the tempo, over 1000. */
    int key;
    float ring[2][RING];
    unsigned at;
} gain = {.values = {FAULT == BAD_DEFAULT ? 1.5f : 0.5f, 1}};

static const char *parameter_name(int index) {
    return index == GAIN ? "Gain" : FAULT == WRONG_PARAMETER ? "Blend" : "Mix";
}

static int latency(void) {
    return FAULT == LATENCY_HIDDEN ? 0 : FAULT == LATENCY_INVENTED ? 100 : DELAY;
}

static void crash(void) {
    fputs("about to fall over\n", stderr);
    *(volatile int *)0 = 0;
}

static void loaded(void) {
    if (FAULT == CRASH_AT_LOAD) crash();
    if (FAULT == CHATTY) {
        /* More than a pipe holds, and then a read of the host's input. */
        for (int line = 0; line < 8000; line++) puts("Welcome to Gain!"), fputs("Really!\n", stderr);
        fflush(stdout);
        getchar();
    }
}

static void show_value(char *text, size_t room, double value) {
    if (FAULT == LONG_VALUE && value == 1) memset(text, '9', 300), text[300] = 0;
    else snprintf(text, room, "%.2f", value);
}

static void take_midi(const uint8_t *bytes) {
    if (bytes[0] >> 4 == 9) gain.key = bytes[2] ? bytes[1] : 0;
    if (bytes[0] >> 4 == 8) gain.key = 0;
}

static void restore(const float *values) {
    memcpy(gain.values, values, FAULT == LOST_STATE ? sizeof(float) : sizeof gain.values);
    if (FAULT == HIDDEN_STEPS) gain.values[MIX] = (int)(values[MIX] * 3) / 3.0f;
}

static void begin_block(float **out, int frames) {
    if (FAULT == CRASH) crash();
    if (FAULT == EXITS) exit(0);
    for (volatile bool stuck = FAULT == HANG; stuck;) {}
    if (FAULT == AUDIO_OVERRUN) memset(out[1], 0, (frames + 3) / 4 * 4 * sizeof(float));
}

static void process_frame(float **in, float **out, int frame, int frames) {
    int delay = gain.is_bypassed && FAULT == LATENCY_LOST_IN_BYPASS ? 0 : DELAY;
    float level = gain.is_bypassed ? 1 : 2 * gain.values[GAIN];
    for (int side = 0; side < 2; side++) {
        gain.ring[side][gain.at % RING] = in[side][frame];
        out[side][frame] = level * gain.ring[side][(gain.at - delay) % RING];
    }
    gain.at++;
    if (gain.key) out[0][frame] += gain.key / 128.0f, out[1][frame] += gain.tempo / 1000;
    if (FAULT == NAN_ALWAYS || (FAULT == NAN_AT_ODD_BLOCK && frames == 7)) out[0][frame] = NAN;
    if (FAULT == NAN_AT_LOW_RATE && gain.rate < 32000) out[1][frame] = INFINITY;
    if (FAULT == NAN_AT_ZERO_GAIN) out[0][frame] = out[0][frame] * level / level;
}
