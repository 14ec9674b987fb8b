icebreaker.title := iCEBreaker
icebreaker.family := ice40
icebreaker.device := --up5k --package sg48
icebreaker.capacity := LUTs=5280 FFs=5280 RAMs=30 DSPs=8
icebreaker.loader := --board ice40_generic
icebreaker.mhz_range := 16 133

icebreaker.machines := stream
icebreaker.stream := W=16 LOGN=5 MHZ=24
