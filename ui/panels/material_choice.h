#pragma once

#include "core/edit/material_operations.h"
#include "ui/panels/bindings.h"

namespace frisket {

/// Which of the selection's materials the panel edits: one, or all of them.
class MaterialChoice : public QObject {
public:
    MaterialChoice(const Document& document, Subjects meshes, QObject* parent);

    const ObjectIds& meshes() const { return m_meshes(); }
    /// Those of the selection.
    const std::vector<MaterialUse>& all();
    /// An index in `all`, or none for all of several.
    std::optional<std::size_t> chosenIndex();
    /// The chosen one, or all.
    std::span<const MaterialUse> chosen();

    void choose(std::optional<std::size_t> index);
    /// Takes the material at a point that was picked along `sight`, if the object is among the selection's.
    void chooseAt(ObjectId id, const glm::dvec3& position, const glm::dvec3& sight);

private:
    const Document& m_document;
    Subjects m_meshes;
    std::vector<MaterialUse> m_all;
    Revision m_listed = Revision::None;
    bool m_isDecided = false;
    MaterialSlot m_slot; ///< Of no object, for all.
};

} // namespace frisket
