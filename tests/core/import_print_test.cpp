#include "core/geometry/mesh_shape.h"
#include "core/io/export.h"
#include "core/io/export/zip.h"
#include "core/scene/image.h"
#include "core/scene/primitives.h"
#include "tests/core/import_folder.h"
#include "tests/support/suite.h"

#include <QBuffer>
#include <QImage>
#include <glm/gtc/matrix_transform.hpp>

using namespace frisket;
using namespace frisket::test;

namespace {

constexpr auto bambuColors =
    "{\"filament_colour\": [\"#FF0000\", \"#00FF00\", \"#0000FFFF\"]}"; // NOLINT(modernize-raw-string-literal):
                                                                        // moc trips on it.

using Members = std::vector<exporting::ZipMember>;

QByteArray zipped(const Members& members) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    return exporting::writeZip(members, buffer) ? buffer.data() : QByteArray();
}

std::string model(const std::string& resources, const std::string& items = "<item objectid='1'/>") {
    return "<model unit='meter'><resources>" + resources + "</resources><build>" + items + "</build></model>";
}

/// A unit square of two triangles, with those attributes.
std::string square(const std::string& object, const std::string& first = {}, const std::string& second = {},
                   const std::string& more = {}) {
    return "<object " + object + ">" + more +
           "<mesh><vertices><vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/><vertex x='1' y='1' z='0'/>"
           "<vertex x='0' y='1' z='0'/></vertices><triangles><triangle v1='0' v2='1' v3='2' " +
           first + "/><triangle v1='0' v2='2' v3='3' " + second + "/></triangles></mesh></object>";
}

std::string pngOf(const QImage& pixels) {
    return makeImage(pixels, {})->bytes.toStdString();
}

} // namespace

