autoidx 3
attribute \src "0.v:1.1-9.2"
module \top
  wire input 1 \c
  wire width 2 upto offset 1 input 2 signed \d
  attribute \init 2'1x
  wire width 2 output 3 \q
  wire width 2 $1
  cell $_DFF_PN0_ $2
    connect \C \c
    connect \D $1 [0]
    connect \R \d [1]
    connect \Q \q [0]
  end
  cell \inner \i
    parameter \W 1
    connect \a $1 [1]
    connect \y \q [1]
  end
  connect $1 { \d [0] 1'x }
end
module \inner
  wire input 1 \a
  wire output 2 \y
  cell $_NOT_ $3
    connect \A \a
    connect \Y \y
  end
end
