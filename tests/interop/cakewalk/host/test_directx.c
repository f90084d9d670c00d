#include "host.h"

#define LEFT recordings[0].samples[0]
#define RIGHT recordings[0].samples[1]

static IBaseFilter *open_effect(const WCHAR *name) {
    IBaseFilter *filter = create(AUDIO_EFFECT, name, &IID_IBaseFilter);
    OK(connect_input(filter, STEREO));
    OK(connect_output(filter, 0, NULL));
    OK(IBaseFilter_Pause(filter));
    return filter;
}

static void close_effect(IBaseFilter *filter) {
    take_apart(filter);
    EQUAL(references, 0);
    release_last(filter);
}

/* Every format to every other, and then with the choice left to the plug-in. */
void formats(void) {
    const Format all[] = {{1, 16}, {2, 16}, {1, 32}, {2, 32}};
    IBaseFilter *filter = create(AUDIO_EFFECT, L"Gain", &IID_IBaseFilter);
    Params *params = query(filter, &MEDIA_PARAMS);
    OK((*params)->set(params, 1, -20 * log10(2)));
    RELEASE(params);
    EQUAL(connect_input(filter, (Format){2, 24}), VFW_E_TYPE_NOT_ACCEPTED);
    EQUAL(connect_input(filter, (Format){6, 16}), VFW_E_TYPE_NOT_ACCEPTED);
    for (int from = 0; from < 4; from++) {
        for (int to = 0; to < 5; to++) {
            OK(connect_input(filter, all[from]));
            EQUAL(connect_output(filter, 0, &(Format){2, 8}), VFW_E_TYPE_NOT_ACCEPTED);
            OK(connect_output(filter, 0, to < 4 ? &all[to] : NULL));
            OK(IBaseFilter_Run(filter, 0));
            OK(push(filter, 1000, all[from].bits == 32 ? (void *)(float[]){0.5, 0.25} : (short[]){16384, 8192}, 0));
            Format out = all[to < 4 ? to : from];
            CHECK(recordings[0].frames == 1000 && !memcmp(&recordings[0].format, &out, sizeof out));
            double left = 0.25, right = all[from].channels == 2 ? 0.125 : left;
            for (int frame = 0; frame < 1000; frame++) {
                CHECK(fabs(LEFT[frame] - (out.channels == 2 ? left : (left + right) / 2)) < 1e-6);
                CHECK(out.channels == 1 || fabs(RIGHT[frame] - right) < 1e-6);
            }
            take_apart(filter);
        }
    }
    release_last(filter);
}

void silence(void) {
    IBaseFilter *filter = open_effect(L"Gain");
    OK(push(filter, 100, NULL, 0));
    CHECK(input_touches == 0 && recordings[0].deferred_buffers == 1);
    OK(push(filter, 100, (float[]){0.5, 0.5}, -1));
    CHECK(recordings[0].deferred_buffers == 1 && LEFT[99] == 0 && LEFT[100] == 0.5);
    close_effect(filter);

    /* The probe has a tail of ten frames. */
    filter = open_effect(PROBE);
    OK(push(filter, 100, (float[]){0.5, 0.5}, 0));
    OK(IPin_BeginFlush(pin_of(filter, 0)));
    EQUAL(push(filter, 100, NULL, -1), S_FALSE);
    OK(IPin_EndFlush(pin_of(filter, 0)));
    OK(push(filter, 100, NULL, -1));
    OK(IPin_EndOfStream(pin_of(filter, 0)));
    CHECK(recordings[0].has_ended && recordings[0].frames == 210);
    close_effect(filter);
}

static void check_descriptions(IBaseFilter *filter) {
    struct { int type, curves; float min, max, neutral; WCHAR unit[32], label[32]; } about;
    void *info = query(filter, &MEDIA_PARAM_INFO);
    WCHAR *text;
    DWORD count;
    OK(CALL(info, 3, &count));
    EQUAL(count, 3);
    OK(CALL(info, 4, 0, &about));
    CHECK(about.type == 1 && about.curves == 31 && about.min == 0 && about.max == 2 && about.neutral == 1);
    CHECK(!wcscmp(about.label, L"Gain") && !wcscmp(about.unit, L"x"));
    OK(CALL(info, 5, 1, &text));
    CHECK(!memcmp(text, L"Wave\0\0Sine\0Square\0", sizeof L"Wave\0\0Sine\0Square\0"));
    CoTaskMemFree(text);
    EQUAL(CALL(info, 4, 3, &about), E_INVALIDARG);
    for (int slot = 4; slot <= 7; slot++) EQUAL(slot == 6 ? CALL(info, slot, NULL) : CALL(info, slot, 0, NULL), E_POINTER);
    RELEASE(info);
}

