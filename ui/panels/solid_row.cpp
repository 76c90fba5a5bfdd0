#include "core/geometry/solids.h"
#include "ui/background_job.h"
#include "ui/panels/property_forms.h"
#include "ui/text.h"

namespace frisket {
namespace {

/// Describes meshes without making the window wait for a large one.
class SolidDescriber : public BackgroundJob {
public:
    explicit SolidDescriber(Form& form) : m_form(form) { setParent(&form); }

    QString describe(const MeshRef& mesh) {
        constexpr std::size_t mostTrianglesAtOnce = 5000;
        if (mesh->derivedIfReady<Solids>() || mesh->count(Topology::Triangles) <= mostTrianglesAtOnce)
            return mesh->derived<Solids>().description();
        // One at a time: the refresh that follows starts on whatever is selected by then.
        if (!isRunning())
            start([this, mesh](const std::stop_token&) -> Sequel {
                try {
                    mesh->derived<Solids>();
                } catch (const std::bad_alloc&) {
                    return [] {};
                }
                return [this] { m_form.refresh(); };
            });
        return Text::tr("Looking…");
    }

private:
    Form& m_form;
};

} // namespace

void addSolidRow(Form& form, Document& document, const Subjects& meshes) {
    auto* describer = new SolidDescriber(form);
    form.showWhen([meshes] { return meshes().size() == 1; });
    form.addParagraph({"objectSolid", Text::tr("Solid"), Text::tr("Whether a cut through it gets a cap")},
                      [=, &document] { return describer->describe(document.scene().object(meshes()[0]).mesh); });
}

} // namespace frisket
