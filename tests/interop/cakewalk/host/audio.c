/* A source pin, two sink pins, and an allocator whose buffers can defer their silence. */

#include "host.h"

struct Recording recordings[2];
int input_touches;

typedef struct {
    const IMediaSampleVtbl *table;
    void **deferral;
    BOOL is_silent, is_discontinuity;
    LONG length;
    REFERENCE_TIME start;
    BYTE bytes[BLOCK * 8];
} Sample;

static Sample input, output;
static LONG buffer_size = sizeof output.bytes;
static Format input_format;

#define SAMPLE_OF(deferred) CONTAINING_RECORD(deferred, Sample, deferral)
static BOOL WINAPI is_silent(void *self) { return SAMPLE_OF(self)->is_silent; }
static void WINAPI set_silent(void *self, BOOL silent) { SAMPLE_OF(self)->is_silent = silent; }
static void *deferral[] = {UNKNOWN(no_interface), is_silent, set_silent};

static HRESULT WINAPI query_sample(Sample *self, const GUID *id, void **found) {
    return lend(IsEqualGUID(id, &DEFER_ZERO_FILL) ? &self->deferral : NULL, found);
}

static HRESULT WINAPI get_pointer(Sample *self, BYTE **data) {
    input_touches += self == &input;
    if (self->is_silent) memset(self->bytes, 0, sizeof self->bytes);
    return self->is_silent = FALSE, *data = self->bytes, S_OK;
}

static LONG WINAPI get_size(Sample *self) { return self == &input ? sizeof self->bytes : buffer_size; }
static LONG WINAPI get_length(Sample *self) { return self->length; }
static HRESULT WINAPI set_length(Sample *self, LONG length) { return self->length = length, S_OK; }
static HRESULT WINAPI get_time(Sample *self, REFERENCE_TIME *start, REFERENCE_TIME *end) {
    return *start = self->start, VFW_S_NO_STOP_TIME;
}
static HRESULT WINAPI set_time(Sample *self, REFERENCE_TIME *start, REFERENCE_TIME *end) { return self->start = *start, S_OK; }
static HRESULT WINAPI is_discontinuity(Sample *self) { return self->is_discontinuity ? S_OK : S_FALSE; }
static HRESULT WINAPI same_type(Sample *self, AM_MEDIA_TYPE **type) { return *type = NULL, S_FALSE; }
static HRESULT WINAPI yes(void *self) { return S_OK; }
static HRESULT WINAPI no(void *self) { return S_FALSE; }
static HRESULT WINAPI ignore(void *self, BOOL flag) { return S_OK; }

static const IMediaSampleVtbl sample_table = {
    UNKNOWN(query_sample), .GetPointer = (void *)get_pointer, .GetSize = (void *)get_size,
    .GetTime = (void *)get_time, .SetTime = (void *)set_time, .SetSyncPoint = (void *)ignore,
    .IsPreroll = (void *)no, .SetPreroll = (void *)ignore, .GetActualDataLength = (void *)get_length,
    .SetActualDataLength = (void *)set_length, .GetMediaType = (void *)same_type,
    .IsDiscontinuity = (void *)is_discontinuity, .SetDiscontinuity = (void *)ignore,
};

static HRESULT WINAPI get_properties(void *self, ALLOCATOR_PROPERTIES *actual) {
    return *actual = (ALLOCATOR_PROPERTIES){2, buffer_size, 1, 0}, S_OK;
}

/* It gives less than is asked for, so that the plug-in has to cut the input's buffers up. */
static HRESULT WINAPI set_properties(void *self, ALLOCATOR_PROPERTIES *wanted, ALLOCATOR_PROPERTIES *actual) {
    buffer_size = BLOCK * 6;
    return get_properties(self, actual);
}

static HRESULT WINAPI get_buffer(void *self, void **sample, REFERENCE_TIME *start, REFERENCE_TIME *end, DWORD flags) {
    output = (Sample){&sample_table, deferral, .is_silent = TRUE};
    memset(output.bytes, 0x7F, sizeof output.bytes);
    return lend(&output, sample);
}

static IMemAllocator allocator = {&(IMemAllocatorVtbl){
    UNKNOWN(no_interface), (void *)set_properties, (void *)get_properties, (void *)yes, (void *)yes, (void *)get_buffer,
}};

typedef struct {
    const IPinVtbl *table;
    const IMemInputPinVtbl *memory;
    struct Recording *recording;
} Pin;

static HRESULT WINAPI query_pin(Pin *self, const GUID *id, void **found) {
    return lend(IsEqualGUID(id, &IID_IMemInputPin) ? &self->memory : NULL, found);
}

static HRESULT WINAPI get_direction(Pin *self, PIN_DIRECTION *direction) {
    return *direction = self->recording ? PINDIR_INPUT : PINDIR_OUTPUT, S_OK;
}

