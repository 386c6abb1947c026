# thzrepro channels fig2b --trials 100 --out channels.npz
# python3 nmse.py
import numpy as np

data = np.load("channels.npz")
H, Y, F, W = (np.moveaxis(data[name], -1, 0) for name in "HYFW")  # The trial is the file's last axis.


def estimate(y, f, w, noise_variance):
    """Your estimator goes here: from y = wᴴ h f + noise to an estimate of h. This one is least squares."""
    return np.linalg.pinv(w.conj().T) @ y @ np.linalg.pinv(f)


estimates = np.array([estimate(y, f, w, data["noise_variance"]) for y, f, w in zip(Y, F, W)])
print(f"NMSE {10 * np.log10(np.sum(abs(estimates - H) ** 2) / np.sum(abs(H) ** 2)):.4f} dB")
