/* Saved state and the property page, which all three kinds have. */

#include "host.h"

#include <commctrl.h>
#include <ocidl.h>

typedef struct { ULONG length; BYTE bytes[256]; } State;

static State save(IPersistStream *plugin) {
    IStream *stream;
    State state = {0};
    ULARGE_INTEGER most;
    OK(CreateStreamOnHGlobal(NULL, TRUE, &stream));
    OK(IPersistStream_Save(plugin, stream, TRUE));
    OK(IStream_Seek(stream, (LARGE_INTEGER){0}, STREAM_SEEK_SET, NULL));
    IStream_Read(stream, state.bytes, sizeof state.bytes, &state.length);
    OK(IPersistStream_GetSizeMax(plugin, &most));
    CHECK(most.QuadPart >= state.length);
    EQUAL(RELEASE(stream), 0);
    return state;
}

/* A load that works must stop at the end of the state, since the host's own data may follow. */
static HRESULT load(IPersistStream *plugin, const State *state, ULONG length) {
    IStream *stream;
    ULARGE_INTEGER position;
    OK(CreateStreamOnHGlobal(NULL, TRUE, &stream));
    OK(IStream_Write(stream, state->bytes, length, NULL));
    OK(IStream_Seek(stream, (LARGE_INTEGER){0}, STREAM_SEEK_SET, NULL));
    HRESULT result = IPersistStream_Load(plugin, stream);
    OK(IStream_Seek(stream, (LARGE_INTEGER){0}, STREAM_SEEK_CUR, &position));
    CHECK(FAILED(result) || position.QuadPart == state->length);
    EQUAL(RELEASE(stream), 0);
    return result;
}

static BOOL same(State first, State second) { return !memcmp(&first, &second, sizeof first); }

void saved_state(void) {
    IPersistStream *plugin = create(AUDIO_EFFECT, PROBE, &IID_IPersistStream);
    Params *params = query(plugin, &MEDIA_PARAMS);
    State fresh = save(plugin);
    OK((*params)->set(params, 0, 0.25));
    OK((*params)->set(params, 2, 1));
    OK(IPersistStream_IsDirty(plugin));
    State changed = save(plugin);
    EQUAL(IPersistStream_IsDirty(plugin), S_FALSE);
    CHECK(!same(fresh, changed));
    RELEASE(params);
    release_last(plugin);

    for (enum Kind kind = MIDI_EFFECT; kind <= AUDIO_EFFECT; kind++) {
        plugin = create(kind, PROBE, &IID_IPersistStream);
        for (ULONG length = 0; length < changed.length; length++) {
            CHECK(FAILED(load(plugin, &changed, length)));
            CHECK(same(save(plugin), fresh));
        }
        OK(load(plugin, &changed, changed.length + 9));
        CHECK(same(save(plugin), changed));
        EQUAL(IPersistStream_Load(plugin, NULL), E_POINTER);
        EQUAL(IPersistStream_Save(plugin, NULL, TRUE), E_POINTER);
        EQUAL(IPersistStream_GetSizeMax(plugin, NULL), E_POINTER);
        if (kind == MIDI_EFFECT) {
            /* It is now bypassed, so it no longer moves events. */
            void *filter = query(plugin, &EVENT_FILTER);
            Queue sent = event_queue(0, NULL);
            OK(CALL(filter, CONNECT, context()));
            OK(CALL(filter, ON_EVENTS, 0, 99, EVENTS(A_NOTE(10, 60, 100, 5)), &sent));
            CHECK(sent.count == 1 && sent.events[0].time == 10);
            RELEASE(filter);
        } else {
            float gain;
            params = query(plugin, &MEDIA_PARAMS);
            OK((*params)->get(params, 0, &gain));
            CHECK(gain == 0.25);
            RELEASE(params);
        }
        release_last(plugin);
    }
}

static char captured[200];
#define NOTE_DOWN(...) (sprintf(captured + strlen(captured), __VA_ARGS__), S_OK)
static HRESULT WINAPI begin(void *self, DWORD *index, DWORD count) { return NOTE_DOWN("[%lu", *index); }
static HRESULT WINAPI change(void *self, DWORD *index, DWORD count, float *value) { return NOTE_DOWN("=%g", *value); }
static HRESULT WINAPI end(void *self, DWORD *index, DWORD count) { return NOTE_DOWN("]"); }
static void **recorder = (void *[]){UNKNOWN(no_interface), begin, change, end};

