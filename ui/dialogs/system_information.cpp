#include "ui/dialogs/system_information.h"

#include "core/io/library_versions.h"
#include "render/driver_report.h"
#include "ui/text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/prompts.h"

#include <QClipboard>
#include <QDialog>
#include <QDialogButtonBox>
#include <QGuiApplication>
#include <QImageReader>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScreen>
#include <QSysInfo>
#include <QVBoxLayout>

namespace frisket {
namespace {

/// In English, whatever the window's language: it is read by those who get the report.
QString describeSystem(const QWidget& window, const DriverReport& driver) {
    QStringList lines;
    const auto add = [&](const QString& name, const QString& value) { lines << name + QStringLiteral(": ") + value; };
    add("Frisket", FRISKET_VERSION);
    add("Qt", QStringLiteral("%1 (built with %2)").arg(qVersion(), QT_VERSION_STR));
    for (const auto& [name, version] : libraryVersions())
        add(name, version);
    add("Image formats", QString::fromLatin1(QImageReader::supportedImageFormats().join(' ')));
    lines << QString();
    add("System", QSysInfo::prettyProductName());
    add("Kernel", QSysInfo::kernelVersion() + u' ' + QSysInfo::currentCpuArchitecture());
    add("Platform", QGuiApplication::platformName());
    add("Desktop", qEnvironmentVariable("XDG_CURRENT_DESKTOP", "none"));
    const QSize screen = window.screen()->size();
    add("Screen", QString::asprintf("%d x %d at scale %g", screen.width(), screen.height(), window.devicePixelRatio()));
    lines << QString();
    add("OpenGL", driver.version);
    add("Vendor", driver.vendor);
    add("Device", driver.device);
    add("Shading language", driver.shadingLanguage);
    add("Largest texture", QString::number(driver.maxTextureSide));
    for (const DriverReport::Path& path : driver.paths)
        add(path.name, path.isUsed ? "yes" : "no");
    return lines.join(u'\n');
}

} // namespace

void showSystemInformation(QWidget* parent, const DriverReport& driver) {
    const QString title = Text::tr("System Information");
    auto* dialog = new QDialog(parent->window());
    auto* text = named(new QPlainTextEdit(describeSystem(*parent, driver)), "systemText", title);
    text->setReadOnly(true);
    text->setTabChangesFocus(true);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(text);
    QPushButton* copy = addButtons(dialog, layout)->addButton(Text::tr("&Copy"), QDialogButtonBox::ActionRole);
    named(copy, "systemCopy", Text::tr("Copy"))->setDefault(true);
    QObject::connect(copy, &QPushButton::clicked, dialog, [text, copy] {
        QGuiApplication::clipboard()->setText(text->toPlainText());
        copy->setText(Text::tr("Copied"));
    });
    dialog->resize(600, 560);
    present(dialog, "systemDialog", title);
}

} // namespace frisket
