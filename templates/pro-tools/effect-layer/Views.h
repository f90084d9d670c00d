// The view classes that the manual names and the library does not register by itself.
#pragma once

#include "Sdk.h"

#include "CBackgroundPictView.h"
#include "CCustomView.h"
#include "CFrameView.h"
#include "CGainMeterView.h"
#include "CHighlightControlEditor.h"
#include "CPictBackgroundTextEditor.h"
#include "CPictButton.h"
#include "CSliderPictControlEditor.h"
#include "CTextCustomPopupEditor.h"

namespace effect_layer {

// A name starts with its length, in octal. The manual spells some classes in two ways.
inline void RegisterViews() {
    CCustomView::AddNewViewProc(StringPtr("\016BackgroundPict"), CreateCBackgroundPictView);
    CCustomView::AddNewViewProc(StringPtr("\022BackgroundPictView"), CreateCBackgroundPictView);
    CCustomView::AddNewViewProc(StringPtr("\017CustomTextPopup"), CreateCTextCustomPopupEditor);
    CCustomView::AddNewViewProc(StringPtr("\017TextCustomPopup"), CreateCTextCustomPopupEditor);
    CCustomView::AddNewViewProc(StringPtr("\005Frame"), CreateCFrameView);
    CCustomView::AddNewViewProc(StringPtr("\011FrameView"), CreateCFrameView);
    CCustomView::AddNewViewProc(StringPtr("\015GainMeterView"), CreateCGainMeterView);
    CCustomView::AddNewViewProc(StringPtr("\015HighlightView"), CreateCHighlightControlEditor);
    CCustomView::AddNewViewProc(StringPtr("\030PictBackgroundTextEditor"), CreateCPictBackgroundTextEditor);
    CCustomView::AddNewViewProc(StringPtr("\012PictButton"), CreateCPictButton);
    CCustomView::AddKeyword(StringPtr("\006Labels"), kConstantElem, CMeterView::kLabelKeyword);
    CBackgroundPictView::InitBackgroundPictView();
    CSliderPictControlEditor::RegisterView();
}

}  // namespace effect_layer
