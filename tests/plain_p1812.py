"""P.1812 for one path at 50 % of locations, equation by equation and with no thought of speed.

It shares no code with the product. Units: GHz, km, m, mrad, dB and per cent.
"""

from itertools import groupby
from math import acos, cos, exp, log, log10, pi, sqrt, tanh

import numpy as np

SEA, INLAND = 1, 4


def j_db(nu):
    return 6.9 + 20 * log10(sqrt((nu - 0.1) ** 2 + 1) + nu - 0.1) if nu > -0.78 else 0.0  # (12)


def quantile(x):
    t = sqrt(-2 * log(x))  # (95), for x up to 0.5
    return t - np.polyval([0.010328, 0.802853, 2.515516698], t) / np.polyval(
        [0.001308, 0.189269, 1.432788, 1], t
    )


def _nu(x, y, ht, hr, a, f):
    """(15) at the interior points."""
    d, x, y = x[-1], x[1:-1], y[1:-1]
    above_m = y + 500 * x * (d - x) / a - (ht * (d - x) + hr * x) / d
    return above_m * np.sqrt(0.002 * d * f / (0.2998 * x * (d - x)))


def _bullington_db(x, y, ht, hr, a, f):
    d, inner = x[-1], x[1:-1]
    z = y[1:-1] + 500 * inner * (d - inner) / a
    stim, nu = max((z - ht) / inner), max(_nu(x, y, ht, hr, a, f))  # (13), (15)
    if stim >= (hr - ht) / d:
        srim = max((z - hr) / (d - inner))  # (17)
        dbp = (hr - ht + srim * d) / (stim + srim)  # (18)
        above_m = ht + stim * dbp - (ht * (d - dbp) + hr * dbp) / d
        nu = above_m * sqrt(0.002 * d * f / (0.2998 * dbp * (d - dbp)))  # (19)
    return j_db(nu) + (1 - exp(-j_db(nu) / 6)) * (10 + 0.02 * d)  # (21)


def _first_term_db(d, a, heights, f, vertical, omega):
    total = 0.0
    for share, eps, sigma in ((omega, 80, 5), (1 - omega, 22, 0.003)):  # (28)
        k = 0.036 * (a * f) ** (-1 / 3) * ((eps - 1) ** 2 + (18 * sigma / f) ** 2) ** -0.25
        k *= sqrt(eps**2 + (18 * sigma / f) ** 2) if vertical else 1  # (29)
        beta = (1 + 1.6 * k**2 + 0.67 * k**4) / (1 + 4.5 * k**2 + 1.53 * k**4)  # (30)
        x = 21.88 * beta * (f / a**2) ** (1 / 3) * d  # (31)
        gain = 11 + 10 * log10(x) - 17.6 * x if x >= 1.6 else -20 * log10(x) - 5.6488 * x**1.425
        for height in heights:
            b = 0.9575 * beta**2 * (f**2 / a) ** (1 / 3) * height  # (32), (35)
            g = 20 * log10(b + 0.1 * b**3)
            if b > 2:
                g = 17.6 * sqrt(b - 1.1) - 5 * log10(b - 1.1) - 8  # (34)
            gain += max(g, 2 + 20 * log10(k))
        total -= share * gain
    return total


def _spherical_db(d, a, h1, h2, f, *ground):
    if d >= sqrt(2 * a) * (sqrt(0.001 * h1) + sqrt(0.001 * h2)):  # (22)
        return _first_term_db(d, a, (h1, h2), f, *ground)
    c, m = (h1 - h2) / (h1 + h2), 250 * d**2 / (a * (h1 + h2))
    b = 2 * sqrt((m + 1) / (3 * m)) * cos((pi + acos(1.5 * c * sqrt(3 * m / (m + 1) ** 3))) / 3)
    d1, d2 = d * (1 + b) / 2, d * (1 - b) / 2  # (24)
    hse = ((h1 - 500 * d1**2 / a) * d2 + (h2 - 500 * d2**2 / a) * d1) / d  # (23)
    hreq = 17.456 * sqrt(d1 * d2 * 0.2998 / f / d)  # (25)
    aem = 500 * (d / (sqrt(h1) + sqrt(h2))) ** 2  # (26)
    return max(1 - hse / hreq, 0) * max(_first_term_db(d, aem, (h1, h2), f, *ground), 0)  # (27)


