# Writes the files in this folder: occt-draw -b -f make.tcl
pload MODELING XDE OCAF
# A plate of 400 x 200 x 5 mm with a hole of radius 0.5 at (10, 10), and a pin of radius 2 and height 12.
box block 400 200 5
pcylinder drill 0.5 7
ttranslate drill 10 10 -1
bcut cut block drill
explode cut so
copy cut_1 plate
pcylinder pin 2 12
XNewDoc D
set assembly [XNewShape D]
set plateLabel [XAddShape D plate 0]
set pinLabel [XAddShape D pin 0]
SetName D $assembly Fixture
SetName D $plateLabel Plate
SetName D $pinLabel Pin
XSetColor D $plateLabel 1 0 0 s
XSetColor D $pinLabel 0 0 1 s
explode pin f
XSetColor D pin_2 0 1 0 s
XAddComponent D $assembly plate
foreach x {100 300} {
    ttranslate pin $x 100 5
    XAddComponent D $assembly pin
    reset pin
}
XUpdateAssemblies D
param write.step.unit INCH
WriteStep D fixture.step
XNewDoc P
XSetColor P [XAddShape P pin 0] 0 0 1 s
WriteIges P pin.igs
save pin pin.brep
# Two products, each with its own copy of the same block of 10 x 20 x 30. One face of the second is green.
XNewDoc R
set pair [XNewShape R]
SetName R $pair Pair
foreach {name x} {Left 0 Right 50} {
    box $name 10 20 30
    set label [XAddShape R $name 0]
    SetName R $label $name
    XSetColor R $label [expr {$x == 0}] 0 [expr {$x != 0}] s
    if {$x != 0} {XSetColor R [lindex [explode $name f] 0] 0 1 0 s}
    ttranslate $name $x 0 0
    XAddComponent R $pair $name
}
XUpdateAssemblies R
param write.step.unit MM
param write.surfacecurve.mode 0
WriteStep R repeated.step
