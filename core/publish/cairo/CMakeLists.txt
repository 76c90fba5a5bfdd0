# cairo and Pango bring in a dozen libraries, so they stay in a module that is loaded for the first PDF.
find_package(PkgConfig REQUIRED)
pkg_check_modules(PANGOCAIRO REQUIRED IMPORTED_TARGET pangocairo cairo-pdf harfbuzz)

frisket_sources(sources)
add_library(frisket-pdf MODULE ${sources})
target_include_directories(frisket-pdf PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(frisket-pdf PRIVATE Qt6::Gui glm::glm tl::expected PkgConfig::PANGOCAIRO)
# The build folder has the same layout as an installation.
set_target_properties(frisket-pdf PROPERTIES PREFIX "" AUTOMOC OFF
                      LIBRARY_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${helper_folder})
install(TARGETS frisket-pdf DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/frisket)
