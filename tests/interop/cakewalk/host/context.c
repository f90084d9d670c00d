/* What a plug-in is given in Connect. */

#include "host.h"

struct Host host;

#define OBJECT(name, ...) static void **name = (void *[]){UNKNOWN(no_interface), __VA_ARGS__}

static int WINAPI first_index(void *self, LONG tick) { return 0; }
static int WINAPI one(void *self) { return 1; }

static LONG WINAPI to_milliseconds(void *self, LONG tick) { return tick * 500LL / 960; }
static LONG WINAPI to_ticks(void *self, LONG milliseconds) { return milliseconds * 960LL / 500; }
static int WINAPI quarter(void *self) { return 960; }
static HRESULT WINAPI tempo(void *self, int index, LONG *tick, int *rate) { return *tick = 0, *rate = 12000, S_OK; }
OBJECT(tempos, to_milliseconds, to_ticks, quarter, first_index, one, tempo);

static HRESULT WINAPI to_measure(void *self, LONG tick, int *measure, int *beat, int *rest) {
    return *measure = tick / 2880 + 1, *beat = tick % 2880 / 480 + 1, *rest = tick % 480, S_OK;
}
static LONG WINAPI from_measure(void *self, int measure, int beat, int rest) {
    return (measure - 1) * 2880 + (beat - 1) * 480 + rest;
}
static HRESULT WINAPI meter(void *self, int index, int *measure, int *top, int *power) {
    return *measure = 1, *top = 6, *power = 3, S_OK;
}
OBJECT(meters, to_measure, from_measure, first_index, one, meter);

static HRESULT WINAPI key(void *self, int index, int *measure, int *sharps) { return *measure = 1, *sharps = -3, S_OK; }
OBJECT(keys, first_index, one, key);

static HRESULT WINAPI marker(void *self, int index, LONG *time, int *unit, WCHAR **name) {
    *name = wcscpy(CoTaskMemAlloc(32), L"Br\u00FCcke");
    return *time = 77, *unit = 2, S_OK;
}
static HRESULT WINAPI pitch(void *self, Time *time, int *found) { return *found = time->format * 100 + time->ticks, S_OK; }
OBJECT(markers, first_index, one, marker, pitch);

static LONG WINAPI from(void *self) { return 0; }
static LONG WINAPI through(void *self) { return 959; }
static LONG WINAPI first_start(void *self) { return 100; }
static LONG WINAPI last_start(void *self) { return 200; }
static LONG WINAPI last_end(void *self) { return 5200; }
OBJECT(selection, from, through, first_start, last_start, last_end);

static HRESULT WINAPI title(void *self, char *text, int size) { return lstrcpynA(text, "Kit", size), S_OK; }
static HRESULT WINAPI most_names(void *self, int *count) { return *count = 128, S_OK; }
static HRESULT WINAPI name(void *self, int index, char *text, int size) {
    return lstrcpynA(text, index == 36 ? "G\xFCiro" : "", size), S_OK;
}
OBJECT(list, title, most_names, name);
static HRESULT WINAPI list_count(void *self, int *count) { return *count = 1, S_OK; }
static HRESULT WINAPI list_at(void *self, int index, void **found) { return lend(&list, found); }
OBJECT(lists, list_count, list_at);
static HRESULT WINAPI key_lists(void *self, void **found) { return lend(&lists, found); }
static HRESULT WINAPI no_lists(void *self, void **found) { return E_FAIL; }
OBJECT(instruments, no_lists, key_lists, no_lists);

static HRESULT WINAPI interval(void *self, LONG *milliseconds) { return *milliseconds = 20, S_OK; }
static HRESULT WINAPI begin_pulse(void *self) {
    CHECK(!host.is_pulsing);
    host.is_pulsing = TRUE;
    /* The first pulse may come before this returns. */
    Queue none = data_queue(0, NULL), sent = none;
    if (host.pulsed_filter) OK(CALL(host.pulsed_filter, ON_INPUT, &none, &sent));
    return S_OK;
}
static HRESULT WINAPI end_pulse(void *self) { return CHECK(host.is_pulsing), host.is_pulsing = FALSE, S_OK; }
OBJECT(pulse, interval, begin_pulse, end_pulse);

static HRESULT WINAPI convert(void *self, Time *time, int format) {
    if (time->format != 3 || format != 2) return E_INVALIDARG;
    return *time = (Time){2, .samples = (LONGLONG)time->ticks * FRAMES_A_TICK}, S_OK;
}
OBJECT(converter, convert);

/* The plug-in must have its old number of outputs at the first notice, and the new at the second. */
static HRESULT WINAPI notice(void *self, UINT message, IUnknown *plugin, LPARAM outputs) {
    IBaseFilter *filter = query(plugin, &IID_IBaseFilter);
    EQUAL(outputs, 2);
    EQUAL(pin_of(filter, 2) != NULL, message == 2);
    RELEASE(filter);
    host.notices = host.notices * 10 + message;
    return message == host.refused_notice ? E_FAIL : S_OK;
}
OBJECT(notified, notice);

static HRESULT WINAPI record(void *self, void *port, const Event *event) {
    RELEASE(query(port, &INPUT_PORT));
    return host.recorded = *event, S_OK;
}
OBJECT(recorder, record);

static HRESULT WINAPI query_context(void *self, const GUID *id, void **found) {
    const struct { const GUID *id; void *object; BOOL is_hidden; } all[] = {
        {&TEMPO_MAP, &tempos, host.has_no_tempo}, {&METER_MAP, &meters}, {&KEY_MAP, &keys},
        {&MARKER_MAP, &markers}, {&INSTRUMENTS, &instruments}, {&INPUT_PULSE, &pulse},
        {&SELECTION, &selection, !host.is_offline}, {&MARKER_MAP_2, &markers, host.is_old},
        {&TIME_CONVERTER, &converter, host.is_old}, {&NOTIFY_HOST, &notified, host.is_old},
        {&INPUT_CALLBACK, &recorder, host.is_old},
    };
    for (int index = 0; index < COUNT(all); index++)
        if (IsEqualGUID(id, all[index].id) && !all[index].is_hidden) return lend(all[index].object, found);
    return lend(NULL, found);
}

/* With a reference that the plug-in must release. */
void *context(void) {
    static void *table[] = {UNKNOWN(query_context)}, **object = table;
    add_reference(&object);
    return &object;
}
