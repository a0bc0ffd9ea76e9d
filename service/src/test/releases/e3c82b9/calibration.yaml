# Written by steamlens calibrate. docs/calibration.md explains the keys.
version: 1
plant: chemical-site
from: 2024-01-06T19:00:00Z
to: 2024-01-08T19:00:00Z
assets:
  lye-main:
    # The resistance is 1.15 times the path's, with an offset of -0.00983 bar.
    # 2881 readings fit to 0.00423 bar RMS. The 95 % band is ±0.00788 bar on a usual loss of 0.328 bar.
    basis: 10e4b889ba7e
    factor: 1.15122
    offset: -0.009831 bar
    scatter: 0.00576 bar
    scatter_share: 1.89 %
    centre: 0.2847 bar
    factor_uncertainty: 0.00174
  lye-plant:
    # The branches' resistances are 1.07 to 1.19 times their paths'.
    # At evaporator the 95 % band is ±0.00566 bar on a usual loss of 0.124 bar.
    # At dryer the 95 % band is ±0.00657 bar on a usual loss of 0.25 bar.
    basis: be8f3bf448bb
    factors:
      feed: 1.1905
      to-evaporator: 1.0745
      to-dryer: 1.1135
    offsets:
      evaporator: -0.008852 bar
      dryer: -0.008423 bar
    scatters:
      evaporator: 0.00566 bar
      dryer: 0.00657 bar
  feed-pump:
    # At its rated speed it makes 95.2 m at 1.56 l/s, where its documents say 96.2 m.
    # 2881 readings fit to 0.135 m RMS. The 95 % band is ±0.278 m.
    basis: 482f83206dfe
    low_flow: 1.19083 l/s
    head_at_low_flow: 101.78 m
    high_flow: 1.95201 l/s
    head_at_high_flow: 86.437 m
    scatter: 0.278 m
  chlorate-main:
    # The resistance is 1.12 times the path's, with an offset of -0.0000448 bar.
    # 2881 readings fit to 0.000408 bar RMS. The 95 % band is ±0.000699 bar on a usual loss of 0.0353 bar.
    basis: 819d821cad04
    factor: 1.12358
    offset: -0.000044821 bar
    scatter: 0.000407 bar
    scatter_share: 1.81 %
    centre: 0.03144 bar
    factor_uncertainty: 0.00135
  district-heater:
    # 2881 readings fit to 0.09 kW/K RMS. The 95 % band is ±0.172 kW/K on a usual UA of 13.4 kW/K.
    basis: 3b9802462271
    factor: 4.60929
    offset: -0.017668 kW/K
    scatter: 0.107 kW/K
    scatter_share: 4.65 %
    centre: 2.901 kW/K
    factor_uncertainty: 0.00991
