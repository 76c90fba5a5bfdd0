#include "core/publish/pdf_canvas.h"

#include <QCoreApplication>
#include <QDir>
#include <QLibrary>

namespace frisket {

Result<std::unique_ptr<PdfCanvas>> PdfCanvas::open(QIODevice& file, const QString& title) {
    // It is found from this program, so an installation can be moved. It is never unloaded, which GLib could not bear.
    QLibrary library(QDir::cleanPath(QCoreApplication::applicationDirPath() + "/" FRISKET_PDF_MODULE));
    const auto make = reinterpret_cast<decltype(&frisketMakePdfCanvas)>(library.resolve("frisketMakePdfCanvas"));
    if (!make)
        return fail(QCoreApplication::translate("Pdf", "the module that writes PDF did not load (%1)")
                        .arg(library.errorString()));
    return std::unique_ptr<PdfCanvas>(make(file, title));
}

} // namespace frisket
