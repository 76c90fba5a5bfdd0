#include "core/geometry/cut_area.h"
#include "core/geometry/measure.h"
#include "core/geometry/volume.h"
#include "ui/background_job.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"

#include <QLabel>
#include <QLocale>
#include <QTimer>

#include <algorithm>

namespace frisket {
namespace {

struct Measures {
    double area = 0;
    double extent = 0; ///< The diagonal of the bounds.
    std::optional<Mass> mass;
    bool isPartlyOpen = false;
    std::optional<double> cutArea;
};

bool isOneSection(const Document& document) {
    const Selection& selection = document.selection();
    return selection.ids().size() == 1 && document.scene().object(selection.active()).as<Section>();
}

/// Just these meshes, where they stand: a copy of a large scene would hold up a click.
Scene sceneOfMeshes(const Scene& scene, ObjectSpan ids) {
    Scene few;
    for (const ObjectId id : ids)
        few.add({.transform = scene.world(id), .mesh = scene.object(id).mesh, .materials = scene.object(id).materials});
    return few;
}

Measures measureAll(const Scene& scene, const std::stop_token& stop) {
    const ObjectIds ids = scene.all();
    const std::vector<std::optional<Mass>> masses = massesOf(scene, ids, stop);
    Measures measures{.mass = sumOf(masses)};
    measures.isPartlyOpen = std::ranges::any_of(masses, [](const std::optional<Mass>& mass) { return !mass; });
    for (const ObjectId id : ids)
        measures.area += stop.stop_requested() ? 0 : areaOf(scene, id);
    measures.extent = boundsOf(scene, ids).diagonal();
    return measures;
}

/// Measures the selection on another thread, once it has been left alone for a moment.
class Measurer : public QObject {
public:
    Measurer(Form& form, const Document& document, Subjects meshes)
        : QObject(&form), m_form(form), m_document(document), m_meshes(std::move(meshes)) {
        m_pause.setSingleShot(true);
        m_pause.setInterval(120);
        connect(&m_pause, &QTimer::timeout, this, &Measurer::start);
        connect(&document, &Document::selectionChanged, this, &Measurer::forget);
        connect(&document, &Document::sceneChanged, this, [this] {
            if (m_revision != m_document.scene().revision())
                forget();
        });
    }

    QString read(const std::function<QString(const Measures&, LengthUnit)>& describe) {
        if (m_measures)
            return describe(*m_measures, m_document.scene().settings().unit);
        if (!m_job.isRunning() && !m_pause.isActive() && m_failure.isEmpty())
            m_pause.start();
        return m_failure.isEmpty() ? QStringLiteral("…") : m_failure;
    }

private:
    void forget() {
        m_pause.stop();
        m_job.cancel();
        m_measures.reset();
        m_failure.clear();
        m_revision = m_document.scene().revision();
    }

    void start() {
        const ObjectId section = isOneSection(m_document) ? m_document.selection().active() : ObjectId::None;
        Scene scene = section == ObjectId::None ? sceneOfMeshes(m_document.scene(), m_meshes()) : m_document.scene();
        m_job.start([this, section, scene = std::move(scene)](const std::stop_token& stop) {
            std::optional<Measures> measures;
            QString failure;
            try {
                measures = section == ObjectId::None ? measureAll(scene, stop)
                                                     : Measures{.cutArea = totalCutArea(scene, section, stop)};
            } catch (const std::bad_alloc&) {
                failure = Text::tr("Not enough memory");
            }
            return [this, measures, failure] {
                m_measures = measures;
                m_failure = failure;
                if (m_form.isVisible())
                    m_form.refresh();
            };
        });
    }

    Form& m_form;
    const Document& m_document;
    Subjects m_meshes;
    std::optional<Measures> m_measures;
    QString m_failure;
    Revision m_revision = Revision::None;
    QTimer m_pause;
    BackgroundJob m_job;
};

QString volumeText(const Measures& measures, LengthUnit unit) {
    if (!measures.mass)
        return Text::tr("No solid");
    const QString volume = formatVolume(measures.mass->volume, unit);
    return measures.isPartlyOpen ? Text::tr("%1 in the solids").arg(volume) : volume;
}

QString centreText(const Measures& measures, LengthUnit unit) {
    const QString separator = QLocale().decimalPoint() == u',' ? QStringLiteral("; ") : QStringLiteral(", ");
    return measures.mass ? formatLengths(measures.mass->centre, measures.extent, separator, unit)
                         : Text::tr("No solid");
}

} // namespace

bool hasMeasureRows(const Document& document, const Subjects& meshes) {
    return isOneSection(document) || !meshes().empty();
}

void addMeasureRows(Form& form, const Document& document, const Subjects& meshes) {
    auto* measurer = new Measurer(form, document, meshes);
    const auto add = [&](const Field& field, QString (*describe)(const Measures&, LengthUnit)) {
        form.addParagraph(field, [=] { return measurer->read(describe); });
        form.findChild<QLabel*>(field.name)->setTextInteractionFlags(Qt::TextSelectableByMouse);
    };
    form.showWhen([&document] { return !isOneSection(document); });
    add({"objectArea", Text::tr("Area"), Text::tr("Of all faces, uncut")},
        [](const Measures& measures, LengthUnit unit) { return formatArea(measures.area, unit); });
    add({"objectVolume", Text::tr("Volume"), Text::tr("Of the solids, uncut. Where they overlap, each counts")},
        volumeText);
    add({"objectCentreOfMass", Text::tr("Mass centre"),
         Text::tr("The centre of mass in the world, at one density throughout")},
        centreText);
    form.showWhen([&document] { return isOneSection(document); });
    add({"sectionCutArea", Text::tr("Cut area"), Text::tr("Of all the caps that this section leaves")},
        [](const Measures& measures, LengthUnit unit) { return formatArea(measures.cutArea.value_or(0), unit); });
}

} // namespace frisket