/// 3MF, AMF and ZIP.
class ImportPrintTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aBambuProjectKeepsNamesFilamentsAndPaint() {
        // The second triangle is split in four, of which three have filament 3 and one has filament 1.
        const Imported project = import3mf(
            model("<object id='1'><components><component q:path='/3D/Objects/A%20b.model' objectid='7'/>"
                  "<component q:path='/3D/Objects/A%20b.model' objectid='7' transform='1 0 0 0 1 0 0 0 1 0 0 "
                  "2'/></components></object>"),
            {{"3D/Objects/a b.model", model(square("id='7'", {}, "paint_color='40C0C0C3'"), {})},
             {"Metadata/project_settings.config", bambuColors},
             {"Metadata/model_settings.config",
              "<config><object id='1'><metadata key='name' value='Tag'/><metadata key='extruder' value='2'/>"
              "<part id='7' subtype='normal_part'><metadata key='name' value='Body'/></part>"
              "<part id='7' subtype='negative_part'><metadata key='name' value='Hole'/></part></object></config>"}});
        QCOMPARE(project.names(), QStringList({"Tag", "Body", "Hole"}));
        QCOMPARE(project.shownAreaOf({0, 255, 0}), 0.5);
        QCOMPARE(project.shownAreaOf({0, 0, 255}), 0.5);
        QVERIFY(!project.named("Hole").isVisible && project.warnsOf("negative") && project.warnsOf("painted"));
        QCOMPARE(project.named("Hole").mesh, project.named("Body").mesh);
    }

    void aPrusaProjectIsSplitIntoItsVolumes() {
        const Imported project = import3mf(
            model(square("id='1'")),
            {{"Metadata/Slic3r_PE.config", "; extruder_colour = \"\";#00FF00\n; filament_colour = #FF0000;#0000FF\n"},
             {"Metadata/Slic3r_PE_model.config",
              "<config><object id='1'><metadata key='name' value='Tag'/>"
              "<volume firstid='0' lastid='0'><metadata key='name' value='A'/></volume><volume firstid='1' lastid='1'>"
              "<metadata key='name' value='B'/><metadata key='extruder' value='2'/></volume></object></config>"}});
        QCOMPARE(project.names(), QStringList({"Tag", "A", "B"}));
        QCOMPARE(project.shownAreaOf({255, 0, 0}), 0.5);
        QCOMPARE(project.shownAreaOf({0, 255, 0}), 0.5);
    }

    void aCuraProjectHidesItsBlockers() {
        const Imported project = import3mf(
            model(square("id='1' name='Part'") +
                      square("id='2' name='Eraser'", {}, {},
                             "<metadatagroup><metadata name='cura:anti_overhang_mesh'>True</metadata></metadatagroup>"),
                  "<item objectid='1'/><item objectid='2'/>"),
            {{"Cura/left+%231.extruder.cfg",
              "[metadata]\nposition = 0\n\n[containers]\n2 = empty_intent\n3 = fine\n4 = red_pla_175\n"},
             {"Cura/red_pla.xml.fdm_material", "<color_code>#ff0000</color_code>"}});
        QVERIFY(!project.named("Eraser").isVisible);
        QCOMPARE(project.shownAreaOf({255, 0, 0}), 1.0);
    }

    void layersAreLaidOverEachOther() {
        QImage decal(2, 1, QImage::Format_ARGB32);
        decal.setPixel(0, 0, qRgba(255, 0, 0, 255));
        decal.setPixel(1, 0, qRgba(0, 255, 0, 0));
        const std::string corners = "pid='5' p1='0' p2='1' p3='2'";
        const Imported layered = import3mf(
            model("<m:colorgroup id='2'><m:color color='#0000FF'/></m:colorgroup><m:texture2d id='3' path='/t.png'/>"
                  "<m:texture2dgroup id='4' texid='3'><m:tex2coord u='0' v='0'/><m:tex2coord u='1' v='0'/><m:tex2coord "
                  "u='1' v='1'/></m:texture2dgroup>"
                  "<m:multiproperties id='5' pids='2 4'><m:multi pindices='0'/><m:multi pindices='0 1'/><m:multi "
                  "pindices='0 2'/></m:multiproperties>" +
                  square("id='1'", corners, corners)),
            {{"t.png", pngOf(decal)}});
        const QImage shown = decode(*layered.material().texture(TextureSlot::BaseColor).image);
        QCOMPARE(shown.pixel(0, 0), qRgb(255, 0, 0));
        QCOMPARE(shown.pixel(1, 0), qRgb(0, 0, 255));
        QCOMPARE(layered.part().uvs[0].at(layered.part().indices[0]), glm::vec2(0, 1));
    }

    void beamsAreLines() {
        std::string lattice = square("id='1'");
        lattice.insert(lattice.find("</mesh>"),
                       "<b:beamlattice><b:beams><b:beam v1='1' v2='3'/></b:beams></b:beamlattice>");
        const Imported shown = import3mf(model(lattice));
        QVERIFY(shown.totals.lines == 1 && shown.totals.triangles == 2 && shown.warnsOf("lines"));
    }

    void refusalsSayWhy() {
        QVERIFY(import3mf(model({}, {}), {{"Metadata/plate_1.gcode", "G28"}}).error.contains("sliced"));
        QVERIFY(import3mf(model("<object id='1'><components><component objectid='1'/></components></object>"))
                    .error.contains("nest"));
        std::string doubling = square("id='41'");
        for (int level = 1; level <= 40; ++level)
            doubling += QString("<object id='%1'><components><component objectid='%2'/><component "
                                "objectid='%2'/></components></object>")
                            .arg(level)
                            .arg(level + 1)
                            .toStdString();
        QVERIFY(import3mf(model(doubling)).error.contains("limit"));
        QVERIFY(m_folder.import("a.3mf", importSample("3mf-names.3mf").chopped(30)).error.contains("cut off"));
    }

    void unpackingIsLimited() {
        const auto claiming = [&](const char* name, const QByteArray& size) {
            QByteArray bytes = zipped({{"3D/3dmodel.model", model(square("id='1'"))}});
            return m_folder.import(name, bytes.replace(bytes.indexOf("PK\1\2") + 24, 4, size)).error;
        };
        QVERIFY(claiming("a.3mf", "\1\1\1\x7F").contains("limit"));
        QVERIFY(claiming("a.zip", "\1\1\1\x7F").contains("limit"));
        QVERIFY(claiming("b.3mf", QByteArray("\x10\0\0\0", 4)).contains("damaged"));
    }

    void anArchiveGivesItsModelsWithTheirSideFiles() {
        m_folder.write("outside.png", importSample("tex.png"));
        const std::string triangle =
            "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nmtllib a.mtl\nusemtl in\nf 1/1 2/1 3/1\nusemtl out\nf 1/1 3/1 2/1\n";
        const Imported download = m_folder.import(
            "download.zip",
            zipped({{"source/chair.obj", triangle},
                    {"source/A.MTL", "newmtl in\nmap_Kd C:\\wood.png\nnewmtl out\nmap_Kd " +
                                         m_folder.path("outside.png").toStdString()},
                    {"textures/wood.png", importSample("tex.png").toStdString()},
                    {"print/chair.stl", importSample("b_base.stl").toStdString()},
                    {"../../more.zip", zipped({{"leg.stl", importSample("b_base.stl").toStdString()}}).toStdString()},
                    {"__MACOSX/source/._chair.obj", "junk"}}));
        QCOMPARE(download.names(), QStringList({"chair", "leg"}));
        QCOMPARE(download.totals.textures, 1U);
        QVERIFY(download.warnsOf("outside.png") && download.warnsOf("chair.stl") && !download.warnsOf("._chair"));
        QVERIFY(m_folder.import("a.zip", zipped({{"a.SLDPRT", "x"}})).error.contains("SolidWorks"));
    }

    void partsBesideAProjectTakeItsUnit() {
        const Imported download =
            m_folder.import("a.zip", zipped({{"plate.3mf", importSample("3mf-units-z-up.3mf").toStdString()},
                                             {"spire.obj", "v 0 0 0\nv 1 0 0\nv 0 0 10\nf 1 2 3\n"}}));
        QVERIFY(download.spans({0, 0, -0.0254}, {0.0508, 0.254, 0}) && download.warnsOf("no unit"));
    }

    void creditsGoInAndOut() {
        const Scene scene =
            import3mf(model(square("id='1'")).insert(20, "<metadata name='Copyright'>A &amp; B</metadata>")).scene;
        QVERIFY(exportObjects(scene, scene.all(), m_folder.path("b.3mf")));
        QCOMPARE(Imported(m_folder.path("b.3mf")).shape().provenance->copyright, "A & B");
    }

    void amfPlacesItsConstellations() {
        const Imported placed = m_folder.import(
            "a.amf",
            "<amf unit='inch'><material id='2'><color><r>1</r><g>0</g><b>0</b></color></material>"
            "<object id='1'><metadata type='name'>Fin</metadata><mesh><vertices>"
            "<vertex><coordinates><x>0</x><y>0</y><z>0</z></coordinates></vertex>"
            "<vertex><coordinates><x>1</x><y>0</y><z>0</z></coordinates></vertex>"
            "<vertex><coordinates><x>0</x><y>2</y><z>0</z></coordinates></vertex></vertices>"
            "<volume materialid='2'><triangle><v1>0</v1><v2>1</v2><v3>2</v3></triangle></volume></mesh></object>"
            "<constellation id='3'><instance "
            "objectid='1'><deltax>5</deltax><rx>90</rx></instance></constellation></amf>");
        QCOMPARE(placed.names(), QStringList{"Fin"});
        QVERIFY(placed.spans(glm::dvec3(5, 0, 0) * 0.0254, glm::dvec3(6, 2, 0) * 0.0254));
        QVERIFY(std::abs(placed.shownAreaOf({255, 0, 0}) / (0.0254 * 0.0254) - 1) < 1e-6);
    }

    void exportKeepsNamesColorsAndInstances() {
        Scene scene;
        SceneSettings settings;
        settings.unit = LengthUnit::Millimetre;
        scene.setSettings(settings);
        const Object box = makeObject("<a> & \"b\"", primitiveMesh(Primitive::Box), {.baseColor = {1, 0, 0, 1}});
        const ObjectId group = scene.add({"Pair", glm::rotate(translation({1, 2, 3}), glm::radians(90.0), {0, 1, 0})});
        scene.add(box, group);
        Object copy = box;
        copy.name = "Mirrored";
        copy.transform = glm::scale(translation({0, 0, 4}), {-1, 2, 1});
        scene.add(copy, group);
        QCOMPARE(exportObjects(scene, {&group, 1}, m_folder.path("out.3mf")).value(), QStringList());

        const Imported back(m_folder.path("out.3mf"));
        QVERIFY(back.spans({0.5, 1, 2.5}, {5.5, 3, 3.5}));
        QCOMPARE(back.names().mid(0, 3), QStringList({"Pair", box.name, "Mirrored"}));
        QCOMPARE(back.scene.object(back.scene.all().back()).mesh, back.named(box.name).mesh);
        QVERIFY(std::abs(back.shownAreaOf({255, 0, 0}) - 16) < 1e-6);
        QVERIFY(solidityOf(*back.shape().mesh).isClosed && !solidityOf(*back.shape().mesh).isInsideOut);
    }

    void exportKeepsTexturesAndVertexColors() {
        const auto again = [&](const QString& name) {
            const Scene scene = Imported(dataPath("import/" + name)).scene;
            return Imported(exportObjects(scene, scene.all(), m_folder.path("a.3mf")) ? m_folder.path("a.3mf") : "");
        };
        const Imported textured = again("uv.ply");
        QCOMPARE(textured.material().texture(TextureSlot::BaseColor).image->bytes, importSample("my tex.png"));
        QCOMPARE(textured.part().uvs[0].at(0), glm::vec2(0.25, 0.5));
        QVERIFY(again("facecol.off").shownAreaOf({255, 0, 0}) > 0);
    }

private:
    Imported import3mf(const std::string& root, Members members = {}) const {
        members.push_back({"3D/3dmodel.model", root});
        return m_folder.import("a.3mf", zipped(members));
    }

    ImportFolder m_folder;
};

FRISKET_SUITE(ImportPrintTest);
#include "import_print_test.moc"
