#include "tests/ui/window_suite.h"
#include "ui/panels/scene_model.h"

#include <QAbstractItemModelTester>
#include <QMimeData>
#include <QTreeView>

namespace frisket::test {

/// Every test here runs under `QAbstractItemModelTester`.
class TreeTest : public WindowSuite {
    Q_OBJECT

    QTreeView* tree() const { return find<QTreeView>("sceneTree"); }
    SceneModel* model() const { return qobject_cast<SceneModel*>(tree()->model()); }
    QModelIndex indexOf(const QString& name, int column = 0) const { return model()->indexOf(idOf(name), column); }

    void showCart() {
        new QAbstractItemModelTester(model(), model());
        Scene cart;
        const ObjectId wheels = cart.add({.name = "wheels", .transform = translation({0, -1, 0})});
        cart.add(box("leftWheel", {-2, 0, 0}), wheels);
        cart.add(box("rightWheel", {2, 0, 0}), wheels);
        cart.add(box("body"));
        cart.add(box("roof", {0, 2, 0}));
        showScene(cart);
    }

    void clickRow(const QString& name, int column = 0, Qt::KeyboardModifiers modifiers = {}) {
        clickIn(tree()->viewport(), tree()->visualRect(indexOf(name, column)).center(), modifiers);
    }

    QString highlighted() const {
        QStringList names;
        for (const QModelIndex& row : tree()->selectionModel()->selectedRows())
            names << row.data().toString();
        names.sort();
        return names.join(u' ');
    }

private Q_SLOTS:
    void theTreeAndTheViewportShareTheSelection() {
        showCart();
        click(at(2, -1));
        click(at(0, 2), Qt::ShiftModifier);
        QCOMPARE(highlighted(), "rightWheel roof");
        QVERIFY(tree()->isExpanded(indexOf("wheels")));
        clickRow("body", 0, Qt::ControlModifier);
        QCOMPARE(selected(), "rightWheel roof body");
        keys("Del");
        QCOMPARE(highlighted(), "");
        keys("Ctrl+Z");
        QCOMPARE(highlighted(), "body rightWheel roof");
        QVERIFY(tree()->isExpanded(indexOf("wheels")));
    }

    void selectingAGroupOutlinesAllOfIt() {
        showCart();
        clickRow("wheels");
        for (const double x : {-2.0, 2.0})
            QCOMPARE(colorAt(at(x, -1.5) + QPoint(0, 1)), QColor(255, 128, 0));
    }

    void rowsAreRenamedHiddenAndLocked() {
        showCart();
        clickRow("body");
        keys("F2");
        type("shell");
        keys("Return");
        clickRow("roof", SceneModel::VisibilityColumn);
        clickRow("roof", SceneModel::LockColumn);
        QVERIFY(!object("roof").isVisible && object("roof").isLocked);
        QCOMPARE(selected(), "shell");
        click(at(0, 2));
        QCOMPARE(selected(), "");
    }

    void theFilterKeepsMatchesAndTheirGroups() {
        showCart();
        keys("Ctrl+F");
        type("RIGHT");
        QCOMPARE(model()->rowCount(), 1);
        QCOMPARE(model()->rowCount(indexOf("wheels")), 1);
        keys("Return");
        QCOMPARE(selected(), "rightWheel");
        trigger("editDuplicate");
        QCOMPARE(highlighted(), "rightWheel 2");
        keys("Ctrl+F, Ctrl+A, Backspace");
        QCOMPARE(model()->rowCount(), 3);
        QCOMPARE(highlighted(), "rightWheel 2");
    }

    void balloonsGetNoRows() {
        new QAbstractItemModelTester(model(), model());
        Scene cart;
        const Object balloon{.name = "Balloon", .kind = Label{.isBalloon = true}};
        const ObjectId body = cart.add(box("body"));
        const ObjectId first = cart.add(balloon, body);
        cart.add(balloon, cart.add(box("wheel", {2, 0, 0}), body));
        showScene(cart);
        QVERIFY(model()->rowCount(indexOf("body")) == 1 && indexOf("wheel").row() == 0);
        QVERIFY(!model()->hasChildren(indexOf("wheel")));
        clickRow("wheel");
        QCOMPARE(selected(), "wheel");

        editor().document.select(Selection({&first, 1}));
        push("labelIsBalloon");
        QVERIFY(model()->indexOf(first).row() == 0 && indexOf("wheel").row() == 1);
        QCOMPARE(tree()->selectionModel()->selectedRows(), QModelIndexList{model()->indexOf(first)});
        trigger("editUndo");
        QVERIFY(!model()->indexOf(first).isValid());
        keys("Ctrl+F");
        type("balloon");
        QVERIFY(model()->rowCount() == 0 && find("sceneFilterNote")->isVisible());
    }

    void piecesAreFoundByTheirProductsAndStayFolded() {
        Scene board;
        for (const QString instance : {"R1", "R2"}) {
            const auto product = std::make_shared<Product>(Product{.partNumber = "RC0603", .instanceName = instance});
            board.add(box("Resistor body"),
                      board.add({.name = "Resistor", .grouping = Grouping::Piece, .product = product}));
        }
        showScene(board);
        clickRow("Resistor");
        QVERIFY(!tree()->isExpanded(indexOf("Resistor")));
        for (const auto& [typed, found] : {std::pair("r2", "Resistor (R2)"),
                                           {"rc06", "Resistor (R1) Resistor (R2)"},
                                           {"resis", "Resistor (R1) Resistor (R2)"}}) {
            find("sceneFilter")->setProperty("text", "");
            keys("Ctrl+F");
            type(typed);
            keys("Return");
            QCOMPARE(highlighted(), found);
        }
    }

    void droppingRowsReparentsThemInPlace() {
        showCart();
        const std::unique_ptr<QMimeData> roof(model()->mimeData({indexOf("roof")}));
        QVERIFY(model()->dropMimeData(roof.get(), Qt::MoveAction, 1, 0, indexOf("wheels")));
        QCOMPARE(namesOf(scene(), scene().children(idOf("wheels"))), "leftWheel roof rightWheel");
        QVERIFY(positionOf("roof") == glm::dvec3(0, 2, 0));
        const std::unique_ptr<QMimeData> wheels(model()->mimeData({indexOf("wheels")}));
        QVERIFY(!model()->dropMimeData(wheels.get(), Qt::MoveAction, -1, -1, indexOf("roof")));
        QVERIFY(textOf("bannerText").contains("inside itself"));
    }
};

FRISKET_SUITE(TreeTest);

} // namespace frisket::test

#include "tree_test.moc"