void automation(void) {
    ID(SAMPLES, 0xA8593D05, 0x0C43, 0x4984, 0x9A, 0x63, 0x97, 0xAF, 0x9E, 0x02, 0xC4, 0xC0);
    IBaseFilter *filter = open_effect(PROBE);
    Params *params = query(filter, &MEDIA_PARAMS);
    const float ones[] = {1, 1};
    float value;
    check_descriptions(filter);

    /* A line from 0 to 2 between 1 and 1.1 seconds, then in frames a jump to 0.5. */
    OK((*params)->add(params, 0, 1, &(Segment){10000000, 11000000, 0, 2, 2}));
    OK((*params)->set_time_format(params, SAMPLES, RATE));
    OK((*params)->add(params, 0, 1, &(Segment){54001, 54001, 0, 0.5, 1}));
    OK(push(filter, 8000, ones, 47000));
    CHECK(LEFT[999] == 1 && LEFT[1000] == 0 && LEFT[5800] == 2 && LEFT[7000] == 2 && LEFT[7001] == 0.5);
    for (int frame = 0; frame < 4800; frame++) CHECK(fabs(LEFT[1000 + frame] - frame / 2400.0) < 32 / 2400.0);
    OK((*params)->get(params, 0, &value));
    CHECK(value == 0.5);

    OK(push(filter, 1, ones, 50400));
    CHECK(LEFT[8000] == 1);
    OK((*params)->flush(params, -1, 0, MAXLONGLONG));
    OK((*params)->set(params, 0, 99));
    OK(push(filter, 1, ones, 48000));
    CHECK(LEFT[8001] == 2);

    EQUAL((*params)->add(params, 0, 1, NULL), E_POINTER);
    EQUAL((*params)->get(params, 0, NULL), E_POINTER);
    EQUAL((*params)->add(params, 0, 1, &(Segment){9, 1, 0, 1, 2}), E_INVALIDARG);
    EQUAL((*params)->set(params, 3, 0), E_INVALIDARG);
    RELEASE(params);
    close_effect(filter);
}

void effect_faults(void) {
    IBaseFilter *filter = open_effect(L"Gain");
    IPin *pin = pin_of(filter, 0), *found;
    IMemInputPin *memory = query(pin, &IID_IMemInputPin);
    LONG done;
    const HRESULT answers[] = {
        IBaseFilter_GetClassID(filter, NULL), IBaseFilter_GetState(filter, 0, NULL), IBaseFilter_GetSyncSource(filter, NULL),
        IBaseFilter_EnumPins(filter, NULL), IBaseFilter_FindPin(filter, NULL, &found), IBaseFilter_FindPin(filter, L"Input", NULL),
        IBaseFilter_QueryFilterInfo(filter, NULL), IBaseFilter_QueryVendorInfo(filter, NULL),
        IPin_Connect(pin_of(filter, 1), NULL, NULL), IPin_ReceiveConnection(pin, NULL, NULL), IPin_ReceiveConnection(pin, pin, NULL),
        IPin_ConnectedTo(pin, NULL), IPin_ConnectionMediaType(pin, NULL), IPin_QueryPinInfo(pin, NULL), IPin_QueryDirection(pin, NULL),
        IPin_QueryId(pin, NULL), IPin_QueryAccept(pin, NULL), IPin_EnumMediaTypes(pin, NULL),
        IMemInputPin_GetAllocator(memory, NULL), IMemInputPin_NotifyAllocator(memory, NULL, 0), IMemInputPin_Receive(memory, NULL),
        IMemInputPin_ReceiveMultiple(memory, NULL, 1, &done),
    };
    for (int index = 0; index < COUNT(answers); index++) EQUAL(answers[index] == E_POINTER ? -1 : index, -1);
    EQUAL(IBaseFilter_QueryInterface(filter, &SOFT_SYNTH, (void **)&found), E_NOINTERFACE);
    EQUAL(IPin_Disconnect(pin), VFW_E_NOT_STOPPED);
    EQUAL(connect_input(filter, STEREO), VFW_E_ALREADY_CONNECTED);
    take_apart(filter);
    EQUAL(push(filter, 8, NULL, 0), VFW_E_WRONG_STATE);

    /* A pin keeps its filter alive. */
    EQUAL(RELEASE(filter), 1);
    release_last(memory);
}
