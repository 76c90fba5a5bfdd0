#include "render/cache/crease_store.h"
#include "tests/support/flawed_meshes.h"
#include "tests/support/stall.h"
#include "tests/support/suite.h"

#include <QDir>

using namespace frisket;
using namespace frisket::test;

class CreaseStoreTest : public QObject {
    Q_OBJECT

    static qsizetype threadCount() { return QDir("/proc/self/task").entryList().size(); }

private Q_SLOTS:
    void draggingTheAngleStartsNoMoreThreadsAndEndsOnTheLastAngle() {
        constexpr int cells = 120; // Too many triangles to search within a frame.
        const MeshRef box = makeMesh(gridBox({{0, 0, 0}, {1, 1, 1}}, {cells, cells, cells, cells, cells, cells}));
        CreaseStore store;
        store.setWorksInBackground(true);
        Stall stall(TaskKind::Creases);
        const qsizetype threads = threadCount();
        LineSettings settings;
        for (settings.creaseAngle = 150; settings.creaseAngle > 80; --settings.creaseAngle) {
            store.update(settings);
            QVERIFY(!store.find(box) && store.isBusy());
            store.update(settings);
        }
        QVERIFY(threadCount() <= threads);

        stall.letGo();
        const auto hasArrived = [&] {
            store.update(settings);
            return !store.isBusy();
        };
        QTRY_VERIFY_WITH_TIMEOUT(hasArrived(), 120'000);
        QCOMPARE(store.find(box)->sharp.size(), 12U * cells); // Above 90 degrees there would be none.
    }
};

FRISKET_SUITE(CreaseStoreTest);
#include "crease_store_test.moc"
