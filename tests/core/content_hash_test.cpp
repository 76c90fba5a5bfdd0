#include "core/io/source_files.h"
#include "tests/core/import_folder.h"
#include "tests/support/suite.h"

#include <QCryptographicHash>

using namespace frisket;
using namespace frisket::test;

/// The hashes that link a scene to its models, of which those of large files come late.
class ContentHashTest : public QObject {
    Q_OBJECT

    ImportFolder m_folder;

    /// One triangle, padded to a size whose hash is left for later.
    static QByteArray largeModel(char corner) {
        return "v 0 0 0\nv 1 0 0\nv 0 " + QByteArray(1, corner) + " 0\nf 1 2 3\n" +
               ("# " + QByteArray(97, 'x') + '\n').repeated(50'000);
    }
    static QByteArray blake2bOf(const QByteArray& bytes) {
        return QCryptographicHash::hash(bytes, QCryptographicHash::Blake2b_256);
    }
    static LinkedSource linked(const QString& path) { return loadLinked(path).value().scene.sources()->all.at(0); }

    /// A minute later than it was, whatever the file system's clock can tell apart.
    QString rewrite(const QString& name, const QByteArray& bytes) const {
        const QDateTime before = QFileInfo(m_folder.path(name)).lastModified();
        QFile file(m_folder.write(name, bytes));
        if (!file.open(QIODevice::ReadWrite) || !file.setFileTime(before.addSecs(60), QFile::FileModificationTime))
            qFatal("Cannot set a file's time");
        return file.fileName();
    }

private Q_SLOTS:
    void aLateHashIsOfTheContentThatWasRead() {
        const LinkedSource source = linked(m_folder.write("same.obj", largeModel('1')));
        QCOMPARE(stateOf(source), SourceState::Current);
        QCOMPARE(source.files[0].hash.value(), blake2bOf(largeModel('1')));
        rewrite("same.obj", largeModel('2'));
        QCOMPARE(stateOf(source), SourceState::Changed);
        rewrite("same.obj", largeModel('1'));
        QCOMPARE(stateOf(source), SourceState::Current);
    }

    void aFileThatChangesBeforeItIsHashedHasChanged() {
        const LinkedSource source = linked(m_folder.write("quick.obj", largeModel('1')));
        const QString path = rewrite("quick.obj", largeModel('2'));
        QCOMPARE(stateOf(source), SourceState::Changed);
        QCOMPARE(source.files[0].hash.value(), QByteArray());
        QVERIFY(source.files != linked(path).files);
    }

    void aSmallFileIsHashedAtOnce() {
        const QByteArray model = largeModel('1').first(1000) + '\n';
        const LinkedSource source = linked(m_folder.write("small.obj", model));
        rewrite("small.obj", model);
        QCOMPARE(stateOf(source), SourceState::Current);
    }

    void aCancelledHashIsMadeTheNextTime() {
        const LinkedSource source = linked(m_folder.write("cancelled.obj", largeModel('1')));
        std::stop_source stop;
        stop.request_stop();
        completeHashes(source, {.stop = stop.get_token()});
        QCOMPARE(source.files[0].hash.value(), blake2bOf(largeModel('1')));
    }
};

FRISKET_SUITE(ContentHashTest);
#include "content_hash_test.moc"
