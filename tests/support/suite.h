#pragma once

#include <QObject>
#include <QTest>

#include <functional>
#include <memory>

namespace frisket::test {

using SuiteFactory = std::function<std::unique_ptr<QObject>()>;

bool registerSuite(const char* name, SuiteFactory factory);

/// Runs the suite named by the first argument, or else all. Further arguments go to Qt Test.
int runSuites(int argc, char** argv);

/// A path under the source tree's `tests/data`.
QString dataPath(const QString& relative);

} // namespace frisket::test

/// Adds a Qt Test class to its test program, which holds many so that there are few to link.
#define FRISKET_SUITE(Class)                                                                                           \
    [[maybe_unused]] static const bool isRegistered##Class =                                                           \
        frisket::test::registerSuite(#Class, [] { return std::make_unique<Class>(); })
