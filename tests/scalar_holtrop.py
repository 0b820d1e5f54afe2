"""Holtrop 1984 and the B-series for one bare hull at one speed, in plain Python with no checks.

It is written apart from the package's code, so it is both a check on that and the benchmarks' baseline.
"""

from math import cos, exp, log10, pi, sqrt

from scipy.optimize import brentq

from powering.propulsion.wageningen_terms import KQ, KT

G, RHO, NU = 9.81, 1025.0, 1.19e-6


def resistance(L, B, T, C_B, C_M, C_WP, lcb, V):
    """Total in newtons, C_V and S."""
    volume, C_P, Fn = L * B * T * C_B, C_B / C_M, V / sqrt(G * L)
    L_R = L * (1 - C_P + 0.06 * C_P * lcb / (4 * C_P - 1))
    S = L * (2 * T + B) * sqrt(C_M) * (0.453 + 0.4425 * C_B - 0.2862 * C_M - 0.003467 * B / T + 0.3696 * C_WP)
    i_E = 1 + 89 * exp(
        -((L / B) ** 0.80856)
        * (1 - C_WP) ** 0.30484
        * (1 - C_P - 0.0225 * lcb) ** 0.6367
        * (L_R / B) ** 0.34574
        * (100 * volume / L**3) ** 0.16302
    )
    form = 0.93 + 0.487118 * (
        (B / L) ** 1.06806
        * (T / L) ** 0.46106
        * (L / L_R) ** 0.121563
        * (L**3 / volume) ** 0.36486
        * (1 - C_P) ** -0.604247
    )
    c7 = 0.229577 * (B / L) ** 0.33333 if B / L < 0.11 else B / L if B / L <= 0.25 else 0.5 - 0.0625 * L / B
    c1 = 2223105 * c7**3.78613 * (T / B) ** 1.07961 * (90 - i_E) ** -1.37565
    c16 = 8.07981 * C_P - 13.8673 * C_P**2 + 6.984388 * C_P**3 if C_P < 0.8 else 1.73014 - 0.7067 * C_P
    slenderness = L / volume ** (1 / 3)
    c15 = -1.69385 if slenderness < 8 else min(-1.69385 + (slenderness - 8) / 2.36, 0)
    m1 = 0.0140407 * L / T - 1.75254 / slenderness - 4.79323 * B / L - c16
    m4 = 0.4 * c15 * exp(-0.034 * Fn**-3.29)
    lam = 1.446 * C_P - 0.03 * min(L / B, 12)
    if Fn > 0.4:
        raise ValueError("The baseline stops at Fn 0.4.")
    R_W = c1 * RHO * G * volume * exp(m1 * Fn**-0.9 + m4 * cos(lam / Fn**2))
    C_F = 0.075 / (log10(V * L / NU) - 2) ** 2
    C_A = 0.006 * (L + 100) ** -0.16 - 0.00205 + 0.003 * sqrt(L / 7.5) * C_B**4 * (0.04 - min(T / L, 0.04))
    C_V = form * C_F + C_A
    return 0.5 * RHO * V**2 * S * C_V + R_W, C_V, S


def delivered_power(L, B, T, C_B, C_M, C_WP, lcb, V, D, blades, area, pitch):
    """In watts, for one open propeller at model scale."""
    R, C_V, S = resistance(L, B, T, C_B, C_M, C_WP, lcb, V)
    C_P = C_B / C_M
    C_P1 = 1.45 * C_P - 0.315 - 0.0225 * lcb
    c8 = B * S / (L * D * T) if B / T < 5 else S * (7 * B / T - 25) / (L * D * (B / T - 3))
    c9 = c8 if c8 < 28 else 32 - 16 / (c8 - 24)
    c11 = T / D if T / D < 2 else 0.0833333 * (T / D) ** 3 + 1.33333
    if C_P < 0.7:
        c19 = 0.12997 / (0.95 - C_B) - 0.11056 / (0.95 - C_P)
    else:
        c19 = 0.18567 / (1.3571 - C_M) - 0.71276 + 0.38648 * C_P
    w = c9 * C_V * L / T * (0.050776 + 0.93405 * c11 * C_V / (1 - C_P1)) + 0.27915 * sqrt(B / (L * (1 - C_P1))) + c19
    t = 0.25014 * (B / L) ** 0.28956 * (sqrt(B * T) / D) ** 0.2624 / (1 - C_P + 0.0225 * lcb) ** 0.01762
    eta_r = 0.9922 - 0.05908 * area + 0.07424 * (C_P - 0.0225 * lcb)

    def cubic(terms):
        in_advance = [0.0] * 4
        for coefficient, of_advance, of_pitch, of_area, of_blades in terms:
            in_advance[of_advance] += coefficient * pitch**of_pitch * area**of_area * blades**of_blades
        return lambda J: in_advance[0] + J * (in_advance[1] + J * (in_advance[2] + J * in_advance[3]))

    kt, kq, V_A = cubic(KT), cubic(KQ), V * (1 - w)
    load = R / (1 - t) / (RHO * D**2 * V_A**2)
    J = brentq(lambda J: kt(J) - load * J * J, 0, 1.2 * pitch)
    return 2 * pi * kq(J) * RHO * (V_A / (J * D)) ** 3 * D**5 / eta_r
