#include "core/animation/models.h"
#include "core/io/gltf/json_split.h"
#include "core/io/import/worker/worker_process.h"
#include "core/io/source_files.h"
#include "core/tasks/parallel.h"
#include "tests/core/import_folder.h"
#include "tests/support/files.h"
#include "tests/support/gltf_model.h"
#include "tests/support/scene_compare.h"
#include "tests/support/stored_scenes.h"
#include "tests/support/suite.h"

#include <QCryptographicHash>
#include <QDirIterator>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

#include <random>

using namespace frisket;
using namespace frisket::test;

namespace {

/// Its strings are full of what would be syntax outside them.
QJsonValue trickyJson(std::mt19937& random, int depth) {
    const auto text = [&] {
        const QStringList pieces{"\"", "\\", "]", "}", "[", "{", ",", "\"nodes\":[", "é", QString(70, u'x')};
        QString made;
        for (auto count = random() % 5; count > 0; --count)
            made += pieces[qsizetype(random() % pieces.size())];
        return made;
    };
    const auto kind = random() % (depth == 0 ? 2 : 4);
    if (kind < 2)
        return kind == 0 ? QJsonValue(text()) : QJsonValue(double(random()) / 7);
    QJsonArray array;
    QJsonObject object;
    for (auto count = random() % 5; count > 0; --count)
        array << (object[count == 1 ? "nodes" : "key" + text()] = trickyJson(random, depth - 1));
    return kind == 2 ? QJsonValue(array) : QJsonValue(object);
}

QByteArray bytesOf(std::string_view text) {
    return {text.data(), qsizetype(text.size())};
}

/// Node n is named for its number, and stands at x = n. So many fill several stretches.
constexpr int manyNodes = 6000;
QByteArrayList numberedNodes() {
    QByteArrayList nodes;
    for (int node = 0; node < manyNodes; ++node)
        nodes << QByteArray("{'name':'n#','mesh':0,'translation':[#,0,0]}").replace('#', QByteArray::number(node));
    return nodes;
}

bool startsAChild(const QString& path) {
    bool hasChild = false;
    const Progress watch{[&](double) { hasChild = hasChild || !contentOf("/proc/thread-self/children").isEmpty(); }};
    loadFile(path, watch).value();
    return hasChild;
}

} // namespace

/// The nodes of a glTF are parsed a stretch at a time, and plain glTF is read without a child process.
class GltfNodesTest : public QObject {
    Q_OBJECT

    ImportFolder m_folder;

private Q_SLOTS:
    void splitsAnyJsonBetweenItsItems() {
        std::mt19937 random(27);
        for (int round = 0; round < 300; ++round) {
            QJsonArray items;
            for (auto count = random() % 12; count > 0; --count)
                items << trickyJson(random, 3);
            QJsonObject root{{"a", trickyJson(random, 3)}, {"nodes", items}, {"z", trickyJson(random, 3)}};
            const std::string text =
                QJsonDocument(root).toJson(round % 2 ? QJsonDocument::Compact : QJsonDocument::Indented).toStdString();
            const std::size_t stretchSize = random() % 400;
            const auto split = gltf::splitAtArray(text, "nodes", stretchSize);
            QVERIFY(split);
            QJsonArray found;
            for (const std::string_view stretch : split->stretches)
                for (const QJsonValue item : QJsonDocument::fromJson('[' + bytesOf(stretch) + ']').array())
                    found << item;
            QCOMPARE(found, items);
            const auto isNested = [](const QJsonValue& item) { return item.isArray() || item.isObject(); };
            QCOMPARE(split->nestedItems, std::size_t(std::count_if(items.cbegin(), items.cend(), isNested)));
            root["nodes"] = QJsonArray();
            QCOMPARE(QJsonDocument::fromJson(bytesOf(split->before) + bytesOf(split->after)).object(), root);
            QCOMPARE(gltf::splitAtArray(text, "nodes", 0)->stretches.size(), std::max<std::size_t>(items.size(), 1));
        }
    }

    void readsNodesAcrossStretches() {
        QByteArrayList nodes = numberedNodes();
        nodes.front().replace("'mesh':0", "'children':[5999]");
        nodes[3000].replace("'mesh':0", "'mesh':0,'extras':{'a':1}");
        nodes[4000].replace("[4000,0,0]", "[NaN,0,0]");
        for (const QByteArray key : {"'nodes'", "'n\\u006fdes'"}) {
            const LoadedScene loaded =
                readGltf(Model().text(key + ":[" + nodes.join(',') + ']').replace(R"("nodes":[{"mesh":0}],)", ""))
                    .value();
            const Scene& scene = loaded.scene;
            QCOMPARE(scene.size(), std::size_t(manyNodes));
            for (const ObjectId id : scene.all()) {
                const int number = scene.object(id).name.mid(1).toInt();
                QCOMPARE(scene.world(id)[3].x, number == 4000 ? 0.0 : double(number));
                QCOMPARE(scene.parent(id), ObjectId(number == 5999 ? 1 : 0));
                QCOMPARE(scene.object(id).extras, QByteArray(number == 3000 ? R"({"a":1})" : ""));
            }
            QVERIFY(loaded.warnings.size() == 1 && loaded.warnings[0].contains("not made of numbers"));
        }
    }

