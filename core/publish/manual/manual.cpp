#include "core/publish/manual/manual.h"

#include "core/assembly/part_names.h"
#include "core/assembly/shown_step.h"
#include "core/assembly/steps.h"
#include "core/drawing/step_framing.h"
#include "core/publish/manual/illustrator.h"
#include "core/publish/manual/manual_text.h"
#include "core/publish/manual/part_size.h"
#include "core/scene/pieces.h"

namespace frisket {
namespace {

/// Millimetres: what fits across a page.
constexpr double longestScrewAtFullSize = 150;

ObjectIds withBodies(const Scene& scene, ObjectSpan pieces) {
    ObjectIds ids;
    for (const ObjectId piece : pieces) {
        ids.push_back(piece);
        std::ranges::remove_copy(bodiesOf(scene, piece), std::back_inserter(ids), piece);
    }
    return ids;
}

/// Writes the text first, and notes each picture as a job, so that it can tell how far the drawing is.
class ManualMaker {
public:
    ManualMaker(const PictureSource& source, const Scene& scene)
        : m_scene(scene), m_steps(scene), m_illustrator(source, scene), m_partOfPiece(scene.idLimit(), noPart) {
        m_manual.settings = scene.settings().manual;
        m_manual.settings.title = m_manual.settings.title.simplified();
        m_manual.settings.revision = m_manual.settings.revision.simplified();
        m_manual.columns = columnsOf(scene);
        for (PartRow& row : allParts(scene)) {
            for (const ObjectId piece : row.pieces)
                m_partOfPiece[toIndex(piece)] = m_manual.parts.size();
            row.name = row.name.simplified();
            m_manual.parts.push_back({row, withBodies(scene, row.pieces)});
        }
    }

    Result<Manual> whole(const QString& name, const Progress& progress) {
        if (m_manual.settings.title.isEmpty())
            m_manual.settings.title = name.simplified();
        m_manual.steps.resize(m_steps.all().size());
        for (std::size_t step = 0; step < m_manual.steps.size(); ++step)
            describe(step, m_manual.steps[step]);
        m_manual.leftOver = usesOf(m_steps.piecesInNoStep());
        planAssembly(m_manual.product, allPieces(m_scene), stepPictureSize);
        for (ManualPart& part : m_manual.parts)
            planPictures(part);
        return draw(progress);
    }

    Result<Manual> ofStep(std::size_t step, const Progress& progress) {
        if (step >= m_steps.all().size())
            return fail(ManualText::tr("The scene has no step %1.").arg(step + 1));
        describe(step, m_manual.steps.emplace_back());
        for (const PartUse& use : m_manual.steps[0].parts)
            planPictures(m_manual.parts[use.part]);
        return draw(progress);
    }

private:
    static constexpr std::size_t noPart = ~std::size_t(0);

    struct Job {
        Illustration* target;
        double weight;
        std::function<Result<Illustration>(const Progress&)> draw;
    };

    /// By number. Pieces that are left out of the parts list are in none.
    std::vector<PartUse> usesOf(ObjectSpan pieces) const {
        std::map<std::size_t, ObjectIds> byPart;
        for (const ObjectId piece : pieces)
            byPart[m_partOfPiece[toIndex(piece)]].push_back(piece);
        byPart.erase(noPart);
        std::vector<PartUse> uses;
        uses.reserve(byPart.size());
        for (const auto& [part, ids] : byPart)
            uses.push_back({part, ids.size(), withBodies(m_scene, ids)});
        return uses;
    }

    QString nameOf(ObjectId subassembly) const { return partNameOf(m_scene, subassembly).text.simplified(); }

    QString noteOnSubassembly(ObjectId subassembly) const {
        const auto joining = std::ranges::find_if(m_steps.all(), [&](const StepContents& step) {
            return std::ranges::count(step.joins, subassembly, &Step::Arrival::object) > 0;
        });
        return ManualText::tr("%1, built apart and fitted in step %2")
            .arg(nameOf(subassembly), QString::number(joining - m_steps.all().begin() + 1));
    }

    QString originOf(ObjectId subassembly) const {
        std::vector<std::size_t> numbers;
        for (std::size_t step = 0; step < m_steps.all().size(); ++step)
            if (m_steps.all()[step].subassembly == subassembly)
                numbers.push_back(step + 1);
        if (numbers.empty())
            return {};
        return numbers.size() > 1 && numbers.back() - numbers.front() + 1 == numbers.size()
                   ? ManualText::tr("from steps %1–%2").arg(numbers.front()).arg(numbers.back())
                   : ManualText::tr("from step %1").arg(numbers.back());
    }

