/* A host that opens plug-ins' windows, on X11 and on Windows, and says what it hears.
 *
 *     host clap|vst3|vst2 LIBRARY
 *
 * It takes commands on its input, one to a line, and answers each with `ok` or `no`. It has its own
 * tables and layouts, so that it shares no mistake with the bindings. Only the fields that are used
 * have names. */

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOST_SLOTS 4
#define FRAMES 64
#define NEED(step) do { if (!(step)) fprintf(stderr, "failed: %s\n", #step), exit(1); } while (0)

/* One instance, and the window that it is shown in. */
typedef struct {
    int number;
    void *window;
    char state[4096];
    size_t state_size, state_read;
} Slot;

/* Parameters are named by their places, and their values are positions from 0 to 1. */
typedef struct {
    void (*create)(Slot *);
    /* A scale of 0 is not passed on. */
    bool (*open)(Slot *, double scale);
    void (*close)(Slot *);
    void (*set)(Slot *, int index, double position);
    void (*resize)(Slot *, int width, int height);
    /* Gives what becomes of a constant level. */
    float (*play)(Slot *, float level);
    void (*save)(Slot *);
    void (*load)(Slot *);
    void (*idle)(Slot *);
    void (*destroy)(Slot *);
} Format;

extern const Format CLAP, VST3, VST2;
extern Slot slots[MOST_SLOTS];

void *entry_point(const char *name);
/* Fails if it is not called on the main thread. */
void say(Slot *, const char *format, ...);
void size_window(Slot *, int width, int height);
