#include "app/label_options.h"

#include "app/console.h"
#include "app/names.h"
#include "core/assembly/part_names.h"
#include "core/edit/label_operations.h"

#include <algorithm>

namespace frisket {
namespace {

/// The name and the text can both hold an equals sign. The longest name that an object has wins.
qsizetype endOfName(const Scene& scene, const QString& word) {
    qsizetype end = word.size();
    while (word.left(end).contains(u'=') && !objectsNamed(scene, word.left(end)))
        end = word.lastIndexOf(u'=', end - 1);
    return end;
}

/// A group and its only part often share a name, and one label does for both.
Result<Change> addLabel(const Scene& scene, const QString& word) {
    const qsizetype end = endOfName(scene, word);
    return objectsNamed(scene, word.left(end)).and_then([&](ObjectIds named) {
        std::erase_if(named, [&](ObjectId id) { return scene.object(id).as<Label>(); });
        if (std::ranges::none_of(named, [&](ObjectId id) { return scene.isShown(id); }))
            printWarning(Cli::tr("\"%1\" is hidden, and so is its label.").arg(word.left(end)));
        named = scene.topmost(named);
        // A label with no text would show an instance's own name, in place of the one that was asked for.
        const auto saysOtherwise = [&](ObjectId id) { return nameOfPiece(scene, id) != scene.object(id).name; };
        const bool needsText = end + 1 >= word.size() && std::ranges::any_of(named, saysOtherwise);
        return addLabels(scene, named, needsText ? word.left(end) : word.mid(end + 1));
    });
}

} // namespace

std::vector<Option> LabelOptions::options() {
    return {{"label", "NAME[=TEXT]", Cli::tr("Point at it with this text (its name); repeats")},
            {"balloons", {}, Cli::tr("Number the parts as frisket parts does")}};
}

LabelOptions::LabelOptions(const Arguments& arguments)
    : m_labels(arguments.all("label")), m_numbersParts(arguments.has("balloons")) {}

LabelPlacement LabelOptions::placementIn(const Scene& scene) const {
    const bool areTheOnlyLabels = !m_labels.empty() && !m_numbersParts && shownLabels(scene).empty();
    return areTheOnlyLabels ? LabelPlacement::Around : scene.settings().labels.placement;
}

Result<> LabelOptions::applyTo(Scene& scene) const {
    for (const QString& word : m_labels)
        if (Result<> added = applyChange(scene, addLabel(scene, word)); !added)
            return added;
    return m_numbersParts ? applyChange(scene, numberParts(scene)) : Result<>();
}

} // namespace frisket
