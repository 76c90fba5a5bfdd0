#!/usr/bin/python3
"""Times opening STEP files beside occt-draw, and writing their manuals:
tests/bench/step_files.py build/bin/frisket [--rounds N] [--no-manual] [FILE...]

Without files, it makes an assembly of its own. Each figure is the median of the rounds, whole process against whole
process. With --make FILE [--modules N], it only writes that assembly.
"""
import argparse
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

# A stack of modules. Each has a rounded plate with a grid of holes, four spacers and four screws, and a twisted
# free-form blade. No two plates or blades are the same, and every module defines its screw anew, as many programs do.
ASSEMBLY = """
pload MODELING XDE OCAF
XNewDoc D
set machine [XNewShape D]
SetName D $machine Machine
proc part {shape name red green blue} {
    global D $shape
    set label [XAddShape D $shape 0]
    SetName D $label $name
    XSetColor D $label $red $green $blue s
}
proc place {shape x y z} {
    global D machine $shape
    ttranslate $shape $x $y $z
    XAddComponent D $machine $shape
    reset $shape
}
proc solid {name} {
    uplevel #0 "explode made so; copy made_1 $name"
}
pcylinder tube 5 30
pcylinder bore 2.1 30
bcut made tube bore
solid spacer
part spacer Spacer 0.6 0.6 0.6
for {set module 0} {$module < $modules} {incr module} {
    set x [expr {$module / 6 % 6 * 130}]
    set y [expr {$module / 36 * 110}]
    set z [expr {$module % 6 * 36}]
    box block 120 100 6
    set radii {}
    foreach edge [explode block e] {lappend radii 1.5 $edge}
    eval blend rounded block $radii
    bclearobjects
    bcleartools
    baddobjects rounded
    for {set hole 0} {$hole < 48} {incr hole} {
        set isCorner [expr {$hole in {0 7 40 47}}]
        pcylinder drill$hole [expr {$isCorner ? 2.1 : 2.5 + 2.0 * $module / $modules}] 8
        ttranslate drill$hole [expr {11 + $hole % 8 * 14}] [expr {10 + $hole / 8 * 16}] -1
        baddtools drill$hole
    }
    bfillds
    bbop made 2
    solid plate
    part plate "Plate [expr {$module + 1}]" 0.1 0.3 0.7
    place plate $x $y $z

    foreach level {0 1 2 3} {
        ellipse curve 0 0 [expr {$level * 8}] [expr {30 - 4 * $level}] [expr {5 + 3.0 * $module / $modules}]
        rotate curve 0 0 0 0 0 1 [expr {$level * 20}]
        mkedge rim curve
        wire section$level rim
    }
    thrusections blade 1 0 section0 section1 section2 section3
    part blade "Blade [expr {$module + 1}]" 0.9 0.4 0.05
    place blade [expr {$x + 60}] [expr {$y + 50}] [expr {$z + 6}]

    pcylinder shank 2 16
    pcone head 4 2 2
    bfuse made shank head
    solid screw
    part screw "Screw M4" 0.05 0.05 0.05
    foreach {across along} {11 10 109 10 11 90 109 90} {
        place spacer [expr {$x + $across}] [expr {$y + $along}] [expr {$z + 6}]
        place screw [expr {$x + $across}] [expr {$y + $along}] [expr {$z - 2}]
    }
}
XUpdateAssemblies D
WriteStep D $path
"""


def draw_command(script: str) -> list[str]:
    return ["occt-draw", "-b", "-c", script]


def make_assembly(path: Path, modules: int) -> None:
    made = subprocess.run(draw_command(f"set path {{{path}}}\nset modules {modules}\n{ASSEMBLY}"), check=True,
                          capture_output=True, text=True)
    if not path.is_file():
        raise SystemExit(f"occt-draw wrote no assembly:\n{made.stdout}{made.stderr}")


def seconds(command: list[str], cache: str, must_print: str = "") -> float:
    environment = dict(os.environ, XDG_CACHE_HOME=cache, FRISKET_CACHE_MB="1000")
    start = time.perf_counter()
    done = subprocess.run(command, env=environment, capture_output=True, text=True, errors="replace")
    elapsed = time.perf_counter() - start
    if done.returncode != 0 or must_print not in done.stdout:
        raise SystemExit(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
    return elapsed


def one_round(frisket: str, model: Path, writes_manual: bool) -> list[float]:
    """The peer, the first opening, the second, and the manual, whose model then comes from the cache."""
    peer = f"pload MODELING XDE; ReadStep D {{{model}}}; XGetOneShape s D; incmesh s 0.1 -a 20 -parallel"
    with tempfile.TemporaryDirectory() as folder:
        times = [seconds(draw_command(peer), folder, "Meshing statuses")]
        times += [seconds([frisket, "info", str(model)], folder) for _ in range(2)]
        if writes_manual:
            times.append(seconds([frisket, "manual", str(model), "-o", f"{folder}/manual.pdf"], folder))
    return times


def compare(frisket: str, models: list[Path], rounds: int, writes_manual: bool) -> None:
    jobs = ["First opening", "Opening again"] + ["PDF manual"] * writes_manual
    print("| Seconds, and as a ratio to `occt-draw` | `occt-draw` | " + " | ".join(jobs) + " |")
    print("| --- " * (len(jobs) + 2) + "|")
    ratios = []
    for model in models:
        peer, *own = map(statistics.median, zip(*(one_round(frisket, model, writes_manual) for _ in range(rounds))))
        ratios.append([each / peer for each in own])
        cells = " | ".join(f"{each:.3g} = **{each / peer:.2g}**" for each in own)
        print(f"| {model.name} | {peer:.3g} | {cells} |", flush=True)
    if len(models) > 1:
        print("| Median | | " + " | ".join(f"**{statistics.median(job):.2g}**" for job in zip(*ratios)) + " |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("frisket")
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--no-manual", action="store_true")
    parser.add_argument("--modules", type=int, default=6, help="of its own assembly, each with ten pieces")
    parser.add_argument("--make", type=Path, metavar="FILE")
    arguments = parser.parse_intermixed_args()
    if arguments.make:
        return make_assembly(arguments.make, arguments.modules)
    with tempfile.TemporaryDirectory() as folder:
        own = Path(folder) / "modules.step"
        if not arguments.files:
            make_assembly(own, arguments.modules)
        compare(arguments.frisket, arguments.files or [own], arguments.rounds, not arguments.no_manual)


if __name__ == "__main__":
    main()
