#pragma once

#include "core/assembly/steps.h"
#include "core/tasks/task_runner.h"

#include <QTimer>

namespace frisket {

struct Editor;

/// Works out in the background what is wrong with each step, and where the pieces that are in none would go. It works
/// while `panel` is open and the user has paused.
class StepChecks : public QObject {
    Q_OBJECT

public:
    StepChecks(Editor& editor, QWidget& panel);

    /// From the last check in which the step brought the same things the same way.
    QStringList warningsOf(const StepContents& step) const;
    /// An index into `Steps::all`, or their count for a new step at the end. None until it is known.
    std::optional<std::size_t> suggestionFor(ObjectId piece) const;
    bool isChecking() const { return m_checking.isBusy(); }

Q_SIGNALS:
    void changed();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Checked {
        StepContents step;
        QStringList warnings;
    };

    void start();
    void startChecking();
    void startSuggesting();

    Editor& m_editor;
    QWidget& m_panel;
    QTimer m_pause;
    Scene m_basis;                      ///< Of the last start.
    std::vector<QStringList> m_blocked; ///< For each step of the basis, or empty until known. Cameras do not change it.
    std::vector<Checked> m_checked;
    std::map<ObjectId, std::size_t> m_suggestions;
    TaskRunner m_checking;
    TaskRunner m_suggesting;
};

} // namespace frisket
