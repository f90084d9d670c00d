/* IMfxEventQueue2, IMfxDataQueue and IMfxBufferFactory. A handle is the address of a Buffer. */

#include "host.h"

static HRESULT WINAPI create_buffer(void *self, DWORD length, Buffer **handle) {
    CHECK(length <= sizeof (*handle)->bytes);
    *handle = calloc(1, sizeof(Buffer));
    (*handle)->length = length;
    return S_OK;
}

static HRESULT WINAPI buffer_pointer(void *self, Buffer *handle, void **data, DWORD *length) {
    if (!handle) return E_INVALIDARG;
    *data = handle->bytes;
    *length = handle->length;
    return S_OK;
}

static void **factory = (void *[]){UNKNOWN(no_interface), create_buffer, NULL, buffer_pointer};

static HRESULT WINAPI query_queue(Queue *self, const GUID *id, void **found) {
    return lend(IsEqualGUID(id, &EVENT_QUEUE_2) ? self : NULL, found);
}

static HRESULT WINAPI get_count(Queue *self, int *count) { return *count = self->count, S_OK; }
static HRESULT WINAPI get_factory(Queue *self, void **found) { return lend(&factory, found); }
static HRESULT WINAPI get_event(Queue *self, int index, Event *event) { return *event = self->events[index], S_OK; }
static HRESULT WINAPI get_data(Queue *self, int index, Data *data) { return *data = self->data[index], S_OK; }

static HRESULT WINAPI add_event(Queue *self, const Event *event) {
    CHECK(self->count < COUNT(self->events));
    return self->events[self->count++] = *event, S_OK;
}

static HRESULT WINAPI add_data(Queue *self, const Data *data) {
    CHECK(self->count < COUNT(self->data));
    return self->data[self->count++] = *data, S_OK;
}

Queue event_queue(int count, const Event *events) {
    static void *table[] = {UNKNOWN(query_queue), add_event, get_count, get_event, get_factory};
    Queue queue = {table};
    while (count--) add_event(&queue, events++);
    return queue;
}

Queue data_queue(int count, const Data *data) {
    static void *table[] = {UNKNOWN(no_interface), add_data, get_count, get_data};
    Queue queue = {table};
    while (count--) add_data(&queue, data++);
    return queue;
}
