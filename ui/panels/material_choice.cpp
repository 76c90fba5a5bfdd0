#include "ui/panels/material_choice.h"

#include "core/edit/surface.h"

#include <algorithm>

namespace frisket {

MaterialChoice::MaterialChoice(const Document& document, Subjects meshes, QObject* parent)
    : QObject(parent), m_document(document), m_meshes(std::move(meshes)) {
    connect(&document, &Document::selectionChanged, this, [this] {
        m_listed = Revision::None;
        m_isDecided = false;
    });
}

const std::vector<MaterialUse>& MaterialChoice::all() {
    const Scene& scene = m_document.scene();
    if (std::exchange(m_listed, scene.contentRevision()) != scene.contentRevision())
        m_all = materialsOf(scene, meshes());
    return m_all;
}

std::optional<std::size_t> MaterialChoice::chosenIndex() {
    const std::vector<MaterialUse>& uses = all();
    if (!std::exchange(m_isDecided, true)) {
        // A model that names its materials starts with its main one. Parts that only differ in colour go together.
        const auto isNamedOtherwise = [&](const MaterialUse& use) {
            return use.material->name != uses.front().material->name;
        };
        const bool startsWithOne = m_document.selection().ids().size() == 1 &&
                                   (meshes().size() == 1 || std::ranges::any_of(uses, isNamedOtherwise));
        m_slot =
            startsWithOne && !uses.empty() ? std::ranges::max(uses, {}, &MaterialUse::extent).first : MaterialSlot();
    }
    const MaterialRef material = m_slot.in(m_document.scene());
    for (std::size_t index = 0; index < uses.size(); ++index)
        if (uses.size() == 1 || (material && *uses[index].material == *material))
            return index;
    return std::nullopt;
}

std::span<const MaterialUse> MaterialChoice::chosen() {
    const std::optional<std::size_t> index = chosenIndex();
    return index ? std::span(all()).subspan(*index, 1) : std::span(all());
}

void MaterialChoice::choose(std::optional<std::size_t> index) {
    m_slot = index && *index < all().size() ? all()[*index].first : MaterialSlot();
    m_isDecided = true;
}

void MaterialChoice::chooseAt(ObjectId id, const glm::dvec3& position, const glm::dvec3& sight) {
    if (std::ranges::find(meshes(), id) == meshes().end())
        return;
    m_slot = {id, partAt(m_document.scene(), id, position, sight)};
    m_isDecided = true;
}

} // namespace frisket
