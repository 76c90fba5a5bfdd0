#include "core/io/file_limits.h"
#include "core/io/import/3mf/properties.h"
#include "core/io/import/3mf/slicer_project.h"
#include "core/io/import/common/assembly.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"
#include "core/io/import/formats.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

#include <algorithm>

namespace frisket::importer {
namespace threemf {
namespace {

constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();

glm::dmat4 transformOf(const xml::Element& element) {
    std::string_view text = xml::attribute(element, "transform");
    glm::dmat4 transform(1);
    for (int at = 0, count = text.empty() ? 0 : 12; at < count; ++at)
        transform[at / 3][at % 3] = takeNumber(text).value_or(notANumber);
    return transform;
}

ProvenanceRef provenanceOf(const xml::Element& model) {
    static const QMap<QString, QString> keys{
        {"Title", "title"}, {"Designer", "author"}, {"LicenseTerms", "license"}, {"License", "license"}};
    Provenance provenance;
    QJsonObject credits;
    xml::forEachChild(model, "metadata", [&](const xml::Element& entry) {
        const QString name = decodeText(xml::attribute(entry, "name"));
        const QString value = decodeText(trimmed(entry.child_value()));
        if (name == u"Copyright")
            provenance.copyright = value;
        else if (keys.contains(name) && !value.isEmpty())
            credits[keys[name]] = value;
    });
    if (!credits.isEmpty())
        provenance.assetExtras = QJsonDocument(credits).toJson(QJsonDocument::Compact);
    return provenance == Provenance() ? nullptr : std::make_shared<const Provenance>(std::move(provenance));
}

/// The attributes of a `<triangle>` or a `<beam>`, read in one pass.
struct ElementRow {
    explicit ElementRow(const xml::Element& element) {
        for (const pugi::xml_attribute& attribute : element.attributes()) {
            const std::string_view name = attribute.name();
            if (name.size() == 2 && name[1] >= '1' && name[1] <= '3' && (name[0] == 'v' || name[0] == 'p'))
                (name[0] == 'v' ? vertices : properties)[name[1] - '1'] = toIndex(trimmed(attribute.value()));
            else if (name == "pid")
                group = toIndex(trimmed(attribute.value()));
            else if (name == "paint_color" || name.ends_with(":mmu_segmentation"))
                paint = attribute.value();
        }
    }

    Properties::Indices vertices{noIndex, noIndex, noIndex};
    Properties::Indices properties{noIndex, noIndex, noIndex};
    std::uint32_t group = noIndex;
    std::string_view paint;
};

class ModelReader {
public:
    ModelReader(const Package& package, ImportJob& job)
        : m_package(package), m_job(job), m_slicer(package, job.warnings), m_rootName(package.rootModel()) {}

    Result<Scene> read() {
        if (m_rootName.isEmpty())
            return fail(isSliced() ? slicedOnly() : tr("it is a ZIP archive without a 3MF model in it"));
        const Result<Model*> root = modelNamed(m_rootName);
        if (!root)
            return fail(root.error().message);
        const xml::Element model = (*root)->document.root();
        const std::string_view unit = xml::attribute(model, "unit");
        const std::optional<double> metres = metresPerUnitNamed(unit.empty() ? "millimeter" : unit);
        if (!metres)
            return fail(tr("its unit, “%1”, is not a length").arg(decodeText(unit)));
        m_space = {*metres, true};
        m_job.source = {m_job.source.format, metres, true, true};
        noteExtensions(model);
        m_job.provenance = provenanceOf(model);

        std::vector<Assembly> items;
        for (const xml::Element& item : xml::child(model, "build")) {
            if (xml::nameOf(item) != "item")
                continue;
            Result<Assembly> placed = place(item, m_rootName, 1);
            if (!placed)
                return fail(placed.error().message);
            if (placed->name.isEmpty() && (item.previous_sibling() || item.next_sibling()))
                placed->name = "Object_" + decodeText(xml::attribute(item, "objectid"));
            items.push_back(std::move(*placed));
        }
        Assembly build;
        build.material = filament(1);
        build.setChildren(std::move(items));
        if (build.isEmpty() && isSliced())
            return fail(slicedOnly());
        if (build.isEmpty() && !m_unknownExtensions.isEmpty())
            return fail(tr("its shapes need a 3MF extension that Frisket lacks (%1); export them as meshes")
                            .arg(m_unknownExtensions.join(u", ")));
        if (build.isEmpty() && !(*root)->elements.empty())
            return fail(tr("its build places no mesh; put an object on the plate and export it again"));
        noteLosses();
        return build.toScene(m_space, m_job);
    }

private:
    struct Model {
        xml::Document document;
        std::map<std::uint32_t, xml::Element> elements; ///< Of its objects.
        std::map<std::uint32_t, Assembly> objects;
        std::unique_ptr<Properties> properties;
    };

