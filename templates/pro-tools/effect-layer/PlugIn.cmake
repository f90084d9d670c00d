# Builds a plug-in against the Digidesign Plug-In SDK 7.3, with the settings of its manual's chapter 12,
# and the definitions, sources and libraries that public RTAS plug-ins are built with.
# Plugwright adds the resources, so there is no .rc or .r file.
# Assumed: that the built libraries are below WinBag/Release and MacBag, and the Mac one's name.

set(DIGI_SDK "$ENV{DIGI_SDK}" CACHE PATH "The SDK's folder, which holds AlturaPorts")
option(DIGI_PLAIN_TDM "With both tdm and mush in the manifest, build the tdm types" OFF)

if(NOT IS_DIRECTORY "${DIGI_SDK}/AlturaPorts")
  # So that the environment is asked again on the next run.
  unset(DIGI_SDK CACHE)
  message(FATAL_ERROR "Set DIGI_SDK to the folder of the Digidesign Plug-In SDK, which holds AlturaPorts.")
endif()

# The SDK's sources include each other by name alone.
function(digi_header_folders result)
  file(GLOB_RECURSE headers "${DIGI_SDK}/AlturaPorts/*.h" "${DIGI_SDK}/AlturaPorts/*.H" "${DIGI_SDK}/xplat/*.h")
  list(FILTER headers EXCLUDE REGEX "/SamplePlugIns/")
  list(TRANSFORM headers REPLACE "/[^/]*$" "")
  list(REMOVE_DUPLICATES headers)
  set(${result} ${headers} PARENT_SCOPE)
endfunction()

# Adds files below a folder of the SDK to a list, by name. One that is not there gets a message of the
# given mode, such as FATAL_ERROR.
function(digi_find result mode folder)
  set(found ${${result}})
  foreach(name IN LISTS ARGN)
    file(GLOB_RECURSE matches "${DIGI_SDK}/${folder}/${name}")
    list(FILTER matches EXCLUDE REGEX "/SamplePlugIns/")
    if(matches)
      list(GET matches 0 first)
      list(APPEND found "${first}")
    else()
      message(${mode} "There is no ${name} below ${DIGI_SDK}/${folder}. Is the SDK whole, and its library built?")
    endif()
  endforeach()
  set(${result} ${found} PARENT_SCOPE)
endfunction()

# Builds the sources into plugin.dpm in the build folder, for `plugwright bundle`.
function(digi_add_plug_in target)
  set(here "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  add_library(${target} MODULE ${ARGN})
  # The generator expression keeps Visual Studio and Xcode from adding a folder for the configuration.
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME plugin PREFIX "" SUFFIX .dpm LIBRARY_OUTPUT_DIRECTORY "$<1:${CMAKE_BINARY_DIR}>")

  digi_header_folders(folders)
  target_include_directories(${target} PRIVATE src "${here}")
  target_include_directories(${target} SYSTEM PRIVATE ${folders})

  # The Effect Layer is not in the built library, since its switches must be the plug-in's own.
  digi_find(sources WARNING AlturaPorts
    CEffectGroup.cpp CEffectGroupMIDI.cpp CEffectMIDIUtils.cpp CEffectProcess.cpp CEffectProcessAS.cpp
    CEffectProcessMIDI.cpp CEffectType.cpp CEffectTypeAS.cpp CEffectTypeRTAS.cpp ChunkDataParser.cpp PlugInUtils.cpp)

  file(STRINGS src/Manifest.h has_mush REGEX "^#define MANIFEST_LISTS_MUSH 1")
  file(STRINGS src/Manifest.h has_tdm REGEX "^#define MANIFEST_LISTS_TDM 1")
  if(has_mush AND NOT (has_tdm AND DIGI_PLAIN_TDM))
    set(shell MuSh)
    target_compile_definitions(${target} PRIVATE EFFECT_LAYER_IS_MUSH)
  elseif(has_tdm)
    set(shell TDM)
  endif()
  if(shell)
    # Assumed: that these classes have sources of their own names. No public plug-in uses them.
    digi_find(sources STATUS AlturaPorts CEffectGroup${shell}.cpp CEffectProcess${shell}.cpp CEffectType${shell}.cpp)
  endif()

  target_compile_definitions(${target} PRIVATE
    PLUGIN_SDK_BUILD=1 PLUGIN_SDK_DIRECTMIDI=1
    kCompileAsCodeResource=0 kNoDAE=0 kNoSDS=0 kNoViews=0 kUseDSPCodeDecode=0)
  if(WIN32)
    # `plugwright generate` writes a byte swapper if the project has resources of its own types.
    file(GLOB swapper CONFIGURE_DEPENDS src/*Swap*.cpp)
    if(NOT swapper)
      digi_find(swapper FATAL_ERROR AlturaPorts NullSwap.cpp)
    endif()
    digi_find(sources FATAL_ERROR AlturaPorts DLLMain.cpp)
    digi_find(prefix WARNING AlturaPorts ForcedInclude.h)
    digi_find(libraries FATAL_ERROR WinBag/Release PluginLib.lib DAE.lib DigiExt.lib DSI.lib DSPManager.lib)
    digi_find(libraries WARNING WinBag/Release DSPManagerClientLib.lib RTASClientLib.lib)
    target_sources(${target} PRIVATE ${swapper} "${here}/Exports.def")
    target_compile_definitions(${target} PRIVATE WINDOWS_VERSION=1 kBuildStandAlone=0 kNoDSP=0)
    # stdcall, members aligned to two bytes, and run-time type information, as the library has.
    target_compile_options(${target} PRIVATE "$<$<CXX_COMPILER_ID:MSVC>:/Gz;/Zp2;/GR>")
  else()
    digi_find(sources WARNING AlturaPorts PlugInInitialize.cpp Dispatcher.cpp)
    digi_find(prefix WARNING AlturaPorts MacAlwaysInclude.h)
    digi_find(libraries FATAL_ERROR MacBag "libPlug[iI]nLibrary.a")
    target_compile_definitions(${target} PRIVATE MAC_VERSION=1 DIGI_PASCAL= "kNoDSP=$<NOT:$<BOOL:${shell}>>")
    if(APPLE)
      # Nothing in the plug-in calls its entry point, so the linker must be told to keep it.
      target_link_options(${target} PRIVATE "LINKER:-u,_NewPlugIn" "SHELL:-framework Carbon")
    endif()
  endif()
  if(prefix)
    # Every source of the SDK expects to have had this first.
    target_compile_options(${target} PRIVATE "$<IF:$<CXX_COMPILER_ID:MSVC>,/FI,-include>${prefix}")
  endif()
  target_sources(${target} PRIVATE ${sources})
  target_link_libraries(${target} PRIVATE ${libraries})
endfunction()
