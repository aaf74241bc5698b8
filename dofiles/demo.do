cirmiter dofiles/ripple.aag dofiles/prefix.aag   // a 1 wherever two 32-bit adders disagree
cirprint
cirreduce
cirprint                                         // no gate is left, so they never do
quit -force
