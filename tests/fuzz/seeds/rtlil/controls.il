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

module \top
  process $2
    sync posedge \c
      update \q \q
    sync low \s
      update \q 1'1
    sync high \r
      update \q 1'0
  end
end
