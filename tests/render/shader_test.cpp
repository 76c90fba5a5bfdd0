#include "render/gl/programs.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QProcess>
#include <QRegularExpression>
#include <QTemporaryDir>

#include <random>
#include <set>

using namespace frisket;

/// Drivers differ in what they let pass, so the shaders are held against the reference compiler.
class ShaderTest : public QObject {
    Q_OBJECT

    /// Those that the shader's conditions test.
    static QStringList macrosOf(const QString& shader) {
        static const QRegularExpression tested(R"((?:#ifn?def |defined\()(\w+))");
        QStringList macros;
        for (auto matches = tested.globalMatch(shaderSource(shader.toStdString(), {})); matches.hasNext();)
            macros << matches.next().captured(1);
        macros.removeDuplicates();
        return macros;
    }

    /// The shader's text under each set of macros, a bit for each. Past 256 sets: every pair, and a seeded sample,
    /// which holds every four macros in all their states.
    static std::set<std::uint64_t> variantsOf(int macros) {
        constexpr int count = 256;
        const std::uint64_t all = (std::uint64_t(1) << macros) - 1;
        std::set<std::uint64_t> variants{0, all};
        std::mt19937_64 random(1);
        for (std::uint64_t index = 0; index < count; ++index)
            variants.insert((all < count ? index : random()) & all);
        for (int first = 0; first < macros; ++first)
            for (int second = 0; second <= first; ++second)
                variants.insert(std::uint64_t(1) << first | std::uint64_t(1) << second);
        return variants;
    }

private Q_SLOTS:
    void everyVariantIsValid_data() {
        QTest::addColumn<QString>("shader");
        const QStringList shaders = QDir(":/shaders").entryList({"*.vert.glsl", "*.frag.glsl"});
        QVERIFY(shaders.size() >= 10);
        for (const QString& shader : shaders)
            QTest::newRow(qPrintable(shader)) << shader;
    }

    void everyVariantIsValid() {
        QFETCH(QString, shader);
        const QStringList macros = macrosOf(shader);
        const QTemporaryDir folder;
        QStringList files;
        for (const std::uint64_t variant : variantsOf(int(macros.size()))) {
            std::string defines;
            for (int bit = 0; bit < macros.size(); ++bit)
                defines += (variant >> bit & 1) != 0 ? macros[bit].toStdString() + ' ' : "";
            files << QString::number(variant, 2) + u'.' + shader;
            QFile file(folder.filePath(files.last()));
            QVERIFY(file.open(QIODevice::WriteOnly) && file.write(shaderSource(shader.toStdString(), defines)) > 0);
        }
        QProcess validator;
        validator.setWorkingDirectory(folder.path());
        validator.start("glslangValidator", files);
        QVERIFY2(validator.waitForFinished(600'000), qPrintable(validator.errorString()));
        const QByteArray report = validator.readAllStandardOutput();
        const qsizetype complaint = std::max(report.indexOf("ERROR"), report.indexOf("WARNING"));
        QVERIFY2(validator.exitCode() == 0 && complaint < 0,
                 qPrintable(macros.join(u' ') + u'\n' + report.mid(std::max<qsizetype>(complaint - 80, 0), 400)));
    }
};

FRISKET_SUITE(ShaderTest);
#include "shader_test.moc"
