// Controls and menus.

enum {
    pushButProc, checkBoxProc, radioButProc,
    pushButProcUseWFont = 8, checkBoxProcUseWFont, radioButProcUseWFont, scrollBarProc = 16,
    popupMenuProc = 1008, popupMenuCDEFproc = 1008, kControlUsesOwningWindowsFontVariant = 8,
    popupFixedWidth = 1, popupVariableWidth, popupUseAddResMenu = 4, popupUseWFont = 8,
    popupTitleLeftJust = 0, popupTitleCenterJust = 1, popupTitleRightJust = 255,
    popupTitleBold = 0x100, popupTitleItalic = 0x200, popupTitleUnderline = 0x400,
    popupTitleOutline = 0x800, popupTitleShadow = 0x1000, popupTitleCondense = 0x2000,
    popupTitleExtend = 0x4000, popupTitleNoStyle = 0x8000
};

// A definition is sixteen times the ID of its 'CDEF', plus a variant.
enum {
    kControlBevelButtonSmallBevelProc = 32, kControlBevelButtonNormalBevelProc,
    kControlBevelButtonLargeBevelProc,
    kControlSliderProc = 48,
    kControlTriangleProc = 64, kControlTriangleLeftFacingProc, kControlTriangleAutoToggleProc,
    kControlTriangleLeftFacingAutoToggleProc,
    kControlProgressBarProc = 80, kControlRelevanceBarProc,
    kControlLittleArrowsProc = 96,
    kControlChasingArrowsProc = 112,
    kControlTabLargeProc = 128, kControlTabSmallProc, kControlTabLargeNorthProc = 128,
    kControlTabSmallNorthProc, kControlTabLargeSouthProc, kControlTabSmallSouthProc,
    kControlTabLargeEastProc, kControlTabSmallEastProc, kControlTabLargeWestProc,
    kControlTabSmallWestProc,
    kControlSeparatorLineProc = 144,
    kControlGroupBoxTextTitleProc = 160, kControlGroupBoxCheckBoxProc, kControlGroupBoxPopupButtonProc,
    kControlGroupBoxSecondaryTextTitleProc = 164, kControlGroupBoxSecondaryCheckBoxProc,
    kControlGroupBoxSecondaryPopupButtonProc,
    kControlImageWellProc = 176,
    kControlPopupArrowEastProc = 192, kControlPopupArrowWestProc, kControlPopupArrowNorthProc,
    kControlPopupArrowSouthProc, kControlPopupArrowSmallEastProc, kControlPopupArrowSmallWestProc,
    kControlPopupArrowSmallNorthProc, kControlPopupArrowSmallSouthProc,
    kControlPlacardProc = 224,
    kControlClockTimeProc = 240, kControlClockTimeSecondsProc, kControlClockDateProc,
    kControlClockMonthYearProc,
    kControlUserPaneProc = 256,
    kControlEditTextProc = 272, kControlEditTextPasswordProc = 274,
    kControlEditTextInlineInputProc = 276,
    kControlStaticTextProc = 288,
    kControlPictureProc = 304, kControlPictureNoTrackProc,
    kControlIconProc = 320, kControlIconNoTrackProc, kControlIconSuiteProc,
    kControlIconSuiteNoTrackProc, kControlIconRefProc, kControlIconRefNoTrackProc,
    kControlWindowHeaderProc = 336, kControlWindowListViewHeaderProc,
    kControlListBoxProc = 352, kControlListBoxAutoSizeProc,
    kControlPushButtonProc = 368, kControlCheckBoxProc, kControlRadioButtonProc,
    kControlCheckBoxAutoToggleProc, kControlRadioButtonAutoToggleProc,
    kControlPushButLeftIconProc = 374, kControlPushButRightIconProc,
    kControlScrollBarProc = 384, kControlScrollBarLiveProc = 386,
    kControlPopupButtonProc = 400,
    kControlRadioGroupProc = 416,
    kControlScrollTextBoxProc = 432, kControlScrollTextBoxAutoScrollProc,
    kControlEditUnicodeTextProc = 912, kControlEditUnicodeTextPasswordProc = 914
};
enum {
    kControlSliderLiveFeedback = 1, kControlSliderHasTickMarks = 2, kControlSliderReverseDirection = 4,
    kControlSliderNonDirectional = 8,
    kControlPopupFixedWidthVariant = 1, kControlPopupVariableWidthVariant = 2,
    kControlPopupUseAddResMenuVariant = 4, kControlPopupUseWFontVariant = 8,
    kControlBevelButtonSmallBevelVariant = 0, kControlBevelButtonNormalBevelVariant,
    kControlBevelButtonLargeBevelVariant, kControlBevelButtonMenuOnRightVariant = 4,
    kControlBevelButtonMenuOnBottom = 0, kControlBevelButtonMenuOnRight = 4,
    kControlBehaviorPushbutton = 0, kControlBehaviorToggles = 0x100, kControlBehaviorSticky = 0x200,
    kControlBehaviorCommandMenu = 0x2000, kControlBehaviorMultiValueMenu = 0x4000,
    kControlBehaviorOffsetContents = 0x8000,
    kControlClockNoFlags = 0, kControlClockIsDisplayOnly, kControlClockIsLive,
    kControlClockFlagStandard = 0, kControlClockFlagDisplayOnly, kControlClockFlagLive,
    kControlCheckBoxUncheckedValue = 0, kControlCheckBoxCheckedValue, kControlCheckBoxMixedValue,
    kControlRadioButtonUncheckedValue = 0, kControlRadioButtonCheckedValue, kControlRadioButtonMixedValue
};
enum {
    kControlContentTextOnly, kControlContentIconSuiteRes, kControlContentCIconRes,
    kControlContentPictRes, kControlContentICONRes, kControlContentIconSuiteHandle = 129,
    kControlContentCIconHandle, kControlContentPictHandle, kControlContentIconRef
};
enum {
    kControlSupportsGhosting = 1 << 0, kControlSupportsEmbedding = 1 << 1,
    kControlSupportsFocus = 1 << 2, kControlWantsIdle = 1 << 3, kControlWantsActivate = 1 << 4,
    kControlHandlesTracking = 1 << 5, kControlSupportsDataAccess = 1 << 6,
    kControlHasSpecialBackground = 1 << 7, kControlGetsFocusOnClick = 1 << 8,
    kControlSupportsCalcBestRect = 1 << 9, kControlSupportsLiveFeedback = 1 << 10,
    kControlHasRadioBehavior = 1 << 11
};
enum {
    kControlFontBigSystemFont = -1, kControlFontSmallSystemFont = -2,
    kControlFontSmallBoldSystemFont = -3, kControlFontViewSystemFont = -4,
    kControlUseFontMask = 1, kControlUseFaceMask = 2, kControlUseSizeMask = 4,
    kControlUseForeColorMask = 8, kControlUseBackColorMask = 16, kControlUseModeMask = 32,
    kControlUseJustMask = 64, kControlUseAllMask = 255, kControlAddFontSizeMask = 256
};

