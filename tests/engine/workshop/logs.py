"""A made-up test of a collector whose curve is known."""

import numpy as np

ETA0, A1, A2, AREA_M2 = 0.72, 4.5, 0.015, 2
HEADINGS = ["Date", "Time", "Irradiance W/m2", "Ambient C", "Inlet C", "Outlet C", "Flow kg/s"]


def made_up_rows(noise_k=0.0, seed=0, step_min=5):
    """Four inlet temperatures, one a day, from 11:00 to 13:00. A cloud passes at noon, and the outlet lags behind it."""
    random, rows = np.random.default_rng(seed), []
    for day, inlet_c in enumerate((20, 40, 60, 80), 14):
        for minute in range(660, 781, step_min):
            sun, outlet_c = 900 - abs(minute - 720) / 3, inlet_c
            for _ in range(20):
                excess_k = (inlet_c + outlet_c) / 2 - 20
                outlet_c = inlet_c + AREA_M2 * (ETA0 * sun - (A1 + A2 * excess_k) * excess_k) / (0.04 * 4185)
            logged = 450 if minute == 720 else sun
            outlet_c += random.normal(0, noise_k)
            clock = f"{minute // 60}:{minute % 60:02}"
            rows.append([f"2024-03-{day}", clock, f"{logged:.1f}", "20.0", f"{inlet_c}.0", f"{outlet_c:.4f}", "0.04"])
    return rows


def as_csv(rows, headings=HEADINGS):
    return "\n".join(",".join(row) for row in [headings, *rows]).encode()
