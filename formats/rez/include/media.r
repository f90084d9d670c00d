// The components of QuickTime and of the Sound Manager.

enum {
    compressorComponentType = 'imco', decompressorComponentType = 'imdc',
    MovieImportType = 'eat ', MovieExportType = 'spit', GraphicsImporterComponentType = 'grip',
    GraphicsExporterComponentType = 'grex', MediaHandlerType = 'mhlr', DataHandlerType = 'dhlr',
    kSoundCompressor = 'scom', kSoundDecompressor = 'sdec'
};

// What a codec can do, for the flags of its 'thng' and its 'cdci'.
enum {
    codecInfoDoes1 = 1 << 0, codecInfoDoes2 = 1 << 1, codecInfoDoes4 = 1 << 2,
    codecInfoDoes8 = 1 << 3, codecInfoDoes16 = 1 << 4, codecInfoDoes32 = 1 << 5,
    codecInfoDoesDither = 1 << 6, codecInfoDoesStretch = 1 << 7, codecInfoDoesShrink = 1 << 8,
    codecInfoDoesMask = 1 << 9, codecInfoDoesTemporal = 1 << 10, codecInfoDoesDouble = 1 << 11,
    codecInfoDoesQuad = 1 << 12, codecInfoDoesHalf = 1 << 13, codecInfoDoesQuarter = 1 << 14,
    codecInfoDoesRotate = 1 << 15, codecInfoDoesHorizFlip = 1 << 16, codecInfoDoesVertFlip = 1 << 17,
    codecInfoHasEffectParameterList = 1 << 18, codecInfoDoesBlend = 1 << 19,
    codecInfoDoesReorder = 1 << 19, codecInfoDoesWarp = 1 << 20, codecInfoDoesMultiPass = 1 << 20,
    codecInfoDoesRecompress = 1 << 21, codecInfoDoesSpool = 1 << 22,
    codecInfoDoesRateConstrain = 1 << 23
};
enum {
    codecInfoDepth1 = 1 << 0, codecInfoDepth2 = 1 << 1, codecInfoDepth4 = 1 << 2,
    codecInfoDepth8 = 1 << 3, codecInfoDepth16 = 1 << 4, codecInfoDepth32 = 1 << 5,
    codecInfoDepth24 = 1 << 6, codecInfoDepth33 = 1 << 7, codecInfoDepth34 = 1 << 8,
    codecInfoDepth36 = 1 << 9, codecInfoDepth40 = 1 << 10, codecInfoStoresClut = 1 << 11,
    codecInfoDoesLossless = 1 << 12, codecInfoSequenceSensitive = 1 << 13
};

// What an importer or an exporter of movies can do.
enum {
    canMovieImportHandles = 1 << 0, canMovieImportFiles = 1 << 1,
    hasMovieImportUserInterface = 1 << 2, canMovieExportHandles = 1 << 3,
    canMovieExportFiles = 1 << 4, hasMovieExportUserInterface = 1 << 5,
    movieImporterIsXMLBased = 1 << 5, dontAutoFileMovieImport = 1 << 6,
    canMovieExportAuxDataHandle = 1 << 7, canMovieImportValidateHandles = 1 << 8,
    canMovieImportValidateFile = 1 << 9, dontRegisterWithEasyOpen = 1 << 10,
    canMovieImportInPlace = 1 << 11, movieImportSubTypeIsFileExtension = 1 << 12,
    canMovieImportPartial = 1 << 13, hasMovieImportMIMEList = 1 << 14,
    canMovieImportAvoidBlocking = 1 << 15, canMovieExportFromProcedures = 1 << 15,
    canMovieExportValidateMovie = 1 << 16, movieImportMustGetDestinationMediaType = 1 << 16,
    movieExportNeedsResourceFork = 1 << 17, canMovieImportDataReferences = 1 << 18,
    movieExportMustGetSourceMediaType = 1 << 19, canMovieImportWithIdle = 1 << 20,
    canMovieImportValidateDataReferences = 1 << 21
};

enum {
    k8BitRawIn = 1 << 0, k8BitTwosIn = 1 << 1, k16BitIn = 1 << 2, kStereoIn = 1 << 3,
    k8BitRawOut = 1 << 8, k8BitTwosOut = 1 << 9, k16BitOut = 1 << 10, kStereoOut = 1 << 11,
    kReverse = 1 << 16, kRateConvert = 1 << 17, kCreateSoundSource = 1 << 18,
    kVMAwareness = 1 << 21, kHighQuality = 1 << 22, kNonRealTime = 1 << 23
};

// A codec's description of itself.
type 'cdci' {
    pstring[31];
    hex integer; hex integer;               // version, revision
    literal longint;                        // vendor
    hex longint; hex longint; hex longint;  // what it decompresses and compresses, and its formats
    unsigned byte; unsigned byte;           // accuracy in compressing and in decompressing
    unsigned integer; unsigned integer;     // speed, likewise
    unsigned byte; unsigned byte resvd;     // level of compression, and a spare byte
    integer; integer;                       // least height and width
    integer decompressPipelineLatency; integer compressPipelineLatency;
    longint privateData;
};

enum { kCodecCompressionDefaultOptions, kCodecCompressionNoQuality };

// What the dialog for a codec's settings leaves out.
type 'ccop' { longint; };

