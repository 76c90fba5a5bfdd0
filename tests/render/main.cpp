#include "render/headless.h"
#include "tests/support/suite.h"

#include <QGuiApplication>

int main(int argc, char** argv) {
    frisket::prepareHeadlessPlatform();
    const QGuiApplication application(argc, argv);
    const auto context = frisket::HeadlessContext::create();
    if (!context) {
        qCritical("%s", qUtf8Printable(context.error().message));
        return 1;
    }
    return frisket::test::runSuites(argc, argv);
}
