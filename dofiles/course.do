// The course's flow, one step at a time. Run it from the top of the checkout.
cirread dofiles/majority.aag
cirprint -netlist
cirsweep
ciroptimize
cirstrash
cirsimulate -file dofiles/majority.txt
cirprint -fecpairs
cirfraig
cirsweep
cirwrite
quit -force
