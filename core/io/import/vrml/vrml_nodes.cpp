#include "core/io/import/vrml/vrml_nodes.h"

#include "core/io/file_limits.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/text.h"

#include <algorithm>

namespace frisket::importer::vrml {
namespace {

using Fields = decltype(Node::fields);

/// Prototypes that use prototypes can make a short text stand for any number of nodes.
constexpr std::size_t mostExpandedBytes = 1 << 20;
constexpr std::size_t mostExpansion = 100;

struct Prototype {
    Fields defaults;
    std::string_view body; ///< From after its opening brace; empty if it is in another file.
};

struct Scope {
    std::map<std::string_view, const Node*> named;
    Fields arguments; ///< For IS.
};

/// After the first error every token is empty, as at the end of the text, which ends all loops.
class Parser {
public:
    explicit Parser(std::string_view text)
        : m_text(text), m_rest(text), m_room(mostExpandedBytes + mostExpansion * text.size()) {}

    Result<File> parse() {
        Scope scope;
        auto top = std::make_shared<Field>();
        while (!peek().empty())
            statement(scope, *top);
        if (!m_error.isEmpty())
            return fail(m_error);
        m_file.root = m_file.nodes.emplace_back(std::make_unique<Node>(Node{"Group", {}, {{"children", top}}})).get();
        return std::move(m_file);
    }

private:
    static bool isBracket(char letter) { return letter == '{' || letter == '}' || letter == '[' || letter == ']'; }

    std::string_view peek() {
        while (!m_rest.empty() && (isBlank(m_rest[0]) || m_rest[0] == ',' || m_rest[0] == '#'))
            m_rest.remove_prefix(m_rest[0] == '#' ? std::min(m_rest.find_first_of("\r\n"), m_rest.size()) : 1);
        if (m_rest.empty() || !m_error.isEmpty())
            return {};
        std::size_t end = 1;
        if (m_rest[0] == '"') {
            while (end < m_rest.size() && m_rest[end] != '"')
                end += m_rest[end] == '\\' ? 2 : 1;
            return m_rest.substr(0, end + 1);
        }
        const auto endsWord = [](char letter) {
            return isBlank(letter) || isBracket(letter) || letter == ',' || letter == '#' || letter == '"';
        };
        while (!isBracket(m_rest[0]) && end < m_rest.size() && !endsWord(m_rest[end]))
            ++end;
        return m_rest.substr(0, end);
    }

    std::string_view take() {
        const std::string_view token = peek();
        m_rest.remove_prefix(token.size());
        if (token.empty())
            stop(tr("it is cut off"));
        return token;
    }

    bool takeIf(std::string_view token) { return peek() == token && !take().empty(); }
    /// Whether a list goes on; it takes the closing bracket if not.
    bool isBefore(std::string_view closing) { return !peek().empty() ? !takeIf(closing) : !take().empty(); }
    void stop(const QString& cause) { m_error = m_error.isEmpty() ? cause : m_error; }

    void expect(std::string_view wanted) {
        if (const std::string_view token = take(); token != wanted && !token.empty())
            stop(tr("line %1 has “%2” where VRML has “%3”")
                     .arg(std::count(m_text.data(), token.data(), '\n') + 1)
                     .arg(decodeText(token.substr(0, 40)), decodeText(wanted)));
    }

    static std::optional<double> numberOf(std::string_view token) {
        if (token == "TRUE" || token == "FALSE")
            return token == "TRUE" ? 1 : 0;
        if (token.starts_with("0x") || token.starts_with("0X"))
            return QByteArray(token.data(), qsizetype(token.size())).toUInt(nullptr, 16);
        const bool mayBeOne = !token.empty() && (token[0] <= '9' || token == "nan" || token == "inf");
        return mayBeOne ? parseNumber(token) : std::nullopt;
    }

    bool takeNumberInto(Field& field) {
        const std::string_view token = peek();
        const std::optional<double> number = numberOf(token);
        if (number) {
            field.numbers.push_back(*number);
            m_rest.remove_prefix(token.size());
        }
        return number.has_value();
    }

    void item(Scope& scope, Field& field) {
        if (takeNumberInto(field))
            return;
        if (peek().starts_with('"'))
            field.strings.push_back(unquoted(take()));
        else if (!takeIf("NULL"))
            statement(scope, field);
    }

