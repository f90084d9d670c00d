// Templates for the system's resource types, after the layouts in Inside Macintosh.
//
// Constants are enums, and no macro is expanded in this file, so nothing here can clash with a
// project's own names. Fields in `optional` are written only when a resource gives them: one
// template then serves the sources written for each version of a type.

#ifndef TARGET_OS_MAC
#define TARGET_OS_MAC 1
#endif

// Text

enum { normal, bold, italic, underline = 4, outline = 8, shadow = 16, condense = 32, extend = 64 };
enum { smRoman, smJapanese, langEnglish = 0, langFrench, langGerman };
enum {
    verUS, verFrance, verBritain, verGermany, verItaly, verNetherlands, verFlemish, verSweden,
    verSpain, verDenmark, verPortugal, verFrCanada, verNorway, verIsrael, verJapan, verAustralia,
    verArabic, verFinland, verFrSwiss, verGrSwiss
};

type 'STR ' { pstring; };
type 'STR#' { integer = $$CountOf(strings); array strings { pstring; }; };
type 'TEXT' { string; };
type 'wstr' { wstring; };

type 'vers' {
    byte;                       // major, in BCD
    byte;                       // minor and patch, a digit each
    byte development = 0x20, alpha = 0x40, beta = 0x60, final = 0x80, release = 0x80,
        developStage = 0x20, alphaStage = 0x40, betaStage = 0x60, finalStage = 0x80;
    byte;                       // pre-release number
    integer;                    // region
    pstring;                    // the number, as shown
    pstring;                    // the long form
};

// Components

enum {
    componentDoAutoVersion = 1, componentWantsUnregister = 2, componentAutoVersionIncludeFlags = 4,
    componentHasMultiplePlatforms = 8, componentLoadResident = 16,
    cmpThreadSafe = 1 << 28, cmpIsMissing = 1 << 29, cmpWantsRegisterMessage = 1 << 31,
    kAnyComponentFlagsMask = 0
};
enum {
    platform68k = 1, platformPowerPC, platformInterpreted, platformWin32,
    platformPowerPCNativeEntryPoint, platformIA32NativeEntryPoint,
    platformPowerPC64NativeEntryPoint, platformX86_64NativeEntryPoint, platformArm64NativeEntryPoint
};

type 'dlle' { cstring; };
type 'strn' as 'STR ';
type 'stri' as 'STR ';

type 'thng' {
    longint; longint; longint;  // type, subtype, manufacturer
    longint; longint;           // flags and their mask
    longint; integer;           // the type and ID of the 68k code,
    longint; integer;           // of the name,
    longint; integer;           // of the description
    longint; integer;           // and of the icon
    optional {
        longint; longint;       // version, registration flags
        integer;                // icon family
        longint = $$CountOf(platforms);
        array platforms { longint; longint; integer; integer; };    // flags, code type and ID, CPU
        optional { longint; integer; };                             // the public resource map
    };
};

// Code fragments

enum {
    kPowerPC = 'pwpc', kPowerPCCFragArch = 'pwpc', kMotorola = 'm68k', kMotorola68KCFragArch = 'm68k',
    kFullLib = 0, kIsCompleteCFrag = 0, kUpdateLib = 1, kFirstCFragUpdate = 1,
    kNoVersionNum = 0, kDefaultStackSize = 0, kNoAppSubFolder = 0,
    kIsLib = 0, kIsApp, kIsDropIn, kImportLibraryCFrag = 0, kApplicationCFrag, kDropInAdditionCFrag,
    kInMem = 0, kOnDiskFlat, kOnDiskSegmented,
    kMemoryCFragLocator = 0, kDataForkCFragLocator, kResourceCFragLocator,
    kZeroOffset = 0, kWholeFork = 0, kCFragGoesToEOF = 0
};

type 'cfrg' {
    fill long[2];
    longint = 1;                // version
    fill long[4];
    longint = $$CountOf(members);
    array members {
    __start:
        longint;                // architecture
        longint;                // update level
        longint; longint;       // current version, oldest compatible version
        longint; integer;       // stack size, library folder
        byte; byte;             // usage, location
        longint; longint;       // offset, length
        fill long[2];
        integer = (__end - __start) / 8;
        pstring;
        align long;
    __end:
    };
};

// Windows and dialogs

