/* The gain as a VST2 plug-in. It declares for itself the little of the interface that it needs. */

#include "gain.h"

typedef struct Plug Plug;
typedef intptr_t Dispatch(Plug *, int32_t code, int32_t index, intptr_t value, void *data, float real);

struct Plug {
    int32_t magic;
    Dispatch *dispatch;
    void *accumulate;
    void (*set)(Plug *, int32_t, float);
    float (*get)(Plug *, int32_t);
    int32_t programs, parameters, inputs, outputs, flags;
    void *host_words[2];
    int32_t latency, unused[3];
    void *own_words[2];
    int32_t id, version;
    void (*process)(Plug *, void *, void *, int32_t), (*process_doubles)(Plug *, void *, void *, int32_t);
    char spare[56];
};

typedef struct { int32_t kind, size, frame, flags, length, offset; uint8_t bytes[4]; } Event;
typedef struct { int32_t count; void *spare; Event *events[]; } Events;

#define CODE(text) (text[0] << 24 | text[1] << 16 | text[2] << 8 | text[3])

static Dispatch *host;
static Events *events;
static bool is_shell;

static intptr_t next_in_shell(char *name) {
    static int listed;
    strcpy(name, listed ? "Other" : "Gain");
    return ++listed == 1 ? CODE("Gain") : listed == 2 ? CODE("Othr") : 0;
}

static intptr_t dispatch(Plug *plug, int32_t code, int32_t index, intptr_t value, void *data, float real) {
    switch (code) {
    case 1: if (FAULT == CRASH_AT_CLOSE) crash(); return 0;
    case 2: if (FAULT == CRASH_ON_PROGRAM && value == 1) crash(); return 0;
    case 7: show_value(data, 8, gain.values[index]); return 1;
    case 8: strcpy(data, parameter_name(index)); return 1;
    case 10: gain.rate = real; return 1;
    case 12: if (value) resumed(); return 0;
    case 23: *(void **)data = saved(); return sizeof(State);
    case 24: restore(data, gain.values); return 0;
    case 25: events = data; return 1;
    case 35: return is_shell ? 10 : 1;
    case 44: gain.is_bypassed = value; return 1;
    case 45: strcpy(data, FAULT == LONG_NAME ? "A Gain Whose Name Goes On and On and On" : "Gain"); return 1;
    case 47: strcpy(data, "Example Audio"); return 1;
    case 51: return !strcmp(data, "bypass") || !strcmp(data, "receiveVstMidiEvent");
    case 70: return next_in_shell(data);
    default: return 0;
    }
}

static void set(Plug *plug, int32_t index, float value) { gain.values[index] = value; }

static float get(Plug *plug, int32_t index) { return gain.values[index]; }

static void run(Plug *plug, void *in, void *out, int32_t frames, bool has_doubles) {
    double *time = (double *)host(plug, 7, 0, -1, NULL, 0);
    gain.tempo = time || FAULT == NEEDS_TRANSPORT ? time[4] : 0;
    begin_block(in, out, frames, has_doubles);
    for (int frame = 0, next = 0; frame < frames; frame++) {
        for (; events && next < events->count && events->events[next]->frame == frame; next++) {
            if (events->events[next]->kind == 1) take_midi(events->events[next]->bytes);
        }
        process_frame(frame);
    }
    events = NULL;
}

static void process(Plug *plug, void *in, void *out, int32_t frames) { run(plug, in, out, frames, false); }

static void process_doubles(Plug *plug, void *in, void *out, int32_t frames) { run(plug, in, out, frames, true); }

EXPORT Plug *VSTPluginMain(Dispatch *callback) {
    static Plug plug;
    loaded();
    host = callback;
    int32_t wanted = FAULT == SEVERAL ? host(NULL, 2, 0, 0, NULL, 0) : 0;
    is_shell = FAULT == SEVERAL && !wanted;
    plug = (Plug){
        .magic = CODE("VstP"), .dispatch = dispatch, .set = set, .get = get, .process = process,
        .process_doubles = process_doubles, .programs = 2, .parameters = PARAMETERS,
        .inputs = 2, .outputs = 2, .flags = 1 << 4 | 1 << 5 | 1 << 12,
        .latency = latency(), .version = FAULT == OLD_VERSION ? 1220 : 1230,
        .id = wanted ? wanted : FAULT == WRONG_ID ? CODE("Oops") : CODE("Gain"),
    };
    return &plug;
}
