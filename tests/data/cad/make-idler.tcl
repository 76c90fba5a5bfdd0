# Writes idler.step, a belt idler in millimetres with z up: occt-draw -b -f make-idler.tcl
pload MODELING XDE OCAF
XNewDoc D
set assembly [XNewShape D]
SetName D $assembly "Belt idler"

# A solid turned about x, from the corners {x radius ...} of its profile.
proc turn {name corners} {
    set points {}
    foreach {x radius} [concat $corners [lrange $corners 0 1]] { lappend points $x 0 $radius }
    uplevel #0 "polyline wire $points; mkplane face wire; revol $name face 0 0 0 1 0 0 360"
}
# A prism along `way`, from the corners {x y z ...} of its end.
proc extrude {name corners way} {
    uplevel #0 "polyline wire $corners [lrange $corners 0 2]; mkplane face wire; prism $name face $way"
}
proc rod {name start way radius length} {
    uplevel #0 "plane start $start $way; pcylinder $name start $radius $length"
}
proc drill {name start way radius length} {
    rod bit $start $way $radius $length
    uplevel #0 "bcut $name $name bit"
}
# Makes the shape a part, with an instance at each {x y z degrees-about-z}.
proc part {shape title color places} {
    uplevel #0 "unifysamedom $shape $shape; if {\[llength \[explode $shape so]]} { copy ${shape}_1 $shape }"
    global assembly D $shape
    set label [XAddShape D $shape 0]
    SetName D $label $title
    XSetColor D $label {*}$color s
    foreach {x y z degrees} $places {
        trotate $shape 0 0 0 0 0 1 $degrees
        ttranslate $shape $x $y $z
        XAddComponent D $assembly $shape
        reset $shape
    }
}

extrude base {-60 -42 0  60 -42 0  68 -34 0  68 34 0  60 42 0  -60 42 0  -68 34 0  -68 -34 0} {0 0 10}
foreach x {-46 46} { foreach y {-22 22} { drill base "$x $y -1" {0 0 1} 3 12 } }
foreach y {-31 31} { drill base "0 $y -1" {0 0 1} 5 12 }
part base Base {0.16 0.24 0.36} {0 0 0 0}

extrude bracket {22 -32 10  22 32 10  22 32 18  22 15.93 63.93  22 -15.93 63.93  22 -32 18} {12 0 0}
rod boss {22 0 58} {1 0 0} 17 12
bfuse bracket bracket boss
box foot 34 -32 10 22 64 8
bfuse bracket bracket foot
extrude rib {34 -3 18  54 -3 18  34 -3 40} {0 6 0}
bfuse bracket bracket rib
drill bracket {21 0 58} {1 0 0} 11 14
foreach y {-22 22} { drill bracket "46 $y 9" {0 0 1} 3.3 10 }
part bracket Bracket {0.22 0.42 0.68} {0 0 0 0  0 0 0 180}

turn bush {22 8  37 8  37 14.5  34 14.5  34 11  22 11}
part bush Bush {0.8 0.52 0.16} {0 0 58 0  0 0 58 180}

turn pulley {-21 8  21 8  21 14  4 14  4 31  13 31  13 41  9 41  3 34  -3 34  -9 41  -13 41  -13 31  -4 31  -4 14  -21 14}
for {set hole 0} {$hole < 6} {incr hole} {
    set angle [expr {$hole * acos(-1) / 3}]
    drill pulley "-5 [expr {22.5 * cos($angle)}] [expr {22.5 * sin($angle)}]" {1 0 0} 6 10
}
part pulley Pulley {0.85 0.22 0.07} {0 0 58 0}

turn shaft {-48 0  48 0  48 6.5  46.5 8  -46.5 8  -48 6.5}
part shaft Shaft {0.62 0.64 0.67} {0 0 58 0}

turn collar {37 8  45 8  45 11.5  44 12.5  37 12.5}
part collar Collar {0.2 0.21 0.23} {0 0 58 0  0 0 58 180}

set corners {46 22 18 0  46 -22 18 0  -46 22 18 0  -46 -22 18 0}
rod washer {0 0 0} {0 0 1} 6.5 1.6
drill washer {0 0 -1} {0 0 1} 3.2 4
part washer "Washer 6" {0.62 0.64 0.67} $corners

extrude screw {5.6 0 1.6  2.8 4.85 1.6  -2.8 4.85 1.6  -5.6 0 1.6  -2.8 -4.85 1.6  2.8 -4.85 1.6} {0 0 4}
rod shank {0 0 -16.4} {0 0 1} 3 18
bfuse screw screw shank
part screw "Screw M6x18" {0.45 0.46 0.48} $corners

XUpdateAssemblies D
param write.surfacecurve.mode Off
WriteStep D idler.step
