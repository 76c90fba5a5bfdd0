#include "app/headless_renderer.h"

#include "app/command.h"
#include "render/fault.h"

namespace frisket {
namespace {

Error cannotDraw(const QString& file, const QString& cause) {
    return {Cli::tr("Cannot draw %1: %2").arg(file, cause)};
}

} // namespace

HeadlessRenderer::HeadlessRenderer(QString file) : fileName(std::move(file)) {
    const auto nameFile = [this](const Error& error) { return cannotDraw(fileName, error.message); };
    context = valueOrThrow(HeadlessContext::create().map_error(nameFile));
    cache = valueOrThrow(SceneCache::create({.preparesInBackground = false}).map_error(nameFile));
}

void HeadlessRenderer::checkForErrors() const {
    if (const std::optional<Fault> fault = takeGlFault())
        throw CommandFailure{ExitCode::Failed, cannotDraw(fileName, fault->message()).message};
}

} // namespace frisket
