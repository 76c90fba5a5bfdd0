#include "core/io/import/cad/cad_document.h"
#include "core/io/import/common/code_page.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <IGESBasic_Name.hxx>
#include <IGESBasic_SubfigureDef.hxx>
#include <IGESCAFControl_Reader.hxx>
#include <IGESData_IGESModel.hxx>
#include <IGESToBRep.hxx>
#include <Interface_Check.hxx>
#include <QFile>
#include <TCollection_HAsciiString.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <sys/mman.h>

namespace frisket::importer::cad {
namespace {

/// Each line is 80 wide, and ends in its section's letter and its number within that section.
struct Sections {
    explicit Sections(std::string_view text) {
        Lines lines(text);
        while (const std::optional<std::string_view> line = lines.next()) {
            const std::string_view end = line->substr(line->size() - std::min<std::size_t>(line->size(), 8));
            const std::optional<std::int64_t> number =
                end.size() == 8 ? parseInteger(trimmed(end.substr(1))) : std::nullopt;
            if (!number)
                continue;
            hasStart = hasStart || end[0] == 'S' || end[0] == 'G';
            hasEnd = hasEnd || end[0] == 'T';
            if (end[0] == 'D')
                lastEntity = *number - 1;
            // Before its letter, a line of parameters has the number of its entity's first line in the directory.
            if (end[0] == 'P' && line->size() > 16)
                hasLastEntity = parseInteger(trimmed(line->substr(line->size() - 16, 8))) == lastEntity &&
                                line->find(';') != line->npos;
        }
    }

    std::int64_t lastEntity = 0;
    bool hasStart = false;
    bool hasLastEntity = false;
    bool hasEnd = false;
};

/// IGES knows only ASCII, so other names are in the code page of the author's computer.
void convertNamesToUtf8(const IGESData_IGESModel& model, QStringList& warnings) {
    std::vector<Handle(TCollection_HAsciiString)> places;
    std::vector<std::string> names;
    for (int number = 1; number <= model.NbEntities(); ++number) {
        const Handle(IGESData_IGESEntity) entity = model.Entity(number);
        const auto property = Handle(IGESBasic_Name)::DownCast(entity);
        const auto subfigure = Handle(IGESBasic_SubfigureDef)::DownCast(entity);
        const Handle(TCollection_HAsciiString) name = property    ? property->Value()
                                                      : subfigure ? subfigure->Name()
                                                                  : entity->ShortLabel();
        if (name && !isAscii(name->ToCString())) {
            places.push_back(name);
            names.emplace_back(name->ToCString());
        }
    }
    const CodePage codePage = CodePage::guess(names);
    for (std::size_t at = 0; at < places.size(); ++at) {
        places[at]->Clear();
        places[at]->AssignCat(qUtf8Printable(codePage.decode(names[at])));
    }
    if (!codePage.warning().isEmpty())
        warnings << codePage.warning();
}

void noteWhatWasLeftOut(const IGESCAFControl_Reader& reader, QStringList& warnings) {
    const Handle(IGESData_IGESModel) model = reader.IGESModel();
    const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
    constexpr std::array solidsAndGroups{186, 402, 408};
    std::size_t blanked = 0;
    std::size_t lost = 0;
    for (int number = 1; number <= model->NbEntities(); ++number) {
        const Handle(IGESData_IGESEntity) entity = model->Entity(number);
        const bool isPartOfAnother = entity->SubordinateStatus() % 2 == 1;
        if (isPartOfAnother ||
            !(IGESToBRep::IsTopoSurface(entity) || std::ranges::count(solidsAndGroups, entity->TypeNumber()) > 0) ||
            (process && !TransferBRep::ShapeResult(process, entity).IsNull()))
            continue;
        if (entity->BlankStatus() != 0)
            ++blanked;
        else if (const Handle(Interface_Check) check = process ? process->Check(entity) : nullptr)
            lost += check->HasFailed() ? 1 : 0;
    }
    if (blanked > 0)
        warnings << tr("Surfaces and solids that the file marks as invisible were left out: %1.").arg(blanked);
    if (lost > 0)
        warnings << notBuilt(lost);
}

} // namespace

Result<TDF_LabelSequence> readIges(std::string_view bytes, Document& document, ImportJob& job,
                                   const Message_ProgressRange& progress) {
    // Open CASCADE crashes on an entity whose parameters are missing.
    const Sections sections(bytes);
    if (!sections.hasEnd && !sections.hasLastEntity)
        return fail(sections.hasStart ? tr("it is cut off")
                                      : tr("it is cut off, or is not IGES in its usual text form"));
    if (!sections.hasEnd)
        job.warnings << tr("The file seems to be cut off.");

    // Its reader takes only a path, and the model may have come from an archive.
    QFile copy;
    const int descriptor = ::memfd_create("model", MFD_CLOEXEC);
    if (!copy.open(descriptor, QIODevice::WriteOnly, QFile::AutoCloseHandle) ||
        copy.write(bytes.data(), qint64(bytes.size())) != qint64(bytes.size()) || !copy.flush())
        return fail(outOfMemory());
    const std::string path = "/proc/self/fd/" + std::to_string(descriptor);
    IGESCAFControl_Reader reader;
    reader.SetLayerMode(false);
    reader.SetReadVisible(true);
    if (const Result<> parsed = runTranslator([&] { return reader.ReadFile(path.c_str()) == IFSelect_RetDone; },
                                              tr("its text breaks the rules of IGES"));
        !parsed)
        return fail(parsed.error().message);

    const IGESData_GlobalSection& header = reader.IGESModel()->GlobalSection();
    QString writer;
    for (const Handle(TCollection_HAsciiString) & text : {header.SystemId(), header.InterfaceVersion()})
        writer += text ? decodeText(text->ToCString()) + u' ' : QString();
    job.source = exchangeSource(job.source.format, header.UnitValue() * document.space.metresPerUnit, writer);
    document.hasTypesAsNames = true;
    convertNamesToUtf8(*reader.IGESModel(), job.warnings);

    const Result<> transferred =
        runTranslator([&] { return reader.Transfer(document.tree, progress); },
                      tr("it is IGES, but holds no visible shape that Frisket can build; export STEP instead"));
    return transferred.map([&] {
        noteWhatWasLeftOut(reader, job.warnings);
        return rootsOf(document);
    });
}

} // namespace frisket::importer::cad
