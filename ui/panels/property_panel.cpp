#include "ui/panels/property_panel.h"

#include "ui/editor.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets/controls.h"

#include "core/scene/setting.h"
#include <QLineEdit>
#include <QScrollArea>
#include <QScrollBar>
#include <QSettings>
#include <QToolButton>
#include <QVBoxLayout>
#include <algorithm>

namespace frisket {
namespace {

QString titleOf(const Editor& editor) {
    const Selection& selection = editor.selection();
    if (selection.isEmpty())
        return PropertyPanel::tr("Nothing selected");
    const QString name = displayName(editor.scene(), selection.active());
    const QString others = QLocale().toString(qulonglong(selection.ids().size() - 1));
    return selection.ids().size() == 1 ? name : PropertyPanel::tr("%1 and %2 more").arg(name, others);
}

} // namespace

PropertyPanel::PropertyPanel(Editor& editor, const ActionSet& actions)
    : m_editor(editor), m_title(named(new ElidedLabel(Qt::ElideMiddle), "selectionTitle", tr("Selection"))) {
    auto* content = new QWidget;
    m_column = new QVBoxLayout(content);
    m_column->setContentsMargins({});
    m_column->setSpacing(0);
    // Before it is filled: each new parent has everything under a widget styled again.
    auto* scroller = named(new QScrollArea, "propertyScroller", tr("Properties"));
    scroller->setWidget(content);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    scroller->setFocusPolicy(Qt::NoFocus);
    scroller->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn); // Else the rows jump as the selection changes.
    QScrollBar* bar = scroller->verticalScrollBar();
    bar->setEnabled(false);
    connect(bar, &QScrollBar::rangeChanged, bar, [bar](int least, int most) { bar->setEnabled(most > least); });
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_title);
    layout->addWidget(scroller);

    Document& document = editor.document;
    const Subjects selectedMeshes = [this]() -> const ObjectIds& { return meshes(); };
    const auto hasSelection = [&editor] { return !editor.selection().isEmpty(); };
    const auto hasMeshes = [this] { return !meshes().empty(); };
    const auto hasLabels = [&document] { return hasLabelRows(document); };
    const auto hasObjects = [=] { return hasSelection() && !hasLabels(); };
    addLabelRows(addSection("labelSection", tr("Label"), hasLabels, true), document);
    Form& objectForm = addSection("objectSection", tr("Object"), hasObjects, true);
    addObjectRows(objectForm, document, selectedMeshes);
    addSolidRow(objectForm, document, editor.tasks, selectedMeshes);
    const auto hasDimension = [&editor] {
        const auto isOne = [&](ObjectId id) { return editor.scene().object(id).as<Dimension>() != nullptr; };
        return !editor.selection().isEmpty() && std::ranges::all_of(editor.selection().ids(), isOne);
    };
    const auto takesEffects = [=] { return hasObjects() && !hasDimension(); };
    addEffectRows(addSection("effectSection", tr("Effect"), takesEffects, true), editor, actions);
    addDimensionRows(addSection("dimensionSection", tr("Dimension"), hasDimension, true), document);
    // The outline comes first, to be in sight on a small screen.
    addOwnOutlineRows(addSettings(settingSections().front()), document);
    const SettingSection& exploding = settingSections()[1];
    addExplosionRows(addSection(exploding.name, exploding.title, {}, exploding.startsOpen), editor);
    const auto hasMeasures = [=, &document] { return hasMeasureRows(document, selectedMeshes); };
    addMeasureRows(addSection("measuresSection", tr("Measures"), hasMeasures, true), document, editor.tasks,
                   selectedMeshes);
    addMaterialRows(addSection("materialSection", tr("Material"), hasMeshes, true), document, selectedMeshes);
    addSurfaceRows(addSection("surfaceSection", tr("Surface"), hasMeshes, false), document, selectedMeshes);
    Form& source = addSection("sourceSection", tr("From the File"), {}, true);
    m_sections.back().applies = addSourceRows(source, document);
    for (const SettingSection& section : std::span(settingSections()).subspan(2))
        addSettings(section);
    m_column->addStretch();

    connect(&document, &Document::sceneChanged, this, &PropertyPanel::refreshSoon);
    connect(&document, &Document::selectionChanged, this, &PropertyPanel::refreshSoon);
    connect(&document, &Document::selectionChanged, this, [this] { m_meshes.reset(); });
    connect(&document, &Document::treeChanged, this, [this] { m_meshes.reset(); });
}

