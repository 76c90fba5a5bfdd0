#pragma once

#include "core/edit/screen.h"
#include "core/geometry/feature.h"
#include "core/result.h"
#include "render/window_renderer.h"

#include <QOpenGLWidget>
#include <QTimer>

#include <functional>

namespace frisket {

class Picker;
struct Editor;

/// Shows the scene, and asks the renderer what lies where. Positions are the widget's own logical pixels.
/// Until it has a renderer, every pick finds nothing.
class Viewport : public QOpenGLWidget {
    Q_OBJECT

public:
    explicit Viewport(Editor& editor, QWidget* parent = nullptr);
    ~Viewport() override;

    Screen toolScreen() const;
    View view() const;

    std::optional<Hit> pick(QPointF position, int radius = View::clickRadius, ObjectSpan ignored = {},
                            LockedObjects locked = LockedObjects::Taken);
    std::vector<Hit> pickAll(QPointF position);
    FeatureRef pickFeature(QPointF position, ObjectSpan ignored = {});
    /// These two pass over locked objects.
    ObjectIds pickBox(QPointF corner, QPointF opposite);
    ObjectIds pickLasso(const QList<QPointF>& points);
    Probe probe(QPointF position);
    Result<QImage> picture(const Scene& scene, const View& view, const Highlights& highlights);
    Result<IdMap> idMap(const View& view);

    void setHovered(ObjectId id);
    /// Null ones are skipped.
    void setOutlinedFeatures(std::vector<FeatureRef> features);
    void setDetail(Detail detail);
    /// A button has gone down, so no slice is begun that its release would have to wait for.
    void expectInput();
    /// If `click` changes the selection, the outline is put on the screen before any panel hears of it.
    void showSelectionFirst(const std::function<void()>& click);
    /// While the first file is read, the view stays blank and gets its shaders ready.
    void setAwaitsScene(bool awaits);
    /// Asked on each paint, once the scene is drawn, for what to lay over it.
    void setSpriteSource(std::function<std::vector<Sprite>()> source) { m_spriteSource = std::move(source); }

    /// Null until the first paint, and where OpenGL is too old.
    const WindowRenderer* renderer() const { return m_renderer.get(); }

protected:
    void initializeGL() override;
    void paintGL() override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    /// Makes the context current. False if there is no renderer.
    bool activate();
    /// Works on the picture for a few milliseconds, and then lets input in.
    void refine();
    /// Deals with faults, and refines further in so many milliseconds if the picture is not finished.
    void scheduleRefinement(int interval);
    void makeRenderer();
    void dropRenderer();
    void releaseRenderer();
    /// Tells the user, and starts afresh unless that has just been tried.
    void recoverFrom(const Fault& fault);
    void renewContext();
    QPoint devicePixel(QPointF position) const;
    int deviceLength(int length) const;

    Editor& m_editor;
    // These three are made and dropped together.
    std::shared_ptr<SceneCache> m_cache;
    std::unique_ptr<WindowRenderer> m_renderer;
    std::unique_ptr<Picker> m_picker;
    QTimer m_refining;
    QMetaObject::Connection m_contextWatch;
    std::function<std::vector<Sprite>()> m_spriteSource;
    int m_faultsInARow = 0; ///< Since the last picture that was finished without one.
    bool m_isRecovering = false;
    bool m_awaitsScene = false;
    bool m_showsSelectionFirst = false;
    ObjectId m_hovered = ObjectId::None;
    std::vector<FeatureRef> m_features;
    Detail m_detail = Detail::Full;
};

} // namespace frisket
