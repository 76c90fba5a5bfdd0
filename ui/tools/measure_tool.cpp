#include "core/edit/dimension_operations.h"
#include "core/geometry/dimension.h"
#include "render/annotations/annotation_sprites.h"
#include "ui/editor.h"
#include "ui/text.h"
#include "ui/tools/measure_text.h"
#include "ui/tools/tool_list.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/controls.h"

#include <QClipboard>
#include <QGridLayout>
#include <QGuiApplication>
#include <QPointer>
#include <QPushButton>
#include <QTimer>

namespace frisket {
namespace {

/// Reads out what is hovered. A click holds it, and a second gives what lies between the two.
class MeasureTool : public Tool {
public:
    MeasureTool(Editor& editor, Viewport& viewport) : m_editor(editor), m_viewport(viewport) {
        makePanel();
        connect(&editor.document, &Document::sceneChanged, this, &MeasureTool::followScene);
        m_retry.setSingleShot(true);
        m_retry.setInterval(150);
        connect(&m_retry, &QTimer::timeout, this, [this] { hover(m_pointer, {}); });
        show();
    }

    void hover(const Pointer& pointer, const std::optional<Hit>& /*hit*/) override {
        m_pointer = pointer;
        m_hovered = m_viewport.pickFeature(pointer.position);
        show();
    }

    void clearHover() override {
        if (std::exchange(m_hovered, nullptr))
            show();
    }

    void click(const Pointer& pointer) override {
        const FeatureRef taken = m_viewport.pickFeature(pointer.position);
        if (!taken || m_held.size() == 2)
            m_held.clear();
        if (taken)
            m_held.push_back(taken);
        m_revision = m_editor.scene().revision();
        m_hovered = nullptr;
        show();
    }

    std::function<void()> commandFor(QKeyCombination key) override {
        if (key == QKeyCombination(Qt::Key_Escape))
            return [this] { m_held.empty() ? Q_EMIT m_editor.view.gizmoWanted() : startOver(); };
        if (key == (Qt::ControlModifier | Qt::Key_C) && !shown().empty())
            return [this] { copy(); };
        if ((key.key() == Qt::Key_Return || key.key() == Qt::Key_Enter) && !m_held.empty())
            return [this] { keep(); };
        return {};
    }

    ToolHint hint(Qt::KeyboardModifiers /*modifiers*/) const override {
        if (m_held.empty())
            return {Text::tr("measure from here")};
        return {.click = m_held.size() == 1 ? Text::tr("measure to here") : Text::tr("measure from here"),
                .keys = {Text::tr("Enter: keep"), Text::tr("Esc: clear")}};
    }

    std::vector<Sprite> sprites() override {
        const std::optional<Dimension> dimension = dimensionFor(shown());
        return dimension ? std::vector{dimensionSprite(m_editor.scene(), *dimension, m_viewport.view())}
                         : std::vector<Sprite>();
    }

    void deactivate() override {
        m_retry.stop();
        disconnect(&m_editor.document, nullptr, this, nullptr);
        m_viewport.setOutlinedFeatures({});
        delete m_panel;
    }

private:
    /// What is held, and with one or none of those, what is hovered too.
    std::vector<FeatureRef> shown() const {
        std::vector<FeatureRef> features = m_held;
        const bool isHeld =
            m_hovered && !m_held.empty() && m_hovered->kind == m_held[0]->kind && m_hovered->point == m_held[0]->point;
        if (m_hovered && !isHeld && features.size() < 2)
            features.push_back(m_hovered);
        std::erase_if(features, [this](const FeatureRef& feature) { return !m_editor.scene().contains(feature->id); });
        return features;
    }

    std::optional<Dimension> dimensionFor(const std::vector<FeatureRef>& features) const {
        if (features.empty())
            return std::nullopt;
        return features.size() == 1 ? dimensionOf(m_editor.scene(), *features[0])
                                    : dimensionBetween(m_editor.scene(), *features[0], *features[1]);
    }

    QString readingOf(const std::vector<FeatureRef>& features) const {
        QStringList paragraphs;
        for (const FeatureRef& feature : features)
            paragraphs << describe(m_editor.scene(), *feature);
        if (features.size() == 2)
            paragraphs << describe(relate(*features[0], *features[1]), m_editor.scene().settings().unit);
        return paragraphs.join(QStringLiteral("\n\n"));
    }

    void show() {
        if (!m_panel)
            return;
        const std::vector<FeatureRef> features = shown();
        m_reading->setText(features.empty() ? Text::tr("Point at a corner, an edge, a hole or a face.")
                                            : readingOf(features));
        for (QWidget* button : m_buttons)
            button->setVisible(!m_held.empty());
        // Until there is something to press, it must not hide the model from the pointer.
        m_panel->setAttribute(Qt::WA_TransparentForMouseEvents, m_held.empty());
        m_panel->adjustSize();
        std::vector<FeatureRef> outlined = m_held;
        outlined.push_back(m_hovered);
        m_viewport.setOutlinedFeatures(outlined);
        m_hovered && m_hovered->isProvisional ? m_retry.start() : m_retry.stop();
    }

    void startOver() {
        m_held.clear();
        show();
    }

    /// What is held is in world space, and does not follow an object that moves. A change of unit is only shown.
    void followScene() { m_editor.scene().revision() == m_revision ? show() : startOver(); }

    void copy() {
        QGuiApplication::clipboard()->setText(readingOf(m_held.empty() ? shown() : m_held));
        Q_EMIT m_editor.notices.informed(Text::tr("Copied the measurement"));
    }

    void keep() {
        if (const std::optional<Dimension> dimension = dimensionFor(m_held))
            m_editor.apply(addDimension(m_editor.scene(), *dimension));
    }

    void makePanel() {
        m_panel = named(new QFrame(&m_viewport), "measurePanel", Text::tr("Measurement"));
        m_panel->setProperty("offer", true);
        m_panel->setAttribute(Qt::WA_NoMousePropagation);
        m_panel->setMaximumWidth(360);
        m_reading = named(new QLabel, "measureText", Text::tr("Measurement"));
        m_reading->setTextFormat(Qt::PlainText);
        m_buttons = {makeButton("measureCopy", Text::tr("Copy"), [this] { copy(); }),
                     makeButton("measureKeep", Text::tr("Keep as Dimension"), [this] { keep(); })};
        // The buttons come first, so that they hold still while the reading changes.
        auto* layout = new QGridLayout(m_panel);
        for (int column = 0; column < 2; ++column) {
            m_buttons[column]->setFocusPolicy(Qt::NoFocus);
            layout->addWidget(m_buttons[column], 0, column);
        }
        layout->addWidget(m_reading, 1, 0, 1, 3);
        layout->setColumnStretch(2, 1);
        m_panel->move(12, 12);
        m_panel->show();
    }

    Editor& m_editor;
    Viewport& m_viewport;
    std::vector<FeatureRef> m_held; ///< Two at most.
    Revision m_revision = Revision::None;
    FeatureRef m_hovered;
    Pointer m_pointer;
    QTimer m_retry; ///< Looks again while a mesh is being analysed.
    QPointer<QFrame> m_panel;
    QLabel* m_reading = nullptr;
    std::array<QWidget*, 2> m_buttons{};
};

} // namespace

ToolKind measureTool() {
    return {"toolMeasure", Text::tr("Measure"), "measure", "M", ToolGroup::Object, maker<MeasureTool>()};
}

} // namespace frisket
