cmake_minimum_required(VERSION 3.17)

# No Pro Tools that loads a .dpm is a 64-bit program.
set(CMAKE_OSX_ARCHITECTURES i386 CACHE STRING "")
if(CMAKE_GENERATOR MATCHES "Visual Studio" AND NOT CMAKE_GENERATOR_PLATFORM)
  set(CMAKE_GENERATOR_PLATFORM Win32 CACHE INTERNAL "")
endif()

project(warmth CXX)

include(../../templates/pro-tools/effect-layer/PlugIn.cmake)
digi_add_plug_in(plugin src/PlugIn.cpp)
