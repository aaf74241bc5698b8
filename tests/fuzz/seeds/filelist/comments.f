// a list
+incdir+.+sub
/* two */ "a".f $V ${V} # more
-sv -I sub -DA=1
