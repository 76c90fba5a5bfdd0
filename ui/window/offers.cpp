#include "ui/window/offers.h"

#include "core/io/model_space.h"
#include "core/scene/units.h"
#include "ui/compare/comparisons.h"
#include "ui/editor.h"
#include "ui/files/scene_files.h"
#include "ui/files/updater.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets/controls.h"
#include "ui/window/sources_dialog.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QPushButton>
#include <QToolButton>

namespace frisket {
namespace {

/// A line of text, an "always" box and the button that accepts. Any other controls make it two rows.
class Offer : public QFrame {
public:
    Offer(const QString& name, const QString& acceptText, const QList<QWidget*>& controls,
          const std::function<void(bool always)>& accept)
        : m_text(named(new ElidedLabel(Qt::ElideMiddle), name + "Text", Text::tr("Offer"))),
          m_always(named(new QCheckBox, name + "Always", Text::tr("Always"))) {
        setObjectName(name);
        setProperty("offer", true);
        setAttribute(Qt::WA_NoMousePropagation);
        auto* dismiss = named(new QToolButton, name + "Close", Text::tr("Dismiss"));
        dismiss->setIcon(icon("close"));
        connect(dismiss, &QToolButton::clicked, this, &QWidget::hide);
        QPushButton* button = makeButton(name + "Accept", acceptText, [this, accept] {
            hide();
            accept(m_always->isChecked());
        });
        button->setDefault(true);

        auto* top = new QHBoxLayout;
        auto* layout = new QVBoxLayout(this);
        layout->setContentsMargins(12, 6, 8, 6);
        layout->setSpacing(2);
        layout->addLayout(top);
        top->addWidget(m_text, 1);
        QHBoxLayout* row = top;
        if (!controls.isEmpty()) {
            layout->addLayout(row = new QHBoxLayout);
            for (QWidget* control : controls)
                row->addWidget(control);
            row->addStretch();
        }
        row->setSpacing(8);
        row->addWidget(m_always);
        row->addWidget(button);
        top->addWidget(dismiss);
        // A click leaves the keyboard with the viewport.
        for (QWidget* control : controls + QList<QWidget*>{dismiss, m_always, button})
            control->setFocusPolicy(Qt::TabFocus);
        hide();
    }

    /// Wide enough for a line of text beside the button that dismisses it.
    QSize sizeHint() const override {
        return QFrame::sizeHint().expandedTo(
            {std::clamp(fontMetrics().horizontalAdvance(m_text->text()) + 64, 500, 900), 0});
    }

    void setText(const QString& text) {
        m_text->setText(text);
        updateGeometry();
    }

