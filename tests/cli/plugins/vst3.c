/* The gain as a VST3 plug-in, whose controller is an object of its own. It declares for itself the
 * little of the interface that it needs. */

#include "gain.h"

typedef struct { void *const *calls; } Object;
/* Calls the method in a slot of a host's object. The first three slots are those of every object. */
#define CALL(result, object, slot, ...) ((result (*)())(object)->calls[slot])(object, ##__VA_ARGS__)

typedef struct { char id[16]; int32_t most; char category[32], name[64]; } Class;
typedef struct { Class class; uint32_t flags; char kinds[128], vendor[64], version[64], sdk[64]; } Class2;
typedef struct { int32_t media, direction, channels; uint16_t name[128]; int32_t kind, flags; } BusInfo;
typedef struct { uint32_t id; uint16_t name[3][128]; int32_t steps; double initial; int32_t unit, flags; } Info;
typedef struct { int32_t mode, precision, frames; double rate; } Setup;
typedef struct { int32_t count; uint64_t silence; void *channels; } Bus;
typedef struct { int32_t bus, frame; double beat; uint16_t flags, kind; _Alignas(8) int16_t channel; int16_t key, rest[14]; } Event;
typedef struct { int32_t mode, precision, frames, buses[2]; Bus *in, *out; Object *changes, *answers, *events, *sent; double *context; } Block;

enum { OK, NO, NO_INTERFACE = -1 };
enum { BYPASS = PARAMETERS, FIRST_ID = 10 };

static Object component, processor, component_point, controller, controller_point;
static Object *application, *handler;
/* The controller knows only what the host and the component tell it. */
static double shown[PARAMETERS + 1] = {0.5, 1};
static int64_t shown_count;

static int32_t ok(void) { return OK; }
static int32_t no(void) { return NO; }
static uint32_t one(void) { return 1; }

/* The first four bytes are enough to tell these interfaces apart. */
static bool is(const char *iid, const char *start) { return !memcmp(iid, start, 4); }

#define BASE "\x22\x88\x8D\xDB"

static int32_t give(void **out, void *object) { return (*out = object) ? OK : NO_INTERFACE; }

static int32_t ask_component(void *self, const char *iid, void **out) {
    return give(out, is(iid, "\xE8\x31\xFF\x31") || is(iid, BASE) ? &component
                     : is(iid, "\x42\x04\x3F\x99") ? &processor
                     : is(iid, "\x70\xA4\x15\x6F") ? &component_point : NULL);
}

static int32_t ask_controller(void *self, const char *iid, void **out) {
    return give(out, is(iid, "\xDC\xD7\xBB\xE3") || is(iid, BASE) ? &controller
                     : is(iid, "\x70\xA4\x15\x6F") ? &controller_point : NULL);
}

static int32_t initialize(void *self, Object *context) {
    return CALL(int32_t, context, 0, "\x58\xE5\x95\xCC\xDB\x2D\x49\x69\x8B\x6A\xAF\x8C\x36\xA6\x64\xE5", &application);
}

static int32_t terminate(void) { return FAULT == CRASH_AT_CLOSE ? crash(), OK : OK; }

static int32_t get_controller_id(void *self, char *id) { return memcpy(id, "Gain controller.", 16), OK; }

static int32_t count_buses(void *self, int32_t media, int32_t direction) { return !(media && direction); }

static int32_t get_bus(void *self, int32_t media, int32_t direction, int32_t index, BusInfo *info) {
    *info = (BusInfo){media, direction, media ? 16 : gain.channels, u"Main", .flags = 1};
    return OK;
}

static int32_t read_state(Object *stream, State *state) {
    int32_t moved = 0;
    CALL(int32_t, stream, 3, state, (int32_t)sizeof *state, &moved);
    return is_whole(moved) ? OK : NO;
}

static int32_t set_state(void *self, Object *stream) {
    State state;
    if (FAULT == NEEDS_HANDLER) CALL(int32_t, handler, 6, 4);
    if (read_state(stream, &state)) return NO;
    if (FAULT != PROCESSOR_FORGETS) restore(&state, gain.values);
    gain.is_bypassed = state.is_bypassed;
    return OK;
}

static int32_t get_state(void *self, Object *stream) {
    return CALL(int32_t, stream, 4, saved(), (int32_t)sizeof(State), NULL);
}

static int32_t arrange(void *self, uint64_t *in, int32_t ins, uint64_t *out, int32_t outs) {
    int channels = __builtin_popcountll(*out);
    if (*in != *out || channels > 2) return NO;
    return gain.channels = channels, OK;
}

static int32_t get_arrangement(void *self, int32_t direction, int32_t index, uint64_t *speakers) {
    return *speakers = gain.channels == 1 || FAULT == WRONG_SPEAKERS ? 1 << 19 : 3, OK;
}

static int32_t set_up(void *self, Setup *setup) { return gain.rate = setup->rate, OK; }

static int32_t set_processing(void *self, uint8_t is_on) { return is_on ? resumed(), OK : OK; }

static void take_changes(Object *changes) {
    for (int index = 0; changes && index < CALL(int32_t, changes, 3); index++) {
        Object *queue = CALL(Object *, changes, 4, index);
        int32_t frame, parameter = CALL(uint32_t, queue, 3) - FIRST_ID;
        double value;
        int32_t last = CALL(int32_t, queue, 4) - 1;
        CALL(int32_t, queue, 5, last, &frame, &value);
        if (parameter == BYPASS) gain.is_bypassed = value > 0.5;
        else set_value(parameter, value, frame);
    }
}

