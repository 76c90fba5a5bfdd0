frisket_sources(sources)
add_executable(frisket ${sources})
target_link_libraries(frisket PRIVATE frisket_render frisket_ui Qt6::Widgets)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS FRISKET_VERSION="${PROJECT_VERSION}")

install(TARGETS frisket)
