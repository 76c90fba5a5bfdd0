#pragma once

#include "core/result.h"

#include <QStringList>
#include <glm/vec3.hpp>

#include <map>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace frisket::importer::vrml {

struct Node;

/// The syntax tells a value's kind without the node's declaration. TRUE and FALSE are 1 and 0.
struct Field {
    std::vector<double> numbers;
    std::vector<std::string_view> strings;
    std::vector<const Node*> nodes;
};

/// It refers into the text. A field that is not given reads as empty, or as the fallback.
struct Node {
    std::string_view type;
    std::string_view name; ///< From DEF.
    std::map<std::string_view, std::shared_ptr<const Field>> fields;

    const Field& field(std::string_view key) const;
    std::span<const double> numbers(std::string_view key) const { return field(key).numbers; }
    double number(std::string_view key, double fallback) const;
    glm::dvec3 vector(std::string_view key, const glm::dvec3& fallback) const;
    /// The first node of a field, or one with no type.
    const Node& child(std::string_view key) const;
};

/// The nodes of a VRML 2 text, with USE and PROTO resolved. They form no cycle.
struct File {
    static Result<File> parse(std::string_view text);

    std::vector<std::unique_ptr<Node>> nodes;
    const Node* root = nullptr; ///< A Group of the top-level nodes.
};

} // namespace frisket::importer::vrml
