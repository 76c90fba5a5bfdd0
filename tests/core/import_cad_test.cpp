#include "core/geometry/mesh_shape.h"
#include "tests/core/import_folder.h"
#include "tests/support/files.h"
#include "tests/support/suite.h"
#include "tests/support/system_packages.h"

#include <numbers>
#include <set>

using namespace frisket;
using namespace frisket::test;

namespace {

constexpr double pi = std::numbers::pi;

bool isNear(double actual, double expected, double share = 0.01) {
    return std::abs(actual / expected - 1) < share;
}

/// Codes and values parted by blanks, as the lines of a DXF.
QByteArray dxf(const QByteArray& entities, const QByteArray& before = {}) {
    return (before + " 0 SECTION 2 ENTITIES " + entities + " 0 ENDSEC 0 EOF").simplified().replace(' ', " \r\n");
}

constexpr auto unitFace = " 10 0 20 0 30 0 11 1 21 0 31 0 12 1 22 1 32 0 13 0 23 1 33 0 ";

} // namespace

/// STEP, IGES and BREP, from the shapes that `tests/data/cad/make.tcl` gives; DXF and IFC.
class ImportCadTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void stepKeepsItsTreeColorsAndInstances() {
        const Imported model(dataPath("cad/fixture.step"));
        QCOMPARE(model.warnings, QStringList());
        QCOMPARE(model.names(), QStringList({"Fixture", "Plate", "Pin", "Pin"}));
        QVERIFY(model.spans({0, 0, -0.2}, {0.4, 0.017, 0}));
        QCOMPARE(model.scene.object(model.scene.all().back()).mesh, model.named("Pin").mesh);
        QVERIFY(isNear(model.shownAreaOf({255, 0, 0}), 0.166));
        QVERIFY(isNear(model.shownAreaOf({0, 255, 0}), 2 * pi * 4e-6));
        QVERIFY(isNear(model.shownAreaOf({0, 0, 255}), 2 * pi * (4 + 48) * 1e-6));
        for (const char* name : {"Plate", "Pin"})
            QVERIFY(solidityOf(*model.named(name).mesh).isClosed && !solidityOf(*model.named(name).mesh).isInsideOut);
        QCOMPARE(model.source.metresPerUnit.value(), 0.0254);
        QVERIFY(model.source.isCad);
    }

    void aSmallHoleIsRoundWithTrueNormals() {
        std::vector<std::size_t> sides;
        for (const MeshQuality quality : {MeshQuality::Coarse, MeshQuality::Normal, MeshQuality::Fine}) {
            const Scene scene = loadFile(dataPath("cad/fixture.step"), {}, quality).value().scene;
            const MeshPart& plate = scene.object(scene.all().at(1)).mesh->parts().front();
            std::set<std::pair<float, float>> around;
            for (std::size_t at = 0; at < plate.positions.size(); ++at) {
                const glm::vec3 toAxis(0.01F - plate.positions[at].x, 0, -0.01F - plate.positions[at].z);
                if (glm::length(toAxis) > 0.001F || std::abs(plate.normals[at].y) > 0.5F)
                    continue;
                QVERIFY(glm::distance(plate.normals[at], toAxis / 0.0005F) < 1e-4F);
                around.emplace(toAxis.x, toAxis.z);
            }
            sides.push_back(around.size());
        }
        QVERIFY2(sides[0] >= 16 && sides[0] < 32 && sides[1] >= 32 && sides[1] < 64 && sides[2] >= 64,
                 qPrintable(QString::number(sides[1])));
    }

    void theFacesOfIgesAreSewnIntoASolid() {
        const Imported pin(dataPath("cad/pin.igs"));
        QCOMPARE(pin.scene.size(), 1U);
        QVERIFY(solidityOf(*pin.shape().mesh).isClosed);
        QVERIFY(isNear(pin.shownAreaOf({0, 0, 255}), pi * 56e-6));
        QVERIFY(isNear(pin.totals.bounds.max.y, 0.012));
    }

    void brepKeepsItsNumbers() {
        const Imported pin(dataPath("cad/pin.brep"));
        QVERIFY(isNear(pin.totals.area, pi * 56) && pin.totals.bounds.max.z == 12 && !pin.source.metresPerUnit);
    }

    void cutOffFilesSaySo() {
        for (const QString name : {"fixture.step", "pin.igs", "pin.brep"}) {
            const QByteArray whole = contentOf(dataPath("cad/" + name));
            const Imported half = m_folder.import(name, whole.first(whole.size() / 2));
            QVERIFY2(half.error.contains("cut off") || half.warnsOf("cut off"), qPrintable(name + half.error));
        }
    }

    void realSolidsHaveNoCracks() {
        FRISKET_NEEDS("/usr/share/opencascade/data");
        for (const QString name : {"step/screw.step", "iges/hammer.iges", "occ/CrankArm.brep"}) {
            const Imported model("/usr/share/opencascade/data/" + name);
            QCOMPARE(model.error, "");
            for (const ObjectId id : model.scene.all())
                QVERIFY(!model.scene.object(id).mesh || solidityOf(*model.scene.object(id).mesh).isClosed);
        }
    }

    void dxfInsertsAreTurnedRepeatedAndColored() {
        const QByteArray tables = "0 SECTION 2 HEADER 9 $INSUNITS 70 5 0 ENDSEC 0 SECTION 2 TABLES 0 LAYER 2 Red 62 1 "
                                  "0 LAYER 2 Off 62 -3 0 ENDSEC "
                                  "0 SECTION 2 BLOCKS 0 BLOCK 2 Tile 10 1 20 0 30 0 0 3DFACE 8 0" +
                                  QByteArray(unitFace) + "0 3DFACE 8 0 62 0" + unitFace + "0 ENDBLK 0 ENDSEC";
        const Imported model = m_folder.import(
            "a.dxf", dxf("0 INSERT 8 RED 62 5 2 TILE 10 10 20 0 30 3 41 2 50 90 70 2 44 5 0 TEXT 1 a", tables));
        // The tile spans x from -2 to 0 once scaled; its copy is 5 on; turning takes x to y and y to -x.
        QVERIFY(model.spans({0.09, 0.03, -0.05}, {0.10, 0.03, 0.02}));
        QVERIFY(isNear(model.shownAreaOf({255, 0, 0}), 4e-4) && isNear(model.shownAreaOf({0, 0, 255}), 4e-4));
        QCOMPARE(model.names(), QStringList({"Red", "TILE", "TILE"}));
        QVERIFY(model.warnsOf("1 TEXT"));
        QVERIFY(!m_folder.import("a.dxf", dxf("0 3DFACE 8 Off" + QByteArray(unitFace), tables)).shape().isVisible);
    }

    void dxfShapes_data() {
        QTest::addColumn<QByteArray>("entities");
        QTest::addColumn<glm::dvec3>("low");
        QTest::addColumn<glm::dvec3>("high");
        const auto row = [](const char* name, const QByteArray& entities, const glm::dvec3& low,
                            const glm::dvec3& high) { QTest::newRow(name) << entities << low << high; };
        row("bulge", "0 LWPOLYLINE 10 0 20 0 42 1 10 2 20 0", {0, 0, 0}, {2, 0, 1});
        row("mirrored arc", "0 ARC 10 5 20 0 30 1 40 1 50 0 51 90 210 0 220 0 230 -1", {-6, -1, -1}, {-5, -1, 0});
        row("wall", "0 LINE 39 3 10 0 20 0 11 2 21 0", {0, 0, 0}, {2, 3, 0});
        row("spline", "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 1 20 2 10 2 20 0", {0, 0, -1},
            {2, 0, 0});
        row("mesh", "0 MESH 92 3 10 0 20 0 30 0 10 1 20 0 30 0 10 0 20 0 30 2 93 4 90 3 90 0 90 1 90 2 94 0", {0, 0, 0},
            {1, 2, 0});
        row("polyface",
            "0 POLYLINE 70 64 0 VERTEX 70 192 10 1 20 0 0 VERTEX 70 192 10 2 20 0 0 VERTEX 70 192 10 1 20 0 30 2 "
            "0 VERTEX 70 128 10 0 20 0 71 1 72 -2 73 3 0 SEQEND",
            {1, 0, 0}, {2, 2, 0});
    }

    void dxfShapes() {
        QFETCH(const QByteArray, entities);
        QFETCH(const glm::dvec3, low);
        QFETCH(const glm::dvec3, high);
        QVERIFY(m_folder.import("a.dxf", dxf(entities)).spans(low, high));
    }

    void ifcShowsTheAuthorsNames() {
        FRISKET_NEEDS("/usr/share/assimp/models");
        const Imported house("/usr/share/assimp/models/IFC/AC14-FZK-Haus.ifc");
        QVERIFY(house.names().contains("Gelände") && house.names().filter("Ifc").isEmpty());
        QVERIFY(house.named("Haustuer").extras.contains("IfcDoor_Haustuer_2jTRqchjf7oB0yhQ6462T0"));
    }

    void ifc4NamesWhatItLeavesOut() {
        const QByteArray sample = importSample("ifc4-tessellated.ifc");
        QCOMPARE(m_folder.import("a.ifc", sample).names(), QStringList({"Site", "House", "Main", "Other"}));
        const Imported partly =
            m_folder.import("a.ifc", QByteArray(sample).replace("IFCTRIANGULATEDFACESET", "IFCADVANCEDBREP"));
        QVERIFY(partly.totals.triangles == 12 && partly.warnsOf("IFC4") && partly.warnsOf("Other"));
    }

    void theHouseIsTheSameAsIfc4() {
        FRISKET_NEEDS("/usr/share/assimp/models");
        const QString path = "/usr/share/assimp/models/IFC/AC14-FZK-Haus.ifc";
        const Imported old(path);
        const Imported mended = m_folder.import("a.ifc", contentOf(path).replace("IFC2X3", "IFC4"));
        QVERIFY(mended.spans(old.totals.bounds.min, old.totals.bounds.max) &&
                isNear(mended.totals.area, old.totals.area));
        QCOMPARE(mended.named("Haustuer").extras, old.named("Haustuer").extras);
        QCOMPARE(mended.warnings, QStringList());
    }

    void ifc4PolygonsHaveHolesAndColors() {
        const Imported model = m_folder.import(
            "a.ifc", importSample("ifc4-tessellated.ifc")
                         .replace("(#19));", "(#80));#80=IFCPOLYGONALFACESET(#81,$,(#82),$);#82="
                                             "IFCINDEXEDPOLYGONALFACEWITHVOIDS((1,2,3,4),((5,6,7)));"
                                             "#81=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(4.,0.,0.),(4.,4.,0.),(0.,4.,0.),"
                                             "(1.,1.,0.),(1.,3.,0.),(3.,1.,0.)));"
                                             "#83=IFCSTYLEDITEM(#80,(#84),$);#84=IFCSURFACESTYLE('Red',.BOTH.,(#85));"
                                             "#85=IFCSURFACESTYLESHADING(#86,0.);#86=IFCCOLOURRGB($,1.,0.,0.);"));
        QVERIFY(isNear(model.shownAreaOf({255, 0, 0}), 14));
    }

    void ifc4ProfilesMayHaveArcs() {
        const Imported model = m_folder.import(
            "a.ifc", importSample("ifc4-tessellated.ifc")
                         .replace("IFCRECTANGLEPROFILEDEF(.AREA.,$,#14,4.0,0.2);",
                                  "IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#90);#91=IFCCARTESIANPOINTLIST2D(((-2.,0.),(0."
                                  ",-2.),(2.,0.)));"
                                  "#90=IFCINDEXEDPOLYCURVE(#91,(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,1))),.F.);"));
        QVERIFY(isNear(model.totals.area, 7 + 4 * pi + 2.5 * (4 + 2 * pi))); // A box, and half a cylinder.
        QVERIFY(isNear(model.totals.bounds.max.z, 2));
    }

private:
    ImportFolder m_folder;
};

FRISKET_SUITE(ImportCadTest);
#include "import_cad_test.moc"
