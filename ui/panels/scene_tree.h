#pragma once

#include "core/scene/object_id.h"

#include <QSet>
#include <QTreeView>

namespace frisket {

struct Editor;
class SceneModel;

/// Shows a `SceneModel`, always with the document's selection. What is unfolded outlasts the model's resets.
class SceneTree : public QTreeView {
    Q_OBJECT

public:
    explicit SceneTree(Editor& editor);

    void setFilter(const QString& text);
    /// Starts typing a new name for the active object.
    void renameActive();
    /// Selects the rows that have none under them: with a filter, what it found. A piece that it found is taken whole.
    void selectAll() override;

protected:
    void drawRow(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void selectionChanged(const QItemSelection& selected, const QItemSelection& deselected) override;

private:
    bool toggleAt(const QMouseEvent& event);
    void restoreAfterReset();
    void showSelection();
    void revealActive();

    Editor& m_editor;
    SceneModel* m_model;
    QSet<ObjectId> m_unfolded;
    int m_scrollBeforeReset = 0;
    bool m_isSyncing = false;
};

/// The tree under a box that filters it.
QWidget* makeScenePanel(SceneTree* tree);

} // namespace frisket
