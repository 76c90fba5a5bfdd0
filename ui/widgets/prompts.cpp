#include "ui/widgets/prompts.h"

#include "core/io/load.h"
#include "core/scene/qt_color.h"
#include "ui/text.h"
#include "ui/theme.h"
#include "ui/widgets/controls.h"

#include <QBoxLayout>
#include <QColorDialog>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QImageReader>
#include <QLabel>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace frisket {
namespace {

constexpr auto folderKey = "files/folder";
constexpr auto importFolderKey = "files/importFolder";

/// GTK's dialog minds the case of a pattern, so each letter is given in both.
QString filterFor(const QString& description, const QStringList& extensions) {
    QStringList patterns{"*." + extensions.value(0)}; // A dialog that saves takes its suffix from the first.
    for (const QString& extension : extensions) {
        QString& pattern = patterns.emplace_back("*.");
        for (const QChar letter : extension)
            pattern += letter.isLetter() ? QStringLiteral("[%1%2]").arg(letter.toLower(), letter.toUpper()) : letter;
    }
    return QStringLiteral("%1 (%2)").arg(description, patterns.join(u' '));
}

QFileDialog* makeFileDialog(QWidget* parent, const QStringList& filters, const char* key = folderKey) {
    auto* dialog = new QFileDialog(parent->window());
    dialog->setDirectory(QSettings().value(key, QSettings().value(folderKey, QDir::currentPath())).toString());
    dialog->setOption(QFileDialog::HideNameFilterDetails);
    dialog->setNameFilters(filters);
    QObject::connect(dialog, &QFileDialog::filesSelected, dialog, [key](const QStringList& paths) {
        QSettings().setValue(key, QFileInfo(paths.value(0)).absolutePath());
    });
    return dialog;
}

void askForFiles(QWidget* parent, const QString& title, const QString& filter, QFileDialog::FileMode mode,
                 const char* key, const PathsCallback& chosen) {
    QFileDialog* dialog = makeFileDialog(parent, {filter, Text::tr("All files (*)")}, key);
    dialog->setFileMode(mode);
    QObject::connect(dialog, &QDialog::accepted, parent, [dialog, chosen] {
        if (!dialog->selectedFiles().isEmpty())
            chosen(dialog->selectedFiles());
    });
    present(dialog, "openDialog", title);
}

QMessageBox* makeMessageBox(QWidget* parent, const QString& text, const QString& iconName = "warning") {
    auto* box = new QMessageBox(parent->window());
    box->setTextFormat(Qt::PlainText);
    box->setText(text);
    box->setIconPixmap(icon(iconName).pixmap(QSize(40, 40), parent->devicePixelRatio()));
    return box;
}

} // namespace

void present(QDialog* dialog, const QString& objectName, const QString& title) {
    dialog->setObjectName(objectName);
    dialog->setWindowTitle(title);
    QObject::connect(dialog, &QDialog::finished, dialog, &QObject::deleteLater);
    dialog->open();
}

QDialogButtonBox* addButtons(QDialog* dialog, QBoxLayout* layout, const QString& acceptText) {
    auto* buttons = new QDialogButtonBox;
    const auto add = [buttons](const QString& name, const QString& text, QDialogButtonBox::ButtonRole role) {
        return named(buttons->addButton(text, role), name, plainLabel(text));
    };
    add("cancel", acceptText.isEmpty() ? Text::tr("Close") : Text::tr("Cancel"), QDialogButtonBox::RejectRole)
        ->setAutoDefault(false);
    if (!acceptText.isEmpty())
        add("accept", acceptText, QDialogButtonBox::AcceptRole)->setDefault(true);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    layout->addWidget(buttons);
    return buttons;
}

void askForModels(QWidget* parent, ModelUse use, const PathsCallback& chosen) {
    const bool isImport = use == ModelUse::Import;
    const std::array titles{Text::tr("Open"), Text::tr("Import"), Text::tr("Compare With")};
    askForFiles(parent, titles.at(std::size_t(use)), filterFor(Text::tr("Scenes and models"), loadableExtensions()),
                use == ModelUse::CompareWith ? QFileDialog::ExistingFile : QFileDialog::ExistingFiles,
                isImport ? importFolderKey : folderKey, chosen);
}

void askForModel(QWidget* parent, const QString& title, const PathsCallback& chosen) {
    QStringList extensions = loadableExtensions();
    extensions.removeAll(QStringLiteral("frisket"));
    askForFiles(parent, title, filterFor(Text::tr("Models"), extensions), QFileDialog::ExistingFile, folderKey, chosen);
}

void askForImage(QWidget* parent, const QString& title, const PathsCallback& chosen) {
    QStringList extensions{"hdr"};
    for (const QByteArray& format : QImageReader::supportedImageFormats())
        extensions << QString::fromLatin1(format);
    askForFiles(parent, title, filterFor(Text::tr("Images"), extensions), QFileDialog::ExistingFile, importFolderKey,
                chosen);
}

