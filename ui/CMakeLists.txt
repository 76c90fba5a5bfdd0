frisket_sources(sources)
add_library(frisket_ui STATIC ${sources})
target_link_libraries(frisket_ui PUBLIC frisket_core frisket_render Qt6::Widgets Qt6::OpenGLWidgets PRIVATE Qt6::Svg)
set_source_files_properties(dialogs/system_information.cpp widgets/prompts.cpp PROPERTIES
                            COMPILE_DEFINITIONS FRISKET_VERSION="${PROJECT_VERSION}")
# Widget code is mostly calls into Qt, which more optimisation only makes slower to compile.
target_compile_options(frisket_ui PRIVATE $<$<CONFIG:Release>:-O1>)
frisket_precompile(frisket_ui <QAction> <QApplication> <QBoxLayout> <QDialog> <QLabel> <QOpenGLWidget>
                   <QPushButton> <QTimer>)

file(GLOB icons CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} icons/*.svg)
set(logo ${PROJECT_SOURCE_DIR}/packaging/frisket.svg)
set_source_files_properties(${logo} PROPERTIES QT_RESOURCE_ALIAS icons/logo.svg)
qt_add_resources(frisket_ui ui PREFIX /ui FILES theme.qss ${icons} ${logo})
