cmake_minimum_required(VERSION 3.22)
project(Frisket VERSION 1.5.0 DESCRIPTION "3D scene editor with exact picking and outlines" LANGUAGES C CXX)

option(FRISKET_WERROR "Treat compiler warnings as errors" OFF)
option(FRISKET_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(FRISKET_SANITIZE_THREADS "Build with ThreadSanitizer; see tests/thread-sanitizer.supp" OFF)
option(FRISKET_FUZZ "Build the fuzzers, with clang; see tests/fuzz/run" OFF)
option(FRISKET_UNITY "Compile sources in groups, which halves a cold build but slows small ones; needs Python" OFF)
option(BUILD_TESTING "Build the tests" ON)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_AUTOMOC ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # Without this setting it caches nothing that uses a precompiled header.
    set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
endif()

add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                    $<$<BOOL:${FRISKET_WERROR}>:-Werror>)
add_compile_definitions(QT_NO_KEYWORDS QT_NO_CAST_TO_ASCII GLM_FORCE_CTOR_INIT)
if(FRISKET_SANITIZE)
    add_compile_options(-O1 -g1 -UNDEBUG -fsanitize=address,undefined -fno-sanitize-recover=undefined)
    add_link_options(-fsanitize=address,undefined)
elseif(FRISKET_SANITIZE_THREADS)
    # GCC warns of each memory fence in Qt's headers, which ThreadSanitizer does not follow.
    add_compile_options(-O1 -g1 -UNDEBUG -fsanitize=thread $<$<CXX_COMPILER_ID:GNU>:-Wno-tsan>)
    add_link_options(-fsanitize=thread)
endif()
if(FRISKET_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()

include(GNUInstallDirs)
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Gui OpenGL OpenGLWidgets Widgets Svg)
find_package(glm REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(Threads REQUIRED)

# Every source and header below the calling folder, or below the given subfolders of it.
function(frisket_sources result)
    set(folders ${ARGN})
    if(NOT folders)
        set(folders .)
    endif()
    set(all)
    foreach(folder IN LISTS folders)
        file(GLOB_RECURSE found CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${folder}/*.cpp ${folder}/*.h)
        list(APPEND all ${found})
    endforeach()
    set(${result} ${all} PARENT_SCOPE)
endfunction()

function(frisket_unite target)
    if(NOT FRISKET_UNITY)
        return()
    endif()
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "^[^/].*\\.cpp$")
    execute_process(COMMAND ${PROJECT_SOURCE_DIR}/.ci/unity-groups ${sources} OUTPUT_VARIABLE groups
                    WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} COMMAND_ERROR_IS_FATAL ANY)
    foreach(source group IN ZIP_LISTS sources groups)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    # An edit can bring in a name that clashes.
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
endfunction()

# Parsing other libraries' headers is most of a build. Sources still include all that they use.
function(frisket_precompile target)
    target_precompile_headers(${target} PRIVATE <algorithm> <functional> <future> <map> <numeric> <set> <span>
                              <unordered_map> <variant> <glm/glm.hpp> <tl/expected.hpp> <QCoreApplication> <QFileInfo>
                              <QImage> <QStringList> ${ARGN})
    frisket_unite(${target})
endfunction()

foreach(folder core render ui app models packaging)
    add_subdirectory(${folder})
endforeach()

if(BUILD_TESTING)
    enable_testing()
    add_subdirectory(tests)
endif()
