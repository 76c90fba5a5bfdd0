#include "tests/support/suite.h"

#include "core/io/import/cache/cache_settings.h"

#include <map>

namespace frisket::test {
namespace {

std::map<QString, SuiteFactory>& suites() {
    static std::map<QString, SuiteFactory> all;
    return all;
}

} // namespace

bool registerSuite(const char* name, SuiteFactory factory) {
    return suites().emplace(name, std::move(factory)).second;
}

int runSuites(int argc, char** argv) {
    // Readers are to be exercised, and the user's cache left alone, also by the programs that tests start.
    qputenv(cad_cache::limitVariable, "0");
    QStringList arguments;
    for (int index = 0; index < argc; ++index)
        arguments << QString::fromLocal8Bit(argv[index]);
    const QString wanted = argc > 1 && !arguments[1].startsWith(u'-') ? arguments.takeAt(1) : QString();
    if (!wanted.isEmpty() && !suites().contains(wanted)) {
        for (const auto& [name, factory] : suites())
            qWarning("Suite: %s", qPrintable(name));
        return 2;
    }
    bool hasFailed = false;
    for (const auto& [name, factory] : suites())
        if (wanted.isEmpty() || wanted == name)
            hasFailed = QTest::qExec(factory().get(), arguments) != 0 || hasFailed;
    return hasFailed ? 1 : 0;
}

QString dataPath(const QString& relative) {
    return QStringLiteral(FRISKET_TEST_DATA "/") + relative;
}

} // namespace frisket::test
