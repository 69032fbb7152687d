"""The peers of the benchmark: the same sums as an engineer would type them, in SI and unchecked."""

from math import acos, cos, pi, sin, sqrt
from typing import Any

import numpy as np
from scipy.optimize import brentq

g = 9.81


def normal_depth(Q: float, D: float, slope: float, n: float) -> Any:
    def excess(y: float) -> Any:
        theta = 2 * acos(1 - 2 * y / D)
        A = D * D / 8 * (theta - sin(theta))
        return A * (A / (D * theta / 2)) ** (2 / 3) * sqrt(slope) / n - Q

    return brentq(excess, 1e-9 * D, 0.938 * D)


def area(D: float, y: float) -> float:
    theta = 2 * acos(1 - 2 * y / D)
    return D * D / 8 * (theta - sin(theta))


def critical_depth(Q: float, D: float) -> Any:
    return brentq(lambda y: 2 * Q * Q * sqrt(y * (D - y)) - g * area(D, y) ** 3, 1e-6 * D, D)


def hec22(depth: float, D: float, pipes: list[tuple[float, float, float, float]]) -> Any:
    """K for a half bench and a full outlet. A pipe is its diameter, flow, deflection and drop."""
    Q, A = sum(pipe[1] for pipe in pipes), pi * D * D / 4
    head, DI = (Q / A) ** 2 / (2 * g), Q / (A * sqrt(g * D))
    E_i = depth + head
    E_ai = max(E_i + 0.2 * head, D * DI * DI, 1.6 * D * DI**0.67)
    C_B = -0.85 + 0.8 * (min(max(E_ai / D, 1), 2.5) - 1) / 1.5
    joined = turned = plunging = 0.0
    for _, flow, turn, drop in pipes:
        if drop <= E_ai:
            joined += flow
            turned += flow * (pi - abs(turn))
        else:
            plunging += flow * max(min(drop, 10 * D) - E_ai, 0) / D
    C_theta = 4.5 * joined / Q * cos(turned / joined / 2) if joined else 0
    E_a = E_ai + max((C_B + C_theta + plunging / Q) * (E_ai - E_i), 0)
    loss = 0.0
    for bore, flow, _, drop in pipes:
        loss += flow * (E_a - E_i)
        if E_a > drop:
            wet = pi * bore * bore / 4
            if depth - drop < bore:
                wet = area(bore, max(depth - drop, critical_depth(flow, bore)))
            loss += flow * 0.4 * (flow / wet) ** 2 / (2 * g)
    return loss / Q / head


def hec22_rows(depth: Any, D: Any, bore: Any, flow: Any, turn: Any, drop: Any) -> Any:
    """The same for arrays, with the pipes along a first axis. Each is submerged or plunges."""
    Q, A = flow.sum(0), pi * D * D / 4
    head, DI = (Q / A) ** 2 / (2 * g), Q / (A * np.sqrt(g * D))
    E_i = depth + head
    E_ai = np.maximum(E_i + 0.2 * head, np.maximum(D * DI * DI, 1.6 * D * DI**0.67))
    C_B = np.interp(E_ai / D, [1, 2.5], [-0.85, -0.05])
    share = flow * (drop <= E_ai)
    joined = share.sum(0)
    C_theta = 4.5 * joined / Q * np.cos((share * (pi - abs(turn))).sum(0) / joined / 2)
    C_P = (flow * np.maximum(np.minimum(drop, 10 * D) - E_ai, 0)).sum(0) / D / Q
    E_a = E_ai + np.maximum((C_B + C_theta + C_P) * (E_ai - E_i), 0)
    leaving = 0.4 * (flow / (pi * bore * bore / 4)) ** 2 / (2 * g) * (E_a > drop)
    return (flow * (E_a - E_i + leaving)).sum(0) / Q / head
