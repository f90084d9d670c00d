/* A gain with a delay, which clap.c, vst2.c and vst3.c each offer to hosts. Built as it is, it has no
 * fault. -DFAULT=NAME adds one. */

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
    PANICS,
    NOT_IN_PLACE,
    DOUBLES_AS_FLOATS,
    ADDS_TO_OUTPUT,
    FALSE_SILENCE,
    NEEDS_TRANSPORT,
    NEEDS_HANDLER,
    NEEDS_EVENT_LIST,
    CALLS_FROM_AUDIO,
    LOCAL_DECIMALS,
    ONE_READ,
    PROCESSOR_FORGETS,
    FORGETS_BYPASS,
    RINGS_ON,
    TRUSTS_STATE,
    CRASH_ON_RESUME,
    CRASH_ON_STRAY_NOTE,
    CRASH_ON_AUTOMATION,
    CRASH_ON_PROGRAM,
    CRASH_IN_MONO,
    WRONG_SPEAKERS,
    NO_KIND,
    NO_INPUT,
    OLD_VERSION,
    /* These are not faults. */
    HIDDEN_STEPS,
    CHATTY,
    WORDY,
    SEVERAL,
};

enum { GAIN, MIX, PARAMETERS };
enum { DELAY = 32, RING = 64 };

#define VERSION (FAULT == OLD_VERSION ? "1.2.2" : "1.2.3")
static const float DEFAULTS[] = {FAULT == BAD_DEFAULT ? 1.5f : 0.5f, 1};

/* Each value as text. */
typedef struct { bool is_bypassed; char values[PARAMETERS][16]; } State;

static struct {
    float values[PARAMETERS];
    bool is_bypassed;
    double rate;
    double tempo;
    /* A held note adds its key, over 128, to the left. The right then has the tempo, over 1000. */
    int key;
    float ring[2][RING];
    unsigned at;
    float echo;
    int channels;
    /* The block that is being processed. */
    void **in, **out;
    int frames;
    bool has_doubles;
} gain = {.values = {FAULT == BAD_DEFAULT ? 1.5f : 0.5f, 1}, .channels = 2};

static const char *parameter_name(int index) {
    return index == GAIN ? "Gain" : FAULT == WORDY ? "Wet and Dry" : FAULT == WRONG_PARAMETER ? "Blend" : "Mix";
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
#ifdef HELPER
    void help(void);
    help();
#endif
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
    if (FAULT == CRASH_ON_STRAY_NOTE && bytes[0] >> 4 == 8 && bytes[1] == 0) crash();
    if (bytes[0] >> 4 == 9) gain.key = bytes[2] ? bytes[1] : 0;
    if (bytes[0] >> 4 == 8) gain.key = 0;
}

static void set_value(int index, double value, int frame) {
    if (FAULT == CRASH_ON_AUTOMATION && frame) crash();
    gain.values[index] = value;
}

static void resumed(void) {
    static unsigned idle_since = -1;
    if (FAULT == CRASH_ON_RESUME && idle_since == gain.at) crash();
    idle_since = gain.at;
}

/* Hexadecimal is the same in every locale, and a decimal point is not. */
static State *saved(void) {
    static State state;
    for (int index = 0; index < PARAMETERS; index++) {
        if (FAULT == LOCAL_DECIMALS) sprintf(state.values[index], "%.8f", gain.values[index]);
        else sprintf(state.values[index], "%08x", (unsigned)(gain.values[index] * 0x1p24f));
    }
    state.is_bypassed = gain.is_bypassed && FAULT != FORGETS_BYPASS;
    return &state;
}

static bool is_whole(size_t bytes_of_state) {
    if (FAULT == TRUSTS_STATE && bytes_of_state < sizeof(State)) crash();
    return bytes_of_state == sizeof(State);
}

static void restore(const State *state, float *values) {
    for (int index = 0; index < (FAULT == LOST_STATE ? 1 : PARAMETERS); index++) {
        char text[16] = {0};
        memcpy(text, state->values[index], 15);
        values[index] = FAULT == LOCAL_DECIMALS ? atof(text) : strtoul(text, NULL, 16) / 0x1p24f;
    }
    if (FAULT == HIDDEN_STEPS) values[MIX] = (int)(values[MIX] * 3) / 3.0f;
}

static float get_sample(void *channel, int frame) {
    return gain.has_doubles ? ((double *)channel)[frame] : ((float *)channel)[frame];
}

static void put_sample(void *channel, int frame, float sample) {
    if (gain.has_doubles) ((double *)channel)[frame] = sample;
    else ((float *)channel)[frame] = sample;
}

static void begin_block(void *in, void *out, int frames, bool has_doubles) {
    gain.in = in, gain.out = out, gain.frames = frames;
    gain.has_doubles = has_doubles && FAULT != DOUBLES_AS_FLOATS;
    if (FAULT == CRASH || (FAULT == CRASH_IN_MONO && gain.channels == 1)) crash();
    if (FAULT == EXITS) exit(0);
    if (FAULT == PANICS) fputs("\nthread '<unnamed>' (7) panicked at src/lib.rs:3:9:\nno gain\n", stderr);
    for (volatile bool stuck = FAULT == HANG; stuck;) {}
    if (FAULT == AUDIO_OVERRUN && frames % 4) memset(gain.out[gain.channels - 1], 0, (frames + 3) / 4 * 16);
}

static void process_frame(int frame) {
    int delay = gain.is_bypassed && FAULT == LATENCY_LOST_IN_BYPASS ? 0 : DELAY;
    float level = gain.is_bypassed ? 1 : 2 * gain.values[GAIN];
    for (int side = 0; side < gain.channels; side++) {
        if (FAULT == NOT_IN_PLACE) put_sample(gain.out[side], frame, 0);
        gain.ring[side][gain.at % RING] = gain.in ? get_sample(gain.in[side], frame) : 0;
        float sample = level * gain.ring[side][(gain.at - delay) % RING];
        if (FAULT == RINGS_ON && !gain.is_bypassed) sample += gain.echo = sample > 0.4f ? 0.1f : gain.echo * 0.99999f;
        if (gain.key) sample += side ? gain.tempo / 1000 : gain.key / 128.0f;
        if (FAULT == ADDS_TO_OUTPUT && gain.in[side] != gain.out[side]) sample += get_sample(gain.out[side], frame);
        if (!side && (FAULT == NAN_ALWAYS || (FAULT == NAN_AT_ODD_BLOCK && gain.frames == 7))) sample = NAN;
        if (side && FAULT == NAN_AT_LOW_RATE && gain.rate < 32000) sample = INFINITY;
        if (!side && FAULT == NAN_AT_ZERO_GAIN) sample = sample * level / level;
        put_sample(gain.out[side], frame, sample);
    }
    gain.at++;
}
