#pragma once

#include "core/assembly/matching.h"
#include "core/io/load.h"

namespace frisket {

/// One side of a comparison.
struct ComparedModel {
    QString title;
    Scene scene;
    bool hasOwnNames = true; ///< They do not come from the file's name and the order of its bodies.
};

/// Of a file that has just been read.
bool hasOwnNames(const Scene& scene, const QString& path, const ModelSource& source);

/// An STL is split into its bodies, and with `splits` any other file too. What the user should know of that is added
/// to `warnings`.
Result<ComparedModel> prepareToCompare(Scene scene, const QString& path, const ModelSource& source, bool splits,
                                       QStringList& warnings, const Progress& progress = {});

NameUse nameUseFor(const ComparedModel& old, const ComparedModel& fresh);

/// The unit and the up axis in which a model that has just been read is most like `other`, a revision of it. What its
/// file states is left as it is, and so is the unit if `other` has none.
AssumedSpace spaceLike(const LoadedScene& loaded, const Scene& other);
/// Tells the user of the unit that `spaceLike` chose.
QString noteOnAssumedSpace(const QString& fileName, FileSpace space);

} // namespace frisket
