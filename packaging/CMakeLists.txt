# Desktop integration, and the .deb: `cpack -G DEB` in the build folder.

set(data ${CMAKE_INSTALL_DATADIR})
install(FILES frisket.desktop DESTINATION ${data}/applications)
install(FILES frisket.svg DESTINATION ${data}/icons/hicolor/scalable/apps)
install(FILES org.frisket.Frisket.metainfo.xml DESTINATION ${data}/metainfo)
install(FILES mime-types.xml DESTINATION ${data}/mime/packages RENAME frisket.xml)
install(FILES frisket.thumbnailer DESTINATION ${data}/thumbnailers)
install(FILES completion.bash DESTINATION ${data}/bash-completion/completions RENAME frisket)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION ${data}/doc/frisket RENAME copyright)
# Laid out as in the source, so that the manual's links hold.
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${data}/doc/frisket)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION ${data}/doc/frisket)

add_custom_command(OUTPUT frisket.1.gz
                   COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/make-manual $<TARGET_FILE:frisket> frisket.1.gz
                   DEPENDS frisket make-manual manual.man help-to-man.awk VERBATIM)
add_custom_command(OUTPUT changelog.gz
                   COMMAND gzip -9n -c ${CMAKE_CURRENT_SOURCE_DIR}/changelog > changelog.gz
                   DEPENDS changelog VERBATIM)
add_custom_target(package_documents ALL DEPENDS frisket.1.gz changelog.gz)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/frisket.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/changelog.gz DESTINATION ${data}/doc/frisket)

set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_NAME frisket)
set(CPACK_PACKAGE_CONTACT "The Frisket project <maintainers@frisket.example.org>")
set(CPACK_PACKAGE_DESCRIPTION "Frisket opens glTF, STEP, 3MF, STL, OBJ, PLY, FBX and other 3D files. Click
exactly what you see, measure and arrange it, look inside it with section
planes and cutters, explode it, and make a picture or a vector drawing of it.
Its command line renders, picks, measures and converts without a display.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
    OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS bash-completion)

# Linked libraries are found from the program. What it loads as it runs is listed under [runtime].
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS dependencies.txt)
file(READ dependencies.txt dependencies)
string(REGEX REPLACE "(#|  )[^\n]*" "" dependencies "${dependencies}")
string(REGEX MATCH "\\[runtime\\]([^[]*)" runtime "${dependencies}")
string(REGEX MATCHALL "[^\n]+" runtime "${CMAKE_MATCH_1}")
list(JOIN runtime ", " CPACK_DEBIAN_PACKAGE_DEPENDS)

include(CPack)
