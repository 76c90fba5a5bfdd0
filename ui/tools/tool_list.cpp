#include "ui/tools/tool_list.h"

namespace frisket {

/// Declares and calls a function in a tool's own file, so that the tool needs no header.
#define FRISKET_TOOL(describe)                                                                                         \
    [] {                                                                                                               \
        extern ToolKind describe();                                                                                    \
        return describe();                                                                                             \
    }()

const std::vector<ToolKind>& toolKinds() {
    static const std::vector<ToolKind> kinds{
        FRISKET_TOOL(selectTool), // The first is the one to start with.
        FRISKET_TOOL(boxTool),    FRISKET_TOOL(lassoTool),       FRISKET_TOOL(moveTool),  FRISKET_TOOL(rotateTool),
        FRISKET_TOOL(scaleTool),  FRISKET_TOOL(measureTool),     FRISKET_TOOL(mateTool),  FRISKET_TOOL(layFlatTool),
        FRISKET_TOOL(pivotTool),  FRISKET_TOOL(holeSectionTool), FRISKET_TOOL(insetTool),
    };
    return kinds;
}

} // namespace frisket
