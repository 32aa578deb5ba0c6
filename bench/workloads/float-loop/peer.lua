local size, inside = 500, 0
for row = 0, size - 1 do
  for column = 0, size - 1 do
    local cx, cy = 3.0 * column / size - 2.0, 2.0 * row / size - 1.0
    local x, y, passes = 0.0, 0.0, 0
    while passes < 100 and x * x + y * y <= 4.0 do
      x, y = x * x - y * y + cx, 2.0 * x * y + cy
      passes = passes + 1
    end
    if passes == 100 then inside = inside + 1 end
  end
end
print(inside)
