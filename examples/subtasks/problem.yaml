# Given n and a target, print any two different numbers from 1 to n that add up to the target.
problem_format_version: 2025-09
name: Pair sum
type: scoring
limits:
  time_limit: 1
