#include "host.h"

enum { OPEN, CLOSE, RESUME = 12, GET_RECT, OPEN_EDITOR, CLOSE_EDITOR, IDLE = 19, GET_CHUNK = 23, SET_CHUNK };
enum { AUTOMATE, VERSION, SIZE_WINDOW = 15, BEGIN_EDIT = 43, END_EDIT };

typedef struct Effect {
    int32_t magic;
    intptr_t (*call)(struct Effect *, int32_t, int32_t, intptr_t, void *, float);
    void *old_process;
    void (*set)(struct Effect *, int32_t, float);
    void *get;
    int32_t counts[4], flags;
    void *reserved[2];
    int32_t more[4];
    void *object, *user;
    int32_t id, version;
    void (*process)(struct Effect *, float **, float **, int32_t);
} Effect;
typedef struct { int16_t top, left, bottom, right; } Rect;

static Effect *effects[MOST_SLOTS];
static bool is_open[MOST_SLOTS];

static intptr_t on_call(Effect *effect, int32_t opcode, int32_t index, intptr_t value, void *pointer, float position) {
    if (opcode == VERSION) return 2400;
    if (opcode == BEGIN_EDIT) say(effect->user, "begin %d", index);
    if (opcode == AUTOMATE) say(effect->user, "edit %d %f", index, position);
    if (opcode == END_EDIT) say(effect->user, "end %d", index);
    if (opcode == SIZE_WINDOW) size_window(effect->user, index, value);
    return opcode == SIZE_WINDOW;
}

static intptr_t call(Slot *slot, int32_t opcode, intptr_t value, void *pointer) {
    return effects[slot->number]->call(effects[slot->number], opcode, 0, value, pointer, 0);
}

static void create(Slot *slot) {
    Effect *effect = effects[slot->number] = ((Effect *(*)(void *))entry_point("VSTPluginMain"))(on_call);
    NEED(effect && effect->flags & 1);
    effect->user = slot;
    call(slot, OPEN, 0, NULL), call(slot, RESUME, 1, NULL);
}

static bool open(Slot *slot, double scale) {
    Rect *rect;
    NEED(call(slot, GET_RECT, 0, &rect));
    size_window(slot, rect->right, rect->bottom);
    return is_open[slot->number] = call(slot, OPEN_EDITOR, 0, slot->window);
}

static void close(Slot *slot) { is_open[slot->number] = false, call(slot, CLOSE_EDITOR, 0, NULL); }
static void set(Slot *slot, int index, double position) { effects[slot->number]->set(effects[slot->number], index, position); }

static float play(Slot *slot, float level) {
    float left[FRAMES], right[FRAMES], *channels[] = {left, right};
    for (int frame = 0; frame < FRAMES; frame++) left[frame] = right[frame] = level;
    effects[slot->number]->process(effects[slot->number], channels, channels, FRAMES);
    return left[FRAMES - 1];
}

static void save(Slot *slot) {
    void *chunk;
    slot->state_size = call(slot, GET_CHUNK, 0, &chunk);
    memcpy(slot->state, chunk, slot->state_size);
}

static void load(Slot *slot) { NEED(call(slot, SET_CHUNK, slot->state_size, slot->state)); }
static void idle(Slot *slot) { if (is_open[slot->number]) call(slot, IDLE, 0, NULL); }
static void destroy(Slot *slot) { call(slot, CLOSE, 0, NULL); }

/* A VST2 host cannot resize a plug-in. */
const Format VST2 = {create, open, close, set, NULL, play, save, load, idle, destroy};
