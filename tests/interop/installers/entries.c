/* A library with the entry points of a plug-in, which do nothing. With SERVER it is a COM server
 * in their place, whose registration is one key. */
#ifdef _WIN32
#include <windows.h>
#define API __declspec(dllexport)
#else
#define API
#endif

API const int build = BUILD;

#ifdef SERVER
#define KEY "CLSID\\{11111111-2222-3333-4444-555555555555}"
HRESULT WINAPI DllGetClassObject(REFCLSID class, REFIID wanted, void **object) { return E_FAIL; }
HRESULT WINAPI DllCanUnloadNow(void) { return S_OK; }
HRESULT WINAPI DllRegisterServer(void) { return RegSetValueA(HKEY_CLASSES_ROOT, KEY, REG_SZ, "Echo", 4); }
HRESULT WINAPI DllUnregisterServer(void) { return RegDeleteKeyA(HKEY_CLASSES_ROOT, KEY); }
#else
API void clap_entry(void) {}
API void VSTPluginMain(void) {}
API void GetPluginFactory(void) {}
API void ModuleEntry(void) {}
API void ModuleExit(void) {}
API void bundleEntry(void) {}
API void bundleExit(void) {}
#endif
