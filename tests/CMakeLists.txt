find_package(Qt6 REQUIRED COMPONENTS Test)

frisket_sources(sources support)
add_library(test_support STATIC ${sources})
target_link_libraries(test_support PUBLIC frisket_core Qt6::Test)
set_source_files_properties(support/suite.cpp PROPERTIES
                            COMPILE_DEFINITIONS FRISKET_TEST_DATA="${CMAKE_CURRENT_SOURCE_DIR}/data")
set_source_files_properties(support/system_packages.cpp PROPERTIES INCLUDE_DIRECTORIES "${OCCT_INCLUDE_DIR}")

# Mesa has two OpenGL drivers that need no GPU: llvmpipe, and Zink on Vulkan. Suites check that they got the one named.
set(second_driver GALLIUM_DRIVER=zink LIBGL_ALWAYS_SOFTWARE=1 FRISKET_EXPECTED_DRIVER=zink)

# One program for a folder's suites, and one CTest test for each FRISKET_SUITE in it.
# With DISPLAY, each runs on an X server of its own. Those that match BOTH_DRIVERS also run on the second driver.
function(frisket_test_program folder)
    cmake_parse_arguments(ARG "DISPLAY" "BOTH_DRIVERS" "LIBRARIES" ${ARGN})
    frisket_sources(sources ${folder})
    add_executable(${folder}_tests ${sources})
    target_link_libraries(${folder}_tests PRIVATE test_support ${ARG_LIBRARIES})
    target_compile_options(${folder}_tests PRIVATE -O1)
    frisket_precompile(${folder}_tests <QTest> <random> $<$<BOOL:${ARG_DISPLAY}>:<QOpenGLWidget$<ANGLE-R>>)
    # Without this, moc does not run again for a suite that is added to an existing build.
    list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/ OUTPUT_VARIABLE paths)
    set_target_properties(${folder}_tests PROPERTIES AUTOGEN_TARGET_DEPENDS "${paths}")
    if(ARG_DISPLAY)
        set(launcher ${CMAKE_CURRENT_SOURCE_DIR}/with-display)
    endif()
    foreach(source IN LISTS sources)
        file(STRINGS ${source} lines REGEX "^FRISKET_SUITE\\(")
        string(REGEX MATCHALL "[A-Za-z0-9]+Test" suites "${lines}")
        foreach(suite IN LISTS suites)
            add_test(NAME ${folder}.${suite} COMMAND ${launcher} $<TARGET_FILE:${folder}_tests> ${suite})
            set_tests_properties(${folder}.${suite} PROPERTIES TIMEOUT 900)
            if(ARG_BOTH_DRIVERS AND suite MATCHES "${ARG_BOTH_DRIVERS}")
                add_test(NAME ${folder}.${suite}@zink COMMAND ${launcher} $<TARGET_FILE:${folder}_tests> ${suite})
                set_tests_properties(${folder}.${suite}@zink PROPERTIES ENVIRONMENT "${second_driver}" TIMEOUT 900)
            endif()
        endforeach()
    endforeach()
endfunction()

frisket_test_program(core)
frisket_test_program(render BOTH_DRIVERS . LIBRARIES frisket_render Qt6::OpenGL)
frisket_test_program(ui DISPLAY BOTH_DRIVERS "Selecting|GraphicsFaults" LIBRARIES frisket_ui)
frisket_test_program(app)
add_library(failing_sync MODULE mocks/failing_sync.c)
set_target_properties(failing_sync PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY})
add_dependencies(app_tests frisket failing_sync)
add_dependencies(render_tests frisket)
add_dependencies(ui_tests frisket samples)
if(TARGET frisket-cad)
    add_dependencies(core_tests frisket-cad)
endif()

# Loaded before the real libraries, to make them act as other machines' do.
add_library(other_driver MODULE mocks/other_driver.cpp)
set_target_properties(other_driver PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} AUTOMOC OFF)
add_dependencies(app_tests other_driver)
add_dependencies(render_tests other_driver)
add_test(NAME render.TranslucencyTest@float-depth COMMAND render_tests TranslucencyTest)
set_tests_properties(render.TranslucencyTest@float-depth PROPERTIES TIMEOUT 900 ENVIRONMENT
    "LD_PRELOAD=$<TARGET_FILE:other_driver>;ASAN_OPTIONS=verify_asan_link_order=0;FRISKET_MOCK_FLOAT_DEPTH=1")
set_target_properties(ui_tests PROPERTIES ENABLE_EXPORTS ON) # The test of graphics faults answers for GLX and EGL.
add_test(NAME ui.GraphicsFaultsTest@egl
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/with-display $<TARGET_FILE:ui_tests> GraphicsFaultsTest)
set_tests_properties(ui.GraphicsFaultsTest@egl PROPERTIES ENVIRONMENT QT_XCB_GL_INTEGRATION=xcb_egl TIMEOUT 900)

foreach(scale 1.25 1.5 2)
    add_test(NAME ui.SelectingTest@${scale}
             COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/with-display $<TARGET_FILE:ui_tests> SelectingTest)
    set_tests_properties(ui.SelectingTest@${scale} PROPERTIES ENVIRONMENT QT_SCALE_FACTOR=${scale} TIMEOUT 900)
endforeach()

add_executable(window_bench bench/window_bench.cpp ui/driver.cpp)
target_link_libraries(window_bench PRIVATE frisket_ui Qt6::Test)

add_executable(bare_window bench/bare_window.cpp)
target_link_libraries(bare_window PRIVATE Qt6::OpenGLWidgets)

add_subdirectory(fuzz)