enum {
    documentProc, dBoxProc, plainDBox, altDBoxProc, noGrowDocProc, movableDBoxProc,
    zoomDocProc = 8, zoomNoGrow = 12, rDocProc = 16, floatProc = 1985,
    kWindowDocumentProc = 1024, kWindowPlainDialogProc = 1040, kWindowShadowDialogProc,
    kWindowModalDialogProc, kWindowMovableModalDialogProc, kWindowAlertProc, kWindowMovableAlertProc
};
enum {
    noAutoCenter = 0,
    centerMainScreen = 0x280A, alertPositionMainScreen = 0x300A, staggerMainScreen = 0x380A,
    centerParentWindowScreen = 0x680A, alertPositionParentWindowScreen = 0x700A,
    staggerParentWindowScreen = 0x780A,
    centerParentWindow = 0xA80A, alertPositionParentWindow = 0xB00A, staggerParentWindow = 0xB80A
};
enum { invisible, visible, noGoAway = 0, goAway };

type 'WIND' {
    rect;
    integer;                    // definition
    byte; fill byte;            // visible
    byte; fill byte;            // close box
    longint;                    // for the application's use
    pstring Untitled = "Untitled";
    optional { align word; integer; };      // position
};

type 'DLOG' {
    rect;
    integer;                    // definition
    byte; fill byte;            // visible
    byte; fill byte;            // close box
    longint;                    // for the application's use
    integer;                    // the 'DITL'
    pstring;
    optional { align word; integer; };      // position
};

#define silentStage OK, visible, silent
#define silentStages { silentStage; silentStage; silentStage; silentStage; }
#define beepStage OK, visible, sound1
#define beepStages { beepStage; beepStage; beepStage; beepStage; }

type 'ALRT' {
    rect;
    integer;                    // the 'DITL'
    array [4] { boolean OK, Cancel; boolean; bitstring[2] silent, sound1, sound2, sound3; };
    optional { integer; };      // position
};

type 'DITL' {
    integer = $$CountOf(items) - 1;
    array items {
        fill long;
        rect;
        switch {
            case UserItem:    boolean enabled, disabled; key bitstring[7] = 0;  byte = 0;
            case Button:      boolean enabled, disabled; key bitstring[7] = 4;  pstring;
            case CheckBox:    boolean enabled, disabled; key bitstring[7] = 5;  pstring;
            case RadioButton: boolean enabled, disabled; key bitstring[7] = 6;  pstring;
            case Control:     boolean enabled, disabled; key bitstring[7] = 7;  byte = 2; integer;
            case StaticText:  boolean enabled, disabled; key bitstring[7] = 8;  pstring;
            case EditText:    boolean enabled, disabled; key bitstring[7] = 16; pstring;
            case Icon:        boolean enabled, disabled; key bitstring[7] = 32; byte = 2; integer;
            case Picture:     boolean enabled, disabled; key bitstring[7] = 64; byte = 2; integer;
            case HelpItem:
                boolean enabled, disabled; key bitstring[7] = 1;
                switch {
                    case HMScanhdlg:       byte = 4; key integer = 1; integer;
                    case HMScanhrct:       byte = 4; key integer = 2; integer;
                    case HMScanAppendhdlg: byte = 6; key integer = 8; integer; integer;
                };
        };
        align word;
    };
};

enum {
    kDialogFlagsUseThemeBackground = 1, kDialogFlagsUseControlHierarchy = 2,
    kDialogFlagsHandleMovableModal = 4, kDialogFlagsUseThemeControls = 8
};
enum {
    kDialogFontNoFontStyle = 0, kDialogFontUseFontMask = 1, kDialogFontUseFaceMask = 2,
    kDialogFontUseSizeMask = 4, kDialogFontUseForeColorMask = 8, kDialogFontUseBackColorMask = 16,
    kDialogFontUseModeMask = 32, kDialogFontUseJustMask = 64, kDialogFontUseAllMask = 255,
    kDialogFontAddFontSizeMask = 256, kDialogFontUseFontNameMask = 512,
    kControlFontBigSystemFont = -1, kControlFontSmallSystemFont = -2,
    kControlFontSmallBoldSystemFont = -3, kControlFontViewSystemFont = -4
};

type 'dlgx' { switch { case versionZero: key integer = 0; longint; }; };

type 'dftb' {
    switch {
        case versionZero:
            key integer = 0;
            integer = $$CountOf(styles);
            array styles {
                switch {
                    case skipItem: key integer = 0;
                    case dataItem:
                        key integer = 1;
                        integer; integer; integer;      // flags, font, size
                        integer; integer; integer;      // face, mode, alignment
                        integer; integer; integer;      // the text's colour
                        integer; integer; integer;      // the background's
                        pstring;                        // the font's name
                };
            };
    };
};

// Controls and menus

