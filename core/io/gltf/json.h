#pragma once

#include <QByteArrayView>
#include <QString>

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace frisket::gltf {

/// A value in a `JsonDocument`, or nothing. A value of the wrong type reads as nothing.
/// It keeps simdjson, which is slow to compile, out of every other file.
class Json {
public:
    explicit operator bool() const { return m_element[0] != 0; }

    Json operator[](std::string_view key) const;
    Json extension(std::string_view name) const { return (*this)["extensions"][name]; }
    /// Looks up several keys in one pass, and returns whether there are any others.
    bool find(std::span<const std::string_view> keys, std::span<Json> values) const;
    std::vector<Json> items() const;
    using Member = std::pair<std::string_view, Json>;
    std::vector<Member> members() const;
    bool isObject() const;
    bool isArray() const;
    /// As JSON text without spaces.
    std::string serialized() const;

    /// Always finite.
    double number(double fallback) const;
    bool boolean(bool fallback) const;
    std::string_view text() const;
    QString string() const;
    /// A count, offset or index. Refuses the file if there is a value that cannot be one. At most 2^48.
    std::optional<std::size_t> index() const;
    /// Fills `values` if this is an array of just as many numbers.
    bool readNumbers(std::span<double> values) const;

    template <class Vector>
    Vector vector(Vector fallback) const {
        std::array<double, Vector::length()> values{};
        if (readNumbers(values))
            for (int axis = 0; axis < Vector::length(); ++axis)
                fallback[axis] = typename Vector::value_type(values[axis]);
        return fallback;
    }

private:
    friend struct JsonAccess;
    std::array<std::uintptr_t, 2> m_element{};
};

/// Whether a member refers to a texture, by the convention that extensions follow.
bool isTextureInfo(const Json::Member& member);

class JsonDocument {
public:
    static constexpr std::size_t padding = 64;

    /// Refuses text that is not JSON. A capacity of `padding` past its end saves a copy.
    explicit JsonDocument(const std::string& text);
    ~JsonDocument();

    Json root() const { return m_root; }

private:
    struct Storage;
    std::unique_ptr<Storage> m_storage;
    Json m_root;
};

} // namespace frisket::gltf