static HRESULT WINAPI receive_connection(Pin *self, IPin *other, const AM_MEDIA_TYPE *type) {
    const WAVEFORMATEX *wave = (void *)type->pbFormat;
    EQUAL(wave->nSamplesPerSec, RATE);
    EQUAL(wave->wFormatTag, wave->wBitsPerSample == 32 ? WAVE_FORMAT_IEEE_FLOAT : WAVE_FORMAT_PCM);
    *self->recording = (struct Recording){{wave->nChannels, wave->wBitsPerSample}};
    return S_OK;
}

static HRESULT WINAPI end_of_stream(Pin *self) { return self->recording->has_ended = TRUE, S_OK; }
static HRESULT WINAPI no_types(Pin *self, void **types) { return E_NOTIMPL; }
static HRESULT WINAPI get_allocator(void *self, void **found) { return lend(&allocator, found); }
static HRESULT WINAPI notify_allocator(void *self, void *chosen, BOOL read_only) { return CHECK(chosen == &allocator), S_OK; }

static HRESULT WINAPI receive(void *self, Sample *sample) {
    struct Recording *recording = CONTAINING_RECORD(self, Pin, memory)->recording;
    Format format = recording->format;
    int count = sample->length / (format.bits / 8);
    CHECK(recording->frames + count / format.channels <= MOST_FRAMES);
    recording->deferred_buffers += sample->is_silent;
    for (int index = 0; index < count && !sample->is_silent; index++)
        recording->samples[index % format.channels][recording->frames + index / format.channels] =
            format.bits == 32 ? ((float *)sample->bytes)[index] : ((short *)sample->bytes)[index] / 32768.0f;
    recording->frames += count / format.channels;
    return S_OK;
}

static const IPinVtbl pin_table = {
    UNKNOWN(query_pin), .ReceiveConnection = (void *)receive_connection, .QueryDirection = (void *)get_direction,
    .EnumMediaTypes = (void *)no_types, .EndOfStream = (void *)end_of_stream, .BeginFlush = (void *)yes, .EndFlush = (void *)yes,
};
static const IMemInputPinVtbl memory_table = {
    UNKNOWN(no_interface), (void *)get_allocator, (void *)notify_allocator, (void *)no_types, (void *)receive,
};
static Pin source = {&pin_table}, sinks[] = {{&pin_table, &memory_table, recordings}, {&pin_table, &memory_table, recordings + 1}};

/* With no reference, as the kit's host keeps them. */
IPin *pin_of(IBaseFilter *filter, int index) {
    IEnumPins *pins;
    IPin *pin = NULL;
    OK(IBaseFilter_EnumPins(filter, &pins));
    IEnumPins_Skip(pins, index);
    if (IEnumPins_Next(pins, 1, &pin, NULL) == S_OK) RELEASE(pin);
    EQUAL(RELEASE(pins), 0);
    return pin;
}

/* Like Cakewalk's hosts, it calls even float PCM. */
static AM_MEDIA_TYPE *type_of(Format format) {
    static WAVEFORMATEX wave;
    static AM_MEDIA_TYPE type;
    int size = format.channels * format.bits / 8, tag = format.bits == 32 ? WAVE_FORMAT_IEEE_FLOAT : WAVE_FORMAT_PCM;
    wave = (WAVEFORMATEX){tag, format.channels, RATE, RATE * size, size, format.bits};
    type = (AM_MEDIA_TYPE){MEDIATYPE_Audio, MEDIASUBTYPE_PCM, TRUE, FALSE, size, FORMAT_WaveFormatEx, NULL, sizeof wave, (BYTE *)&wave};
    return &type;
}

HRESULT connect_input(IBaseFilter *filter, Format format) {
    input_format = format;
    return IPin_ReceiveConnection(pin_of(filter, 0), (IPin *)&source, type_of(format));
}

HRESULT connect_output(IBaseFilter *filter, int index, const Format *format) {
    return IPin_Connect(pin_of(filter, index + 1), (IPin *)&sinks[index], format ? type_of(*format) : NULL);
}

HRESULT push(IBaseFilter *filter, int frames, const void *frame, int position) {
    static int next;
    IMemInputPin *pin = query(pin_of(filter, 0), &IID_IMemInputPin);
    int size = input_format.channels * input_format.bits / 8;
    HRESULT result = S_OK;
    for (int count; frames > 0 && result == S_OK; frames -= count, next += count, position = -1) {
        count = min(frames, BLOCK);
        next = position < 0 ? next : position;
        input = (Sample){&sample_table, deferral, !frame, position >= 0, count * size, next * 10000000LL / RATE};
        memset(input.bytes, 0x7F, sizeof input.bytes);
        for (int index = 0; frame && index < count; index++) memcpy(input.bytes + index * size, frame, size);
        result = IMemInputPin_Receive(pin, (IMediaSample *)&input);
    }
    RELEASE(pin);
    return result;
}

void take_apart(IBaseFilter *filter) {
    OK(IBaseFilter_Stop(filter));
    for (int index = 0; pin_of(filter, index); index++) CHECK(SUCCEEDED(IPin_Disconnect(pin_of(filter, index))));
}
