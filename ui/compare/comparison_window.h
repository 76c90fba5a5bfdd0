#pragma once

#include "core/tasks/task_runner.h"
#include "ui/compare/compared_revisions.h"

#include <QDialog>

class QLabel;
class QProgressBar;

namespace frisket {

class ChangeTree;
class ComparisonView;
class ElidedLabel;
struct Editor;
class Exporter;

struct ComparisonRequest : RevisionPair {
    /// If it is given, the window has an Update button, which closes it and passes on all pairs made by hand. Old and
    /// new cannot be swapped then.
    std::function<void(const HandPairs&)> update;
    QString note; ///< What else differs, beside the pieces' shapes, places and names.
};

/// Compares two revisions in the background, and shows the list of changes beside their figure.
class ComparisonWindow : public QDialog {
    Q_OBJECT

public:
    /// `editor` and `exporter` are the main window's.
    ComparisonWindow(QWidget& parent, Editor& editor, Exporter& exporter, ComparisonRequest request);

    /// It asks first if that would lose pairs that an update could keep.
    void reject() override;

private:
    QWidget* makeSidePanel();
    QLayout* makeFooter();
    void addKeys();

    void compare(const RevisionPair& revisions);
    void showResult(const ComparedRevisions::Ref& compared);
    void addPairs(const HandPairs& pairs);
    void revealChosenLines();
    void chooseSelectedObjects();
    void showState();
    void exportPicture();

    Editor& m_editor;
    Exporter& m_exporter;
    ComparisonRequest m_request;
    ComparedRevisions::Ref m_compared; ///< Null until the first comparison has ended.
    TaskRunner m_runner{TaskKind::Load, nullptr};
    bool m_isRevealing = false;

    ComparisonView* m_view;
    ChangeTree* m_tree;
    ElidedLabel* m_oldTitle;
    ElidedLabel* m_freshTitle;
    ElidedLabel* m_status;
    QLabel* m_note;
    QProgressBar* m_progress;
    QPushButton* m_swap = nullptr;
    QPushButton* m_pair = nullptr;
    QPushButton* m_unpair = nullptr;
    QPushButton* m_cancel = nullptr;
    QPushButton* m_export = nullptr;
    QPushButton* m_update = nullptr;
};

} // namespace frisket
