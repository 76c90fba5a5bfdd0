#pragma once

#include "core/result.h"

#include <QCoreApplication>

namespace frisket::gltf {

class Messages {
    Q_DECLARE_TR_FUNCTIONS(Gltf)
};

/// Any value in a glTF can be wrong, so the reader unwinds with this. It never leaves `readGltf`.
struct Refusal {
    QString cause;
};

[[noreturn]] inline void refuse(const QString& cause) {
    throw Refusal{cause};
}

inline void demand(const Result<>& condition) {
    if (!condition)
        refuse(condition.error().message);
}

} // namespace frisket::gltf
