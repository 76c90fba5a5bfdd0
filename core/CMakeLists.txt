find_package(assimp REQUIRED)
find_package(draco REQUIRED)
find_package(FastFloat REQUIRED)
find_package(pugixml REQUIRED)
find_package(simdjson REQUIRED)
find_package(tl-expected REQUIRED)
find_path(STB_INCLUDE_DIR stb_image.h PATH_SUFFIXES stb REQUIRED)

frisket_sources(sources)
add_library(frisket_core STATIC ${sources})
target_include_directories(frisket_core PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(frisket_core SYSTEM PRIVATE ${STB_INCLUDE_DIR})
target_link_libraries(frisket_core PUBLIC Qt6::Core Qt6::Gui glm::glm Threads::Threads tl::expected
                                   PRIVATE assimp::assimp draco::draco FastFloat::fast_float
                                           meshoptimizer::meshoptimizer pugixml::pugixml simdjson::simdjson)
