// Colours, patterns, pictures, cursors and icons.

#define whiteRGB 0xFFFF, 0xFFFF, 0xFFFF
#define blackRGB 0, 0, 0

enum { srcCopy, srcOr, srcXor, srcBic, notSrcCopy, notSrcOr, notSrcXor, notSrcBic, patCopy };
enum {
    pmCourteous, pmDithered, pmTolerant, pmAnimated = 4, pmExplicit = 8,
    pmWhite = 0x10, pmBlack = 0x20, pmInhibitG2 = 0x100, pmInhibitC2 = 0x200, pmInhibitG4 = 0x400,
    pmInhibitC4 = 0x800, pmInhibitG8 = 0x1000, pmInhibitC8 = 0x2000
};

type 'clut' {
    fill long; fill word;
    integer = $$CountOf(colours) - 1;
    wide array colours {
        integer = $$ArrayIndex(colours) - 1;
        unsigned integer; unsigned integer; unsigned integer;
    };
} or {
    hex longint; integer;       // seed, flags
    integer = $$CountOf(colours) - 1;
    wide array colours { integer; unsigned integer; unsigned integer; unsigned integer; };
};
type 'fctb' as 'clut';

type 'pltt' {
    integer = $$CountOf(entries);
    fill long[3]; fill word;
    wide array entries {
        unsigned integer; unsigned integer; unsigned integer;
        integer; integer;       // usage, tolerance
        fill word[3];
    };
};

type 'PICT' { unsigned integer; rect; hex string; };
type 'RECT' { rect; };
type 'CURS' { hex string[32]; hex string[32]; point; };
type 'acur' { integer = $$CountOf(frames); fill word; array frames { integer; fill word; }; };
type 'PAT ' { hex string[8]; };
type 'PAT#' { integer = $$CountOf(patterns); array patterns { hex string[8]; }; };
type 'ICON' { hex string[128]; };
type 'SICN' { array { hex string[32]; }; };
type 'ICN#' { array { hex string[128]; }; };
type 'icl4' { hex string[512]; };
type 'icl8' { hex string[1024]; };
type 'ics#' { array [2] { hex string[32]; }; };
type 'ics4' { hex string[128]; };
type 'ics8' { hex string[256]; };
type 'icm#' { array [2] { hex string[24]; }; };
type 'icm4' { hex string[96]; };
type 'icm8' { hex string[192]; };

type 'icns' {
    longint = 'icns';
    longint = __end / 8;
    array {
    __member:
        literal longint;
        longint = (__memberEnd - __member) / 8;
        hex string;
    __memberEnd:
    };
__end:
};

// The next three hold a pixel map, of 50 bytes. In the first form of each, a source gives only what
// differs from one image to another, and the rest is that of indexed pixels at 72 to the inch. In
// the second it gives every field: row bytes, bounds, version, packing, packed size, the two
// resolutions, pixel type, pixel size, components, component size and plane offset.

// A colour icon: the pixel map, two bitmaps for the mask and for black and white, their bits, the
// colours and the pixels.
type 'cicn' {
    fill long; bitstring[3] = 4;
__rowBytes:
    bitstring[13] k32x32x4 = 16;
__top:
    rect;
    fill word[4]; longint = 72 << 16; longint = 72 << 16; fill word;
__depth:
    integer; integer = 1; integer = $$Word(__depth);
    fill long[4];
__bitmapRowBytes:
    integer = ($$Word(__top + 48) - $$Word(__top + 16) + 15) / 16 * 2;
    longint = $$Long(__top); longint = $$Long(__top + 32);
    fill long;
    integer = $$Word(__bitmapRowBytes);
    longint = $$Long(__top); longint = $$Long(__top + 32);
    fill long;
    hex string[$$Word(__bitmapRowBytes) * ($$Word(__top + 32) - $$Word(__top))];
    hex string[$$Word(__bitmapRowBytes) * ($$Word(__top + 32) - $$Word(__top))];
    fill word[3];
    integer = $$CountOf(colours) - 1;
    wide array colours {
        integer = $$ArrayIndex(colours) - 1;
        unsigned integer; unsigned integer; unsigned integer;
    };
    hex string[$$BitField(__rowBytes, 0, 13) * ($$Word(__top + 32) - $$Word(__top))];
} or {
    fill long; bitstring[3] = 4;
__rowBytes:
    bitstring[13];
__top:
    rect; integer; integer unpacked; longint; hex longint; hex longint;
    integer chunky, chunkyPlanar, planar; integer; integer; integer; longint;
    longint; fill long[2];
__maskRowBytes:
    integer; rect; fill long;
__plainRowBytes:
    integer; rect; fill long;
    hex string[$$Word(__maskRowBytes) * ($$Word(__top + 32) - $$Word(__top))];
    hex string[$$Word(__plainRowBytes) * ($$Word(__top + 32) - $$Word(__top))];
    hex longint; integer;
    integer = $$CountOf(colours) - 1;
    wide array colours { integer; unsigned integer; unsigned integer; unsigned integer; };
    hex string[$$BitField(__rowBytes, 0, 13) * ($$Word(__top + 32) - $$Word(__top))];
};

