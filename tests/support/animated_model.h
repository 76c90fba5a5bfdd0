#pragma once

#include "tests/support/gltf_model.h"

#include <cmath>

namespace frisket::test {

/// Objects 1 to 6, under "rig", which stands at z = 1 and has the variants "red" and "blue":
///
/// - The joint "hip", with the joint "knee" at x = 1.
/// - "skin": a unit square whose left corners follow the hip, whose lower right follows the knee, and whose upper right
///   follows both alike. Its morph target lifts it by 2 in z.
/// - "wheel": a rigid unit square at x = 5.
/// - The camera "eye".
///
/// In the 2 seconds of "bend", the knee and the wheel make a quarter turn about z, the hip rises by 4, and the morph
/// weight goes from 0 to 1. "pop" scales the wheel to nothing for 2 seconds. `members` replace those of the file.
inline QByteArray animatedModel(const QByteArray& members = "'x':0") {
    const float half = std::sqrt(0.5F);
    Model model;
    model.accessor<float>("VEC3", {0, 0, 2, 0, 0, 2, 0, 0, 2, 0, 0, 2})
        .accessor<std::uint8_t>("VEC4", {0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0})
        .accessor<float>("VEC4", {1, 0, 0, 0, 1, 0, 0, 0, 0.5, 0.5, 0, 0, 1, 0, 0, 0})
        .accessor<float>(
            "MAT4", {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 1})
        .accessor<float>("SCALAR", {0, 2})                       // 5
        .accessor<float>("VEC4", {0, 0, 0, 1, 0, 0, half, half}) // 6
        .accessor<float>("VEC3", {0, 0, 0, 0, 4, 0})             // 7
        .accessor<float>("SCALAR", {0, 1})                       // 8
        .accessor<float>("VEC3", {0, 0, 0, 1, 1, 1});            // 9
    return model.text(
        members +
        ",'nodes':[{'name':'rig','translation':[0,0,1],'children':[1,3,4,5]},{'name':'hip','children':[2]},"
        "{'name':'knee','translation':[1,0,0]},{'name':'skin','mesh':0,'skin':0,'translation':[0,64,0],'scale':[2,2,2]}"
        ","
        "{'name':'wheel','mesh':1,'translation':[5,0,0]},{'name':'eye','camera':0,'translation':[0,0,9]}],"
        "'cameras':[{'type':'perspective','perspective':{'yfov':0.5,'aspectRatio':2,'znear':0.25,'zfar':50}}],"
        "'skins':[{'joints':[1,2],'inverseBindMatrices':4}],"
        "'meshes':[{'primitives':[{'mode':6,'attributes':{'POSITION':0,'JOINTS_0':2,'WEIGHTS_0':3},"
        "'targets':[{'POSITION':1}]}]},{'primitives':[{'mode':6,'attributes':{'POSITION':0},'material':0,"
        "'extensions':{'KHR_materials_variants':{'mappings':[{'material':1,'variants':[1]}]}}}]}],"
        "'materials':[{'name':'red paint'},{'name':'blue paint'}],'extensionsUsed':['KHR_materials_variants'],"
        "'extensions':{'KHR_materials_variants':{'variants':[{'name':'red'},{'name':'blue'}]}},"
        "'animations':[{'name':'bend','samplers':[{'input':5,'output':6},{'input':5,'output':7},{'input':5,'output':8}]"
        ","
        "'channels':[{'sampler':0,'target':{'node':2,'path':'rotation'}},"
        "{'sampler':0,'target':{'node':4,'path':'rotation'}},{'sampler':1,'target':{'node':1,'path':'translation'}},"
        "{'sampler':2,'target':{'node':3,'path':'weights'}}]},"
        "{'name':'pop','samplers':[{'input':5,'output':9,'interpolation':'STEP'}],"
        "'channels':[{'sampler':0,'target':{'node':4,'path':'scale'}}]}]");
}

} // namespace frisket::test
