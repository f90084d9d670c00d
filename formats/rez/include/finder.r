// The Finder and the Process Manager.

type 'BNDL' {
    literal longint; integer;   // the signature resource
    integer = $$CountOf(kinds) - 1;
    array kinds {
        literal longint;
        integer = $$CountOf(ids) - 1;
        wide array ids { integer; integer; };   // local ID, resource ID
    };
};

type 'FREF' { literal longint; integer; pstring; };

type 'open' {
    literal longint; fill word;
    integer = $$CountOf(kinds);
    array kinds { literal longint; };
};

enum { ftApplicationName = 'apnm', ftGenericDocumentPC = 'TEXT' };

type 'kind' {
    literal longint; integer; fill word;        // signature, region
    integer = $$CountOf(kinds);
    wide array kinds { literal longint; pstring; align word; };
};

type 'SIZE' {
    boolean dontSaveScreen, saveScreen, reserved = 0;
    boolean ignoreSuspendResumeEvents, acceptSuspendResumeEvents;
    boolean enableOptionSwitch, disableOptionSwitch, reserved = 0;
    boolean cannotBackground, canBackground;
    boolean notMultiFinderAware, multiFinderAware, needsActivateOnFGSwitch = 0, doesActivateOnFGSwitch;
    boolean backgroundAndForeground, onlyBackground;
    boolean dontGetFrontClicks, getFrontClicks;
    boolean ignoreChildDiedEvents, acceptChildDiedEvents, ignoreAppDiedEvents = 0, acceptAppDiedEvents;
    boolean not32BitCompatible, is32BitCompatible;
    boolean notHighLevelEventAware, isHighLevelEventAware;
    boolean onlyLocalHLEvents, localAndRemoteHLEvents;
    boolean notStationeryAware, isStationeryAware;
    boolean dontUseTextEditServices, useTextEditServices;
    boolean notDisplayManagerAware, isDisplayManagerAware;
    boolean reserved; boolean reserved;
    unsigned longint; unsigned longint;         // preferred and least memory
};
