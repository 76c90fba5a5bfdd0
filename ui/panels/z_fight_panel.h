#pragma once

#include "core/edit/effect_operations.h"
#include "ui/background_job.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QPushButton;
class QTreeWidget;

namespace frisket {

struct Editor;

/// Lists the pairs of objects that z-fight, marks the chosen one and fixes it. While it shows, it searches again
/// after every edit.
class ZFightPanel : public QWidget {
    Q_OBJECT

public:
    explicit ZFightPanel(Editor& editor);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    void sceneChanged();
    void search();
    void list(std::vector<ZFight> fights);
    /// Null when no row is chosen, or the list is out of date.
    const ZFight* chosen() const;
    void markChosen();
    void fixChosen(ZFightFix fix);

    Editor& m_editor;
    QTreeWidget* m_table;
    QLabel* m_summary;
    QPushButton* m_nudge;
    QPushButton* m_offset;
    std::vector<ZFight> m_fights;
    Revision m_listedRevision = Revision::None;
    QTimer m_pause;
    BackgroundJob m_job;
};

} // namespace frisket
