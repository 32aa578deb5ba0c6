import asyncio
async def after(delay, word):
    await asyncio.sleep(delay)
    print(word)
    return word
async def main():
    print(await asyncio.gather(after(0.06, "slow"), after(0, "quick")))
asyncio.run(main())
