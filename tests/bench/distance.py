#!/usr/bin/python3
"""Times the shortest distance between a shape and one inside it: tests/bench/distance.py build/bin/frisket [OTHER...]

Each case is timed at two sizes, the second with 10 times the triangles. Times are of the whole process.
"""
import json
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable

import numpy as np

sys.dont_write_bytecode = True
from scenes import Layout, Shape, ball, write_glb  # noqa: E402

TILT = np.linalg.qr(np.array([[3.0, 1, 2], [1, -4, 2], [2, 2, 5]]))[0]


def tube(sides: int, rings: int) -> Shape:
    """About z, with a radius of 1 and a length of 4."""
    turn = np.tile(np.linspace(0, 2 * np.pi, sides, endpoint=False), rings + 1)
    normals = np.column_stack([np.cos(turn), np.sin(turn), 0 * turn])
    here = np.arange(sides * rings)
    after = here - here % sides + (here + 1) % sides
    triangles = np.column_stack([here, after, after + sides, here, after + sides, here + sides]).reshape(-1, 3)
    return Shape(normals + np.outer(np.repeat(np.linspace(-2, 2, rings + 1), sides), (0, 0, 1)), normals, triangles)


def nested(outer: Shape, turn: np.ndarray, offset: float) -> Layout:
    shapes = [outer._replace(positions=points @ turn) for points in (outer.positions, 0.9 * outer.positions + offset)]
    return Layout(shapes, np.zeros((2, 3)), 1)


SHAPES: dict[str, Callable[[int], Shape]] = {
    "tube, more sides": lambda triangles: tube(triangles // 2, 1),
    "tube, more rings": lambda triangles: tube(50, triangles // 100),
    "tube, more of both": lambda triangles: tube(*2 * [round((triangles / 2) ** 0.5)]),
    "ball": lambda triangles: ball(round((triangles / 2) ** 0.5)),
}
PLACINGS = {"": (np.eye(3), 0.0), ", tilted": (TILT, 0.0), ", tilted, off centre": (TILT, 0.02)}


def time_of(program: str, path: Path) -> tuple[float, float]:
    """Seconds of processor time, and the distance."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    found = subprocess.check_output([program, "measure", path, "--between", "part0", "--between", "part1", "--json"])
    return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before, json.loads(found)["distance"]


def main(programs: list[str], fewest: int = 20_000) -> None:
    print(f"{'Triangles in each shape':42}{fewest:10,}{10 * fewest:10,}  ratio  distance")
    with tempfile.TemporaryDirectory() as folder:
        paths = {count: Path(folder, f"{count}.glb") for count in (fewest, 10 * fewest)}
        for name, make in SHAPES.items():
            for placing, (turn, offset) in PLACINGS.items():
                for count, path in paths.items():
                    write_glb(nested(make(count), turn, offset), path)
                for program in programs:
                    (few, _), (many, distance) = (time_of(program, path) for path in paths.values())
                    print(f"{name + placing:42}{few:8.2f} s{many:8.2f} s{many / few:7.1f}  {distance:.12f}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