static int32_t process(void *self, Block *block) {
    take_changes(block->changes);
    if (!block->frames) return OK;
    if (FAULT == CALLS_FROM_AUDIO && handler) CALL(int32_t, handler, 6, 4);
    gain.tempo = block->context || FAULT == NEEDS_TRANSPORT ? block->context[9] : 0;
    int events = block->events || FAULT == NEEDS_EVENT_LIST ? CALL(int32_t, block->events, 3) : 0;
    begin_block(block->in->channels, block->out->channels, block->frames, block->precision);
    Event event;
    for (int frame = 0, next = 0; frame < block->frames; frame++) {
        for (; next < events && !CALL(int32_t, block->events, 4, next, &event) && event.frame == frame; next++) {
            if (event.kind <= 1) take_midi((uint8_t[]){event.kind ? 0x80 : 0x90, event.key, 1});
        }
        process_frame(frame);
    }
    block->out->silence = FAULT == FALSE_SILENCE;
    return OK;
}

static int32_t connect_component(void *self, Object *other) {
    const char *iid = "\x93\x6F\x03\x3B\xC6\xC0\x47\xDB\xBB\x08\x82\xF8\x13\xC1\xE6\x13";
    Object *message;
    if (CALL(int32_t, application, 4, iid, iid, &message)) return NO;
    CALL(void, message, 4, "hello");
    CALL(int32_t, CALL(Object *, message, 5), 3, "parameters", (int64_t)PARAMETERS + 1);
    CALL(int32_t, other, 5, message);
    return CALL(uint32_t, message, 2), OK;
}

static int32_t notify_controller(void *self, Object *message) {
    if (strcmp(CALL(const char *, message, 3), "hello")) return NO;
    return CALL(int32_t, CALL(Object *, message, 5), 4, "parameters", &shown_count);
}

static int32_t set_component_state(void *self, Object *stream) {
    State state;
    float values[PARAMETERS] = {shown[GAIN], shown[MIX]};
    if (read_state(stream, &state)) return NO;
    restore(&state, values);
    return shown[GAIN] = values[GAIN], shown[MIX] = values[MIX], shown[BYPASS] = state.is_bypassed, OK;
}

static int32_t count_parameters(void) { return shown_count; }

static void widen(uint16_t *wide, const char *text) {
    do *wide++ = *text;
    while (*text++);
}

static int32_t get_info(void *self, int32_t index, Info *info) {
    bool is_bypass = index == BYPASS;
    *info = (Info){.id = FIRST_ID + index, .steps = is_bypass, .flags = is_bypass ? 0x10001 : 1};
    info->initial = is_bypass ? 0 : DEFAULTS[index];
    widen(info->name[0], is_bypass ? "Bypass" : parameter_name(index));
    return OK;
}

static int32_t to_text(void *self, uint32_t id, double value, uint16_t *wide) {
    char text[400];
    return show_value(text, 128, value), widen(wide, text), OK;
}

static int32_t from_text(void *self, uint32_t id, uint16_t *text, double *value) {
    return *value = 0.25, memcmp(text, u"Half", sizeof u"Half") ? NO : OK;
}

static double same(void *self, uint32_t id, double value) { return value; }
static double get_shown(void *self, uint32_t id) { return shown[id - FIRST_ID]; }
static int32_t set_shown(void *self, uint32_t id, double value) { return shown[id - FIRST_ID] = value, OK; }
static int32_t set_handler(void *self, Object *given) { return handler = given, OK; }

#define OBJECT(ask, ...) {(void *const[]){ask, one, one, __VA_ARGS__}}
static Object component = OBJECT(ask_component, initialize, terminate, get_controller_id, ok, count_buses,
                                 get_bus, no, ok, ok, set_state, get_state);
static Object processor = OBJECT(ask_component, arrange, get_arrangement, ok, latency, set_up, set_processing, process, ok);
static Object component_point = OBJECT(ask_component, connect_component, ok, no);
static Object controller_point = OBJECT(ask_controller, ok, ok, notify_controller);
static Object controller = OBJECT(ask_controller, ok, ok, set_component_state, ok, ok, count_parameters, get_info,
                                  to_text, from_text, same, same, get_shown, set_shown, set_handler, ok);

static int32_t ask_factory(void *self, const char *iid, void **out) {
    return give(out, is(iid, "\x7A\x4D\x81\x1C") || is(iid, "\x00\x07\xB6\x50") ? self : NULL);
}

static int32_t get_factory_info(void *self, char *vendor) { return strcpy(vendor, "Example Audio"), OK; }

static int32_t count_classes(void) { return FAULT == SEVERAL ? 3 : 2; }

static const Class CLASSES[] = {
    {"Gain controller.", INT32_MAX, "Component Controller Class", "Gain"},
    {"Gain processor..", INT32_MAX, "Audio Module Class", "Gain"},
    {"Other processor.", INT32_MAX, "Audio Module Class", "Other"},
};

static int32_t get_class(void *self, int32_t index, Class *class) {
    *class = CLASSES[index];
    class->id[15] += FAULT == WRONG_ID && index;
    return OK;
}

static int32_t get_class_2(void *self, int32_t index, Class2 *class) {
    *class = (Class2){.sdk = "VST 3.8.0"};
    strcpy(class->kinds, FAULT == NO_KIND ? "Tools" : "Fx|Tools");
    strcpy(class->version, VERSION);
    return get_class(self, index, &class->class);
}

static int32_t create(void *self, const char *id, const char *iid, void **out) {
    return (memcmp(id, CLASSES[0].id, 16) ? ask_component : ask_controller)(self, iid, out);
}

static Object factory = OBJECT(ask_factory, get_factory_info, count_classes, get_class, create, get_class_2);

EXPORT bool ModuleEntry(void *handle) { return loaded(), handle; }
EXPORT bool ModuleExit(void) { return true; }
EXPORT Object *GetPluginFactory(void) { return &factory; }
