local function gcd(a, b)
  while b ~= 0 do a, b = b, a % b end
  return a
end
local total = 0
for n = 1, 2000000 do total = total + gcd(n, 720720) end
print(total)
