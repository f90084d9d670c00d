#include <stdatomic.h>

#include "host.h"

#ifdef _WIN32
#define API "win32"
#else
#define API "x11"
#endif

enum { VALUE = 5, BEGIN = 7, END };

typedef struct { uint32_t major, minor, revision; } Version;
typedef struct { Version version; const char *id; } Descriptor;
typedef struct { Version version; Slot *slot; const char *texts[4]; void *extension, *restart, *process, *callback; } Host;
typedef struct { float **floats; double **doubles; uint32_t channels, latency; uint64_t mask; } Bus;
typedef struct { void *data, *first_call, *second_call; } Calls;
typedef struct {
    uint32_t size, time; uint16_t space, type; uint32_t flags, id; void *cookie;
    int32_t note; int16_t port, channel, key; double value;
} Event;
typedef struct { int64_t time; uint32_t frames; void *transport; Bus *in, *out; uint32_t ins, outs; Calls *received, *sent; } Block;
typedef struct Plugin {
    void *descriptor, *data;
    bool (*init)(struct Plugin *); void (*destroy)(struct Plugin *);
    bool (*activate)(struct Plugin *, double, uint32_t, uint32_t); void (*deactivate)(struct Plugin *);
    bool (*start)(struct Plugin *); void (*stop)(struct Plugin *); void *reset;
    int32_t (*process)(struct Plugin *, Block *);
    void *(*extension)(struct Plugin *, const char *);
    void (*on_main_thread)(struct Plugin *);
} Plugin;
typedef struct Factory {
    void *count;
    Descriptor *(*describe)(struct Factory *, uint32_t);
    Plugin *(*create)(struct Factory *, Host *, const char *);
} Factory;
typedef struct { Version version; bool (*init)(const char *); void (*deinit)(void); Factory *(*factory)(const char *); } Entry;
typedef struct { uint32_t id, flags; void *cookie; char names[256 + 1024]; double min, max, first; } Info;
typedef struct { void *count; bool (*info)(Plugin *, uint32_t, Info *); void *more[3]; void (*flush)(Plugin *, Calls *, Calls *); } Params;
typedef struct { bool (*save)(Plugin *, Calls *), (*load)(Plugin *, Calls *); } State;
typedef struct { const char *api; void *handle; } Window;
typedef struct {
    bool (*supports)(Plugin *, const char *, bool); void *preferred;
    bool (*create)(Plugin *, const char *, bool); void (*destroy)(Plugin *);
    bool (*set_scale)(Plugin *, double), (*get_size)(Plugin *, uint32_t *, uint32_t *), (*can_resize)(Plugin *); void *hints;
    bool (*adjust_size)(Plugin *, uint32_t *, uint32_t *), (*set_size)(Plugin *, uint32_t, uint32_t);
    bool (*set_parent)(Plugin *, Window *); void *transient, *title;
    bool (*show)(Plugin *), (*hide)(Plugin *);
} Gui;

static Entry *entry;
static Host hosts[MOST_SLOTS];
static Plugin *plugins[MOST_SLOTS];
static atomic_bool wants_callback[MOST_SLOTS], wants_flush[MOST_SLOTS];
static Gui *gui;
static Params *params;
static State *state;
#define PLUGIN plugins[slot->number]

static void nothing(void) {}
static void request_callback(Host *host) { wants_callback[host->slot->number] = true; }
static void request_flush(Host *host) { wants_flush[host->slot->number] = true; }
static bool request_resize(Host *host, uint32_t width, uint32_t height) { return size_window(host->slot, width, height), true; }

static void *extension(Host *host, const char *name) {
    static void *own_params[] = {nothing, nothing, request_flush}, *own_gui[] = {nothing, request_resize, nothing, nothing, nothing};
    return !strcmp(name, "clap.params") ? own_params : !strcmp(name, "clap.gui") ? own_gui : NULL;
}

static uint32_t count_events(Calls *list) { return list->data != NULL; }
static Event *get_event(Calls *list) { return list->data; }

static bool on_event(Calls *list, Event *event) {
    Slot *slot = list->data;
    Info info;
    for (int index = 0; params->info(PLUGIN, index, &info); index++) {
        if (info.id != event->id) continue;
        if (event->type == VALUE) say(slot, "edit %d %f", index, (event->value - info.min) / (info.max - info.min));
        else say(slot, event->type == BEGIN ? "begin %d" : "end %d", index);
    }
    return true;
}

