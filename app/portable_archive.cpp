#include "app/portable_archive.h"

#include <QCoreApplication>
#include <QDir>
#include <QFontDatabase>

#include <filesystem>

namespace frisket {
namespace {

constexpr const char* bundledFontConfiguration = "share/frisket/fonts/frisket.conf";

QString bundledPath(const char* relative) {
    std::error_code ignored;
    const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", ignored);
    return QFile::decodeName((program.parent_path().parent_path() / relative).c_str());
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
