#include "core/io/scene_file.h"
#include "models/samples.h"

#include <QCoreApplication>
#include <QDir>

int main(int argc, char** argv) {
    using namespace frisket;
    const QCoreApplication application(argc, argv);
    const QDir folder(QCoreApplication::arguments().value(1));
    if (argc != 2 || !folder.mkpath(".")) {
        qWarning("Usage: make_samples FOLDER");
        return 2;
    }
    // The build watches the last one.
    const std::pair<QString, Scene (*)()> samples[] = {{"assembly", assemblySample}, {"lit", litSample},
                                                       {"section", sectionSample},   {"cutter", cutterSample},
                                                       {"mirror", mirrorSample},     {"portal", portalSample},
                                                       {"depth", depthSample},       {"z-fighting", zFightingSample},
                                                       {"showcase", showcaseSample}};
    for (const auto& [name, make] : samples) {
        if (const Result<> saved = saveScene(make(), folder.filePath(name + ".frisket")); !saved) {
            qWarning("%s", qUtf8Printable(saved.error().message));
            return 1;
        }
    }
    return 0;
}
