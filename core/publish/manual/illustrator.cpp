#include "core/publish/manual/illustrator.h"

#include "core/drawing/step_framing.h"
#include "core/edit/views.h"
#include "core/geometry/shape_frame.h"
#include "core/scene/pieces.h"

namespace frisket {
namespace {

constexpr Color noPaper{255, 255, 255, 0};

/// A piece that shows keeps its hidden bodies hidden.
ObjectIds picturedBodiesOf(const Scene& scene, ObjectId piece) {
    ObjectIds bodies = bodiesOf(scene, piece);
    if (isPieceShown(scene, piece))
        std::erase_if(bodies, [&](ObjectId id) { return !scene.isShown(id); });
    return bodies;
}

PlacedShape meshesOf(const Scene& alone) {
    PlacedShape shape;
    for (const ObjectId id : alone.all())
        shape.push_back({alone.object(id).mesh.get(), alone.world(id)});
    return shape;
}

/// `eye` is in the frame's coordinates, whose y is up.
Camera cameraAt(const glm::dvec3& eye, const glm::dmat3& frame = glm::dmat3(1)) {
    return {frame * eye, glm::dvec3(0), frame[1], Projection::Orthographic};
}

/// By its vertices, since the box round a part that lies askew is mostly air.
Camera framedTightly(Camera camera, const PlacedShape& shape, QSize size) {
    constexpr double margin = 1.06;
    const glm::dmat3 axes = camera.axes();
    const Box seen = boundsInFrame(shape, axes);
    const double diagonal = seen.diagonal() > 0 ? seen.diagonal() : 1;
    camera.target = axes * seen.centre();
    camera.eye = camera.target + 2 * diagonal * axes[2];
    camera.orthoHeight =
        margin * std::max({seen.size().y, seen.size().x * size.height() / size.width(), 1e-3 * diagonal});
    return camera;
}

/// The pixels at which the surface breaks or bends sharply, or another object begins.
int detailOf(const PixelMaps& maps, double pixelSize) {
    const int width = maps.size.width();
    int count = 0;
    for (int at = width; at + width < std::ssize(maps.ids); ++at) {
        const auto breaksAlong = [&](int stride) {
            return maps.ids[at] != maps.ids[at + stride] || std::abs(maps.depths[at - stride] - 2 * maps.depths[at] +
                                                                     maps.depths[at + stride]) > 0.3 * pixelSize;
        };
        count += breaksAlong(1) || breaksAlong(width) ? 1 : 0;
    }
    return count;
}

/// With x from the head to the tip.
glm::dmat3 frameOf(const ScrewShape& screw, const PlacedShape& shape) {
    const glm::dmat3 own = lengthwiseFrameOf(shape);
    const glm::dvec3 front = glm::normalize(glm::cross(screw.axis, own[1]));
    return {screw.axis, glm::cross(front, screw.axis), front};
}

/// Drops the detail that neither paper nor a screen would show, and finds the ink.
Illustration trimmedToInk(Drawing drawing) {
    constexpr double tolerance = 0.08; // Pixels.
    constexpr double margin = 3;
    QRectF ink;
    const auto take = [&](std::vector<Polyline>& lines) {
        for (Polyline& line : lines) {
            simplify(line, tolerance);
            for (const glm::dvec2& point : line)
                ink |= QRectF(point.x - margin, point.y - margin, 2 * margin, 2 * margin);
        }
    };
    for (DrawnPart& part : drawing.parts) {
        take(part.area);
        for (Strokes& strokes : part.strokes)
            take(strokes.lines);
    }
    for (Strokes& outline : drawing.outlines)
        take(outline.lines);
    for (const Annotation& figure : drawing.annotations)
        ink |= figure.bounds();
    const QRect area = ink.toAlignedRect() & QRect({}, drawing.size);
    return {std::move(drawing), area};
}

} // namespace

Scene assembledAlone(const Scene& scene, ObjectSpan pieces) {
    std::vector<PlacedObject> bodies;
    for (const ObjectId piece : pieces) {
        for (const ObjectId id : picturedBodiesOf(scene, piece)) {
            const Object& body = scene.object(id);
            bodies.push_back({.id = id,
                              .object = {.name = body.name,
                                         .transform = scene.assembledWorld(id),
                                         .mesh = body.mesh,
                                         .materials = body.materials,
                                         .surface = body.surface,
                                         .provenance = body.provenance}});
        }
    }
    Scene alone;
    alone.insert(std::move(bodies));
    SceneSettings settings;
    settings.look = Look::Lines;
    settings.lines.creaseAngle = scene.settings().lines.creaseAngle;
    settings.lines.showsTangentEdges = scene.settings().lines.showsTangentEdges;
    alone.setSettings(std::move(settings));
    return alone;
}

PlacedShape assembledShapeOf(const Scene& scene, ObjectId piece) {
    PlacedShape shape;
    for (const ObjectId id : picturedBodiesOf(scene, piece))
        shape.push_back({scene.object(id).mesh.get(), scene.assembledWorld(id)});
    std::ranges::stable_sort(shape, std::greater(),
                             [](const PlacedMesh& body) { return body.mesh->bounds().diagonal(); });
    return shape;
}

Result<Illustration> Illustrator::step(const NamedView& view, QStringList& notes, const Progress& progress) const {
    return draw({sceneInView(m_scene, view), view.camera, noPaper, stepPictureSize}, notes, progress);
}

Result<Illustration> Illustrator::assembly(ObjectSpan pieces, QSize size, const Progress& progress) const {
    const std::array corners{cameraAt({3, 2.6, 4}), cameraAt({-3, 2.6, 4}), cameraAt({3, 2.6, -4}),
                             cameraAt({-3, 2.6, -4})};
    return fromBestOf(assembledAlone(m_scene, pieces), corners, size, progress);
}

Result<Illustration> Illustrator::part(ObjectId piece, const Progress& progress) const {
    const glm::dmat3 own = lengthwiseFrameOf(assembledShapeOf(m_scene, piece));
    const double upwards = own[2].y < -0.5 ? -1 : 1;
    std::vector<Camera> cameras;
    for (const double up : {upwards, -upwards})
        for (const double turn : {1, -1})
            cameras.push_back(cameraAt({2.4, 3.4, 4}, {turn * own[0], up * own[2], -turn * up * own[1]}));
    return fromBestOf(assembledAlone(m_scene, {&piece, 1}), cameras, partSize, progress);
}

Result<Illustration> Illustrator::screw(ObjectId piece, const ScrewShape& screw, const Progress& progress) const {
    const Camera camera = cameraAt({-3.2, 1.8, 4}, frameOf(screw, assembledShapeOf(m_scene, piece)));
    return fromBestOf(assembledAlone(m_scene, {&piece, 1}), {&camera, 1}, partSize, progress);
}

Result<Illustration> Illustrator::screwAtFullSize(ObjectId piece, const ScrewShape& screw,
                                                  const Progress& progress) const {
    constexpr double millimetresPerPixel = 0.1;
    constexpr double metresPerPixel = millimetresPerPixel / 1000;
    constexpr int margin = 16; // Pixels, both sides together.
    const PlacedShape shape = assembledShapeOf(m_scene, piece);
    const glm::dmat3 frame = frameOf(screw, shape);
    const glm::dvec3 extent = boundsInFrame(shape, frame).size() / metresPerPixel;
    const QSize size(int(extent.x) + margin, int(extent.y) + margin);
    Camera camera = framedTightly(cameraAt({0, 0, 1}, frame), shape, size);
    camera.orthoHeight = size.height() * metresPerPixel;
    QStringList notes;
    Result<Illustration> picture = draw({assembledAlone(m_scene, {&piece, 1}), camera, noPaper, size}, notes, progress);
    if (picture)
        picture->drawing.millimetresPerPixel = millimetresPerPixel;
    return picture;
}

Result<Illustration> Illustrator::fromBestOf(const Scene& alone, std::span<const Camera> cameras, QSize size,
                                             const Progress& progress) const {
    if (alone.size() == 0)
        return Illustration();
    constexpr double clearlyBetter = 1.08;
    const QSize trialSize = size / (size == partSize ? 2 : 4);
    const PlacedShape shape = meshesOf(alone);
    Camera best = cameras[0];
    double bestDetail = 0;
    for (const Camera& direction : cameras.first(cameras.size() > 1 ? cameras.size() : 0)) {
        const Camera camera = framedTightly(direction, shape, trialSize);
        const Result<PixelMaps> maps = m_source.maps({alone, camera, noPaper, trialSize}, true, progress.part(0, 0));
        if (!maps)
            return tl::unexpected(maps.error());
        const double pixelSize = camera.orthoHeight / trialSize.height();
        if (const double detail = detailOf(*maps, pixelSize) * pixelSize; detail > clearlyBetter * bestDetail) {
            best = direction;
            bestDetail = detail;
        }
    }
    QStringList notes; // The steps' own drawings have the same.
    return draw({alone, framedTightly(best, shape, size), noPaper, size}, notes, progress);
}

Result<Illustration> Illustrator::draw(const Shot& shot, QStringList& notes, const Progress& progress) const {
    return m_source.drawing(shot, {.hasFills = true}, notes, progress).map(trimmedToInk);
}

} // namespace frisket