// The pixel formats that a codec prefers.
type 'cpix' { array { literal longint; }; };

enum {
    kMimeInfoMimeTypeTag = 'mime', kMimeInfoFileExtensionTag = 'ext ', kMimeInfoDescriptionTag = 'desc',
    kMimeInfoGroupTag = 'grop', kMimeInfoDoNotOverrideExistingFileTypeAssociation = 'nofa'
};

// The MIME types of an importer, as a container of atoms.
type 'mime' {
    fill long[3];
__root:
    longint = (__end - __root) / 8;
    longint = 'sean'; longint = 1; fill word;
    integer = $$CountOf(atoms);
    fill long;
    array atoms {
    __atom:
        longint = (__atomEnd - __atom) / 8;
        literal longint; longint;           // type, ID
        fill long[2];
        string;
    __atomEnd:
    };
__end:
};

enum {
    kQTMediaConfigResourceVersion = 2, kVersionDoesntMatter = 0,
    kQTMediaConfigStreamGroupID = 'strm', kQTMediaConfigInteractiveGroupID = 'intr',
    kQTMediaConfigVideoGroupID = 'eyes', kQTMediaConfigAudioGroupID = 'ears',
    kQTMediaConfigMPEGGroupID = 'mpeg', kQTMediaConfigMP3GroupID = 'mp3 ',
    kQTMediaConfigImageGroupID = 'ogle', kQTMediaConfigMiscGroupID = 'misc',
    kQTMediaInfoNetGroup = 'net ', kQTMediaInfoWinGroup = 'win ', kQTMediaInfoMacGroup = 'mac ',
    kQTMediaInfoMiscGroup = 0x3F3F3F3F,
    kQTMediaConfigCanUseApp = 1 << 18, kQTMediaConfigCanUsePlugin = 1 << 19,
    kQTMediaConfigTextFile = 0, kQTMediaConfigBinaryFile = 1 << 23, kQTMediaConfigMacintoshFile = 1 << 24,
    kQTMediaConfigCanDoFileAssociation = 1 << 26, kQTMediaConfigAssociateByDefault = 1 << 27,
    kQTMediaConfigTakeFileAssociationByDefault = 1 << 27, kQTMediaConfigUseAppByDefault = 1 << 28,
    kQTMediaConfigUsePluginByDefault = 1 << 29
};

// The kinds of file that an importer takes, for the system's settings.
type 'mcfg' {
    longint = kQTMediaConfigResourceVersion;
    longint;                                // the component's version
    longint = $$CountOf(kinds);
    array kinds {
        literal longint; hex longint;       // group, flags
        literal longint; literal longint;   // the Finder's type and creator
        literal longint; literal longint; literal longint; hex longint; hex longint;    // the component
        literal longint; literal longint;   // the usual extension, and a second group
        longint = $$CountOf(synonyms);
        array synonyms { pstring; };
        align long;
        array [5] { pstring; };             // name, extensions, and three programs that open it
        align long;
        longint = $$CountOf(mimeTypes);
        array mimeTypes { pstring; };
        align long;
    };
};

// The tracks that an exporter takes: a kind, the least and the most of them, and what the kind is of.
type 'src#' {
    longint = $$CountOf(kinds); fill long;
    wide array kinds {
        literal longint; integer; integer;
        longint isMediaType = 1, isMediaCharacteristic, isSourceType = 4;
    };
};
type 'trk#' as 'src#';

// A sound: commands, and then the samples that they point to.
type 'snd ' {
    switch {
        case FormatOne:
            key integer = 1;
            integer = $$CountOf(synthesizers);
            wide array synthesizers {
                integer squareWaveSynth = 1, waveTableSynth = 3, sampledSynth = 5;
                longint;
            };
        case FormatTwo:
            key integer = 2;
            integer free, keepInMemory = 256 + 1;
    };
    integer = $$CountOf(commands);
    array commands {
        boolean noData, hasData;
        switch {
            case nullCmd:     key bitstring[15] = 0;  fill word; fill long;
            case quietCmd:    key bitstring[15] = 3;  fill word; fill long;
            case flushCmd:    key bitstring[15] = 4;  fill word; fill long;
            case waitCmd:     key bitstring[15] = 10; integer; fill long;
            case pauseCmd:    key bitstring[15] = 11; fill word; fill long;
            case resumeCmd:   key bitstring[15] = 12; fill word; fill long;
            case callBackCmd: key bitstring[15] = 13; integer; longint;
            case freqDurationCmd: key bitstring[15] = 40; integer; longint;
            case restCmd:     key bitstring[15] = 41; integer; fill long;
            case freqCmd:     key bitstring[15] = 42; fill word; longint;
            case ampCmd:      key bitstring[15] = 43; integer; fill long;
            case timbreCmd:   key bitstring[15] = 44; integer; fill long;
            case soundCmd:    key bitstring[15] = 80; fill word; longint;
            case bufferCmd:   key bitstring[15] = 81; fill word; longint;
        };
    };
    array {
        fill long;
    __length:
        longint;
        hex longint Rate22K = 0x56EE8BA3;
        longint; longint;                   // the loop's start and end
        hex byte; hex byte;                 // encoding, and the note that was recorded
        hex string[$$Long(__length)];
    };
};
