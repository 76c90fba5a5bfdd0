#include "tests/support/suite.h"
#include "tests/ui/driver.h"

int main(int argc, char** argv) {
    return frisket::test::runAsNewUser(argc, argv, [&] { return frisket::test::runSuites(argc, argv); });
}
