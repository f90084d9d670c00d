// What the resources are for. This is read before the other headers of the Toolbox, whose layouts
// are those of Inside Macintosh.
//
// Their constants are enums, no macro is expanded in them, and their `#define`s leave a macro that
// exists alone, so nothing in them can clash with a project's own names. Fields in `optional` are
// written only when a resource gives them, those in `grouped` may have braces around their values,
// and `or` gives a type a second form, for values that do not fit the first. So a type takes the
// sources that were written for any of its versions, with no macro to choose one.

#define TARGET_OS_MAC 1
#define TARGET_OS_UNIX 0
#define TARGET_OS_WIN32 0
#define TARGET_RT_BIG_ENDIAN 1
#define TARGET_RT_LITTLE_ENDIAN 0
#define UNIVERSAL_INTERFACES_VERSION 0x0400

// The build is for Mac OS X, unless it names the interfaces that it is for.
#if !(defined TARGET_API_MAC_CARBON || defined TARGET_API_MAC_OSX || defined TARGET_API_MAC_OS8)
#define TARGET_API_MAC_CARBON 1
#define TARGET_API_MAC_OSX 1
#endif
#define TARGET_API_MAC_CARBON 0
#define TARGET_API_MAC_OS8 0
#define TARGET_API_MAC_OSX 0

#if TARGET_API_MAC_OS8 || !TARGET_API_MAC_CARBON
#define CALL_NOT_IN_CARBON 1
#endif
#define CALL_NOT_IN_CARBON 0

#define TARGET_REZ_CARBON_CFM 0
#define TARGET_REZ_CARBON_MACHO 0
#define TARGET_REZ_MAC_68K 0
#define TARGET_REZ_MAC_PPC 0

enum { reserved, noErr = 0 };
