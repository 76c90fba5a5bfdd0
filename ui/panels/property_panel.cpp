#include "ui/panels/property_panel.h"

#include "core/edit/explosion_operations.h"
#include "core/scene/setting.h"
#include "ui/editor.h"
#include "ui/panels/animation_rows.h"
#include "ui/panels/material_choice.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/field_keys.h"

#include <QLineEdit>
#include <QScopedValueRollback>
#include <QScrollArea>
#include <QScrollBar>
#include <QSettings>
#include <QTabBar>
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

PropertyPanel::PropertyPanel(Editor& editor, const ActionSet& actions, QWidget* parent)
    : QWidget(parent), m_editor(editor),
      m_title(named(new ElidedLabel(Qt::ElideMiddle, Qt::AlignRight), "selectionTitle", tr("Selection"))),
      m_tabs(named(new QTabBar, "propertyTabs", tr("Whose properties"))),
      m_scroller(named(new QScrollArea, "propertyScroller", tr("Properties"))), m_footer(new QFrame) {
    m_tabs->addTab(tr("Selection"));
    m_tabs->addTab(tr("Scene"));
    m_tabs->setUsesScrollButtons(false);
    connect(m_tabs, &QTabBar::currentChanged, this, [this](int index) {
        if (!m_isRefreshing) {
            showTab(Tab(index));
            refresh();
        }
    });
    auto* content = new QWidget;
    m_column = new QVBoxLayout(content);
    m_column->setContentsMargins({});
    m_column->setSpacing(0);
    // Before it is filled: each new parent has everything under a widget styled again.
    m_scroller->setWidget(content);
    m_scroller->setWidgetResizable(true);
    m_scroller->setFrameShape(QFrame::NoFrame);
    m_scroller->setFocusPolicy(Qt::NoFocus);
    m_scroller->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn); // Else the rows jump as the selection changes.
    QScrollBar* bar = m_scroller->verticalScrollBar();
    bar->setEnabled(false);
    connect(bar, &QScrollBar::rangeChanged, bar, [bar](int least, int most) { bar->setEnabled(most > least); });
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    auto* top = new QHBoxLayout;
    layout->addLayout(top);
    top->addWidget(m_tabs);
    top->addWidget(m_title, 1);
    layout->addWidget(m_scroller, 1);
    m_footer->setObjectName("propertyFooter");
    auto* footerColumn = new QVBoxLayout(m_footer);
    footerColumn->setContentsMargins({});
    footerColumn->setSpacing(0);
    layout->addWidget(m_footer);

    Document& document = editor.document;
    connect(&document, &Document::sceneChanged, this, &PropertyPanel::refreshSoon);
    connect(&document, &Document::treeChanged, this, [this] { m_meshes.reset(); });
    connect(&document, &Document::objectsChanged, this, [this] { m_meshes.reset(); });
    connect(&document, &Document::selectionChanged, this, [this] {
        m_meshes.reset();
        showTab(m_editor.selection().isEmpty() ? Tab::Scene : Tab::Selection);
        refreshSoon();
    });

    m_materials = new MaterialChoice(document, m_selectedMeshes, this);
    addMainSelectionSections(actions);
    addSceneSections();
    addFurtherSelectionSections();
    m_column->addStretch();
    addOutlineSection();
}

void PropertyPanel::addMainSelectionSections(const ActionSet& actions) {
    constexpr Tab tab = Tab::Selection;
    Document& document = m_editor.document;
    const auto hasLabels = [&document] { return hasLabelRows(document); };
    const auto hasMeshes = [this] { return !meshes().empty(); };
    addLabelRows(addSection(tab, "labelSection", tr("Label"), hasLabels), document);
    addObjectRows(addSection(tab, "objectSection", tr("Object"), [this] { return hasObjects(); }), m_editor,
                  m_selectedMeshes);
    addDimensionRows(addSection(tab, "dimensionSection", tr("Dimension"), allAre<Dimension>(document)), document);
    addSectionPlaneRows(addSection(tab, "sectionPlaneSection", tr("Section Plane"), allAre<Section>(document)),
                        document, actions);
    addCutterRows(addSection(tab, "cutterSection", tr("Cutter"), allAre<Cutter>(document)), document);
    addMirrorRows(addSection(tab, "mirrorSection", tr("Mirror"), allAre<Mirror>(document)), document);
    addPortalRows(addSection(tab, "portalSection", tr("Portal"), allAre<Portal>(document)), m_editor);
    addLightRows(addSection(tab, "lightSection", tr("Light"), allAre<Light>(document)), document, actions);
    Form& model = addSection(tab, "modelSection", tr("Model"), {});
    m_sections.back().applies = [isOffered = addAnimationRows(model, m_editor), isLight = allAre<Light>(document)] {
        return isOffered() && !isLight();
    };
    addMaterialRows(addSection(tab, "materialSection", tr("Material"), hasMeshes), m_editor, *m_materials);
    addMaterialDetailRows(addSection(tab, "materialDetailsSection", tr("Material Details"), hasMeshes, Fold::Closed),
                          m_editor, *m_materials);
}

