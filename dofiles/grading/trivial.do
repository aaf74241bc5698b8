cirread dofiles/majority.aag
ciroptimize
cirstrash
cirprint -netlist
usage -time
quit -force
