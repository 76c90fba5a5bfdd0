<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.frisket.Frisket</id>
  <name>Frisket</name>
  <summary>Arrange 3D models, look inside them and take clear pictures</summary>
  <metadata_license>MIT</metadata_license>
  <project_license>MIT</project_license>
  <description>
    <p>
      Frisket is a 3D scene editor. It opens STEP, 3MF, STL, glTF, OBJ, FBX and other model files, selects exactly
      what is drawn under the pointer, and outlines it.
    </p>
    <ul>
      <li>Move, rotate, scale and group objects, with undo and autosave</li>
      <li>See inside and through with section planes, cutters, mirrors and portals</li>
      <li>Measure, explode and label assemblies, and export them as SVG and PDF drawings</li>
      <li>Light a scene with cast shadows, and pose animated models</li>
      <li>Compare revisions of a machine, and write its build manual</li>
      <li>Find and fix faces that z-fight</li>
      <li>Export models, pictures, id masks and depth maps, from the window or the command line</li>
    </ul>
  </description>
  <url type="homepage">https://frisket.example.org/</url>
  <launchable type="desktop-id">frisket.desktop</launchable>
  <provides>
    <binary>frisket</binary>
    <mediatype>application/x-frisket-scene</mediatype>
    <mediatype>model/gltf-binary</mediatype>
    <mediatype>model/gltf+json</mediatype>
    <mediatype>model/obj</mediatype>
    <mediatype>model/stl</mediatype>
    <mediatype>model/3mf</mediatype>
    <mediatype>model/vnd.collada+xml</mediatype>
    <mediatype>image/x-3ds</mediatype>
    <mediatype>application/vnd.fbx</mediatype>
    <mediatype>application/vnd.off</mediatype>
    <mediatype>application/vnd.ply</mediatype>
    <mediatype>model/step</mediatype>
    <mediatype>model/x-brep</mediatype>
    <mediatype>application/x-amf</mediatype>
    <mediatype>application/x-ifc</mediatype>
    <mediatype>application/x-xyz-points</mediatype>
    <mediatype>application/x-pts-points</mediatype>
    <mediatype>model/iges</mediatype>
    <mediatype>model/vrml</mediatype>
    <mediatype>image/vnd.dxf</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="1.5.0" date="2027-01-02"/>
    <release version="1.4.0" date="2027-01-02"/>
    <release version="1.3.0" date="2026-12-25"/>
    <release version="1.2.0" date="2026-12-24"/>
    <release version="1.1.0" date="2026-12-20"/>
    <release version="1.0.0" date="2026-12-20"/>
  </releases>
</component>
