#pragma once

#include "core/scene/scene.h"
#include "core/tasks/task_runner.h"

#include <QTimer>
#include <QWidget>

#include <optional>

class QLabel;
class QTreeWidget;
class QVBoxLayout;

namespace frisket {

struct Editor;

/// Lists the pairs of objects that a search in the background finds. While it shows, it searches again after every
/// edit.
class PairPanel : public QWidget {
    Q_OBJECT

protected:
    struct Texts {
        QString name; ///< The list is named `<name>List`, and the line beside it `<name>Summary`.
        QString title;
        QStringList columns;
        QString activity;
        QString nothingFound;
    };
    /// Keeps what was found, on the window's thread, and gives the text of its rows.
    using RowMaker = std::function<std::vector<QStringList>()>;
    /// Runs on another thread, and must not touch the panel, which may be gone.
    using Search = std::function<RowMaker(const Scene&, const Progress&)>;

    PairPanel(Editor& editor, TaskKind kind, const Texts& texts, Search search);

    Editor& editor() const { return m_editor; }
    void addButton(QWidget* button);
    void focusList();
    /// None when no row is chosen, or the list is out of date.
    std::optional<std::size_t> chosenRow() const;

    /// Whether the last listing holds for the scene as it is now, although that was edited.
    virtual bool outlastsEdit() const { return false; }
    /// The chosen row may have changed.
    virtual void markChosen() = 0;
    /// The user chose a row.
    virtual void reveal(std::size_t row) = 0;

    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void sceneChanged();
    void search();
    void list(const std::vector<QStringList>& texts);

    Editor& m_editor;
    Search m_search;
    Texts m_texts;
    QTreeWidget* m_table;
    QLabel* m_summary;
    QVBoxLayout* m_side;
    Revision m_listedRevision = Revision::None;
    QTimer m_pause;
    TaskRunner m_runner;
};

} // namespace frisket
