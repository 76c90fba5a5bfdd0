#include "tests/support/system_packages.h"

#include <Standard_Version.hxx>

namespace frisket::test {

QString lackingFor(const QString& use) {
    for (const QString& lacking : qEnvironmentVariable("FRISKET_TESTS_WITHOUT").split(u':', Qt::SkipEmptyParts))
        if (use.contains(lacking))
            return lacking;
    return {};
}

bool readsTessellatedStep() {
    return OCC_VERSION_HEX >= 0x070700;
}

} // namespace frisket::test
