#include "core/io/file_limits.h"
#include "core/io/import/common/messages.h"
#include "core/io/import/common/polygon_mesh.h"
#include "core/io/import/common/text.h"

#include <QRegularExpression>

#include <algorithm>

namespace frisket::importer {
namespace {

constexpr std::size_t mostColumns = 32;

/// Blanks or semicolons part the numbers, and then a comma is a decimal one. Failing that, commas do.
bool readRow(std::string_view line, std::vector<double>& row) {
    for (const char separator : {';', ','}) {
        row.clear();
        bool isSound = true;
        for (std::size_t start = 0, end = 0; isSound && start < line.size(); start = end + 1) {
            for (end = start; end < line.size() && !isBlank(line[end]) && line[end] != separator;)
                ++end;
            if (end == start)
                continue;
            const std::optional<double> number = parseNumber(unquoted(line.substr(start, end - start)));
            isSound = number.has_value();
            if (isSound && row.size() < mostColumns)
                row.push_back(*number);
        }
        if (row.size() >= 3) // Words after the numbers label the point.
            return true;
    }
    return false;
}

/// The numbers of each point, a row after another.
struct Table {
    std::size_t width = 0;
    std::vector<glm::dvec3> positions;
    std::vector<float> others; ///< The columns after the first three.
    QStringList headings;      ///< In lower case; empty unless there is one for each column.

    glm::vec3 triple(std::size_t row, std::size_t column) const {
        const float* first = &others[row * (width - 3) + column - 3];
        return {first[0], first[1], first[2]};
    }

    /// The first of three unused columns that are headed so, or else whose values all pass the test.
    template <class Test>
    std::optional<std::size_t> find(const QStringList& names, std::vector<bool>& isUsed, std::size_t likeliest,
                                    Test test) const {
        std::vector<std::size_t> columns{likeliest};
        for (std::size_t column = 3; column < width; ++column) {
            const bool isNamed = names.contains(headings.value(qsizetype(column)));
            columns.insert(isNamed ? columns.begin() : columns.end(), column);
        }
        for (const std::size_t column : columns) {
            bool fits = column + 3 <= width && !isUsed[column] && !isUsed[column + 1] && !isUsed[column + 2];
            const QString heading = headings.value(qsizetype(column));
            if (!heading.isEmpty() && !names.contains(heading))
                continue;
            for (std::size_t row = 0; fits && heading.isEmpty() && row < positions.size();
                 row += positions.size() / 5000 + 1)
                fits = test(triple(row, column));
            if (fits) {
                isUsed[column] = isUsed[column + 1] = isUsed[column + 2] = true;
                return column;
            }
        }
        return std::nullopt;
    }
};

PolygonMesh cloudOf(Table table, QStringList& warnings) {
    std::vector<bool> isUsed(table.width);
    const auto normals = table.find({"nx", "normalx", "normal_x"}, isUsed, table.width - 3 >= 3 ? table.width - 3 : 3,
                                    [](const glm::vec3& value) { return std::abs(glm::length(value) - 1) < 0.02F; });
    // PTS puts an intensity before the colour. Other programs put an alpha after it, which is the same throughout.
    bool endsInAlpha = table.width == 7;
    for (std::size_t row = 0; endsInAlpha && row < table.positions.size(); ++row)
        endsInAlpha = table.triple(row, 4).z == 255;
    endsInAlpha = endsInAlpha && table.positions.size() > 16;
    const auto colors = table.find({"r", "red", "rf"}, isUsed, table.width % 3 == 1 && !endsInAlpha ? 4 : 3,
                                   [](const glm::vec3& value) {
                                       const float largest = std::max({value.r, value.g, value.b});
                                       return std::min({value.r, value.g, value.b}) >= 0 &&
                                              (largest <= 1 || (largest <= 65535 && value == glm::floor(value)));
                                   });

    PolygonMesh mesh;
    for (std::size_t row = 0; row < table.positions.size(); ++row) {
        if (normals)
            mesh.normals.push_back(table.triple(row, *normals));
        if (colors)
            mesh.colors.emplace_back(glm::max(table.triple(row, *colors), 0.0F), missingChannel);
    }
    normalizeColors(mesh.colors);
    mesh.positions = std::move(table.positions);
    if (const auto unused = std::count(isUsed.begin() + 3, isUsed.end(), false); unused > 0)
        warnings
            << tr("Columns that are neither a colour nor a normal, such as intensity, were not kept: %1.").arg(unused);
    return mesh;
}

} // namespace

Result<MendedModel> mendPoints(std::string_view bytes) {
    const NarrowText text(bytes);
    MendedModel model;
    Table table;
    LineFaults faults;
    std::string_view heading;
    std::size_t declared = 0;
    std::vector<double> row;
    Lines lines(text.view());
    while (const std::optional<std::string_view> line = lines.next()) {
        if (readRow(*line, row) && row.size() >= table.width) {
            table.width = table.width ? table.width : row.size();
            table.positions.emplace_back(row[0], row[1], row[2]);
            std::transform(row.begin() + 3, row.begin() + std::ptrdiff_t(table.width), std::back_inserter(table.others),
                           toFloat);
        } else if (const auto count = parseInteger(*line); count && *count >= 0 && !lines.isUnfinished()) {
            declared += std::size_t(*count); // PTS counts the points of each scan.
        } else if (table.positions.empty()) {
            heading = *line;
        } else if (!line->starts_with('#') && !line->starts_with("//")) {
            faults.add(lines.number());
        }
        if (table.positions.size() > limits::elements)
            return fail(tooManyElements());
    }
    if (table.positions.empty()) {
        const bool isMolecule = declared > 0 && !takeWord(heading).empty() && readRow(heading, row);
        return fail(isMolecule ? tr("it is an XYZ file of atoms, not of points; export the molecule as glTF or OBJ")
                               : tr("none of its lines begins with three numbers"));
    }
    static const QRegularExpression separators(QStringLiteral(R"([\s,;/#"]+)"));
    const QStringList headings = decodeText(heading.substr(0, 1000)).toLower().split(separators, Qt::SkipEmptyParts);
    if (std::size_t(headings.size()) == table.width && headings.first() == u"x")
        table.headings = headings;
    faults.report(tr("Lines left out for not holding a whole point"), model.warnings);
    if (declared > table.positions.size())
        model.warnings << cutOffWarning(table.positions.size(), declared, tr("points"));
    addObject(model, {}, cloudOf(std::move(table), model.warnings));
    return model;
}

} // namespace frisket::importer
