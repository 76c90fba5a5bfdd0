#include "core/io/export/zip.h"
#include "core/io/import/cache/cache_settings.h"
#include "core/io/source_files.h"
#include "tests/core/import_folder.h"
#include "tests/support/files.h"
#include "tests/support/scene_compare.h"
#include "tests/support/suite.h"

#include <QBuffer>

#include <future>

#include <sys/stat.h>

using namespace frisket;
using namespace frisket::test;

class CadCacheTest : public QObject {
    Q_OBJECT

    enum class Way : std::uint8_t { Converted, FromCache };

    static QByteArray cadFile(const QString& name) { return contentOf(dataPath("cad/" + name)); }

    static QFileInfoList entries() { return QDir(cad_cache::folderPath()).entryInfoList(QDir::Files, QDir::Time); }

    static void rewrite(const QString& path, const QByteArray& bytes) {
        QFile file(path);
        QVERIFY(file.open(QIODevice::WriteOnly) && file.write(bytes) == bytes.size());
    }

    /// Only an importer reports any progress before the end.
    static std::pair<LoadedScene, Way> open(const QString& path, MeshQuality quality = MeshQuality::Normal) {
        Way way = Way::FromCache;
        const Progress progress{[&](double share) { way = share < 1 ? Way::Converted : way; }};
        LoadedScene loaded = loadLinked(path, progress, quality).value();
        return {std::move(loaded), way};
    }

    /// Whether it came that way, and just as it does without the cache.
    static bool opens(const QString& path, Way expected, MeshQuality quality = MeshQuality::Normal) {
        const auto [loaded, way] = open(path, quality);
        const QByteArray limit = qgetenv(cad_cache::limitVariable);
        qputenv(cad_cache::limitVariable, "0");
        const auto [plain, plainWay] = open(path, quality);
        qputenv(cad_cache::limitVariable, limit);
        const auto told = [](const LoadedScene& each) {
            const ModelSource& source = each.source;
            return std::tie(each.warnings, source.format, source.metresPerUnit, source.isUpright, source.isCad,
                            source.upAsRead, source.writersUp, each.scene.sources()->all.front().files);
        };
        return way == expected && plainWay == Way::Converted && told(loaded) == told(plain) &&
               firstDifference(loaded.scene, plain.scene).isEmpty();
    }

private Q_SLOTS:
    void init() {
        m_folder.emplace();
        qputenv("XDG_CACHE_HOME", m_folder->path("cache").toLocal8Bit());
        qputenv(cad_cache::limitVariable, "100");
    }

    void cleanup() { qputenv(cad_cache::limitVariable, "0"); }

