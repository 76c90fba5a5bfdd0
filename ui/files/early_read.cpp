#include "ui/files/early_read.h"

namespace frisket {

EarlyRead::EarlyRead(const QString& path, MeshQuality quality) {
    std::packaged_task<Result<LoadedScene>(std::stop_token)> read([=, this](const std::stop_token& stop) {
        return loadFile(path, {[this](double fraction) { m_fraction = fraction; }, stop, quality});
    });
    m_result = read.get_future();
    m_thread = std::jthread(std::move(read));
}

Result<LoadedScene> EarlyRead::take(const LoadControl& control) {
    const std::stop_callback passOn(control.stop, [this] { m_thread.request_stop(); });
    while (m_result.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready)
        control.progress(m_fraction);
    return m_result.get();
}

} // namespace frisket
