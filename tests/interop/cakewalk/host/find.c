/* Finds plug-ins by name, in the way that the kit's sample host does. */

#include "host.h"

static CLSID latest;

static BOOL read_class(const WCHAR *id, const WCHAR *subkey, WCHAR text[MAX_PATH]) {
    WCHAR path[MAX_PATH];
    DWORD size = MAX_PATH * sizeof(WCHAR);
    wsprintfW(path, L"CLSID\\%s%s", id, subkey);
    return !RegGetValueW(HKEY_CLASSES_ROOT, path, NULL, RRF_RT_REG_SZ, NULL, text, &size);
}

static BOOL find_midi_effect(const WCHAR *name, CLSID *class) {
    HKEY list;
    WCHAR id[40], shown[MAX_PATH];
    OK(RegOpenKeyW(HKEY_LOCAL_MACHINE, L"Software\\Cakewalk Music Software\\MIDI Filters", &list));
    for (int index = 0; !RegEnumKeyW(list, index, id, COUNT(id)); index++)
        if (read_class(id, L"", shown) && !wcscmp(shown, name)) return !CLSIDFromString(id, class);
    return FALSE;
}

static BOOL is_listed(const WCHAR *list, const WCHAR *id) {
    WCHAR path[MAX_PATH];
    HKEY key;
    wsprintfW(path, L"%s\\%s", list, id);
    return !RegOpenKeyW(HKEY_CLASSES_ROOT, path, &key);
}

/* Among the filters with an audio input and some output. */
static BOOL find_filter(const WCHAR *list, const WCHAR *name, CLSID *class) {
    IFilterMapper2 *mapper;
    IEnumMoniker *filters;
    IMoniker *filter;
    GUID audio[] = {MEDIATYPE_Audio, GUID_NULL};
    OK(CoCreateInstance(&CLSID_FilterMapper2, NULL, CLSCTX_INPROC_SERVER, &IID_IFilterMapper2, (void **)&mapper));
    OK(IFilterMapper2_EnumMatchingFilters(mapper, &filters, 0, FALSE, MERIT_DO_NOT_USE, TRUE, 1, audio, NULL, NULL, FALSE, TRUE, 0, NULL, NULL, NULL));
    while (IEnumMoniker_Next(filters, 1, &filter, NULL) == S_OK) {
        IPropertyBag *bag;
        VARIANT shown = {0}, id = {0};
        OK(IMoniker_BindToStorage(filter, NULL, NULL, &IID_IPropertyBag, (void **)&bag));
        if (IPropertyBag_Read(bag, L"FriendlyName", &shown, NULL) || IPropertyBag_Read(bag, L"CLSID", &id, NULL)) continue;
        if (!wcscmp(shown.bstrVal, name) && is_listed(list, id.bstrVal)) return !CLSIDFromString(id.bstrVal, class);
    }
    return FALSE;
}

static HRESULT can_unload(void) {
    WCHAR id[40], path[MAX_PATH];
    StringFromGUID2(&latest, id, COUNT(id));
    CHECK(read_class(id, L"\\InprocServer32", path));
    return ((HRESULT(WINAPI *)(void))GetProcAddress(GetModuleHandleW(path), "DllCanUnloadNow"))();
}

void *create(enum Kind kind, const WCHAR *name, const GUID *id) {
    void *plugin;
    const WCHAR *list = kind == SYNTHESIZER ? L"MfxSoftSynths" : L"CakewalkPlugIns";
    CHECK(kind == MIDI_EFFECT ? find_midi_effect(name, &latest) : find_filter(list, name, &latest));
    OK(CoCreateInstance(&latest, NULL, CLSCTX_INPROC_SERVER, id, &plugin));
    EQUAL(can_unload(), S_FALSE);

    CLSID own;
    IPersist *persist = query(plugin, &IID_IPersist);
    OK(IPersist_GetClassID(persist, &own));
    CHECK(IsEqualGUID(&own, &latest));
    RELEASE(persist);
    return plugin;
}

/* The library must then hold nothing of its own, and nothing of ours. */
void release_last(void *plugin) {
    EQUAL(RELEASE(plugin), 0);
    OK(can_unload());
    EQUAL(references, 0);
}
