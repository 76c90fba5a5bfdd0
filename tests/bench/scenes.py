"""The benchmark scenes, and a writer for them as binary glTF. Each lies within x and y from -1 to 1."""
import json
import struct
from pathlib import Path
from typing import Callable, NamedTuple

import numpy as np

EYE = (0, -1.2, 2.6)
CAMERA = ["--eye", "0,-1.2,2.6", "--target", "0,0,0", "--fov", "40"]


class Shape(NamedTuple):
    positions: np.ndarray
    normals: np.ndarray | None = None  # A point cloud has neither.
    triangles: np.ndarray | None = None


class Layout(NamedTuple):
    """Object i shows shapes[i % len(shapes)] at centres[i], scaled by size."""

    shapes: list[Shape]
    centres: np.ndarray
    size: float


def ball(steps: int) -> Shape:
    """A unit sphere about z, of 2 * steps * (steps - 1) triangles."""
    height = np.repeat(np.linspace(0, np.pi, steps + 1)[1:-1], steps)
    turn = np.tile(np.linspace(0, 2 * np.pi, steps, endpoint=False), steps - 1)
    rings = np.column_stack([np.sin(height) * np.cos(turn), np.sin(height) * np.sin(turn), np.cos(height)])
    here = np.arange(len(rings))
    after = here - here % steps + (here + 1) % steps
    upper, upper_after = here[:-steps], after[:-steps]
    top, bottom = len(rings), len(rings) + 1
    triangles = np.concatenate([
        np.column_stack([upper, upper + steps, upper_after + steps]),
        np.column_stack([upper, upper_after + steps, upper_after]),
        np.column_stack([[top] * steps, here[:steps], after[:steps]]),
        np.column_stack([[bottom] * steps, after[-steps:], here[-steps:]]),
    ])
    points = np.concatenate([rings, [(0, 0, 1), (0, 0, -1)]])
    return Shape(points, points, triangles)


def cube() -> Shape:
    normals = np.concatenate([np.eye(3), -np.eye(3)])
    rights = np.roll(np.abs(normals), 1, axis=1)
    ups = np.cross(normals, rights)
    corners = [normals - rights - ups, normals + rights - ups, normals + rights + ups, normals - rights + ups]
    triangles = 4 * np.arange(6)[:, None, None] + np.array([(0, 1, 2), (0, 2, 3)])
    return Shape(np.stack(corners, axis=1).reshape(-1, 3), np.repeat(normals, 4, axis=0), triangles.reshape(-1, 3))


def tiled(per_side: int, shapes: list[Shape]) -> Layout:
    x, y = np.meshgrid(*2 * [np.linspace(-1, 1, 2 * per_side + 1)[1::2]])
    z = np.random.default_rng(0).uniform(-1, 1, x.size) / per_side if per_side > 1 else [0]
    return Layout(shapes, np.column_stack([x.ravel(), y.ravel(), z]), 0.95 / per_side)


def squashed(shape: Shape, count: int) -> list[Shape]:
    factors = np.random.default_rng(1).uniform(0.8, 1, (count, 3))
    return [shape._replace(positions=shape.positions * factor) for factor in factors]


def packed(per_side: int) -> Layout:
    """A solid cube of balls and boxes in alternate layers, nearly all of them hidden."""
    steps = np.linspace(-0.7, 0.7, 2 * per_side + 1)[1::2]
    centres = np.stack(np.meshgrid(steps, steps, steps, indexing="ij"), axis=-1).reshape(-1, 3)
    round_one = ball(16)
    return Layout([round_one._replace(positions=1.3 * round_one.positions), cube()], centres, 0.7 / per_side)


def shell_of_points(count: int) -> Shape:
    rng = np.random.default_rng(2)
    height, turn = rng.uniform(-1, 1, count), rng.uniform(0, 2 * np.pi, count)
    radius = np.sqrt(1 - height**2)
    return Shape(np.column_stack([radius * np.cos(turn), radius * np.sin(turn), height]))


LAYOUTS: dict[str, Callable[[], Layout]] = {
    "assembly-2k": lambda: tiled(45, squashed(ball(16), 45 * 45)),
    "boxes-10k": lambda: tiled(100, [cube()]),
    "scan-2m": lambda: tiled(1, [ball(1000)]),
    "boxes-100k": lambda: tiled(317, [cube()]),
    "boxes-1m": lambda: tiled(999, [cube()]),
    "block-14k": lambda: packed(24),
    "cloud-10m": lambda: tiled(1, [shell_of_points(10_000_000)]),
}


def write_glb(layout: Layout, path: Path) -> None:
    binary = bytearray()
    views, accessors, meshes = [], [], []
    for shape in layout.shapes:
        first = len(accessors)
        streams = [shape.positions.astype("<f4")]
        primitive = {"attributes": {"POSITION": first}, "mode": 0, "material": 0}
        if shape.triangles is not None:
            streams += [shape.normals.astype("<f4"), shape.triangles.astype("<u4").ravel()]
            primitive = {"attributes": {"POSITION": first, "NORMAL": first + 1}, "indices": first + 2, "material": 0}
        for values in streams:
            accessor = {"bufferView": len(views), "count": len(values), "componentType": 5125, "type": "SCALAR"}
            if values.ndim == 2:
                accessor.update(componentType=5126, type="VEC3", min=values.min(0).tolist(), max=values.max(0).tolist())
            accessors.append(accessor)
            views.append({"buffer": 0, "byteOffset": len(binary), "byteLength": values.nbytes})
            binary += values.tobytes()
        meshes.append({"primitives": [primitive]})
    nodes = [{"name": f"part{index}", "mesh": index % len(meshes), "translation": centre, "scale": [layout.size] * 3}
             for index, centre in enumerate(layout.centres.tolist())]
    text = json.dumps({
        "asset": {"version": "2.0"}, "scenes": [{"nodes": list(range(len(nodes)))}], "scene": 0, "nodes": nodes,
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": [0.6, 0.6, 0.6, 1], "metallicFactor": 0}}],
        "meshes": meshes, "accessors": accessors, "bufferViews": views, "buffers": [{"byteLength": len(binary)}],
    }).encode()
    chunks = b"".join(struct.pack("<I", len(data)) + kind + data
                      for kind, data in ((b"JSON", text.ljust(-(-len(text) // 4) * 4)), (b"BIN\0", bytes(binary))))
    path.write_bytes(b"glTF" + struct.pack("<II", 2, 12 + len(chunks)) + chunks)
