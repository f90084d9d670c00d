// Balloon help (Inside Macintosh: More Macintosh Toolbox, chapter 3).
//
// Each message starts with its own length in bytes, and then its kind.

enum { HelpMgrVersion = 2, hmBalloonHelpVersion = 2 };
enum {
    hmDefaultOptions, hmUseSubID, hmAbsoluteCoords, hmSaveBitsNoWindow = 4, hmSaveBitsWindow = 8,
    hmMatchInTitle = 16
};
enum { kHMHelpMenuID = -16490, kHMHelpID = -5696 };

// For a menu: the message for items that have none, for the title, and for each item. Each has four
// forms, for the states of its item.
type 'hmnu' {
    integer; longint; integer; integer;     // version, options, balloon definition, variant
    integer = $$CountOf(messages);
__default:
    integer = (__defaultEnd - __default) / 8;
    switch {
        case HMStringItem:    key integer = 1; pstring; pstring; pstring; pstring;
        case HMPictItem:      key integer = 2; integer; integer; integer; integer;
        case HMStringResItem:
            key integer = 3;
            integer; integer; integer; integer; integer; integer; integer; integer;
        case HMTEResItem:     key integer = 6; integer; integer; integer; integer;
        case HMSTRResItem:    key integer = 7; integer; integer; integer; integer;
        case HMSkipItem:      key integer = 256;
    };
    align word;
__defaultEnd:
    array messages {
    __start:
        integer = (__end - __start) / 8;
        switch {
            case HMStringItem:    key integer = 1; pstring; pstring; pstring; pstring;
            case HMPictItem:      key integer = 2; integer; integer; integer; integer;
            case HMStringResItem:
                key integer = 3;
                integer; integer; integer; integer; integer; integer; integer; integer;
            case HMTEResItem:     key integer = 6; integer; integer; integer; integer;
            case HMSTRResItem:    key integer = 7; integer; integer; integer; integer;
            case HMSkipItem:      key integer = 256;
            case HMCompareItem:
                key integer = 512;
                pstring; align word;
                switch {
                    case HMStringItem:    key integer = 1; pstring; pstring; pstring; pstring;
                    case HMPictItem:      key integer = 2; integer; integer; integer; integer;
                    case HMStringResItem:
                        key integer = 3;
                        integer; integer; integer; integer; integer; integer; integer; integer;
                    case HMTEResItem:     key integer = 6; integer; integer; integer; integer;
                    case HMSTRResItem:    key integer = 7; integer; integer; integer; integer;
                };
            case HMNamedResourceItem: key integer = 1024; literal longint;
        };
        align word;
    __end:
    };
};

// For a dialog: the message for items that have none, and then one for each item.
// Each has the balloon's tip and a rectangle before its four forms.
type 'hdlg' {
    integer; integer;                       // version, the item before the first with a message
    longint; integer; integer;
    integer = $$CountOf(messages);
__default:
    integer = (__defaultEnd - __default) / 8;
    switch {
        case HMStringItem:    key integer = 1; point; rect; pstring; pstring; pstring; pstring;
        case HMPictItem:      key integer = 2; point; rect; integer; integer; integer; integer;
        case HMStringResItem:
            key integer = 3; point; rect;
            integer; integer; integer; integer; integer; integer; integer; integer;
        case HMTEResItem:     key integer = 6; point; rect; integer; integer; integer; integer;
        case HMSTRResItem:    key integer = 7; point; rect; integer; integer; integer; integer;
        case HMSkipItem:      key integer = 256;
    };
    align word;
__defaultEnd:
    array messages {
    __start:
        integer = (__end - __start) / 8;
        switch {
            case HMStringItem:    key integer = 1; point; rect; pstring; pstring; pstring; pstring;
            case HMPictItem:      key integer = 2; point; rect; integer; integer; integer; integer;
            case HMStringResItem:
                key integer = 3; point; rect;
                integer; integer; integer; integer; integer; integer; integer; integer;
            case HMTEResItem:     key integer = 6; point; rect; integer; integer; integer; integer;
            case HMSTRResItem:    key integer = 7; point; rect; integer; integer; integer; integer;
            case HMSkipItem:      key integer = 256;
        };
        align word;
    __end:
    };
};

// For rectangles in a window.
type 'hrct' {
    integer; longint; integer; integer;
    integer = $$CountOf(messages);
    array messages {
    __start:
        integer = (__end - __start) / 8;
        switch {
            case HMStringItem:    key integer = 1; point; rect; pstring;
            case HMPictItem:      key integer = 2; point; rect; integer;
            case HMStringResItem: key integer = 3; point; rect; integer; integer;
            case HMTEResItem:     key integer = 6; point; rect; integer;
            case HMSTRResItem:    key integer = 7; point; rect; integer;
            case HMSkipItem:      key integer = 256;
        };
        align word;
    __end:
    };
};

// For an application's icon in the Finder.
type 'hfdr' {
    integer; longint; integer; integer;
    integer = $$CountOf(messages);
    array messages {
    __start:
        integer = (__end - __start) / 8;
        switch {
            case HMStringItem:    key integer = 1; pstring;
            case HMPictItem:      key integer = 2; integer;
            case HMStringResItem: key integer = 3; integer; integer;
            case HMTEResItem:     key integer = 6; integer;
            case HMSTRResItem:    key integer = 7; integer;
            case HMSkipItem:      key integer = 256;
        };
        align word;
    __end:
    };
};

// Which 'hrct' or 'hdlg' goes with which window, by its title or its kind.
type 'hwin' {
    integer; longint;
    integer = $$CountOf(windows);
    array windows { integer; literal longint; integer; pstring; align word; };
};
