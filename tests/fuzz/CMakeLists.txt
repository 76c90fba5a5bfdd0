file(GLOB fuzzers CONFIGURE_DEPENDS *_fuzzer.cpp)

if(NOT FRISKET_FUZZ)
    # Not built, but listed among the compile commands so that clang-tidy checks them.
    add_library(fuzzers OBJECT EXCLUDE_FROM_ALL ${fuzzers})
    target_link_libraries(fuzzers PRIVATE frisket_core)
    return()
endif()

foreach(source IN LISTS fuzzers)
    get_filename_component(name ${source} NAME_WE)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE frisket_core)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
endforeach()
