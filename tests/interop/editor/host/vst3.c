#include "host.h"

#ifdef _WIN32
#define PLATFORM "HWND"
#define ID(a, b, c, d) {a, (uint32_t)(b) << 16 | (uint32_t)(b) >> 16, __builtin_bswap32(c), __builtin_bswap32(d)}
#else
#define PLATFORM "X11EmbedWindowID"
#define ID(a, b, c, d) {__builtin_bswap32(a), __builtin_bswap32(b), __builtin_bswap32(c), __builtin_bswap32(d)}
#endif
/* A method by its place in the table, and whether a call of it succeeded. */
#define METHOD(object, place) ((*(void ***)(object))[place])
#define CALL(object, place, ...) (((int (*)())METHOD(object, place))(object, ##__VA_ARGS__) == 0)

enum { QUERY, RELEASE = 2, INITIALIZE, TERMINATE };
enum { CLASS_INFO = 5, CREATE };
enum { SET_ACTIVE = 11, SET_STATE, GET_STATE };
enum { SET_UP = 7, SET_PROCESSING, PROCESS };
enum { PARAMETER_INFO = 9, SET_VALUE = 15, SET_HANDLER, CREATE_VIEW };
enum { SUPPORTS = 3, ATTACHED, REMOVED, GET_SIZE = 9, ON_SIZE, SET_FRAME = 12, CAN_RESIZE, CONSTRAIN };
enum { SET_SCALE = 3, ON_TIMER = 3 };

static const uint32_t COMPONENT[] = ID(0xE831FF31, 0xF2D54301, 0x928EBBEE, 0x25697802);
static const uint32_t PROCESSOR[] = ID(0x42043F99, 0xB7DA453C, 0xA569E79D, 0x9AAEC33D);
static const uint32_t CONTROLLER[] = ID(0xDCD7BBE3, 0x7742448D, 0xA874AACC, 0x979C759E);
static const uint32_t SCALE_SUPPORT[] = ID(0x65ED9690, 0x8AC44525, 0x8AADEF7A, 0x72EA703F);
static const uint32_t RUN_LOOP[] = ID(0x18C35366, 0x97764F1A, 0x9C5B8385, 0x7A871389);
static const uint32_t UNKNOWN[] = ID(0, 0, 0xC0000000, 0x46);

typedef struct { int left, top, right, bottom; } Rect;
/* One of the host's objects. */
typedef struct { void **table; Slot *slot; } Object;
typedef struct { void *component, *processor, *controller, *view, *timer; Object handler, frame, run_loop; } Instance;

static void *factory;
static Instance instances[MOST_SLOTS];
#define OWN instances[slot->number]

static int succeed(void) { return 0; }
static int refuse(void) { return 1; }

static uint32_t id_at(Slot *slot, int index) {
    uint32_t info[256];
    NEED(CALL(OWN.controller, PARAMETER_INFO, index, info));
    return info[0];
}

static int index_of(Slot *slot, uint32_t id) {
    int index = 0;
    while (id_at(slot, index) != id) index++;
    return index;
}

static int begin_edit(Object *self, uint32_t id) { return say(self->slot, "begin %d", index_of(self->slot, id)), 0; }
static int end_edit(Object *self, uint32_t id) { return say(self->slot, "end %d", index_of(self->slot, id)), 0; }
static int perform_edit(Object *self, uint32_t id, double position) {
    return say(self->slot, "edit %d %f", index_of(self->slot, id), position), 0;
}

/* Like many Linux hosts, it offers its run loop only through the frame. */
static int query_frame(Object *self, void *id, void **found) {
    Slot *slot = self->slot;
    *found = !memcmp(id, RUN_LOOP, 16) ? &OWN.run_loop : !memcmp(id, UNKNOWN, 16) ? self : NULL;
    return !*found;
}

static int resize_view(Object *self, void *view, Rect *rect) {
    size_window(self->slot, rect->right, rect->bottom);
    return !CALL(view, ON_SIZE, rect);
}

static int add_timer(Object *self, void *timer) { return instances[self->slot->number].timer = timer, 0; }
static int remove_timer(Object *self) { return instances[self->slot->number].timer = NULL, 0; }

static int read_state(Object *self, void *bytes, int size, int *done) {
    Slot *slot = self->slot;
    *done = size < slot->state_size - slot->state_read ? size : slot->state_size - slot->state_read;
    return memcpy(bytes, slot->state + slot->state_read, *done), slot->state_read += *done, 0;
}

