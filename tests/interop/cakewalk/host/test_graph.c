/* Plays a WAV file through the gain in the system's own graph: IN.wav OUT.raw DECIBELS */

#include "host.h"

#include <qedit.h>

static FILE *output;

static HRESULT WINAPI write_buffer(void *self, double time, BYTE *bytes, LONG length) {
    return fwrite(bytes, 1, length, output) == length ? S_OK : E_FAIL;
}

static ULONG WINAPI uncounted(void *self) { return 1; }
static void **writer = (void *[]){no_interface, uncounted, uncounted, NULL, write_buffer};

static IBaseFilter *add(IGraphBuilder *graph, const GUID *class) {
    IBaseFilter *filter;
    OK(CoCreateInstance(class, NULL, CLSCTX_INPROC_SERVER, &IID_IBaseFilter, (void **)&filter));
    OK(IGraphBuilder_AddFilter(graph, filter, NULL));
    RELEASE(filter);
    return filter;
}

void graph(void) {
    ID(SAMPLE_GRABBER, 0xC1F400A0, 0x3F08, 0x11D3, 0x9F, 0x0B, 0x00, 0x60, 0x08, 0x03, 0x9E, 0x37);
    ID(NULL_RENDERER, 0xC1F400A4, 0x3F08, 0x11D3, 0x9F, 0x0B, 0x00, 0x60, 0x08, 0x03, 0x9E, 0x37);
    ID(GRABBING, 0x6B652FFF, 0x11FE, 0x4FCE, 0x92, 0xAD, 0x02, 0x66, 0xB5, 0xD7, 0xC7, 0x8F);
    IGraphBuilder *graph;
    IBaseFilter *source, *effect = create(AUDIO_EFFECT, L"Gain", &IID_IBaseFilter);
    AM_MEDIA_TYPE type;
    WCHAR path[MAX_PATH];
    LONGLONG duration;
    LONG code;
    MultiByteToWideChar(CP_ACP, 0, arguments[0], -1, path, MAX_PATH);
    CHECK(output = fopen(arguments[1], "wb"));

    OK(CoCreateInstance(&CLSID_FilterGraph, NULL, CLSCTX_INPROC_SERVER, &IID_IGraphBuilder, (void **)&graph));
    OK(IGraphBuilder_AddSourceFilter(graph, path, L"File", &source));
    OK(IGraphBuilder_AddFilter(graph, effect, L"Effect"));
    IBaseFilter *grabber = add(graph, &SAMPLE_GRABBER), *renderer = add(graph, &NULL_RENDERER);
    OK(IGraphBuilder_Connect(graph, pin_of(source, 0), pin_of(effect, 0)));
    OK(IGraphBuilder_ConnectDirect(graph, pin_of(effect, 1), pin_of(grabber, 0), NULL));
    OK(IPin_ConnectionMediaType(pin_of(effect, 1), &type));
    OK(IGraphBuilder_ConnectDirect(graph, pin_of(grabber, 1), pin_of(renderer, 0), &type));

    Params *params = query(effect, &MEDIA_PARAMS);
    ISampleGrabber *grabbing = query(grabber, &GRABBING);
    IMediaFilter *timing = query(graph, &IID_IMediaFilter);
    IMediaControl *control = query(graph, &IID_IMediaControl);
    IMediaEvent *events = query(graph, &IID_IMediaEvent);
    IMediaSeeking *seeking = query(pin_of(effect, 1), &IID_IMediaSeeking);
    OK((*params)->set(params, 1, atof(arguments[2])));
    OK(ISampleGrabber_SetCallback(grabbing, (void *)&writer, 1));
    OK(IMediaFilter_SetSyncSource(timing, NULL));
    OK(IMediaSeeking_GetDuration(seeking, &duration));
    EQUAL(duration, 10000000);
    CHECK(SUCCEEDED(IMediaControl_Run(control)));
    OK(IMediaEvent_WaitForCompletion(events, 120000, &code));
    EQUAL(code, EC_COMPLETE);
    OK(IMediaControl_Stop(control));
    fclose(output);

    void *held[] = {params, grabbing, timing, control, events, seeking, source, graph};
    for (int index = 0; index < COUNT(held); index++) RELEASE(held[index]);
    release_last(effect);
}
