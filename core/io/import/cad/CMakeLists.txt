# Open CASCADE's own CMake files ask for all of its modules, and for libraries that its packages do not depend on.
find_path(OCCT_INCLUDE_DIR Standard_Version.hxx PATH_SUFFIXES opencascade REQUIRED)
set(occt_libraries)
# Version 7.8 renamed the translators; of two names, the first is the new one.
foreach(names "TKDESTEP;TKXDESTEP" "TKDESTEP;TKSTEP" "TKDESTEP;TKSTEPBase" "TKDESTEP;TKSTEPAttr" "TKDEIGES;TKXDEIGES"
              "TKDEIGES;TKIGES" TKXSBase TKXCAF TKLCAF TKCDF TKMesh TKShHealing TKTopAlgo TKBRep TKGeomBase TKG3d TKG2d
              TKMath TKernel)
    list(GET names -1 name)
    find_library(OCCT_${name}_LIBRARY NAMES ${names} REQUIRED)
    list(APPEND occt_libraries ${OCCT_${name}_LIBRARY})
endforeach()

frisket_sources(sources)
add_executable(frisket-cad ${sources})
target_include_directories(frisket-cad SYSTEM PRIVATE ${OCCT_INCLUDE_DIR})
target_compile_definitions(frisket-cad PRIVATE OCC_CONVERT_SIGNALS)
file(STRINGS ${OCCT_INCLUDE_DIR}/Standard_Version.hxx is_version_7 REGEX "OCC_VERSION_MAJOR +7")
if(NOT is_version_7)
    # Version 8 deprecates the names that version 7's own interfaces are written in.
    target_compile_definitions(frisket-cad PRIVATE OCCT_NO_DEPRECATED)
endif()
target_link_libraries(frisket-cad PRIVATE frisket_core ${occt_libraries})
# Open CASCADE makes and frees millions of small objects, and with this allocator reads a file a tenth sooner.
# Sanitizers bring their own.
find_library(MIMALLOC_LIBRARY mimalloc)
if(MIMALLOC_LIBRARY AND NOT FRISKET_SANITIZE AND NOT FRISKET_SANITIZE_THREADS)
    target_link_libraries(frisket-cad PRIVATE ${MIMALLOC_LIBRARY})
endif()
frisket_unite(frisket-cad)
# The build folder has the same layout as an installation.
set_target_properties(frisket-cad PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/${helper_folder})
install(TARGETS frisket-cad DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/frisket)
