#!/usr/bin/python3
"""Times Frisket beside VTK and F3D and prints the ratios: tests/with-display tests/bench/peers.py build/bin/frisket

With --merged after that, it times full frames beside VTK with each scene as one mesh.
"""
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Callable

import numpy as np
import vtk
from vtk.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray

sys.dont_write_bytecode = True
from scenes import CAMERA, EYE, LAYOUTS, Layout, Shape, write_glb  # noqa: E402

WIDTH, HEIGHT = 1280, 720
ROUNDS = 3

Figures = dict[str, float]

# Each ratio's numerator and denominator.
RATIOS = [("pick_ms", "vtk_pick_ms"), ("click_to_outline_ms", "vtk_frame_ms"), ("hover_ms", "vtk_frame_ms"),
          ("orbit_ms", "vtk_frame_ms"), ("frame_ms", "vtk_frame_ms"), ("box_select_ms", "vtk_box_ms"),
          ("render_ms", "f3d_ms"), ("render_mb", "f3d_mb"), ("outline_32_ms", "outline_2_ms"),
          ("section_across_ms", "frame_ms"), ("section_along_ms", "frame_ms")]


def vtk_mapper(shape: Shape) -> vtk.vtkPolyDataMapper:
    surface = vtk.vtkPolyData()
    surface.SetPoints(vtk.vtkPoints())
    surface.GetPoints().SetData(numpy_to_vtk(shape.positions.astype("f4"), deep=True))
    surface.GetPointData().SetNormals(numpy_to_vtk(shape.normals.astype("f4"), deep=True))
    surface.SetPolys(vtk.vtkCellArray())
    surface.GetPolys().SetData(3, numpy_to_vtkIdTypeArray(shape.triangles.astype("i8").ravel(), deep=True))
    mapper = vtk.vtkPolyDataMapper()
    mapper.SetInputData(surface)
    mapper.SetStatic(True)
    return mapper


def time_vtk(layout: Layout, picks: bool = True) -> Figures:
    """One actor for each object, with back faces culled and no anti-aliasing."""
    view = vtk.vtkRenderer()
    mappers = [vtk_mapper(shape) for shape in layout.shapes]
    for index, centre in enumerate(layout.centres):
        actor = vtk.vtkActor()
        actor.SetMapper(mappers[index % len(mappers)])
        actor.SetPosition(centre)
        actor.SetScale(layout.size)
        actor.GetProperty().SetBackfaceCulling(True)
        view.AddActor(actor)
    view.GetActiveCamera().SetPosition(EYE)
    view.GetActiveCamera().SetViewAngle(40)
    view.GetActiveCamera().SetClippingRange(0.5, 10)
    window = vtk.vtkRenderWindow()
    window.SetSize(WIDTH, HEIGHT)
    window.SetMultiSamples(0)
    window.AddRenderer(view)

    def draw() -> None:
        window.Render()
        window.WaitForCompletion()

    def select(*area: int) -> None:
        selector = vtk.vtkHardwareSelector()
        selector.SetRenderer(view)
        selector.SetArea(*area)
        selector.SetActorPassOnly(True)
        selector.Select()

    def timed(work: Callable[[], None]) -> float:
        view.GetActiveCamera().Azimuth(0.5)
        start = time.perf_counter()
        work()
        return 1000 * (time.perf_counter() - start)

    draw()
    jobs = {"vtk_frame_ms": draw}
    if picks:
        jobs.update(vtk_pick_ms=lambda: select(600, 340, 600, 340), vtk_box_ms=lambda: select(0, 0, WIDTH - 1, HEIGHT - 1))
    return {name: statistics.median(timed(work) for _ in range(7)) for name, work in jobs.items()}