    bool isSliced() const {
        return m_hasSlices || !m_package.names().filter(QRegularExpression(R"(\.b?gcode$)")).isEmpty();
    }

    static QString slicedOnly() {
        return tr(
            "it is a sliced file, with paths for a printer and no meshes; save the project from the slicer instead");
    }

    MaterialRef filament(std::uint32_t number) {
        const auto found = m_slicer.filaments.find(number);
        return found == m_slicer.filaments.end()
                   ? nullptr
                   : m_palette.of(found->second.toLinear(), tr("Filament %1").arg(number));
    }

    void noteExtensions(const xml::Element& model) {
        static const QRegularExpression known(
            "/(core|production|material|beamlattice|slice|trianglesets|booleanoperations)/");
        std::string_view required = xml::attribute(model, "requiredextensions");
        for (std::string_view prefix; !(prefix = takeWord(required)).empty();) {
            const QString uri = decodeText(xml::attribute(model, "xmlns:" + std::string(prefix)));
            if (!uri.contains(known))
                m_unknownExtensions << (uri.isEmpty() ? decodeText(prefix) : uri);
        }
    }

    void noteLosses() {
        QStringList& notes = m_job.warnings;
        if (!m_unknownExtensions.isEmpty())
            notes << tr("Shapes may differ, as the file needs a 3MF extension that Frisket lacks: %1.")
                         .arg(m_unknownExtensions.join(u", "));
        if (m_hasUnprinted)
            notes << modifiersAreHidden();
        if (m_hasMixedPaint)
            notes << tr("Triangles that are painted in several colours take the one that covers most of them.");
        if (m_hasMissingProperty)
            notes << tr("Some triangles name a colour or material that does not exist.");
        if (m_hasSlices)
            notes << tr("The file's slices were not kept; its meshes are shown, which may be coarser.");
    }

    Result<Model*> modelNamed(const QString& name) {
        if (const auto known = m_models.find(name); known != m_models.end())
            return &known->second;
        return m_package.readXml(name).map([&](xml::Document document) {
            Model& model = m_models[name];
            model.document = std::move(document);
            const xml::Element resources = xml::child(model.document.root(), "resources");
            xml::forEachChild(resources, "object", [&](const xml::Element& object) {
                model.elements.emplace(toIndex(xml::attribute(object, "id")), object);
            });
            m_hasSlices = m_hasSlices || xml::child(resources, "slicestack");
            model.properties = std::make_unique<Properties>(resources, m_package, m_palette, m_job);
            return &model;
        });
    }

    /// The object that a build item, a component or an operand names, where that puts it.
    Result<Assembly> place(const xml::Element& reference, const QString& from, std::size_t depth) {
        if (depth > limits::nesting)
            return fail(nestedTooDeeply());
        const std::string_view path = xml::attribute(reference, "path");
        const QString modelName = path.empty() ? from : Package::normalName(decodeText(path));
        const Result<Model*> found = modelNamed(modelName);
        if (!found)
            return fail(found.error().message);
        Model& model = **found;
        const std::uint32_t id = toIndex(xml::attribute(reference, "objectid"));
        if (!model.elements.contains(id)) {
            m_job.warnings << missingObject("Object_" + decodeText(xml::attribute(reference, "objectid")));
            return {};
        }
        if (!model.objects.contains(id)) {
            Result<Assembly> object = readObject(model, modelName, id, depth);
            if (!object)
                return object;
            model.objects[id] = std::move(*object);
        }
        Assembly placed = model.objects[id];
        placed.transform = transformOf(reference) * placed.transform;
        return placed;
    }

