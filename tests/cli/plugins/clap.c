/* The gain as a CLAP plug-in. It declares for itself the little of the interface that it needs. */

#include "gain.h"

typedef struct { uint32_t major, minor, revision; } Version;
typedef struct { Version clap; const char *id, *name, *vendor, *urls[3], *version, *about, **features; } Descriptor;
typedef struct { const Descriptor *descriptor; void *own, *calls[10]; } Plug;
typedef struct { uint32_t id, flags; void *cookie; char name[256], group[1024]; double min, max, initial; } Info;
typedef struct { uint32_t id; char name[256]; uint32_t flags, channels; const char *kind; uint32_t pair; } Port;
typedef struct { uint32_t id, dialects, preferred; char name[256]; } NotePort;
typedef struct { uint32_t size, frame; uint16_t space, kind; uint32_t flags; } Header;
typedef struct { Header header; uint32_t id; void *cookie; int32_t note; int16_t address[3]; double value; } Change;
typedef struct { Header header; int32_t note; int16_t port, channel, key; double velocity; } Note;
typedef struct { Header header; uint32_t flags; int64_t beats, seconds; double tempo; } Transport;
typedef struct Events { void *own; uint32_t (*count)(struct Events *); Header *(*get)(struct Events *, uint32_t); } Events;
typedef struct Stream { void *own; int64_t (*move)(struct Stream *, void *, uint64_t); } Stream;
typedef struct { float **channels; void *doubles; uint32_t count, latency; uint64_t constant; } Bus;
typedef struct { int64_t time; uint32_t frames; Transport *transport; Bus *in, *out; uint32_t buses[2]; Events *events; } Block;

enum { BYPASS = PARAMETERS, FIRST_ID = 10 };

static const char *features[] = {FAULT == NO_KIND ? "effect" : "audio-effect", NULL};
static const Descriptor descriptors[] = {
    {{1, 2, 0}, FAULT == WRONG_ID ? "com.example.Oops" : "com.example.Gain", "Gain", "Example Audio",
     .version = VERSION, .features = features},
    {{1, 2, 0}, "com.example.Othr", "Other", "Example Audio", .version = VERSION, .features = features},
};

static bool yes(void) { return true; }
static void nothing(void) {}

static void take(const Header *event) {
    if (event->kind == 5) {
        const Change *change = (const Change *)event;
        if (change->id == FIRST_ID + BYPASS) gain.is_bypassed = change->value;
        else set_value(change->id - FIRST_ID, change->value, event->frame);
    } else if (event->kind <= 1) {
        take_midi((uint8_t[]){event->kind ? 0x80 : 0x90, ((const Note *)event)->key, 1});
    }
}

static uint32_t count_parameters(void) { return PARAMETERS + 1; }

static bool get_info(Plug *plug, uint32_t index, Info *info) {
    *info = (Info){.id = FIRST_ID + index, .flags = index == BYPASS ? 49 : 32, .max = 1};
    info->initial = index == BYPASS ? 0 : gain.values[index];
    strcpy(info->name, index == BYPASS ? "Bypass" : parameter_name(index));
    if (FAULT == LONG_NAME && index == MIX) memset(info->name, 'x', sizeof info->name);
    return true;
}

static bool get_value(Plug *plug, uint32_t id, double *value) {
    *value = id == FIRST_ID + BYPASS ? gain.is_bypassed : gain.values[id - FIRST_ID];
    return true;
}

static bool to_text(Plug *plug, uint32_t id, double value, char *text, uint32_t room) {
    show_value(text, room, value);
    return true;
}

static bool from_text(Plug *plug, uint32_t id, const char *text, double *value) {
    *value = 0.25;
    return !strcmp(text, "Half");
}

static void flush(Plug *plug, Events *events) {
    for (uint32_t index = 0; index < events->count(events); index++) take(events->get(events, index));
}

