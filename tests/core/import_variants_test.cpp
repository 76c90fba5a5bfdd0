#include "tests/core/import_folder.h"
#include "tests/support/suite.h"

#include <QStringEncoder>

using namespace frisket;
using namespace frisket::test;

namespace {

const QByteArray corners = "0 0 0\n1.5 0 0\n1.5 2.5 0\n0 2.5 0\n";
const QByteArray objCorners = "v 0 0 0\nv 1.5 0 0\nv 1.5 2.5 0\nv 0 2.5 0\n";

QByteArray ply(const QByteArray& afterVertices, const QByteArray& body) {
    return "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float y\nproperty float z\n" +
           afterVertices + "end_header\n" + body;
}

QByteArray changed(const QString& sample, const QByteArray& from, const QByteArray& to) {
    QByteArray bytes = importSample(sample);
    if (!bytes.contains(from))
        qFatal("%s lacks %s", qPrintable(sample), from.constData());
    return bytes.replace(from, to);
}

} // namespace

/// The same rectangle, 1.5 by 2.5, as editors and exporters write it.
class ImportVariantsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void givesTheRectangle_data() {
        QTest::addColumn<QByteArray>("bytes");
        for (const QString format : {"obj", "stl", "ply", "off", "dae", "gltf"}) {
            const QByteArray plain = importSample("base." + format);
            const auto row = [&](const QString& name, const QByteArray& bytes) {
                QTest::newRow(qPrintable(name + '.' + format)) << bytes;
            };
            const auto encoded = [&](QStringConverter::Encoding encoding, QStringConverter::Flag flag) {
                return QByteArray(QStringEncoder(encoding, flag)(QString::fromUtf8(plain)));
            };
            row("utf16be", encoded(QStringConverter::Utf16BE, QStringConverter::Flag::WriteBom));
            row("utf16 unmarked", encoded(QStringConverter::Utf16LE, QStringConverter::Flag::Default));
            row("utf32", encoded(QStringConverter::Utf32LE, QStringConverter::Flag::WriteBom));
            row("cr", QByteArray(plain).replace("\n", "\r"));
            row("crcrlf", QByteArray(plain).replace("\n", "\r\r\n"));
            row("spaced", " \t" + QByteArray(plain).replace("\n", " \n\n\t "));
            row("padded", plain + "\x1A" + QByteArray(40, '\0'));
            row("exponent", QByteArray(plain).replace("1.5", "+.15E+001"));
        }
        const QByteArray faces = "element face 1\nproperty list uchar int vertex_indices\n";
        const std::initializer_list<std::pair<const char*, QByteArray>> rows{
            {"faces first.obj", "f 1 2 3 4\n" + objCorners},
            {"comments.obj", objCorners + "f 1 2 3#a\nf 1 3 4 # b\\\n"},
            {"empty slots.obj", objCorners + "vt 0\nf 1/1/ 2/1/ 3/1/\nf 1// 3// 4//\n"},
            {"bad normals.obj", objCorners + "vn -1.#IND 0 0\nvn 0 0 0\nf 1//1 2//1 3//2 4//2\n"},
            {"fortran.obj", "v 0. 0. 0.\nv 1.5D+00 0 0\nv 1.5, 2.5, 0\nv 0 2.5 0\nf -4 -3 -2 -1\n"},
            {"one line.stl", importSample("base.stl").replace("\n", " ")},
            {"no normal.stl", changed("base.stl", "facet normal 0 0 1", "facet")},
            {"quad.stl", "solid vertex test\nfacet normal 0 0 1\nouter loop\n" +
                             QByteArray(objCorners).replace("v", "vertex") +
                             "endloop\nendfacet\nend solid vertex test\n"},
            {"whole facets of padding.stl", importSample("b_base.stl") + QByteArray(100, '\0')},
            {"solid and trailing.stl", importSample("b_solid.stl") + "\nendsolid\n"},
            {"wrapped.ply", ply(faces, QByteArray(corners + "4 0 1 2 3\n").replace(" ", "\n"))},
            {"run together.ply", ply(faces, QByteArray(corners).replace("\n", " ") + "4 0 1 2 3\n")},
            {"strip.ply",
             ply("element tristrips 1\nproperty list int int vertex_indices\n", corners + "5 0 1 3 2 -1\n")},
            {"two lists.ply",
             ply("element face 1\nproperty list uchar float other\nproperty list uint8 uint32 vertex_index\n",
                 corners + "2 7 7 4 0 1 2 3\n")},
            {"stray header line.ply", ply("Made by hand\n" + faces, corners + "4 0 1 2 3\n")},
            {"named wrongly.stl", importSample("b_be.ply")},
            {"joined.off", "OFF4 1 0\n" + corners + "4 0 1 2 3\n"},
            {"no keyword.off", "4 1 0\n" + corners + "4 0 1 2 3 7\n"},
            {"normals.off", "NOFF\n4 1\n" + QByteArray(corners).replace("\n", " 0 0 1\n") + "4 0 1 2 3\n"},
            {"comments.gltf",
             "// Made by hand\n" + changed("base.gltf", "\"nodes\"", "/* \" */\"nodes\"").replace("}]", "},]")},
            {"comment in numbers.dae", changed("base.dae", "0 0\n1.5", "0 0<!-- next -->1.5")},
            {"indented values.dae", importSample("base.dae").replace(">0", ">\n  0").replace("</", "\n  </")},
            {"no scene.dae", changed("base.dae", "<scene><instance_visual_scene url=\"#s\"/></scene>", "")},
            {"shared id.dae", changed("base.dae", "id=\"n\"", "id=\"g\"")},
        };
        for (const auto& [name, bytes] : rows)
            QTest::newRow(name) << bytes;
    }

    void givesTheRectangle() {
        QFETCH(const QByteArray, bytes);
        const Imported model = m_folder.import(QTest::currentDataTag(), bytes);
        QCOMPARE(model.error, "");
        QCOMPARE(model.totals.triangles, 2U);
        QCOMPARE(float(model.totals.area), 3.75F);
        QVERIFY(glm::distance(model.totals.bounds.max, {1.5, 2.5, 0}) < 1e-6);
        for (const glm::vec3& normal : model.part().normals)
            QCOMPARE(normal, glm::vec3(0, 0, 1));
    }

    void namesSurviveTheirEncoding() {
        QCOMPARE(m_folder.import("a.obj", objCorners + "o \x93Gr\xFCn\x94 #2 # note\nf 1 2 3\n").names(),
                 QStringList{"“Grün” #2"});
        QCOMPARE(m_folder.import("a.stl", changed("base.stl", "solid q", "solid Teil \xC4 1")).names(),
                 QStringList{"Teil Ä 1"});
        QCOMPARE(m_folder.import("a.dae", changed("base.dae", "name=\"q\"", "name=\"T\xFCr 1\"")).names(),
                 QStringList{"Tür 1"});
    }

    void groupsGoUnderTheirObject() {
        const Imported model = m_folder.import(
            "a.obj", objCorners + "o Car\ng left\nf 1 2 3\ng right\nf 1 3 4\ng left\nf 2 3 4\no Car\nl 1 2\n");
        QCOMPARE(model.names(), QStringList({"Car", "left", "right", "Car"}));
        QCOMPARE(model.scene.children(ObjectId::None).size(), 2U);
        QCOMPARE(model.shape().mesh->count(Topology::Triangles), 2U);
    }

    void manyGroupsStayApart() {
        QByteArray text = objCorners;
        for (int group = 0; group < 4500; ++group)
            text += "g part" + QByteArray::number(group) + "\nf 1 2 3\n";
        const Imported model = m_folder.import("a.obj", text);
        QCOMPARE(model.scene.size(), 4500U);
        QCOMPARE(measure(model.scene, std::array{model.scene.all().back()}).area, 1.875);
    }

    void surveyCoordinatesKeepTheirMillimetres_data() {
        QTest::addColumn<QByteArray>("bytes");
        const QByteArray far = "500000.123 5400000.789 12\n500001.623 5400000.789 12\n500001.623 5400003.289 "
                               "12\n500000.123 5400003.289 12\n";
        QByteArray stl = "solid\nfacet\n";
        for (const QByteArray& line : far.trimmed().split('\n'))
            stl += "vertex " + line + '\n';
        QTest::newRow("a.stl") << stl + "endfacet\nendsolid\n";
        QTest::newRow("a.off") << "OFF 5 1 0\n" + far + "0 0 0\n4 0 1 2 3\n";
        QTest::newRow("vertices.dae") << changed("base.dae", "0 0 0 1.5 0 0\n1.5 2.5 0 0 2.5 0", far);
        QTest::newRow("node.dae") << changed("base.dae", "<instance_geometry",
                                             "<translate>500000.123 5400000.789 12</translate><instance_geometry");
        QTest::newRow("two places.obj") << importSample("far.obj").replace(" 0\n", " 12\n") + "o near\n" + objCorners +
                                               "f -1 -2 -3\n";
    }

    void surveyCoordinatesKeepTheirMillimetres() {
        QFETCH(const QByteArray, bytes);
        const Imported model = m_folder.import(QTest::currentDataTag(), bytes);
        QCOMPARE(model.error, "");
        const Box bounds = measure(model.scene, std::array{model.scene.all().front()}).bounds;
        QVERIFY(glm::distance(bounds.min, {500000.123, 5400000.789, 12}) < 1e-5);
        QVERIFY(glm::distance(bounds.max, {500001.623, 5400003.289, 12}) < 1e-5);
    }

    void plyCornersKeepTheirOwnCoordinates() {
        const Imported model = m_folder.import(
            "a.ply", ply("element face 2\nproperty list uchar int vertex_indices\nproperty list uchar float texcoord\n"
                         "element edge 1\nproperty int vertex1\nproperty int vertex2\n",
                         corners + "3 0 1 2 6 0 0 1 0 1 1\n3 0 2 3 6 0.5 0.25 1 1 0 1\n1 3\n"));
        const MeshPart& part = model.part();
        QCOMPARE(part.uvs[0].at(part.indices[0]), glm::vec2(0, 1));
        QCOMPARE(part.uvs[0].at(part.indices[3]), glm::vec2(0.5, 0.75));
        QCOMPARE(model.totals.lines, 1U);
    }

    void colladaInstancesShareTheirMesh() {
        const Imported model = m_folder.import(
            "a.dae",
            changed("base.dae", "</visual_scene>",
                    "<node name=\"q\"><rotate>0 0 1 90</rotate><instance_geometry url=\"#g\"/></node></visual_scene>"));
        QCOMPARE(model.names(), QStringList({"q", "q"}));
        QCOMPARE(model.scene.object(model.scene.all().back()).mesh, model.shape().mesh);
        QCOMPARE(model.totals.bounds.min.x, -2.5);
    }

    void colladaSkinsRestOnTheirBones() {
        // The bind shape doubles the rectangle; the joint was bound at x = 1, and rests at x = 11.
        const QByteArray controller =
            "<library_controllers><controller id='c'><skin source='#g'>"
            "<bind_shape_matrix>2 0 0 0 0 2 0 0 0 0 2 0 0 0 0 1</bind_shape_matrix>"
            "<source id='j'><Name_array id='ja' count='1'>bone</Name_array><technique_common>"
            "<accessor source='#ja' count='1'><param name='JOINT' type='name'/></accessor></technique_common></source>"
            "<source id='m'><float_array id='ma' count='16'>1 0 0 -1 0 1 0 0 0 0 1 0 0 0 0 "
            "1</float_array><technique_common>"
            "<accessor source='#ma' count='1' stride='16'><param name='TRANSFORM' "
            "type='float4x4'/></accessor></technique_common></source>"
            "<source id='w'><float_array id='wa' count='1'>1</float_array><technique_common>"
            "<accessor source='#wa' count='1'><param name='WEIGHT' "
            "type='float'/></accessor></technique_common></source>"
            "<joints><input semantic='JOINT' source='#j'/><input semantic='INV_BIND_MATRIX' source='#m'/></joints>"
            "<vertex_weights count='4'><input semantic='JOINT' source='#j' offset='0'/><input semantic='WEIGHT' "
            "source='#w' offset='1'/>"
            "<vcount>1 1 1 1</vcount><v>0 0 0 0 0 0 0 0</v></vertex_weights></skin></controller></library_controllers>";
        QByteArray text = changed("base.dae", "<library_visual_scenes>", controller + "<library_visual_scenes>");
        text.replace("<instance_geometry url=\"#g\"/>",
                     "<translate>0 0 7</translate><instance_controller url='#c'/></node>"
                     "<node sid='bone' type='JOINT'><translate>11 0 0</translate>");
        const Imported model = m_folder.import("a.dae", text);
        QCOMPARE(model.totals.bounds, Box({{10, 0, 0}, {13, 5, 0}}));
        QVERIFY(model.warnsOf("skinning"));
        text.replace("<asset>", "<asset><contributor><authoring_tool>Blender 3.4.1</authoring_tool></contributor>");
        QCOMPARE(m_folder.import("a.dae", text).totals.bounds.min.z, 7.0);
    }

    void fbxKeepsSurveyCoordinatesAndRepeatedNames() {
        // One plot is far by its node's translation, the other by its vertices.
        const Imported model(dataPath("survey.fbx"));
        QCOMPARE(model.names(), QStringList({"Plot1", "Plot1"}));
        for (const ObjectId id : model.scene.all()) {
            const Box bounds = measure(model.scene, std::array{id}).bounds;
            QVERIFY(glm::distance(bounds.min, {500000.123, 5400000.789, 12}) < 1e-5);
            QVERIFY(glm::distance(bounds.max, {500001.623, 5400003.289, 12}) < 1e-5);
        }
        QVERIFY(m_folder.import("a.fbx", importSample("block_zup.fbx").left(5000)).error.contains("cut off"));
    }

    void cutOffFilesGainNoFaces_data() {
        // A strip of 12 triangles, each of area 1/2, whose indices reach two digits.
        QByteArray points;
        QByteArray faces;
        QByteArray obj;
        QByteArray objFaces;
        for (int vertex = 0; vertex < 14; ++vertex) {
            const QByteArray point =
                QByteArray::number(10 + vertex / 2) + ' ' + QByteArray::number(vertex % 2) + " 0\n";
            points += point;
            obj += "v " + point;
            if (vertex < 12) {
                faces += QString("3 %1 %2 %3\n").arg(vertex).arg(vertex + 1).arg(vertex + 2).toUtf8();
                objFaces += QString("f %1 %2 %3\n").arg(vertex + 1).arg(vertex + 2).arg(vertex + 3).toUtf8();
            }
        }
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<double>("areaEach");
        QTest::newRow("a.obj") << obj + objFaces << 0.5;
        QTest::newRow("a.off") << "OFF 14 12 0\n" + points + faces << 0.5;
        QTest::newRow("a.ply") << ply("element face 12\nproperty list uchar int vertex_indices\n", points + faces)
                                      .replace("vertex 4", "vertex 14")
                               << 0.5;
        for (const char* name : {"base.stl", "b_base.stl", "b_le.ply"})
            QTest::newRow(name) << importSample(name) << 1.875;
    }

    void cutOffFilesGainNoFaces() {
        QFETCH(const QByteArray, bytes);
        QFETCH(const double, areaEach);
        const QString name = QTest::currentDataTag();
        const std::size_t whole = m_folder.import(name, bytes).totals.triangles;
        QVERIFY(whole >= 2);
        for (qsizetype missing = 1; missing <= 30; ++missing) {
            const Imported model = m_folder.import(name, bytes.chopped(missing));
            QCOMPARE(model.totals.area, areaEach * double(model.totals.triangles));
            // An OBJ file that stops after a whole face is a whole file.
            const bool isWholeObj =
                name == "a.obj" && (bytes.chopped(missing).endsWith('\n') || bytes.right(missing).startsWith('\n'));
            QVERIFY(model.totals.triangles == whole || isWholeObj || model.error.contains(name) ||
                    !model.warnings.isEmpty());
        }
    }

    void nothingIsInventedForNoMesh() {
        for (const auto& [name, bytes] :
             {std::pair{"a.stl", "solid a\nendsolid a\n"}, {"a.obj", "# Nothing\n"}, {"a.off", "OFF\n0 0 0\n"}}) {
            const Imported model = m_folder.import(name, bytes);
            QCOMPARE(model.scene.size(), 0U);
            QVERIFY(model.warnsOf("no geometry"));
        }
    }

    void otherContentIsRefused() {
        for (const QString name :
             {"a.obj", "a.stl", "a.ply", "a.off", "a.dae", "a.gltf", "a.fbx", "a.frisket", "a.xyzzy"})
            for (const char* bytes : {"", "<html><body>404 Not Found</body></html>\n"})
                QVERIFY2(m_folder.import(name, bytes).error.contains(name), qPrintable(name));
    }

private:
    ImportFolder m_folder;
};

FRISKET_SUITE(ImportVariantsTest);
#include "import_variants_test.moc"
