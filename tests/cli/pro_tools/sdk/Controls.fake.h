// Chapter 5: controls and views.

class CPluginControl {
public:
    virtual ~CPluginControl() {}
    // The manual names this call. Its arguments are those that JUCE 5's RTAS wrapper overrides.
    virtual void GetValueString(char* text, int, long) const { *text = 0; }
    double mValue;
};

class CPluginControl_Continuous : public CPluginControl {
public:
    double GetContinuous() const { return mValue; }
};

#define CONTINUOUS(Class, Step)                                                                          \
    class Class : public CPluginControl_Continuous {                                                     \
    public:                                                                                              \
        Class(OSType id, const char* name, double min, double max, Step step, double initial, bool automatable) { \
            Log(#Class) << Code(id) << name << min << max << (mValue = initial) << automatable;          \
            Log("step") << step;                                                                         \
        }                                                                                                \
    };

CONTINUOUS(CPluginControl_Linear, double)
CONTINUOUS(CPluginControl_LinearBoostCut, double)
CONTINUOUS(CPluginControl_LinearPercent, double)
CONTINUOUS(CPluginControl_LinearLevel, double)
CONTINUOUS(CPluginControl_LinearTime, double)
CONTINUOUS(CPluginControl_Log, int)
CONTINUOUS(CPluginControl_LogFrequency, int)
CONTINUOUS(CPluginControl_LogRatio, int)
CONTINUOUS(CPluginControl_LogTime, int)
CONTINUOUS(CPluginControl_LogTimeS, int)

class CPluginControl_Discrete : public CPluginControl {
public:
    CPluginControl_Discrete(OSType id, const char* name, long min, long max, long initial, bool automatable) {
        Log("CPluginControl_Discrete") << Code(id) << name << min << max << (mValue = initial) << automatable;
    }
    long GetDiscrete() const { return long(mValue); }

protected:
    explicit CPluginControl_Discrete(long initial) { mValue = initial; }
};

class CPluginControl_OnOff : public CPluginControl_Discrete {
public:
    CPluginControl_OnOff(OSType id, const char* name, long initial, bool automatable)
        : CPluginControl_Discrete(initial) {
        Log("CPluginControl_OnOff") << Code(id) << name << initial << automatable;
    }
};

class CPluginControl_List : public CPluginControl_Discrete {
public:
    CPluginControl_List(OSType id, const char* name, const std::vector<std::string>& values, long initial,
                        bool automatable)
        : CPluginControl_Discrete(initial), mValues(values) {
        Log log("CPluginControl_List");
        log << Code(id) << name << initial << automatable;
        for (size_t i = 0; i < values.size(); ++i) log << values[i].c_str();
    }
    virtual void GetValueString(char* text, int width, long value) const {
        text[mValues[value].copy(text, width)] = 0;
    }

private:
    std::vector<std::string> mValues;
};

class CPlugInView {
public:
    virtual ~CPlugInView() {}
    CPlugInView* FindSubView(OSType) { return 0; }
};

enum { kConstantElem };

class CCustomView : public CPlugInView {
public:
    static void AddNewViewProc(StringPtr name, CCustomView* (*)()) {
        Log("AddNewViewProc") << std::string(name + 1, name + 1 + *name);
    }
    static void AddKeyword(StringPtr name, long, long) { Log("AddKeyword") << std::string(name + 1, name + 1 + *name); }
};

class CMeterView : public CCustomView {
public:
    enum { kLabelKeyword };
};

class CGainMeterView : public CMeterView {
public:
    void SetValue(long) {}
};

class CBackgroundPictView {
public:
    static void InitBackgroundPictView() {}
};

#define CREATOR(Class) inline CCustomView* Create##Class() { return 0; }
CREATOR(CBackgroundPictView)
CREATOR(CClippingView)
CREATOR(CFrameView)
CREATOR(CGainMeterView)
CREATOR(CHighlightControlEditor)
CREATOR(CPictBackgroundTextEditor)
CREATOR(CPictButton)
CREATOR(CStateTextControlEditor)
CREATOR(CStaticCustomText)
CREATOR(CTextCustomPopupEditor)

struct CMultiPanelView {
    static void RegisterView() { Log("CMultiPanelView"); }
};

struct CSliderPictControlEditor {
    static void RegisterView() {}
};
