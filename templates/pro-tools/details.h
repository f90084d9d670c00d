
#define MANIFEST_HAS_DETAILS 1

namespace manifest {

enum Switch { kNoSwitch, kEnables, kBypasses };

// What a control surface is told of a control.
struct Surface {
    long steps;
    bool isBoostCut;
    UInt32 bypasses;         // The categories that it bypasses.
    long shapeControl;       // The control that chooses the shape of its filter band, or 0.
    const char* shapes;      // The digit of an EEQ_Band_Types for each such choice. Empty in no band.
    Switch bandSwitch;
};
