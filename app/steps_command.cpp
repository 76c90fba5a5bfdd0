#include "app/console.h"
#include "app/file_options.h"
#include "app/scene_options.h"
#include "app/step_options.h"
#include "core/assembly/part_names.h"
#include "core/assembly/steps.h"

namespace frisket {
namespace {

QJsonArray arrivalsAsJson(const std::vector<Step::Arrival>& arrivals) {
    QJsonArray list;
    for (const Step::Arrival& arrival : arrivals)
        list << QJsonObject{{"id", qint64(toIndex(arrival.object))}, {"from", toJson(arrival.from)}};
    return list;
}

QJsonObject stepAsJson(const NamedView& view, const StepContents& step, const PartsList& rows,
                       const QStringList& warnings) {
    QJsonArray list;
    for (const PartRow& row : rows)
        list << QJsonObject{{"number", row.number}, {"name", row.name}, {"count", qint64(row.count())}};
    return {{"title", view.name},
            {"text", view.step->text},
            {"view", view.name},
            {"adds", arrivalsAsJson(step.adds)},
            {"joins", arrivalsAsJson(step.joins)},
            {"list", list},
            {"warnings", QJsonArray::fromStringList(warnings)}};
}

void printStep(const Scene& scene, const StepContents& step, const PartsList& rows, const QStringList& warnings) {
    const auto printIndented = [](const QString& line) { printLine("    " + printable(line)); };
    for (const QString& line : scene.settings().views[step.view].step->text.split(u'\n', Qt::SkipEmptyParts))
        printIndented(line);
    for (const Step::Arrival& joined : step.joins)
        printIndented(Cli::tr("Subassembly: %1").arg(partNameOf(scene, joined.object).text));
    for (const PartRow& row : rows)
        printIndented(
            Cli::tr("%1 × %2 (item %3)").arg(QString::number(row.count()), row.name, QString::number(row.number)));
    for (const QString& warning : warnings)
        printIndented(Cli::tr("Warning: %1").arg(warning));
}

void listSteps(const Arguments& arguments) {
    const SceneOptions sceneOptions(arguments);
    Scene scene = FileOptions(arguments).load(arguments.file()).scene;
    valueOrThrow(sceneOptions.applyTo(scene), ExitCode::WrongUsage);
    const Steps steps(scene);
    if (const std::size_t count = steps.piecesInNoStep().size(); count > 0)
        printWarning(Cli::tr("Pieces in no step: %1. --plan-steps works out steps for them.").arg(count));
    const PartsList parts = allParts(scene);
    const std::vector<QStringList> warnings = stepWarnings(scene);
    QJsonArray list;
    for (std::size_t at = 0; at < steps.all().size(); ++at) {
        const StepContents& step = steps.all()[at];
        const NamedView& view = scene.settings().views[step.view];
        if (arguments.has("json")) {
            list << stepAsJson(view, step, steps.partsOf(at, parts), warnings[at]);
        } else {
            printLine(QStringLiteral("%1. %2").arg(QString::number(at + 1), printable(view.name)));
            printStep(scene, step, steps.partsOf(at, parts), warnings[at]);
        }
    }
    if (arguments.has("json"))
        printJson(list);
}

} // namespace

Command stepsCommand() {
    return {"steps",
            "FILE",
            Cli::tr("Lists the steps of a build, with their parts and warnings."),
            "frisket steps gearbox.step --plan-steps",
            Platform::HeadlessIfPossible,
            {{Cli::tr("Options"), {jsonOption()}}, SceneOptions::group()},
            listSteps};
}

} // namespace frisket