    std::shared_ptr<const Field> value(Scope& scope) {
        if (takeIf("IS"))
            return scope.arguments[take()];
        auto field = std::make_shared<Field>();
        if (takeIf("[")) {
            while (isBefore("]"))
                item(scope, *field);
            return field;
        }
        item(scope, *field);
        while (takeNumberInto(*field)) {
        }
        return field;
    }

    /// A ROUTE or a prototype, which may stand among nodes and among fields.
    bool declaration(std::string_view word, Scope& scope) {
        if (word == "ROUTE") {
            take();
            expect("TO");
            take();
        } else if (word == "PROTO" || word == "EXTERNPROTO") {
            prototype(scope, word == "EXTERNPROTO");
        } else {
            return false;
        }
        return true;
    }

    void prototype(Scope& scope, bool isExternal) {
        const std::string_view name = take();
        Prototype result;
        for (expect("["); isBefore("]");) {
            const bool isEvent = take().starts_with("event");
            take();
            if (const std::string_view key = take(); !isEvent && !isExternal)
                result.defaults[key] = value(scope);
        }
        if (isExternal) {
            value(scope);
            return;
        }
        expect("{");
        result.body = m_rest;
        for (int open = 1; open > 0 && m_error.isEmpty();) {
            const std::string_view token = take();
            open += int(token == "{") - int(token == "}");
        }
        result.body.remove_suffix(m_rest.size());
        m_prototypes[name] = std::move(result);
    }

    void statement(Scope& scope, Field& into) {
        if (++m_depth > limits::nesting)
            stop(nestedTooDeeply());
        std::string_view word = take();
        if (word == "USE") {
            if (const Node* used = scope.named[take()])
                into.nodes.push_back(used);
        } else if (!declaration(word, scope)) {
            const std::string_view name = word == "DEF" ? take() : std::string_view();
            Node made{name.empty() ? word : take(), name, {}};
            readFields(scope, made);
            expand(made);
            into.nodes.push_back(m_file.nodes.emplace_back(std::make_unique<Node>(std::move(made))).get());
            scope.named[name] = into.nodes.back();
        }
        --m_depth;
    }

    void readFields(Scope& scope, Node& node) {
        for (expect("{"); isBefore("}");) {
            std::string_view key = take();
            if (declaration(key, scope))
                continue;
            const bool isEvent = key == "eventIn" || key == "eventOut";
            if (isEvent || key == "field" || key == "exposedField") { // A script declares its own.
                take();
                key = take();
            }
            if (!isEvent || peek() == "IS")
                node.fields[key] = value(scope);
        }
    }

    /// Turns an instance of a prototype into the first node of its body.
    void expand(Node& node) {
        const auto found = m_prototypes.find(node.type);
        if (found == m_prototypes.end())
            return;
        const Prototype source = found->second;
        if (source.body.size() > m_room || m_file.nodes.size() > 10 * limits::objects)
            return stop(tooManyObjects());
        m_room -= source.body.size();
        Scope inner{{}, node.fields};
        inner.arguments.insert(source.defaults.begin(), source.defaults.end());
        const std::string_view after = std::exchange(m_rest, source.body);
        Field body;
        while (isBefore("}"))
            statement(inner, body);
        m_rest = after;
        if (!body.nodes.empty())
            node = {body.nodes[0]->type, node.name.empty() ? node.type : node.name, body.nodes[0]->fields};
    }

    std::string_view m_text;
    std::string_view m_rest;
    std::size_t m_room;
    std::size_t m_depth = 0;
    std::map<std::string_view, Prototype> m_prototypes;
    File m_file;
    QString m_error;
};

} // namespace

const Field& Node::field(std::string_view key) const {
    static const Field none;
    const auto found = fields.find(key);
    return found != fields.end() && found->second ? *found->second : none;
}

double Node::number(std::string_view key, double fallback) const {
    const std::span<const double> values = numbers(key);
    return values.empty() || !std::isfinite(values[0]) ? fallback : values[0];
}

glm::dvec3 Node::vector(std::string_view key, const glm::dvec3& fallback) const {
    glm::dvec3 result = fallback;
    const std::span<const double> values = numbers(key);
    for (std::size_t at = 0; at < std::min<std::size_t>(values.size(), 3); ++at)
        result[int(at)] = values[at];
    return result;
}

const Node& Node::child(std::string_view key) const {
    static const Node none;
    return field(key).nodes.empty() ? none : *field(key).nodes.front();
}

Result<File> File::parse(std::string_view text) {
    return Parser(text).parse();
}

} // namespace frisket::importer::vrml
