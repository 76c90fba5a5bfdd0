#pragma once

#include "core/io/import/cache/cache_folder.h"
#include "core/result.h"

/// The user's cache of converted CAD files, which the window and the command line share.
namespace frisket::cad_cache {

/// The most that the cache holds, in megabytes; 0 turns it off. It overrides the preference.
constexpr const char* limitVariable = "FRISKET_CACHE_MB";

QString folderPath();
/// In bytes, and 0 while the cache is off.
qint64 limit();
importer::CacheFolder::Usage usage();
Result<> clear();

/// The stored preference.
bool isWanted();
void setWanted(bool wanted);

} // namespace frisket::cad_cache
