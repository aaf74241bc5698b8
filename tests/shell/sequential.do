cirr sequential.aag
cirp
cirp -pi
cirp -po
cirp -n
cirsim -f dofiles/majority.txt -o -
cirg 3
cirg 2 -fanout 1
cirp -fec
cirfraig
cirw
cirw 5
cirm sequential.aag sequential.aag
cirreduce
cirp
q -f
