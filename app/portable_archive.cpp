#include "app/portable_archive.h"

#include "core/io/program_path.h"

#include <QCoreApplication>
#include <QDir>
#include <QFontDatabase>

namespace frisket {
namespace {

constexpr const char* bundledFontConfiguration = "share/frisket/fonts/frisket.conf";

QString bundledPath(const char* relative) {
    return QFile::decodeName((programPath().parent_path().parent_path() / relative).c_str());
}

} // namespace

void useBundledFiles() {
    const QString plugins = bundledPath("lib/frisket/plugins");
    if (!QFile::exists(plugins))
        return;
    // The system's plugins are for another Qt, and desktops name them in these variables.
    for (const char* name : {"QT_PLUGIN_PATH", "QT_QPA_PLATFORM_PLUGIN_PATH"})
        qunsetenv(name);
    QCoreApplication::setLibraryPaths({plugins});
    if (qEnvironmentVariableIsEmpty("FONTCONFIG_FILE"))
        qputenv("FONTCONFIG_FILE", QFile::encodeName(bundledPath(bundledFontConfiguration)));
    if (qEnvironmentVariableIsEmpty("XKB_CONFIG_ROOT") && !QFile::exists("/usr/share/X11/xkb/rules"))
        qputenv("XKB_CONFIG_ROOT", QFile::encodeName(bundledPath("share/frisket/xkb")));
}

void addBundledFonts() {
    const QFileInfo configuration(bundledPath(bundledFontConfiguration));
    if (qEnvironmentVariable("FONTCONFIG_FILE") == configuration.filePath())
        return;
    for (const QFileInfo& font : configuration.dir().entryInfoList({"*.ttf"}))
        QFontDatabase::addApplicationFont(font.filePath());
}

} // namespace frisket
