#pragma once

#include "ui/widgets/form.h"

class QToolButton;
class QVBoxLayout;

namespace frisket {

class ActionSet;
struct Editor;
class ElidedLabel;
struct SettingSection;

/// Names the selection, and edits it and the scene's settings in sections that fold away.
class PropertyPanel : public QWidget {
    Q_OBJECT

public:
    PropertyPanel(Editor& editor, const ActionSet& actions);

    /// Folds and unfolds the sections as on a first start.
    void resetSections();
    /// Puts the keyboard in the text of the selected labels.
    void editLabelText();
    QSize sizeHint() const override { return {316, 600}; }

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct CollapsibleSection {
        QToolButton* heading;
        Form* form;
        Form::Condition applies; ///< Empty for always.
        bool startsOpen;
    };

    Form& addSection(const QString& name, const QString& title, Form::Condition applies, bool startsOpen);
    Form& addSettings(const SettingSection& section);
    const ObjectIds& meshes();
    void refreshSoon();
    void refresh();

    Editor& m_editor;
    ElidedLabel* m_title;
    QVBoxLayout* m_column = nullptr;
    std::vector<CollapsibleSection> m_sections;
    std::optional<ObjectIds> m_meshes;
    bool m_isRefreshQueued = false;
};

} // namespace frisket
