#include "core/io/import/cad/cad_reader.h"

#include "core/io/import/cad/cad_document.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <Interface_CheckIterator.hxx>
#include <Message_ProgressIndicator.hxx>
#include <Message_ProgressScope.hxx>
#include <OSD.hxx>
#include <QFile>
#include <STEPCAFControl_Reader.hxx>
#include <STEPConstruct_ExternRefs.hxx>
#include <Standard_ErrorHandler.hxx>
#include <Standard_OutOfMemory.hxx>
#include <Standard_Version.hxx>
#include <StepData_StepModel.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <TColStd_SequenceOfAsciiString.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFApp_Application.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <sstream>

#include <sys/mman.h>
#include <unistd.h>

namespace frisket::importer::cad {
namespace {

/// Open CASCADE's translators give millimetres, whatever the file's unit.
constexpr ModelSpace translatedSpace{1e-3, true};
constexpr double parsingShare = 0.15;

class Progress : public Message_ProgressIndicator {
public:
    explicit Progress(const ImportObserver& observer) : m_observer(observer) {}

protected:
    void Show(const Message_ProgressScope&, Standard_Boolean) override {
        m_observer.progress(std::lerp(parsingShare, 0.9, GetPosition()));
    }

private:
    const ImportObserver& m_observer;
};

/// The STEP parser reports nothing, so progress is told from how much it has taken.
class ReportingBuffer : public std::streambuf {
public:
    ReportingBuffer(std::string_view bytes, const ImportObserver& observer) : m_bytes(bytes), m_observer(observer) {}

protected:
    int_type underflow() override {
        const std::string_view next = m_bytes.substr(m_given, 1 << 16);
        m_observer.progress(parsingShare * double(m_given += next.size()) / double(m_bytes.size()));
        char* start = const_cast<char*>(next.data());
        setg(start, start, start + next.size());
        return next.empty() ? traits_type::eof() : traits_type::to_int_type(*start);
    }

private:
    std::string_view m_bytes;
    const ImportObserver& m_observer;
    std::size_t m_given = 0;
};

/// Open CASCADE opens the other files of an assembly by itself, so each is first held to the rules for side files.
Result<> checkOtherFiles(STEPControl_Reader& reader, ImportJob& job) {
    STEPConstruct_ExternRefs references(reader.WS());
    references.LoadExternRefs();
    for (int number = 1; number <= references.NbExternRefs(); ++number) {
        const char* name = references.FileName(number);
        if (!name || !*name)
            continue;
        if (job.sideFiles.archive())
            return fail(tr("it is an assembly of several files; unpack the archive first"));
        std::error_code ignored;
        const SideFiles::Path path = job.path.parent_path() / name;
        if (!std::filesystem::exists(path, ignored))
            job.warnings << tr("“%1” was left out: %2.").arg(decodeText(name), tr("it was not found"));
        else if (const Result<LocalFile> file = job.open(path); !file)
            return fail(tr("its part “%1” cannot be read: %2").arg(decodeText(name), file.error().message));
    }
    return {};
}

void noteStepEntities(STEPControl_Reader& reader, Document& document, ImportJob& job) {
    const Handle(StepData_StepModel) model = reader.StepModel();
    const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
    std::size_t lost = 0;
    for (int number = 1; number <= model->NbEntities() && !process.IsNull(); ++number) {
        const Handle(Standard_Transient) entity = model->Value(number);
        const auto solid = Handle(StepShape_ManifoldSolidBrep)::DownCast(entity);
        if (solid.IsNull() && !entity->IsKind(STANDARD_TYPE(StepShape_FaceSurface)))
            continue;
        const TopoDS_Shape shape = TransferBRep::ShapeResult(process, entity);
        lost += shape.IsNull() && (!solid.IsNull() || process->Check(entity)->HasFailed()) ? 1 : 0;
        if (!solid.IsNull() && !shape.IsNull() && !solid->Name().IsNull())
            document.bodyNames[shape.TShape().get()] = decodeText(solid->Name()->ToCString());
    }
    if (lost > 0)
        job.warnings << tr("Solids or faces that could not be built, and were left out: %1.").arg(lost);
}

Result<> readStep(std::string_view bytes, Document& document, ImportJob& job, const Message_ProgressRange& progress) {
    const auto holds = [&](std::string_view word) { return bytes.find(word) != bytes.npos; };
    if (!holds("END-ISO-10303-21"))
        return fail(holds("ISO-10303-21") ? tr("it is cut off")
                                          : tr("it has no STEP header; of STEP, only the usual text form is read"));
    STEPCAFControl_Reader reader;
    reader.SetLayerMode(false);
    reader.SetPropsMode(false);
    reader.SetGDTMode(false);
    reader.SetViewMode(false);
    reader.SetMatMode(false);
    ReportingBuffer buffer(bytes, job.observer);
    std::istream stream(&buffer);
    STEPControl_Reader& step = reader.ChangeReader();
    if (step.ReadStream(job.path.c_str(), stream) != IFSelect_RetDone)
        return fail(tr("its text breaks the rules of STEP"));
    if (Result<> checked = checkOtherFiles(step, job); !checked)
        return checked;
    std::array<TColStd_SequenceOfAsciiString, 3> units; // Of lengths, angles and solid angles.
    step.FileUnits(units[0], units[1], units[2]);
    const std::optional<double> unit =
        units[0].IsEmpty() ? std::nullopt : metresPerUnitNamed(units[0].First().ToCString());
    job.source = {job.source.format, unit.value_or(translatedSpace.metresPerUnit), true, true};

    const bool isTransferred = reader.Transfer(document.tree, progress);
    noteStepEntities(step, document, job);
    const bool hasMeshes = holds("TRIANGULATED_FACE") || holds("TRIANGULATED_SURFACE_SET");
    if (hasMeshes && !holds("ADVANCED_FACE") && (OCC_VERSION_HEX < 0x070700 || !isTransferred))
        return fail(
            tr("it is tessellated STEP (AP242), which this Frisket does not read; export exact STEP or glTF instead"));
    if (!isTransferred)
        return fail(tr("it is STEP, but holds no shape that Frisket can build; export solids as AP214 or AP242"));
    if (holds("DRAUGHTING_CALLOUT") || holds("DIMENSIONAL_SIZE") || holds("DIMENSIONAL_LOCATION"))
        job.warnings << tr("Dimensions, tolerances and notes were not kept.");
    return {};
}

Result<> readIges(std::string_view bytes, Document& document, ImportJob& job, const Message_ProgressRange& progress) {
    // Its reader takes only a path, and the model may have come from an archive.
    QFile copy;
    const int descriptor = ::memfd_create("model", MFD_CLOEXEC);
    if (!copy.open(descriptor, QIODevice::WriteOnly, QFile::AutoCloseHandle) ||
        copy.write(bytes.data(), qint64(bytes.size())) != qint64(bytes.size()) || !copy.flush())
        return fail(outOfMemory());
    // The last of its lines, which are 80 wide, has a T before its number.
    const std::string_view text = trimmed(bytes);
    const bool isWhole = text.substr(text.size() - std::min<std::size_t>(text.size(), 8)).starts_with('T');
    IGESCAFControl_Reader reader;
    reader.SetLayerMode(false);
    reader.SetReadVisible(true);
    if (reader.ReadFile(("/proc/self/fd/" + std::to_string(descriptor)).c_str()) != IFSelect_RetDone)
        return fail(isWhole ? tr("its text breaks the rules of IGES")
                            : tr("it is cut off, or is not IGES in its usual text form"));
    job.source = {job.source.format, reader.IGESModel()->GlobalSection().UnitValue() * translatedSpace.metresPerUnit,
                  true, true};
    if (!reader.Transfer(document.tree, progress))
        return fail(isWhole ? tr("it is IGES, but holds no shape that Frisket can build; export STEP instead")
                            : tr("it is cut off"));
    if (!isWhole)
        job.warnings << tr("The file seems to be cut off.");
    return {};
}

Result<> readBrep(std::string_view bytes, Document& document, const Message_ProgressRange& progress) {
    std::istringstream stream{std::string(bytes)};
    TopoDS_Shape shape;
    stream.exceptions(std::ios::failbit); // Its reader would go on for ever past the end.
    try {
        if (trimmed(bytes).starts_with("Open CASCADE Topology"))
            BinTools::Read(shape, stream, progress);
        else
            BRepTools::Read(shape, stream, BRep_Builder(), progress);
    } catch (const std::ios::failure&) {
        shape.Nullify();
    }
    if (shape.IsNull())
        return fail(tr("it is cut off, or is not a BREP file of Open CASCADE; export STEP instead"));
    XCAFDoc_DocumentTool::ShapeTool(document.tree->Main())->AddShape(shape);
    document.space = {};
    return {};
}

} // namespace

Result<Scene> read(LocalFile&& file, ImportJob& job) {
    OSD::SetSignal(false); // A fault in one face then costs that face alone.
    job.observer.slowStepsAhead();
    try {
        OCC_CATCH_SIGNALS
        Document document{{}, translatedSpace, {}};
        XCAFApp_Application::GetApplication()->NewDocument("MDTV-XCAF", document.tree);
        const Handle(Progress) indicator = new Progress(job.observer);
        Message_ProgressScope steps(indicator->Start(), "", 2);
        const QString format = job.source.format;
        const Result<> translated =
            format == u"STEP"   ? readStep(trimmed(NarrowText(file.bytes()).view()), document, job, steps.Next())
            : format == u"IGES" ? readIges(NarrowText(file.bytes()).view(), document, job, steps.Next())
                                : readBrep(file.bytes(), document, steps.Next());
        return translated.and_then([&] { return convertDocument(document, job, steps.Next()); });
    } catch (const Standard_OutOfMemory&) {
        return fail(outOfMemory());
    } catch (const Standard_Failure& failure) {
        return fail(tr("Open CASCADE, which reads it for Frisket, failed on it (%1); exporting it again may help")
                        .arg(QString::fromLatin1(failure.DynamicType()->Name())));
    }
}

} // namespace frisket::importer::cad
