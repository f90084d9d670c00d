// The SDK's headers that every source needs, in the order that it needs them.
//
// This folder is C++98, as the SDK's compilers are. It follows the Digidesign Plug-In SDK 7.3 manual
// and has not been compiled against the SDK itself. "Assumed" marks what the manual does not say.
// Assumed throughout: that each class has a header of its own name.
// It needs the part of Manifest.h under MANIFEST_HAS_DETAILS, which this line asks `generate` for.
#pragma once

#if WINDOWS_VERSION
#include "Mac2Win.H"
#endif

#include "CEffectGroup.h"
#include "CEffectProcess.h"
#include "CEffectType.h"
#include "FicPluginEnums.h"
