# Written by steamlens calibrate. docs/calibration.md explains the keys.
version: 2
plant: chemical-site
from: 2024-01-06T19:00:00Z
to: 2024-01-08T19:00:00Z
assets:
  lye-main:
    # The resistance is 1.15 times the path's, with an offset of -0.00913 bar.
    # 2881 readings on 3 days fit to 0.00421 bar RMS. Days that were left out of the fit were predicted to 0.00421 bar RMS.
    # The 95 % band is ±0.00798 bar on a usual loss of 0.349 bar: ±0.00792 bar of fast noise, and ±0.000969 bar that wanders over about 24 h.
    # That holds from 4.17 t/h to 7.68 t/h, and the band widens outside them.
    # At the usual load, high-pressure-loss finds 13 % more resistance in about 2 min.
    # If it lasts, rising-resistance finds 3.8 % more in about 6 h, and 3.3 % in a week.
    basis: 10e4b889ba7e
    path_model: 2
    factor: 1.1489
    offset: -0.00913307 bar
    scatter: 0.00559 bar
    scatter_share: 1.87 %
    slow_scatter: 0.000236 bar
    slow_scatter_share: 0.31 %
    slow_time: 24 h
    centre: 0.286039 bar
    lowest: 0.1507 bar
    highest: 0.5163 bar
    extrapolation: 0.173
    steady_within: 0.0271 bar
    ramp_factor: 1.15
    last_reading: 2024-01-08T19:00:00Z
    drift_per_year: 0.00884 bar
  lye-plant:
    # The branches' resistances are 1.11 to 1.14 times their paths'.
    # At evaporator: 1521 readings on 3 days fit to 0.00287 bar RMS. Days that were left out of the fit were predicted to 0.00287 bar RMS. The 95 % band is ±0.00565 bar on a usual loss of 0.124 bar: ±0.00565 bar of fast noise, and ±0 bar that wanders over about 24 h. That holds from 0.0552 bar to 0.195 bar, and the band widens outside them. At the usual load, high-pressure-loss finds 17 % more loss in about 5 min. If it lasts, rising-resistance finds 4.3 % more in about 6 h, and 3.2 % in a week.
    # At dryer: 1521 readings on 3 days fit to 0.00359 bar RMS. Days that were left out of the fit were predicted to 0.0036 bar RMS. The 95 % band is ±0.00683 bar on a usual loss of 0.251 bar: ±0.00683 bar of fast noise, and ±0 bar that wanders over about 24 h. That holds from 0.113 bar to 0.426 bar, and the band widens outside them. At the usual load, high-pressure-loss finds 14 % more loss in about 5 min. If it lasts, rising-resistance finds 3.7 % more in about 6 h, and 3.1 % in a week.
    basis: be8f3bf448bb
    path_model: 2
    factors:
      feed: 1.1409
      to-evaporator: 1.1053
      to-dryer: 1.1236
    offsets:
      evaporator: -0.008017 bar
      dryer: -0.008308 bar
    gauges:
      evaporator:
        factor: -0.0000630374
        offset: 0.00000820677 bar
        scatter: 0.00565 bar
        scatter_share: 0 %
        slow_scatter: 0 bar
        slow_scatter_share: 0 %
        slow_time: 24 h
        centre: 0.129009 bar
        lowest: 0.06068 bar
        highest: 0.2182 bar
        extrapolation: 0.152
        steady_within: 0.0164 bar
        ramp_factor: 0.000063
        last_reading: 2024-01-08T19:00:00Z
        drift_per_year: 0.0113 bar
      dryer:
        factor: -0.000198061
        offset: 0.0000682912 bar
        scatter: 0.0057 bar
        scatter_share: 1.5 %
        slow_scatter: 0 bar
        slow_scatter_share: 0 %
        slow_time: 24 h
        centre: 0.243521 bar
        lowest: 0.1244 bar
        highest: 0.4738 bar
        extrapolation: 0.15
        steady_within: 0.0449 bar
        ramp_factor: 0.000198
        last_reading: 2024-01-08T19:00:00Z
        drift_per_year: 0.0176 bar
  feed-pump:
    # At its rated speed it makes 95.2 m at 1.56 l/s, where its documents say 96.2 m.
    # 2881 readings on 3 days fit to 0.135 m RMS. Days that were left out of the fit were predicted to 0.135 m RMS.
    # The 95 % band is ±0.26 m on a usual head of 95.2 m: ±0.26 m of fast noise, and ±0 m that wanders over about 24 h.
    # That holds from 1.2 l/s to 1.95 l/s, and the band widens outside them.
    # At the usual load, worn finds 4.4 % less head in about 30 min.
    basis: 482f83206dfe
    low_flow: 1.20091 l/s
    head_at_low_flow: 101.616 m
    high_flow: 1.94571 l/s
    head_at_high_flow: 86.6011 m
    scatter: 0.147 m
    scatter_share: 33.3 %
    slow_scatter: 0 m
    slow_scatter_share: 0 %
    slow_time: 24 h
    centre: 0.617203 m
    lowest: 0.3809 m
    highest: 1 m
    extrapolation: 7.39
    steady_within: 0.057 m
    ramp_factor: 0.277
    last_reading: 2024-01-08T19:00:00Z
    drift_per_year: 1.21 m
  chlorate-main:
    # The resistance is 1.13 times the path's, with an offset of -0.000093 bar.
    # 2881 readings on 3 days fit to 0.000387 bar RMS. Days that were left out of the fit were predicted to 0.000388 bar RMS.
    # The 95 % band is ±0.000717 bar on a usual loss of 0.0387 bar: ±0.000716 bar of fast noise, and ±0.0000192 bar that wanders over about 24 h.
    # That holds from 2.48 t/h to 4.63 t/h, and the band widens outside them.
    # At the usual load, high-pressure-loss finds 13 % more resistance in about 5 min.
    # If it lasts, rising-resistance finds 3.5 % more in about 6 h, and 3.1 % in a week.
    basis: 819d821cad04
    path_model: 2
    factor: 1.12508
    offset: -0.0000930031 bar
    scatter: 0.00043 bar
    scatter_share: 1.67 %
    slow_scatter: 0.0000192 bar
    slow_scatter_share: 0 %
    slow_time: 24 h
    centre: 0.0319044 bar
    lowest: 0.01711 bar
    highest: 0.0589 bar
    extrapolation: 0.169
    steady_within: 0.00347 bar
    ramp_factor: 1.13
    last_reading: 2024-01-08T19:00:00Z
    drift_per_year: 0.00025 bar
  district-heater:
    # 2881 readings on 3 days fit to 0.0881 kW/K RMS. Days that were left out of the fit were predicted to 0.0881 kW/K RMS.
    # The 95 % band is ±0.173 kW/K on a usual UA of 13.3 kW/K: ±0.173 kW/K of fast noise, and ±0.0118 kW/K that wanders over about 24 h.
    # That holds from 10.5 t/h to 18.2 t/h, and the band widens outside them.
    # At the usual load, fouling finds 17 % less UA in about 1 h.
    basis: 3b9802462271
    factor: 4.60717
    offset: -0.011437 kW/K
    scatter: 0.173 kW/K
    scatter_share: 0 %
    slow_scatter: 0.0118 kW/K
    slow_scatter_share: 0 %
    slow_time: 24 h
    centre: 2.94659 kW/K
    lowest: 2.351 kW/K
    highest: 3.659 kW/K
    extrapolation: 1.38
    steady_within: 0.127 kW/K
    ramp_factor: 4.61
    last_reading: 2024-01-08T19:00:00Z
    drift_per_year: 0.164 kW/K
  turbine:
    # process: 2881 readings on 3 days fit to 14.2 kW RMS. Days that were left out of the fit were predicted to 14.6 kW RMS.
    # process: The 95 % band is ±31.4 kW on a usual work of 8774 kW: ±26.6 kW of fast noise, and ±16.8 kW that wanders over about 24 h.
    # process: That holds from 87.9 t/h to 105 t/h, and the band widens outside them.
    # process: At the usual load, low-efficiency finds 2.5 % less efficiency in about 1 h.
    # exhaust: 2881 readings on 3 days fit to 16.6 kW RMS. Days that were left out of the fit were predicted to 16.6 kW RMS.
    # exhaust: The 95 % band is ±42.4 kW on a usual work of 4328 kW: ±24.3 kW of fast noise, and ±34.8 kW that wanders over about 24 h.
    # exhaust: That holds from 87.9 t/h to 105 t/h, and the band widens outside them.
    # exhaust: At the usual load, low-efficiency finds 3.3 % less efficiency in about 1 h.
    basis: 9a3320971717
    sections:
      process:
        factor: 0.746776
        offset: -1878.87 kW
        scatter: 31.4 kW
        scatter_share: 0 %
        slow_scatter: 16.8 kW
        slow_scatter_share: 0 %
        slow_time: 24 h
        centre: 14344.3 kW
        lowest: 13118 kW
        highest: 15679 kW
        extrapolation: 0.224
        steady_within: 227 kW
        ramp_factor: 0.747
        last_reading: 2024-01-08T19:00:00Z
        drift_per_year: 49.1 kW
      exhaust:
        factor: 0.96837
        offset: -888.431 kW
        scatter: 42.4 kW
        scatter_share: 0 %
        slow_scatter: 34.8 kW
        slow_scatter_share: 0 %
        slow_time: 24 h
        centre: 5391.33 kW
        lowest: 4953 kW
        highest: 5873 kW
        extrapolation: 0.292
        steady_within: 89.3 kW
        ramp_factor: 0.968
        last_reading: 2024-01-08T19:00:00Z
        drift_per_year: 29.8 kW
  boiler-house:
    # At manifold, 0.002 t/h (0.048 %) more leaves than enters at a flow of 4.12 t/h, and 0.00092 t/h (0.014 %) more enters than leaves at 6.66 t/h. That is within the meters' stated 2.6 %.
    # 2881 readings on 3 days fit to 0.0273 t/h RMS. Days that were left out of the fit were predicted to 0.0273 t/h RMS.
    # The 95 % band is ±0.0541 t/h on a usual flow of 5.35 t/h: ±0.0541 t/h of fast noise, and ±0 t/h that wanders over about 24 h.
    # That holds from 4.12 t/h to 6.66 t/h, and the band widens outside them.
    # At the usual load, imbalance finds 2.5 % of the flow leaking in about 10 min.
    basis: 7cdf0aec2879
    nodes:
      manifold:
        factor: 0.00114161
        offset: -0.00669192 t/h
        scatter: 0.0339 t/h
        scatter_share: 0.788 %
        slow_scatter: 0 t/h
        slow_scatter_share: 0 %
        slow_time: 24 h
        centre: 5.32445 t/h
        lowest: 4.116 t/h
        highest: 6.664 t/h
        extrapolation: 0.0215
        steady_within: 0.241 t/h
        ramp_factor: 0.00114
        last_reading: 2024-01-08T19:00:00Z
        drift_per_year: 0.0349 t/h
