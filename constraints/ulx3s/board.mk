ulx3s.title := ULX3S 85F
ulx3s.family := ecp5
ulx3s.device := --85k --speed 6 --package CABGA381
ulx3s.capacity := LUTs=83640 FFs=83640 RAMs=208 DSPs=156
ulx3s.loader := --board ulx3s
ulx3s.mhz_range := 10 400

ulx3s.machines := stream core
ulx3s.stream := W=32 LOGN=12 MHZ=100
ulx3s.core := W=16 LOGN=12 MHZ=40
# The default placer packs the crossbar so tightly that routing takes several times as long.
ulx3s.core.nextpnr := --placer static
