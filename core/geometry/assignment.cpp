#include "core/geometry/assignment.h"

#include <limits>
#include <numeric>
#include <utility>

namespace frisket {
namespace {

constexpr std::size_t none = std::size_t(-1);

} // namespace

Assignment::Assignment(std::vector<double> costs, std::size_t columns)
    : m_costs(std::move(costs)), m_columns(columns), m_rowOf(columns, none),
      m_columnOf(columns == 0 ? 0 : m_costs.size() / columns, none), m_rowPotentials(m_columnOf.size()),
      m_columnPotentials(columns) {
    std::iota(m_columns.begin(), m_columns.end(), 0);
    for (std::size_t row = 0; row < m_columnOf.size(); ++row)
        assign(row);
}

bool Assignment::strikeColumnOf(std::size_t row) {
    if (m_columns.size() == m_columnOf.size())
        return false;
    std::erase(m_columns, std::exchange(m_columnOf[row], none));
    assign(row);
    return true;
}

/// Finds the cheapest chain of exchanges from the row to a free column, as Dijkstra would, and makes them.
void Assignment::assign(std::size_t row) {
    const std::size_t width = m_rowOf.size();
    std::vector<double> distance(width, std::numeric_limits<double>::infinity());
    std::vector<std::size_t> reachedFrom(width, none);
    std::vector<std::size_t> open = m_columns;
    std::vector<std::size_t> closed;
    double reach = 0;
    for (std::size_t from = row; from != none; from = m_rowOf[closed.back()]) {
        std::size_t nearest = 0;
        for (std::size_t at = 0; at < open.size(); ++at) {
            const std::size_t column = open[at];
            const double through =
                reach + m_costs[from * width + column] - m_rowPotentials[from] - m_columnPotentials[column];
            if (through < distance[column]) {
                distance[column] = through;
                reachedFrom[column] = from;
            }
            if (distance[column] < distance[open[nearest]])
                nearest = at;
        }
        reach = distance[closed.emplace_back(open[nearest])];
        open[nearest] = open.back();
        open.pop_back();
    }
    m_rowPotentials[row] += reach;
    for (const std::size_t column : closed) {
        m_columnPotentials[column] -= reach - distance[column];
        if (m_rowOf[column] != none)
            m_rowPotentials[m_rowOf[column]] += reach - distance[column];
    }
    for (std::size_t column = closed.back(); column != none;) {
        m_rowOf[column] = reachedFrom[column];
        column = std::exchange(m_columnOf[m_rowOf[column]], column);
    }
}

} // namespace frisket
