#pragma once

#include <cstddef>
#include <vector>

namespace frisket {

/// Gives each row a column of its own at the least total cost, by the Hungarian method, and keeps it the least while
/// columns are struck out.
class Assignment {
public:
    /// `costs` holds row after row, and is finite. There are no more rows than columns.
    Assignment(std::vector<double> costs, std::size_t columns);

    std::size_t columnOf(std::size_t row) const { return m_columnOf[row]; }
    /// Takes the row's column from all rows for good. False, with nothing changed, if there is none to spare.
    bool strikeColumnOf(std::size_t row);

private:
    void assign(std::size_t row);

    std::vector<double> m_costs;
    std::vector<std::size_t> m_columns; ///< Those that are left.
    std::vector<std::size_t> m_rowOf;
    std::vector<std::size_t> m_columnOf;
    std::vector<double> m_rowPotentials;
    std::vector<double> m_columnPotentials;
};

} // namespace frisket
