# The samples are made at build time, by the program in this folder.
frisket_sources(sources)
add_executable(make_samples ${sources})
target_link_libraries(make_samples PRIVATE frisket_core)

# The program looks for them in ../share/frisket/samples, in the build tree as when installed.
set(folder ${PROJECT_BINARY_DIR}/share/frisket/samples)
add_custom_command(OUTPUT ${folder}/showcase.frisket COMMAND make_samples ${folder} DEPENDS make_samples)
add_custom_target(samples ALL DEPENDS ${folder}/showcase.frisket)
add_dependencies(frisket samples)

install(DIRECTORY ${folder} DESTINATION share/frisket)
