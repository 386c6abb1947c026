"""The calls of the Python package, as the manual shows them."""

from typing import Any

import numpy as np
import thzrepro

data = thzrepro.channels("fig2b", trial=0, at=10)
found = thzrepro.estimate(data.Y, data.F, data.W, data.noise_variance, method="adaptive")
F_RF, F_BB, W_RF, W_BB = thzrepro.design(found.H, data.noise_variance, streams=2, rf_chains=4)
k = thzrepro.absorption([0.3e12, 0.557e12], water="50 %RH").k_per_m
print(found.ray_cos_rx, F_RF.shape, k)


def estimate(Y: Any, F: Any, W: Any) -> Any:
    return np.linalg.pinv(W.conj().T) @ Y @ np.linalg.pinv(F)


experiment = {"sweep": {"snr_db": [0, 10, 20]}, "series": [{"method": ["omp", "mine"]}]}
result = thzrepro.run(experiment, add={"mine": estimate}, trials=20, name="mine")
print(result.rows[0], thzrepro.cite(result))
