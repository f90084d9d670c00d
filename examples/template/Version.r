#include <SysTypes.r>

resource 'vers' (1, purgeable) {
    1, 0x00, release, 0, verUS,
    "1.0",
    "Template 1.0"
};