void PropertyPanel::addSceneSections() {
    for (const SettingSection& section : std::span(settingSections()).subspan(1)) {
        if (section.name != u"explodeSection") {
            addSettings(Tab::Scene, section);
            continue;
        }
        addExplosionRows(addSection(Tab::Scene, section.name, section.title, {}), m_editor);
        m_sections.back().isOnOtherTabToo = [this] {
            // A model that was put in a room is a group too, but is seldom taken apart.
            const Scene& scene = m_editor.scene();
            const auto isOpen = [&](ObjectId id) { return scene.object(id).grouping == Grouping::Open; };
            return (scene.isExploded() && !scene.stepFigure()) ||
                   std::ranges::any_of(groupsToExplode(scene, m_editor.selection().ids()), isOpen);
        };
    }
}

void PropertyPanel::addFurtherSelectionSections() {
    constexpr Tab tab = Tab::Selection;
    Document& document = m_editor.document;
    const auto hasMeasures = [this] { return hasMeasureRows(m_editor.document, m_selectedMeshes); };
    Form& measures = addSection(tab, "measuresSection", tr("Measures"), hasMeasures, Fold::Closed);
    addMeasureRows(measures, document, m_editor.tasks, m_selectedMeshes);
    addMeshRows(measures, document, m_selectedMeshes);
    addSolidRow(measures, document, m_editor.tasks, m_selectedMeshes);

    const auto takesEffects = [this] {
        return hasObjects() && !allAre<Dimension>(m_editor.document)() && !allAre<Light>(m_editor.document)();
    };
    const auto hasMeshes = [this] { return !meshes().empty(); };
    addEffectRows(addSection(tab, "effectSection", tr("Effect"), takesEffects, Fold::Closed), m_editor);
    const auto hasSelection = [this] { return !m_editor.selection().isEmpty(); };
    addOwnOutlineRows(addSection(tab, "ownOutlineSection", tr("Own Outline"), hasSelection, Fold::Closed), document);
    addSurfaceRows(addSection(tab, "surfaceSection", tr("Depth and Culling"), hasMeshes, Fold::Closed), document,
                   m_selectedMeshes);
    Form& source = addSection(tab, "sourceSection", tr("From the File"), {});
    m_sections.back().applies = addSourceRows(source, document);
    m_sections.back().isOnOtherTabToo = std::not_fn(hasSelection); // It then credits all the scene's models.
}

void PropertyPanel::addOutlineSection() {
    Form& form = addSettings(std::nullopt, settingSections().front());
    QPushButton* style = makeButton("outlineMore", tr("Style…"), [this] {
        QWidget* last = findChild<QWidget*>("outlineHoverColor");
        reveal(*last);
        m_scroller->ensureWidgetVisible(last);
    });
    style->setToolTip(tr("Show the other settings of outlines, on the Scene tab"));
    style->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    form.findChild<QWidget*>("outlineEnabled")->parentWidget()->layout()->addWidget(style);
}

void PropertyPanel::resetSections() {
    for (const CollapsibleSection& section : m_sections)
        section.heading->setChecked(section.fold == Fold::Open);
}

void PropertyPanel::editLabelText() {
    auto* text = findChild<QLineEdit*>("labelText");
    reveal(*text);
    m_scroller->verticalScrollBar()->setValue(0);
    text->setFocus(Qt::ShortcutFocusReason);
    text->selectAll();
}

void PropertyPanel::chooseMaterialAt(Viewport& viewport, QPointF position) {
    if (m_editor.selection().ids().size() != 1 || m_materials->all().size() < 2)
        return;
    if (const std::optional<Hit> hit = viewport.pick(position, View::clickRadius, {}, LockedObjects::PassedOver)) {
        m_materials->chooseAt(hit->id, hit->position, viewport.toolScreen().sightTo(hit->position));
        refreshSoon();
    }
}

void PropertyPanel::reveal(const QWidget& control) {
    if (m_isRefreshing)
        return;
    for (const CollapsibleSection& section : m_sections) {
        const bool isInForm = section.form->isAncestorOf(&control);
        if ((!isInForm && section.heading != &control) || (section.applies && !section.applies()))
            continue;
        if (!isOnShownTab(section))
            showTab(*section.tab);
        if (isInForm)
            section.heading->setChecked(true);
    }
    refresh();
}

