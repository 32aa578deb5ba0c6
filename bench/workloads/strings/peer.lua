local parts = {}
for i = 0, 600000 - 1 do parts[#parts + 1] = (i * 7 % 100000) .. " " end
local text = table.concat(parts)
local sevens = 0
for i = 1, #text do
  if text:sub(i, i) == "7" then sevens = sevens + 1 end
end
local palindromes = 0
for word in text:gmatch("%S+") do
  local reversed = ""
  for i = 1, #word do reversed = word:sub(i, i) .. reversed end
  if reversed == word then palindromes = palindromes + 1 end
end
print(#text .. " " .. sevens .. " " .. palindromes)
