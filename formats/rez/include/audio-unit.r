// The codes of Audio Units, for the first fields of a 'thng'. They are macros because sources
// compare them in `#if`.

#include <CoreServices/CoreServices.r>

#define kAudioUnitType_Effect 'aufx'
#define kAudioUnitType_FormatConverter 'aufc'
#define kAudioUnitType_Generator 'augn'
#define kAudioUnitType_MIDIProcessor 'aumi'
#define kAudioUnitType_Mixer 'aumx'
#define kAudioUnitType_MusicDevice 'aumu'
#define kAudioUnitType_MusicEffect 'aumf'
#define kAudioUnitType_OfflineEffect 'auol'
#define kAudioUnitType_Output 'auou'
#define kAudioUnitType_Panner 'aupn'

#define kAudioUnitCarbonViewComponentType 'auvw'
#define kAUCarbonViewSubType_Generic 'gnrc'
#define kAudioUnitManufacturer_Apple 'appl'