static void flush(Slot *slot, Event *event) {
    params->flush(PLUGIN, &(Calls){event, count_events, get_event}, &(Calls){slot, on_event});
}

static void create(Slot *slot) {
    if (!entry) NEED((entry = entry_point("clap_entry")) && entry->init(""));
    Factory *factory = entry->factory("clap.plugin-factory");
    hosts[slot->number] = (Host){{1, 2, 0}, slot, {"host", "", "", "1"}, extension, nothing, nothing, request_callback};
    NEED((PLUGIN = factory->create(factory, &hosts[slot->number], factory->describe(factory, 0)->id)) && PLUGIN->init(PLUGIN));
    gui = PLUGIN->extension(PLUGIN, "clap.gui"), params = PLUGIN->extension(PLUGIN, "clap.params");
    NEED(gui && (state = PLUGIN->extension(PLUGIN, "clap.state")) && PLUGIN->activate(PLUGIN, 48000, 1, FRAMES));
}

static bool open(Slot *slot, double scale) {
    uint32_t width, height;
    NEED(gui->supports(PLUGIN, API, false) && !gui->supports(PLUGIN, API, true) && gui->create(PLUGIN, API, false));
    NEED((!scale || gui->set_scale(PLUGIN, scale)) && gui->get_size(PLUGIN, &width, &height));
    size_window(slot, width, height);
    return gui->set_parent(PLUGIN, &(Window){API, slot->window}) && gui->show(PLUGIN);
}

static void close(Slot *slot) { gui->hide(PLUGIN), gui->destroy(PLUGIN); }

static void set(Slot *slot, int index, double position) {
    Info info;
    NEED(params->info(PLUGIN, index, &info));
    flush(slot, &(Event){sizeof(Event), 0, 0, VALUE, 0, info.id, NULL, -1, -1, -1, -1, info.min + position * (info.max - info.min)});
}

static void resize(Slot *slot, int wanted_width, int wanted_height) {
    uint32_t width = wanted_width, height = wanted_height;
    NEED(gui->can_resize(PLUGIN) && gui->adjust_size(PLUGIN, &width, &height));
    size_window(slot, width, height);
    NEED(gui->set_size(PLUGIN, width, height));
}

static float play(Slot *slot, float level) {
    float left[FRAMES], right[FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) left[frame] = right[frame] = level;
    Bus bus = {(float *[]){left, right}, NULL, 2};
    NEED(PLUGIN->start(PLUGIN));
    PLUGIN->process(PLUGIN, &(Block){0, FRAMES, NULL, &bus, &bus, 1, 1, &(Calls){NULL, count_events, get_event}, &(Calls){slot, on_event}});
    PLUGIN->stop(PLUGIN);
    return left[FRAMES - 1];
}

static int64_t write_state(Calls *stream, void *bytes, uint64_t size) {
    Slot *slot = stream->data;
    return memcpy(slot->state + slot->state_size, bytes, size), slot->state_size += size, size;
}

static int64_t read_state(Calls *stream, void *bytes, uint64_t size) {
    Slot *slot = stream->data;
    if (size > slot->state_size - slot->state_read) size = slot->state_size - slot->state_read;
    return memcpy(bytes, slot->state + slot->state_read, size), slot->state_read += size, size;
}

static void save(Slot *slot) { NEED(state->save(PLUGIN, &(Calls){slot, write_state})); }
static void load(Slot *slot) { NEED(state->load(PLUGIN, &(Calls){slot, read_state})); }

static void idle(Slot *slot) {
    if (atomic_exchange(&wants_callback[slot->number], false)) PLUGIN->on_main_thread(PLUGIN);
    if (atomic_exchange(&wants_flush[slot->number], false)) flush(slot, NULL);
}

static void destroy(Slot *slot) {
    PLUGIN->deactivate(PLUGIN), PLUGIN->destroy(PLUGIN);
    if (slot == slots) entry->deinit();
}

const Format CLAP = {create, open, close, set, resize, play, save, load, idle, destroy};
