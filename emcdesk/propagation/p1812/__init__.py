"""Recommendation ITU-R P.1812-8: loss along a terrain profile. (n) are its equation numbers.

``predict`` gives one path with every intermediate value. The maps call the same compiled formulas.
"""

from emcdesk.propagation.p1812.single import Link, Prediction, location_sigma_db, predict
from emcdesk.propagation.profile import Profile

__all__ = ["Link", "Prediction", "Profile", "location_sigma_db", "predict"]
