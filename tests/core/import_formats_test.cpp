#include "core/io/import/formats.h"
#include "tests/core/import_folder.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"

#include <QRegularExpression>

using namespace frisket;
using namespace frisket::test;

class ImportFormatsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void thePackageListsEveryMimeType_data() {
        QTest::addColumn<QString>("pattern");
        QTest::newRow("frisket.desktop") << R"([=;](\w+/[^;\s]+)(?=;))";
        QTest::newRow("frisket.thumbnailer") << R"([=;](\w+/[^;\s]+)(?=;))";
        QTest::newRow("org.frisket.Frisket.metainfo.xml") << "<mediatype>(.*)</mediatype>";
    }

    void thePackageListsEveryMimeType() {
        QFETCH(const QString, pattern);
        QStringList registered{"application/x-frisket-scene"};
        for (const importer::Format& format : importer::formats())
            registered << format.mimeTypes;
        const QString text = contentOf(dataPath("../../packaging/") + QTest::currentDataTag());
        QStringList listed;
        for (const QRegularExpressionMatch& match : QRegularExpression(pattern).globalMatch(text))
            listed << match.captured(1);
        registered.sort();
        listed.sort();
        QCOMPARE(listed, registered);
    }

    void saysWhatTheFileStated() {
        const auto sourceOf = [](const QString& name) { return loadFile(dataPath("import/" + name)).value().source; };
        QCOMPARE(sourceOf("upext.STL").format, "STL");
        QVERIFY(!sourceOf("base.stl").metresPerUnit && !sourceOf("base.stl").isUpright);
        QCOMPARE(sourceOf("base.gltf").metresPerUnit.value(), 1.0);
        QCOMPARE(sourceOf("zup_inch.dae").metresPerUnit.value(), 0.0254);
    }
};

FRISKET_SUITE(ImportFormatsTest);
#include "import_formats_test.moc"
