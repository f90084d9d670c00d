// Registers the view classes that the dialogs use, and that the library does not register by itself.
// Pro Tools shows a view of a class that it does not know as text.
#pragma once

#include "Manifest.h"

#include "CBackgroundPictView.h"
#include "CClippingView.h"
#include "CCustomView.h"
#include "CFrameView.h"
#include "CGainMeterView.h"
#include "CHighlightControlEditor.h"
#include "CMultiPanelView.h"
#include "CPictBackgroundTextEditor.h"
#include "CPictButton.h"
#include "CSliderPictControlEditor.h"
#include "CStateTextControlEditor.h"
#include "CStaticCustomText.h"
#include "CTextCustomPopupEditor.h"

// The SDK has this class only in a sample, so a plug-in that uses it registers its own.
void RegisterNoUIView();

namespace effect_layer {

// A name starts with its length, in octal. The manual spells some classes in two ways.
// Assumed: that CClippingView and CStaticCustomText are registered as the others are.
inline void RegisterViews() {
#ifdef MANIFEST_VIEW_BackgroundPictView
    CCustomView::AddNewViewProc(StringPtr("\022BackgroundPictView"), CreateCBackgroundPictView);
    CBackgroundPictView::InitBackgroundPictView();
#endif
#ifdef MANIFEST_VIEW_ClippingView
    CCustomView::AddNewViewProc(StringPtr("\014ClippingView"), CreateCClippingView);
#endif
#ifdef MANIFEST_VIEW_CustomTextPopup
    CCustomView::AddNewViewProc(StringPtr("\017CustomTextPopup"), CreateCTextCustomPopupEditor);
#endif
#ifdef MANIFEST_VIEW_TextCustomPopup
    CCustomView::AddNewViewProc(StringPtr("\017TextCustomPopup"), CreateCTextCustomPopupEditor);
#endif
#ifdef MANIFEST_VIEW_Frame
    CCustomView::AddNewViewProc(StringPtr("\005Frame"), CreateCFrameView);
#endif
#ifdef MANIFEST_VIEW_FrameView
    CCustomView::AddNewViewProc(StringPtr("\011FrameView"), CreateCFrameView);
#endif
#ifdef MANIFEST_VIEW_GainMeterView
    CCustomView::AddNewViewProc(StringPtr("\015GainMeterView"), CreateCGainMeterView);
    CCustomView::AddKeyword(StringPtr("\006Labels"), kConstantElem, CMeterView::kLabelKeyword);
    CCustomView::AddKeyword(StringPtr("\006labels"), kConstantElem, CMeterView::kLabelKeyword);
#endif
#ifdef MANIFEST_VIEW_HighlightView
    CCustomView::AddNewViewProc(StringPtr("\015HighlightView"), CreateCHighlightControlEditor);
#endif
#ifdef MANIFEST_VIEW_PictBackgroundTextEditor
    CCustomView::AddNewViewProc(StringPtr("\030PictBackgroundTextEditor"), CreateCPictBackgroundTextEditor);
#endif
#ifdef MANIFEST_VIEW_PictButton
    CCustomView::AddNewViewProc(StringPtr("\012PictButton"), CreateCPictButton);
#endif
#ifdef MANIFEST_VIEW_StateTextControlEditor
    CCustomView::AddNewViewProc(StringPtr("\026StateTextControlEditor"), CreateCStateTextControlEditor);
#endif
#ifdef MANIFEST_VIEW_StaticCustomText
    CCustomView::AddNewViewProc(StringPtr("\020StaticCustomText"), CreateCStaticCustomText);
#endif
#ifdef MANIFEST_VIEW_MultiPanelView
    CMultiPanelView::RegisterView();
#endif
#if defined(MANIFEST_VIEW_SliderPic) || defined(MANIFEST_VIEW_SliderPict)
    CSliderPictControlEditor::RegisterView();
#endif
#ifdef MANIFEST_VIEW_NoUIView
    RegisterNoUIView();
#endif
}

}  // namespace effect_layer
