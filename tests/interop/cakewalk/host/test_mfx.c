#include "host.h"

static void *open_effect(const WCHAR *name) {
    void *filter = create(MIDI_EFFECT, name, &EVENT_FILTER);
    OK(CALL(filter, CONNECT, context()));
    return filter;
}

static void close_effect(void *filter) {
    OK(CALL(filter, DISCONNECT));
    EQUAL(references, 0);
    release_last(filter);
}

void echo(void) {
    void *filter = open_effect(L"Echo");
    Buffer sysex = {3, {0xF0, 1, 0xF7}};
    Queue sent = event_queue(0, NULL);
    Queue *track = EVENTS({100, 2, 5, NOTE, {{60, 100, 33, 240}}}, {110, 0, 0, SYSEX, {.handle = &sysex}}, {120, 7, 8, 99, {.bytes = {1, 2, 3, 4, 5, 6, 7}}});
    OK(CALL(filter, ON_START, 0, &sent));
    OK(CALL(filter, ON_EVENTS, 0, 959, track, &sent));
    OK(CALL(filter, ON_LOOP, 0, 960, &sent));
    OK(CALL(filter, ON_STOP, 960, &sent));

    EQUAL(sent.count, 6);
    for (int index = 0; index < 4; index++) {
        Event expected = track->events[0];
        expected.time = 100 + index * 480;
        expected.velocity = (BYTE[]){100, 70, 49, 34}[index];
        CHECK(!memcmp(&sent.events[index], &expected, 17));
    }
    CHECK(!memcmp(&sent.events[4], &track->events[1], 2 * sizeof(Event)));
    close_effect(filter);
}

void echo_live(void) {
    void *filter = open_effect(L"Echo");
    Queue sent = data_queue(0, NULL);
    OK(CALL(filter, ON_INPUT, DATA({50, 0x023C91}, {60, 0x003C91}, {70, 0x4007B1}), &sent));
    /* The third echo of so soft a note rounds to 1, which is still heard. */
    const Data expected[] = {
        {50, 0x023C91}, {530, 0x013C91}, {1010, 0x013C91}, {1490, 0x013C91},
        {60, 0x003C81}, {540, 0x403C81}, {1020, 0x403C81}, {1500, 0x403C81}, {70, 0x4007B1},
    };
    EQUAL(sent.count, COUNT(expected));
    CHECK(!memcmp(sent.data, expected, sizeof expected));
    CHECK(!host.is_pulsing);
    close_effect(filter);
}

/* The probe sends each event a tick later. */
void every_event_type(void) {
    static const BYTE used[] = {7, 2, 2, 4, 1, 2, 4, 4, 0, 0, 0, 4, 4, 4, 4, 4, 3, 7};
    Buffer buffers[] = {{3, {0xF0, 1, 0xF7}}, {6, "\xE4\0\xFF\x97\0"}, {6, "l\0a\0\0"}};
    void *filter = open_effect(PROBE);
    for (int type = 0; type < COUNT(used); type++) {
        Event event = {10, 3, type >= 12 && type <= 15 ? 0 : 4, type};
        memcpy(event.bytes, "\5\2\3\4\5\6\7", used[type]);
        if (!used[type]) event.handle = &buffers[type - SYSEX];
        Queue sent = event_queue(0, NULL);
        OK(CALL(filter, ON_EVENTS, 0, 99, EVENTS(event), &sent));
        EQUAL(sent.count, 1);
        if (!used[type]) {
            CHECK(sent.events[0].handle != event.handle && !memcmp(sent.events[0].handle, event.handle, sizeof(Buffer)));
            event.handle = sent.events[0].handle;
        }
        event.time++;
        EQUAL(memcmp(sent.events, &event, sizeof event) ? type : -1, -1);
    }
    close_effect(filter);
}

void song(void) {
    host.is_offline = TRUE;
    void *filter = open_effect(PROBE);
    Queue sent = event_queue(0, NULL);
    OK(CALL(filter, ON_START, 0, &sent));
    EQUAL(sent.events[0].type, TEXT);
    const WCHAR *told = (WCHAR *)((Buffer *)sent.events[0].handle)->bytes;
    printf("%ls", told);
    CHECK(!wcscmp(told,
        L"(960, 500, 480)\n"
        L"[Tempo { tick: 0, beats_per_minute: 120.0 }]\n"
        L"([Meter { measure: 1, signature: (6, 8) }], Some((2, 1, 120)), Some(2885))\n"
        L"([KeySignature { measure: 1, sharps: -3 }], true)\n"
        L"([Marker { time: Samples(77), name: \"Br\u00FCcke\" }], true)\n"
        L"Some(307)\n"
        L"Some(Selection { from: 0, through: 959, first_start: 100, last_start: 200, last_end: 5200 })\n"
        L"Some(Samples(24000))\n"
        L"[[], [NameList { title: \"Kit\", names: {36: \"G\u00FCiro\"} }], []]\n"));
    close_effect(filter);
}

