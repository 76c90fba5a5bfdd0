frisket_sources(sources)
add_library(frisket_render STATIC ${sources})
target_link_libraries(frisket_render PUBLIC frisket_core PRIVATE Qt6::OpenGL meshoptimizer::meshoptimizer)
frisket_precompile(frisket_render <QOpenGLFunctions_4_5_Core>)

find_package(OpenGL REQUIRED COMPONENTS EGL)
target_link_libraries(frisket_render PRIVATE OpenGL::EGL)

file(GLOB shaders CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} shaders/*.glsl)
qt_add_resources(frisket_render shaders PREFIX / FILES ${shaders})

# Its row loops are worth vectorising. With the sanitizers as well, GCC 12 crashes on it.
if(NOT FRISKET_SANITIZE AND NOT FRISKET_SANITIZE_THREADS)
    set_source_files_properties(outline/outline_dilation.cpp PROPERTIES COMPILE_OPTIONS -O3
                                SKIP_PRECOMPILE_HEADERS ON) # GCC 12 crashes with one that was made at -O1.
endif()