class PlainPath:
    """A profile of distances, ground, clutter and zones, with its antennas and its air."""

    def __init__(self, profile, heights_m, lat_deg, delta_n=45, n0=325, coasts_km=None):
        self.x, self.h, clutter, zone = (np.array(row, dtype=float) for row in profile)
        self.g = self.h + np.r_[0, clutter[1:-1], 0]
        self.d, self.n0, self.ae = self.x[-1], n0, 6371 * 157 / (157 - delta_n)  # (6), (7a)
        self.hts, self.hrs = self.h[[0, -1]] + heights_m
        self._measure_zones(zone, abs(lat_deg))
        if coasts_km:  # but an end that is at sea is on the coast
            self.coasts_km = np.multiply(coasts_km, zone[[0, -1]] != SEA)
        self._find_horizons()
        self._smooth_earth()

    def _measure_zones(self, zone, phi):
        owned = np.diff(np.r_[0, (self.x[1:] + self.x[:-1]) / 2, self.d])

        def longest(holds):
            runs = groupby(zip(holds, owned, strict=True), key=lambda point: point[0])
            return max((sum(km for _, km in run) for is_so, run in runs if is_so), default=0)

        sea = zone == SEA
        self.omega = owned[sea].sum() / self.d
        self.coasts_km = [
            owned[::way][: sea[::way].argmax()].sum() if sea.any() else 500 for way in (1, -1)
        ]
        self.tau = tau = 1 - exp(-0.000412 * longest(zone == INLAND) ** 2.41)  # (3)
        land = 10 ** (-longest(~sea) / (16 - 6.6 * tau)) + 10 ** (-5 * (0.496 + 0.354 * tau))
        mu1 = min(1, land**0.2)  # (2)
        self.beta0 = 10 ** (1.67 - 0.015 * phi) * mu1 * mu1 ** (-0.935 + 0.0176 * phi)  # (4), (5)
        if phi > 70:
            self.beta0 = 4.17 * mu1 * mu1**0.3

    def _find_horizons(self):
        def elevation(rise_m, km):
            return 1000 * np.arctan(rise_m / (1000 * km) - km / (2 * self.ae))

        x, h, d = self.x[1:-1], self.h[1:-1], self.d
        from_tx, from_rx = elevation(h - self.hts, x), elevation(h - self.hrs, d - x)  # (75), (80)
        self.thetas = elevation(self.hrs - self.hts, d), elevation(self.hts - self.hrs, d)
        it = ir = len(x) - _nu(self.x, self.h, self.hts, self.hrs, self.ae, 1)[::-1].argmax()
        if from_tx.max() > self.thetas[0]:  # (73)
            self.thetas = from_tx.max(), from_rx.max()
            it, ir = from_tx.argmax() + 1, len(x) - from_rx[::-1].argmax()
        self.between, self.dls = slice(it, ir + 1), (self.x[it], d - self.x[ir])
        self.is_open = max(_nu(self.x, self.g, self.hts, self.hrs, self.ae, 1)) < 0  # reading P5

    def _smooth_earth(self):
        x, h, d = self.x, self.h, self.d
        v1 = np.diff(x) @ (h[1:] + h[:-1])  # (83), (84)
        v2 = np.diff(x) @ (h[1:] * (2 * x[1:] + x[:-1]) + h[:-1] * (x[1:] + 2 * x[:-1]))
        ends = lowered = np.array([2 * v1 * d - v2, v2 - v1 * d]) / d**2  # (85), (86)
        above = (h - (self.hts * (d - x) + self.hrs * x) / d)[1:-1]  # (87)
        if above.max() > 0:
            slopes = np.array([max(above / x[1:-1]), max(above / (d - x[1:-1]))])
            lowered = ends - above.max() * slopes / slopes.sum()  # (88)
        self.over_smooth = (self.hts, self.hrs) - np.minimum(lowered, h[[0, -1]])  # (89)
        ends = np.minimum(ends, h[[0, -1]])  # (90)
        self.effective = (self.hts, self.hrs) - ends  # (92)
        self.hm = (h - np.interp(x, (0, d), ends))[self.between].max()  # (93)

    def _diffraction_db(self, a, f, vertical):
        actual = _bullington_db(self.x, self.g, self.hts, self.hrs, a, f)
        smooth = _bullington_db(self.x, 0 * self.x, *self.over_smooth, a, f)
        sphere = _spherical_db(self.d, a, *self.over_smooth, f, vertical, self.omega)
        return actual + max(sphere - smooth, 0)  # (39)

    def _ducting_db(self, f, p):
        d, angle = self.d, 1000 * self.d / self.ae
        fixed = 102.45 + 20 * log10(f * sum(self.dls))  # (47)
        fixed += 45.375 - 137 * f + 92.5 * f**2 if f < 0.5 else 0
        ends = zip(self.thetas, self.dls, self.coasts_km, (self.hts, self.hrs), strict=True)
        for theta, dl, dc, hs in ends:
            if (q := theta - 0.1 * dl) > 0:
                fixed += 20 * log10(1 + 0.361 * q * sqrt(f * dl)) + 0.264 * q * f ** (1 / 3)  # (48)
            if self.omega >= 0.75 and dc <= min(dl, 5):
                fixed -= 3 * exp(-0.25 * dc**2) * (1 + tanh(0.07 * (50 - hs)))  # (49)
            angle += min(theta, 0.1 * dl)  # (52)
        alpha = max(-3.4, -0.6 - 3.5e-9 * d**3.1 * self.tau)
        mu2 = min(1, (500 * d**2 / (self.ae * np.sqrt(self.effective).sum() ** 2)) ** alpha)  # (55)
        mu3 = exp(-4.6e-5 * max(self.hm - 10, 0) * (43 + 6 * min(d - sum(self.dls), 40)))  # (56)
        lg_beta = log10(self.beta0 * mu2 * mu3)  # (54)
        gamma = 1.076 / (2.0058 - lg_beta) ** 1.012
        gamma *= exp(-(9.51 - 4.8 * lg_beta + 0.198 * lg_beta**2) * 1e-6 * d**1.13)
        rarity = p / 10**lg_beta
        in_time = -12 + (1.2 + 0.0037 * d) * log10(rarity) + 12 * rarity**gamma  # (53)
        return fixed + 5e-5 * self.ae * f ** (1 / 3) * angle + in_time  # (46), (50), (51)

    def field_dbuvm(self, f_mhz, p, vertical, location_db=0.0):
        """Of 1 kW. ``location_db`` is the loss that (69) adds for other locations."""
        f, d, theta = f_mhz / 1000, self.d, 1000 * self.d / self.ae + sum(self.thetas)  # (82)
        lbfs = 92.4 + 20 * log10(f * np.hypot(d, (self.hts - self.hrs) / 1000))  # (8)
        focusing = 2.6 * (1 - exp(-sum(self.dls) / 10))
        lb0p, lb0b = (lbfs + focusing * log10(pct / 50) for pct in (p, self.beta0))  # (10), (11)
        ld50, ldb = (self._diffraction_db(a, f, vertical) for a in (self.ae, 3 * 6371))
        fi = quantile(p / 100) / quantile(self.beta0 / 100) if p > self.beta0 else 1  # (40)
        ldp = ld50 + (ldb - ld50) * fi  # (41)
        lbd50, lbd, over_land = lbfs + ld50, lb0p + ldp, (1 - self.omega) * ldp
        lbs = 190.1 + 25 * log10(f) - 2.5 * log10(f / 2) ** 2 + 20 * log10(d) + 0.573 * theta
        lbs -= 0.15 * self.n0 + 10.125 * log10(50 / p) ** 0.7  # (44)
        fj = 1 - 0.5 * (1 + tanh(3 * 0.8 * (theta - 0.3) / 0.3))  # (57)
        fk = 1 - 0.5 * (1 + tanh(3 * 0.5 * (d - 20) / 20))  # (58)
        lminb0p = lb0p + over_land if p < self.beta0 else lbd50 + (lb0b + over_land - lbd50) * fi
        lminbap = 2.5 * np.logaddexp(self._ducting_db(f, p) / 2.5, lb0p / 2.5)  # (60)
        lbda = lbd if lminbap > lbd else lminbap + (lbd - lminbap) * fk  # (61)
        lbam = lbda + (lminb0p - lbda) * fj  # (62)
        lbc = -5 * log10(10 ** (-0.2 * lbs) + 10 ** (-0.2 * lbam))  # (63)
        return 199.36 + 20 * log10(f) - max(lb0p, lbc + location_db)  # (69), (70)
