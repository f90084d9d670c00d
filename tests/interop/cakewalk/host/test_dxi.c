#include "host.h"

static IBaseFilter *filter;
static void *synth;
#define LEFT recordings[0].samples[0]
#define SECOND recordings[1].samples[0]

static void open_synth(const WCHAR *name) {
    filter = create(SYNTHESIZER, name, &IID_IBaseFilter);
    synth = query(filter, &SOFT_SYNTH_2);
    OK(CALL(synth, CONNECT, context()));
    OK(connect_input(filter, STEREO));
    OK(connect_output(filter, 0, &STEREO));
    if (pin_of(filter, 2)) OK(connect_output(filter, 1, NULL));
    OK(IBaseFilter_Run(filter, 0));
}

static void close_synth(void) {
    OK(CALL(synth, ON_STOP, 0));
    take_apart(filter);
    OK(CALL(synth, DISCONNECT));
    EQUAL(references, 0);
    RELEASE(synth);
    release_last(filter);
}

static void render(int frames) { OK(push(filter, frames, NULL, -1)); }

static void notify(int type, int track, char first, char second) {
    void *notified = query(filter, &NOTIFY);
    OK(CALL(notified, 3, (&(Notice){type, track, {first, second}})));
    RELEASE(notified);
}

/* The first frame from `frame` on that is not silent, or -1. */
static int next_sound(int frame) {
    while (frame < recordings[0].frames && LEFT[frame] == 0) frame++;
    return frame < recordings[0].frames ? frame : -1;
}

/* From the first and the last rising zero crossing. */
static double pitch(int from, int to) {
    double first = 0, last = 0, cycles = -1;
    for (int frame = from; frame < to; frame++) {
        if (LEFT[frame] >= 0 || LEFT[frame + 1] < 0) continue;
        last = frame + LEFT[frame] / (LEFT[frame] - LEFT[frame + 1]);
        if (++cycles == 0) first = last;
    }
    return cycles * RATE / (last - first);
}

/* Tick 1003 falls between two milliseconds, which is all that an old host can convert to. */
void synth_note(void) {
    for (host.is_old = 0; host.is_old < 2; host.is_old++) {
        open_synth(L"Synth");
        OK(CALL(synth, ON_START, 960));
        OK(CALL(synth, ON_EVENTS, 960, 2879, 1, EVENTS(A_NOTE(1003, 69, 100, 960))));
        render(40000);
        EQUAL(next_sound(0), 43 * FRAMES_A_TICK);
        CHECK(fabs(pitch(2000, 24000) - 440) < 0.01);
        /* The template's release takes 100 ms. */
        CHECK(next_sound(1003 * FRAMES_A_TICK + 4700) > 0);
        EQUAL(next_sound(1003 * FRAMES_A_TICK + 4810), -1);
        CHECK(recordings[0].deferred_buffers > 0);
        close_synth();
    }
}

void synth_mute(void) {
    open_synth(L"Synth");
    OK(CALL(synth, ON_START, 0));
    OK(CALL(synth, ON_EVENTS, 0, 959, 7, EVENTS(A_NOTE(10, 69, 100, 50), A_NOTE(200, 69, 100, 50), A_NOTE(400, 57, 100, 900))));
    notify(1, 7, 0x05, 0);
    render(4000);
    notify(1, 7, 0, 0x01);
    notify(1, 8, 0, 0x04);
    render(4000);
    notify(1, 7, 0, 0x04);
    notify(4, 7, 12, 0);
    render(20000);
    EQUAL(next_sound(0), 400 * FRAMES_A_TICK);
    CHECK(fabs(pitch(11000, 27000) - 440) < 0.01);
    close_synth();
}

/* Five passes fit in a buffer, and the host sends past the end of each. */
void synth_short_loop(void) {
    open_synth(PROBE);
    OK(CALL(synth, ON_START, 100));
    for (int pass = 0; pass < 12; pass++) {
        OK(CALL(synth, ON_EVENTS, 100, 139, 1, EVENTS(A_NOTE(101, 60, 100, 2), A_NOTE(104, 61, 100, 2), A_NOTE(120, 62, 100, 2))));
        OK(CALL(synth, ON_LOOP, 100, 104));
        if (pass == 6) render(BLOCK);
    }
    render(4 * BLOCK);
    for (int frame = 0; frame < 5 * BLOCK; frame++)
        EQUAL(LEFT[frame], frame >= 1200 ? 0 : frame % 100 == 25 ? 60 : frame % 100 == 75 ? -60 : 0);
    close_synth();
}