static IPropertyPage *open_page(IUnknown *plugin, HWND frame) {
    ISpecifyPropertyPages *specifier = query(plugin, &IID_ISpecifyPropertyPages);
    IPropertyPage *page;
    PROPPAGEINFO info;
    CAUUID pages;
    EQUAL(ISpecifyPropertyPages_GetPages(specifier, NULL), E_POINTER);
    OK(ISpecifyPropertyPages_GetPages(specifier, &pages));
    EQUAL(pages.cElems, 1);
    OK(CoCreateInstance(pages.pElems, NULL, CLSCTX_INPROC_SERVER, &IID_IPropertyPage, (void **)&page));
    RELEASE(specifier);
    EQUAL(IPropertyPage_SetObjects(page, 1, NULL), E_POINTER);
    EQUAL(IPropertyPage_SetObjects(page, 1, (IUnknown *[]){(void *)&recorder}), E_NOINTERFACE);
    OK(IPropertyPage_SetObjects(page, 1, &plugin));
    OK(IPropertyPage_GetPageInfo(page, &info));
    CHECK(info.cb == sizeof info && !wcscmp(info.pszTitle, PROBE));
    EQUAL(IPropertyPage_Activate(page, frame, NULL, FALSE), E_POINTER);
    OK(IPropertyPage_Activate(page, frame, (&(RECT){0, 0, info.size.cx, info.size.cy}), FALSE));
    OK(IPropertyPage_Show(page, SW_SHOW));
    return page;
}

static void use_controls(IUnknown *plugin, HWND window) {
    HWND slider = FindWindowExW(window, NULL, TRACKBAR_CLASSW, NULL), list = FindWindowExW(window, NULL, L"ComboBox", NULL);
    void *settable = query(plugin, &SET_UI_CALLBACK);
    Params *params = query(plugin, &MEDIA_PARAMS);
    MSG message;
    OK(CALL(settable, 3, &recorder));
    SendMessageW(slider, WM_KEYDOWN, VK_NEXT, 0);
    SendMessageW(slider, WM_KEYDOWN, VK_END, 0);
    SendMessageW(slider, WM_KEYUP, VK_END, 0);
    SendMessageW(list, WM_KEYDOWN, VK_DOWN, 0);
    SendMessageW(FindWindowExW(window, NULL, L"Button", NULL), BM_CLICK, 0, 0);
    puts(captured);
    CHECK(!strcmp(captured, "[0=1.2=2][1=1][2=1]"));

    OK((*params)->set(params, 0, 0.5));
    while (!FindWindowExW(window, NULL, L"Static", L"0.500 x") && GetMessageW(&message, NULL, 0, 0)) DispatchMessageW(&message);
    EQUAL(SendMessageW(slider, TBM_GETPOS, 0, 0), 250);
    RELEASE(params);
    RELEASE(settable);
}

static int top_of(HWND window) {
    RECT place;
    return GetWindowRect(window, &place), place.top;
}

void property_page(void) {
    HWND frame = CreateWindowW(L"Static", L"", WS_POPUP | WS_VISIBLE, 0, 0, 640, 480, NULL, NULL, NULL, NULL);
    CHECK(frame);
    for (enum Kind kind = MIDI_EFFECT; kind <= AUDIO_EFFECT; kind++) {
        IUnknown *plugin = create(kind, PROBE, &IID_IUnknown);
        IPropertyPage *page = open_page(plugin, frame);
        HWND window = GetWindow(frame, GW_CHILD), label = FindWindowExW(window, NULL, L"Static", L"Gain");
        CHECK(label && FindWindowExW(window, NULL, L"Static", L"1.000 x"));
        if (kind == AUDIO_EFFECT) use_controls(plugin, window);

        /* It scrolls only when it is too small for its rows. */
        int top = top_of(label);
        SendMessageW(window, WM_VSCROLL, SB_LINEDOWN, 0);
        EQUAL(top_of(label), top);
        OK(IPropertyPage_Move(page, (&(RECT){0, 0, 400, 40})));
        SendMessageW(window, WM_VSCROLL, SB_LINEDOWN, 0);
        CHECK(top_of(label) < top);

        OK(IPropertyPage_Deactivate(page));
        CHECK(!IsWindow(window));
        EQUAL(RELEASE(page), 0);
        release_last(plugin);
    }
}