/* Gives the number of bytes that it moved. */
static size_t move_all(Stream *stream, State *state, bool is_once) {
    size_t done = 0;
    for (int64_t moved = 1; moved > 0 && done < sizeof *state && !(is_once && done); done += moved) {
        if ((moved = stream->move(stream, (char *)state + done, sizeof *state - done)) < 0) break;
    }
    return done;
}

static bool save(Plug *plug, Stream *stream) { return move_all(stream, saved(), false) == sizeof(State); }

static bool load(Plug *plug, Stream *stream) {
    State state;
    return is_whole(move_all(stream, &state, FAULT == ONE_READ)) && (restore(&state, gain.values), true);
}

static uint32_t count_ports(Plug *plug, bool is_input) { return !(is_input && FAULT == NO_INPUT); }

/* Its flags say that it is the main port, and takes doubles. Both have the ID 0, and are a pair. */
static bool get_port(Plug *plug, uint32_t index, bool is_input, Port *port) {
    *port = (Port){.name = "Main", .flags = 3, .channels = 2, .kind = "stereo"};
    return true;
}

static uint32_t count_note_ports(Plug *plug, bool is_input) { return is_input; }

/* It speaks CLAP's own notes and not MIDI, so a host has to translate. */
static bool get_note_port(Plug *plug, uint32_t index, bool is_input, NotePort *port) {
    *port = (NotePort){.dialects = 1, .preferred = 1, .name = "Notes"};
    return true;
}

static const void *get_extension(Plug *plug, const char *id) {
    static const struct { const char *id; void *calls[6]; } tables[] = {
        {"clap.params", {count_parameters, get_info, get_value, to_text, from_text, flush}},
        {"clap.state", {save, load}},
        {"clap.latency", {latency}},
        {"clap.audio-ports", {count_ports, get_port}},
        {"clap.note-ports", {count_note_ports, get_note_port}},
    };
    for (size_t index = 0; index < sizeof tables / sizeof *tables; index++) {
        if (!strcmp(id, tables[index].id)) return tables[index].calls;
    }
    return NULL;
}

static bool activate(Plug *plug, double rate) { return gain.rate = rate, resumed(), true; }

static void destroy(void) { if (FAULT == CRASH_AT_CLOSE) crash(); }

static int32_t process(Plug *plug, Block *block) {
    Events *events = block->events;
    gain.tempo = block->transport || FAULT == NEEDS_TRANSPORT ? block->transport->tempo : 0;
    bool has_doubles = block->out->doubles;
    void *in = !block->buses[0] ? NULL : has_doubles ? block->in->doubles : block->in->channels;
    begin_block(in, has_doubles ? block->out->doubles : block->out->channels, block->frames, has_doubles);
    block->out->constant = FAULT == FALSE_SILENCE;
    for (uint32_t frame = 0, next = 0; frame < block->frames; frame++) {
        for (; next < events->count(events) && events->get(events, next)->frame == frame; next++) {
            take(events->get(events, next));
        }
        process_frame(frame);
    }
    return 1;
}

static uint32_t count_plugins(void) { return FAULT == SEVERAL ? 2 : 1; }

static const Descriptor *get_descriptor(void *factory, uint32_t index) { return &descriptors[index]; }

static Plug *create(void *factory, void *host, const char *id) {
    static Plug plug = {
        .calls = {yes, destroy, activate, nothing, yes, nothing, nothing, process, get_extension, nothing},
    };
    plug.descriptor = &descriptors[!strcmp(id, descriptors[1].id)];
    return &plug;
}

static bool init(void) { return loaded(), true; }

static const void *get_factory(const char *id) {
    static void *const factory[] = {count_plugins, get_descriptor, create};
    return strcmp(id, "clap.plugin-factory") ? NULL : factory;
}

EXPORT const struct { Version clap; void *calls[3]; } clap_entry = {{1, 2, 0}, {init, nothing, get_factory}};
