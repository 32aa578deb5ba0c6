let text = '';
for (let i = 0; i < 600000; i++) text += `${(i * 7) % 100000} `;
let sevens = 0;
for (const character of text) if (character === '7') sevens++;
let palindromes = 0;
for (const word of text.trim().split(' ')) {
  let reversed = '';
  for (const character of word) reversed = character + reversed;
  if (reversed === word) palindromes++;
}
console.log(`${text.length} ${sevens} ${palindromes}`);
