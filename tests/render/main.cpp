#include "render/context/headless.h"
#include "tests/support/suite.h"

#include <QGuiApplication>

int main(int argc, char** argv) {
    if (const auto prepared = frisket::prepareHeadlessPlatform(); !prepared) {
        qCritical("%s", qUtf8Printable(prepared.error().message));
        return 1;
    }
    const QGuiApplication application(argc, argv);
    const auto context = frisket::HeadlessContext::create();
    if (!context) {
        qCritical("%s", qUtf8Printable(context.error().message));
        return 1;
    }
    return frisket::test::runSuites(argc, argv);
}
