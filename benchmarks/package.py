"""Prints the seconds to the package's first result, and then the median milliseconds of a call of each method.

PackageOverhead.cs starts it with a file of pilots and the names of the methods.
"""

import importlib
import sys
import time

WARM_UP_SECONDS = 5
CALLS = 1000


def main() -> None:
    # The clock starts before NumPy is imported, as it does for a program that imports only the package.
    start = time.perf_counter()
    thzrepro = importlib.import_module("thzrepro")
    np = importlib.import_module("numpy")
    pilots = dict(np.load(sys.argv[1]))
    thzrepro.estimate(**pilots, method="adaptive")
    print(time.perf_counter() - start)

    def seconds_of_call(method: str) -> float:
        start = time.perf_counter()
        thzrepro.estimate(**pilots, method=method)
        return time.perf_counter() - start

    for method in sys.argv[2:]:
        spent = 0.0
        while spent < WARM_UP_SECONDS:
            spent += seconds_of_call(method)
        print(1000 * np.median([seconds_of_call(method) for _ in range(CALLS)]))


main()
