/* A host for MFX, DXi and DirectX plug-ins that shares no code with the runtime.
 *
 * Cakewalk's interfaces are declared here by slot number, and DirectShow's come from MinGW. */

#define COBJMACROS
#define NO_DSHOW_STRSAFE
#include <windows.h>
#include <dshow.h>
#include <mmreg.h>
#include <math.h>
#include <stddef.h>
#include <stdio.h>

#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition, 0))
#define EQUAL(found, expected) equal(__FILE__, __LINE__, #found " == " #expected, found, expected)
#define OK(call) EQUAL(call, S_OK)
#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* For methods whose arguments are all integers and pointers. */
#define CALL(object, slot, ...) (*(HRESULT(WINAPI ***)())(object))[slot](object, ##__VA_ARGS__)
static inline LONG RELEASE(void *object) { return CALL(object, 2); }

#define ID(name, a, b, c, ...) static const GUID name __attribute__((unused)) = {a, b, c, {__VA_ARGS__}}
#define EARLY 0xA8, 0xE0, 0, 0, 0xA0, 0x09
ID(EVENT_FILTER, 0x8D7FDE01, 0x1B1B, 0x11D2, EARLY, 0x0D, 0xAF);
ID(EVENT_QUEUE_2, 0xC51273A1, 0xF0EA, 0x11D2, EARLY, 0x0D, 0xAF);
ID(TEMPO_MAP, 0xFF76F7C3, 0xF166, 0x11D1, EARLY, 0x0D, 0xAF);
ID(METER_MAP, 0xFF76F7C4, 0xF166, 0x11D1, EARLY, 0x0D, 0xAF);
ID(KEY_MAP, 0xA489E601, 0x0247, 0x11D2, EARLY, 0x0B, 0x97);
ID(MARKER_MAP, 0x1DA99B21, 0xE091, 0x11D2, EARLY, 0x0B, 0x97);
ID(INSTRUMENTS, 0x6BFCA001, 0x043D, 0x11D2, EARLY, 0x0D, 0xAF);
ID(SELECTION, 0x838C6961, 0x0C50, 0x11D2, EARLY, 0x0D, 0xAF);
ID(INPUT_PULSE, 0xF5C46121, 0x3C4A, 0x11D2, EARLY, 0x0D, 0xAF);
ID(MARKER_MAP_2, 0x1516243C, 0x0D2C, 0x4F9D, 0x96, 0x4D, 0xF3, 0xD7, 0x3D, 0x53, 0xF5, 0xD1);
ID(SOFT_SYNTH, 0x5BBDF239, 0x3046, 0x4DAA, 0x8A, 0xDD, 0x3B, 0x93, 0x73, 0x54, 0x5B, 0x74);
ID(SOFT_SYNTH_2, 0x6E88453F, 0x4A85, 0x4159, 0xB6, 0x58, 0x88, 0xC4, 0x3D, 0x28, 0x82, 0x87);
ID(NOTIFY, 0x753B2366, 0x6CD2, 0x4E61, 0x99, 0x9B, 0x91, 0x28, 0xFC, 0xDB, 0x7B, 0xCD);
ID(TIME_CONVERTER, 0xFF94ABA0, 0x4DF9, 0x4120, 0x94, 0x7D, 0x5E, 0x30, 0x3E, 0x49, 0xB8, 0x1F);
ID(NOTIFY_HOST, 0x439E1EF6, 0x2CBA, 0x48F8, 0xA8, 0x57, 0x51, 0xC5, 0x72, 0x4A, 0x4F, 0x6C);
ID(INPUT_CALLBACK, 0xFA1B1A27, 0x8B1E, 0x4C4C, 0x9E, 0xAE, 0xF8, 0xC6, 0x0E, 0x05, 0x38, 0x1D);
ID(INPUT_PORT, 0x49C2EE08, 0x7DCA, 0x4DF3, 0x9A, 0x41, 0x35, 0xCF, 0xDB, 0x44, 0xF1, 0x2E);
ID(DEFER_ZERO_FILL, 0x447DA113, 0x4AC8, 0x4833, 0x84, 0x9A, 0x2B, 0xA2, 0x85, 0xE1, 0xE5, 0x2B);
ID(SET_UI_CALLBACK, 0xF5011136, 0xC416, 0x48B9, 0x8C, 0x35, 0xE7, 0xC5, 0xF9, 0xAA, 0x6F, 0xDF);
ID(MEDIA_PARAMS, 0x6D6CBB61, 0xA223, 0x44AA, 0x84, 0x2F, 0xA2, 0xF0, 0x67, 0x50, 0xBE, 0x6E);
ID(MEDIA_PARAM_INFO, 0x6D6CBB60, 0xA223, 0x44AA, 0x84, 0x2F, 0xA2, 0xF0, 0x67, 0x50, 0xBE, 0x6D);

