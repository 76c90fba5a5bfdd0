#include "ui/panels/step_checks.h"

#include "core/assembly/shown_step.h"
#include "core/assembly/step_planning.h"
#include "core/drawing/step_cameras.h"
#include "render/picture_renderer.h"
#include "render/rendered_pictures.h"
#include "ui/actions/step_editor.h"
#include "ui/editor.h"
#include "ui/files/offscreen_context.h"

#include <QEvent>
#include <QGuiApplication>
#include <QWidget>

#include <algorithm>

namespace frisket {
namespace {

constexpr int checkPauseMs = 400;

bool bringTheSame(const StepContents& a, const StepContents& b) {
    return a.adds == b.adds && a.joins == b.joins;
}

struct StepFindings {
    std::vector<QStringList> blocked;
    std::vector<QStringList> unseen;
};

} // namespace

StepChecks::StepChecks(Editor& editor, QWidget& panel)
    : m_editor(editor), m_panel(panel), m_checking(TaskKind::MeshAnalysis, &editor.tasks),
      m_suggesting(TaskKind::MeshAnalysis, &editor.tasks) {
    m_pause.setSingleShot(true);
    m_pause.setInterval(checkPauseMs);
    m_pause.callOnTimeout(this, &StepChecks::start);
    connect(&editor.document, &Document::sceneChanged, &m_pause, qOverload<>(&QTimer::start));
    connect(&editor.document, &Document::wasReset, this, [this] {
        m_checking.abandon();
        m_suggesting.abandon();
        m_basis = {};
        m_checked.clear();
        m_suggestions.clear();
    });
    panel.installEventFilter(this);
}

QStringList StepChecks::warningsOf(const StepContents& step) const {
    if (step.adds.empty() && step.joins.empty())
        return {tr("This step has no pieces.")};
    const auto found =
        std::ranges::find_if(m_checked, [&](const Checked& own) { return bringTheSame(own.step, step); });
    return found == m_checked.end() ? QStringList() : found->warnings;
}

std::optional<std::size_t> StepChecks::suggestionFor(ObjectId piece) const {
    const auto found = m_suggestions.find(piece);
    return found == m_suggestions.end() ? std::nullopt : std::optional(found->second);
}

bool StepChecks::eventFilter(QObject*, QEvent* event) {
    if (event->type() == QEvent::Show)
        m_pause.start();
    return false;
}

void StepChecks::start() {
    if (!m_panel.isVisible())
        return;
    if (QGuiApplication::mouseButtons() != Qt::NoButton)
        return m_pause.start();
    const Scene& scene = m_editor.scene();
    const Steps before(m_basis);
    const Steps now(scene);
    const auto lookTheSame = [&](const StepContents& a, const StepContents& b) {
        const NamedView& old = m_basis.settings().views[a.view];
        const NamedView& own = scene.settings().views[b.view];
        return old.camera == own.camera && old.snapshot == own.snapshot && old.step->insets == own.step->insets;
    };
    const bool isSameBuild =
        std::ranges::equal(before.all(), now.all(), bringTheSame) && haveSamePieces(m_basis, scene);
    if (isSameBuild && std::ranges::equal(before.all(), now.all(), lookTheSame))
        return;
    m_basis = withoutStep(scene);
    if (!isSameBuild) {
        m_blocked.clear();
        m_suggestions.clear();
        m_suggesting.abandon();
    }
    m_checking.abandon();
    if (!now.all().empty()) {
        startChecking();
        if (!isSameBuild)
            startSuggesting();
    }
    Q_EMIT changed();
}

void StepChecks::startChecking() {
    auto check = [scene = m_basis, known = m_blocked,
                  surface = makeOffscreenSurface()](const Progress& progress) -> Result<StepFindings> {
        StepFindings findings{known};
        if (known.empty()) {
            const auto blocked = blockedArrivals(scene, progress);
            if (!blocked)
                return fail(blocked.error().message);
            for (const std::vector<BlockedArrival>& own : *blocked)
                findings.blocked.push_back(frisket::warningsOf(scene, own));
        }
        const OffscreenContext context(*surface);
        const auto renderer = context.makeRenderer();
        return unseenPartWarnings(scene, renderer ? idSourceOf(**renderer) : SceneIdSource(), progress)
            .map([&](std::vector<QStringList> unseen) {
                findings.unseen = std::move(unseen);
                return findings;
            });
    };
    m_checking.start<StepFindings>(tr("Checking the steps"), std::move(check), [this](const auto& findings) {
        m_checked.clear();
        if (findings) {
            m_blocked = findings->blocked;
            const Steps steps(m_basis);
            for (std::size_t step = 0; step < steps.all().size(); ++step)
                m_checked.push_back({steps.all()[step], findings->blocked.at(step) + findings->unseen.at(step)});
        } else {
            Q_EMIT m_editor.notices.refused(findings.error().message);
        }
        Q_EMIT changed();
    });
}

void StepChecks::startSuggesting() {
    using Suggestions = std::map<ObjectId, std::size_t>;
    const Steps steps(m_basis);
    const ObjectIds pieces = steps.piecesInNoStep();
    if (pieces.empty())
        return;
    auto suggest = [scene = m_basis, pieces, count = steps.all().size()](const Progress&) -> Result<Suggestions> {
        Suggestions suggestions;
        for (auto piece = pieces.begin(); const std::optional<std::size_t> step : suggestedSteps(scene, pieces))
            suggestions[*piece++] = step.value_or(count);
        return suggestions;
    };
    m_suggesting.start<Suggestions>({}, std::move(suggest), [this](const TaskResult<Suggestions>& suggestions) {
        m_suggestions = suggestions.value_or(Suggestions());
        Q_EMIT changed();
    });
}

} // namespace frisket