    void describe(Assembly& object, const SlicerPart& part) {
        object.name = part.name.isEmpty() ? object.name : part.name;
        if (const MaterialRef material = filament(part.filament))
            object.material = material;
        if (part.isPrinted)
            return;
        m_hasUnprinted = true;
        object.isVisible = false;
        object.material = m_palette.of({0.6F, 0.6F, 0.2F, 0.4F}, tr("Not printed"));
    }

    Result<Assembly> readObject(Model& model, const QString& modelName, std::uint32_t id, std::size_t depth) {
        const xml::Element element = model.elements[id];
        SlicerObject notes = modelName == m_rootName ? m_slicer.objects[id] : SlicerObject();
        applyCuraSettings(element, notes.whole);
        std::vector<Assembly> parts = readMesh(model, element, notes.parts);

        std::size_t row = 0;
        for (const xml::Element& component : xml::child(element, "components")) {
            Result<Assembly> part = place(component, modelName, depth + 1);
            if (!part)
                return part;
            // Parts that share a mesh share an id, so the order counts first.
            const std::uint32_t partId = toIndex(xml::attribute(component, "objectid"));
            const auto note = row < notes.parts.size() && notes.parts[row].objectId == partId
                                  ? notes.parts.begin() + std::ptrdiff_t(row)
                                  : std::ranges::find(notes.parts, partId, &SlicerPart::objectId);
            if (note != notes.parts.end())
                describe(*part, *note);
            parts.push_back(std::move(*part));
            ++row;
        }
        if (const xml::Element boolean = xml::child(element, "booleanshape")) {
            m_job.warnings << tr(
                "Boolean shapes are not worked out: what would be subtracted or intersected is hidden.");
            const std::string_view operation = xml::attribute(boolean, "operation");
            for (xml::Element operand = boolean; operand;
                 operand = operand == boolean ? boolean.first_child() : operand.next_sibling()) {
                Result<Assembly> part = place(operand, modelName, depth + 1);
                if (!part)
                    return part;
                part->isVisible = operand == boolean || operation.empty() || operation == "union";
                parts.push_back(std::move(*part));
            }
        }

        Assembly object;
        object.name = decodeText(xml::attribute(element, "name"));
        object.product.partNumber = decodeText(xml::attribute(element, "partnumber"));
        describe(object, notes.whole);
        object.setChildren(std::move(parts));
        // An object of one component is a mere wrapper, unless both have names that say something.
        const bool areBothNamed = row == 1 && notes.parts.empty() && !object.isEmpty() && !object.name.isEmpty() &&
                                  !object.children()[0].name.isEmpty() && object.children()[0].name != object.name;
        return areBothNamed ? object : object.simplified();
    }

