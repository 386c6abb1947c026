"""The NumPy baselines: what a careful user would write, on one thread.

    baselines.py PROBLEMS.npz RESULTS.npz NAME...

For each name, RESULTS.npz gets the result as NAME and the median time in seconds as NAME_seconds.
"""
import sys
import time

import numpy as np
from scipy.linalg import cho_factor, cho_solve, get_lapack_funcs, solve_triangular

ITERATIONS = 50


class Problem:
    """Pilots and sensing factors. The dense sensing matrix is built outside the timing."""

    def __init__(self, data, kind):
        self.Y, self.F, self.W = (data[f"{name}_{kind}"] for name in "YFW")
        self.noise = float(data["noise_variance"])
        n, g = self.F.shape[0], int(data["grid"])
        # Phases refer to the middle of the array, which makes the factors real for conjugate-symmetric beams.
        self.A = np.exp(-1j * np.pi * np.outer(np.arange(n) - (n - 1) / 2, 2 * np.arange(g) / g - 1)) / np.sqrt(n)
        self.B, self.C = self.F.T @ self.A.conj(), self.W.conj().T @ self.A
        self.Phi = np.kron(self.B, self.C)
        self.y = self.Y.ravel(order="F")

    def channel(self, x):
        g = self.A.shape[1]
        return self.A @ x.reshape(g, g, order="F") @ self.A.conj().T


def bl_dense(p):
    gamma, adjoint = np.ones(p.Phi.shape[1]), p.Phi.conj().T
    for _ in range(ITERATIONS):
        R = (p.Phi * gamma) @ adjoint
        R[np.diag_indices_from(R)] += p.noise
        factor = cho_factor(R, lower=True, overwrite_a=True, check_finite=False)
        half = solve_triangular(factor[0], p.Phi, lower=True, check_finite=False)
        s = (half.real**2 + half.imag**2).sum(axis=0)
        mu = gamma * (adjoint @ cho_solve(factor, p.y, check_finite=False))
        gamma = np.maximum(gamma - gamma**2 * s, 0) + abs(mu) ** 2
    return p.channel(mu)


def bl_kronecker(p):
    real = max(abs(p.B.imag).max(), abs(p.C.imag).max()) < 1e-12
    B, C = (p.B.real.copy(), p.C.real.copy()) if real else (p.B, p.C)
    (mt, gt), (mr, gr) = B.shape, C.shape
    BB, CC = (B[:, None] * B.conj()).reshape(-1, gt), (C[:, None] * C.conj()).reshape(-1, gr)
    potrf, potrs, potri = get_lapack_funcs(("potrf", "potrs", "potri"), (B,))
    y = np.column_stack([p.y.real, p.y.imag]) if real else p.y[:, None]
    gamma, diagonal = np.ones((gt, gr)), np.diag_indices(mt * mr)
    for _ in range(ITERATIONS):
        # Built transposed, so that LAPACK gets its column order without a copy.
        R = (BB @ (gamma @ CC.T)).reshape(mt, mt, mr, mr).transpose(1, 3, 0, 2).reshape(mt * mr, -1).T
        R[diagonal] += p.noise
        L, _ = potrf(R, lower=True, overwrite_a=True)
        z, _ = potrs(L, y, lower=True)
        z = z[:, 0] + 1j * z[:, 1] if real else z[:, 0]
        mu = gamma * (B.conj().T @ z.reshape(mt, mr) @ C.conj())
        lower, _ = potri(L, lower=True, overwrite_c=True)
        lower[diagonal] /= 2
        pairs = lower.T.reshape(mt, mr, mt, mr).transpose(2, 0, 3, 1).reshape(mt * mt, -1)
        s = 2 * (BB.conj().T @ pairs @ CC.conj()).real
        gamma = np.maximum(gamma - gamma**2 * s, 0) + abs(mu) ** 2
    return p.channel(mu.ravel())


def omp_dense(p):
    adjoint, n = p.Phi.conj().T.copy(), len(p.y)
    Q, R = np.zeros((n, n), complex), np.zeros((n, n), complex)
    residual, chosen, fall = p.y.copy(), [], np.vdot(p.y, p.y).real
    while fall >= p.noise and len(chosen) < n:
        k = len(chosen)
        chosen.append(int(np.argmax(abs(adjoint @ residual))))
        atom = adjoint[chosen[-1]].conj()
        R[:k, k] = (Q[:k] @ atom.conj()).conj()
        new = atom - R[:k, k] @ Q[:k]
        R[k, k] = np.linalg.norm(new)
        Q[k] = new / R[k, k]
        step = np.vdot(Q[k], residual)
        residual -= step * Q[k]
        fall = abs(step) ** 2
    x, k = np.zeros(p.Phi.shape[1], complex), len(chosen)
    x[chosen] = solve_triangular(R[:k, :k], Q[:k].conj() @ p.y)
    return p.channel(x)


def focuss_dense(p):
    g = np.ones(p.Phi.shape[1])
    for _ in range(ITERATIONS):
        active = np.flatnonzero(g > 1e-4)
        Phi, x = p.Phi[:, active], np.zeros(len(g), complex)
        # Like ours, it solves the smaller of the two equivalent systems.
        if len(active) > len(p.y):
            R = (Phi * g[active]) @ Phi.conj().T + p.noise * np.eye(len(p.y))
            x[active] = g[active] * (Phi.conj().T @ cho_solve(cho_factor(R, check_finite=False), p.y))
        else:
            R = Phi.conj().T @ Phi + np.diag(p.noise / g[active])
            x[active] = cho_solve(cho_factor(R, check_finite=False), Phi.conj().T @ p.y)
        g = abs(x) ** 1.2
    return p.channel(x)


def amp_dense(p, theta=0.7):
    S, adjoint = abs(p.Phi) ** 2, p.Phi.conj().T.copy()
    gamma, v = np.ones(S.shape[1]), np.ones(S.shape[1])
    x, s = np.zeros(S.shape[1], complex), np.zeros(S.shape[0], complex)
    for _ in range(ITERATIONS):
        for _ in range(10):
            vp = S @ v
            s = (1 - theta) * s + theta * (p.y - p.Phi @ x + vp * s) / (vp + p.noise)
            vr = 1 / (S.T @ (1 / (vp + p.noise)))
            x = (1 - theta) * x + theta * gamma * (x + vr * (adjoint @ s)) / (gamma + vr)
            v = gamma * vr / (gamma + vr)
        gamma = abs(x) ** 2 + v
    return p.channel(x)


def timed(run):
    """The result, and the median time of at least three runs that fill a second."""
    times = []
    while len(times) < 3 or sum(times) < 1:
        start = time.perf_counter()
        result = run()
        times.append(time.perf_counter() - start)
    return result, np.median(times)


def main(problems, results, *names):
    data, out = dict(np.load(problems)), {}
    for name in names:
        method, kind = name.rsplit("_", 1)
        if method == "product":
            a = data["square"].real.copy() if kind == "real" else data["square"]
            product = np.empty_like(a)
            out[name], out[name + "_seconds"] = timed(lambda: np.matmul(a, a, out=product))
        else:
            problem = Problem(data, kind)
            out[name], out[name + "_seconds"] = timed(lambda: globals()[method](problem))
    np.savez(results, **out)


if __name__ == "__main__":
    main(*sys.argv[1:])
