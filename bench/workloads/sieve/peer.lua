local limit, isPrime, count = 5000000, {}, 0
for i = 1, limit do isPrime[i] = true end
for i = 2, limit do
  if isPrime[i] then
    count = count + 1
    for j = i * i, limit, i do isPrime[j] = false end
  end
end
print(count)
