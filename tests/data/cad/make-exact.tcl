# Writes the files that the tests of exact shapes read: occt-draw -b -f make-exact.tcl
pload MODELING XDE
proc write {shape name} {
    global $shape
    newmodel
    stepwrite a $shape $name
}
# A cone of radius 6 and height 20, far from the origin.
pcone cone 6 0 20
ttranslate cone 500000 0 0
write cone cone.step
# A block of 40 x 30 x 12 with all edges rounded by 3, and a hole of radius 4 that is written as two halves.
box block 40 30 12
set radii {}
foreach edge [explode block e] {lappend radii 3 $edge}
eval blend rounded block $radii
pcylinder drill 4 14
ttranslate drill 20 15 -1
bcut drilled rounded drill
DT_ClosedSplit halved drilled
explode halved so
save halved_1 rounded.brep
# Loose faces: a ball of radius 6, an inside-out cylinder of radius 2 and height 10, and a sheet of 5 x 5.
psphere ball 6
pcylinder pin 2 10
ttranslate pin 20 0 0
treverse pin
plane level 0 0 -20 0 0 1
mkface sheet level 0 5 0 5
eval compound [explode ball f] [explode pin f] sheet loose
save loose loose.brep
# A frustum whose seam leans by 2e-14 and comes first in its wire, which Open CASCADE 7.6 cannot mesh.
pcone frustum 1.25 1.75 0.5
save frustum slanted-seam.brep
set file [open slanted-seam.brep r+]
set text [string map {"6.2831853071795862 -0 0 1" "6.2831853071795862 0 2e-14 1" "1 0 -0 0 1 \n" "1 0 0 2e-14 1 \n"
                      "-12 0 +10 0 +9 0 -10 0" "+10 0 +9 0 -10 0 -12 0"} [read $file]]
seek $file 0
puts -nonewline $file $text
close $file
# A block of 10 x 10 x 6 with a hole of radius 3 and depth 4, as the STEP reader leaves one whose rim touches an edge:
# the top has no hole, and a disc lies back to back with it.
box block 10 10 6
pcylinder drill 3 5
ttranslate drill 5 5 2
bcut drilled block drill
explode drilled sh
shape shell Sh
foreach face [explode drilled_1 f] {
    if {[llength [explode $face w]] < 2} {add $face shell; continue}
    foreach wire [explode $face w] {
        emptycopy half $face
        if {$wire eq "${face}_2"} {treverse half}
        add $wire half
        add half shell
    }
}
shape covered So
add shell covered
save covered covered-hole.brep
# One solid with both faults: that frustum, and that block raised by 5.
restore slanted-seam.brep frustum
explode frustum sh
ttranslate shell 0 0 5
shape both So
add shell both
add frustum_1 both
save both two-faults.brep
