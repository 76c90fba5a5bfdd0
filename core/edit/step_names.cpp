#include "core/edit/step_names.h"

#include "core/animation/models.h"
#include "core/edit/edit_text.h"

#include <algorithm>

namespace frisket {
namespace {

QString nameOf(const Object& first, std::size_t count) {
    constexpr qsizetype longest = 40;
    if (count > 1)
        return Edits::tr("%L1 objects").arg(count);
    const QString name = first.name.simplified(); // The undo stack ends a text at a line break.
    if (name.isEmpty())
        return Edits::tr("1 object");
    return name.size() <= longest ? name : name.left(longest - (name[longest - 1].isHighSurrogate() ? 1 : 0)) + u'…';
}

QString nameOf(const Scene& scene, ObjectSpan ids) {
    ObjectIds roots = scene.topmost(ids);
    // Labels, dimensions and bones that go along with other objects do not count.
    const auto goesAlong = [&](ObjectId id) {
        return scene.object(id).traits().appearance == Appearance::Annotation || isBareBone(scene, id);
    };
    if (!std::ranges::all_of(roots, goesAlong))
        std::erase_if(roots, goesAlong);
    return roots.empty() ? QString() : nameOf(scene.object(roots.front()), roots.size());
}

/// An edit that reaches into a selected group is named after the group.
ObjectIds editedObjects(const Scene& scene, const Selection& selection, const Change& change) {
    ObjectIds ids;
    for (const ObjectIds* edited : {&change.objects.ids, &change.transforms.ids, &change.explosions.ids})
        std::ranges::copy_if(*edited, std::back_inserter(ids), [&](ObjectId id) { return scene.contains(id); });
    for (ObjectId& id : ids) {
        ObjectId above = id;
        while (above != ObjectId::None && !selection.contains(above))
            above = scene.parent(above);
        if (above != ObjectId::None && ids.size() > 1)
            id = above;
    }
    return Selection(ids).ids();
}

QString subjectOf(const Scene& scene, const Selection& selection, const Change& change) {
    if (!change.removed.empty())
        return nameOf(scene, change.removed);
    if (const ObjectIds edited = editedObjects(scene, selection, change); !edited.empty())
        return nameOf(scene, edited);
    const auto isRoot = [&](const PlacedObject& placed) { return toIndex(placed.parent) < scene.idLimit(); };
    const auto first = std::ranges::find_if(change.inserted, isRoot);
    return first == change.inserted.end() ? QString()
                                          : nameOf(first->object, std::ranges::count_if(change.inserted, isRoot));
}

} // namespace

QString nameOfStep(const Scene& scene, const Selection& selection, const Change& change) {
    const QString& text = change.text;
    if (change.settings && !change.changesTree())
        return text;
    // These leave the selection as it is, and change or add other objects.
    const std::array<std::pair<QString, QString>, 4> aboutSelection{{
        {Edits::tr("Isolate"), Edits::tr("Isolate %1")},
        {Edits::tr("Ghost Others"), Edits::tr("Ghost All but %1")},
        {Edits::tr("Duplicate"), Edits::tr("Duplicate %1")},
        {Edits::tr("Array"), Edits::tr("Array of %1")},
    }};
    for (const auto& [plain, named] : aboutSelection)
        if (text == plain)
            return selection.isEmpty() ? text : named.arg(nameOf(scene, selection.ids()));

    const QString subject = subjectOf(scene, selection, change);
    const bool namesIt = change.inserted.size() == 1 && text.endsWith(u' ' + change.inserted.front().object.name);
    if (subject.isEmpty() || namesIt)
        return text;
    if (text.contains(u':'))
        return Edits::tr("%1 of %2").arg(text, subject);
    return (text.contains(u' ') ? Edits::tr("%1: %2") : Edits::tr("%1 %2")).arg(text, subject);
}

} // namespace frisket
