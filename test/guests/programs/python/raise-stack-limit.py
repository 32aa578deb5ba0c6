import resource, sys
resource.setrlimit(resource.RLIMIT_STACK, resource.getrlimit(resource.RLIMIT_STACK))
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >= 0)
