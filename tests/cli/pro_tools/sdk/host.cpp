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

    long latency, levels[8];
    bool clips[8];
    process.GetDelaySamplesLong(&latency);
    Log("latency") << latency;
    process.GetMetersAndClipIndicators(levels, clips);
    for (size_t i = 0; i < process.mMeters.size(); ++i)
        Log("meter") << process.mMeters[i] << (levels[i] < 0 ? -1 : levels[i] / 2147483647.0);
    Log("clipped") << process.fClipped;
}

// What a control surface asks of each control, with the control at its highest.
static void Survey(CEffectProcess& process) {
    const long kHighest = 0x7FFFFFFF;
    long answer;
    for (long index = 1; index <= long(process.mControls.size()); ++index) {
        Log log("surface");
        log << index;
        if (process.GetControlOrientation(index, &answer) == noErr) log << ERotaryName(answer);
        if (process.GetControlValueInfo(index, kHighest, eDigi_PageTable_EQ_Band_Type, &answer) == noErr) log << EBandName(answer);
        if (process.GetControlValueInfo(index, kHighest, eDigi_PageTable_EQ_InCircuitPolarity, &answer) == noErr)
            log << EPolarityName(answer);
    }
    process.GetBypassControlByCategory(ePlugInCategory_EQ, &answer);
    Log("EQ bypass") << answer;
}

// Restores three letters into each chunk, and saves it again.
static void SaveChunks(CEffectProcess& process) {
    for (size_t i = 0; i < process.mChunkIds.size(); ++i) {
        SFicPlugInChunk given = SFicPlugInChunk(), saved = SFicPlugInChunk();
        given.fSize = sizeof(SFicPlugInChunkHeader) + std::string("abc").copy(given.fData, 3);
        long size = 0;
        process.SetChunk(process.mChunkIds[i], &given);
        process.GetChunkSize(process.mChunkIds[i], &size);
        process.GetChunk(process.mChunkIds[i], &saved);
        Log("chunk") << Code(process.mChunkIds[i]) << size - long(sizeof(SFicPlugInChunkHeader)) << saved.fData << (saved.fSize == size);
    }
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
        Survey(*process);
        SaveChunks(*process);
        delete process;
    }
}