type 'CNTL' {
    rect;
    integer;                    // value
    byte invisible, visible; fill byte;
    integer; integer;           // maximum, minimum
    integer pushButProc, checkBoxProc, radioButProc, scrollBarProc = 16;
    longint;                    // for the application's use
    pstring;
};

enum { cFrameColor, cBodyColor, cTextColor, cElevatorColor };

type 'cctb' {
    fill long; fill word;
    integer = $$CountOf(parts) - 1;
    wide array parts {
        integer cFrameColor, cBodyColor, cTextColor, cElevatorColor;
        unsigned integer; unsigned integer; unsigned integer;
    };
} or {
    hex longint; integer;       // seed, flags
    integer = $$CountOf(parts) - 1;
    wide array parts { integer; unsigned integer; unsigned integer; unsigned integer; };
};

// The tabs of a tab control: an icon and a title each.
type 'tab#' {
    switch {
        case versionZero:
            key integer = 0;
            integer = $$CountOf(tabs);
            array tabs { integer; pstring; fill long; fill word; };
    };
};

// A list box.
type 'ldes' {
    switch {
        case versionZero:
            key integer = 0;
            integer; integer;   // rows, columns
            integer; integer;   // a cell's height and width
            byte noVertScroll, hasVertScroll; fill byte;
            byte noHorizScroll, hasHorizScroll; fill byte;
            integer;            // the 'LDEF'
            byte noGrowSpace, hasGrowSpace; fill byte;
    };
};

