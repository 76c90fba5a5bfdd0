#include "core/geometry/joined_solids.h"
#include "ui/background_job.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"

#include <algorithm>

namespace frisket {
namespace {

/// An object's mesh, among those that may close it.
struct Subject {
    static constexpr std::size_t mostTriangles = 5000;

    std::vector<MeshRef> meshes;
    std::size_t own = 0;

    Subject(const Scene& scene, ObjectId id) : meshes{scene.object(id).mesh} {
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
        try {
            const auto& alone = meshes[own]->derived<Solids>();
            const SolidsRef joined = alone.open.empty() ? nullptr : joinSolids(meshes)[own];
            return (joined ? *joined : alone).description();
        } catch (const std::bad_alloc&) {
            return Text::tr("There is not enough memory to tell.");
        }
    }
};

/// Describes objects without making the window wait for a large one.
class SolidDescriber : public BackgroundJob {
public:
    explicit SolidDescriber(Form& form) : m_form(form) { setParent(&form); }

    QString describe(const Scene& scene, ObjectId id) {
        const Key key{scene.contentRevision(), id};
        if (key == m_described)
            return m_text;
        if (Subject::isQuickToFind(scene, id)) {
            if (const Subject subject(scene, id); subject.isQuick()) {
                m_described = key;
                return m_text = subject.description();
            }
        }
        // One at a time: the refresh that follows starts on whatever is selected by then.
        if (!isRunning())
            start([this, key, scene, id](const std::stop_token&) -> Sequel {
                return [this, key, text = Subject(scene, id).description()] {
                    m_described = key;
                    m_text = text;
                    m_form.refresh();
                };
            });
        return id == m_described.second ? m_text : Text::tr("Looking…");
    }

private:
    using Key = std::pair<Revision, ObjectId>;

    Form& m_form;
    Key m_described{Revision::None, ObjectId::None};
    QString m_text;
};

} // namespace

void addSolidRow(Form& form, Document& document, const Subjects& meshes) {
    auto* describer = new SolidDescriber(form);
    form.showWhen([meshes] { return meshes().size() == 1; });
    form.addParagraph({"objectSolid", Text::tr("Solid"), Text::tr("Whether a cut through it gets a cap")},
                      [=, &document] { return describer->describe(document.scene(), meshes()[0]); });
}

} // namespace frisket
