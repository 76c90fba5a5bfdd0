#include "core/io/scene_file.h"
#include "tests/fuzz/promises.h"

#include <QBuffer>
#include <QtEndian>

#include <algorithm>
#include <cmath>
#include <cstring>

using namespace frisket;
using namespace frisket::fuzz;

extern "C" std::size_t LLVMFuzzerMutate(char* data, std::size_t size, std::size_t maxSize);

namespace {

/// Whatever can be opened can be saved, and opens again.
void checkScene(const Scene& scene) {
    QBuffer saved;
    saved.open(QIODevice::WriteOnly);
    require(writeSceneFile(scene, saved).has_value(), "it can be saved");
    const Result<LoadedScene> again = readGltf(saved.data());
    require(again && again->scene.all() == scene.all(), "it opens again");
    for (const ObjectId id : scene.all()) {
        const Object& object = scene.object(id);
        require(object.transform == again->scene.object(id).transform, "transforms are exact");
        require(object.materials.size() == (object.mesh ? object.mesh->parts().size() : 0), "parts have materials");
        if (object.mesh && toIndex(id) < 50)
            std::for_each(object.mesh->parts().begin(), object.mesh->parts().end(), checkPart);
    }
}

/// Swaps one number for another, which keeps the JSON well formed and so reaches what lies behind the parser.
std::size_t mutateNumber(char* text, std::size_t size, std::size_t maxSize, unsigned seed) {
    constexpr std::array numbers{"0",    "1",    "2",     "3",          "4",    "5",     "6",      "8",
                                 "12",   "-1",   "0.5",   "255",        "5120", "5121",  "5122",   "5123",
                                 "5125", "5126", "65536", "4294967295", "1e38", "1e308", "1e-320", "null"};
    std::string json(text, size);
    const std::size_t start = json.find_first_of("0123456789", seed / 64 % size);
    if (start == std::string::npos)
        return size;
    json.replace(start, json.find_first_not_of("0123456789.", start) - start, numbers[seed % 64 % numbers.size()]);
    return json.size() <= maxSize ? json.copy(text, maxSize) : size;
}

std::size_t mutateJson(char* text, std::size_t size, std::size_t maxSize, unsigned seed) {
    return size > 0 && seed % 2 == 0 ? mutateNumber(text, size, maxSize, seed / 2)
                                     : LLVMFuzzerMutate(text, size, maxSize);
}

} // namespace

/// Mostly mutates a GLB's JSON alone, and keeps the lengths around it right.
extern "C" std::size_t LLVMFuzzerCustomMutator(char* data, std::size_t size, std::size_t maxSize, unsigned seed) {
    constexpr std::size_t start = 20;
    if (size <= start || size > maxSize || seed % 4 == 0)
        return LLVMFuzzerMutate(data, size, maxSize);
    if (std::memcmp(data, "glTF", 4) != 0)
        return mutateJson(data, size, maxSize, seed / 4);
    const std::size_t length = std::clamp<std::size_t>(qFromLittleEndian<quint32>(data + 12), 1, size - start);
    const std::string rest(data + start + length, data + size);
    const std::size_t mutated = mutateJson(data + start, length, maxSize - start - rest.size(), seed / 4);
    qToLittleEndian(quint32(mutated), data + 12);
    return start + mutated + rest.copy(data + start + mutated, rest.size());
}

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    silenceWarnings();
    if (const Result<LoadedScene> loaded = readGltf({data, qsizetype(size)}))
        checkScene(loaded->scene);
    return 0;
}
