"""Which frequency block and which power would do least harm to TV?

    python docs/examples/sweep.py PROJECT

Every sector applied for is tried on each 10 MHz block of the 800 MHz band, at three powers. Only
the first run on a block traces paths; the other powers find them in the cache.
"""

import sys

import emcdesk

DOWNLINKS_MHZ = (796, 806, 816)
DUPLEX_MHZ = 41
POWERS_W = (40, 4, 0.4)

study = emcdesk.load(sys.argv[1])
applied = [name for name, sector in study.sectors.items() if sector.status == "applied"]

print("tx_mhz power_w newly_failing_km2 verdict")
for tx_mhz in DOWNLINKS_MHZ:
    block = study.with_sectors(applied, tx_mhz=tx_mhz, rx_mhz=tx_mhz + DUPLEX_MHZ, bandwidth_mhz=10)
    for power_w in POWERS_W:
        result = block.with_sectors(applied, power_w=power_w).run()
        lost_km2 = result.summary.application.newly_failing_km2
        print(f"{tx_mhz:6} {power_w:7} {lost_km2:17.2f} {result.verdict}")
