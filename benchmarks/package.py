"""Times the package for PackageOverhead.cs, which starts it with a file of pilots.

It prints the seconds to the first result. Then it answers each line "METHOD CALLS" with a call's median milliseconds.
"""

import importlib
import sys
import time


def main() -> None:
    # The clock starts before NumPy is imported, as it does for a program that imports only the package.
    start = time.perf_counter()
    thzrepro = importlib.import_module("thzrepro")
    np = importlib.import_module("numpy")
    pilots = dict(np.load(sys.argv[1]))
    thzrepro.estimate(**pilots, method="adaptive")
    print(time.perf_counter() - start, flush=True)

    def seconds_of_call(method: str) -> float:
        start = time.perf_counter()
        thzrepro.estimate(**pilots, method=method)
        return time.perf_counter() - start

    for line in sys.stdin:
        method, calls = line.split()
        print(1000 * np.median([seconds_of_call(method) for _ in range(int(calls))]), flush=True)


main()
