#include "core/io/load.h"
#include "tests/support/suite.h"

#include <QCoreApplication>

int main(int argc, char** argv) {
    if (const std::optional<int> exitCode = frisket::runImportWorkerIfAsked(argc, argv))
        return *exitCode;
    const QCoreApplication application(argc, argv);
    return frisket::test::runSuites(argc, argv);
}
