#include "core/io/import/cad/repeated_solids.h"

#include "core/io/import/cad/faces.h"
#include "core/io/import/cad/in_parallel.h"

#include <BRepBuilderAPI_Transform.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Geom_ElementarySurface.hxx>
#include <Standard_ErrorHandler.hxx>
#include <Standard_Failure.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Ax3.hxx>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <optional>
#include <sstream>

namespace frisket::importer::cad {
namespace {

/// For millimetres, radians and unit vectors alike. It is above the rounding in a file's digits, and below what Open
/// CASCADE tells apart.
constexpr double repeatTolerance = 2e-8;

/// Of a solid in its own frame.
struct Description {
    std::vector<double> numbers;
    std::string words;

    bool matches(const Description& other) const {
        return words == other.words && std::ranges::equal(numbers, other.numbers, [](double a, double b) {
                   return std::abs(a - b) <= repeatTolerance;
               });
    }
};

/// A frame that moves with the solid: that of its first plane, cylinder or the like. One of free-form faces alone only
/// has its first vertex, so its turned copies are not found.
gp_Trsf intoOwnFrame(const TopoDS_Shape& solid) {
    gp_Trsf change;
    for (TopExp_Explorer face(solid, TopAbs_FACE); face.More(); face.Next()) {
        if (const auto surface =
                Handle(Geom_ElementarySurface)::DownCast(BRep_Tool::Surface(TopoDS::Face(face.Current())))) {
            const gp_Ax3& axes = surface->Position();
            change.SetTransformation(gp_Ax3(axes.Location(), axes.Direction(), axes.XDirection()));
            return change;
        }
    }
    if (const TopExp_Explorer vertex(solid, TopAbs_VERTEX); vertex.More())
        change.SetTranslation(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())), gp_Pnt());
    return change;
}

Description verticesOf(const TopoDS_Shape& solid, const gp_Trsf& frame) {
    Description description;
    for (TopExp_Explorer vertex(solid, TopAbs_VERTEX); vertex.More(); vertex.Next()) {
        const gp_Pnt point = BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())).Transformed(frame);
        description.numbers.insert(description.numbers.end(), {point.X(), point.Y(), point.Z()});
    }
    return description;
}

/// All that a BREP file would hold.
Description definitionOf(const TopoDS_Shape& solid, const gp_Trsf& frame) {
    std::ostringstream stream;
    BRepTools::Write(BRepBuilderAPI_Transform(solid, frame, true).Shape(), stream);
    const std::string text = std::move(stream).str();
    Description description;
    for (const char *at = text.data(), *end = at + text.size(); at < end;) {
        double number = 0;
        if (const std::from_chars_result read = std::from_chars(at, end, number); read.ec == std::errc()) {
            description.numbers.push_back(number);
            at = read.ptr;
        } else {
            description.words += *at++;
        }
    }
    return description;
}

/// For each solid, the first whose description matches its own. One without a description stands alone.
std::vector<std::size_t> firstAlike(std::size_t count,
                                    const std::function<std::optional<Description>(std::size_t)>& describe) {
    std::vector<std::optional<Description>> descriptions(count);
    forEachInParallel(count, [&](std::size_t at) {
        try {
            OCC_CATCH_SIGNALS
            descriptions[at] = describe(at);
        } catch (const Standard_Failure&) { // NOLINT(bugprone-empty-catch): it is then meshed by itself.
        }
    });
    std::vector<std::size_t> firsts(count);
    std::multimap<double, std::size_t> bySum; // Those that match have nearly the same.
    for (std::size_t at = 0; at < count; ++at) {
        firsts[at] = at;
        if (!descriptions[at])
            continue;
        const Description& own = *descriptions[at];
        double sum = 0;
        for (const double number : own.numbers)
            sum += std::fmin(std::abs(number), 1e6); // An endless range is written as a huge number.
        const double slack = repeatTolerance * double(own.numbers.size());
        const auto last = bySum.upper_bound(sum + slack);
        const auto same = std::find_if(bySum.lower_bound(sum - slack), last,
                                       [&](const auto& other) { return own.matches(*descriptions[other.second]); });
        if (same == last)
            bySum.emplace(sum, at);
        else
            firsts[at] = same->second;
    }
    return firsts;
}

bool isSameFrame(const gp_Trsf& a, const gp_Trsf& b) {
    for (int row = 1; row <= 3; ++row)
        for (int column = 1; column <= 4; ++column)
            if (a.Value(row, column) != b.Value(row, column))
                return false;
    return true;
}

} // namespace

std::vector<Repeat> findRepeats(std::span<const TopoDS_Shape> solids) {
    std::vector<gp_Trsf> frames(solids.size());
    // Vertices are quick to compare, and leave few solids whose whole definitions must be.
    const std::vector<std::size_t> byVertices =
        firstAlike(solids.size(), [&](std::size_t at) -> std::optional<Description> {
            for (const TopoDS_Shape& face : listFaces(solids[at]))
                if (!hasSurface(TopoDS::Face(face))) // Triangles are not compared.
                    return std::nullopt;
            frames[at] = intoOwnFrame(solids[at]);
            return verticesOf(solids[at], frames[at]);
        });
    std::vector<std::size_t> alike(solids.size());
    for (const std::size_t first : byVertices)
        ++alike[first];
    const std::vector<std::size_t> originals = firstAlike(solids.size(), [&](std::size_t at) {
        return alike[byVertices[at]] > 1 ? std::optional(definitionOf(solids[at], frames[at])) : std::nullopt;
    });
    std::vector<Repeat> repeats;
    for (std::size_t at = 0; at < solids.size(); ++at) {
        Repeat& repeat = repeats.emplace_back(Repeat{originals[at]});
        if (!isSameFrame(frames[at], frames[repeat.original]))
            repeat.motion = TopLoc_Location(frames[at].Inverted() * frames[repeat.original]);
    }
    return repeats;
}

} // namespace frisket::importer::cad
