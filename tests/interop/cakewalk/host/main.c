#include "host.h"

#define SCENARIOS(X) \
    X(echo) X(echo_live) X(every_event_type) X(song) X(pulse) X(mfx_faults) X(through_process) \
    X(synth_note) X(synth_mute) X(synth_short_loop) X(just_in_time) X(outputs) X(names) X(midi_out) X(synth_faults) \
    X(formats) X(silence) X(automation) X(effect_faults) X(saved_state) X(property_page) X(graph)

#define DECLARE(name) void name(void);
SCENARIOS(DECLARE)

LONG references;
char **arguments;

void fail(const char *file, int line, const char *what, long found) {
    printf("%s:%d: %s; found %ld (0x%lX)\n", file, line, what, found, found);
    fflush(stdout);
    ExitProcess(1);
}

void equal(const char *file, int line, const char *what, long found, long expected) {
    if (found != expected) fail(file, line, what, found);
}

void *query(void *object, const GUID *id) {
    void *found;
    OK(CALL(object, 0, id, &found));
    return found;
}

ULONG WINAPI add_reference(void *self) { return InterlockedIncrement(&references) + 1; }

ULONG WINAPI drop_reference(void *self) {
    CHECK(InterlockedDecrement(&references) >= 0);
    return 1;
}

HRESULT WINAPI no_interface(void *self, const GUID *id, void **found) { return lend(NULL, found); }

HRESULT lend(void *object, void **found) {
    *found = object;
    return object ? (add_reference(object), S_OK) : E_NOINTERFACE;
}

static LONG WINAPI crashed(EXCEPTION_POINTERS *info) {
    fail(__FILE__, __LINE__, "a crash", info->ExceptionRecord->ExceptionCode);
    return EXCEPTION_EXECUTE_HANDLER;
}

int main(int count, char **given) {
    CHECK(count > 1);
    arguments = given + 2;
    SetUnhandledExceptionFilter(crashed);
    OK(CoInitialize(NULL));
#define RUN(name) \
    if (!strcmp(given[1], #name)) { \
        name(); \
        EQUAL(references, 0); \
        return puts("passed"), 0; \
    }
    SCENARIOS(RUN)
    return 2;
}
