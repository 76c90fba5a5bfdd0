#include "core/io/import/cad/step_input.h"

#include "core/io/import/cad/cad_document.h"

namespace frisket::importer::cad {
namespace {

StepInput* currentInput = nullptr;

} // namespace

StepInput::StepInput(std::string_view bytes, const ImportObserver& observer) : m_bytes(bytes), m_observer(observer) {
    currentInput = this;
}

StepInput::~StepInput() {
    currentInput = nullptr;
}

StepInput::int_type StepInput::underflow() {
    const std::string_view next = m_bytes.substr(m_given, 1 << 16);
    m_observer.progress(parsingShare * double(m_given += next.size()) / double(m_bytes.size()));
    char* start = const_cast<char*>(next.data());
    setg(start, start, start + next.size());
    return next.empty() ? traits_type::eof() : traits_type::to_int_type(*start);
}

/// Open CASCADE's scanner is built for typed input: it takes one letter at a time from its stream, and scans the token
/// again after each, which is most of parsing. This replaces the scanner's `stepFlexLexer::LexerInput` by its symbol,
/// and fills the whole buffer. A library that does not look the symbol up reads the same text through the stream.
int fillScannerBuffer(void* scanner, char* buffer, int size) __asm__("_ZN13stepFlexLexer10LexerInputEPci");

int fillScannerBuffer(void*, char* buffer, int size) {
    return currentInput ? int(currentInput->sgetn(buffer, size)) : 0;
}

} // namespace frisket::importer::cad
