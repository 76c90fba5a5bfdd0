#pragma once

#include "core/edit/step_operations.h"
#include "core/tasks/task_runner.h"

#include <QElapsedTimer>
#include <QTimer>

namespace frisket {

struct Editor;

/// Whether the pieces are the same, with the same names and in the same places. What is shown of them does not count.
bool haveSamePieces(const Scene& one, const Scene& other);

/// What the step commands and the Steps panel share. Steps are given by their indices in `Steps::all`.
class StepEditor : public QObject {
    Q_OBJECT

public:
    using Operation = std::function<Result<StepEdit>(const Scene&, const Progress&)>;

    explicit StepEditor(Editor& editor);

    std::size_t count() const;
    std::optional<std::size_t> shown() const;
    /// The viewport follows the shown step's camera until the user turns it, and gets its own back afterwards.
    void show(std::size_t step);
    void leave();
    bool isAtStepCamera() const;

    /// The steps that commands act on: those selected in the panel, or else the shown one.
    std::vector<std::size_t> chosen() const;
    void choose(std::vector<std::size_t> steps);

    /// Works out the edit and its cameras in the background, and then makes it and shows the step that it made.
    void run(const QString& activity, const Operation& operation);
    bool isBusy() const { return m_runner.isBusy(); }
    void moveToStep(const ObjectIds& objects, std::optional<std::size_t> step);
    void reorder(const std::vector<std::size_t>& steps, std::size_t before);

    bool isPlaying() const { return m_frames.isActive(); }
    void setPlaying(bool plays);

Q_SIGNALS:
    /// What is chosen, busy or playing.
    void stateChanged();
    void panelWanted();
    /// Of the last edit. Most have none.
    void noted(const QStringList& notes);

private:
    /// For a change that a scene file does not hold, and that so gives no cause to save.
    void applyUnsaved(Change change);
    void finish(StepEdit edit);
    void advance();
    void followShownStep();
    void goToStepCamera();

    Editor& m_editor;
    std::vector<std::size_t> m_chosen;
    std::optional<Camera> m_stepCamera; ///< As the shown step stores it.
    Camera m_fittedCamera;              ///< The same, stepped back for a narrow viewport.
    std::optional<Camera> m_wholeModelCamera;
    QTimer m_frames;
    QElapsedTimer m_playTime;
    TaskRunner m_runner;
};

} // namespace frisket