static int write_state(Object *self, void *bytes, int size, int *done) {
    return memcpy(self->slot->state + self->slot->state_size, bytes, size), self->slot->state_size += *done = size, 0;
}

static void *HANDLER[] = {refuse, refuse, refuse, begin_edit, perform_edit, end_edit, succeed};
static void *FRAME[] = {query_frame, refuse, refuse, resize_view};
static void *LOOP[] = {refuse, refuse, refuse, refuse, refuse, add_timer, remove_timer};
static void *STREAM[] = {refuse, refuse, refuse, read_state, write_state, refuse, refuse};

static void create(Slot *slot) {
    if (!factory) factory = ((void *(*)(void))entry_point("GetPluginFactory"))();
    uint32_t class[64];
    OWN = (Instance){.handler = {HANDLER, slot}, .frame = {FRAME, slot}, .run_loop = {LOOP, slot}};
    NEED(CALL(factory, CLASS_INFO, 0, class) && CALL(factory, CREATE, class, COMPONENT, &OWN.component));
    NEED(CALL(OWN.component, QUERY, PROCESSOR, &OWN.processor) && CALL(OWN.component, QUERY, CONTROLLER, &OWN.controller));
    NEED(CALL(OWN.component, INITIALIZE, NULL) && CALL(OWN.controller, SET_HANDLER, &OWN.handler));
    struct { int mode, sample_size, max_frames; double sample_rate; } setup = {0, 0, FRAMES, 48000};
    NEED(CALL(OWN.processor, SET_UP, &setup) && CALL(OWN.component, SET_ACTIVE, 1) && CALL(OWN.processor, SET_PROCESSING, 1));
}

static bool open(Slot *slot, double scale) {
    NEED(OWN.view = ((void *(*)())METHOD(OWN.controller, CREATE_VIEW))(OWN.controller, "editor"));
    NEED(CALL(OWN.view, SUPPORTS, PLATFORM) && !CALL(OWN.view, SUPPORTS, "UIView") && CALL(OWN.view, SET_FRAME, &OWN.frame));
    void *support;
    NEED(CALL(OWN.view, QUERY, SCALE_SUPPORT, &support));
    NEED(!scale || ((int (*)(void *, float))METHOD(support, SET_SCALE))(support, scale) == 0);
    Rect rect;
    NEED(!CALL(support, RELEASE) && CALL(OWN.view, GET_SIZE, &rect));
    size_window(slot, rect.right, rect.bottom);
    return CALL(OWN.view, ATTACHED, slot->window, PLATFORM);
}

static void close(Slot *slot) {
    NEED(CALL(OWN.view, REMOVED) && !OWN.timer && CALL(OWN.view, SET_FRAME, NULL) && CALL(OWN.view, RELEASE));
    OWN.view = NULL;
}

static void set(Slot *slot, int index, double position) { NEED(CALL(OWN.controller, SET_VALUE, id_at(slot, index), position)); }

static void resize(Slot *slot, int width, int height) {
    Rect rect = {0, 0, width, height};
    NEED(CALL(OWN.view, CAN_RESIZE) && CALL(OWN.view, CONSTRAIN, &rect) && !resize_view(&OWN.frame, OWN.view, &rect));
}

static float play(Slot *slot, float level) {
    float left[FRAMES], right[FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) left[frame] = right[frame] = level;
    struct { int channels; uint64_t silent; float **samples; } bus = {2, 0, (float *[]){left, right}};
    struct { int mode, sample_size, frames, ins, outs; void *in, *out, *lists[5]; } data = {0, 0, FRAMES, 1, 1, &bus, &bus};
    NEED(CALL(OWN.processor, PROCESS, &data));
    return left[FRAMES - 1];
}

static void save(Slot *slot) { NEED(CALL(OWN.component, GET_STATE, &(Object){STREAM, slot})); }
static void load(Slot *slot) { NEED(CALL(OWN.component, SET_STATE, &(Object){STREAM, slot})); }
static void idle(Slot *slot) { if (OWN.timer) (void)CALL(OWN.timer, ON_TIMER); }

static void destroy(Slot *slot) {
    if (OWN.view) close(slot);
    NEED(CALL(OWN.component, SET_ACTIVE, 0) && CALL(OWN.component, TERMINATE));
    NEED(!CALL(OWN.controller, RELEASE) && !CALL(OWN.processor, RELEASE) && CALL(OWN.component, RELEASE));
    if (slot == slots) NEED(CALL(factory, RELEASE));
}

const Format VST3 = {create, open, close, set, resize, play, save, load, idle, destroy};
