// Registers one Audio Unit with the Component Manager. A source defines RES_ID, COMP_TYPE,
// COMP_SUBTYPE, COMP_MANUF, VERSION, NAME, DESCRIPTION and ENTRY_POINT, and includes this once for
// each of its units. The build names the processors, as Xcode does: `-d x86_64_YES -d arm64_YES`.

// For Apple's own Components.r, if that is on the search path.
#define UseExtendedThingResource 1
#include <CoreServices/CoreServices.r>

#ifndef cmpThreadSafeOnMac
#define cmpThreadSafeOnMac (1 << 28)
#endif
#define AU_CODE_FOR(platform) cmpThreadSafeOnMac, 'dlle', RES_ID, platform;

resource 'STR ' (RES_ID, purgeable) { NAME };
resource 'STR ' (RES_ID + 1, purgeable) { DESCRIPTION };
resource 'dlle' (RES_ID) { ENTRY_POINT };

resource 'thng' (RES_ID, NAME) {
    COMP_TYPE, COMP_SUBTYPE, COMP_MANUF, 0, 0,
    0, 0, 'STR ', RES_ID, 'STR ', RES_ID + 1, 0, 0,
    VERSION, componentDoAutoVersion | componentHasMultiplePlatforms, 0,
    {
#ifdef ppc_YES
        AU_CODE_FOR(5)
#endif
#ifdef ppc64_YES
        AU_CODE_FOR(7)
#endif
#ifdef i386_YES
        AU_CODE_FOR(6)
#endif
#ifdef x86_64_YES
        AU_CODE_FOR(8)
#endif
#ifdef arm64_YES
        AU_CODE_FOR(9)
#endif
    }
};

#undef AU_CODE_FOR
#undef COMP_MANUF
#undef COMP_SUBTYPE
#undef COMP_TYPE
#undef DESCRIPTION
#undef ENTRY_POINT
#undef NAME
#undef RES_ID
#undef VERSION
