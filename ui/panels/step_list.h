#pragma once

#include "ui/panels/step_rows.h"

#include <QTimer>
#include <QTreeWidget>

namespace frisket {

struct Editor;
class StepEditor;

/// The steps with their pieces. A click shows a step or selects pieces, and a drag moves either.
class StepList : public QTreeWidget {
    Q_OBJECT

public:
    StepList(Editor& editor, StepEditor& steps);

    /// They wait while a mouse button is down in the list.
    void setRows(std::vector<StepRow> rows);

Q_SIGNALS:
    void renameWanted();
    /// Of the selected steps, or of the selected pieces from their steps.
    void removalWanted(bool isOfSteps);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void drawRow(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override;

private:
    struct Drop {
        std::optional<std::size_t> step; ///< That takes the pieces, or that the steps go before.
        QRect mark;
    };

    void rebuild();
    void addItem(QTreeWidgetItem* parent, const StepRow& row, const QSet<QString>& toggled);
    /// Makes the list's selection the window's, and shows the step of the current row if it is the only one.
    void useSelection();
    void showSelection();
    std::vector<std::size_t> selectedSteps() const;
    ObjectIds selectedObjects() const;
    QRect blockOf(const QTreeWidgetItem* top) const;
    std::optional<Drop> dropAt(QPoint position) const;
    void followDrag();
    void endDrag();

    Editor& m_editor;
    StepEditor& m_steps;
    std::vector<StepRow> m_rows; ///< The items point into these.
    std::optional<std::vector<StepRow>> m_waitingRows;
    std::optional<std::size_t> m_shown;
    bool m_isSyncing = false;
    std::optional<QPoint> m_press; ///< On a row, with the left button.
    bool m_isDragging = false;
    QPoint m_pointer;
    std::optional<Drop> m_drop;
    QTimer m_scrolling;
};

} // namespace frisket
