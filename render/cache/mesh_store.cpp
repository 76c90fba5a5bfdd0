#include "render/cache/mesh_store.h"

#include "render/gl/functions.h"

#include <algorithm>
#include <map>

namespace frisket {
namespace {

constexpr std::size_t pageIndexCount = 12'000'000; ///< A page closes once it has this many.
/// Sides pay only for instances, and take much memory where every part is different.
constexpr std::size_t mostPartsWithSides = 2000;
constexpr std::array<int, streamCount> streamComponents{3, 3, 2, 2, 4, 4};

std::array<std::span<const std::byte>, streamCount> streamsOf(const MeshPart& part) {
    const auto bytes = [](const auto& values) { return std::as_bytes(std::span(values)); };
    return {bytes(part.positions), bytes(part.normals), bytes(part.uvs[0]),
            bytes(part.uvs[1]),    bytes(part.colors),  bytes(part.tangents)};
}

void write(const GlBuffer& buffer, std::size_t offset, std::span<const std::byte> bytes) {
    gl().glNamedBufferSubData(buffer.name(), GLintptr(offset), GLsizeiptr(bytes.size()), bytes.data());
}

glm::dvec3 originFor(const Box& bounds) {
    const bool isFar = !bounds.isEmpty() && glm::length(bounds.centre()) > 16 * bounds.diagonal();
    return isFar ? glm::dvec3(glm::vec3(bounds.centre())) : glm::dvec3(0);
}

float longestEdgeOf(const MeshPart& part) {
    float squared = 0;
    for (std::size_t at = 0; part.topology == Topology::Triangles && at + 2 < part.indices.size(); at += 3) {
        const glm::vec3 first = part.positions[part.indices[at + 1]] - part.positions[part.indices[at]];
        const glm::vec3 second = part.positions[part.indices[at + 2]] - part.positions[part.indices[at]];
        squared = std::max(
            {squared, glm::dot(first, first), glm::dot(second, second), glm::dot(first - second, first - second)});
    }
    return std::sqrt(squared);
}

bool isFaceted(const MeshPart& part) {
    const auto normalAt = [&](std::size_t at) { return part.normals[part.indices[at]]; };
    for (std::size_t at = 0; !part.normals.empty() && at + 2 < part.indices.size(); at += 3)
        if (normalAt(at) != normalAt(at + 1) || normalAt(at) != normalAt(at + 2))
            return false;
    return true;
}

void describeVertices(MeshPage& page) {
    page.vertexArray = makeVertexArray();
    const GLuint array = page.vertexArray.name();
    for (unsigned stream = 0; stream < streamCount; ++stream) {
        if (!page.streams[stream])
            continue;
        addFloatAttribute(page.vertexArray, stream, stream, streamComponents[stream]);
        gl().glVertexArrayVertexBuffer(array, stream, page.streams[stream].name(), 0,
                                       streamComponents[stream] * GLsizei(sizeof(float)));
    }
    for (unsigned row = 0; row < 5; ++row)
        addFloatAttribute(page.vertexArray, streamCount + row, instanceBinding, 4, row * sizeof(glm::vec4));
    gl().glVertexArrayBindingDivisor(array, instanceBinding, 1);
    gl().glVertexArrayElementBuffer(array, page.indices.name());
}

TaskWork<MeshPage::Details> detailBuilder(const MeshPage& page, Levels levels) {
    return [levels, sources = page.sources, base = page.indexCount](const Progress& progress) {
        MeshPage::Details details;
        for (const auto& [source, part] : sources) {
            const MeshRef mesh = progress.isCancelled() ? nullptr : source.lock();
            details.parts.push_back(
                mesh ? buildDetail(mesh->parts()[part], mesh->partBounds(part), levels, base, details.indices)
                     : PartDetail());
            if (mesh && sources.size() <= mostPartsWithSides)
                details.parts.back().sides = buildSides(mesh->parts()[part], base, details.indices);
        }
        return details;
    };
}

void uploadDetails(MeshPage& page, MeshPage::Details details) {
    const std::size_t ownBytes = page.indexCount * sizeof(std::uint32_t);
    const auto added = std::as_bytes(std::span(details.indices));
    GlBuffer all = makeBuffer(ownBytes + added.size());
    gl().glCopyNamedBufferSubData(page.indices.name(), all.name(), 0, 0, GLsizeiptr(ownBytes));
    write(all, ownBytes, added);
    gl().glVertexArrayElementBuffer(page.vertexArray.name(), all.name());
    page.indices = std::move(all);
    page.details = std::move(details.parts);
}

} // namespace

void MeshStore::add(std::span<const MeshRef> meshes) {
    std::erase_if(m_meshes, [](const auto& entry) { return entry.second.source.expired(); });

    upload(meshes);
}

void MeshStore::addClosedSurfaces(const Solids& found) {
    std::vector<MeshRef> proxies;
    for (const Solid& solid : found.solids)
        if (solid.surface)
            proxies.push_back(solid.surface);
    upload(proxies);
}

void MeshStore::upload(std::span<const MeshRef> meshes) {
    struct OpenPage {
        std::vector<PartToUpload> parts;
        std::size_t indexCount = 0;
    };
    std::map<unsigned, OpenPage> byStreams;
    for (const MeshRef& mesh : meshes) {
        // A new mesh can have the address of one that is gone.
        if (const auto known = m_meshes.find(mesh.get()); known != m_meshes.end() && !known->second.source.expired())
            continue;
        m_meshes[mesh.get()] = {mesh, ++m_lastSerial, originFor(mesh->bounds()),
                                std::vector<GpuPart>(mesh->parts().size())};
        for (std::size_t index = 0; index < mesh->parts().size(); ++index) {
            const MeshPart& part = mesh->parts()[index];
            if (part.elementCount() == 0)
                continue;
            unsigned present = 0;
            for (const auto& stream : streamsOf(part))
                present = 2 * present + (stream.empty() ? 0 : 1);
            OpenPage& open = byStreams[present];
            open.parts.push_back({mesh, index});
            open.indexCount += part.indices.size();
            if (open.indexCount >= pageIndexCount)
                uploadPage(std::exchange(open, {}).parts);
        }
    }
    for (const auto& [present, open] : byStreams)
        if (!open.parts.empty())
            uploadPage(open.parts);
}

void MeshStore::uploadPage(std::span<const PartToUpload> parts) {
    const auto page = std::make_shared<MeshPage>();
    page->serial = ++m_lastSerial;
    std::uint32_t vertexCount = 0;
    for (const auto& [mesh, index] : parts) {
        const MeshPart& part = mesh->parts()[index];
        const IndexRange whole{page->indexCount, std::uint32_t(part.indices.size())};
        m_meshes[mesh.get()].parts[index] = {
            page, std::uint32_t(page->sources.size()), vertexCount, whole, longestEdgeOf(part), isFaceted(part)};
        page->sources.emplace_back(mesh, index);
        vertexCount += std::uint32_t(part.positions.size());
        page->indexCount += whole.count;
    }
    page->indices = makeBuffer(page->indexCount * sizeof(std::uint32_t));
    for (const auto& [mesh, index] : parts) {
        const MeshPart& part = mesh->parts()[index];
        const GpuMesh& gpu = find(*mesh);
        auto streams = streamsOf(part);
        std::vector<glm::vec3> centred;
        if (gpu.origin != glm::dvec3(0)) {
            for (const glm::vec3& position : part.positions)
                centred.push_back(position - glm::vec3(gpu.origin));
            streams[std::size_t(Stream::Position)] = std::as_bytes(std::span(centred));
        }
        for (std::size_t stream = 0; stream < streamCount; ++stream) {
            if (streams[stream].empty())
                continue;
            const std::size_t stride = streamComponents[stream] * sizeof(float);
            if (!page->streams[stream])
                page->streams[stream] = makeBuffer(vertexCount * stride);
            write(page->streams[stream], gpu.parts[index].baseVertex * stride, streams[stream]);
        }
        write(page->indices, gpu.parts[index].whole.first * sizeof(std::uint32_t),
              std::as_bytes(std::span(part.indices)));
    }
    describeVertices(*page);
    m_pagesWithoutDetail.push_back(page);
}

void MeshStore::updateDetails(Wait wait, Levels levels) {
    std::erase_if(m_pagesWithoutDetail, [&](const std::weak_ptr<MeshPage>& weak) {
        const std::shared_ptr<MeshPage> page = weak.lock();
        if (!page)
            return true;
        // A caller that waits does the work itself, rather than queue behind another renderer's.
        if (!page->building && wait == Wait::Yes) {
            uploadDetails(*page, *detailBuilder(*page, levels)({}));
            return true;
        }
        if (!page->building)
            page->building = {TaskKind::MeshDetail, detailBuilder(*page, levels)};
        if (wait == Wait::No && !page->building.isReady())
            return false;
        if (TaskResult<MeshPage::Details> details = page->building.take())
            uploadDetails(*page, std::move(*details));
        else
            qWarning("Meshes are drawn without levels of detail: %s.", qPrintable(details.error().message));
        return true;
    });
    m_isBuilding = lacksDetails();
}

} // namespace frisket