void just_in_time(void) {
    Buffer sysex = {4, {0xF0, 9, 8, 0xF7}};
    open_synth(PROBE);
    OK(CALL(synth, ON_START, 0));
    OK(CALL(synth, ON_EVENTS, 0, 959, 3, EVENTS(A_NOTE(1, 60, 100, 500), {2, 0, 0, SYSEX, {.handle = &sysex}}, {30, 2, 0, MUTE, {.bytes = {3}}})));
    notify(0, 3, 9, 0);
    notify(2, 3, -20, 0);
    notify(3, 3, 5, 0);
    notify(4, 3, 2, 0);
    notify(5, 3, 1, 0);
    notify(6, 0, 0, 0);
    render(BLOCK);
    OK(CALL(synth, ON_INPUT, 4, DATA({0, 0x112291})));
    render(BLOCK);
    CHECK(LEFT[25] == 63 && SECOND[25] == 9085);
    CHECK(LEFT[50] == 4 && SECOND[50] == 9);
    CHECK(LEFT[BLOCK] == 0x22 && SECOND[BLOCK] == 1000 + 0x11);
    EQUAL(LEFT[30 * FRAMES_A_TICK], -63);
    close_synth();
}

/* The host agrees, refuses before the change, refuses after it, or cannot be asked. */
void outputs(void) {
    for (int answer = 0; answer < 4; answer++) {
        host = (struct Host){.refused_notice = answer, .is_old = answer == 3};
        open_synth(PROBE);
        EQUAL(host.notices, ((int[]){12, 1, 12, 0})[answer]);
        EQUAL(pin_of(filter, 2) != NULL, answer == 0);
        OK(CALL(synth, ON_INPUT, 0, DATA({0, 0x053C90})));
        render(8);
        EQUAL(LEFT[0], answer == 0 ? 60 : 65);
        if (answer == 0) {
            PIN_INFO info;
            OK(IPin_QueryPinInfo(pin_of(filter, 2), &info));
            CHECK(info.pFilter == filter && info.dir == PINDIR_OUTPUT && !wcscmp(info.achName, L"Second"));
            CHECK(recordings[1].format.channels == 1 && SECOND[0] == 5);
            RELEASE(filter);
        }
        close_synth();
    }
}

static void check_names(void *list, int range, const char *expected) {
    char all[200] = "", name[32];
    void *cursor;
    int number, count, seen = 0;
    OK(CALL(list, 4, &count));
    EQUAL(count, range);
    OK(CALL(list, 7, &cursor));
    for (; CALL(list, 8, &cursor, &number, name, (int)sizeof name) == S_OK; seen++) {
        char again[2][32];
        OK(CALL(list, 5, number, again[0], 32));
        OK(CALL(list, 9, number, again[1], 32));
        CHECK(!strcmp(name, again[0]) && !strcmp(name, again[1]));
        sprintf(all + strlen(all), "%d=%s ", number, name);
    }
    CHECK(!strcmp(all, expected));
    OK(CALL(list, 6, &count));
    EQUAL(count, seen);
    EQUAL(CALL(list, 9, 99, name, 32), S_FALSE);
    EQUAL(CALL(list, 9, 99, NULL, 32), E_POINTER);
    EQUAL(RELEASE(list), 0);
}

