frisket_sources(sources)
add_executable(frisket ${sources})
target_link_libraries(frisket PRIVATE frisket_render frisket_ui Qt6::Widgets)
set_source_files_properties(main.cpp PROPERTIES COMPILE_DEFINITIONS FRISKET_VERSION="${PROJECT_VERSION}")
if(TARGET frisket-cad)
    add_dependencies(frisket frisket-cad)
endif()

install(TARGETS frisket)
