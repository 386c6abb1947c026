"""A small network, trained at each point on channels that no trial has. One command trains it and draws it:

    thzrepro run fig2b --add samples/learned/learned.py --set training_channels=200
"""
import numpy as np
from layers import KNOTS, features


def prepare(H, Y, F, W, layers=15):
    """Trains one layer at a time, and returns the gains of each."""
    H, Y, F, W = (np.moveaxis(array, -1, 0) for array in (H, Y, F, W))
    estimates = np.zeros_like(H)
    gains = []
    for _ in range(layers):
        # The output is linear in the gains, so least squares finds them. Each example counts by its present error.
        terms = features(estimates, Y, F, W)
        weights = 1 / np.linalg.norm(estimates - H, axis=(1, 2), keepdims=True)
        inputs = (weights[..., None] * terms).reshape(-1, len(KNOTS))
        targets = (weights * H).reshape(-1)
        normal = (inputs.conj().T @ inputs).real
        gains.append(np.linalg.lstsq(normal, (inputs.conj().T @ targets).real, rcond=None)[0])
        estimates = terms @ gains[-1]
    return gains


def estimate(Y, F, W, noise_variance, prepared):
    H = np.zeros((W.shape[0], F.shape[0]), complex)
    for gains in prepared:
        H = features(H, Y, F, W) @ gains
    return H
