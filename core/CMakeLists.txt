frisket_sources(sources)
add_library(frisket_core STATIC ${sources})
target_include_directories(frisket_core PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(frisket_core PUBLIC Qt6::Core Qt6::Gui glm::glm Threads::Threads
                                   PRIVATE meshoptimizer::meshoptimizer)

find_package(assimp REQUIRED)
find_package(pugixml REQUIRED)
find_library(STB_LIBRARY stb REQUIRED)
target_link_libraries(frisket_core PRIVATE assimp::assimp pugixml::pugixml ${STB_LIBRARY})

find_package(simdjson REQUIRED)
find_library(DRACO_LIBRARY draco REQUIRED)
target_link_libraries(frisket_core PRIVATE simdjson::simdjson ${DRACO_LIBRARY})
