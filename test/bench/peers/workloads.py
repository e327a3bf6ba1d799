"""SciPy's side of scripts/bench. Timing.java describes what it prints."""
import ctypes
import inspect
import sys
import time

import numpy as np
import scipy
import scipy.linalg as dense
import scipy.sparse as sparse
import scipy.sparse.linalg as sparse_linalg

randn = np.random.default_rng(1).standard_normal


def grid(dimensions, side, below, above):
    line = sparse.diags([below, 2.0, above], [-1, 0, 1], (side, side))
    a = line
    for _ in range(1, dimensions):
        a = sparse.kronsum(a, line)
    return a.tocsc()


def ball():
    inside = np.flatnonzero(((np.indices((120, 120, 120)) - 59.5) ** 2).sum(axis=0) < 3600)
    return grid(3, 120, -1, -1)[:, inside].tocsr()[inside]


def norm1(a):
    return abs(a).sum(axis=0).max()


def solves(a, x, bound=1e-12):
    return norm1(1 - a @ x) < bound * norm1(a) * norm1(x)


def fits(a, x):
    return norm1(a.T @ (1 - a @ x)) < 1e-12 * norm1(a) * (norm1(a) * norm1(x) + a.shape[0])


def converged(a, x):
    return np.linalg.norm(1 - a @ x) < 2e-8 * np.sqrt(len(x))


def are_pairs(a, pairs):
    values, vectors = pairs
    return norm1(a @ vectors - vectors * values) < 1e-9 * norm1(a) * norm1(vectors)


def symmetric(n):
    a = randn((n, n))
    return a + a.T


def cg(a, b):
    tolerance = "rtol" if "rtol" in inspect.signature(sparse_linalg.cg).parameters else "tol"
    return sparse_linalg.cg(a, b, atol=0, **{tolerance: 1e-8})[0]


# name: (matrix, computation, check)
WORKLOADS = {
    "dense-lu": (lambda: randn((3000, 3000)).T, dense.solve, solves),
    "dense-spd": (
        lambda: (symmetric(3000) + 200 * np.eye(3000)).T,
        lambda a, b: dense.solve(a, b, assume_a="pos"),
        solves,
    ),
    "dense-lsq": (lambda: randn((1000, 4000)).T, lambda a, b: dense.lstsq(a, b)[0], fits),
    "eig-sym": (lambda: symmetric(1500), lambda a, b: dense.eigh(a, driver="evd"), are_pairs),
    "pinv": (
        lambda: randn((1000, 1000)),
        lambda a, b: dense.pinv(a),
        lambda a, x: solves(a, x.sum(axis=1), 1e-10),
    ),
    "spd-2d": (lambda: grid(2, 1000, -1, -1), sparse_linalg.spsolve, solves),
    "spd-3d": (lambda: grid(3, 50, -1, -1), sparse_linalg.spsolve, solves),
    "lu-2d": (lambda: grid(2, 600, -1.3, -0.7), sparse_linalg.spsolve, solves),
    "tridiagonal": (
        lambda: sparse.diags([-1.0, 4, -2], [-1, 0, 1], (5_000_000, 5_000_000), "csc"),
        sparse_linalg.spsolve,
        solves,
    ),
    "pcg-ichol": (lambda: grid(3, 100, -1, -1).tocsr(), cg, converged),
    "pcg-ball": (ball, cg, converged),
    "eigs-sm": (
        lambda: grid(2, 500, -1, -1),
        lambda a, b: sparse_linalg.eigsh(a, 10, sigma=0),
        are_pairs,
    ),
    "eigs-lm": (
        lambda: (grid(3, 40, -1, -1) + sparse.diags(np.arange(1, 64001) / 6400)).tocsr(),
        lambda a, b: sparse_linalg.eigsh(a, 10, tol=1e-10, ncv=40),
        are_pairs,
    ),
}


def main(name):
    if name not in WORKLOADS:
        return
    make, run, check = WORKLOADS[name]
    a = make()
    b = np.ones(a.shape[0])
    describe = ctypes.CDLL("libopenblas.so.0").openblas_get_config
    describe.restype = ctypes.c_char_p
    print(f"kernel SciPy {scipy.__version__}, {describe().decode()}\nready", flush=True)
    while True:
        start = time.perf_counter()
        x = run(a, b)
        seconds = time.perf_counter() - start
        if not check(a, x):
            sys.exit("the answer is wrong")
        print(f"seconds {seconds:.6f}", flush=True)
        if sys.stdin.readline().strip() != "again":
            return


main(sys.argv[1])
