"""A small solver of the full problem in the channel, in NumPy. It stands for the code that you want to test.

McLean and Saffman's equations, with s = sech^2 t, become one equation for an even function y of t:

    (epsilon^2 / 4)(psi'' + v' psi') = exp(-v) tanh t - exp(-2 v) sin psi,    psi = gd t + y',    v = M y,

where M has the symbol -k coth(k pi / 2). Here y is a cosine series on [0, END], found by Newton's method.
"""
import numpy as np

END = 32.0


def width(epsilon: float, guess: float, modes: int = 400) -> float:
    """The width of the finger to which Newton's method leads from one of the width `guess`."""
    t = END * (np.arange(modes) + 0.5) / modes
    k = np.pi * np.arange(modes) / END
    symbol = np.concatenate(([-2 / np.pi], -k[1:] / np.tanh(k[1:] * np.pi / 2)))
    cos, sin = np.cos(np.outer(t, k)), np.sin(np.outer(t, k))
    # From the coefficients of y to the values of v, v', y', y'' and its derivative.
    maps = np.array([symbol * cos, -k * symbol * sin, -k * sin, -k**2 * cos, k**3 * sin])
    sech, tanh = 1 / np.cosh(t), np.tanh(t)
    tension = np.full(modes, epsilon**2 / 4)

    y = np.linalg.solve(maps[0], -np.log(tanh**2 + (guess / (1 - guess) * sech)**2) / 2)
    for _ in range(30):
        v, dv, dy, d2y, d3y = maps @ y
        psi, slow = np.arctan(np.sinh(t)) + dy, np.exp(-v)
        residual = tension * (d3y - sech * tanh + dv * (sech + d2y)) - slow * tanh + slow**2 * np.sin(psi)
        rates = np.array([slow * tanh - 2 * slow**2 * np.sin(psi), tension * (sech + d2y), slow**2 * np.cos(psi),
                          tension * dv, tension])
        jacobian = np.einsum("pj,pjk->jk", rates, maps)
        jacobian[-1] = (-1.0) ** np.arange(modes)  # the last equation is y(END) = 0
        residual[-1] = jacobian[-1] @ y
        step = np.linalg.solve(jacobian, residual)
        y -= step
        if np.abs(step).max() < 1e-11:
            integral = 2 * y[0] + y[1:] @ (np.pi * k[1:] / np.sinh(k[1:] * np.pi / 2))
            return float(1 - np.exp(-integral / np.pi) / 2)
    raise ArithmeticError("Newton's method does not converge")