void askForSavePath(QWidget* parent, const QString& title, const QString& suggestion, const QList<FileKind>& kinds,
                    const std::function<void(const QString&)>& chosen) {
    QStringList filters;
    for (const FileKind& kind : kinds)
        filters << filterFor(kind.description + ", ." + kind.extension, {kind.extension});
    QFileDialog* dialog = makeFileDialog(parent, filters);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    // The dialog cannot ask about the name that the file will really have.
    dialog->setOption(QFileDialog::DontConfirmOverwrite);
    dialog->selectFile(suggestion + u'.' + kinds.first().extension);
    QObject::connect(dialog, &QDialog::accepted, parent, [=] {
        QString path = dialog->selectedFiles().value(0);
        const QString typed = QFileInfo(path).suffix().toLower();
        // Some dialogs give the filter back without its patterns.
        const QString filter = filters.filter(dialog->selectedNameFilter()).value(0);
        if (std::ranges::find(kinds, typed, &FileKind::extension) == kinds.end())
            path += u'.' + kinds.value(filters.indexOf(filter), kinds.first()).extension;
        if (QFileInfo::exists(path))
            askToReplace(parent, {path}, [=] { chosen(path); });
        else
            chosen(path);
    });
    present(dialog, "saveDialog", title);
}

void askToReplace(QWidget* parent, const QStringList& paths, const std::function<void()>& agreed) {
    const QString name = QFileInfo(paths.first()).fileName();
    ask(parent, "replaceQuestion",
        paths.size() == 1 ? Text::tr("Replace \"%1\"?").arg(name)
                          : Text::tr("Replace \"%1\" and %2 more?").arg(name, QString::number(paths.size() - 1)),
        paths.size() == 1 ? Text::tr("A file of that name exists already.")
                          : Text::tr("Files of those names exist already."),
        {{"replace", Text::tr("&Replace"), agreed}, {"cancel", Text::tr("Cancel"), {}}});
}

void askForColor(QWidget* parent, const QString& title, Color initial, bool hasAlpha,
                 const std::function<void(Color)>& changed, const std::function<void()>& cancelled) {
    auto* dialog = new QColorDialog(parent->window());
    dialog->setOption(QColorDialog::ShowAlphaChannel, hasAlpha);
    dialog->setCurrentColor(toQColor(initial));
    const auto report = [changed](const QColor& color) { changed(toColor(color)); };
    QObject::connect(dialog, &QColorDialog::currentColorChanged, parent, report);
    QObject::connect(dialog, &QColorDialog::colorSelected, parent, report);
    QObject::connect(dialog, &QDialog::rejected, parent, cancelled);
    present(dialog, "colorDialog", title);
}

void askForText(QWidget* parent, const QString& objectName, const QString& title, const QString& label,
                const QString& initial, const std::function<void(const QString&)>& chosen) {
    auto* dialog = new QDialog(parent->window());
    auto* layout = new QVBoxLayout(dialog);
    auto* field = named(new QLineEdit(initial), objectName + "Text", label);
    field->selectAll();
    layout->addWidget(new QLabel(label));
    layout->addWidget(field);
    addButtons(dialog, layout, Text::tr("OK"));
    QObject::connect(dialog, &QDialog::accepted, parent, [field, chosen] { chosen(field->text()); });
    present(dialog, objectName, title);
}

void ask(QWidget* parent, const QString& objectName, const QString& question, const QString& detail,
         const QList<Answer>& answers) {
    QMessageBox* box = makeMessageBox(parent, question + QStringLiteral("\n\n") + detail);
    for (const Answer& answer : answers) {
        const bool isLast = &answer == &answers.last();
        QPushButton* button = box->addButton(answer.text, isLast ? QMessageBox::RejectRole : QMessageBox::AcceptRole);
        named(button, answer.name, plainLabel(answer.text));
        if (&answer == &answers.first())
            box->setDefaultButton(button);
        box->setEscapeButton(button);
        QObject::connect(box, &QDialog::finished, parent, [box, button, chosen = answer.chosen] {
            if (box->clickedButton() == button && chosen)
                chosen();
        });
    }
    present(box, objectName, QCoreApplication::applicationName());
}

void showError(QWidget* parent, const QString& message) {
    QMessageBox* box = makeMessageBox(parent, message);
    box->setTextInteractionFlags(Qt::TextSelectableByMouse);
    box->addButton(QMessageBox::Ok);
    present(box, "errorMessage", QCoreApplication::applicationName());
}

void showAbout(QWidget* parent, const QString& deviceName) {
    const QString text = Text::tr("Frisket %1\n\nA 3D scene editor with exact picking and outlines.\nMIT licence.\n\n"
                                  "Qt %2, drawing with %3");
    QMessageBox* box = makeMessageBox(parent, text.arg(FRISKET_VERSION, qVersion(), deviceName), "logo");
    box->addButton(QMessageBox::Close);
    present(box, "aboutDialog", Text::tr("About Frisket"));
}

} // namespace frisket
