#include "core/io/file_limits.h"
#include "core/io/import/cad/step_file.h"
#include "core/io/import/cad/step_input.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <Interface_Check.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <Interface_Static.hxx>
#include <Message_ProgressScope.hxx>
#include <STEPCAFControl_ExternFile.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepData_StepModel.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TDF_TagSource.hxx>
#include <TopExp_Explorer.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_WorkSession.hxx>

#include <future>

namespace frisket::importer::cad {
namespace {

using namespace part21;
using Path = SideFiles::Path;

Product productOf(const File& text, std::string_view definition) {
    const Values product = text.at(text.at(text.at(definition).arguments(3)[2]).arguments(3)[2]).arguments(3);
    return {textOf(product[1]).trimmed(), textOf(product[0]).trimmed(), textOf(product[2]).trimmed()};
}

QString productName(const File& text, std::string_view definition) {
    const Product product = productOf(text, definition);
    return product.name.isEmpty() ? product.partNumber : product.name;
}

void noteProducts(const StepFile& file, Document& document) {
    for (const auto& [number, entity] : file.text().entities) {
        if (entity.type != "PRODUCT_DEFINITION" && entity.type != "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")
            continue;
        const std::string id = '#' + std::to_string(number);
        if (const TDF_Label label = file.labelOf(file.entity(id)); !label.IsNull())
            document.products.try_emplace(label.Tag(), productOf(file.text(), id));
    }
}

/// Open CASCADE would follow an assembly that holds itself until the stack ran out. This is Kahn's topological sort.
bool hasAssemblyLoop(const File& text) {
    std::multimap<std::string_view, std::string_view> components;
    std::map<std::string_view, std::size_t> uses;
    for (const auto& [id, entity] : text.entities) {
        if (entity.type != "NEXT_ASSEMBLY_USAGE_OCCURRENCE")
            continue;
        if (const Values values = entity.arguments(5); values[3].starts_with('#') && values[4].starts_with('#')) {
            components.emplace(values[3], values[4]);
            uses.try_emplace(values[3]);
            ++uses[values[4]];
        }
    }
    Values sorted;
    for (const auto& [product, count] : uses)
        if (count == 0)
            sorted.push_back(product);
    for (std::size_t at = 0; at < sorted.size(); ++at)
        for (auto [use, end] = components.equal_range(sorted[at]); use != end; ++use)
            if (--uses[use->second] == 0)
                sorted.push_back(use->second);
    return sorted.size() < uses.size();
}

/// The products with faces that an assembly lists, but gives no place. Open CASCADE leaves such a use out.
QStringList unplacedProducts(const StepFile& file) {
    QStringList names;
    for (const auto& [id, entity] : file.text().entities) {
        if (entity.type == "MAPPED_ITEM") // These place parts without naming the use.
            return {};
        if (entity.type != "NEXT_ASSEMBLY_USAGE_OCCURRENCE" ||
            !file.shapeOf(file.entity('#' + std::to_string(id))).IsNull())
            continue;
        if (const std::string_view product = entity.arguments(5)[4];
            TopExp_Explorer(file.shapeOf(file.entity(product)), TopAbs_FACE).More())
            names << productName(file.text(), product);
    }
    names.removeDuplicates();
    return names;
}

/// The products with bodies that are triangles alone, and were not built. Open CASCADE reads those from 7.7 on.
QStringList unbuiltTessellatedProducts(const StepFile& file) {
    const File& text = file.text();
    const auto isLost = [&](std::string_view id) {
        const Entity& item = text.at(id);
        const bool isBody = item.type == "TESSELLATED_SOLID" || item.type == "TESSELLATED_SHELL";
        if (!isBody && !item.type.ends_with("TRIANGULATED_SURFACE_SET") && !item.type.ends_with("TRIANGULATED_FACE"))
            return false;
        // A body, or else its faces, can name the exact shape that they stand in for.
        const Values faces = isBody ? itemsOf(item.arguments(3)[1]) : Values();
        if (!faces.empty() && (item.arguments(3)[2] != "$" || text.at(faces[0]).arguments(5)[4].starts_with('#')))
            return false;
        return !TopExp_Explorer(file.shapeOf(file.entity(id)), TopAbs_FACE).More();
    };
    QStringList names;
    for (const auto& [id, entity] : text.entities)
        if (entity.type.find("SHAPE_REPRESENTATION") != entity.type.npos &&
            std::ranges::any_of(itemsOf(entity.arguments(2)[1]), isLost))
            names << productName(text, file.ownerOf('#' + std::to_string(id)));
    names.removeDuplicates();
    return names;
}

/// Whether something that refers to the entity, directly or through up to `steps - 1` others, passes the test.
bool isHeldBy(const Interface_Graph& graph, const Handle(Standard_Transient) & entity, int steps, const auto& test) {
    for (Interface_EntityIterator holders = graph.Sharings(entity); holders.More(); holders.Next())
        if (test(holders.Value()) || (steps > 1 && isHeldBy(graph, holders.Value(), steps - 1, test)))
            return true;
    return false;
}

struct MissingBodies {
    std::size_t lost = 0;   ///< Solids, and faces of bodies, that could not be built.
    std::size_t unused = 0; ///< Faces that no part has.
};

/// Takes the solids and their names, and counts what is missing.
MissingBodies noteBodies(const StepFile& file, Document& document) {
    const Handle(StepData_StepModel) model = file.reader().Reader().StepModel();
    const Interface_Graph& graph = file.reader().Reader().WS()->Graph();
    const auto isShapeRepresentation = [](const Handle(Standard_Transient) & holder) {
        return holder->IsKind(STANDARD_TYPE(StepShape_ShapeRepresentation));
    };
    const auto isBuiltBody = [&](const Handle(Standard_Transient) & holder) { return !file.shapeOf(holder).IsNull(); };
    MissingBodies missing;
    for (int number = 1; number <= model->NbEntities(); ++number) {
        const Handle(Standard_Transient) entity = model->Value(number);
        const auto solid = Handle(StepShape_ManifoldSolidBrep)::DownCast(entity);
        if (!solid && !entity->IsKind(STANDARD_TYPE(StepShape_FaceSurface)))
            continue;
        const TopoDS_Shape shape = file.shapeOf(entity);
        if (shape.IsNull() && solid)
            missing.lost += isHeldBy(graph, entity, 1, isShapeRepresentation) ? 1 : 0;
        else if (shape.IsNull()) // A face is in a shell, which is in a body.
            ++(isHeldBy(graph, entity, 2, isBuiltBody) ? missing.lost : missing.unused);
        else if (solid && solid->Name())
            document.bodyNames[shape.TShape().get()] = decodeText(solid->Name()->ToCString());
        if (solid)
            document.solids.add(shape);
    }
    return missing;
}

/// Whether entities refer to others that the file does not hold.
bool hasBrokenReferences(const Handle(StepData_StepModel) & model) {
    const Handle(Interface_Check) check = model ? model->GlobalCheck() : nullptr;
    for (int number = 1; check && number <= check->NbFails(); ++number)
        if (std::string_view(check->CFail(number)).find("Unresolved Reference") != std::string_view::npos)
            return true;
    return false;
}

/// A part whose shape is in another file.
struct Link {
    QString file;
    Handle(Standard_Transient) product;
    int part = 0; ///< Its label's tag.
};

/// Open CASCADE would open linked files by itself, whatever they are, and lose them in silence. It does not open those
/// that it takes for read already.
std::vector<Link> takeLinks(STEPCAFControl_Reader& reader) {
    STEPConstruct_ExternRefs references(reader.Reader().WS());
    references.LoadExternRefs();
    auto& known = const_cast<std::remove_cvref_t<decltype(reader.ExternFiles())>&>(reader.ExternFiles());
    std::vector<Link> links;
    for (int number = 1; number <= references.NbExternRefs(); ++number) {
        const char* name = references.FileName(number);
        if (!name || !*name)
            continue;
        const Handle(STEPCAFControl_ExternFile) file = new STEPCAFControl_ExternFile;
        file->SetName(new TCollection_HAsciiString(name));
        known.Bind(name, file);
        links.push_back({decodeText(name), references.ProdDef(number)});
    }
    return links;
}

/// What one file has added to the document.
struct Contents {
    TDF_LabelSequence roots;
    std::vector<Link> links;
    ModelSource source;
    QStringList warnings;
};

/// Reads a file, and those that it links to at any depth.
class StepReader {
public:
    StepReader(Document& document, ImportJob& job) : m_document(document), m_job(job) {}

