#pragma once

#include "core/io/import/common/import_job.h"
#include "core/scene/material.h"

struct aiTexture;

namespace frisket::importer {

/// Loads and combines one model's images, each once. An image that cannot be had is null, with a warning.
class TextureImages {
public:
    explicit TextureImages(ImportJob& job) : m_job(job) {}

    ImageRef fromFile(const QString& written, const SideFiles::Path& from);
    ImageRef fromModel(const aiTexture& embedded);
    ImageRef decoded(const Result<QByteArray>& bytes, const QString& name);

    /// `color`, or white if that is null, with its alpha taken from `opacity`.
    ImageRef withOpacity(const ImageRef& color, const ImageRef& opacity);
    /// Two grey images, either of which may be null, in the channels where glTF has them.
    ImageRef packed(const ImageRef& metallic, const ImageRef& roughness);

    /// Roughness from glossiness.
    ImageRef inverted(const ImageRef& image);

    /// `Mask` for cut-outs such as leaves, and `Blend` where much is half clear.
    AlphaMode alphaModeOf(const ImageRef& image);
    /// Exporters put both normal maps and height maps in the "bump" slot.
    bool isNormalMap(const ImageRef& image);

private:
    using Pair = std::pair<ImageRef, ImageRef>;

    ImportJob& m_job;
    std::map<SideFiles::Path, ImageRef> m_files;
    std::map<const aiTexture*, ImageRef> m_embedded;
    std::map<Pair, ImageRef> m_withOpacity;
    std::map<Pair, ImageRef> m_packed;
    std::map<ImageRef, ImageRef> m_inverted;
    std::map<ImageRef, AlphaMode> m_alphaModes;
    std::map<ImageRef, bool> m_normalMaps;
};

} // namespace frisket::importer