    void readsAGreatManyNodesInOrder() {
        constexpr std::size_t count = leastForTwoThreads + 1001;
        QByteArrayList nodes;
        for (std::size_t node = 0; node < count; ++node)
            nodes << "{'mesh':0,'translation':[" + QByteArray::number(node) + ",0,0]}";
        Scene scene = Model().read("'nodes':[" + nodes.join(',') + ']').scene;
        QCOMPARE(scene.size(), count);
        for (const ObjectId id : scene.all())
            QCOMPARE(scene.world(id)[3].x, toIndex(id) - 1.0);
        QCOMPARE(shownBounds(scene), (Box{{0, 0, 0}, {count, 1, 0}}));
        QCOMPARE(scene.add({}), ObjectId(count + 1));
        scene.remove(ObjectIds{ObjectId(1)});
        QCOMPARE(shownBounds(scene).min.x, 1.0);
    }

    void animatesANodeWhoseJsonWasDropped() {
        const Scene scene = Model()
                                .accessor<float>("SCALAR", {0, 1})
                                .accessor<float>("VEC3", {1, 1, 1, 2, 2, 2})
                                .read("'nodes':[" + numberedNodes().join(',') +
                                      "],'animations':[{'samplers':[{'input':1,'output':2}],"
                                      "'channels':[{'sampler':0,'target':{'node':5000,'path':'scale'}}]}]")
                                .scene;
        QVERIFY(scene.object(ObjectId(5001)).rigging && !scene.object(ObjectId(5000)).rigging);
        QCOMPARE(scene.object(ObjectId(5001)).rigging->rigNode().rest.translation.x, 5000.0);
    }

    void refusesDamageInAnyStretch() {
        for (const int place : {0, 3000, manyNodes - 1}) {
            for (const QByteArray damage : {"", "{'name':}", "{'a':[}]", "{'name':'x}", "{}]", "{'children':[6000]}"}) {
                QByteArrayList nodes = numberedNodes();
                nodes[place] = damage;
                QVERIFY2(!readGltf(Model().text("'nodes':[" + nodes.join(',') + ']')), damage.constData());
            }
        }
        QVERIFY(!gltf::splitAtArray(R"({"nodes":[1,2, ]})", "nodes", 0));
    }

    void theEditorReadsWhatAChildWould() {
        QStringList paths;
        for (QDirIterator files(dataPath(""), {"*.glb", "*.gltf"}, QDir::Files, QDirIterator::Subdirectories);
             files.hasNext();)
            paths << files.next();
        int compared = 0;
        for (const QString& path : paths) {
            const Result<importer::WorkerOutput> output = importer::runWorker(path, {}, MeshQuality::Normal);
            const Result<LoadedScene> loaded = loadFile(path);
            QVERIFY2(bool(loaded) == bool(output), qPrintable(path));
            if (!loaded)
                continue;
            const LoadedScene expected = readGltf(output->sceneFile).value();
            QCOMPARE(firstDifference(loaded->scene, expected.scene), QString());
            QCOMPARE(loaded->warnings, output->warnings + expected.warnings);
            QCOMPARE(loaded->source.format, output->source.format);
            ++compared;
        }
        QVERIFY(compared > 10);
    }

    void onlyPlainGltfIsReadWithoutAChild() {
        const QByteArray nodes = "'nodes':[" + numberedNodes().join(',') + ']';
        QVERIFY(!startsAChild(m_folder.write("plain.gltf", Model().text(nodes))));
        const QByteArray image = ",'images':[{'uri':'" + dataUri(makeTestImage("png", 1)) + "'}]";
        QVERIFY(startsAChild(m_folder.write("textured.gltf", Model().text(nodes + image))));
    }

    void plainGltfIsLinkedToAllItsFiles() {
        const QByteArray corners(reinterpret_cast<const char*>(std::array<float, 12>{0, 0, 0, 1, 0, 0, 1, 1}.data()),
                                 48);
        const QStringList paths{m_folder.write("linked.gltf", Model().text("'buffers':[{'uri':'corners.bin'}]")),
                                m_folder.write("corners.bin", corners)};
        const std::vector<SourceFile> files = loadLinked(paths[0]).value().scene.sources()->all.at(0).files;
        QCOMPARE(files.size(), 2U);
        for (const int index : {0, 1}) {
            QCOMPARE(files[index].path, paths[index]);
            QCOMPARE(files[index].hash.value(),
                     QCryptographicHash::hash(contentOf(paths[index]), QCryptographicHash::Blake2b_256));
        }
    }
};

FRISKET_SUITE(GltfNodesTest);
#include "gltf_nodes_test.moc"
