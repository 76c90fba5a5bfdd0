#include "core/io/import/common/assembly.h"

#include "core/io/file_limits.h"
#include "core/io/import/common/messages.h"

namespace frisket::importer {

void Assembly::setChildren(std::vector<Assembly> children) {
    std::erase_if(children, [](const Assembly& child) { return child.isEmpty(); });
    m_below = {};
    for (const Assembly& child : children) {
        m_below.objects += 1 + child.m_below.objects;
        m_below.elements += child.m_below.elements;
        m_below.depth = std::max(m_below.depth, 1 + child.m_below.depth);
        if (child.shape.mesh)
            for (const MeshPart& part : child.shape.mesh->parts())
                m_below.elements += double(part.elementCount());
    }
    if (m_below.depth > limits::nesting) // It will be refused, and a longer chain could not even be freed.
        children.assign(1, {});
    m_children = children.empty() ? nullptr : std::make_shared<const std::vector<Assembly>>(std::move(children));
}

Assembly Assembly::simplified() const {
    if (shape.mesh || children().size() != 1 || m_below.depth > limits::nesting)
        return *this;
    Assembly only = children().front();
    only.name = name.isEmpty() ? only.name : name;
    only.transform = transform * only.transform;
    only.material = only.material ? only.material : material;
    only.isVisible = only.isVisible && isVisible;
    for (const auto member : {&Product::name, &Product::partNumber, &Product::description, &Product::instanceName})
        if (!(product.*member).isEmpty())
            only.product.*member = product.*member;
    return only;
}

Result<Scene> Assembly::toScene(const ModelSpace& space, ImportJob& job) const {
    if (m_below.depth > limits::nesting)
        return fail(nestedTooDeeply());
    if (m_below.objects > limits::objects)
        return fail(tooManyObjects());
    if (m_below.elements > limits::elements)
        return fail(tooManyElements());

    struct Pending {
        const Assembly* source = nullptr;
        ObjectId parent = ObjectId::None;
        glm::dvec3 parentOrigin{0};
        MaterialRef inherited;
        std::size_t number = 0; ///< Among its siblings, from 1; 0 if it has none.
    };
    std::vector<Pending> pending;
    const auto queueChildren = [&](const Assembly& source, ObjectId id, const MaterialRef& inherited) {
        for (std::size_t at = source.children().size(); at-- > 0;)
            pending.push_back({&source.children()[at], id, source.shape.origin, inherited,
                               source.children().size() > 1 ? at + 1 : 0});
    };
    queueChildren(*this, ObjectId::None, material ? material : Palette().of(Material().baseColor));

    Scene scene;
    while (!pending.empty()) {
        const Pending next = std::move(pending.back());
        pending.pop_back();
        const Assembly& source = *next.source;
        const MaterialRef& inherited = source.material ? source.material : next.inherited;
        Object object;
        object.name = !source.name.isEmpty()          ? source.name
                      : next.parent == ObjectId::None ? job.baseName
                                                      : scene.object(next.parent).name;
        if (source.name.isEmpty() && next.parent == ObjectId::None)
            job.observer.fileNameUsed();
        if (source.name.isEmpty() && next.number > 0)
            object.name = object.name.left(200) + u' ' + QString::number(next.number);
        object.provenance = job.provenance;
        object.transform =
            translation(-next.parentOrigin) * space.converted(source.transform) * translation(source.shape.origin);
        if (!std::isfinite(glm::dot(scene.world(next.parent) * object.transform * glm::dvec4(1), glm::dvec4(1)))) {
            job.warnings << tr("The transform of “%1” is not a finite number, and was reset.").arg(object.name);
            object.transform = glm::dmat4(1);
        }
        object.isVisible = source.isVisible;
        object.grouping = source.isOnePiece ? Grouping::Piece : Grouping::Open;
        if (source.product != Product())
            object.product = std::make_shared<const Product>(source.product);
        object.mesh = source.shape.mesh;
        for (const MaterialRef& own : source.shape.materials)
            object.materials.push_back(own ? own : inherited);
        queueChildren(source, scene.add(std::move(object), next.parent), inherited);
    }
    return scene;
}

} // namespace frisket::importer
