import logging, sys, warnings
logging.basicConfig(stream=sys.stdout, level=logging.INFO, format="%(levelname)s %(funcName)s:%(lineno)d %(message)s")
logging.info("%d items", 3)
warnings.warn("only on stderr")
print("debug", file=sys.stderr)