    Result<Contents> read(std::string_view bytes, const Path& path, const Message_ProgressRange& progress) {
        const bool linksOthers = bytes.find("DOCUMENT_FILE") != bytes.npos;
        Message_ProgressScope steps(progress, "", linksOthers ? 10 : 1);
        Result<Contents> contents = translate(trimmed(NarrowText(bytes).view()), path, steps.Next());
        if (!contents)
            return contents;
        m_open.push_back(identityOf(path));
        Message_ProgressScope links(steps.Next(9), "", double(contents->links.size()));
        // A part can also link to its drawing or its data sheet, so only those that stay empty are missed.
        std::multimap<int, QString> failures;
        for (const Link& link : contents->links) {
            if (m_document.linkedRoots.contains(link.part))
                continue;
            if (const Result<TDF_LabelSequence> roots = readLinked(link.file, path.parent_path(), links.Next())) {
                m_document.linkedRoots[link.part] = *roots;
                failures.erase(link.part);
            } else {
                failures.emplace(link.part, tr("“%1” was left out: %2.").arg(link.file, roots.error().message));
            }
        }
        for (const auto& [part, warning] : failures)
            m_job.warnings << warning;
        m_open.pop_back();
        return contents;
    }

private:
    Path identityOf(const Path& path) const {
        std::error_code error;
        const Path real = m_job.sideFiles.archive() ? Path() : std::filesystem::canonical(path, error);
        return real.empty() ? path.lexically_normal() : real;
    }

