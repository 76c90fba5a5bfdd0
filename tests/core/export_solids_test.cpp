#include "core/io/export.h"
#include "tests/support/files.h"
#include "tests/support/flawed_meshes.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <QTemporaryDir>
#include <QXmlStreamReader>
#include <zip.h>

#include <cstring>
#include <random>

using namespace frisket;
using namespace frisket::test;

namespace {

/// One mesh object of a 3MF, as a consumer that trusts its indices sees it.
struct WrittenMesh {
    QString type;
    std::vector<glm::dvec3> vertices;
    std::vector<std::array<int, 3>> triangles;

    /// 3MF Core 4.1: each edge is run along once in each direction.
    bool isManifold() const {
        std::multiset<std::pair<int, int>> edges;
        for (const auto& [a, b, c] : triangles)
            edges.insert({{a, b}, {b, c}, {c, a}});
        return std::ranges::all_of(edges, [&](const auto& edge) {
            return edges.count(edge) == 1 && edges.count({edge.second, edge.first}) == 1;
        });
    }

    double volume() const {
        double sum = 0;
        for (const auto& [a, b, c] : triangles)
            sum += glm::dot(vertices.at(a), glm::cross(vertices.at(b), vertices.at(c))) / 6;
        return sum;
    }
};

std::vector<WrittenMesh> meshesIn(const QString& path) {
    QByteArray model(1 << 22, 0);
    zip_t* archive = zip_open(qPrintable(path), ZIP_RDONLY, nullptr);
    zip_file_t* member = zip_fopen(archive, "3D/3dmodel.model", 0);
    model.resize(zip_fread(member, model.data(), model.size()));
    zip_fclose(member);
    zip_discard(archive);

    std::vector<WrittenMesh> meshes;
    QString type;
    for (QXmlStreamReader reader(model); !reader.atEnd();) {
        if (reader.readNext() != QXmlStreamReader::StartElement)
            continue;
        const auto value = [&](const char* name) { return reader.attributes().value(name).toString(); };
        if (reader.name() == u"object")
            type = value("type");
        else if (reader.name() == u"mesh")
            meshes.push_back({type});
        else if (reader.name() == u"vertex")
            meshes.back().vertices.emplace_back(value("x").toDouble(), value("y").toDouble(), value("z").toDouble());
        else if (reader.name() == u"triangle")
            meshes.back().triangles.push_back({value("v1").toInt(), value("v2").toInt(), value("v3").toInt()});
    }
    return meshes;
}

double volumeOfStl(const QByteArray& bytes) {
    double sum = 0;
    for (qsizetype at = 84; at < bytes.size(); at += 50) {
        std::array<float, 9> c{};
        std::memcpy(c.data(), bytes.data() + at + 12, sizeof c);
        sum += glm::determinant(glm::dmat3(c[0], c[1], c[2], c[3], c[4], c[5], c[6], c[7], c[8])) / 6;
    }
    return sum;
}

MeshPart cube(const glm::dvec3& corner, double side = 1) {
    return gridBox({corner, corner + side}, {1, 1, 1, 1, 1, 1});
}

MeshPart flawed(std::string_view name) {
    const std::vector<FlawedCube> cubes = flawedCubes();
    return std::ranges::find(cubes, name, &FlawedCube::name)->parts.front();
}

} // namespace

/// What the formats for printers promise: solids that are closed and face outwards.
class ExportSolidsTest : public QObject {
    Q_OBJECT

    QTemporaryDir m_folder;

    /// The notes on its shape.
    QStringList write(const MeshPart& part, const QString& name, const glm::dmat4& transform = glm::dmat4(1)) const {
        const Scene scene = sceneOf({makeObject("thing", makeMesh(part), {}, transform)});
        return exportObjects(scene, scene.all(), m_folder.filePath(name)).value().filter("\"thing\"");
    }

    /// Empty if the 3MF is one sound model of this volume.
    QString faultOf3mf(double volume) const {
        const std::vector<WrittenMesh> meshes = meshesIn(m_folder.filePath("a.3mf"));
        if (meshes.size() != 1 || meshes[0].type != "model" || !meshes[0].isManifold())
            return "not one manifold model";
        return std::abs(meshes[0].volume() - volume) < 1e-6 ? QString() : QString::number(meshes[0].volume());
    }

private Q_SLOTS:
    void solidsAreManifoldAndFaceOutwards_data() {
        QTest::addColumn<MeshPart>("part");
        QTest::addColumn<double>("volume");
        QTest::addColumn<bool>("isTurned");
        const MeshPart unit = cube({});
        const MeshPart hollow = joined(cube({}, 5), reversed(cube({1, 1, 1}, 3)));
        QTest::newRow("touching at a face") << joined(unit, cube({1, 0, 0})) << 2.0 << false;
        QTest::newRow("touching at an edge") << joined(unit, cube({1, 1, 0})) << 2.0 << false;
        QTest::newRow("touching at a corner") << joined(unit, cube({1, 1, 1})) << 2.0 << false;
        QTest::newRow("inside out") << reversed(unit) << 1.0 << true;
        QTest::newRow("touching, inside out") << reversed(joined(unit, cube({1, 0, 0}))) << 2.0 << true;
        QTest::newRow("touching, one inside out") << joined(unit, reversed(cube({1, 0, 0}))) << 2.0 << true;
        QTest::newRow("apart, one inside out") << joined(cube({}, 2), reversed(cube({3, 0, 0}))) << 9.0 << true;
        QTest::newRow("hollow") << hollow << 98.0 << false;
        QTest::newRow("hollow, inside out") << reversed(hollow) << 98.0 << true;
        QTest::newRow("a solid in a cavity") << joined(hollow, cube({2, 2, 2})) << 99.0 << false;
        QTest::newRow("inside out in a cavity") << joined(hollow, reversed(cube({2, 2, 2}))) << 99.0 << true;
        QTest::newRow("a solid in a solid") << joined(cube({}, 3), cube({1, 1, 1})) << 28.0 << false;
        const MeshPart wedge{.positions = {{0, 0, 0}, {6, 0, 0}, {0, 6, 0}, {0, 0, 6}},
                             .indices = {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3}};
        QTest::newRow("within the other's box only") << joined(wedge, reversed(cube({4, 4, 4}))) << 37.0 << true;
        QTest::newRow("flipped faces") << flawed("a few flipped faces") << 8.0 << true;
        QTest::newRow("hollow, half flipped") << flawed("hollow, half flipped") << 7.0 << true;
    }

