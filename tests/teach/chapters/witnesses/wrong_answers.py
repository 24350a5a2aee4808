import numpy as np


def index_sums(A, B):
    return (A * np.arange(1, len(B) + 1)) @ B - 1


def largest_in_int64(A, B):
    sums = (A * 2 ** np.arange(len(B))) @ B
    return np.array([[int(x).bit_length() - 1 for x in row] for row in sums])


def largest_in_floats(A, B):
    return np.frexp((A * 2.0 ** np.arange(len(B))) @ B)[1] - 1


def successors_modulo(q, A, D):
    n = len(A)
    return [
        [np.argmax(A[u] & ((D[u, v] - 1 - D[:, v]) % q == 0)) for v in range(n)] for u in range(n)
    ]


FIXED_MODULI = [lambda A, D, L, q=q: successors_modulo(q, A, D) for q in (5, 11, 30)]

WRONG = {
    "only_witnesses": [
        index_sums,  # adds up several witnesses
        lambda A, B: np.where(A @ B, index_sums(A, B), -1),  # a Boolean product does not count
    ],
    "largest_witnesses": [index_sums, largest_in_int64, largest_in_floats],
    "directed_successors": [
        lambda A, D, L: successors_modulo(3, A, D),  # as if the graph were undirected
        lambda A, D, L: successors_modulo(L, A, D),  # one remainder too few
        *FIXED_MODULI,
    ],
}
