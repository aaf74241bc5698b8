module \top
  wire input 1 \c
  wire input 2 \r
  wire input 3 \s
  wire output 4 \q
  cell $_DFFSR_PNP_ $1
    connect \C \c
    connect \D \q
    connect \R \r
    connect \S \s
    connect \Q \q
  end
end
