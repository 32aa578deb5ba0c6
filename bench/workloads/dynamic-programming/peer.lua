local n, a, b, grid = 2500, {}, {}, {}
for i = 0, n - 1 do
  a[i + 1], b[i + 1] = i * i % 17, i * 7 % 13
end
for i = 0, n do
  local row = {}
  for j = 0, n do row[j] = 0 end
  grid[i] = row
end
for i = 1, n do
  local row, above = grid[i], grid[i - 1]
  for j = 1, n do
    if a[i] == b[j] then row[j] = above[j - 1] + 1
    elseif above[j] > row[j - 1] then row[j] = above[j]
    else row[j] = row[j - 1] end
  end
end
print(grid[n][n])
