module \ab
  wire output 1 \y
  connect \y 1'0
end
