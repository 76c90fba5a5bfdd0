# Writes bodies.step, two products of several bodies each: occt-draw -b -f make-bodies.tcl
pload MODELING XDE OCAF
# Two square-headed screws, each with its nut, 50 mm apart.
set fasteners {}
foreach x {0 50} {
    box screw$x $x 0 0 4 4 20
    box nut$x [expr {$x - 2}] -2 20 8 8 3
    lappend fasteners screw$x nut$x
}
eval compound $fasteners screws
# A motor of three bodies that touch, and its plug, which lies away from them.
box can 0 100 0 30 30 40
box cap 0 100 40 30 30 5
box shaft 13 113 45 4 4 15
box plug 80 100 0 10 6 6
compound can cap shaft plug motor
NewDocument D BinXCAF
SetName D [XAddShape D screws 0] Screws
SetName D [XAddShape D motor 0] Motor
param write.surfacecurve.mode 0
WriteStep D bodies.step
