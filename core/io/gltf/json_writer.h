#pragma once

#include <QString>
#include <glm/detail/qualifier.hpp>

#include <concepts>
#include <string>
#include <string_view>

namespace frisket::gltf {

/// Appends JSON text, placing the commas. Numbers read back exactly.
class JsonWriter {
public:
    const std::string& text() const { return m_text; }

    JsonWriter& key(std::string_view name);
    /// Takes text that is JSON already.
    void raw(std::string_view json);
    /// Goes on with text that `raw` left unfinished.
    void append(std::string_view json) { m_text += json; }
    void value(std::string_view utf8);
    void value(const char* utf8) { value(std::string_view(utf8)); }
    void value(const QString& text);
    void value(bool flag) { raw(flag ? "true" : "false"); }
    void value(double number);
    void value(float number);
    void value(std::integral auto number) { integer(std::int64_t(number)); }

    template <glm::length_t size, class Number>
    void value(const glm::vec<size, Number>& vector) {
        array([&] {
            for (int axis = 0; axis < size; ++axis)
                value(vector[axis]);
        });
    }

    template <class Value>
    void field(std::string_view name, const Value& content) {
        key(name).value(content);
    }

    template <class Value>
    void fieldUnless(std::string_view name, const Value& content, const Value& implied) {
        if (content != implied)
            field(name, content);
    }

    void list(std::string_view name, const auto& values) {
        key(name).array([&] {
            for (const auto& each : values)
                value(each);
        });
    }

    void object(const auto& writeMembers) {
        raw("{");
        writeMembers();
        m_text += '}';
    }

    void array(const auto& writeItems) {
        raw("[");
        writeItems();
        m_text += ']';
    }

    /// Writes nothing if `writeMembers` writes nothing.
    void optionalObject(std::string_view name, const auto& writeMembers) {
        const std::size_t before = m_text.size();
        key(name).raw("{");
        const std::size_t opened = m_text.size();
        writeMembers();
        if (m_text.size() == opened)
            m_text.resize(before);
        else
            m_text += '}';
    }

private:
    void integer(std::int64_t number);

    std::string m_text;
};

/// One of a glTF's top-level arrays of objects.
class JsonList {
public:
    /// Returns the new object's index. `writeMembers` must not add to this same list.
    std::size_t add(const auto& writeMembers) {
        m_items.object([&] { writeMembers(m_items); });
        return m_count++;
    }

    /// glTF allows no empty array, so an empty list writes nothing.
    void writeTo(JsonWriter& json, std::string_view name) const {
        if (m_count > 0)
            json.key(name).array([&] { json.raw(m_items.text()); });
    }

private:
    JsonWriter m_items;
    std::size_t m_count = 0;
};

} // namespace frisket::gltf