void names(void) {
    void *instrument, *list;
    char name[8];
    int *banks, count;
    open_synth(PROBE);
    OK(CALL(synth, SYNTH_BANKS, &banks, &count));
    CHECK(count == 2 && banks[0] == 0 && banks[1] == 300);
    CoTaskMemFree(banks);
    OK(CALL(synth, SYNTH_PATCH_NAMES, 0, &list));
    check_names(list, 128, "5=Soft ");

    OK(CALL(synth, GET_INSTRUMENT, 0, &instrument));
    OK(CALL(instrument, 3, name, 4));
    CHECK(!strcmp(name, "Fl\xF6"));
    RELEASE(instrument);
    EQUAL(CALL(synth, GET_INSTRUMENT, 16, &instrument), E_INVALIDARG);
    OK(CALL(synth, GET_INSTRUMENT, 9, &instrument));
    OK(CALL(instrument, 3, name, 8));
    CHECK(!strcmp(name, "Drums"));
    /* The two interfaces have the same methods, six slots apart. */
    for (int shift = 0; shift <= 6; shift += 6) {
        void *named = shift ? synth : instrument;
        CHECK(CALL(named, 5 + shift, 300, 1) == S_OK && CALL(named, 5 + shift, 0, 5) == S_FALSE);
        CHECK(CALL(named, 6 + shift, 300, 1) == S_FALSE && CALL(named, 6 + shift, 0, 5) == S_OK);
        CHECK(CALL(named, 5 + shift, 16384, 0) == E_INVALIDARG && CALL(named, 6 + shift, 0, 128) == E_INVALIDARG);
        OK(CALL(named, 8 + shift, 300, 1, &list));
        check_names(list, 128, "36=Kick 38=Snare ");
        OK(CALL(named, 9 + shift, &list));
        check_names(list, 128, "1=Vibrato ");
        OK(CALL(named, 10 + shift, &list));
        check_names(list, 16384, "");
        OK(CALL(named, 11 + shift, &list));
        check_names(list, 16384, "9000=Breath ");
    }
    RELEASE(instrument);
    close_synth();
}

/* The probe sends a controller back, and marks the beat and the tempo. */
void midi_out(void) {
    void *callback;
    open_synth(PROBE);
    OK(CALL(synth, ON_START, 960));
    OK(CALL(synth, ON_EVENTS, 960, 1919, 1, EVENTS({1200, 0, 4, CONTROL, {.bytes = {1, 77}}})));
    render(8000);
    CHECK(LEFT[6000] == 1.25 && SECOND[6000] == 120);
    CHECK(!memcmp(&host.recorded, &(Event){1200, 0, 4, CONTROL, {.bytes = {1, 77}}}, 17));

    void *port = query(filter, &INPUT_PORT);
    OK(CALL(port, 4, &callback));
    RELEASE(callback);
    OK(CALL(port, 3, NULL));
    EQUAL(CALL(port, 4, &callback), S_FALSE);
    EQUAL(CALL(port, 4, NULL), E_POINTER);
    RELEASE(port);
    close_synth();
}

void synth_faults(void) {
    int count;
    open_synth(PROBE);
    EQUAL(CALL(synth, CONNECT, context()), E_UNEXPECTED);
    EQUAL(CALL(synth, CONNECT, NULL), E_POINTER);
    EQUAL(CALL(synth, ON_EVENTS, 0, 1, 0, NULL), E_POINTER);
    EQUAL(CALL(synth, ON_INPUT, 0, NULL), E_POINTER);
    EQUAL(CALL(synth, SYNTH_BANKS, NULL, &count), E_POINTER);
    EQUAL(CALL(synth, SYNTH_PATCH_NAMES, 0, NULL), E_POINTER);
    EQUAL(CALL(synth, GET_INSTRUMENT, 0, NULL), E_POINTER);
    void *notified = query(filter, &NOTIFY);
    EQUAL(CALL(notified, 3, NULL), E_POINTER);
    RELEASE(notified);

    /* A panic gives silence until the graph is run again. */
    const float frame[] = {0.5, 0.5};
    OK(CALL(synth, ON_INPUT, 0, DATA({0, 119 << 8 | 0xB0})));
    EQUAL(push(filter, 8, frame, -1), E_FAIL);
    EQUAL(push(filter, 8, frame, -1), E_FAIL);
    OK(IBaseFilter_Stop(filter));
    OK(IBaseFilter_Run(filter, 0));
    OK(push(filter, 8, frame, -1));
    EQUAL(next_sound(0), 16);

    OK(CALL(synth, DISCONNECT));
    EQUAL(CALL(synth, ON_START, 0), E_UNEXPECTED);
    host.has_no_tempo = TRUE;
    EQUAL(CALL(synth, CONNECT, context()), E_FAIL);
    close_synth();
}