void pulse(void) {
    void *filter = host.pulsed_filter = open_effect(PROBE);
    Queue none = data_queue(0, NULL), sent = none;
    /* This pulse is another effect's. */
    OK(CALL(filter, ON_INPUT, &none, &sent));
    OK(CALL(filter, ON_INPUT, DATA({500, 0x403C90}), &sent));
    CHECK(host.is_pulsing && sent.count == 0);
    OK(CALL(filter, ON_INPUT, &none, &sent));
    CHECK(sent.count == 1 && sent.data[0].time == 503 && sent.data[0].message == (20 << 8 | 0xC0));
    OK(CALL(filter, ON_INPUT, DATA({500, 0x403C80}), &sent));
    CHECK(!host.is_pulsing);
    OK(CALL(filter, ON_INPUT, DATA({500, 0x403C90}), &sent));
    close_effect(filter);
    CHECK(!host.is_pulsing);
}

void mfx_faults(void) {
    void *filter = create(MIDI_EFFECT, PROBE, &EVENT_FILTER), *found = filter;
    Queue sent = event_queue(0, NULL), live = data_queue(0, NULL);
    EQUAL(CALL(filter, ON_START, 0, &sent), E_UNEXPECTED);
    EQUAL(CALL(filter, CONNECT, NULL), E_POINTER);
    OK(CALL(filter, CONNECT, context()));
    EQUAL(CALL(filter, CONNECT, context()), E_UNEXPECTED);
    EQUAL(CALL(filter, 0, &EVENT_FILTER, NULL), E_POINTER);
    EQUAL(CALL(filter, 0, NULL, &found), E_POINTER);
    EQUAL(CALL(filter, 0, &SOFT_SYNTH, &found), E_NOINTERFACE);
    CHECK(!found);
    EQUAL(CALL(filter, ON_START, 0, NULL), E_POINTER);
    EQUAL(CALL(filter, ON_LOOP, 0, 1, NULL), E_POINTER);
    EQUAL(CALL(filter, ON_STOP, 0, NULL), E_POINTER);
    EQUAL(CALL(filter, ON_EVENTS, 0, 1, NULL, &sent), E_POINTER);
    EQUAL(CALL(filter, ON_EVENTS, 0, 1, &sent, NULL), E_POINTER);
    EQUAL(CALL(filter, ON_INPUT, NULL, &live), E_POINTER);
    EQUAL(CALL(filter, ON_INPUT, &live, NULL), E_POINTER);

    /* A panic puts the filter out of use until playback starts again. */
    EQUAL(CALL(filter, ON_EVENTS, 0, 1, EVENTS({0, 0, 0, CONTROL, {.bytes = {119}}}), &sent), E_FAIL);
    EQUAL(CALL(filter, ON_EVENTS, 0, 1, EVENTS(A_NOTE(0, 60, 100, 1)), &sent), E_FAIL);
    OK(CALL(filter, ON_START, 0, &sent));
    OK(CALL(filter, ON_EVENTS, 0, 1, EVENTS(A_NOTE(0, 60, 100, 1)), &sent));
    /* A host that forgets to disconnect still gets its references back. */
    release_last(filter);
}

/* The transposer has no filter of its own, and adds an octave. */
void through_process(void) {
    for (host.is_offline = 0; host.is_offline < 2; host.is_offline++) {
        void *filter = open_effect(L"Shift");
        Queue sent = event_queue(0, NULL), none = sent, live = data_queue(0, NULL);
        OK(CALL(filter, ON_START, 0, &sent));
        OK(CALL(filter, ON_EVENTS, 0, 959, EVENTS(A_NOTE(100, 60, 90, 333), A_NOTE(200, 40, 80, 5000)), &sent));
        if (!host.is_offline) OK(CALL(filter, ON_EVENTS, 960, 9599, &none, &sent));
        OK(CALL(filter, ON_STOP, 9600, &sent));
        const Event whole[] = {A_NOTE(100, 72, 90, 333), A_NOTE(200, 52, 80, 5000)};
        const Event halved[] = {whole[0], {200, 0, 0, SHORT_MESSAGE, {.bytes = {0x90, 52, 80}}}, {5200, 0, 0, SHORT_MESSAGE, {.bytes = {0x80, 52, 64}}}};
        EQUAL(sent.count, host.is_offline ? 2 : 3);
        for (int index = 0; index < sent.count; index++) CHECK(!memcmp(&sent.events[index], (host.is_offline ? whole : halved) + index, 17));
        OK(CALL(filter, ON_INPUT, DATA({7, 0x403C90}), &live));
        CHECK(live.count == 1 && live.data[0].time == 7 && live.data[0].message == 0x404890);
        close_effect(filter);
    }
}
