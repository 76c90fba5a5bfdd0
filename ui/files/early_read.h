#pragma once

#include "core/io/load.h"

#include <atomic>
#include <future>
#include <thread>

namespace frisket {

/// Reads a file from the moment it is made, while there is no window yet to ask for it. Destroying it cancels that.
class EarlyRead {
public:
    EarlyRead(const QString& path, MeshQuality quality);

    /// Waits for the result, and acts as `loadFile` meanwhile. It can be called once, on any thread.
    Result<LoadedScene> take(const LoadControl& control);

private:
    std::atomic<double> m_fraction = 0;
    std::future<Result<LoadedScene>> m_result;
    std::jthread m_thread;
};

} // namespace frisket