    void describe(std::size_t index, ManualStep& step) {
        const StepContents& contents = m_steps.all()[index];
        const NamedView& view = m_scene.settings().views[contents.view];
        step.number = int(index) + 1;
        step.title = view.name.simplified();
        step.paragraphs = paragraphsOf(view.step->text);
        for (const Step::Notice& notice : view.step->notices)
            if (std::vector<Paragraph> paragraphs = paragraphsOf(notice.text); !paragraphs.empty())
                step.notices.push_back({notice.kind, std::move(paragraphs)});
        if (contents.subassembly != ObjectId::None)
            step.subassemblyNote = noteOnSubassembly(contents.subassembly);
        ObjectIds added;
        std::ranges::transform(contents.adds, std::back_inserter(added), &Step::Arrival::object);
        step.parts = usesOf(added);
        step.joins.reserve(contents.joins.size()); // The jobs point into it.
        for (const Step::Arrival& join : contents.joins) {
            const ObjectIds pieces = m_steps.carried(index, join.object);
            step.joins.push_back({nameOf(join.object), originOf(join.object), {}, withBodies(m_scene, pieces)});
            step.joins.back().objects.push_back(join.object);
            planAssembly(step.joins.back().picture, pieces, Illustrator::partSize);
        }
        m_jobs.push_back({&step.picture, 8, [this, &view](const Progress& progress) {
                              QStringList notes;
                              Result<Illustration> picture = m_illustrator.step(view, notes, progress);
                              for (const QString& note : notes)
                                  m_manual.notes << ManualText::tr("Step \"%1\": %2").arg(view.name, note);
                              return picture;
                          }});
    }

    void planAssembly(Illustration& target, const ObjectIds& pieces, QSize size) {
        m_jobs.push_back({&target, size == Illustrator::partSize ? 2.0 : 10.0, [=, this](const Progress& progress) {
                              return m_illustrator.assembly(pieces, size, progress);
                          }});
    }

    void planPictures(ManualPart& part) {
        if (part.row.pieces.empty())
            return;
        const ObjectId piece = part.row.pieces.front();
        const PlacedShape shape = assembledShapeOf(m_scene, piece);
        const std::optional<ScrewShape> screw = screwShapeOf(shape);
        m_jobs.push_back({&part.picture, 1, [=, this](const Progress& progress) {
                              return screw ? m_illustrator.screw(piece, *screw, progress)
                                           : m_illustrator.part(piece, progress);
                          }});
        if (m_scene.settings().unit == LengthUnit::None)
            return;
        part.size = screw ? sizeOfScrew(*screw, part.row.name) : QString();
        if (part.size.isEmpty())
            part.size = overallSizeOf(shape, m_scene.settings().unit);
        else if (m_manual.settings.showsScrewsAtFullSize &&
                 1000 * (screw->length + 1.4 * screw->diameter) <= longestScrewAtFullSize)
            m_jobs.push_back({&part.fullSize, 1, [=, this](const Progress& progress) {
                                  return m_illustrator.screwAtFullSize(piece, *screw, progress);
                              }});
    }

    Result<Manual> draw(const Progress& progress) {
        double total = 0;
        for (const Job& job : m_jobs)
            total += job.weight;
        for (double done = 0; const Job& job : m_jobs) {
            if (!progress.reach(done / total))
                return cancelled();
            Result<Illustration> picture = job.draw(progress.part(done / total, (done + job.weight) / total));
            if (!picture)
                return tl::unexpected(picture.error());
            *job.target = std::move(*picture);
            done += job.weight;
        }
        return std::move(m_manual);
    }

    const Scene& m_scene;
    Steps m_steps;
    Illustrator m_illustrator;
    Manual m_manual;
    std::vector<std::size_t> m_partOfPiece; ///< By id.
    std::vector<Job> m_jobs;
};

} // namespace

Result<Manual> makeManual(const PictureSource& source, const Scene& scene, const QString& name,
                          const Progress& progress) {
    return ManualMaker(source, withoutStep(scene)).whole(name, progress);
}

Result<Manual> makeManualOfStep(const PictureSource& source, const Scene& scene, std::size_t step,
                                const Progress& progress) {
    return ManualMaker(source, withoutStep(scene)).ofStep(step, progress);
}

} // namespace frisket
