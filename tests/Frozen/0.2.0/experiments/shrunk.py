import numpy as np


def estimate(Y, F, W, noise_variance):
    return W @ Y @ np.linalg.pinv(F) / (1 + noise_variance)
