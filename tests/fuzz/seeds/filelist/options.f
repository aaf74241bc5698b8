+define+A+B="c"
-y . +libext+.v -v a.f
$(V)
