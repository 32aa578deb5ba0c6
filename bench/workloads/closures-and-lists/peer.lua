local function map(f, items)
  local result = {}
  for i = 1, #items do result[i] = f(items[i]) end
  return result
end
local function filter(keep, items)
  local result = {}
  for i = 1, #items do
    if keep(items[i]) then result[#result + 1] = items[i] end
  end
  return result
end
local function fold(f, total, items)
  for i = 1, #items do total = f(total, items[i]) end
  return total
end

local numbers, total = {}, 0
for i = 1, 1000 do numbers[i] = i end
for k = 6000, 1, -1 do
  local shifted = map(function(x) return x + k end, numbers)
  total = fold(function(a, b) return a + b end, total, filter(function(x) return x % 3 == 0 end, shifted))
end
print(total)
