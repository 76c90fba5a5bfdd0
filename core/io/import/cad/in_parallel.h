#pragma once

#include <functional>

namespace frisket::importer::cad {

/// Calls `work` with each number below `count`, starting them in order. A thread that finds none left helps with the
/// parallel loops inside the others. The first exception comes out here.
void forEachInParallel(std::size_t count, const std::function<void(std::size_t)>& work);

} // namespace frisket::importer::cad
