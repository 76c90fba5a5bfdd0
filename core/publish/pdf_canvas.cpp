#include "core/publish/pdf_canvas.h"

#include <QCoreApplication>
#include <QDir>
#include <QLibrary>

namespace frisket {
namespace {

template <class Maker>
Result<std::unique_ptr<PdfCanvas>> makeInModule(const char* function, auto&... arguments) {
    // It is found from this program, so an installation can be moved. It is never unloaded, which GLib could not bear.
    QLibrary library(QDir::cleanPath(QCoreApplication::applicationDirPath() + "/" FRISKET_PDF_MODULE));
    const auto make = reinterpret_cast<Maker*>(library.resolve(function));
    if (!make)
        return fail(QCoreApplication::translate("Pdf", "the module that writes PDF did not load (%1)")
                        .arg(library.errorString()));
    return std::unique_ptr<PdfCanvas>(make(arguments...));
}

} // namespace

Result<std::unique_ptr<PdfCanvas>> PdfCanvas::open(QIODevice& file, const QString& title) {
    return makeInModule<decltype(frisketMakePdfCanvas)>("frisketMakePdfCanvas", file, title);
}

Result<std::unique_ptr<PdfCanvas>> PdfCanvas::openImage(QImage& image, int width) {
    return makeInModule<decltype(frisketMakeImageCanvas)>("frisketMakeImageCanvas", image, width);
}

} // namespace frisket
