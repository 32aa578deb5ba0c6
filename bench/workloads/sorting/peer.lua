local function quicksort(a, low, high)
  if low >= high then return end
  local pivot, i, j = a[(low + high) // 2], low, high
  while i <= j do
    while a[i] < pivot do i = i + 1 end
    while a[j] > pivot do j = j - 1 end
    if i <= j then
      a[i], a[j] = a[j], a[i]
      i, j = i + 1, j - 1
    end
  end
  quicksort(a, low, j)
  quicksort(a, i, high)
end

local items, seed = {}, 42
for n = 1, 600000 do
  seed = (seed * 1103515245 + 12345) % 2147483648
  items[n] = seed % 1000000
end
quicksort(items, 1, #items)
local hash = 0
for _, item in ipairs(items) do hash = (hash * 31 + item) % 1000000007 end
print(hash)
