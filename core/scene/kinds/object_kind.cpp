#include "core/scene/kinds/object_kind.h"

namespace frisket {

const KindTraits& traitsOf(const ObjectKind& kind) {
    return std::visit([](const auto& value) -> const KindTraits& { return value.traits; }, kind);
}

std::span<const ObjectKind> allKinds() {
    static const auto kinds = []<class... Kinds>(const std::variant<Kinds...>&) {
        return std::array{ObjectKind(Kinds())...};
    }(ObjectKind());
    return kinds;
}

void forEachLink(ObjectKind& kind, const std::function<void(ObjectId&)>& visit) {
    std::visit(
        [&](auto& value) {
            if constexpr (requires { value.forEachLink(visit); })
                value.forEachLink(visit);
        },
        kind);
}

void scaleLengths(ObjectKind& kind, double factor) {
    std::visit(
        [&](auto& value) {
            if constexpr (requires { value.scaleLengths(factor); })
                value.scaleLengths(factor);
        },
        kind);
}

} // namespace frisket
