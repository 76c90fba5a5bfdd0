#pragma once

#include "ui/panels/bindings.h"

class QScrollArea;
class QTabBar;
class QToolButton;
class QVBoxLayout;

namespace frisket {

class ActionSet;
struct Editor;
class ElidedLabel;
class MaterialChoice;
struct SettingSection;
class Viewport;

/// Edits the selection on one tab and the scene's settings on another, in sections that fold away. The outline's
/// colour and width stay under both.
class PropertyPanel : public QWidget, public Revealer {
    Q_OBJECT

public:
    /// Giving it another parent later would have all its controls styled again.
    PropertyPanel(Editor& editor, const ActionSet& actions, QWidget* parent);

    /// Folds and unfolds the sections as on a first start.
    void resetSections();
    /// Puts the keyboard in the text of the selected labels.
    void editLabelText();
    /// Follows a click in the viewport, to edit the material that was under the pointer.
    void chooseMaterialAt(Viewport& viewport, QPointF position);
    /// Turns to the control's tab, and unfolds its section.
    void reveal(const QWidget& control) override;
    QSize sizeHint() const override { return {316, 600}; }

protected:
    void showEvent(QShowEvent* event) override;

private:
    enum class Tab : std::uint8_t { Selection, Scene };
    enum class Fold : std::uint8_t { Open, Closed }; ///< On a first start.

    struct CollapsibleSection {
        QToolButton* heading;
        Form* form;
        Form::Condition applies; ///< Empty for always.
        Fold fold;
        std::optional<Tab> tab;          ///< None for the section under both.
        Form::Condition isOnOtherTabToo; ///< Empty for never.
    };

    /// Each tab shows its sections in the order that they are added in.
    Form& addSection(std::optional<Tab> tab, const QString& name, const QString& title, Form::Condition applies,
                     Fold fold = Fold::Open);
    Form& addSettings(std::optional<Tab> tab, const SettingSection& section);
    void addMainSelectionSections(const ActionSet& actions);
    void addSceneSections();
    void addFurtherSelectionSections();
    void addOutlineSection();
    bool hasObjects() const;
    bool isOnShownTab(const CollapsibleSection& section) const;
    void showTab(Tab tab);
    const ObjectIds& meshes();
    void refreshSoon();
    void refresh();

    Editor& m_editor;
    ElidedLabel* m_title;
    QTabBar* m_tabs;
    QScrollArea* m_scroller;
    QWidget* m_footer; ///< Under the scroller.
    MaterialChoice* m_materials = nullptr;
    QVBoxLayout* m_column = nullptr;
    std::vector<CollapsibleSection> m_sections;
    std::optional<ObjectIds> m_meshes;
    const Subjects m_selectedMeshes = [this]() -> const ObjectIds& { return meshes(); };
    Tab m_tab = Tab::Scene;
    bool m_isRefreshing = false;
    bool m_isRefreshQueued = false;
};

} // namespace frisket
