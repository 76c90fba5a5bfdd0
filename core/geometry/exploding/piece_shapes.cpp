#include "core/geometry/exploding/piece_shapes.h"

#include "core/geometry/exploding/members.h"
#include "core/scene/pieces.h"

#include <QHashFunctions>

#include <algorithm>
#include <numeric>
#include <unordered_map>

namespace frisket::exploding {
namespace {

constexpr std::size_t mostTrianglesEach = 150'000;
constexpr std::size_t mostTrianglesInAll = 600'000;

struct Body {
    const Mesh* mesh = nullptr;
    glm::dmat4 toPiece{1};

    Box box() const { return mesh->bounds().transformed(toPiece); }
    bool operator==(const Body&) const = default;
};

struct BodiesHash {
    std::size_t operator()(const std::vector<Body>& bodies) const {
        std::size_t hash = 0;
        for (const Body& body : bodies)
            hash = qHashMulti(hash, body.mesh, body.toPiece[3].x, body.toPiece[3].y, body.toPiece[3].z);
        return hash;
    }
};

/// From the objects' own transforms, so that instances come out exactly alike.
std::vector<Body> inSpaceOf(const Scene& scene, ObjectId piece, ObjectSpan ids) {
    std::vector<Body> bodies;
    for (const ObjectId id : ids) {
        Body& body = bodies.emplace_back(Body{scene.object(id).mesh.get()});
        for (ObjectId above = id; above != piece; above = scene.parent(above))
            body.toPiece = scene.object(above).transform * body.toPiece;
    }
    return bodies;
}

/// Its `world` leads to the piece's space. It has no mesh if not even the largest body fits.
PieceShape joined(std::vector<Body> bodies, std::size_t mostTriangles) {
    std::ranges::stable_sort(bodies, std::greater(), [](const Body& body) { return bulkOf(body.box()); });
    const glm::dvec3 origin = bodies.front().box().centre(); // Near the vertices, which are floats.
    MeshPart soup;
    for (const Body& body : bodies) {
        if (soup.positions.size() / 3 + body.mesh->count(Topology::Triangles) > mostTriangles)
            break;
        body.mesh->forEachTriangle([&](const auto&... corners) {
            (soup.positions.emplace_back(transformPoint(body.toPiece, corners) - origin), ...);
        });
    }
    const auto isFinite = [](const glm::vec3& position) { return std::isfinite(position.x + position.y + position.z); };
    if (soup.positions.empty() || !std::ranges::all_of(soup.positions, isFinite))
        return {};
    soup.indices.resize(soup.positions.size());
    std::iota(soup.indices.begin(), soup.indices.end(), 0);
    return {makeMesh(std::move(soup)), translation(origin)};
}

} // namespace

std::vector<PieceShape> shapesOf(const Scene& scene, const std::vector<Part>& parts) {
    std::unordered_map<std::vector<Body>, PieceShape, BodiesHash> known;
    std::size_t trianglesLeft = mostTrianglesInAll;
    std::vector<PieceShape> shapes;
    for (const Part& part : parts) {
        const ObjectIds bodies = bodiesOf(scene, part.id);
        const ObjectId largest = largestBody(scene, bodies);
        PieceShape& shape = shapes.emplace_back(PieceShape{scene.object(largest).mesh, scene.world(largest)});
        if (bodies.size() == 1)
            continue;
        const auto [entry, isNew] = known.try_emplace(inSpaceOf(scene, part.id, bodies));
        PieceShape& whole = entry->second;
        if (isNew) {
            whole = joined(entry->first, std::min(mostTrianglesEach, trianglesLeft));
            trianglesLeft -= whole.mesh ? whole.mesh->count(Topology::Triangles) : 0;
        }
        if (whole.mesh)
            shape = {whole.mesh, scene.world(part.id) * whole.world};
    }
    return shapes;
}

} // namespace frisket::exploding
