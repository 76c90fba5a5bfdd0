#include "core/geometry/mesh_shape.h"
#include "tests/core/import_folder.h"
#include "tests/support/suite.h"

using namespace frisket;
using namespace frisket::test;

/// VRML, XYZ and PTS.
class ImportTextTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void aBoardSharesItsInlinedParts() {
        m_folder.write(
            "shapes3D/R_0603.wrl",
            "#VRML V2.0 utf8\nShape { appearance Appearance { material DEF PIN-01 Material { diffuseColor 1 0 0 } } }\n"
            "Shape { geometry Box { size 1 1 1 } appearance Appearance { material USE PIN-01 } }\n"
            "Shape { geometry Box { size .5 .5 .5 } }");
        const Imported board = vrml("DEF TXFM_1 Transform { scale 2 2 2 children [ DEF R1 Transform { translation 5 0 "
                                    "0 children Inline { url \"shapes3D/R_0603.wrl\" } }"
                                    " Transform { children Inline { url [ \"gone.wrl\" \"shapes3D/r_0603.WRL\" ] } } "
                                    "Inline { url \"lost.wrl\" } ] }");
        QVERIFY(board.spans({-1, -1, -1}, {11, 1, 1}));
        QCOMPARE(board.shownAreaOf({255, 0, 0}), 48.0);
        QCOMPARE(board.scene.object(board.scene.all().back()).mesh, board.shape().mesh);
        QVERIFY(board.names().contains("R1") && board.warnsOf("lost.wrl"));
    }

    void prototypesAndSwitchesAreResolved() {
        const Imported world = vrml(
            "PROTO Brick [ field SFVec3f size 1 1 1 eventIn SFTime go ] { Shape { geometry Box { size IS size } } }\n"
            "Switch { whichChoice 1 choice [ Brick {} Transform { center 1 0 0 rotation 0 0 1 3.14159265 children "
            "Brick { size 2 4 6 } } ] }\n"
            "DEF T TimeSensor { loop TRUE } ROUTE T.a TO T.b # }");
        QVERIFY(world.spans({1, -2, -3}, {3, 2, 3}));
        QVERIFY(world.warnsOf("TimeSensor"));
    }

    void facesTakeTheirOwnColors() {
        const Imported world =
            vrml("Shape { geometry IndexedFaceSet { coord Coordinate { point [ 0 0 0, 2 0 0, 2 2 0, 0 2 0 ] } ccw FALSE"
                 " coordIndex [ 0 1 2 3 -1 0 1 2 ] colorPerVertex FALSE color Color { color [ 0 0 1, 0 1 0 ] } "
                 "colorIndex [ 1 0 ] } }");
        QCOMPARE(world.shownAreaOf({0, 255, 0}), 4.0);
        QCOMPARE(world.shownAreaOf({0, 0, 255}), 2.0);
        QCOMPARE(world.part().normals.front(), glm::vec3(0, 0, -1));
    }

    void generatedShapesFaceOutwards() {
        const Imported bar = vrml("Shape { geometry Extrusion { spine [ 0 0 0, 0 0 3 ] } }");
        QVERIFY(bar.spans({-1, -1, 0}, {1, 1, 3}));
        const Imported post = vrml("Shape { geometry Extrusion {} }");
        QVERIFY(solidityOf(*post.shape().mesh).isClosed && !solidityOf(*post.shape().mesh).isInsideOut);
        const Imported ground =
            vrml("Shape { geometry ElevationGrid { xDimension 2 zDimension 2 xSpacing 3 height [ 1 1 1 1 ] } }");
        QVERIFY(ground.spans({0, 1, 0}, {3, 1, 1}) && ground.part().normals.front() == glm::vec3(0, 1, 0));
    }

    void badVrmlIsRefused() {
        QVERIFY(vrml("Group { children [ Shape {").error.contains("cut off"));
        QVERIFY(vrml("\nGroup [").error.contains("line 3"));
        QVERIFY(vrml("Inline { url \"a.wrl\" }").error.contains("limit"));
        QVERIFY(vrml("PROTO A [] { Group { children [ A {} A {} ] } } A {}").error.contains("limit"));
    }

    void pointsKeepTheirColorAndDetail_data() {
        QTest::addColumn<QByteArray>("text");
        QTest::newRow("plain.xyz") << QByteArray("665187.125 5648349.001 2 255 0 0\n665188 5648350 3 255 0 0\n");
        QTest::newRow("commas.xyz") << QByteArray(
            "//X,Y,Z,R,G,B\r\n665187.125,5648349.001,2,255,0,0\r\n665188,5648350,3,255,0,0");
        QTest::newRow("german.xyz") << QByteArray("665187,125;5648349,001;2;255;0;0\n665188;5648350;3;255;0;0\n");
        QTest::newRow("normals.xyz") << QByteArray(
            "665187.125 5648349.001 2 0 .6 .8 255 0 0\n665188 5648350 3 0 0 -1 255 0 0\n");
        QTest::newRow("scans.pts") << QByteArray(
            "1\n665187.125 5648349.001 2 17 255 0 0\n1\n665188 5648350 3 90 255 0 0\n");
    }

    void pointsKeepTheirColorAndDetail() {
        QFETCH(const QByteArray, text);
        const Imported cloud = m_folder.import(QTest::currentDataTag(), text);
        QVERIFY(cloud.spans({665187.125, 5648349.001, 2}, {665188, 5648350, 3}));
        QCOMPARE(cloud.part().colors, std::vector(2, glm::vec4(1, 0, 0, 1)));
    }

    void missingPointsAreNoted() {
        const Imported cloud = m_folder.import("a.pts", "3\n1 2 3\n4 5 6\n7 8");
        QVERIFY(cloud.totals.points == 2 && cloud.warnsOf("cut off") && cloud.warnsOf("line 4"));
    }

private:
    Imported vrml(const QByteArray& nodes) const { return m_folder.import("a.wrl", "#VRML V2.0 utf8\n" + nodes); }

    ImportFolder m_folder;
};

FRISKET_SUITE(ImportTextTest);
#include "import_text_test.moc"
