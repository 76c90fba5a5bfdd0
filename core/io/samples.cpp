#include "core/io/samples.h"

#include <QCoreApplication>
#include <QDir>

namespace frisket {

std::vector<Sample> findSamples() {
    static constexpr std::pair<const char*, const char*> known[] = {
        {"showcase", QT_TRANSLATE_NOOP("Samples", "Showcase")},
        {"assembly", QT_TRANSLATE_NOOP("Samples", "Bearing assembly")},
        {"lit", QT_TRANSLATE_NOOP("Samples", "Lights and shadows")},
        {"section", QT_TRANSLATE_NOOP("Samples", "Section planes")},
        {"cutter", QT_TRANSLATE_NOOP("Samples", "Cutters")},
        {"mirror", QT_TRANSLATE_NOOP("Samples", "Mirrors")},
        {"portal", QT_TRANSLATE_NOOP("Samples", "Portals")},
        {"depth", QT_TRANSLATE_NOOP("Samples", "Depth state and sky")},
        {"z-fighting", QT_TRANSLATE_NOOP("Samples", "Z-fighting")},
    };
    const QDir folder(QDir::cleanPath(QCoreApplication::applicationDirPath() + "/../share/frisket/samples"));
    std::vector<Sample> samples;
    for (const auto& [name, title] : known)
        if (const QString file = QString(name) + ".frisket"; folder.exists(file))
            samples.push_back({name, QCoreApplication::translate("Samples", title), folder.filePath(file)});
    return samples;
}

} // namespace frisket
