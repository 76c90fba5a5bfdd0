#include "core/io/import/cad/products.h"

#include "core/assembly/part_names.h"
#include "core/geometry/bounds_tree.h"
#include "core/geometry/disjoint_sets.h"

#include <QRegularExpression>

#include <algorithm>

namespace frisket::importer {
namespace {

bool holdsProduct(const Assembly& assembly) {
    return !assembly.product.name.isEmpty() || std::ranges::any_of(assembly.children(), holdsProduct);
}

/// In metres, in its parent's space.
Box boundsOf(const Assembly& body, const ModelSpace& space) {
    Box box;
    if (body.shape.mesh)
        box = body.shape.mesh->bounds().transformed(translation(body.shape.origin));
    for (const Assembly& child : body.children())
        box.add(boundsOf(child, space));
    return box.isEmpty() ? box : box.transformed(space.converted(body.transform));
}

/// Whether the bodies fall into clusters that do not come near each other, with no main one among them, as do the
/// screws and nuts round a flange. Boxes err towards one piece: the balls of a bearing touch nothing, but lie within
/// its rings.
bool standApart(std::span<const Assembly> bodies, const ModelSpace& space) {
    std::vector<Box> boxes;
    for (const Assembly& body : bodies)
        if (const Box box = boundsOf(body, space); body.isVisible && !box.isEmpty())
            boxes.push_back(box.grown(0.02 * box.diagonal()));
    if (boxes.size() < 2)
        return false;
    const BoundsTree tree(boxes);
    DisjointSets clusters(boxes.size());
    for (std::uint32_t body = 0; body < boxes.size(); ++body) {
        std::size_t met = 0;
        tree.query([&](const Box& other) { return met <= boxes.size() / 2 && other.overlaps(boxes[body]); },
                   [&](std::uint32_t other) {
                       clusters.join(body, other);
                       ++met;
                   });
        if (met > boxes.size() / 2)
            return false;
    }
    std::vector<std::size_t> sizes(boxes.size());
    for (std::uint32_t body = 0; body < boxes.size(); ++body)
        ++sizes[clusters.find(body).root];
    return std::ranges::max(sizes) <= boxes.size() / 2;
}

QStringList wordsOf(const QString& name) {
    static const QRegularExpression between(QStringLiteral(R"(\P{L}+)"));
    return name.toCaseFolded().split(between, Qt::SkipEmptyParts);
}

/// Whether the author named the body as a thing of its own, such as "Dock left" in "Dock". Programs name bodies after
/// the last feature, or the product and a number, and catalogues by their role, as "Inner ring".
bool isNamedAfter(const Assembly& body, const QString& product) {
    const QStringList own = wordsOf(body.name);
    const QStringList ofProduct = wordsOf(product);
    const auto isShared = [&](const QString& word) {
        return word.size() > 3 && std::ranges::any_of(ofProduct, [&](const QString& other) {
                   return other.size() > 3 && (other.contains(word) || word.contains(other));
               });
    };
    return own != ofProduct && !isPlaceholderName(body.name) && std::ranges::any_of(own, isShared);
}

bool endsInNumber(const QString& name) {
    static const QRegularExpression number(QStringLiteral(R"(\d[)\]]?$)"));
    return name.contains(number);
}

void groupBodies(Assembly& product, const ModelSpace& space) {
    const QString& name = product.product.name;
    std::vector<Assembly> bodies(product.children().begin(), product.children().end());
    const auto hasOwnName = [&](const Assembly& body) { return isNamedAfter(body, name); };
    product.isOnePiece = !bodies.empty() && !std::ranges::all_of(bodies, hasOwnName) && !standApart(bodies, space);
    if (product.isOnePiece || bodies.empty())
        return;
    for (Assembly& body : bodies) {
        body.isOnePiece = !body.children().empty();
        if (!hasOwnName(body) && (body.name.isEmpty() || endsInNumber(body.name)))
            body.product.name = name;
    }
    product.setChildren(std::move(bodies));
}

} // namespace

void describeProduct(Assembly& product, const Product& written, bool areComponentsParts, const ModelSpace& space) {
    // Writers fill these with the name where the author left them empty.
    product.product.name = product.name;
    if (written.partNumber.compare(product.name, Qt::CaseInsensitive) != 0 && !written.partNumber.isEmpty())
        product.product.partNumber = written.partNumber;
    if (written.description != product.name && written.description != written.partNumber &&
        !written.description.isEmpty())
        product.product.description = written.description;

    const auto nameless = std::ranges::count_if(product.children(), std::not_fn(holdsProduct));
    if (nameless == std::ssize(product.children()) && !areComponentsParts)
        return groupBodies(product, space);
    if (nameless != 1)
        return;
    std::vector<Assembly> children(product.children().begin(), product.children().end());
    Assembly& own = *std::ranges::find_if_not(children, holdsProduct);
    own.product = product.product;
    groupBodies(own, space);
    product.setChildren(std::move(children));
}

void nameInstance(Assembly& instance, const QString& name) {
    static const QRegularExpression runningNumber(QStringLiteral(R"(^([\s:_.<(#\-]+\d+[>)]?)*$)"));
    const auto repeats = [&](const QString& other) {
        return !other.isEmpty() && name.startsWith(other) && name.mid(other.size()).contains(runningNumber);
    };
    if (isPlaceholderName(name) || repeats(instance.product.name) || repeats(instance.product.partNumber) ||
        name == instance.product.description)
        return;
    (instance.product.name.isEmpty() ? instance.product.name : instance.product.instanceName) = name;
}

} // namespace frisket::importer
