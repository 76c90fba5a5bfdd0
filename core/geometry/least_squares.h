#pragma once

#include <array>

namespace frisket {

/// Gathers equations `row · x = value`, and gives the `x` that fits them best.
template <std::size_t unknowns>
class LeastSquares {
public:
    using Values = std::array<double, unknowns>;

    void add(const Values& row, double value) {
        for (std::size_t i = 0; i < unknowns; ++i) {
            for (std::size_t k = 0; k < unknowns; ++k)
                m_normal[i][k] += row[i] * row[k];
            m_right[i] += row[i] * value;
        }
    }

    /// An unknown that the equations say nothing about stays zero.
    Values solve() const {
        std::array<bool, unknowns> isKnown{};
        auto normal = m_normal;
        Values right = m_right;
        for (std::size_t pivot = 0; pivot < unknowns; ++pivot) {
            isKnown[pivot] = normal[pivot][pivot] > 1e-13 * m_normal[pivot][pivot];
            for (std::size_t i = 0; i < unknowns && isKnown[pivot]; ++i) {
                const double factor = i == pivot ? 0 : normal[i][pivot] / normal[pivot][pivot];
                for (std::size_t k = 0; k < unknowns; ++k)
                    normal[i][k] -= factor * normal[pivot][k];
                right[i] -= factor * right[pivot];
            }
        }
        for (std::size_t i = 0; i < unknowns; ++i)
            right[i] = isKnown[i] ? right[i] / normal[i][i] : 0;
        return right;
    }

private:
    std::array<Values, unknowns> m_normal{};
    Values m_right{};
};

} // namespace frisket
