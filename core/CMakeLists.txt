find_package(assimp REQUIRED)
find_package(draco REQUIRED)
find_package(FastFloat REQUIRED)
find_package(Iconv REQUIRED)
find_package(pugixml REQUIRED)
find_package(simdjson REQUIRED)
find_package(tl-expected REQUIRED)
find_package(ZLIB REQUIRED)
# libzip's own CMake files ask for its command-line tools too.
find_path(ZIP_INCLUDE_DIR zip.h REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)

frisket_sources(sources)
list(FILTER sources EXCLUDE REGEX "/import/cad/|^publish/cairo/")
add_library(frisket_core STATIC ${sources})
target_include_directories(frisket_core PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(frisket_core SYSTEM PRIVATE ${ZIP_INCLUDE_DIR})
# libzip must come before Assimp, some builds of which export a zip_close of their own.
target_link_libraries(frisket_core PUBLIC Qt6::Core Qt6::Gui glm::glm Threads::Threads tl::expected
                                   PRIVATE ${ZIP_LIBRARY} assimp::assimp draco::draco FastFloat::fast_float Iconv::Iconv
                                           meshoptimizer::meshoptimizer pugixml::pugixml simdjson::simdjson
                                           ZLIB::ZLIB)
frisket_precompile(frisket_core)

# From the program's folder.
file(RELATIVE_PATH helper_folder ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/frisket)
set_source_files_properties(io/import/worker/worker.cpp PROPERTIES
                            COMPILE_DEFINITIONS FRISKET_CAD_HELPER="${helper_folder}/frisket-cad")
set_source_files_properties(publish/pdf_canvas.cpp PROPERTIES
                            COMPILE_DEFINITIONS FRISKET_PDF_MODULE="${helper_folder}/frisket-pdf.so")
add_subdirectory(publish/cairo)
if(NOT FRISKET_FUZZ)
    add_subdirectory(io/import/cad)
endif()
