#include "core/scene/radiance.h"

#include "core/scene/color.h"
#include "core/scene/image.h"

#include <QCoreApplication>
#include <QImage>
#include <QRegularExpression>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

namespace frisket {
namespace {

using Bytes = std::span<const std::uint8_t>;
using Row = std::span<std::array<std::uint8_t, 4>>;

/// Each channel by itself, in runs and stretches. These two take what they read off the front of `bytes`.
bool readPackedRow(Bytes& bytes, Row row) {
    for (std::size_t channel = 0; channel < 4; ++channel) {
        for (std::size_t x = 0; x < row.size();) {
            const bool isRun = !bytes.empty() && bytes[0] > 128;
            const std::size_t count = bytes.empty() ? 0 : bytes[0] - (isRun ? 128 : 0);
            const std::size_t length = 1 + (isRun ? 1 : count);
            if (count == 0 || x + count > row.size() || length > bytes.size())
                return false;
            for (std::size_t step = 0; step < count; ++step)
                row[x++][channel] = bytes[1 + (isRun ? 0 : step)];
            bytes = bytes.subspan(length);
        }
    }
    return true;
}

/// Whole texels, where 1, 1, 1 repeats the last.
bool readPlainRow(Bytes& bytes, Row row) {
    int shift = 0;
    for (std::size_t x = 0; x < row.size(); bytes = bytes.subspan(4)) {
        if (bytes.size() < 4)
            return false;
        if (x == 0 || bytes[0] != 1 || bytes[1] != 1 || bytes[2] != 1) {
            row[x++] = {bytes[0], bytes[1], bytes[2], bytes[3]};
            shift = 0;
            continue;
        }
        const std::size_t count = std::size_t(bytes[3]) << shift;
        if (shift > 16 || x + count > row.size())
            return false;
        std::fill_n(row.subspan(x).begin(), count, row[x - 1]);
        x += count;
        shift += 8;
    }
    return true;
}

QString tr(const char* text) {
    return QCoreApplication::translate("Image", text);
}

} // namespace

Result<RadianceImage> RadianceImage::read(const QByteArray& bytes) {
    static const QRegularExpression sizeLine(R"(\n\r?\n([-+])Y +(\d{1,9}) +([-+])X +(\d{1,9}) *\r?\n)");
    const QString head = QString::fromLatin1(bytes.left(65536));
    const QRegularExpressionMatch match = sizeLine.match(head);
    if (!match.hasMatch())
        return fail(tr("it is a Radiance picture whose header is cut short, or whose texels are stored in columns"));
    if (head.left(match.capturedStart()).contains("FORMAT=32-bit_rle_xyze"))
        return fail(tr("it is a Radiance picture in XYZ colours; save it in RGB"));
    RadianceImage image;
    image.m_size = {match.captured(4).toInt(), match.captured(2).toInt()};
    const int width = image.m_size.width();
    const int height = image.m_size.height();
    if (image.m_size.isEmpty() || width > maxImageSide || height > maxImageSide)
        return fail(tr("it is %1 x %2 pixels, and the limit is %3 a side").arg(width).arg(height).arg(maxImageSide));

    Bytes rest =
        Bytes(reinterpret_cast<const std::uint8_t*>(bytes.constData()), bytes.size()).subspan(match.capturedEnd());
    for (int y = 0; y < height; ++y) {
        image.m_texels.resize(image.m_texels.size() + width); // Row by row, so that a false size takes no memory.
        const Row row = Row(image.m_texels).last(width);
        const bool isPacked =
            width >= 8 && rest.size() > 4 && rest[0] == 2 && rest[1] == 2 && rest[2] * 256 + rest[3] == width;
        rest = rest.subspan(isPacked ? 4 : 0);
        if (!(isPacked ? readPackedRow(rest, row) : readPlainRow(rest, row)))
            return fail(tr("it is a Radiance picture that is cut short or damaged at row %1").arg(y + 1));
        if ((match.captured(3) == u'-') != (match.captured(1) == u'+'))
            std::reverse(row.begin(), row.end());
    }
    if (match.captured(1) == u'+')
        std::reverse(image.m_texels.begin(), image.m_texels.end());
    image.expose();
    return image;
}

void RadianceImage::expose() {
    const auto scaleOf = [](std::size_t exponent) {
        return exponent == 0 ? 0.0 : std::ldexp(1.0, int(exponent) - 136);
    };
    std::array<double, 256> sums{};
    double weights = 0;
    for (int y = 0; y < m_size.height(); ++y) {
        const double weight = std::sin(std::numbers::pi * (y + 0.5) / m_size.height()); // As a panorama.
        for (const Texel& texel : std::span(m_texels).subspan(std::size_t(y) * m_size.width(), m_size.width()))
            sums[texel[3]] += weight * std::max({texel[0], texel[1], texel[2]});
        weights += weight * m_size.width();
    }
    double mean = 0;
    for (std::size_t exponent = 0; exponent < sums.size(); ++exponent)
        mean += sums[exponent] * scaleOf(exponent) / weights;
    const double exposure = mean > 0 ? std::clamp(mean, 0.25, 1.0) / mean : 1;
    for (std::size_t exponent = 0; exponent < sums.size(); ++exponent)
        m_scales[exponent] = float(std::min(exposure * scaleOf(exponent), 1e9));
}

glm::vec3 RadianceImage::at(int x, int y) const {
    const Texel& texel = m_texels[std::size_t(y) * m_size.width() + x];
    return glm::vec3(texel[0], texel[1], texel[2]) * m_scales[texel[3]];
}

QImage RadianceImage::toDisplay() const {
    constexpr float knee = 0.8F;
    constexpr float steps = 4095;
    std::vector<int> encoded;
    for (int step = 0; step <= int(steps); ++step)
        encoded.push_back(int(std::lround(255 * linearToSrgb(float(step) / steps))));
    const auto toByte = [&](float value) {
        const float eased = value <= knee ? value : 1 - (1 - knee) * (1 - knee) / (value + 1 - 2 * knee);
        return encoded[std::size_t(std::lrint(eased * steps))];
    };
    QImage image(m_size, QImage::Format_RGB32);
    for (int y = 0; y < image.height(); ++y) {
        auto* row = reinterpret_cast<QRgb*>(image.scanLine(y));
        for (int x = 0; x < image.width(); ++x) {
            const glm::vec3 value = at(x, y);
            row[x] = qRgb(toByte(value.r), toByte(value.g), toByte(value.b));
        }
    }
    return image;
}

} // namespace frisket
