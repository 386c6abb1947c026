# mine.py
import numpy as np

def estimate(Y, F, W, noise_variance):
    H = np.linalg.pinv(W.conj().T) @ Y @ np.linalg.pinv(F)  # least squares
    U, s, Vh = np.linalg.svd(H, full_matrices=False)
    return U * np.maximum(s - np.sqrt(noise_variance * max(Y.shape)), 0) @ Vh  # without its weak directions
