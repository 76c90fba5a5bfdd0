#include "core/geometry/joined_solids.h"
#include "core/tasks/task_runner.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"

#include <algorithm>

namespace frisket {
namespace {

/// An object's mesh, among those that may close it.
struct ClosingMeshes {
    static constexpr std::size_t mostTriangles = 5000;

    std::vector<MeshRef> meshes;
    std::size_t own = 0;

    ClosingMeshes(const Scene& scene, ObjectId id) : meshes{scene.object(id).mesh} {
        if (const auto* alone = meshes[0]->derivedIfReady<Solids>(); alone && alone->open.empty())
            return;
        for (const ObjectIds& pieces : findPieces(scene, scene.parent(id))) {
            if (const auto found = std::ranges::find(pieces, id); found != pieces.end()) {
                own = std::size_t(found - pieces.begin());
                meshes.clear();
                for (const ObjectId piece : pieces)
                    meshes.push_back(scene.object(piece).mesh);
            }
        }
    }

    /// Whether the constructor is quick: it may look through all the object's siblings.
    static bool isQuickToFind(const Scene& scene, ObjectId id) {
        constexpr std::size_t mostSiblings = 1000;
        const Mesh& mesh = *scene.object(id).mesh;
        const Solids* alone =
            mesh.count(Topology::Triangles) <= mostTriangles ? &mesh.derived<Solids>() : mesh.derivedIfReady<Solids>();
        return (alone && alone->open.empty()) || scene.children(scene.parent(id)).size() <= mostSiblings;
    }

    bool isQuick() const {
        std::size_t triangles = 0;
        for (const MeshRef& mesh : meshes)
            triangles += mesh->count(Topology::Triangles);
        return triangles <= mostTriangles || (meshes.size() == 1 && meshes[0]->derivedIfReady<Solids>());
    }

    QString description() const {
        const auto& alone = meshes[own]->derived<Solids>();
        const SolidsRef joined = alone.open.empty() ? nullptr : joinSolids(meshes)[own];
        return (joined ? *joined : alone).description();
    }
};

/// Describes objects without making the window wait for a large one.
class SolidDescriber : public QObject {
public:
    SolidDescriber(Form& form, TaskMonitor& monitor)
        : QObject(&form), m_form(form), m_runner(TaskKind::MeshAnalysis, &monitor) {}

    QString describe(const Scene& scene, ObjectId id) {
        const Key key{scene.contentRevision(), id};
        if (key == m_described)
            return m_text;
        if (ClosingMeshes::isQuickToFind(scene, id)) {
            if (const ClosingMeshes meshes(scene, id); meshes.isQuick()) {
                m_described = key;
                return m_text = meshes.description();
            }
        }
        // One at a time: the refresh that follows starts on whatever is selected by then.
        if (!m_runner.isBusy())
            start(scene, key);
        return id == m_described.second ? m_text : Text::tr("Looking…");
    }

private:
    using Key = std::pair<Revision, ObjectId>;

    void start(const Scene& scene, const Key& key) {
        const auto work = [scene, key](const Progress&) { return ClosingMeshes(scene, key.second).description(); };
        m_runner.start<QString>(Text::tr("Looking"), work, [this, key](const TaskResult<QString>& text) {
            m_described = key;
            m_text = text ? *text : text.error().message;
            m_form.refresh();
        });
    }

    Form& m_form;
    Key m_described{Revision::None, ObjectId::None};
    QString m_text;
    TaskRunner m_runner;
};

} // namespace

void addSolidRow(Form& form, Document& document, TaskMonitor& monitor, const Subjects& meshes) {
    auto* describer = new SolidDescriber(form, monitor);
    form.showWhen([meshes] { return meshes().size() == 1; });
    form.addParagraph({"objectSolid", Text::tr("Closed shape"),
                       Text::tr("Whether it encloses a volume, so that a cut through it gets a cap")},
                      [=, &document] { return describer->describe(document.scene(), meshes()[0]); });
}

} // namespace frisket
