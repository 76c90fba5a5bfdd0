#pragma once

#include <QString>
#include <tl/expected.hpp>

namespace frisket {

/// An ordinary failure. The message is for the user: it names the file or object, and the cause.
struct Error {
    QString message;
};

template <class T = void>
using Result = tl::expected<T, Error>;

[[nodiscard]] inline tl::unexpected<Error> fail(QString message) {
    return tl::unexpected(Error{std::move(message)});
}

} // namespace frisket
