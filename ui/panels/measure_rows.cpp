#include "core/geometry/cut_area.h"
#include "core/geometry/measure.h"
#include "core/geometry/volume.h"
#include "core/tasks/task_runner.h"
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

Measures measureAll(const Scene& scene, const Progress& progress) {
    const ObjectIds ids = scene.all();
    const std::vector<std::optional<Mass>> masses = massesOf(scene, ids, progress);
    Measures measures{.mass = sumOf(masses)};
    measures.isPartlyOpen = std::ranges::any_of(masses, [](const std::optional<Mass>& mass) { return !mass; });
    for (const ObjectId id : ids)
        measures.area += progress.isCancelled() ? 0 : areaOf(scene, id);
    measures.extent = boundsOf(scene, ids).diagonal();
    return measures;
}

/// Measures the selection on another thread, once it has been left alone for a moment.
class Measurer : public QObject {
public:
    Measurer(Form& form, const Document& document, TaskMonitor& monitor, Subjects meshes)
        : QObject(&form), m_form(form), m_document(document), m_meshes(std::move(meshes)),
          m_runner(TaskKind::Measure, &monitor) {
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
            return *m_measures ? describe(**m_measures, m_document.scene().settings().unit)
                               : m_measures->error().message;
        if (!m_runner.isBusy() && !m_pause.isActive())
            m_pause.start();
        return QStringLiteral("…");
    }

private:
    void forget() {
        m_pause.stop();
        m_runner.abandon();
        m_measures.reset();
        m_revision = m_document.scene().revision();
    }

    void start() {
        const ObjectId section = isOneSection(m_document) ? m_document.selection().active() : ObjectId::None;
        Scene scene = section == ObjectId::None ? sceneOfMeshes(m_document.scene(), m_meshes()) : m_document.scene();
        const auto work = [section, scene = std::move(scene)](const Progress& progress) {
            return section == ObjectId::None ? measureAll(scene, progress)
                                             : Measures{.cutArea = totalCutArea(scene, section, progress)};
        };
        m_runner.start<Measures>(Text::tr("Measuring"), work, [this](TaskResult<Measures> measures) {
            m_measures.emplace(std::move(measures));
            m_form.refresh();
        });
    }

    Form& m_form;
    const Document& m_document;
    Subjects m_meshes;
    std::optional<TaskResult<Measures>> m_measures;
    Revision m_revision = Revision::None;
    QTimer m_pause;
    TaskRunner m_runner;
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

void addMeasureRows(Form& form, const Document& document, TaskMonitor& monitor, const Subjects& meshes) {
    auto* measurer = new Measurer(form, document, monitor, meshes);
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
