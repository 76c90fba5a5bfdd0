#pragma once

#include <QList>
#include <QString>

namespace frisket {

/// The names and versions of the libraries that read files in this program.
QList<std::pair<QString, QString>> libraryVersions();

} // namespace frisket
