#pragma once

#include "core/scene/scene_settings.h"

#include <array>
#include <cstdint>
#include <optional>

/// What passes between `loadFile` and the child process that imports for it.
/// The child is started as `PROGRAM --import-worker PARENT_PID FILE QUALITY DELAY`, and writes messages to a pipe.
/// DELAY is that of a `PartsListener` in milliseconds, or -1 without one.
/// On meeting STEP, IGES or BREP it becomes the helper program, which begins again with the same arguments.
/// For a file with such an extension, the child is that program from the start.
namespace frisket::importer {

constexpr const char* workerFlag = "--import-worker";
constexpr int workerPipe = 3; ///< The child's descriptor.

enum class MessageKind : std::uint32_t {
    Progress,     ///< A double from 0 to 1.
    FileRead,     ///< The size of a file that the child has opened, as a `std::uint64_t`.
    FilePath,     ///< Of a file on disk that the child has opened, in the file system's encoding.
    SlowSteps,    ///< From here on, progress may stand still for longer.
    FileNameUsed, ///< The result would differ under another name.
    Link,         ///< A `FollowedLink`'s folder, found path and name, with zero bytes between them.
    Library,      ///< The path of a program or library that has done the work. Only after `SlowSteps`.
    PartsData,    ///< The next bytes of a scene file with the parts that have been meshed since the last.
    PartsEnd,
    Warning,   ///< UTF-8.
    Source,    ///< A `SourceMessage`.
    SceneData, ///< The next bytes of the scene file.
    Failure,   ///< The cause, in UTF-8. It is the last message.
    Done,
};

struct MessageHeader {
    MessageKind kind = MessageKind::Done;
    std::uint32_t size = 0; ///< Of what follows; at most `largestMessage`.
};

/// A `ModelSource`.
struct SourceMessage {
    std::array<char, 19> format{}; ///< UTF-8, padded with zeros.
    bool isUpright = false;
    bool isCad = false;
    UpAxis upAsRead = UpAxis::Y;
    std::optional<UpAxis> writersUp;
    double metresPerUnit = 0; ///< 0 for none.
};

constexpr std::uint32_t largestMessage = 1 << 18;

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr bool isSanitized = true;
#elif defined(__has_feature)
constexpr bool isSanitized = __has_feature(address_sanitizer) || __has_feature(thread_sanitizer);
#else
constexpr bool isSanitized = false;
#endif

/// What an import may use before it counts as hung or runaway. Both grow with the files that it has opened.
struct Budget {
    double baseSeconds = isSanitized ? 120 : 12;
    double secondsPerMegabyte = isSanitized ? 20 : 2;
    double slowStepFactor = 10;              ///< Meshing one face, or cutting one wall's openings, reports nothing.
    std::uint64_t baseBytes = 2560ULL << 20; ///< Decoding one texture of the largest size takes half of this.
    std::uint64_t bytesPerByte = 400;        ///< Compressed meshes expand this much.

    /// Without a sign of progress. Time spent waiting for a processor or a disk does not count.
    double seconds(std::uint64_t bytesRead) const { return baseSeconds + secondsPerMegabyte * double(bytesRead) / 1e6; }
    /// Never so much that the editor itself would be starved.
    std::uint64_t bytes(std::uint64_t bytesRead) const;
};

} // namespace frisket::importer
