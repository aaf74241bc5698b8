cirp
cirg 1
cirs
cirr
cirr nope
cirr dofiles
cirr "dofiles/majority.aag
cirr -strict sequential.aag
cirr dofiles/majority.aag   # a comment
cirr dofiles/majority.aag
cirp –pi
cirp -n -s
cirp -f
cirg 99
cirg 1 -fanin
cirw 1
cirw -o nope/x
cirsim -f dofiles/demo.do
cirsim -f dofiles/majority.txt -o dofiles/majority.txt
cireff -1
cireff -high
cirset effort
cirset threads 0
cirm dofiles/majority.aag dofiles/ripple.aag
circheck dofiles/majority.aag sequential.aag
cirr -r dofiles/ripple.aag
cirdraw
cirr -r dofiles/demo.do
cirp
his 2
q -f
