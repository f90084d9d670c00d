# Builds a plug-in against the Digidesign Plug-In SDK 7.3, with the settings of its manual's chapter 12.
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

# Finds files below a folder of the SDK by name, and fails on one that is not there.
function(digi_find result folder)
  set(found "")
  foreach(name IN LISTS ARGN)
    file(GLOB_RECURSE matches "${DIGI_SDK}/${folder}/${name}")
    if(NOT matches)
      message(FATAL_ERROR "There is no ${name} below ${DIGI_SDK}/${folder}. Has the Plug-In Library been built?")
    endif()
    list(GET matches 0 first)
    list(APPEND found "${first}")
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

  file(STRINGS src/Manifest.h has_mush REGEX "^#define MANIFEST_LISTS_MUSH 1")
  if(has_mush AND NOT DIGI_PLAIN_TDM)
    target_compile_definitions(${target} PRIVATE EFFECT_LAYER_IS_MUSH)
  endif()

  if(WIN32)
    # A project with resources of its own types has its own byte swapper.
    file(GLOB swapper src/*Swap*.cpp)
    if(NOT swapper)
      digi_find(swapper AlturaPorts/TDMPlugIns NullSwap.cpp)
    endif()
    digi_find(entry AlturaPorts/TDMPlugIns DLLMain.cpp)
    digi_find(libraries WinBag/Release PluginLib.lib DAE.lib DigiExt.lib DSI.lib DSPManager.lib)
    target_sources(${target} PRIVATE ${entry} ${swapper} "${here}/Exports.def")
    target_compile_definitions(${target} PRIVATE WINDOWS_VERSION=1)
    # stdcall, members aligned to two bytes, and run-time type information, as the library has.
    target_compile_options(${target} PRIVATE "$<$<CXX_COMPILER_ID:MSVC>:/Gz;/Zp2;/GR>")
  else()
    digi_find(libraries MacBag "libPlug[iI]nLibrary.a")
    if(APPLE)
      # Nothing in the plug-in calls its entry point, so the linker must be told to keep it.
      target_link_options(${target} PRIVATE "LINKER:-u,_NewPlugIn" "SHELL:-framework Carbon")
    endif()
  endif()
  target_link_libraries(${target} PRIVATE ${libraries})
endfunction()
