// Apple events: the terminology of a scriptable program, and the codes of the standard suites
// (Inside Macintosh: Interapplication Communication, chapter 8, and the Apple Event Registry).

type 'aete' {
    hex byte; hex byte;         // version
    integer english, french, german, italian, dutch, swedish, spanish, danish, portuguese,
        norwegian, hebrew, japanese, arabic, finnish, greek, icelandic, maltese, turkish;
    integer roman, japanese, chinese, korean, arabic, hebrew, greek, cyrillic;
    integer = $$CountOf(suites);
    array suites {
        pstring; pstring; align word;           // name, description
        literal longint;
        integer; integer;                       // level, version

        integer = $$CountOf(events);
        array events {
            pstring; pstring; align word;
            literal longint; literal longint;   // class, ID

            literal longint noReply = 'null';
            pstring; align word;
            grouped {
                boolean replyRequired, replyOptional;
                boolean singleItem, listOfItems;
                boolean notEnumerated, enumerated;
                boolean notTightBindingFunction, tightBindingFunction;
                boolean enumsAreConstants, enumsAreTypes;
                boolean enumListCanRepeat, enumListIsExclusive;
                boolean replyIsValue, replyIsReference;
                boolean reserved; boolean reserved; boolean reserved; boolean reserved; boolean reserved;
                boolean verbEvent, nonVerbEvent;
                boolean reserved; boolean reserved; boolean reserved;
            };

            literal longint noDirectParam = 'null', noParams = 'null';
            pstring; align word;
            grouped {
                boolean directParamRequired, directParamOptional;
                boolean singleItem, listOfItems;
                boolean notEnumerated, enumerated;
                boolean doesntChangeState, changesState;
                boolean enumsAreConstants, enumsAreTypes;
                boolean enumListCanRepeat, enumListIsExclusive;
                boolean directParamIsValue, directParamIsReference;
                boolean directParamIsTarget, notDirectParamIsTarget;
                boolean reserved; boolean reserved; boolean reserved; boolean reserved;
                boolean reserved; boolean reserved; boolean reserved; boolean reserved;
            };

            integer = $$CountOf(parameters);
            array parameters {
                pstring; align word;
                literal longint; literal longint;       // keyword, type
                pstring; align word;
                grouped {
                    boolean required, optional;
                    boolean singleItem, listOfItems;
                    boolean notEnumerated, enumerated;
                    boolean reserved;
                    boolean enumsAreConstants, enumsAreTypes;
                    boolean enumListCanRepeat, enumListIsExclusive;
                    boolean paramIsValue, paramIsReference;
                    boolean notParamIsTarget, paramIsTarget;
                    boolean reserved; boolean reserved; boolean reserved; boolean reserved;
                    boolean prepositionParam, labeledParam;
                    boolean notFeminine, feminine;
                    boolean notMasculine, masculine;
                    boolean singular, plural;
                };
            };
        };

        integer = $$CountOf(classes);
        array classes {
            pstring; align word;
            literal longint;
            pstring; align word;
            integer = $$CountOf(properties);
            array properties {
                pstring; align word;
                literal longint; literal longint;       // ID, class
                pstring; align word;
                grouped {
                    boolean reserved;
                    boolean singleItem, listOfItems;
                    boolean notEnumerated, enumerated;
                    boolean readOnly, readWrite;
                    boolean enumsAreConstants, enumsAreTypes;
                    boolean enumListCanRepeat, enumListIsExclusive;
                    boolean propertyIsValue, propertyIsReference;
                    boolean reserved; boolean reserved; boolean reserved; boolean reserved; boolean reserved;
                    boolean noApostrophe, apostrophe;
                    boolean notFeminine, feminine;
                    boolean notMasculine, masculine;
                    boolean singular, plural;
                };
            };
            integer = $$CountOf(elements);
            array elements {
                literal longint;
                integer = $$CountOf(forms);
                array forms { literal longint; };
            };
        };

        integer = $$CountOf(comparisons);
        array comparisons { pstring; align word; literal longint; pstring; align word; };

        integer = $$CountOf(enumerations);
        array enumerations {
            literal longint;
            integer = $$CountOf(enumerators);
            array enumerators { pstring; align word; literal longint; pstring; align word; };
        };
    };
};
type 'aeut' as 'aete';