    /// Without `alwaysText` there is no such box.
    void present(const QString& alwaysText, bool isAlways) {
        m_always->setText(asMenuText(alwaysText));
        m_always->setChecked(isAlways);
        m_always->setVisible(!alwaysText.isEmpty());
        show();
    }

private:
    ElidedLabel* m_text;
    QCheckBox* m_always;
};

Offer* makeSpaceOffer(Editor& editor, OpenedModel& model) {
    auto* unit = named(new QComboBox, "spaceOfferUnit", Text::tr("The file's unit"));
    for (int index = 0; index <= int(LengthUnit::Foot); ++index)
        unit->addItem(nameOf(LengthUnit(index)));
    auto* up = named(new QComboBox, "spaceOfferUp", Text::tr("The file's up axis"));
    up->addItems({Text::tr("Y up"), Text::tr("Z up")});
    const auto chosen = [=] { return FileSpace{LengthUnit(unit->currentIndex()), UpAxis(up->currentIndex())}; };
    auto* offer = new Offer("spaceOffer", Text::tr("Apply"), {unit, up}, [chosen, &editor, &model](bool always) {
        editor.preferences.rememberSpace(model.files().source.format, always ? std::optional(chosen()) : std::nullopt);
        model.setSpace(chosen());
    });

    const auto describe = [=, &model] {
        const glm::dvec3 size = model.boundsAsWritten().size();
        const QString numbers = formatVector(size, glm::length(size), QStringLiteral(" × "));
        offer->setText(model.files().source.metresPerUnit
                           ? Text::tr("%1 does not say which way is up.").arg(model.title())
                           : Text::tr("%1 states no unit. Is it %2?")
                                 .arg(model.title(), (numbers + u' ' + symbolOf(chosen().unit)).trimmed()));
    };
    QObject::connect(unit, &QComboBox::currentIndexChanged, offer, describe);
    QObject::connect(&model, &OpenedModel::spaceWanted, offer, [=, &editor, &model] {
        const OpenedModel::Files& files = model.files();
        const std::optional<FileSpace> remembered = editor.preferences.spaceFor(files.source.format);
        const FileSpace guess = remembered.value_or(guessSpace(files.source, model.boundsAsWritten()));
        const FileSpace shown = files.space == AssumedSpace() ? guess : files.space.of(files.source);
        unit->setCurrentIndex(int(shown.unit));
        unit->setVisible(!files.source.metresPerUnit);
        up->setCurrentIndex(int(shown.up));
        up->setVisible(!files.source.isUpright);
        describe();
        offer->present(Text::tr("Always for %1").arg(files.source.format), remembered.has_value());
    });
    QObject::connect(&model, &OpenedModel::changed, offer,
                     [offer, describe, &model] { model.leavesSpaceOpen() ? describe() : offer->hide(); });
    // It would cover the figure, whose camera is chosen for the model as it stands.
    QObject::connect(&editor.document, &Document::settingsChanged, offer, [offer, &editor] {
        if (editor.scene().settings().explode > 0 || editor.scene().stepFigure())
            offer->hide();
    });
    return offer;
}

/// The first of the offered revisions in which pieces differ.
std::optional<std::size_t> revisionToShow(const Updater& updater) {
    for (std::size_t index = 0; updater.offered() && index < updater.offered()->revisions.size(); ++index)
        if (!updater.offered()->revisions[index].comparison.summary().isEmpty())
            return index;
    return std::nullopt;
}

QString noteOnAppearance(const SourceRevision& revision) {
    constexpr qsizetype mostNames = 8;
    QStringList names;
    for (const ObjectId id : revision.restyled)
        names << revision.old.object(id).name;
    names.removeDuplicates();
    if (names.size() > mostNames)
        names = names.first(mostNames) << Text::tr("and %L1 more").arg(names.size() - mostNames);
    return names.isEmpty() ? QString() : Text::tr("With another colour or material: %1.").arg(names.join(u", "));
}

void showOfferedChanges(const Editor& editor, Updater& updater, Comparisons& comparisons) {
    const std::optional<std::size_t> index = revisionToShow(updater);
    if (!index)
        return;
    const SourceRevision& revision = updater.offered()->revisions[*index];
    const auto sideOf = [&](const QString& title, Scene model) {
        model.setSettings({.unit = editor.scene().settings().unit});
        return ComparedModel{title, std::move(model), revision.names == NameUse::Compared};
    };
    const QString oldName = updater.offered()->sources->all[revision.index].fileName();
    const QString oldTitle = oldName == revision.source.fileName() ? Text::tr("%1 (before)").arg(oldName) : oldName;
    comparisons.show(
        {{sideOf(oldTitle, revision.old), sideOf(revision.source.fileName(), revision.fresh), revision.byHand},
         [&updater, index, shown = updater.offered()](const HandPairs& pairs) { updater.accept(shown, *index, pairs); },
         noteOnAppearance(revision)});
}

Offer* makeReloadOffer(Editor& editor, Updater& updater, Comparisons& comparisons) {
    QPushButton* changes = makeButton("reloadOfferChanges", Text::tr("Show Changes"),
                                      [&] { showOfferedChanges(editor, updater, comparisons); });
    auto* offer = new Offer("reloadOffer", Text::tr("Reload"), {changes}, [&editor, &updater](bool always) {
        editor.preferences.edit([=](PreferenceValues& values) {
            if (always || values.reload == ReloadPolicy::Always)
                values.reload = always ? ReloadPolicy::Always : ReloadPolicy::Ask;
        });
        updater.accept();
    });
    QObject::connect(&updater, &Updater::updateWanted, offer, [offer, changes, &editor, &updater](const QString& text) {
        offer->setText(text);
        changes->setEnabled(revisionToShow(updater).has_value());
        offer->present(Text::tr("Always reload"), editor.preferences.values().reload == ReloadPolicy::Always);
    });
    QObject::connect(&updater, &Updater::offerWithdrawn, offer, &QWidget::hide);
    return offer;
}

Offer* makeLocateOffer(QWidget& viewport, Updater& updater) {
    const auto missing = std::make_shared<QString>();
    auto* offer = new Offer("locateOffer", Text::tr("Locate…"), {}, [missing, &viewport, &updater](bool) {
        askForSource(viewport.window(), updater, *missing);
    });
    QObject::connect(&updater, &Updater::sourceMissed, offer, [offer, missing](const QString& path) {
        *missing = path;
        offer->setText(Text::tr("%1 was not found. The scene is whole without it.").arg(path.section(u'/', -1)));
        path.isEmpty() ? offer->hide() : offer->present({}, false);
    });
    return offer;
}

/// No modal question, so that going through the views stays quick.
Offer* makeViewOffer(ShownView& shownView) {
    auto* offer =
        new Offer("viewOffer", Text::tr("Update View"), {}, [&shownView](bool) { shownView.keepLeftEdits(); });
    QObject::connect(&shownView, &ShownView::editsLeft, offer, [offer](const QString& name, const QStringList& edits) {
        offer->setText(Text::tr("Not saved in \"%1\": %2.").arg(name, edits.join(QStringLiteral(", "))));
        offer->present({}, false);
    });
    QObject::connect(&shownView, &ShownView::leftEditsSettled, offer, &QWidget::hide);
    return offer;
}

} // namespace

void addOffers(QWidget& viewport, Editor& editor, SceneFiles& files, Comparisons& comparisons) {
    auto* over = new QVBoxLayout;
    static_cast<QGridLayout*>(viewport.layout())->addLayout(over, 0, 0);
    over->addStretch();
    for (Offer* offer : {makeSpaceOffer(editor, files.model()), makeReloadOffer(editor, files.updater(), comparisons),
                         makeLocateOffer(viewport, files.updater()), makeViewOffer(editor.shownView)}) {
        over->addWidget(offer, 0, Qt::AlignHCenter);
        QObject::connect(&editor.document, &Document::wasReset, offer, &QWidget::hide);
    }
}

} // namespace frisket
