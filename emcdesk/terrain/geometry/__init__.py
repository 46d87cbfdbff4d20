"""Geodesics, local planes and polygons on WGS 84."""