type 'scsz' {
    boolean dontReadExtensionTerms, readExtensionTerms,
        dontLaunchToGetTerminology = 0, launchToGetTerminology;
    boolean findAppBySignature, dontFindAppBySignature;
    boolean dontAlwaysSendSubject, alwaysSendSubject;
    boolean reserved; boolean reserved; boolean reserved; boolean reserved; boolean reserved;
    boolean reserved; boolean reserved; boolean reserved; boolean reserved; boolean reserved;
    boolean reserved; boolean reserved; boolean reserved;
    longint minStackSize; longint preferredStackSize; longint maxStackSize;
    longint minHeapSize; longint preferredHeapSize; longint maxHeapSize;
};

enum { kAEUserTerminology = 'aeut', kAETerminologyExtension = 'aete', kAEScriptingSizeResource = 'scsz' };

// Types of data
enum {
    typeNull = 'null', typeWildCard = '****', typeBoolean = 'bool', typeTrue = 'true',
    typeFalse = 'fals', typeChar = 'TEXT', typeText = 'TEXT', typeUnicodeText = 'utxt',
    typeUTF8Text = 'utf8', typeIntlText = 'itxt', typeStyledText = 'STXT', typeCString = 'cstr',
    typePString = 'pstr',
    typeSMInt = 'shor', typeShortInteger = 'shor', typeSInt16 = 'shor',
    typeInteger = 'long', typeLongInteger = 'long', typeSInt32 = 'long',
    typeMagnitude = 'magn', typeUInt32 = 'magn', typeComp = 'comp', typeSInt64 = 'comp',
    typeSMFloat = 'sing', typeShortFloat = 'sing', typeIEEE32BitFloatingPoint = 'sing',
    typeFloat = 'doub', typeLongFloat = 'doub', typeIEEE64BitFloatingPoint = 'doub',
    typeExtended = 'exte', typeFixed = 'fixd', typeLongDateTime = 'ldt ',
    typeAEList = 'list', typeAERecord = 'reco', typeAppleEvent = 'aevt', typeEventRecord = 'evrc',
    typeAlias = 'alis', typeFSS = 'fss ', typeFSRef = 'fsrf', typeFileURL = 'furl',
    typeEnumerated = 'enum', typeEnumeration = 'enum', typeType = 'type', typeProperty = 'prop',
    typeKeyword = 'keyw', typeAppParameters = 'appa', typeSectionH = 'sect',
    typeApplSignature = 'sign', typeProcessSerialNumber = 'psn ', typeTargetID = 'targ',
    typeQDPoint = 'QDpt', typeQDRectangle = 'qdrt', typeRGBColor = 'cRGB', typePict = 'PICT',
    typeTIFF = 'TIFF', typeVersion = 'vers', typeData = 'tdta', typeBest = 'best',
    typeObjectSpecifier = 'obj ', typeInsertionLoc = 'insl', typeRangeDescriptor = 'rang',
    typeAbsoluteOrdinal = 'abso', typeClassInfo = 'gcli', typeEventInfo = 'evin',
    typeElemInfo = 'elin', typePropInfo = 'pinf', typeSuiteInfo = 'suin', typeTextStyles = 'tsty',
    typeScript = 'scpt', typeAETE = 'aete', typeAEUT = 'aeut'
};

// Suites and events
enum {
    kCoreEventClass = 'aevt', kAERequiredSuite = 'reqd', kAECoreSuite = 'core',
    kAEMiscStandards = 'misc', kAETextSuite = 'TEXT', kAETableSuite = 'tbls',
    kAEQuickdrawSuite = 'qdrw', kAEFinderEvents = 'FNDR', kASAppleScriptSuite = 'ascr',
    kASTypeNamesSuite = 'tpnm', kAEInternetSuite = 'gurl', kAEISGetURL = 'gurl',
    kAEOpenApplication = 'oapp', kAEReopenApplication = 'rapp', kAEOpenDocuments = 'odoc',
    kAEPrintDocuments = 'pdoc', kAEQuitApplication = 'quit', kAEAnswer = 'ansr',
    kAEShowPreferences = 'pref', kAEOpen = 'odoc', kAEPrint = 'pdoc', kAEAbout = 'abou',
    kAEClone = 'clon', kAEClose = 'clos', kAECountElements = 'cnte', kAECreateElement = 'crel',
    kAEDelete = 'delo', kAEDoObjectsExist = 'doex', kAEGetClassInfo = 'qobj', kAEGetData = 'getd',
    kAEGetDataSize = 'dsiz', kAEGetEventInfo = 'gtei', kAEGetSuiteInfo = 'gtsi', kAEMove = 'move',
    kAESave = 'save', kAESetData = 'setd', kAEDoScript = 'dosc', kAECopy = 'copy', kAECut = 'cut ',
    kAEPaste = 'past', kAEUndo = 'undo', kAERedo = 'redo', kAERevert = 'rvrt', kAESelect = 'slct',
    kAEActivate = 'actv', kAEMakeObjectsVisible = 'mvis'
};

