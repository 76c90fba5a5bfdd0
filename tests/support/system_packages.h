#pragma once

#include <QTest>

namespace frisket::test {

/// What `use` names of the things in FRISKET_TESTS_WITHOUT, which are separated by colons; or else nothing.
QString lackingFor(const QString& use);

/// By the version of Open CASCADE that was built with.
bool readsTessellatedStep();

} // namespace frisket::test

/// Skips a test that uses a path or a program that conda-forge cannot supply, if `./run test` found it missing and said
/// so. In any other case the test goes on, and fails without it.
#define FRISKET_NEEDS(use)                                                                                             \
    if (const QString lacking = frisket::test::lackingFor(use); !lacking.isEmpty())                                    \
    QSKIP(qPrintable("It needs " + lacking))
