// Plays the part of DAE: loads the plug-in, and puts a few samples through each of its types.
// The arguments are pairs of a control's index and the value to give it.

#include <EffectLayer.fake.h>

#include <cstdlib>

static void Exercise(CEffectProcess& process, int argc, char** argv) {
    for (int i = 1; i + 1 < argc; i += 2) {
        process.GetControl(std::atol(argv[i]))->mValue = std::atof(argv[i + 1]);
        process.UpdateControlValueInAlgorithm(std::atol(argv[i]));
        if (CPluginControl* list = dynamic_cast<CPluginControl_List*>(process.GetControl(std::atol(argv[i])))) {
            const int widths[] = {3, 4, 8, 31};
            Log log("shows");
            for (int at = 0; at < 4; ++at) {
                char text[32];
                list->GetValueString(text, widths[at], std::atol(argv[i + 1]));
                log << static_cast<const char*>(text);
            }
        }
    }

    const long kFrames = 2;
    float input[kFrames] = {0.25f, -0.5f}, output[8][kFrames] = {{0}};
    float *inputs[8], *outputs[8];
    for (int i = 0; i < 8; ++i) inputs[i] = input, outputs[i] = output[i];
    process.Play(inputs, outputs, kFrames);
    const float* last = outputs[process.GetNumOutputs() - 1];
    Log("output") << last[0] << last[1];

    long latency, meters, value;
    process.GetDelaySamplesLong(&latency);
    Log("latency") << latency;
    process.GetNumMeters(&meters);
    for (long meter = 1; meter <= meters; ++meter) {
        char name[32];
        EMeterOrientation orientation;
        process.GetMeterName(meter, name);
        process.GetMeterOrientation(meter, &orientation);
        process.GetMeterVal(meter, &value);
        Log("meter") << std::string(name) << EMeterOrientationName(orientation) << (value < 0 ? -1 : value / 2147483647.0);
    }
    bool hasClipped;
    process.GetClipState(&hasClipped);
    Log("clipped") << hasClipped;
}

int main(int argc, char** argv) {
    CEffectGroup& group = dynamic_cast<CEffectGroup&>(*CProcessGroup::CreateProcessGroup());
    group.Initialize();
    for (size_t i = 0; i < group.mTypes.size(); ++i) {
        UInt32 bypassable;
        group.mTypes[i]->GetIsBypassableByCategory(0, &bypassable);
        Log("instance") << Code(group.mTypes[i]->mId) << (bypassable != 0);
        CEffectProcess* process = group.mTypes[i]->Instantiate();
        Exercise(*process, argc, argv);
        delete process;
    }
}
