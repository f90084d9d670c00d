// Windows, dialogs and alerts.

enum {
    documentProc, dBoxProc, plainDBox, altDBoxProc, noGrowDocProc, movableDBoxProc,
    zoomDocProc = 8, zoomNoGrow = 12, rDocProc = 16,
    floatProc = 1985, floatGrowProc = 1987, floatZoomProc = 1989, floatZoomGrowProc = 1991,
    floatSideProc = 1993, floatSideGrowProc = 1995, floatSideZoomProc = 1997,
    floatSideZoomGrowProc = 1999
};
enum {
    kWindowDocumentProc = 1024, kWindowGrowDocumentProc, kWindowVertZoomDocumentProc,
    kWindowVertZoomGrowDocumentProc, kWindowHorizZoomDocumentProc, kWindowHorizZoomGrowDocumentProc,
    kWindowFullZoomDocumentProc, kWindowFullZoomGrowDocumentProc,
    kWindowPlainDialogProc = 1040, kWindowShadowDialogProc, kWindowModalDialogProc,
    kWindowMovableModalDialogProc, kWindowAlertProc, kWindowMovableAlertProc,
    kWindowMovableModalGrowProc,
    kWindowFloatProc = 1057, kWindowFloatGrowProc = 1059, kWindowFloatVertZoomProc = 1061,
    kWindowFloatVertZoomGrowProc = 1063, kWindowFloatHorizZoomProc = 1065,
    kWindowFloatHorizZoomGrowProc = 1067, kWindowFloatFullZoomProc = 1069,
    kWindowFloatFullZoomGrowProc = 1071,
    kWindowFloatSideProc = 1073, kWindowFloatSideGrowProc = 1075, kWindowFloatSideVertZoomProc = 1077,
    kWindowFloatSideVertZoomGrowProc = 1079, kWindowFloatSideHorizZoomProc = 1081,
    kWindowFloatSideHorizZoomGrowProc = 1083, kWindowFloatSideFullZoomProc = 1085,
    kWindowFloatSideFullZoomGrowProc = 1087,
    kWindowSheetProc = 1088, kWindowSheetAlertProc = 1120, kWindowSimpleProc = 1104,
    kWindowSimpleFrameProc
};
enum {
    noAutoCenter = 0,
    centerMainScreen = 0x280A, alertPositionMainScreen = 0x300A, staggerMainScreen = 0x380A,
    centerParentWindowScreen = 0x680A, alertPositionParentWindowScreen = 0x700A,
    staggerParentWindowScreen = 0x780A,
    centerParentWindow = 0xA80A, alertPositionParentWindow = 0xB00A, staggerParentWindow = 0xB80A
};
enum {
    kWindowNoPosition = 0, kWindowDefaultPosition = 0,
    kWindowCenterMainScreen = 0x280A, kWindowAlertPositionMainScreen = 0x300A,
    kWindowStaggerMainScreen = 0x380A, kWindowCenterParentWindowScreen = 0x680A,
    kWindowAlertPositionParentWindowScreen = 0x700A, kWindowStaggerParentWindowScreen = 0x780A,
    kWindowCenterParentWindow = 0xA80A, kWindowAlertPositionParentWindow = 0xB00A,
    kWindowStaggerParentWindow = 0xB80A
};
enum { invisible, visible, noGoAway = 0, goAway };

type 'WIND' {
    rect;
    integer documentProc, dBoxProc, plainDBox, altDBoxProc, noGrowDocProc, movableDBoxProc,
        zoomDocProc = 8, zoomNoGrow = 12, rDocProc = 16;
    byte invisible, visible; fill byte;
    byte noGoAway, goAway; fill byte;
    hex longint;                // for the application's use
    pstring Untitled = "Untitled";
    optional { align word; hex integer noAutoCenter, centerMainScreen = 0x280A; };
};

type 'DLOG' {
    rect;
    integer documentProc, dBoxProc, plainDBox, altDBoxProc, noGrowDocProc, movableDBoxProc,
        zoomDocProc = 8, zoomNoGrow = 12, rDocProc = 16;
    byte invisible, visible; fill byte;
    byte noGoAway, goAway; fill byte;
    hex longint;                // for the application's use
    integer;                    // the 'DITL'
    pstring;
    optional {
        align word;
        hex integer noAutoCenter, centerMainScreen = 0x280A, alertPositionMainScreen = 0x300A;
    };
};

#define silentStage OK, visible, silent
#define silentStages { silentStage; silentStage; silentStage; silentStage; }
#define beepStage OK, visible, sound1
#define beepStages { beepStage; beepStage; beepStage; beepStage; }

type 'ALRT' {
    rect;
    integer;                    // the 'DITL'
    wide array [4] {
        boolean OK, Cancel; boolean invisible, visible; bitstring[2] silent, sound1, sound2, sound3;
    };
    optional { hex integer noAutoCenter, centerMainScreen = 0x280A, alertPositionMainScreen = 0x300A; };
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
    kDialogFlagsHandleMovableModal = 4, kDialogFlagsUseThemeControls = 8,
    kAlertFlagsUseThemeBackground = 1, kAlertFlagsUseControlHierarchy = 2,
    kAlertFlagsAlertIsMovable = 4, kAlertFlagsUseThemeControls = 8
};
enum {
    kDialogFontNoFontStyle = 0, kDialogFontUseFontMask = 1, kDialogFontUseFaceMask = 2,
    kDialogFontUseSizeMask = 4, kDialogFontUseForeColorMask = 8, kDialogFontUseBackColorMask = 16,
    kDialogFontUseModeMask = 32, kDialogFontUseJustMask = 64, kDialogFontUseAllMask = 255,
    kDialogFontAddFontSizeMask = 256, kDialogFontUseFontNameMask = 512
};

type 'dlgx' { switch { case versionZero: key integer = 0; longint; }; };

type 'alrx' {
    switch {
        case versionZero:
            key integer = 0;
            longint; longint;   // flags, and a number for the application's use
            byte kUseClassicWindow, kUseThemeWindow;
            fill byte; fill long[4];
            pstring;
        case versionOne:
            key integer = 1;
            longint; longint;
            byte kUseClassicWindow, kUseThemeWindow;
            fill byte;
            pstring;
    };
};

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
                        unsigned integer; unsigned integer; unsigned integer;   // the text's colour
                        unsigned integer; unsigned integer; unsigned integer;   // the background's
                        pstring;                        // the font's name
                };
            };
    };
};

enum {
    wContentColor, wFrameColor, wTextColor, wHiliteColor, wTitleBarColor, wHiliteLight, wHiliteDark,
    wTitleBarLight, wTitleBarDark, wDialogLight, wDialogDark, wTingeLight, wTingeDark
};

type 'wctb' {
    fill long; fill word;
    integer = $$CountOf(parts) - 1;
    wide array parts {
        integer wContentColor, wFrameColor, wTextColor, wHiliteColor, wTitleBarColor;
        unsigned integer; unsigned integer; unsigned integer;
    };
} or {
    hex longint; integer;       // seed, flags
    integer = $$CountOf(parts) - 1;
    wide array parts { integer; unsigned integer; unsigned integer; unsigned integer; };
};
type 'actb' as 'wctb';
type 'dctb' as 'wctb';

// The rectangles of a control panel.
type 'nrct' { integer = $$CountOf(rectangles); array rectangles { rect; }; };
type 'mach' { hex integer; hex integer; };
