#include <stdarg.h>

#include "host.h"

Slot slots[MOST_SLOTS];
static _Thread_local bool is_main_thread;

#ifdef _WIN32
#include <windows.h>

static HMODULE library;
static void load_library(const char *path) { NEED(library = LoadLibraryA(path)); }

/* A window leaves a thread behind, so the library must outlast this. */
static void unload_library(void) {
    NEED(FreeLibrary(library));
    NEED(!slots->window || GetModuleFileNameA(library, (char[MAX_PATH]){0}, MAX_PATH));
}

void *entry_point(const char *name) { return GetProcAddress(library, name); }

static LRESULT CALLBACK on_message(HWND window, UINT message, WPARAM key, LPARAM more) {
    if (message == WM_KEYDOWN && key == VK_SPACE) say(slots, "space");
    else if (message == WM_KEYDOWN && key != VK_SHIFT) say(slots, "key");
    return DefWindowProcW(window, message, key, more);
}

static void make_window(Slot *slot) {
    RegisterClassW(&(WNDCLASSW){.lpfnWndProc = on_message, .lpszClassName = L"host"});
    slot->window = CreateWindowW(L"host", L"host", WS_POPUP | WS_VISIBLE | WS_CLIPCHILDREN, 700 * slot->number, 0, 99, 99, 0, 0, 0, 0);
}

static void set_window_size(Slot *slot, int width, int height) {
    SetWindowPos(slot->window, HWND_TOP, 0, 0, width, height, SWP_NOMOVE);
}

static void run_events(void) {
    MSG message;
    while (PeekMessageW(&message, NULL, 0, 0, PM_REMOVE)) TranslateMessage(&message), DispatchMessageW(&message);
    Sleep(5);
}

static char pending[256];
static volatile LONG has_line;

static DWORD WINAPI read_lines(void *unused) {
    while (fgets(pending, sizeof pending, stdin))
        for (InterlockedExchange(&has_line, 1); has_line;) Sleep(1);
    ExitProcess(2);
}

static bool read_line(char line[256]) {
    static HANDLE reader;
    if (!reader) reader = CreateThread(NULL, 0, read_lines, NULL, 0, NULL);
    return has_line && (strcpy(line, pending), InterlockedExchange(&has_line, 0));
}

#else
#include <X11/Xlib.h>
#include <X11/keysym.h>
#include <dlfcn.h>
#include <poll.h>

static void *library;
static Display *display;
static void load_library(const char *path) { NEED(library = dlopen(path, RTLD_NOW)); }
static void unload_library(void) { NEED(!dlclose(library)); }
void *entry_point(const char *name) { return dlsym(library, name); }

/* As in a real host, keys are heard by a window outside the one that the plug-in is given. */
static Window frames[MOST_SLOTS];

static void make_window(Slot *slot) {
    if (!display) display = XOpenDisplay(NULL);
    if (!display) return (void)(slot->window = (void *)1);
    Window frame = frames[slot->number] = XCreateSimpleWindow(display, DefaultRootWindow(display), 700 * slot->number, 0, 99, 99, 0, 0, 0);
    slot->window = (void *)XCreateSimpleWindow(display, frame, 0, 0, 99, 99, 0, 0, 0);
    XSelectInput(display, frame, KeyPressMask);
    XMapSubwindows(display, frame), XMapWindow(display, frame), XSync(display, False);
}

static void set_window_size(Slot *slot, int width, int height) {
    if (!display) return;
    XResizeWindow(display, frames[slot->number], width, height);
    XResizeWindow(display, (Window)slot->window, width, height), XSync(display, False);
}

static void run_events(void) {
    for (XEvent event; display && XPending(display);) {
        XNextEvent(display, &event);
        KeySym key = event.type == KeyPress ? XLookupKeysym(&event.xkey, 0) : XK_Shift_L;
        if (key != XK_Shift_L) say(slots, key == XK_space ? "space" : "key");
    }
}

static bool read_line(char line[256]) {
    if (poll(&(struct pollfd){0, POLLIN}, 1, 5) <= 0) return false;
    NEED(fgets(line, 256, stdin));
    return true;
}
#endif

void say(Slot *slot, const char *format, ...) {
    NEED(is_main_thread);
    va_list arguments;
    va_start(arguments, format);
    printf("%d ", slot->number), vprintf(format, arguments), printf("\n"), fflush(stdout);
    va_end(arguments);
}

void size_window(Slot *slot, int width, int height) {
    set_window_size(slot, width, height);
    say(slot, "size %d %d", width, height);
}

int main(int count, char **arguments) {
    NEED(count == 3);
    is_main_thread = true;
    const Format *format = !strcmp(arguments[1], "clap") ? &CLAP : !strcmp(arguments[1], "vst3") ? &VST3 : &VST2;
    load_library(arguments[2]);
    int made = 0;
    for (char line[256], verb[16] = ""; strcmp(verb, "quit");) {
        run_events();
        for (int number = 0; number < made; number++) format->idle(&slots[number]);
        if (!read_line(line)) continue;
        int number;
        double first = 0, second = 0;
        NEED(sscanf(line, "%d %15s %lf %lf", &number, verb, &first, &second) >= 2 && number <= made);
        Slot *slot = &slots[number];
        if (number == made) slot->number = made++, format->create(slot);
        bool is_done = true;
        if (!strcmp(verb, "open") && !slot->window) make_window(slot);
        if (!strcmp(verb, "open")) is_done = format->open(slot, first);
        if (!strcmp(verb, "close")) format->close(slot);
        if (!strcmp(verb, "set")) format->set(slot, first, second);
        if (!strcmp(verb, "resize")) format->resize(slot, first, second);
        if (!strcmp(verb, "play")) say(slot, "level %f", format->play(slot, first));
        if (!strcmp(verb, "save")) slot->state_size = 0, format->save(slot);
        if (!strcmp(verb, "load")) {
            /* It takes what the first instance saved. */
            memmove(slot->state, slots->state, slot->state_size = slots->state_size);
            slot->state_read = 0, format->load(slot);
        }
        if (!strcmp(verb, "quit")) {
            while (made) format->destroy(&slots[--made]);
            unload_library();
            /* A thread or a timer that was left behind would crash now. */
            for (int turn = 0; turn < 10; turn++) run_events(), read_line(line);
        }
        say(slot, is_done ? "ok" : "no");
    }
    return 0;
}