void PropertyPanel::showEvent(QShowEvent*) {
    refresh();
}

Form& PropertyPanel::addSection(std::optional<Tab> tab, const QString& name, const QString& title,
                                Form::Condition applies, Fold fold) {
    const QString key = QStringLiteral("sections/") + name;
    auto* heading = named(new Revealing<QToolButton>, name, title);
    heading->setText(title);
    heading->setProperty("heading", true);
    heading->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    heading->setIconSize({14, 14});
    heading->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    heading->setCheckable(true);
    heading->setChecked(QSettings().value(key, fold == Fold::Open).toBool());
    const auto showArrow = [heading] { heading->setIcon(icon(heading->isChecked() ? "expanded" : "collapsed")); };
    showArrow();
    connect(heading, &QToolButton::toggled, this, [=, this](bool isOpen) {
        QSettings().setValue(key, isOpen);
        showArrow();
        refresh();
    });

    auto* form = new Form([this](Gesture gesture) { m_editor.document.cancel(gesture); });
    form->setAccessibleName(title);
    connect(form, &Form::edited, this, &PropertyPanel::refreshSoon);
    connect(form, &Form::refused, &m_editor.notices, &Notices::refused);
    QLayout* column = tab ? m_column : m_footer->layout();
    column->addWidget(heading);
    column->addWidget(form);
    m_sections.push_back({heading, form, std::move(applies), fold, tab, {}});
    return *form;
}

Form& PropertyPanel::addSettings(std::optional<Tab> tab, const SettingSection& section) {
    const auto isShown = [this](const Setting& setting) { return setting.isShown(m_editor.scene().settings()); };
    const auto hasRows = [isShown, &section] { return std::ranges::any_of(section.settings, isShown); };
    Form& form = addSection(tab, section.name, section.title, hasRows, section.startsOpen ? Fold::Open : Fold::Closed);
    for (const Setting& setting : section.settings)
        addSettingRow(form, m_editor.document, setting);
    return form;
}

bool PropertyPanel::hasObjects() const {
    return !m_editor.selection().isEmpty() && !hasLabelRows(m_editor.document);
}

bool PropertyPanel::isOnShownTab(const CollapsibleSection& section) const {
    return section.tab.value_or(m_tab) == m_tab || (section.isOnOtherTabToo && section.isOnOtherTabToo());
}

/// It takes effect with the next refresh.
void PropertyPanel::showTab(Tab tab) {
    if (std::exchange(m_tab, tab) != tab)
        m_scroller->verticalScrollBar()->setValue(0);
}

const ObjectIds& PropertyPanel::meshes() {
    if (!m_meshes) {
        const Scene& scene = m_editor.scene();
        ObjectIds groups;
        m_meshes.emplace();
        for (const ObjectId id : m_editor.selection().ids()) {
            const Object& object = scene.object(id);
            if (object.mesh)
                m_meshes->push_back(id);
            if (!object.mesh || object.grouping != Grouping::Open)
                groups.push_back(id);
        }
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
    if (!isVisible() || m_isRefreshing)
        return;
    const QScopedValueRollback guard(m_isRefreshing, true);
    if (m_editor.selection().isEmpty())
        m_tab = Tab::Scene;
    m_tabs->setTabEnabled(int(Tab::Selection), !m_editor.selection().isEmpty());
    m_tabs->setCurrentIndex(int(m_tab));
    m_title->setText(titleOf(m_editor));
    for (const CollapsibleSection& section : m_sections)
        section.form->setApplies(!section.applies || section.applies());
    for (const CollapsibleSection& section : m_sections) {
        const bool isShown = section.form->applies() && isOnShownTab(section);
        const bool isOpen = isShown && section.heading->isChecked();
        // Qt would pass the focus to the next field, which would then swallow the keys of commands.
        if (const QWidget* focus = window()->focusWidget(); !isOpen && focus && section.form->isAncestorOf(focus))
            returnKeyboard(this);
        section.form->setUnit(m_editor.scene().settings().unit);
        section.form->refresh(); // Out of sight too, since scripts read its controls.
        section.heading->setVisible(isShown);
        section.form->setVisible(isOpen);
    }
    // A need for room climbs by one posted event for each level: row, form, column, panel. A frame that was painted
    // on the way would show the rows crushed into the old height.
    for (int level = 0; level < 4; ++level)
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
}

} // namespace frisket
