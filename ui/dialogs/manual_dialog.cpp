#include "ui/dialogs/manual_dialog.h"

#include "ui/text.h"
#include "ui/widgets/form.h"

#include <QDialog>
#include <QVBoxLayout>

namespace frisket {

QList<FileKind> manualKinds(ManualFormat preferred) {
    QList<FileKind> kinds{{Text::tr("PDF"), "pdf"},
                          {Text::tr("Web page"), "html"},
                          {Text::tr("Markdown with pictures"), "md"},
                          {Text::tr("Animated glTF"), "glb"}};
    kinds.move(qsizetype(preferred), 0);
    return kinds;
}

void askForManual(QWidget* parent, const ManualChoices& initial, const QString& note,
                  const std::function<void(const ManualChoices&)>& chosen) {
    const auto choices = std::make_shared<ManualChoices>(initial);
    ManualSettings& settings = choices->settings;
    const auto bindChoice = [choices](auto& choice) -> Binding<int> {
        return {[choices, &choice] { return int(choice); },
                [&choice](int index, const UndoStep&) { assign(choice, index); }};
    };
    const auto bind = [choices]<class Value>(Value& value) -> Binding<Value> {
        return {[choices, &value] { return value; }, [&value](const Value& given, const UndoStep&) { value = given; }};
    };
    QStringList formats;
    for (const FileKind& kind : manualKinds(ManualFormat::Pdf))
        formats << kind.description;

    auto* form = new Form;
    form->setMinimumWidth(340);
    form->addChoice({"manualFormat", Text::tr("Format")}, formats, bindChoice(choices->format));
    form->addText({"manualTitle", Text::tr("Title")}, bind(settings.title));
    form->showWhen([choices] { return choices->format != ManualFormat::Animation; });
    form->addText({"manualRevision", Text::tr("Revision")}, bind(settings.revision));
    form->showWhen([choices] { return choices->format == ManualFormat::Pdf || choices->format == ManualFormat::Html; });
    form->addChoice({"manualPaper", Text::tr("Paper")}, {Text::tr("A4"), Text::tr("Letter")},
                    bindChoice(settings.paper));
    form->addCheck({"manualScrews", Text::tr("Show screws at 1:1"),
                    Text::tr("A builder can lay a screw on the printed page to tell its size")},
                   bind(settings.showsScrewsAtFullSize));
    form->showWhen([hasNote = !note.isEmpty()] { return hasNote; });
    form->addParagraph({"manualNote", {}}, [note] { return note; });
    form->refresh();

    auto* dialog = new QDialog(parent->window());
    auto* layout = new QVBoxLayout(dialog);
    layout->setSizeConstraint(QLayout::SetFixedSize);
    layout->addWidget(form);
    addButtons(dialog, layout, Text::tr("Export…"));
    QObject::connect(dialog, &QDialog::accepted, parent, [=] { chosen(*choices); });
    present(dialog, "manualDialog", Text::tr("Export Manual"));
}

} // namespace frisket