def merged(layout: Layout) -> Layout:
    """All objects as one mesh, which is how VTK draws fastest."""
    shapes = [layout.shapes[index % len(layout.shapes)] for index in range(len(layout.centres))]
    firsts = np.cumsum([0, *(len(shape.positions) for shape in shapes)])
    whole = Shape(np.concatenate([layout.size * shape.positions + at for shape, at in zip(shapes, layout.centres)]),
                  np.concatenate([shape.normals for shape in shapes]),
                  np.concatenate([shape.triangles + first for shape, first in zip(shapes, firsts)]))
    return Layout([whole], np.zeros((1, 3)), 1)


def time_process(name: str, command: list) -> Figures:
    """Its time from start to end, and the peak memory of its largest process."""
    report = subprocess.run(["/usr/bin/time", "--format=%e %M", *command], capture_output=True, check=True, text=True)
    seconds, kilobytes = report.stderr.split()[-2:]
    return {f"{name}_ms": 1000 * float(seconds), f"{name}_mb": int(kilobytes) / 1024}


def bench(frisket: str, model: Path, *flags: str) -> Figures:
    figures = json.loads(subprocess.check_output([frisket, "bench", model, "--json", *CAMERA, *flags]))
    del figures["renderer"]
    return figures


def one_round(frisket: str, model: Path, layout: Layout) -> Figures:
    picture = model.with_suffix(".png")
    return {
        **time_vtk(layout),
        **bench(frisket, model),
        **time_process("render", [frisket, "render", model, "-o", picture, "--samples", "1"]),
        **time_process("f3d", ["f3d", model, "--output", picture, "--resolution", f"{WIDTH},{HEIGHT}"]),
        "outline_2_ms": bench(frisket, model, "--outline-width", "2")["click_to_outline_ms"],
        "outline_32_ms": bench(frisket, model, "--outline-width", "32")["click_to_outline_ms"],
        "section_across_ms": bench(frisket, model, "--section", "0,0,0,0,-1,0")["frame_ms"],
        "section_along_ms": bench(frisket, model, "--section", "0,0,0,0,0,1")["frame_ms"],
    }


def compare_full_frames(frisket: str) -> None:
    names = ("assembly-2k", "boxes-10k", "boxes-100k", "scan-2m", "block-14k")
    cells = []
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "scene.glb"
        for name in names:
            layout = LAYOUTS[name]()
            write_glb(layout, model)
            whole = merged(layout)
            rounds = [(bench(frisket, model)["frame_ms"], time_vtk(whole, picks=False)["vtk_frame_ms"]) for _ in range(ROUNDS)]
            own, peer = map(statistics.median, zip(*rounds))
            cells.append(f"{own:.0f} / {peer:.0f} = **{own / peer:.2f}**")
    print("| | " + " | ".join(names) + " |\n" + "| --- " * (len(names) + 1) + "|")
    print("| `frame_ms` / merged VTK's | " + " | ".join(cells) + " |")


def compare_jobs(frisket: str) -> None:
    results: dict[str, Figures] = {}
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "scene.glb"
        for name in ("assembly-2k", "boxes-10k", "scan-2m"):
            layout = LAYOUTS[name]()
            write_glb(layout, model)
            rounds = [one_round(frisket, model, layout) for _ in range(ROUNDS)]
            results[name] = {key: statistics.median(figures[key] for figures in rounds) for key in rounds[0]}
        write_glb(LAYOUTS["boxes-100k"](), model)
        crowded_pick = bench(frisket, model)["pick_ms"]
    print("| | " + " | ".join(results) + " |\n" + "| --- " * (len(results) + 1) + "|")
    for own, peer in RATIOS:
        cells = (f"{each[own]:.4g} / {each[peer]:.4g} = **{each[own] / each[peer]:.2g}**" for each in results.values())
        print(f"| `{own}` / `{peer}` | " + " | ".join(cells) + " |")
    print(f"\npick_ms on boxes-100k: {crowded_pick}, {crowded_pick / results['boxes-10k']['pick_ms']:.2g} of boxes-10k")


if __name__ == "__main__":
    if len(sys.argv) == 2:
        compare_jobs(sys.argv[1])
    elif sys.argv[2:] == ["--merged"]:
        compare_full_frames(sys.argv[1])
    else:
        sys.exit(__doc__)