enum { textMenuProc, kMenuStdMenuProc = 63, kMenuStdMenuBarProc = 63 };
enum { kMenuNoModifiers, kMenuShiftModifier, kMenuOptionModifier, kMenuControlModifier = 4, kMenuNoCommandModifier = 8 };
enum {
    kMenuNoIcon, kMenuIconType, kMenuShrinkIconType, kMenuSmallIconType, kMenuColorIconType,
    kMenuIconSuiteType, kMenuIconRefType
};
enum {
    kMenuNullGlyph, kMenuTabRightGlyph = 2, kMenuTabLeftGlyph, kMenuEnterGlyph, kMenuShiftGlyph,
    kMenuControlGlyph, kMenuOptionGlyph, kMenuSpaceGlyph = 9, kMenuDeleteRightGlyph,
    kMenuReturnGlyph, kMenuCommandGlyph = 0x11, kMenuCheckmarkGlyph, kMenuDiamondGlyph,
    kMenuDeleteLeftGlyph = 0x17, kMenuEscapeGlyph = 0x1B, kMenuClearGlyph, kMenuPageUpGlyph = 0x62,
    kMenuCapsLockGlyph, kMenuLeftArrowGlyph, kMenuRightArrowGlyph, kMenuNorthwestArrowGlyph,
    kMenuHelpGlyph, kMenuUpArrowGlyph, kMenuSoutheastArrowGlyph, kMenuDownArrowGlyph,
    kMenuPageDownGlyph, kMenuF1Glyph = 0x6F, kMenuF2Glyph, kMenuF3Glyph, kMenuF4Glyph, kMenuF5Glyph,
    kMenuF6Glyph, kMenuF7Glyph, kMenuF8Glyph, kMenuF9Glyph, kMenuF10Glyph, kMenuF11Glyph, kMenuF12Glyph
};
enum {
    kHICommandOK = 'ok  ', kHICommandCancel = 'not!', kHICommandQuit = 'quit',
    kHICommandUndo = 'undo', kHICommandRedo = 'redo', kHICommandCut = 'cut ', kHICommandCopy = 'copy',
    kHICommandPaste = 'past', kHICommandClear = 'clea', kHICommandSelectAll = 'sall',
    kHICommandHide = 'hide', kHICommandPreferences = 'pref', kHICommandZoomWindow = 'zoom',
    kHICommandMinimizeWindow = 'mini', kHICommandAbout = 'abou', kHICommandNew = 'new ',
    kHICommandOpen = 'open', kHICommandClose = 'clos', kHICommandSave = 'save',
    kHICommandSaveAs = 'svas', kHICommandRevert = 'rvrt', kHICommandPrint = 'prnt',
    kHICommandPageSetup = 'page'
};

type 'MENU' {
    integer;                    // the menu's ID
    fill long;
    integer textMenuProc;
    fill word;
    hex bitstring[31] allEnabled = 0x7FFFFFFF;
    boolean disabled, enabled;
    pstring apple = "\0x14";
    wide array {
        pstring;
        byte noIcon;
        char noKey = "", hierarchicalMenu = "\0x1B";
        char noMark = "", check = "\0x12", diamond = "\0x13";
        byte plain, bold, italic, underline = 4, outline = 8, shadow = 16, condense = 32, extend = 64;
    };
    byte = 0;
};

type 'MBAR' { integer = $$CountOf(menus); array menus { integer; }; };

// What the Appearance Manager adds to each item of a 'MENU'.
type 'xmnu' {
    switch {
        case versionZero:
            key integer = 0;
            integer = $$CountOf(items);
            array items {
                switch {
                    case skipItem: key integer = 0;
                    case dataItem:
                        key integer = 1;
                        literal longint;                        // command
                        hex byte;                               // modifier keys
                        fill byte; fill long;
                        longint sysScript = -1, currScript = -2;
                        longint; longint;                       // for the application's use
                        integer noHierID;
                        integer sysFont;
                        integer naturalGlyph;
                };
            };
    };
};

// The colours of menus: the menu, the item, and four colours.
enum { mctbLast = -99 };

type 'mctb' {
    integer = $$CountOf(entries);
    wide array entries {
        integer; integer;
        wide array [4] { unsigned integer; unsigned integer; unsigned integer; };
        fill word;
    };
};
