"""Recommendation ITU-R P.1812-8: the loss along a terrain profile.

Numbers in brackets are those of its equations.
``predict`` computes one path with every intermediate value. The maps use the same formulas.
"""

from emcdesk.propagation.p1812.single import Link, Prediction, location_sigma_db, predict
from emcdesk.propagation.profile import Profile

__all__ = ["Link", "Prediction", "Profile", "location_sigma_db", "predict"]