// Keywords
enum {
    keyDirectObject = '----', keyErrorNumber = 'errn', keyErrorString = 'errs', keyAEResult = '----',
    keyAEData = 'data', keyAEFile = 'kfil', keyAEFileType = 'fltp', keyAEInsertHere = 'insh',
    keyAEObjectClass = 'kocl', keyAEPropData = 'prdt', keyAERequestedType = 'rtyp',
    keyAESaveOptions = 'savo', keyAEPosition = 'kpos', keyAEObject = 'kobj', keyAEName = 'pnam',
    keyAEBounds = 'pbnd', keyAEDestination = 'dest', keyAEEventClass = 'evcl', keyAEEventID = 'evti',
    keyAEText = 'ktxt', keyASPrepositionTo = 'to  ',
    keyASPrepositionFrom = 'from', keyASPrepositionIn = 'in  ', keyASPrepositionWith = 'with',
    keyASPrepositionAt = 'at  ', keyASPrepositionFor = 'for '
};

// Classes and properties
enum {
    cApplication = 'capp', cDocument = 'docu', cWindow = 'cwin', cFile = 'file', cObject = 'cobj',
    cSelection = 'csel', cInsertionPoint = 'cins', cInsertionLoc = 'insl', cText = 'ctxt',
    cChar = 'cha ', cWord = 'cwor', cLine = 'clin', cParagraph = 'cpar', cTextFlow = 'cflo',
    cProperty = 'prop', cMenu = 'cmnu', cMenuItem = 'cmen', cItem = 'citm', cCell = 'ccel',
    cColumn = 'ccol', cRow = 'crow', cTable = 'ctbl', cGraphicObject = 'cgob', cRGBColor = 'cRGB',
    cBoolean = 'bool', cLongInteger = 'long', cShortInteger = 'shor', cType = 'type',
    cObjectSpecifier = 'obj ', cQDPoint = 'QDpt', cQDRectangle = 'qdrt', cVersion = 'vers',
    cAEList = 'list', cIntlText = 'itxt', cString = 'TEXT', cList = 'list',
    cRecord = 'reco', cNumber = 'nmbr',
    pName = 'pnam', pID = 'ID  ', pIndex = 'pidx', pClass = 'pcls', pBestType = 'pbst',
    pDefaultType = 'deft', pBounds = 'pbnd', pContents = 'pcnt', pClipboard = 'pcli',
    pColor = 'colr', pEnabled = 'enbl', pFont = 'font', pPointSize = 'ptsz', pTextStyles = 'txst',
    pHasCloseBox = 'hclb', pHasTitleBar = 'ptit', pIsFloating = 'isfl', pIsFrontProcess = 'pisf',
    pIsModal = 'pmod', pIsModified = 'imod', pIsResizable = 'prsz', pIsStationeryPad = 'pspd',
    pIsZoomable = 'iszm', pIsZoomed = 'pzum', pSelection = 'sele', pUserSelection = 'pusl',
    pVersion = 'vers', pVisible = 'pvis', pLength = 'leng', pProperties = 'pALL', pInherits = 'c@#^',
    kAESpecialClassProperties = 'c@#!'
};

// Ways to name an element, comparisons and enumerations
enum {
    formAbsolutePosition = 'indx', formRelativePosition = 'rele', formTest = 'test',
    formRange = 'rang', formPropertyID = 'prop', formName = 'name', formUniqueID = 'ID  ',
    formWhose = 'whos',
    kAEEquals = '=   ', kAEGreaterThan = '>   ', kAEGreaterThanEquals = '>=  ', kAELessThan = '<   ',
    kAELessThanEquals = '<=  ', kAEBeginsWith = 'bgwt', kAEEndsWith = 'ends', kAEContains = 'cont',
    enumSaveOptions = 'savo', kAEYes = 'yes ', kAENo = 'no  ', kAEAsk = 'ask ',
    enumPosition = 'posi', kAEBefore = 'befo', kAEAfter = 'afte', kAEBeginning = 'bgng',
    kAEEnd = 'end ', kAEReplace = 'rplc', enumKeyForm = 'kfrm', enumStyle = 'styl',
    kAEPlain = 'plan', kAEBold = 'bold', kAEItalic = 'ital', kAEUnderline = 'undl',
    kAEOutline = 'outl', kAEShadow = 'shad', kAECondensed = 'cond', kAEExpanded = 'pexp'
};
