#include "core/edit/updating/step_texts.h"

#include "core/assembly/step_planning.h"
#include "core/assembly/steps.h"
#include "core/edit/edit_text.h"

#include <QRegularExpression>
#include <QSet>

#include <algorithm>

namespace frisket::updating {
namespace {

QSet<QString> wordsIn(const QString& text) {
    static const QRegularExpression gap(QStringLiteral(R"([^\p{L}\p{N}]+)"));
    const QStringList words = text.toLower().split(gap, Qt::SkipEmptyParts);
    return {words.begin(), words.end()};
}

QSet<QString> usersWordsIn(const NamedView& view) {
    const Step& step = *view.step;
    QSet<QString> words = wordsIn(step.isTextAutomatic ? QString() : step.text);
    if (!step.isTitleAutomatic)
        words += wordsIn(view.name);
    for (const Step::Notice& notice : step.notices)
        words += wordsIn(notice.text);
    return words;
}

QSet<QString> wordsOfNames(const Scene& scene) {
    QSet<QString> words;
    for (const ObjectId id : scene.all())
        words += wordsIn(scene.object(id).name);
    return words;
}

} // namespace

QStringList renewPlannedTexts(const Scene& before, Scene& after) {
    const Steps stepsBefore(before);
    const Steps steps(after);
    SceneSettings settings = after.settings();
    std::vector<std::size_t> planned;
    for (std::size_t index = 0; index < steps.all().size(); ++index) {
        const auto isEmpty = [index](const Steps& all) {
            return all.all()[index].adds.empty() && all.all()[index].joins.empty();
        };
        if (const Step& step = *settings.views[steps.all()[index].view].step;
            (step.isTextAutomatic || step.isTitleAutomatic || !step.text.isEmpty()) && !isEmpty(steps) &&
            !isEmpty(stepsBefore))
            planned.push_back(index);
    }
    if (planned.empty())
        return {};
    const std::vector<StepWords> old = wordsOfSteps(before, planned);
    const std::vector<StepWords> fresh = wordsOfSteps(after, planned);
    QStringList warnings;
    for (std::size_t at = 0; at < planned.size(); ++at) {
        NamedView& view = settings.views[steps.all()[planned[at]].view];
        if (view.step->isTitleAutomatic && old[at].title != fresh[at].title && view.name != fresh[at].title)
            warnings << Edits::tr(R"(The title "%1" stays, but "%2" would now suit its step.)")
                            .arg(view.name, fresh[at].title);
        if (old[at].text == fresh[at].text)
            continue;
        Step step = *view.step;
        if (step.isTextAutomatic)
            step.text = fresh[at].text;
        else if (!old[at].text.isEmpty())
            step.text.replace(old[at].text, fresh[at].text);
        if (step != *view.step)
            view.step = std::make_shared<const Step>(std::move(step));
    }
    after.setSettings(std::move(settings));
    return warnings;
}

QStringList findOutdatedWords(const Scene& before, const Scene& after) {
    const std::vector<NamedView>& views = after.settings().views;
    if (std::ranges::none_of(views, [](const NamedView& view) { return bool(view.step); }))
        return {};
    QSet<QString> gone = wordsOfNames(before) - wordsOfNames(after);
    // A number or a short word in a text is seldom a name.
    gone.removeIf([](const QString& word) {
        return word.size() < 3 || std::ranges::none_of(word, [](QChar each) { return each.isLetter(); });
    });
    QStringList warnings;
    for (const NamedView& view : views) {
        QStringList words = view.step ? (usersWordsIn(view) & gone).values() : QStringList();
        words.sort();
        if (!words.isEmpty())
            warnings << Edits::tr(R"(Step "%1" still says "%2", but no part is called that any more.)")
                            .arg(view.name, words.join(R"(", ")"));
    }
    return warnings;
}

} // namespace frisket::updating
