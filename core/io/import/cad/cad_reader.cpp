#include "core/io/import/cad/cad_reader.h"

#include "core/io/import/cad/cad_document.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BinTools.hxx>
#include <Message_ProgressIndicator.hxx>
#include <Message_ProgressScope.hxx>
#include <OSD.hxx>
#include <QRegularExpression>
#include <Standard_ErrorHandler.hxx>
#include <Standard_OutOfMemory.hxx>
#include <Standard_Version.hxx>
#include <XCAFApp_Application.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include <sstream>

namespace frisket::importer::cad {
namespace {

class Progress : public Message_ProgressIndicator {
public:
    explicit Progress(const ImportObserver& observer) : m_observer(observer) {}

protected:
    void Show(const Message_ProgressScope&, bool) override {
        m_observer.progress(std::lerp(parsingShare, 0.9, GetPosition()));
    }

private:
    const ImportObserver& m_observer;
};

QString nameOfFailure(const Standard_Failure& failure) {
#if OCC_VERSION_HEX >= 0x080000
    return QString::fromLatin1(failure.ExceptionType());
#else
    return QString::fromLatin1(failure.DynamicType()->Name());
#endif
}

Result<TDF_LabelSequence> readBrep(std::string_view bytes, Document& document, const Message_ProgressRange& progress) {
    TopoDS_Shape shape;
    const auto readShape = [&] {
        std::istringstream stream{std::string(bytes)};
        stream.exceptions(std::ios::failbit); // Its reader would go on for ever past the end.
        try {
            if (trimmed(bytes).starts_with("Open CASCADE Topology"))
                BinTools::Read(shape, stream, progress);
            else
                BRepTools::Read(shape, stream, BRep_Builder(), progress);
        } catch (const std::ios::failure&) {
            return false;
        }
        if (!shape.IsNull())
            XCAFDoc_DocumentTool::ShapeTool(document.tree->Main())->AddShape(shape);
        return !shape.IsNull();
    };
    document.space = {};
    return runTranslator(readShape, tr("it is cut off, or is not a BREP file of Open CASCADE; export STEP instead"))
        .map([&] { return rootsOf(document); });
}

} // namespace

Result<> runTranslator(const std::function<bool()>& translate, const QString& refusal) {
    try {
        OCC_CATCH_SIGNALS
        return translate() ? Result<>() : fail(refusal);
    } catch (const Standard_OutOfMemory&) {
        return fail(outOfMemory());
    } catch (const Standard_Failure& failure) {
        return fail(tr("Open CASCADE, which reads it for Frisket, failed on it (%1); exporting it again may help")
                        .arg(nameOfFailure(failure)));
    }
}

TDF_LabelSequence rootsOf(const Document& document, int lastTag) {
    TDF_LabelSequence all;
    XCAFDoc_DocumentTool::ShapeTool(document.tree->Main())->GetFreeShapes(all);
    TDF_LabelSequence roots;
    for (const TDF_Label& label : all)
        if (label.Tag() > lastTag)
            roots.Append(label);
    return roots;
}

ModelSource exchangeSource(const QString& format, double metresPerUnit, const QString& writer) {
    const auto isOneOf = [&](const char* programs) {
        return writer.contains(QRegularExpression(QLatin1String(programs), QRegularExpression::CaseInsensitiveOption));
    };
    ModelSource source{.format = format, .metresPerUnit = metresPerUnit, .isCad = true, .upAsRead = UpAxis::Z};
    // Fusion is in neither list, as each of its users chooses.
    if (isOneOf(R"(SolidWorks|SwSTEP|Inventor|\bCreo\b|Pro/ENGINEER|Alibre)"))
        source.writersUp = UpAxis::Y;
    else if (isOneOf(R"(Open ?CASCADE|FreeCAD|KiCad|Onshape|\bNX\b|Unigraphics|CATIA|Solid ?Edge|Rhino|AutoCAD)"))
        source.writersUp = UpAxis::Z;
    return source;
}

QString notBuilt(std::size_t count) {
    return tr("Solids or faces that could not be built, and were left out: %1.").arg(count);
}

Result<Scene> read(LocalFile&& file, ImportJob& job) {
    OSD::SetSignal(false); // A fault in one face then costs that face alone.
    job.observer.slowStepsAhead();
    try {
        OCC_CATCH_SIGNALS
        XCAFDoc_ShapeTool::SetAutoNaming(false);
        Document document;
        XCAFApp_Application::GetApplication()->NewDocument("MDTV-XCAF", document.tree);
        const Handle(Progress) indicator = new Progress(job.observer);
        const QString format = job.source.format;
        const double converting = format == u"STEP" ? 8 : 1; // As a multiple of the transfer's time.
        Message_ProgressScope steps(indicator->Start(), "", 1 + converting);
        const Result<TDF_LabelSequence> roots =
            format == u"STEP"   ? readStep(file.bytes(), document, job, steps.Next())
            : format == u"IGES" ? readIges(NarrowText(file.bytes()).view(), document, job, steps.Next())
                                : readBrep(file.bytes(), document, steps.Next());
        if (!roots)
            return fail(roots.error().message);
        document.roots = *roots;
        return convertDocument(document, job, steps.Next(converting));
    } catch (const Standard_OutOfMemory&) {
        return fail(outOfMemory());
    } catch (const Standard_Failure& failure) {
        return fail(importerCrashed(nameOfFailure(failure)));
    }
}

} // namespace frisket::importer::cad
