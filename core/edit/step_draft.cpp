#include "core/edit/step_draft.h"

#include "core/assembly/step_planning.h"
#include "core/edit/edit_text.h"
#include "core/edit/views.h"
#include "core/scene/pieces.h"

#include <QRegularExpression>
#include <QSet>

#include <algorithm>

namespace frisket {
namespace {

/// The subassemblies that share a step with something from outside them while they are still being built.
std::set<ObjectId> mixedSubassemblies(const Scene& scene) {
    const Steps steps(scene);
    std::set<ObjectId> unjoined;
    std::set<ObjectId> mixed;
    for (std::size_t at = steps.all().size(); at-- > 0;) {
        const StepContents* step = &steps.all()[at];
        for (const std::vector<Step::Arrival>* arrivals : {&step->adds, &step->joins}) {
            for (const Step::Arrival& arrival : *arrivals) {
                ObjectId around = scene.parent(arrival.object);
                while (around != ObjectId::None && !unjoined.contains(around))
                    around = scene.parent(around);
                if (around != step->subassembly)
                    mixed.insert(around);
            }
        }
        for (const Step::Arrival& joined : step->joins)
            unjoined.insert(joined.object);
    }
    return mixed;
}

} // namespace

Step normalizedStep(const Scene& scene, const StepContents& contents) {
    Step step = *scene.settings().views[contents.view].step;
    const auto renew = [&](std::vector<Step::Arrival>& stored, const std::vector<Step::Arrival>& counted) {
        std::erase_if(stored, [&](const Step::Arrival& arrival) { return scene.contains(arrival.object); });
        stored.insert(stored.begin(), counted.begin(), counted.end());
    };
    renew(step.adds, contents.adds);
    renew(step.joins, contents.joins);
    return step;
}

ObjectIds arrivingIn(const Scene& scene, const Step& step) {
    ObjectIds objects;
    for (const std::vector<Step::Arrival>* arrivals : {&step.joins, &step.adds})
        for (const Step::Arrival& arrival : *arrivals)
            if (scene.contains(arrival.object))
                objects.push_back(arrival.object);
    return objects;
}

StepDraft::StepDraft(const Scene& scene) : m_scene(scene), m_steps(scene) {
    for (const StepContents& contents : m_steps.all())
        entries.push_back({scene.settings().views[contents.view], normalizedStep(scene, contents), entries.size()});
}

Step StepDraft::take(ObjectSpan objects) {
    Selection wanted(objects);
    Step taken{.isTitleAutomatic = true, .isTextAutomatic = true};
    for (Entry& entry : entries) {
        for (const auto list : {&Step::adds, &Step::joins}) {
            const auto isWanted = [&](const Step::Arrival& arrival) { return wanted.contains(arrival.object); };
            std::ranges::copy_if(entry.step.*list, std::back_inserter(taken.*list), isWanted);
            std::erase_if(entry.step.*list, isWanted);
        }
    }
    wanted.remove(arrivingIn(m_scene, taken));
    for (const ObjectId piece : wanted.ids())
        taken.adds.push_back({piece});
    // What a build began with came from nowhere, which may not do where it goes now.
    for (const std::vector<Step::Arrival>* arrivals : {&taken.adds, &taken.joins})
        for (const Step::Arrival& arrival : *arrivals)
            if (arrival.from == glm::dvec3(0))
                m_withoutDirection.insert(arrival.object);
    return taken;
}

/// Steps take the places that steps had, so that the other views keep theirs.
std::vector<NamedView> StepDraft::views() const {
    std::vector<NamedView> views;
    auto next = entries.begin();
    const auto appendNext = [&] {
        NamedView& view = views.emplace_back(next->view);
        if (!view.step || *view.step != next->step)
            view.step = std::make_shared<const Step>(next->step);
        ++next;
    };
    for (const NamedView& view : m_scene.settings().views) {
        if (!view.step)
            views.push_back(view);
        else if (next != entries.end())
            appendNext();
    }
    while (next != entries.end())
        appendNext();
    return views;
}

Scene StepDraft::scene() const {
    Scene drafted = m_scene;
    SceneSettings settings = m_scene.settings();
    settings.views = views();
    drafted.setSettings(std::move(settings));
    return drafted;
}

Result<StepEdit> StepDraft::finish(const QString& text) {
    dropWhatIsEmpty();
    const std::set<ObjectId> mixedBefore = mixedSubassemblies(m_scene);
    for (const ObjectId group : mixedSubassemblies(scene()))
        if (!mixedBefore.contains(group))
            return fail(Edits::tr("\"%1\" is built apart, so its pieces cannot share a step with others until it is "
                                  "fitted. To build it in place, delete the step that fits it.")
                            .arg(m_scene.object(group).name));
    findMissingDirections();
    renewWords();

    StepEdit edit{editViews(m_scene, text, [this](std::vector<NamedView>& all) { all = views(); })};
    for (const Entry& entry : entries) {
        if (entry.isMade && !edit.made)
            edit.made = edit.origins.size();
        edit.origins.push_back(entry.origin);
    }
    return edit;
}

void StepDraft::dropWhatIsEmpty() {
    // Only an innermost subassembly carries nothing at first, and the one round it may follow.
    for (std::size_t dropped = 1; dropped > 0;) {
        dropped = 0;
        const Scene drafted = scene();
        const Steps steps(drafted);
        for (std::size_t index = 0; index < entries.size(); ++index)
            dropped += std::erase_if(entries[index].step.joins, [&](const Step::Arrival& joined) {
                return m_scene.contains(joined.object) && steps.carried(index, joined.object).empty();
            });
    }
    std::erase_if(entries, [this](const Entry& entry) {
        const bool wasEmpty =
            entry.origin && m_steps.all()[*entry.origin].adds.empty() && m_steps.all()[*entry.origin].joins.empty();
        const Step& step = entry.step;
        return !wasEmpty && step.adds.empty() && step.joins.empty() && !entry.view.snapshot &&
               (step.text.isEmpty() || step.isTextAutomatic) && step.notices.empty() && step.insets.empty();
    });
}

void StepDraft::findMissingDirections() {
    const Scene drafted = scene();
    const Steps steps(drafted);
    for (std::size_t index = 0; index < entries.size(); ++index) {
        Entry& entry = entries[index];
        ObjectIds inPlace = steps.inPlace(index);
        const ObjectIds objects = arrivingIn(m_scene, entry.step);
        // The first step of a build has a piece that stays where it is, and no other step has.
        const auto staysPut = [&](const Step::Arrival& arrival) {
            return arrival.from == glm::dvec3(0) && !m_withoutDirection.contains(arrival.object);
        };
        const bool hasBase = std::ranges::any_of(steps.all()[index].adds, staysPut) ||
                             std::ranges::any_of(steps.all()[index].joins, staysPut);
        const bool wasFirst = entry.origin && m_steps.inPlace(*entry.origin).empty();
        const bool isAsBefore = entry.origin && wasFirst == inPlace.empty() && entry.step == *entry.view.step;
        if (!isAsBefore && (inPlace.empty() ? !hasBase : wasFirst && hasBase))
            forgetDirections(objects);

        ObjectIds wanted;
        for (const ObjectId object : objects) {
            if (m_withoutDirection.contains(object)) {
                wanted.push_back(object);
            } else if (steps.adding(object) == index) {
                inPlace.push_back(object);
            } else {
                std::ranges::copy(steps.carried(index, object), std::back_inserter(inPlace));
            }
        }
        if (wanted.empty())
            continue;
        std::map<ObjectId, glm::dvec3> found;
        for (const Step::Arrival& arrival : bestArrivals(drafted, wanted, inPlace))
            found[arrival.object] = arrival.from;
        for (std::vector<Step::Arrival>* arrivals : {&entry.step.adds, &entry.step.joins})
            for (Step::Arrival& arrival : *arrivals)
                if (found.contains(arrival.object))
                    arrival.from = found[arrival.object];
    }
}

bool StepDraft::needsNewWords(const Steps& drafted, std::size_t index) const {
    const Entry& entry = entries[index];
    const ObjectIds objects = arrivingIn(m_scene, entry.step);
    if (objects.empty() || !(entry.step.isTitleAutomatic || entry.step.isTextAutomatic))
        return false;
    if (!entry.origin)
        return entry.view.name.isEmpty();
    const ObjectIds before = m_steps.inPlace(*entry.origin);
    const ObjectIds after = drafted.inPlace(index);
    if (objects != arrivingIn(m_scene, normalizedStep(m_scene, m_steps.all()[*entry.origin])) ||
        before.empty() != after.empty() ||
        (after.empty() && m_steps.all()[*entry.origin].subassembly != drafted.all()[index].subassembly))
        return true;
    // The words name what the pieces are fitted to.
    ObjectIds differing;
    std::ranges::set_symmetric_difference(before, after, std::back_inserter(differing));
    const Box own = assembledBoundsOf(m_scene, objects);
    const Box reach = own.grown(0.01 * own.diagonal());
    return std::ranges::any_of(differing, [&](ObjectId piece) {
        return reach.overlaps(assembledBoundsOf(m_scene, {&piece, 1}));
    });
}

void StepDraft::renewWords() {
    const Scene drafted = scene();
    const Steps steps(drafted);
    std::vector<std::size_t> outdated;
    for (std::size_t index = 0; index < entries.size(); ++index)
        if (needsNewWords(steps, index))
            outdated.push_back(index);
    const std::vector<StepWords> words = outdated.empty() ? std::vector<StepWords>() : wordsOfSteps(drafted, outdated);
    std::set<std::size_t> retitled;
    for (std::size_t at = 0; at < outdated.size(); ++at) {
        Entry& entry = entries[outdated[at]];
        if (entry.step.isTextAutomatic)
            entry.step.text = words[at].text;
        if (entry.step.isTitleAutomatic) {
            entry.view.name = words[at].title;
            retitled.insert(outdated[at]);
        }
    }

    QSet<QString> taken;
    for (const NamedView& view : m_scene.settings().views)
        if (!view.step)
            taken.insert(view.name);
    for (std::size_t index = 0; index < entries.size(); ++index) {
        // Frisket's own titles are numbered anew, so that a repeated one counts up through the manual.
        static const QRegularExpression repeatMark(QStringLiteral(R"( \(\d+\)$)"));
        if (entries[index].step.isTitleAutomatic)
            entries[index].view.name.remove(repeatMark);
        if (!entries[index].origin || entries[index].step.isTitleAutomatic)
            retitled.insert(index);
        else if (!retitled.contains(index))
            taken.insert(entries[index].view.name);
    }
    for (const std::size_t index : retitled)
        entries[index].view.name = takeFreeTitle(entries[index].view.name, taken);
}

} // namespace frisket
