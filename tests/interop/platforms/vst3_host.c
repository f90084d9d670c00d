/* Loads a VST3, types a value into a parameter, and prints the class ID and a processed sample.
 *
 *     host.exe MODULE PARAMETER-ID TEXT
 *
 * It has its own tables and layouts, so that it shares no mistake with the bindings. */

#include <stdio.h>
#include <windows.h>

#define CHECK(condition) if (!(condition)) return fprintf(stderr, "not so: %s\n", #condition), 1
/* Calls a method by its place in the table, and gives whether it succeeded. */
#define CALL(object, place, ...) (((int(__stdcall *)())(*(void ***)object)[place])(object, ##__VA_ARGS__) == 0)

enum { QUERY, RELEASE = 2, INITIALIZE, TERMINATE };
enum { CLASS_INFO = 5, CREATE };
enum { SET_ACTIVE = 11 };
enum { SET_UP = 7, SET_PROCESSING, PROCESS };
enum { VALUE_BY_TEXT = 11, SET_VALUE = 15 };

static const GUID COMPONENT = {0xE831FF31, 0xF2D5, 0x4301, {0x92, 0x8E, 0xBB, 0xEE, 0x25, 0x69, 0x78, 0x02}};
static const GUID PROCESSOR = {0x42043F99, 0xB7DA, 0x453C, {0xA5, 0x69, 0xE7, 0x9D, 0x9A, 0xAE, 0xC3, 0x3D}};
static const GUID CONTROLLER = {0xDCD7BBE3, 0x7742, 0x448D, {0xA8, 0x74, 0xAA, 0xCC, 0x97, 0x9C, 0x75, 0x9E}};

struct class_info { GUID id; int cardinality; char category[32], name[64]; };
struct setup { int mode, sample_size, max_frames; double sample_rate; };
struct bus { int channels; UINT64 silent; float **samples; };
struct data { int mode, sample_size, frames, input_count, output_count; struct bus *in, *out; void *lists[5]; };

/* Runs the message loop for a quarter of a second, and counts the timers' messages. */
static int ticks(void) {
    int count = 0;
    MSG message;
    for (int turn = 0; turn < 25; turn++, Sleep(10))
        while (PeekMessageW(&message, NULL, 0, 0, PM_REMOVE)) count += message.message == WM_TIMER, DispatchMessageW(&message);
    return count;
}

int wmain(int count, wchar_t **arguments) {
    HMODULE module = count == 4 ? LoadLibraryW(arguments[1]) : NULL;
    CHECK(module && (char)GetProcAddress(module, "InitDll")());
    void *factory = (void *)GetProcAddress(module, "GetPluginFactory")(), *component, *processor, *controller;
    struct class_info class;
    CHECK(CALL(factory, CLASS_INFO, 0, &class) && CALL(factory, CREATE, &class.id, &COMPONENT, &component));
    CHECK(CALL(component, QUERY, &PROCESSOR, &processor) && CALL(component, QUERY, &CONTROLLER, &controller));
    CHECK(CALL(component, INITIALIZE, NULL));

    int id = _wtoi(arguments[2]);
    double position;
    CHECK(CALL(controller, VALUE_BY_TEXT, id, arguments[3], &position) && CALL(controller, SET_VALUE, id, position));
    struct setup setup = {.max_frames = 1, .sample_rate = 48000};
    CHECK(CALL(processor, SET_UP, &setup) && CALL(component, SET_ACTIVE, 1) && CALL(processor, SET_PROCESSING, 1));
    float left = 1, right = 1, *channels[] = {&left, &right};
    struct bus bus = {2, 0, channels};
    struct data data = {.frames = 1, .input_count = 1, .output_count = 1, .in = &bus, .out = &bus};
    CHECK(CALL(processor, PROCESS, &data));
    CHECK(ticks() > 0);

    CHECK(CALL(processor, SET_PROCESSING, 0) && CALL(component, SET_ACTIVE, 0) && CALL(component, TERMINATE));
    CHECK(!CALL(controller, RELEASE) && !CALL(processor, RELEASE) && CALL(component, RELEASE) && CALL(factory, RELEASE));
    CHECK((char)GetProcAddress(module, "ExitDll")() && FreeLibrary(module));
    CHECK(ticks() == 0);

    printf("%08lX%04X%04X", class.id.Data1, class.id.Data2, class.id.Data3);
    for (int index = 0; index < 8; index++) printf("%02X", class.id.Data4[index]);
    printf(" %.7f", left);
    return 0;
}