enum {
    pushButProc, checkBoxProc, radioButProc,
    pushButProcUseWFont = 8, checkBoxProcUseWFont, radioButProcUseWFont, scrollBarProc = 16,
    popupMenuProc = 1008, popupMenuCDEFproc = 1008,
    popupFixedWidth = 1, popupUseAddResMenu = 4, popupUseWFont = 8,
    popupTitleLeftJust = 0, popupTitleCenterJust = 1, popupTitleRightJust = 255
};

type 'CNTL' {
    rect;
    integer;                    // value
    byte; fill byte;            // visible
    integer; integer;           // maximum, minimum
    integer;                    // definition
    longint;                    // for the application's use
    pstring;
};

type 'MENU' {
    integer;                    // the menu's ID
    fill long;
    integer textMenuProc = 0, kMenuStdMenuProc = 63;
    fill word;
    bitstring[31] allEnabled = 0x7FFFFFFF;
    boolean disabled, enabled;
    pstring apple = "\0x14";
    array {
        pstring;
        byte noIcon;
        char noKey = "", hierarchicalMenu = "\0x1B";
        char noMark = "", check = "\0x12", diamond = "\0x13";
        byte plain;
    };
    byte = 0;
};

type 'MBAR' { integer = $$CountOf(menus); array menus { integer; }; };

// Colours, pictures and icons

#define whiteRGB 0xFFFF, 0xFFFF, 0xFFFF
#define blackRGB 0, 0, 0

enum { wContentColor, wFrameColor, wTextColor, wHiliteColor, wTitleBarColor };
enum { cFrameColor, cBodyColor, cTextColor, cElevatorColor };

type 'wctb' {
    fill long; fill word;
    integer = $$CountOf(parts) - 1;
    array parts { integer; integer; integer; integer; };    // part, red, green, blue
};
type 'actb' as 'wctb';
type 'cctb' as 'wctb';
type 'dctb' as 'wctb';

type 'clut' {
    fill long; fill word;
    integer = $$CountOf(colours) - 1;
    array colours { integer = $$ArrayIndex(colours) - 1; integer; integer; integer; };
};

type 'PICT' { integer; rect; string; };
type 'RECT' { rect; };
type 'CURS' { string[32]; string[32]; point; };
type 'acur' { integer = $$CountOf(frames); fill word; array frames { integer; fill word; }; };
type 'PAT ' { string[8]; };
type 'PAT#' { integer = $$CountOf(patterns); array patterns { string[8]; }; };
type 'ICON' { string[128]; };
type 'SICN' { array { string[32]; }; };
type 'ICN#' { array { string[128]; }; };
type 'icl4' { string[512]; };
type 'icl8' { string[1024]; };
type 'ics#' { array [2] { string[32]; }; };
type 'ics4' { string[128]; };
type 'ics8' { string[256]; };

// The Finder and the Process Manager

type 'BNDL' {
    longint; integer;           // the signature resource
    integer = $$CountOf(kinds) - 1;
    array kinds {
        longint;
        integer = $$CountOf(ids) - 1;
        array ids { integer; integer; };    // local ID, resource ID
    };
};

type 'FREF' { longint; integer; pstring; };
type 'open' { longint; fill word; integer = $$CountOf(kinds); array kinds { longint; }; };

type 'kind' {
    longint; integer; fill word;            // signature, region
    integer = $$CountOf(kinds);
    array kinds { longint; pstring; align word; };
};

enum { reserved };

type 'SIZE' {
    boolean dontSaveScreen, saveScreen;
    boolean ignoreSuspendResumeEvents, acceptSuspendResumeEvents;
    boolean enableOptionSwitch, disableOptionSwitch;
    boolean cannotBackground, canBackground;
    boolean needsActivateOnFGSwitch, doesActivateOnFGSwitch, notMultiFinderAware = 0, multiFinderAware;
    boolean backgroundAndForeground, onlyBackground;
    boolean dontGetFrontClicks, getFrontClicks;
    boolean ignoreAppDiedEvents, acceptAppDiedEvents, ignoreChildDiedEvents = 0, acceptChildDiedEvents;
    boolean not32BitCompatible, is32BitCompatible;
    boolean notHighLevelEventAware, isHighLevelEventAware;
    boolean onlyLocalHLEvents, localAndRemoteHLEvents;
    boolean notStationeryAware, isStationeryAware;
    boolean dontUseTextEditServices, useTextEditServices;
    boolean notDisplayManagerAware, isDisplayManagerAware;
    boolean; boolean;
    longint; longint;           // preferred and least memory
};
