<?xml version="1.0" encoding="UTF-8"?>
<!-- The scene file, and the common model formats that shared-mime-info does not know. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-frisket-scene">
    <comment>Frisket scene</comment>
    <sub-class-of type="model/gltf-binary"/>
    <icon name="frisket"/>
    <glob pattern="*.frisket"/>
  </mime-type>
  <mime-type type="model/vnd.collada+xml">
    <comment>Collada model</comment>
    <sub-class-of type="application/xml"/>
    <glob pattern="*.dae"/>
  </mime-type>
  <mime-type type="application/vnd.fbx">
    <comment>FBX model</comment>
    <glob pattern="*.fbx"/>
  </mime-type>
  <mime-type type="application/vnd.off">
    <comment>OFF model</comment>
    <glob pattern="*.off"/>
  </mime-type>
  <mime-type type="application/vnd.ply">
    <comment>PLY model</comment>
    <glob pattern="*.ply"/>
  </mime-type>
  <mime-type type="model/step">
    <comment>STEP model</comment>
    <glob pattern="*.step"/>
    <glob pattern="*.stp"/>
    <glob pattern="*.p21"/>
    <glob pattern="*.stpz"/>
  </mime-type>
  <mime-type type="model/x-brep">
    <comment>Open CASCADE BREP model</comment>
    <glob pattern="*.brep"/>
    <glob pattern="*.brp"/>
  </mime-type>
  <mime-type type="application/x-amf">
    <comment>AMF model</comment>
    <glob pattern="*.amf"/>
  </mime-type>
  <mime-type type="application/x-ifc">
    <comment>IFC building model</comment>
    <glob pattern="*.ifc"/>
  </mime-type>
  <mime-type type="application/x-xyz-points">
    <comment>XYZ point cloud</comment>
    <glob pattern="*.xyz"/>
    <glob pattern="*.xyzn"/>
    <glob pattern="*.xyzrgb"/>
  </mime-type>
  <mime-type type="application/x-pts-points">
    <comment>PTS point cloud</comment>
    <glob pattern="*.pts"/>
  </mime-type>
</mime-info>
