#pragma once

#include "core/io/import/common/import_job.h"

#include <streambuf>

namespace frisket::importer::cad {

/// The text for Open CASCADE's STEP parser, which reports nothing, so progress is told from how much it has taken.
/// One exists at a time.
class StepInput : public std::streambuf {
public:
    StepInput(std::string_view bytes, const ImportObserver& observer);
    StepInput(const StepInput&) = delete;
    StepInput& operator=(const StepInput&) = delete;
    ~StepInput() override;

protected:
    int_type underflow() override;

private:
    std::string_view m_bytes;
    const ImportObserver& m_observer;
    std::size_t m_given = 0;
};

} // namespace frisket::importer::cad
