cirr untidy.aag
cirp
cirp -n
cirp -fl
cirg 9 -fanin 9
cirg 1 -fanout 2
cirw 8
ciropt
cirstr
cirstr
cirg 1 -fanout 2
cirfraig
cirsw
cirsim -f dofiles/majority.txt -o -
ciropt
cirp -fec
cirg 9
cirfraig
cirp -fec
cirw
cirreduce
cirr -r dofiles/majority.aag
cirsim -r
cirdraw 14 -level 2
q -f
