/* Loads a CLAP plug-in on Windows, sets its parameter, and prints what it makes of a constant 1.
 * usage: clap_host PLUGIN PARAMETER_NUMBER VALUE. Only the fields that are used have names. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

#define FRAMES 4800
#define NEED(step) if (!(step)) return fprintf(stderr, "failed: %s\n", #step), 1

typedef struct { uint32_t major, minor, revision; } Version;
typedef struct { Version version; const char *id; } Descriptor;
typedef struct { Version version; void *data; const char *texts[4]; void *calls[4]; } Host;
typedef struct { float **floats; double **doubles; uint32_t channels, latency; uint64_t mask; } Bus;
typedef struct { void *data, *first_call, *second_call; } Events;
typedef struct {
    uint32_t size, time; uint16_t space, type; uint32_t flags, parameter; void *cookie;
    int32_t note; int16_t port, channel, key; double value;
} Change;
typedef struct {
    int64_t time; uint32_t frames; void *transport; Bus *in, *out; uint32_t ins, outs; Events *received, *sent;
} Block;
typedef struct Plugin {
    Descriptor *descriptor; void *data;
    bool (*init)(struct Plugin *); void *destroy;
    bool (*activate)(struct Plugin *, double, uint32_t, uint32_t); void *deactivate;
    bool (*start)(struct Plugin *); void *stop, *reset;
    int32_t (*process)(struct Plugin *, Block *);
} Plugin;
typedef struct Factory {
    void *count;
    Descriptor *(*describe)(struct Factory *, uint32_t);
    Plugin *(*create)(struct Factory *, Host *, const char *);
} Factory;
typedef struct { Version version; bool (*init)(const char *); void *deinit; Factory *(*factory)(const char *); } Entry;

static Change change = {sizeof change, 0, 0, 5, 0, 0, NULL, -1, -1, -1, -1, 0};
static void *nothing(void) { return NULL; }
static uint32_t one(void) { return 1; }
static Change *the_change(void) { return &change; }

int wmain(int count, wchar_t **args) {
    NEED(count == 4);
    change.parameter = wcstoul(args[2], NULL, 10);
    change.value = wcstod(args[3], NULL);
    HMODULE library = LoadLibraryW(args[1]);
    NEED(library);
    NEED(FindResourceW(library, L"notes", (LPCWSTR)RT_RCDATA));
    Entry *entry = (Entry *)GetProcAddress(library, "clap_entry");
    NEED(entry && entry->init(""));
    Factory *factory = entry->factory("clap.plugin-factory");
    Host host = {{1, 2, 0}, NULL, {"host", "", "", "1"}, {nothing, nothing, nothing, nothing}};
    Plugin *plugin = factory->create(factory, &host, factory->describe(factory, 0)->id);
    NEED(plugin && plugin->init(plugin) && plugin->activate(plugin, 48000, 1, FRAMES) && plugin->start(plugin));

    static float samples[4][FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) samples[0][frame] = samples[1][frame] = 1;
    Bus in = {(float *[]){samples[0], samples[1]}, NULL, 2}, out = {(float *[]){samples[2], samples[3]}, NULL, 2};
    Events received = {NULL, one, the_change}, sent = {NULL, one};
    NEED(plugin->process(plugin, &(Block){0, FRAMES, NULL, &in, &out, 1, 1, &received, &sent}));
    printf("%.9f\n", samples[3][FRAMES - 1]);
    return 0;
}
