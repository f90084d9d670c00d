// Components, code fragments and drivers.

enum {
    componentDoAutoVersion = 1, componentWantsUnregister = 2, componentAutoVersionIncludeFlags = 4,
    componentHasMultiplePlatforms = 8, componentLoadResident = 16,
    cmpThreadSafe = 1 << 28, cmpIsMissing = 1 << 29, cmpWantsRegisterMessage = 1 << 31,
    kAnyComponentType = 0, kAnyComponentSubType = 0, kAnyComponentManufacturer = 0,
    kAnyComponentFlagsMask = 0, kAppleManufacturer = 'appl',
    kComponentResourceType = 'thng', kComponentAliasResourceType = 'thga'
};
enum {
    platform68k = 1, platformPowerPC, platformInterpreted, platformWin32,
    platformPowerPCNativeEntryPoint, platformIA32NativeEntryPoint,
    platformPowerPC64NativeEntryPoint, platformX86_64NativeEntryPoint, platformArm64NativeEntryPoint
};
enum { cmpResourceNoFlags, cmpResourceCallComponent };

type 'dlle' { cstring; };
type 'strn' as 'STR ';
type 'stri' as 'STR ';

type 'thng' {
    literal longint; literal longint; literal longint;  // type, subtype, manufacturer
    hex longint; hex longint;                           // flags and their mask
    literal longint; integer;                           // the type and ID of the 68k code,
    literal longint; integer;                           // of the name,
    literal longint; integer;                           // of the description
    literal longint; integer;                           // and of the icon
    optional {
        hex longint; longint;                           // version, registration flags
        integer;                                        // icon family
        longint = $$CountOf(platforms);
        wide array platforms {
            hex longint; literal longint; integer;      // flags, the code's type and ID
            integer platform68k = 1, platformPowerPC, platformInterpreted, platformWin32,
                platformPowerPCNativeEntryPoint, platformIA32NativeEntryPoint,
                platformPowerPC64NativeEntryPoint, platformX86_64NativeEntryPoint;
        };
        optional { literal longint; integer; };         // the public resource map
    };
};

// Another name for a component.
type 'thga' {
    literal longint; literal longint; literal longint; hex longint; hex longint;
    literal longint; integer; literal longint; integer;
    literal longint; integer; literal longint; integer;
    literal longint; literal longint; literal longint; hex longint; hex longint;    // the original
    optional {
        literal longint; integer;                       // the public resource map
        optional { integer cmpAliasNoFlags, cmpAliasOnlyThisFile; };
    };
};

// The components that one needs, and the resources that a component's strings are in.
type 'thnd' {
    longint = $$CountOf(needed);
    wide array needed { literal longint; literal longint; literal longint; hex longint; hex longint; };
};
type 'thn#' { wide array { literal longint; integer; }; };

// A component's public resources: the type and ID of each, as asked for and as stored.
type 'thnr' {
    array {
        literal longint; integer; integer;
        literal longint; integer; integer cmpResourceNoFlags, cmpResourceCallComponent;
    };
};

enum {
    kPowerPC = 'pwpc', kPowerPCCFragArch = 'pwpc', kMotorola = 'm68k', kMotorola68KCFragArch = 'm68k',
    kAnyCFragArch = 0x3F3F3F3F,
    kFullLib = 0, kIsCompleteCFrag = 0, kUpdateLib = 1, kFirstCFragUpdate = 1,
    kNoVersionNum = 0, kNullCFragVersion = 0, kWildcardCFragVersion = 0xFFFFFFFF,
    kDefaultStackSize = 0, kNoAppSubFolder = 0,
    kIsLib = 0, kIsApp, kIsDropIn,
    kImportLibraryCFrag = 0, kApplicationCFrag, kDropInAdditionCFrag, kStubLibraryCFrag,
    kWeakStubLibraryCFrag,
    kInMem = 0, kOnDiskFlat, kOnDiskSegmented,
    kMemoryCFragLocator = 0, kDataForkCFragLocator, kResourceCFragLocator, kNamedFragmentCFragLocator = 4,
    kZeroOffset = 0, kWholeFork = 0, kCFragGoesToEOF = 0, kRSEG = 'rseg', kSegIDZero = 0
};

type 'cfrg' {
    fill long[2];
    longint = 1;                // version
    fill long[4];
    longint = $$CountOf(members);
    array members {
    __start:
        literal longint kPowerPCCFragArch = 'pwpc', kMotorola68KCFragArch = 'm68k';
        longint kIsCompleteCFrag;
        hex longint kNoVersionNum; hex longint kNoVersionNum;   // current, and oldest compatible
        longint kDefaultStackSize; integer kNoAppSubFolder;
        byte kImportLibraryCFrag, kApplicationCFrag, kDropInAdditionCFrag;
        byte kMemoryCFragLocator, kDataForkCFragLocator, kResourceCFragLocator;
        longint kZeroOffset; longint kCFragGoesToEOF;           // or a resource's type and ID
        fill long[2];
        integer = (__end - __start) / 8;
        pstring;
        align long;
    __end:
    };
} or {
    // Each member is a case, so that a library can carry the words by which it is searched for.
    fill long[2];
    longint = 1;
    fill long[4];
    longint = $$CountOf(members);
    array members {
    __start:
        switch {
            case regularEntry:
                literal longint; longint; hex longint; hex longint; longint; integer;
                byte; byte; longint; longint;
                fill long; longint = 0;
                integer = (__end - __start) / 8;
                pstring;
            case extendedEntry:
                literal longint; longint; hex longint; hex longint; longint; integer;
                byte; byte; longint; longint;
                fill long; longint = 1;                 // the number of extensions
                integer = (__end - __start) / 8;
                pstring;
                align long;
            __extension:
                integer = 0x30EE;
                integer = (__end - __extension) / 8;
                literal longint;                        // the kind of library
                pstring; pstring; pstring; pstring;
        };
        align long;
    __end:
    };
};

type 'DRVR' {
    boolean = 0;
    boolean dontNeedLock, needLock;
    boolean dontNeedTime, needTime;
    boolean dontNeedGoodbye, needGoodbye;
    boolean noStatusEnable, statusEnable;
    boolean noCtlEnable, ctlEnable;
    boolean noWriteEnable, writeEnable;
    boolean noReadEnable, readEnable;
    byte = 0;
    integer;                    // ticks between calls
    hex integer;                // a desk accessory's events,
    integer;                    // and its menu
    hex integer; hex integer; hex integer; hex integer; hex integer;    // the five routines
    pstring;
    hex string;
};