void PropertyPanel::resetSections() {
    for (const CollapsibleSection& section : m_sections)
        section.heading->setChecked(section.startsOpen);
}

void PropertyPanel::editLabelText() {
    findChild<QToolButton*>("labelSection")->setChecked(true);
    refresh();
    auto* text = findChild<QLineEdit*>("labelText");
    findChild<QScrollArea*>()->verticalScrollBar()->setValue(0);
    text->setFocus(Qt::ShortcutFocusReason);
    text->selectAll();
}

void PropertyPanel::showEvent(QShowEvent*) {
    refresh();
}

Form& PropertyPanel::addSection(const QString& name, const QString& title, Form::Condition applies, bool startsOpen) {
    const QString key = QStringLiteral("sections/") + name;
    auto* heading = named(new QToolButton, name, title);
    heading->setText(title);
    heading->setProperty("heading", true);
    heading->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    heading->setIconSize({14, 14});
    heading->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    heading->setCheckable(true);
    heading->setChecked(QSettings().value(key, startsOpen).toBool());
    const auto showArrow = [heading] { heading->setIcon(icon(heading->isChecked() ? "expanded" : "collapsed")); };
    showArrow();
    connect(heading, &QToolButton::toggled, this, [=, this](bool isOpen) {
        QSettings().setValue(key, isOpen);
        showArrow();
        refresh();
    });

    auto* form = new Form([this](Gesture gesture) { m_editor.document.cancel(gesture); });
    form->setAccessibleName(title);
    connect(form, &Form::refused, &m_editor.notices, &Notices::refused);
    m_column->addWidget(heading);
    m_column->addWidget(form);
    m_sections.push_back({heading, form, std::move(applies), startsOpen});
    return *form;
}

Form& PropertyPanel::addSettings(const SettingSection& section) {
    const auto isShown = [this](const Setting& setting) { return setting.isShown(m_editor.scene().settings()); };
    const auto hasRows = [isShown, &section] { return std::ranges::any_of(section.settings, isShown); };
    Form& form = addSection(section.name, section.title, hasRows, section.startsOpen);
    for (const Setting& setting : section.settings)
        addSettingRow(form, m_editor.document, setting);
    return form;
}

const ObjectIds& PropertyPanel::meshes() {
    if (!m_meshes) {
        const Scene& scene = m_editor.scene();
        ObjectIds groups;
        m_meshes.emplace();
        for (const ObjectId id : m_editor.selection().ids())
            (scene.object(id).mesh ? *m_meshes : groups).push_back(id);
        for (const ObjectId id : scene.withDescendants(groups))
            if (scene.object(id).mesh && !m_editor.selection().contains(id))
                m_meshes->push_back(id);
    }
    return *m_meshes;
}

/// One refresh serves all the signals of an edit. Queued calls come before painting, so one frame shows it all.
void PropertyPanel::refreshSoon() {
    if (!std::exchange(m_isRefreshQueued, true))
        QMetaObject::invokeMethod(this, &PropertyPanel::refresh, Qt::QueuedConnection);
}

void PropertyPanel::refresh() {
    m_isRefreshQueued = false;
    if (!isVisible())
        return;
    m_title->setText(titleOf(m_editor));
    for (const CollapsibleSection& section : m_sections) {
        const bool applies = !section.applies || section.applies();
        const bool isOpen = applies && section.heading->isChecked();
        section.form->setUnit(m_editor.scene().settings().unit);
        if (isOpen)
            section.form->refresh();
        section.heading->setVisible(applies);
        section.form->setVisible(isOpen);
    }
}

} // namespace frisket