    Result<TDF_LabelSequence> readLinked(const QString& name, const Path& folder,
                                         const Message_ProgressRange& progress) {
        const std::optional<Path> path = m_job.sideFiles.find(name, folder);
        if (!m_job.sideFiles.archive())
            m_job.observer.linkFollowed(name, folder, path.value_or(Path()));
        if (!path) {
            std::error_code ignored;
            const bool exists =
                !m_job.sideFiles.archive() && std::filesystem::exists(folder / name.toStdString(), ignored);
            return fail(exists ? tr("it is not a regular file") : tr("it was not found"));
        }
        const Path identity = identityOf(*path);
        if (std::ranges::count(m_open, identity) > 0)
            return fail(tr("it would hold itself, as the files refer to each other in a loop"));
        if (m_open.size() >= limits::nesting)
            return fail(nestedTooDeeply());
        if (const auto known = m_done.find(identity); known != m_done.end())
            return known->second;
        const Result<Contents> contents =
            m_job.open(*path)
                .and_then([&](LocalFile file) { return m_job.unpacked(std::move(file)); })
                .and_then([&](const LocalFile& file) { return read(file.bytes(), *path, progress); });
        m_job.linkedModels.insert(identity);
        if (!contents)
            return m_done[identity] = fail(contents.error().message);
        for (const QString& warning : contents->warnings)
            m_job.warnings << name + ": " + warning;
        return m_done[identity] = contents->roots;
    }

    Result<Contents> translate(std::string_view bytes, const Path& path, const Message_ProgressRange& progress) {
        const auto holds = [&](std::string_view word) { return bytes.find(word) != bytes.npos; };
        if (!holds("END-ISO-10303-21"))
            return fail(holds("ISO-10303-21") ? tr("it is cut off")
                                              : tr("it has no STEP header; of STEP, only the usual text form is read"));
        Contents contents;
        std::string converted;
        if (!byteView(bytes).isValidUtf8()) {
            converted = bytes;
            if (const QString doubt = convertStringsToUtf8(converted); !doubt.isEmpty())
                contents.warnings << doubt;
            bytes = converted;
        }
        // Beside Open CASCADE's parser, unless no thread is to be had.
        std::future<File> scanned = std::async(std::launch::async | std::launch::deferred,
                                               [bytes] { return File::parse(bytes).value_or(File()); });

        STEPCAFControl_Reader reader;
        for (const auto mode : {&STEPCAFControl_Reader::SetLayerMode, &STEPCAFControl_Reader::SetPropsMode,
                                &STEPCAFControl_Reader::SetGDTMode, &STEPCAFControl_Reader::SetViewMode,
                                &STEPCAFControl_Reader::SetMatMode, &STEPCAFControl_Reader::SetSHUOMode})
            (reader.*mode)(false);
        Interface_Static::SetCVal("read.step.tessellated", "OnNoBRep"); // Exact faces rather than their triangles.
        Interface_Static::SetRVal("read.encoderegularity.angle", 0);    // `findTangentEdges` has its own test.
        StepInput buffer(bytes, m_job.observer);
        std::istream stream(&buffer);
        std::array<TColStd_SequenceOfAsciiString, 3> units; // Of lengths, angles and solid angles.
        const auto parse = [&] {
            if (reader.ChangeReader().ReadStream(path.c_str(), stream) != IFSelect_RetDone)
                return false;
            reader.ChangeReader().FileUnits(units[0], units[1], units[2]);
            contents.links = takeLinks(reader);
            return true;
        };
        const Result<> parsed = runTranslator(parse, tr("its text breaks the rules of STEP"));
        const File text = scanned.get();
        if (hasAssemblyLoop(text))
            return fail(tr("it is damaged: one of its assemblies holds itself"));
        if (!parsed)
            return fail(parsed.error().message);
        const QString header = decodeText(bytes.substr(0, std::min<std::size_t>(bytes.find("ENDSEC"), 1 << 16)));
        const std::optional<double> unit =
            units[0].IsEmpty() ? std::nullopt : metresPerUnitNamed(units[0].First().ToCString());
        contents.source = exchangeSource(m_job.source.format, unit.value_or(m_document.space.metresPerUnit),
                                         header.section(QStringLiteral("FILE_NAME"), 1).section(u',', 2));
        m_document.hasTypesAsNames = m_document.hasTypesAsNames || header.contains(u"Open CASCADE");

        const StepFile file(reader, text);
        const bool isDamaged = hasBrokenReferences(reader.Reader().StepModel());
        if (Result<> transferred = transfer(file, contents, progress); !transferred)
            return fail(isDamaged ? tr("it is damaged: it refers to entities that it does not hold")
                                  : transferred.error().message);
        if (isDamaged)
            contents.warnings << tr("The file refers to entities that it does not hold, so parts may be missing or "
                                    "misplaced.");
        if (holds("DRAUGHTING_CALLOUT") || holds("DIMENSIONAL_SIZE") || holds("DIMENSIONAL_LOCATION"))
            contents.warnings << tr("Dimensions, tolerances and notes were not kept.");
        return contents;
    }