    /// One part, or one for each of the slicer's runs of triangles.
    std::vector<Assembly> readMesh(Model& model, const xml::Element& object, std::vector<SlicerPart> runs) {
        xml::Element mesh = xml::child(object, "mesh");
        if (!mesh && (mesh = xml::child(object, "displacementmesh")))
            m_job.warnings << tr("Displacement maps were not applied.");
        if (!mesh)
            return {};
        std::vector<glm::dvec3> vertices;
        for (const xml::Element& vertex : xml::child(mesh, "vertices")) {
            const auto number = [&](std::string_view name) {
                return parseNumber(xml::attribute(vertex, name)).value_or(notANumber);
            };
            vertices.emplace_back(number("x"), number("y"), number("z"));
        }
        std::erase_if(runs, [](const SlicerPart& run) { return run.firstTriangle == noIndex; });
        std::ranges::sort(runs, {}, &SlicerPart::firstTriangle);
        runs.emplace_back(); // For what is in none.
        std::vector<ShapeBuilder> builders(runs.size(), ShapeBuilder(m_space));

        const std::uint32_t ownGroup = toIndex(xml::attribute(object, "pid"));
        const std::uint32_t ownIndex = toIndex(xml::attribute(object, "pindex"));
        const auto addElement = [&](const xml::Element& element, std::size_t cornerCount, ShapeBuilder& builder) {
            const ElementRow row(element);
            Properties::Triangle corners;
            for (std::size_t at = 0; at < cornerCount; ++at)
                corners[at].position =
                    row.vertices[at] < vertices.size() ? vertices[row.vertices[at]] : glm::dvec3(notANumber);
            const MaterialRef material = materialOf(row, *model.properties, ownGroup, ownIndex, corners);
            builder.add(std::span(corners).first(cornerCount), material);
        };
        std::size_t run = 0;
        std::uint32_t number = 0;
        for (const xml::Element& triangle : xml::child(mesh, "triangles")) {
            while (number > runs[run].lastTriangle)
                ++run;
            addElement(triangle, 3, number >= runs[run].firstTriangle ? builders[run] : builders.back());
            ++number;
        }
        if (const xml::Element lattice = xml::child(mesh, "beamlattice")) {
            m_job.warnings << tr(
                "The beams of lattices are shown as lines, without their thickness, balls or clipping.");
            for (const xml::Element& beam : xml::child(lattice, "beams"))
                addElement(beam, 2, builders.back());
        }

        std::vector<Assembly> parts(runs.size());
        for (std::size_t at = 0; at < runs.size(); ++at) {
            parts[at].shape = builders[at].finish(m_job.warnings);
            describe(parts[at], runs[at]);
        }
        m_progress += (0.9 - m_progress) * std::min(0.5, number / 1e6); // How much is left is not known.
        m_job.observer.progress(m_progress);
        return parts;
    }

    MaterialRef materialOf(const ElementRow& row, Properties& properties, std::uint32_t ownGroup,
                           std::uint32_t ownIndex, Properties::Triangle& corners) {
        if (!row.paint.empty()) {
            const Paint paint(row.paint);
            m_hasMixedPaint = m_hasMixedPaint || paint.isMixed;
            if (MaterialRef painted = filament(paint.filament))
                return painted;
        }
        Properties::Indices indices = row.properties;
        const bool hasOwn = indices[0] != noIndex;
        const std::uint32_t group = hasOwn && row.group != noIndex ? row.group : ownGroup;
        if (group == noIndex)
            return nullptr;
        indices[0] = hasOwn ? indices[0] : ownIndex != noIndex ? ownIndex : 0;
        for (std::uint32_t& index : indices)
            index = hasOwn && index != noIndex ? index : indices[0];
        MaterialRef material = properties.apply(group, indices, corners);
        m_hasMissingProperty = m_hasMissingProperty || !material;
        return material;
    }

    const Package& m_package;
    ImportJob& m_job;
    SlicerProject m_slicer;
    QString m_rootName;
    ModelSpace m_space;
    Palette m_palette;
    std::map<QString, Model> m_models;
    QStringList m_unknownExtensions;
    double m_progress = 0.1;
    bool m_hasSlices = false;
    bool m_hasUnprinted = false;
    bool m_hasMixedPaint = false;
    bool m_hasMissingProperty = false;
};

} // namespace
} // namespace threemf

Result<Scene> read3mf(LocalFile&& file, ImportJob& job) {
    return Archive::open(std::move(file)).and_then([&](Archive archive) {
        const threemf::Package package(std::move(archive), job);
        Result<Scene> scene = threemf::ModelReader(package, job).read();
        if (!scene && !package.names().filter("keystore").isEmpty())
            scene = fail(tr("it is an encrypted 3MF; export it without secure content"));
        return scene;
    });
}

} // namespace frisket::importer
