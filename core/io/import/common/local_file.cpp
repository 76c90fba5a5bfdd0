#include "core/io/import/common/local_file.h"

#include "core/io/import/common/messages.h"
#include "core/io/import/common/open_log.h"

#include <QScopeGuard>

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

namespace frisket::importer {

Result<LocalFile> LocalFile::open(const std::string& path, Access access) {
    // Checked before opening, which alone can set a device going, and again after, in case the file was swapped.
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0)
        return fail(qt_error_string(errno));
    const QString irregular = S_ISDIR(status.st_mode) ? tr("it is a folder") : tr("it is not a regular file");
    if (!S_ISREG(status.st_mode))
        return fail(irregular);
    const int descriptor = ::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    if (descriptor < 0)
        return fail(qt_error_string(errno));
    const auto closer = qScopeGuard([&] { ::close(descriptor); });
    if (::fstat(descriptor, &status) != 0 || !S_ISREG(status.st_mode))
        return fail(irregular);
    if (status.st_size == 0)
        return fail(tr("it is empty"));

    OpenLog::note(path);
    const auto size = std::size_t(status.st_size);
    void* data = access == Access::Mapped
                     ? ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor, 0)
                     : ::mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_POPULATE, -1, 0);
    if (data == MAP_FAILED)
        return fail(errno == ENOMEM ? outOfMemory() : qt_error_string(errno));
    LocalFile file;
    file.m_data = {static_cast<const char*>(data), [data, size](const char*) { ::munmap(data, size); }};
    file.m_size = size;
    for (std::size_t filled = 0; access == Access::Copied && filled < size;) {
        const ssize_t count = ::read(descriptor, static_cast<char*>(data) + filled, size - filled);
        if (count <= 0)
            return fail(count == 0 ? tr("it is cut off") : qt_error_string(errno));
        filled += std::size_t(count);
    }
    return file;
}

LocalFile LocalFile::holding(std::string bytes) {
    const auto owner = std::make_shared<const std::string>(std::move(bytes));
    LocalFile file;
    file.m_data = {owner, owner->data()};
    file.m_size = owner->size();
    return file;
}

} // namespace frisket::importer
