#include "core/io/import/common/messages.h"
#include "core/io/import/formats.h"

namespace frisket::importer {
namespace {

struct UnreadFormat {
    const char* extensions;
    const char* name;
    const char* instead; ///< What to export from the program that wrote it.
    const char* signature = nullptr;
};

constexpr const char* forCad = "STEP";
constexpr const char* forArt = "glTF, FBX or OBJ";
constexpr const char* forScans = "PLY, XYZ or PTS";

constexpr auto unreadFormats = std::to_array<UnreadFormat>({
    {"sldprt sldasm", "SolidWorks", forCad},
    {"ipt iam", "Inventor", forCad},
    {"f3d f3z", "Fusion", forCad},
    {"catpart catproduct cgr 3dxml", "CATIA", forCad},
    {"prt asm", "NX or Creo", forCad},
    {"par psm", "Solid Edge", forCad},
    {"x_t x_b", "Parasolid", forCad},
    {"sat sab", "ACIS", forCad},
    {"jt", "JT", forCad},
    {"fcstd", "FreeCAD", forCad},
    {"stpx stpxz", "STEP XML", forCad},
    {"kicad_pcb", "KiCad", "STEP or VRML"},
    {"3dm", "Rhino", "STEP or glTF", "^3D Geometry File Format"},
    {"scad", "OpenSCAD", "3MF or STL"},
    {"dwg", "DWG", "DXF or STEP", R"(^AC10\d\d\x00)"},
    {"rvt rfa", "Revit", "IFC"},
    {"ifcxml", "IFC XML", "IFC"},
    {"skp", "SketchUp", "Collada or glTF"},
    {"max", "3ds Max", forArt},
    {"ma mb", "Maya", forArt},
    {"c4d", "Cinema 4D", forArt},
    {"ztl zpr", "ZBrush", forArt},
    {"usd usda usdc usdz", "USD", forArt, "^(PXR-USDC|#usda )"},
    {"abc", "Alembic", forArt},
    {"vox", "MagicaVoxel", forArt},
    {"u3d prc", "U3D or PRC", forArt},
    {"drc", "bare Draco", "glTF or PLY", "^DRACO"},
    {"x3dv", "classic X3D", "VRML 2 or glTF", "^#X3D V"},
    {"iv", "Open Inventor", "VRML 2", "^#Inventor V"},
    {"vtk vtp vtu", "VTK", "PLY or STL", "^# vtk DataFile"},
    {"las laz", "LAS", forScans, "^LASF"},
    {"e57", "E57", forScans, "^ASTM-E57"},
    {"pcd", "PCD", forScans},
    {"ptx", "PTX", forScans},
    {"splat ksplat spz", "packed Gaussian splat", "PLY"},
    {"gcode bgcode ufp sl1 ctb", "sliced printer", "3MF or STL"},
});

} // namespace

std::optional<QString> whyNotRead(const SideFiles::Path& path, std::string_view bytes) {
    const QString extension = extensionOf(path);
    if (bytes.starts_with("version https://git-lfs"))
        return tr("it is only a Git LFS pointer; fetch the model itself with “git lfs pull”");
    if (startsLike(bytes, R"((?i)^<(!DOCTYPE html|html[\s>]))"))
        return tr("it is a web page, not a model; download the file itself");
    if (extension == u"7z" || extension == u"rar" || extension == u"tar" || extension == u"tgz")
        return tr("it is a %1 archive, and Frisket opens only ZIP; unpack it first").arg(extension.toUpper());
    for (const UnreadFormat& format : unreadFormats)
        if (QString(format.extensions).split(u' ').contains(extension) || startsLike(bytes, format.signature))
            return notRead(QString(format.name), QString(format.instead));
    return std::nullopt;
}

} // namespace frisket::importer
