"""The Monte Carlo simulation of SM.2028: its events and what they add up to."""
