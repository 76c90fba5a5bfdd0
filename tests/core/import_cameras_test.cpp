#include "core/io/export.h"
#include "core/scene/camera_lens.h"
#include "tests/core/import_folder.h"
#include "tests/support/files.h"
#include "tests/support/shapes.h"
#include "tests/support/suite.h"

#include <glm/trigonometric.hpp>

using namespace frisket;
using namespace frisket::test;

namespace {

/// A triangle, and the camera "Front" 500 cm along -y, which looks along +y. The file has z up.
QByteArray colladaWith(const QByteArray& optics) {
    return R"(<COLLADA version="1.4.1"><asset><unit meter="0.01"/><up_axis>Z_UP</up_axis></asset>
<library_cameras><camera id="lens"><optics><technique_common>)" +
           optics + R"(</technique_common></optics></camera></library_cameras>
<library_geometries><geometry id="shape"><mesh><source id="p">
<float_array id="a" count="9">0 0 0 100 0 0 0 0 100</float_array><technique_common>
<accessor source="#a" count="3" stride="3"><param name="X"/><param name="Y"/><param name="Z"/></accessor>
</technique_common></source><vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
<triangles count="1"><input semantic="VERTEX" source="#v" offset="0"/><p>0 1 2</p></triangles></mesh></geometry>
</library_geometries><library_visual_scenes><visual_scene id="s">
<node name="Sail"><instance_geometry url="#shape"/></node>
<node name="Front"><translate>0 -500 0</translate><rotate>1 0 0 90</rotate><instance_camera url="#lens"/></node>
</visual_scene></library_visual_scenes></COLLADA>)";
}

/// A quarter turn about y takes the camera's +x, along which it looks, to -z.
constexpr const char* fbx = R"(; FBX 7.4.0 project file
FBXHeaderExtension: {
    FBXVersion: 7400
}
Objects: {
    NodeAttribute: 2, "NodeAttribute::", "Camera" {
        Properties70: {
            P: "AspectWidth", "double", "Number", "",200
            P: "AspectHeight", "double", "Number", "",100
            P: "FieldOfView", "FieldOfView", "", "A",90
            P: "NearPlane", "double", "Number", "",25
        }
    }
    Model: 1, "Model::Front", "Camera" {
        Properties70: {
            P: "Lcl Translation", "Lcl Translation", "", "A",0,0,500
            P: "Lcl Rotation", "Lcl Rotation", "", "A",0,90,0
        }
    }
    Model: 3, "Model::Child", "Null" {
        Properties70: {
            P: "Lcl Translation", "Lcl Translation", "", "A",100,0,0
        }
    }
}
Connections: {
    C: "OO",1,0
    C: "OO",2,1
    C: "OO",3,1
}
)";

} // namespace

/// The cameras of Collada and FBX files, which must come back out in a GLB.
class ImportCamerasTest : public QObject {
    Q_OBJECT

    ImportFolder m_folder;

    /// `height` is what the camera sees 1 m ahead.
    void verifyFront(const Imported& file, double height) {
        QCOMPARE(file.error, QString());
        QVERIFY(!file.warnsOf("Cameras"));
        const QString path = m_folder.path("out.glb");
        QVERIFY(exportObjects(file.scene, file.scene.children(ObjectId::None), path));
        QCOMPARE(validatorErrors(path), QString());
        for (const Imported& each : {file, Imported(path)}) {
            QCOMPARE(cameraNames(each.scene), QStringList{"Front"});
            const Camera& camera = each.scene.settings().views.at(0).camera;
            QVERIFY(isNear(camera.eye, {0, 0, 5}, 1e-5));
            QVERIFY(isNear(camera.forward(), {0, 0, -1}, 1e-5) && isNear(camera.up, {0, 1, 0}, 1e-5));
            QVERIFY(std::abs(camera.heightAt(1) - height) < 1e-5);
            QVERIFY(std::abs(each.named("Front").lens->nearPlane - 0.25) < 1e-6);
        }
    }

private Q_SLOTS:
    void readsEachWayThatColladaStatesALens_data() {
        QTest::addColumn<QByteArray>("kind");
        QTest::addColumn<QByteArray>("values");
        QTest::addColumn<double>("height");
        const QByteArray perspective = "perspective";
        QTest::newRow("across") << perspective << QByteArray("<xfov>90</xfov><aspect_ratio>2</aspect_ratio>") << 1.0;
        QTest::newRow("upwards") << perspective << QByteArray("<yfov>90</yfov>") << 2.0;
        QTest::newRow("orthographic") << QByteArray("orthographic")
                                      << QByteArray("<xmag>300</xmag><aspect_ratio>2</aspect_ratio>") << 3.0;
    }

    void readsEachWayThatColladaStatesALens() {
        QFETCH(QByteArray, kind);
        QFETCH(QByteArray, values);
        QFETCH(double, height);
        const QByteArray optics = '<' + kind + '>' + values + "<znear>25</znear><zfar>9000</zfar></" + kind + '>';
        verifyFront(m_folder.import("camera.dae", colladaWith(optics)), height);
    }

    void anFbxCameraLooksAlongItsX() {
        const Imported file = m_folder.import("camera.fbx", fbx);
        verifyFront(file, 1);
        QVERIFY(isNear(file.scene.world(ObjectId(2))[3], {0, 0, 4}, 1e-5));
    }
};

FRISKET_SUITE(ImportCamerasTest);
#include "import_cameras_test.moc"
