"""What would a reserve cost the applicant?

    python docs/examples/reserve.py PROJECT

The application is decided as it stands, and then so that its conditions would hold with every
station 3 dB stronger. Nothing is saved.
"""

import sys

import emcdesk

RESERVES_DB = (0, 3)

study = emcdesk.load(sys.argv[1])

print("reserve_db refused zones_km2 decision")
for reserve_db in RESERVES_DB:
    decision = study.with_policy(reserve_db=reserve_db).decide(reopen=True)
    refused = sum(station.decision == "refuse" for station in decision.stations)
    zones_km2 = sum(zone.area_km2 for zone in decision.filter_zones)
    print(f"{reserve_db:10} {refused:7} {zones_km2:9.2f} {decision.decision}")
