#pragma once

#include <QString>

#include <vector>

namespace frisket {

/// A scene that ships with the program.
struct Sample {
    QString name; ///< As `--sample` takes it.
    QString title;
    QString path;
};

/// Those that are present, found relative to the running program so that an installation can be moved.
std::vector<Sample> findSamples();

} // namespace frisket
