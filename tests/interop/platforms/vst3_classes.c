/* Loads a VST3 module as a host's scan does, and prints the name of its first class. */

#include <stdio.h>
#include <windows.h>

struct class_info {
    char id[16];
    int cardinality;
    char category[32], name[64];
};

struct factory_table {
    void *unknown[3], *factory_info, *count_classes;
    int (*class_info)(void *self, int index, struct class_info *info);
};

int main(int count, char **arguments) {
    HMODULE module = count == 2 ? LoadLibraryA(arguments[1]) : NULL;
    if (!module || !(char)GetProcAddress(module, "InitDll")()) return 2;
    struct factory_table **factory = (void *)GetProcAddress(module, "GetPluginFactory")();
    struct class_info info;
    if (!factory || (*factory)->class_info(factory, 0, &info) != 0) return 3;
    printf("%s: %s", info.category, info.name);
    return 0;
}
