// The kinds of Audio Unit, for the first field of a 'thng'.

#include <CoreServices/CoreServices.r>

enum {
    kAudioUnitType_Effect = 'aufx',
    kAudioUnitType_FormatConverter = 'aufc',
    kAudioUnitType_Generator = 'augn',
    kAudioUnitType_MIDIProcessor = 'aumi',
    kAudioUnitType_Mixer = 'aumx',
    kAudioUnitType_MusicDevice = 'aumu',
    kAudioUnitType_MusicEffect = 'aumf',
    kAudioUnitType_OfflineEffect = 'auol',
    kAudioUnitType_Output = 'auou',
    kAudioUnitType_Panner = 'aupn',

    kAudioUnitCarbonViewComponentType = 'auvw',
    kAUCarbonViewSubType_Generic = 'gnrc',
    kAudioUnitManufacturer_Apple = 'appl'
};
