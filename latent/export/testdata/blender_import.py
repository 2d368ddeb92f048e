"""Imports a glTF file into Blender and writes what it shows at each frame.

    blender -b --factory-startup -P blender_import.py -- IN.glb OUT.json FPS FRAMES

Positions have the skin and the shape keys applied, and are turned back to +Y up.
"""
import json
import sys

import bpy
import numpy

# Debian 12's importer still uses this alias, which its NumPy has dropped.
if "bool" not in vars(numpy):
    numpy.bool = bool

source, report, fps, frames = sys.argv[sys.argv.index("--") + 1 :]
bpy.ops.wm.read_factory_settings(use_empty=True)
scene = bpy.context.scene
scene.render.fps = int(fps)
bpy.ops.import_scene.gltf(filepath=source)
(body,) = (o for o in scene.objects if any(m.type == "ARMATURE" for m in o.modifiers))


def positions(frame):
    scene.frame_set(frame)
    shown = body.evaluated_get(bpy.context.evaluated_depsgraph_get())
    points = (shown.matrix_world @ vertex.co for vertex in shown.data.vertices)
    return [{"X": p.x, "Y": p.z, "Z": -p.y} for p in points]


with open(report, "w") as out:
    json.dump(
        {
            "Version": bpy.app.version_string,
            "Bones": sum(len(armature.bones) for armature in bpy.data.armatures),
            "Frames": [positions(frame) for frame in range(int(frames))],
        },
        out,
    )
