#pragma once

#include <QMainWindow>

#include <memory>

namespace frisket {

class Autosave;
struct Editor;
class SceneFiles;
class Viewport;
class ViewportInput;

/// Puts the viewport, the panels and the commands together. What they do is their own business.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Editor& editor);
    ~MainWindow() override;

    Viewport& viewport() const { return *m_viewport; }
    ViewportInput& input() const;
    SceneFiles& files() const;
    Autosave& autosave() const;

    /// Before the window is shown, because each size that a viewport is shown in costs a frame and its buffers.
    void resizeViewport(QSize wanted);

protected:
    void closeEvent(QCloseEvent* event) override;

private:
    struct Parts;

    void addWindowCommands();
    void connectParts();
    void showTitle();

    Editor& m_editor;
    Viewport* m_viewport;
    std::unique_ptr<Parts> m_parts;
    bool m_mayLoseChanges = false;
};

} // namespace frisket
