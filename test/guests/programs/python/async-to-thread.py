import asyncio
async def main():
    print(await asyncio.gather(*(asyncio.to_thread(pow, 2, n) for n in range(3))))
asyncio.run(main())