/* The slots that IMfxEventFilter and IMfxSoftSynth2 share, then the synthesizer's own. */
enum { CONNECT = 3, DISCONNECT, ON_START, ON_LOOP, ON_STOP, ON_EVENTS, ON_INPUT };
enum { SYNTH_BANKS = 10, SYNTH_PATCH_NAMES = 13, GET_INSTRUMENT = 18 };
enum { NOTE, KEY_PRESSURE, CONTROL, PATCH, CHANNEL_PRESSURE, WHEEL, RPN, NRPN, SYSEX, TEXT, LYRIC, MUTE, SHORT_MESSAGE = 16 };

#pragma pack(push, 1)
typedef struct {
    LONG time;
    BYTE port, channel;
    int type;
    union {
        struct { BYTE key, velocity, release; DWORD length; };
        BYTE bytes[7];
        void *handle;
    };
} Event;
typedef struct { LONG time; DWORD message; } Data;
#pragma pack(pop)
typedef struct { int type, track; char amounts[2]; } Notice;
typedef struct { int format; union { LONG ticks; LONGLONG samples; }; } Time;

_Static_assert(sizeof(Event) == (sizeof(void *) == 8 ? 18 : 17) && offsetof(Event, length) == 13, "MfxEvent");
_Static_assert(sizeof(Data) == 8 && sizeof(Notice) == 12 && sizeof(Time) == 16, "the others");

/* In Microsoft's order, which MinGW's header does not have. */
typedef struct { REFERENCE_TIME start, end; float from, to; int curve, flags; } Segment;
typedef struct {
    void *unknown[3];
    HRESULT(WINAPI *get)(void *, DWORD, float *);
    HRESULT(WINAPI *set)(void *, DWORD, float);
    HRESULT(WINAPI *add)(void *, DWORD, DWORD, Segment *);
    HRESULT(WINAPI *flush)(void *, DWORD, REFERENCE_TIME, REFERENCE_TIME);
    HRESULT(WINAPI *set_time_format)(void *, GUID, DWORD);
} const *Params;

/* main.c */
void fail(const char *file, int line, const char *what, long found);
void equal(const char *file, int line, const char *what, long found, long expected);
void *query(void *object, const GUID *id);
/* Every host object shares one count, of the references that plug-ins hold. */
extern LONG references;
ULONG WINAPI add_reference(void *self);
ULONG WINAPI drop_reference(void *self);
HRESULT WINAPI no_interface(void *self, const GUID *id, void **found);
HRESULT lend(void *object, void **found);
#define UNKNOWN(query) (void *)query, (void *)add_reference, (void *)drop_reference
extern char **arguments;

/* find.c */
enum Kind { MIDI_EFFECT, SYNTHESIZER, AUDIO_EFFECT };
void *create(enum Kind kind, const WCHAR *name, const GUID *id);
void release_last(void *plugin);
#define PROBE L"Pr\u00F8be \"A\\B\" <&> [x] $(y) \u97FF"

/* context.c: a song in 6/8 at 120 beats a minute, which is 25 frames to a tick. */
enum { RATE = 48000, FRAMES_A_TICK = 25 };
extern struct Host {
    BOOL is_offline, is_old, has_no_tempo, is_pulsing;
    /* The notice of a change of outputs to refuse, and those that came. */
    int refused_notice, notices;
    void *pulsed_filter;
    Event recorded;
} host;
void *context(void);

/* queue.c */
typedef struct {
    void **table;
    int count;
    Event events[64];
    Data data[64];
} Queue;
Queue event_queue(int count, const Event *events);
Queue data_queue(int count, const Data *data);
#define EVENTS(...) (Queue[]){event_queue(COUNT(((Event[]){__VA_ARGS__})), (Event[]){__VA_ARGS__})}
#define DATA(...) (Queue[]){data_queue(COUNT(((Data[]){__VA_ARGS__})), (Data[]){__VA_ARGS__})}
#define A_NOTE(time, key, velocity, length) {time, 0, 0, NOTE, {{key, velocity, 64, length}}}
typedef struct { DWORD length; BYTE bytes[2048]; } Buffer;

/* audio.c */
enum { BLOCK = 512, MOST_FRAMES = 48000 };
typedef struct { int channels, bits; } Format;
static const Format STEREO = {2, 32};
extern struct Recording {
    Format format;
    int frames, deferred_buffers, has_ended;
    float samples[2][MOST_FRAMES];
} recordings[2];
extern int input_touches;
IPin *pin_of(IBaseFilter *filter, int index);
HRESULT connect_input(IBaseFilter *filter, Format format);
HRESULT connect_output(IBaseFilter *filter, int output, const Format *format);
/* With no `frame`, the buffer is marked as silent. A `position` below 0 follows on. */
HRESULT push(IBaseFilter *filter, int frames, const void *frame, int position);
void take_apart(IBaseFilter *filter);
