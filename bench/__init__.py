"""Benchmarks beside other tools. `make bench` runs them all, and `make bench ONLY=kernel` runs one.

Every module here but `harness` defines `measure() -> Iterator[Row]`.
"""