// A colour cursor: a 'CURS', the pixel map, the pixels and the colours.
type 'crsr' {
    integer = 0x8001; longint = 96; longint = 146; fill word[5];
    hex string[32]; hex string[32]; point; fill long[3];
    integer = 0x8000 + 2 * $$Word(__depth);
    rect = {0, 0, 16, 16};
    fill word[4]; longint = 72 << 16; longint = 72 << 16; fill word;
__depth:
    integer; integer = 1; integer = $$Word(__depth);
    fill long; longint = __colours / 8; fill long;
    hex string[32 * $$Word(__depth)];
__colours:
    hex longint; integer;
    integer = $$CountOf(colours) - 1;
    wide array colours { integer; unsigned integer; unsigned integer; unsigned integer; };
} or {
    hex integer oldCursor = 0x8000, colorCursor; longint = 96; longint = 146; fill word[5];
    hex string[32]; hex string[32]; point; fill long[3];
    bitstring[3] = 4; bitstring[13];
    rect; integer; integer unpacked; longint; hex longint; hex longint;
    integer chunky, chunkyPlanar, planar; integer; integer; integer; longint;
    longint = __colours / 8; fill long;
    hex string;
__colours:
    hex longint; integer;
    integer = $$CountOf(colours) - 1;
    wide array colours { integer; unsigned integer; unsigned integer; unsigned integer; };
};

// A colour pattern: a 'PAT ', the pixel map, the pixels and the colours.
type 'ppat' {
    integer = 1; longint = 28; longint = 78; fill word[5];
    hex string[8];
    fill long; bitstring[3] = 4;
__rowBytes:
    bitstring[13] = (($$Word(__top + 48) - $$Word(__top + 16)) * $$Word(__depth) + 15) / 16 * 2;
__top:
    rect;
    fill word[4]; longint = 72 << 16; longint = 72 << 16; fill word;
__depth:
    integer; integer = 1; integer = $$Word(__depth);
    fill long; longint = __colours / 8; fill long;
    hex string[$$BitField(__rowBytes, 0, 13) * ($$Word(__top + 32) - $$Word(__top))];
__colours:
    hex longint; integer;
    integer = $$CountOf(colours) - 1;
    wide array colours {
        integer = $$ArrayIndex(colours) - 1;
        unsigned integer; unsigned integer; unsigned integer;
    };
} or {
    integer oldPattern, newPattern, ditherPattern; longint = 28; longint = 78; fill word[5];
    hex string[8];
    fill long; bitstring[3] = 4; bitstring[13];
    rect; integer; integer unpacked; longint; hex longint; hex longint;
    integer chunky, chunkyPlanar, planar; integer; integer; integer; longint;
    longint = __colours / 8; fill long;
    hex string;
__colours:
    hex longint; integer;
    integer = $$CountOf(colours) - 1;
    wide array colours { integer; unsigned integer; unsigned integer; unsigned integer; };
};

enum { kStopIcon, kNoteIcon, kCautionIcon, stopIcon = 0, noteIcon, cautionIcon };
enum { kCustomIconResource = -16455 };