    void solidsAreManifoldAndFaceOutwards() {
        QFETCH(MeshPart, part);
        QFETCH(double, volume);
        QFETCH(bool, isTurned);
        // A consumer of 3MF keeps the sign of a mirrored object's volume by itself.
        for (const glm::dmat4& transform : {glm::dmat4(1), glm::dmat4(glm::dmat3(-1))}) {
            for (const char* name : {"a.3mf", "a.stl"}) {
                const QStringList notes = write(part, name, transform);
                QVERIFY2(notes.size() == isTurned && notes == notes.filter("turned"), qPrintable(notes.join(u'\n')));
            }
            QCOMPARE(faultOf3mf(volume), QString());
            QCOMPARE(meshesIn(m_folder.filePath("a.3mf"))[0].triangles.size(), part.elementCount());
            QVERIFY(std::abs(volumeOfStl(contentOf(m_folder.filePath("a.stl"))) - volume) < 1e-6);
        }
    }

    /// Both as whole cubes, and as their outer skin, which touches itself at edges and corners in every way.
    void anyHeapOfCubesIsManifold() {
        for (int seed = 0; seed < 40; ++seed) {
            std::mt19937 random(seed / 2);
            std::set<std::array<int, 3>> cells;
            for (int count = 0; count < 40; ++count)
                cells.insert({int(random() % 4), int(random() % 4), int(random() % 4)});
            MeshPart heap;
            for (const std::array<int, 3>& cell : cells) {
                MeshPart next = cube({cell[0], cell[1], cell[2]});
                for (int side = 5; side >= 0 && seed % 2 == 0; --side) {
                    std::array<int, 3> beside = cell;
                    beside[side / 2] += side % 2 == 0 ? -1 : 1;
                    if (cells.contains(beside))
                        next.indices.erase(next.indices.begin() + 6 * side, next.indices.begin() + 6 * side + 6);
                }
                heap = joined(heap, next);
            }
            QCOMPARE(write(heap, "a.3mf"), QStringList());
            QCOMPARE(faultOf3mf(double(cells.size())), QString());
        }
    }

    void repeatedFacesAndFoldedSliversAreLeftOut() {
        QCOMPARE(write(flawed("repeated faces"), "a.3mf"), QStringList());
        QCOMPARE(faultOf3mf(8), QString());
        const MeshPart sliver{.positions = {{0, 0, 0}, {1, 0, 0}, {0.5, -1e-4, -1e-4}}, .indices = {0, 1, 2, 2, 1, 0}};
        QCOMPARE(write(joined(cube({}), sliver), "a.3mf"), QStringList());
        QCOMPARE(faultOf3mf(1), QString());
    }

    void whatIsOpenIsCalledASurfaceAndTold() {
        const MeshPart sheet{.positions = {{5, 0, 0}, {6, 0, 0}, {5, 1, 0}}, .indices = {0, 1, 2}};
        for (const MeshPart& part : {flawed("no side"), joined(sheet, reversed(sheet))}) {
            QVERIFY(write(part, "a.3mf").join(u'\n').startsWith("Not closed"));
            const std::vector<WrittenMesh> meshes = meshesIn(m_folder.filePath("a.3mf"));
            QVERIFY(meshes.size() == 1 && meshes[0].type == "surface");
            QCOMPARE(meshes[0].triangles.size(), part.elementCount());
        }
        QCOMPARE(write(flawed("a fin"), "a.3mf").size(), 1);
        const std::vector<WrittenMesh> meshes = meshesIn(m_folder.filePath("a.3mf"));
        QCOMPARE(meshes.size(), 2);
        QVERIFY(meshes[0].type == "model" && meshes[0].isManifold() && std::abs(meshes[0].volume() - 8) < 1e-6);
        QVERIFY(meshes[1].type == "surface" && meshes[1].triangles.size() == 1);
    }

    void noFlawMakesAModelThatIsNotManifold() {
        for (const FlawedCube& flawedCube : flawedCubes()) {
            const Scene scene = sceneOf({makeObject("thing", makeMesh(flawedCube.parts))});
            const QStringList notes = exportObjects(scene, scene.all(), m_folder.filePath("a.3mf")).value();
            for (const WrittenMesh& mesh : meshesIn(m_folder.filePath("a.3mf")))
                QVERIFY2(mesh.type == "model" ? mesh.isManifold() && mesh.volume() > 0
                                              : notes.filter("Not closed").size() == 1,
                         flawedCube.name);
        }
    }
};

FRISKET_SUITE(ExportSolidsTest);

#include "export_solids_test.moc"
