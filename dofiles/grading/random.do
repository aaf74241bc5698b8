cirread dofiles/majority.aag
cirsimulate -random
cirprint -fecpairs
cirgate 8
cirfraig
cirsweep
cirwrite
usage
quit -force