    Result<> transfer(const StepFile& file, Contents& contents, const Message_ProgressRange& progress) {
        std::optional<StepStyles> styles;
        const StepSolids::LaterHealing healing(m_document.solids);
        const auto build = [&] {
            styles.emplace(file, m_document.palette);
            return file.reader().Transfer(m_document.tree, progress);
        };
        const int lastTag = TDF_TagSource::Set(XCAFDoc_DocumentTool::ShapesLabel(m_document.tree->Main()))->Get();
        Result<> transferred = runTranslator(
            build, tr("it is STEP, but holds no shape that Frisket can build; export solids as AP214 or AP242"));
        contents.roots = rootsOf(m_document, lastTag);

        const auto hasFaces = [](const TDF_Label& label) {
            return TopExp_Explorer(XCAFDoc_ShapeTool::GetShape(label), TopAbs_FACE).More();
        };
        if (const QStringList products = unbuiltTessellatedProducts(file); !products.isEmpty()) {
            if (contents.links.empty() && std::none_of(contents.roots.begin(), contents.roots.end(), hasFaces))
                return fail(tr("it is tessellated STEP (AP242), which this Frisket does not read; export exact STEP or "
                               "glTF instead"));
            contents.warnings
                << tr("Tessellated bodies (AP242), which this Frisket does not read, were left out of %1.")
                       .arg(quotedList(products));
        }
        if (!transferred)
            return transferred;
        styles->addTo(m_document);
        noteProducts(file, m_document);
        if (const QStringList products = unplacedProducts(file); !products.isEmpty())
            contents.warnings
                << tr("Components that the file gives no place were left out: %1.").arg(quotedList(products));
        // When Open CASCADE writes a file for each part, it leaves unused copies of other parts in them.
        const bool mayHoldCopies = !m_open.empty() && m_document.hasTypesAsNames;
        if (const MissingBodies missing = noteBodies(file, m_document); missing.lost > 0)
            contents.warnings << notBuilt(missing.lost);
        else if (missing.unused > 0 && !mayHoldCopies)
            contents.warnings
                << tr("Faces that belong to no part, such as datum planes, were not kept: %1.").arg(missing.unused);
        // A product with a shape of its own does not need its link.
        for (Link& link : contents.links) {
            const Handle(Standard_Transient) product = std::exchange(link.product, {});
            if (const TDF_Label label = file.labelOf(product);
                !label.IsNull() && file.shapeOf(product).NbChildren() == 0)
                link.part = label.Tag();
        }
        std::erase_if(contents.links, [](const Link& link) { return link.part == 0; });
        return {};
    }

    Document& m_document;
    ImportJob& m_job;
    std::vector<Path> m_open; ///< Each links to the next.
    std::map<Path, Result<TDF_LabelSequence>> m_done;
};

} // namespace

Result<TDF_LabelSequence> readStep(std::string_view bytes, Document& document, ImportJob& job,
                                   const Message_ProgressRange& progress) {
    return StepReader(document, job).read(bytes, job.path, progress).map([&](const Contents& contents) {
        job.source = contents.source;
        job.warnings << contents.warnings;
        return contents.roots;
    });
}

} // namespace frisket::importer::cad
