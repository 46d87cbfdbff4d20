"""Reads ITU's files: the tables of P.1546, the refractivity maps and SG3 profiles."""
