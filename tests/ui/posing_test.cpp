#include "core/edit/animation_operations.h"
#include "core/scene/units.h"
#include "tests/support/animated_model.h"
#include "tests/ui/window_suite.h"

#include <QComboBox>
#include <QSlider>
#include <QTreeView>

using namespace frisket;
using namespace frisket::test;

namespace {

/// `animatedModel`, with the lower left corner of its skin at (-2, -2), and a plain box at x = 2. Half a second into
/// "bend", the skin has risen by 1.
Scene modelAndBox() {
    Scene scene = readGltf(animatedModel()).value().scene;
    transformScene(scene, translation({-2, -2, 0}));
    scene.add(box("crate", {2, 1, 0}));
    return scene;
}

} // namespace

/// The panel's rows for clips and variants, and bones in the tree.
class PosingTest : public WindowSuite {
    Q_OBJECT

    NamedPose poseOfSkin(const QString& name = "skin") const { return poseOf(object(name)).value(); }

    QString rowsUnder(const QModelIndex& parent = {}) const {
        const QAbstractItemModel* model = find<QTreeView>("sceneTree")->model();
        QStringList names;
        for (int row = 0; row < model->rowCount(parent); ++row)
            names << model->index(row, 0, parent).data().toString() << rowsUnder(model->index(row, 0, parent));
        return names.join(u' ').simplified();
    }

private Q_SLOTS:
    void clicksFollowThePoseThatThePanelSets() {
        showScene(modelAndBox());
        click(at(2, 1));
        QVERIFY(!find("modelSection")->isVisible());
        click(at(-1.7, -1.5));
        QCOMPARE(selected(), "skin");
        QCOMPARE(find<QComboBox>("animationClip")->currentText(), "Rest pose");

        choose("animationClip", "bend");
        enter("animationTime", "0.5");
        QVERIFY((poseOfSkin() == NamedPose{ClipName{"bend"}, 0.5}));
        QCOMPARE(find<QSlider>("animationTimeSlider")->value() * 4, find<QSlider>("animationTimeSlider")->maximum());
        click(at(-1.7, -1.5));
        QCOMPARE(selected(), "");
        click(at(-1.7, -0.5));
        QCOMPARE(selected(), "skin");

        choose("materialVariant", "blue");
        QCOMPARE(object("wheel").materials[0]->name, "blue paint");
        QCOMPARE(history().count(), 3);
        history().setIndex(0);
        QVERIFY(poseOfSkin() == NamedPose());
        QCOMPARE(object("wheel").materials[0]->name, "red paint");
    }

    void playingIsOneStepOnceItStops() {
        showScene(modelAndBox());
        click(at(-1.7, -1.5));
        push("animationPlay");
        QTRY_VERIFY(poseOfSkin().seconds > 0);
        QTRY_COMPARE(find("animationPlay")->accessibleName(), "Pause");
        QCOMPARE(history().count(), 0);
        push("animationPlay");
        QCOMPARE(history().count(), 1);
        QVERIFY(poseOfSkin().clip == ClipName{"bend"});
        QTRY_COMPARE(find("animationPlay")->accessibleName(), "Play");

        push("animationPlay");
        choose("animationClip", "pop");
        QTRY_VERIFY(poseOfSkin().seconds > 0);
        const int steps = history().count();
        click(at(2, 1));
        QTRY_COMPARE(history().count(), steps + 1);
        QVERIFY(poseOfSkin().clip == ClipName{"pop"});
        history().setIndex(0);
        QVERIFY(poseOfSkin() == NamedPose());
    }

    void takingHoldOfAModelStopsItsPlaying() {
        showScene(modelAndBox());
        click(at(-1.7, -1.5));
        push("animationPlay");
        QTRY_VERIFY(poseOfSkin().seconds > 0);
        viewport().setFocus();
        keys("G");
        QCOMPARE(history().count(), 1);
        keys("Esc");
    }

    void bonesHaveRowsOnlyWhenNothingElseIsLeft() {
        showScene(modelAndBox());
        QCOMPARE(rowsUnder(), "rig skin wheel eye crate");
        enter("sceneFilter", "kn");
        QCOMPARE(rowsUnder(), "");
        find("sceneFilter")->setProperty("text", QString());
        editor().document.select(Selection(ObjectIds{idOf("skin"), idOf("wheel")}));
        trigger("editDelete");
        QCOMPARE(rowsUnder(), "rig hip knee eye crate");
    }
};

FRISKET_SUITE(PosingTest);
#include "posing_test.moc"
