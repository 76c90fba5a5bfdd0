#pragma once

#include "tests/support/shapes.h"
#include "tests/support/suite.h"
#include "tests/ui/driver.h"

#include <QSettings>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <QUndoStack>

namespace frisket::test {

/// Each test gets a new user's window, without anti-aliasing or the grid, and fails on any OpenGL error.
class WindowSuite : public QObject, protected Driver {
    Q_OBJECT

protected:
    /// In a folder of this test's own.
    QString tempPath(const QString& name) const { return m_folder->filePath(name); }

    void reopenWindow() {
        dropWindow();
        openWindow();
    }

private Q_SLOTS:
    void init() {
        m_folder.emplace();
        QDir(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)).removeRecursively();
        QSettings().clear();
        Preferences().edit([](PreferenceValues& values) {
            values.samples = 1;
            values.showsGrid = false;
        });
        openWindow();
        const QString device = viewport().renderer()->driver().device;
        QVERIFY2(device.contains(qEnvironmentVariable("FRISKET_EXPECTED_DRIVER")), qPrintable(device));
    }

    void cleanup() {
        dropWindow();
        QCOMPARE(takeGlErrors(), QStringList());
    }

private:
    std::optional<QTemporaryDir> m_folder;
};

/// `left` and `right` are unit boxes at x = -2 and 2. `front`, at the origin, covers the middle of `back`.
inline Scene fourBoxes() {
    return sceneOf(
        {box("left", {-2, 0, 0}), box("right", {2, 0, 0}), box("back", {0, 0, -3}, {2, 2, 2}), box("front")});
}

} // namespace frisket::test
