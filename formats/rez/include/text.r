// Strings, versions, fonts, and the codes of scripts, languages and regions.

enum { normal, bold, italic, underline = 4, outline = 8, shadow = 16, condense = 32, extend = 64 };
enum { teFlushDefault, teCenter, teFlushRight = -1, teFlushLeft = -2 };
enum { teJustLeft, teJustCenter, teJustRight = -1, teForceLeft = -2 };
enum {
    systemFont, applFont, kFontIDNewYork, kFontIDGeneva, kFontIDMonaco, kFontIDVenice,
    kFontIDLondon, kFontIDAthens, kFontIDSanFrancisco, kFontIDToronto, kFontIDCairo = 11,
    kFontIDLosAngeles, kFontIDTimes = 20, kFontIDHelvetica, kFontIDCourier, kFontIDSymbol
};

enum {
    smAllScripts = -3, smCurrentScript, smSystemScript,
    smRoman, smJapanese, smTradChinese, smKorean, smArabic, smHebrew, smGreek, smCyrillic,
    smRSymbol, smDevanagari, smGurmukhi, smGujarati, smOriya, smBengali, smTamil, smTelugu,
    smKannada, smMalayalam, smSinhalese, smBurmese, smKhmer, smThai, smLao, smGeorgian, smArmenian,
    smSimpChinese, smTibetan, smMongolian, smEthiopic, smCentralEuroRoman, smVietnamese,
    smExtArabic, smUninterp
};
enum {
    langEnglish, langFrench, langGerman, langItalian, langDutch, langSwedish, langSpanish,
    langDanish, langPortuguese, langNorwegian, langHebrew, langJapanese, langArabic, langFinnish,
    langGreek, langIcelandic, langMaltese, langTurkish, langCroatian, langTradChinese, langUrdu,
    langHindi, langThai, langKorean, langLithuanian, langPolish, langHungarian, langEstonian,
    langLatvian, langSami, langFaroese, langFarsi, langRussian, langSimpChinese, langFlemish,
    langIrishGaelic, langAlbanian, langRomanian, langCzech, langSlovak, langSlovenian
};
enum {
    verUS, verFrance, verBritain, verGermany, verItaly, verNetherlands, verFlemish, verSweden,
    verSpain, verDenmark, verPortugal, verFrCanada, verNorway, verIsrael, verJapan, verAustralia,
    verArabic, verFinland, verFrSwiss, verGrSwiss, verGreece, verIceland, verMalta, verCyprus,
    verTurkey, verYugoCroatian, verIndiaHindi = 33, verPakistanUrdu, verItalianSwiss = 36,
    verInternational, verRomania = 39, verLithuania = 41, verPoland, verHungary, verEstonia,
    verLatvia, verSami, verFaroeIsl, verIran, verRussia, verIreland, verKorea, verChina, verTaiwan,
    verThailand, verCzech = 56, verSlovak, verBrazil = 71
};

type 'STR ' { pstring; };
type 'STR#' { integer = $$CountOf(strings); array strings { pstring; }; };
type 'TEXT' { string; };
type 'wstr' { wstring; };

type 'utxt' { wide array { hex integer; }; };

enum { developStage = 0x20, alphaStage = 0x40, betaStage = 0x60, finalStage = 0x80 };

type 'vers' {
    hex byte;                   // major, in BCD
    hex byte;                   // minor and patch, a digit each
    hex byte development = 0x20, alpha = 0x40, beta = 0x60, final = 0x80, release = 0x80;
    hex byte;                   // pre-release number
    integer verUS;              // region
    pstring;                    // the number, as shown
    pstring;                    // the long form
};

type 'finf' { integer = $$CountOf(fonts); array fonts { integer; unsigned hex integer plain; integer; }; };