    void eachFormatIsConvertedOnce() {
        const std::vector<exporting::ZipMember> members{{"pin.igs", cadFile("pin.igs").toStdString()}};
        QBuffer archive;
        QVERIFY(archive.open(QIODevice::WriteOnly) && exporting::writeZip(members, archive));
        for (const QString& path :
             {dataPath("cad/datum-plane.step"), dataPath("cad/pin.brep"), m_folder->write("a.zip", archive.data()),
              m_folder->write("a.ifc", importSample("ifc4-tessellated.ifc"))}) {
            QCOMPARE(open(path).second, Way::Converted);
            QVERIFY2(opens(path, Way::FromCache), qPrintable(path));
        }
        QVERIFY(open(m_folder->write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")).first.scene.size() == 1);
        QCOMPARE(cad_cache::usage().entries, 4);
        QVERIFY(cad_cache::folderPath().startsWith(m_folder->path("cache")));
    }

    void contentAndQualityDecide() {
        const QString path = m_folder->write("a.step", cadFile("fixture.step"));
        const QDateTime written = QFileInfo(path).lastModified();
        open(path);
        QVERIFY(opens(m_folder->write("other/b.step", cadFile("fixture.step")), Way::FromCache));
        QVERIFY(opens(path, Way::Converted, MeshQuality::Coarse));
        rewrite(path, cadFile("fixture.step").replace("Plate", "Sheet"));
        QFile file(path);
        QVERIFY(file.open(QIODevice::Append) && file.setFileTime(written, QFile::FileModificationTime));
        QVERIFY(opens(path, Way::Converted));
    }

    void anObjectNamedAfterItsFileFollowsTheName() {
        for (const QString name : {"first", "second"}) {
            const Imported pin = m_folder->import(name + ".brep", cadFile("pin.brep"));
            QCOMPARE(pin.names(), QStringList(name));
        }
        QVERIFY(opens(m_folder->path("first.brep"), Way::FromCache));
    }

    void linkedFilesCount() {
        const QString top = m_folder->write("one/top.stp", cadFile("linking.step"));
        const QString first = m_folder->write("one/PartA.stp", cadFile("cone.step"));
        QVERIFY(!open(top).first.warnings.isEmpty());
        QVERIFY(opens(top, Way::FromCache));

        QVERIFY(QDir().mkdir(m_folder->path("one/PartB.stp"))); // The warning changes.
        QVERIFY(opens(top, Way::Converted));
        m_folder->write("one/parts/partb.STP", cadFile("keypad.step"));
        QVERIFY(opens(top, Way::Converted));
        QVERIFY(opens(top, Way::FromCache));
        QCOMPARE(open(top).first.scene.sources()->all.front().files.size(), 3U);

        rewrite(first, cadFile("cone.step").replace("20.", "21."));
        QVERIFY(opens(top, Way::Converted));
        QVERIFY(QFile::remove(first));
        QVERIFY(opens(top, Way::Converted));
        m_folder->write("two/PartA.stp", cadFile("keypad.step"));
        QVERIFY(opens(m_folder->write("two/top.stp", cadFile("linking.step")), Way::Converted));
    }

    void aBadEntryOnlyCostsTime() {
        open(dataPath("cad/cone.step"));
        const QByteArray foreign = contentOf(entries().first().filePath());
        QVERIFY(cad_cache::clear() && entries().isEmpty());
        const QString path = dataPath("cad/keypad.step");
        const Scene expected = open(path).first.scene;
        const QString entry = entries().first().filePath();
        const QByteArray whole = contentOf(entry);
        QByteArray flipped = whole;
        flipped[whole.size() - 40] ^= 1;
        for (const QByteArray& bytes : {QByteArray(), whole.first(whole.size() / 2), flipped, foreign}) {
            rewrite(entry, bytes);
            const auto [loaded, way] = open(path);
            QCOMPARE(way, Way::Converted);
            QCOMPARE(firstDifference(loaded.scene, expected), QString());
            QCOMPARE(open(path).second, Way::FromCache);
        }
        QVERIFY(QFile::remove(entry) && ::mkfifo(QFile::encodeName(entry).constData(), 0600) == 0);
        QCOMPARE(open(path).second, Way::Converted);
    }

    void aFolderThatCannotBeWrittenOnlyCostsTime() {
        const Forked child([](const Forked::Report& report) {
            failWhenAFileReaches(100);
            report(QString::number(open(dataPath("cad/cone.step")).first.scene.size()));
        });
        QCOMPARE(child.nextReport(), "1");
        QVERIFY(entries().isEmpty());
        qputenv("XDG_CACHE_HOME", m_folder->write("plain file", "x").toLocal8Bit());
        QVERIFY(opens(dataPath("cad/cone.step"), Way::Converted));
    }

    void theLeastRecentlyUsedGoes() {
        const importer::CacheFolder cache(cad_cache::folderPath(), 3500);
        const auto key = [](char letter) { return QByteArray(32, letter); };
        const QString other = m_folder->write("cache/frisket/cad/notes.txt", QByteArray(5000, 'x'));
        for (const char letter : {'a', 'b', 'c'}) {
            cache.store(key(letter), {QByteArray(1000, letter)});
            QFile entry(QDir(cad_cache::folderPath()).filePath(key(letter).toHex()));
            QVERIFY(entry.open(QIODevice::Append) &&
                    entry.setFileTime(QDateTime::fromSecsSinceEpoch(letter), QFile::FileModificationTime));
        }
        QCOMPARE(cache.find(key('a')), QByteArray(1000, 'a'));
        cache.store(key('d'), {QByteArray(1000, 'd')});
        cache.store(key('e'), {QByteArray(4000, 'e')});
        QVERIFY(cache.find(key('a')) && !cache.find(key('b')) && cache.find(key('c')) && cache.find(key('d')));
        QVERIFY(!cache.find(key('e')) && cache.usage().bytes <= 3500);
        QVERIFY(cad_cache::clear() && cache.usage().entries == 0 && QFile::exists(other));
    }

    void aReaderNeverSeesHalfAnEntry() {
        const importer::CacheFolder cache(cad_cache::folderPath(), 250'000);
        const auto work = [&](int seed) {
            int found = 0;
            for (int turn = 0; turn < 60; ++turn) {
                const char letter = char('a' + (turn + seed) % 3);
                const QByteArray value(100'000, letter);
                cache.store(value.first(32), {value});
                const std::optional<QByteArray> read = cache.find(value.first(32));
                if (read && *read != value)
                    return -1;
                found += read ? 1 : 0;
            }
            return found;
        };
        std::future<int> other = std::async(std::launch::async, work, 1);
        QVERIFY(work(0) > 0 && other.get() > 0);
        QVERIFY(cache.usage().bytes <= 250'000);
    }

private:
    std::optional<ImportFolder> m_folder;
};

FRISKET_SUITE(CadCacheTest);
#include "cad_cache_test.moc"
